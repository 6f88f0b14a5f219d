//! The buffered, diff and mono modes: after each flush that succeeds, the glass is right.

use embedded_graphics::{prelude::*, primitives::Rectangle};
use proptest::prelude::*;

use crate::{
    runner::{Step, control, direction, look, play, reveal, take},
    shapes::{coordinate, frame_drawing},
    support::*,
};

/// Whole pages of the upright screen. Half of them are centred, so that the chip can move them.
fn page_area(glass: Size) -> impl Strategy<Value = Rectangle> {
    let (half, pages) = (glass.width / 2, glass.height / 8);
    (0..half, 0..half, any::<bool>(), 0..pages, 0..pages).prop_map(
        move |(left, right, centred, a, b)| {
            let width = glass.width - left - if centred { left } else { right };
            rect(
                left as i32,
                a.min(b) as i32 * 8,
                width,
                (a.abs_diff(b) + 1) * 8,
            )
        },
    )
}

fn calls(setup: &Setup) -> BoxedStrategy<Call> {
    let (glass, color) = (setup.size(), any::<u32>);
    let mut choices = vec![
        (8, frame_drawing(glass).prop_map(Call::Draw).boxed()),
        (6, Just(Call::Flush).boxed()),
        (4, control(setup)),
    ];
    let rows = prop_oneof![-12..12, coordinate(glass.height)];
    choices.push((
        3,
        (rows, color())
            .prop_map(|(by, fill)| Call::ScrollUp(by, fill))
            .boxed(),
    ));
    if setup.mode == Mode::Mono {
        let colors = (color(), color()).prop_map(|(ink, paper)| Call::Colors(ink, paper));
        choices.push((1, colors.boxed()));
    }
    if setup.scrolls_content() {
        let scroll = (page_area(glass), direction());
        choices.push((
            2,
            scroll
                .prop_map(|(area, way)| Call::ScrollContent(area, way))
                .boxed(),
        ));
    }
    prop::strategy::Union::new_weighted(choices).boxed()
}

fn flushes_are_right(mut rig: Rig, steps: &[Step]) -> Result<(), TestCaseError> {
    for (call, fault) in steps {
        let was_sideways = is_sideways(rig.expected.orientation);
        let call = match *call {
            Call::ScrollContent(Rectangle { top_left, size }, way) if was_sideways => {
                Call::ScrollContent(rect(top_left.y, top_left.x, size.height, size.width), way)
            }
            _ => call.clone(),
        };
        let shows_frame = matches!(call, Call::Flush | Call::Restore);
        if take(&mut rig, &(call, *fault))? && shows_frame {
            look(&rig)?;
        }
        if is_sideways(rig.expected.orientation) != was_sideways {
            rig.run(&[Call::Draw(Drawing::noise(7))]);
        }
    }
    reveal(&mut rig);
    rig.run(&[Call::Flush]);
    look(&rig)?;
    prop_assert_eq!(rig.cost(&[Call::Flush]), 0);
    Ok(())
}

fn check(setups: impl IntoIterator<Item = Setup>) {
    for setup in setups {
        play(&setup, calls(&setup), flushes_are_right);
    }
}

fn buffered<C: Subject>() {
    check([C::small(), C::preset()].map(|module| module.buffered()));
}

fn diff<C: Subject>() {
    check([C::small(), C::preset()].map(|module| module.diff()));
}

fn mono<C: Subject>() {
    check([C::small(), C::preset()].map(|module| module.mono()));
}

on_each_chip!(buffered, diff, mono);

#[test]
fn two_segments_a_pixel() {
    let module = Ssd1322TwoSegments::preset();
    check([module.diff(), module.mono()]);
}

#[test]
fn other_depths() {
    let few = ssd1357::Controller::<ssd1357::Color256>::small();
    let many = ssd1357::Controller::<ssd1357::Color262k>::small();
    check([few.buffered(), many.diff(), many.mono()]);
}

/// Mono frames have pages, so rows that do not fill the last one are a case of their own.
#[test]
fn glass_of_an_odd_size() {
    let bonding = Bonding {
        width: 37,
        height: 21,
        segments: (91, ssd13xx_core::Order::Descending),
        commons: (107, ssd13xx_core::Order::Ascending),
    };
    let module: Module<Ssd1357> = bonding.module(ssd13xx_sim::Chip::Ssd1357).unwrap();
    check([module.buffered(), module.diff(), module.mono()]);
}
