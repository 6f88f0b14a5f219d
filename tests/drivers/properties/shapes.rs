//! Random drawing: mostly near the screen, and now and then at the ends of the number range.

use embedded_graphics::{prelude::*, primitives::Rectangle};
use proptest::{collection::vec, option, prelude::*, sample::select};

use rig::{Drawing, ENDLESS};

pub fn coordinate(limit: u32) -> BoxedStrategy<i32> {
    const ENDS: &[i32] = &[
        i32::MIN,
        i32::MIN + 1,
        -65536,
        65536,
        i32::MAX - 1,
        i32::MAX,
    ];
    prop_oneof![6 => -9..limit as i32 + 2, 3 => -9..24, 1 => select(ENDS)].boxed()
}

fn length(limit: u32) -> BoxedStrategy<u32> {
    const ENDS: &[u32] = &[0, 65536, (1 << 31) - 1, 1 << 31, (1 << 31) + 9, u32::MAX];
    prop_oneof![4 => 0..limit + 20, 4 => 1..12_u32, 1 => select(ENDS)].boxed()
}

fn point(glass: Size) -> BoxedStrategy<Point> {
    let sideways = prop::bool::weighted(0.3);
    (coordinate(glass.width), coordinate(glass.height), sideways)
        .prop_map(|(x, y, sideways)| if sideways { (y, x) } else { (x, y) }.into())
        .boxed()
}

fn area(glass: Size) -> BoxedStrategy<Rectangle> {
    let size = (length(glass.width), length(glass.height)).prop_map(Size::from);
    let vast = Rectangle::new(Point::new_equal(i32::MIN), Size::new_equal(u32::MAX));
    let any = (point(glass), size).prop_map(|(corner, size)| Rectangle::new(corner, size));
    prop_oneof![30 => any, 1 => Just(vast)].boxed()
}

/// An area that fits in memory.
pub fn image_area(glass: Size) -> BoxedStrategy<Rectangle> {
    (point(glass), 1..50_u32, 1..40_u32)
        .prop_map(|(corner, width, height)| Rectangle::new(corner, Size::new(width, height)))
        .boxed()
}

/// The four methods of `DrawTarget`.
pub fn target_drawing(glass: Size) -> BoxedStrategy<Drawing> {
    let color = any::<u32>;
    let run = (point(glass), 1..20, color()).prop_map(|(start, len, color)| {
        let at = |step: i32| Point::new(start.x.wrapping_add(step), start.y);
        Drawing::Pixels(
            (0..len)
                .map(|step| (at(step), color ^ step as u32))
                .collect(),
        )
    });
    let contiguous =
        (area(glass), color(), 0..5, 0..300_u64).prop_map(|(area, seed, kind, few)| {
            let exact = u64::from(area.size.width) * u64::from(area.size.height);
            let len = [few, exact.saturating_sub(1), exact, exact + few, ENDLESS][kind as usize];
            Drawing::Contiguous { area, seed, len }
        });
    prop_oneof![
        2 => vec((point(glass), color()), 0..6).prop_map(Drawing::Pixels),
        1 => run,
        4 => (area(glass), color()).prop_map(|(area, color)| Drawing::Solid(area, color)),
        6 => contiguous,
        1 => color().prop_map(Drawing::Clear),
    ]
    .boxed()
}

/// All that a band can draw.
pub fn band_drawing(glass: Size) -> BoxedStrategy<Drawing> {
    let image = || (image_area(glass), any::<u32>());
    let colors = (any::<u32>(), option::of(any::<u32>()));
    prop_oneof![
        4 => target_drawing(glass),
        1 => image().prop_map(|(area, seed)| Drawing::Blit { area, seed }),
        1 => (image(), colors)
            .prop_map(|((area, seed), (ink, paper))| Drawing::Mask { area, seed, ink, paper }),
    ]
    .boxed()
}

pub fn frame_drawing(glass: Size) -> BoxedStrategy<Drawing> {
    let by = (coordinate(8), coordinate(8)).prop_map(Point::from);
    prop_oneof![
        6 => band_drawing(glass),
        1 => (area(glass), by, any::<u32>())
            .prop_map(|(area, by, fill)| Drawing::Shift { area, by, fill }),
    ]
    .boxed()
}
