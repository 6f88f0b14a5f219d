//! `clip`, `offset` and the blits.

use std::fmt::Write;

use embedded_graphics::{
    image::GetPixel,
    pixelcolor::{Gray4, raw::RawData},
    prelude::*,
    primitives::Rectangle,
    text::Text,
};
use ssd13xx_core::{
    ColorLevels, PackedImage, Rotation,
    format::{Color65k, Format, GrayHighFirst, GrayLowFirst, GrayTwoSegments, MonoPages, MonoRows},
};
use ssd13xx_graphics::{Canvas, Console, DEFAULT_FONT, FontStyle};

use crate::support::{EXTREMES, ROTATIONS, Random, Sheet, black, picture};

const SIZE: Size = Size::new(45, 37);
const CALLS: u32 = 10;

/// One of the drawing calls, at `at`.
fn call<C: ColorLevels + From<C::Raw>>(canvas: &mut impl Canvas<Color = C>, seed: u32, at: Point) {
    let mut random = Random(seed);
    let bytes: Vec<u8> = (0..24 * 19 * 2)
        .map(|_| random.between(0, 255) as u8)
        .collect();
    let rows = |bits: usize| &bytes[..24 * bits / 8 * 19];
    let image = PackedImage::<C>::new(rows(C::Raw::BITS_PER_PIXEL), 24).unwrap();
    let (ink, paper, area) = (
        random.color(),
        random.color(),
        Rectangle::new(at, image.size()),
    );
    let mask = PackedImage::new(rows(1), 24).unwrap();
    let Ok(()) = match seed % CALLS {
        0 => canvas.fill_solid(&area, ink),
        1 => canvas.fill_contiguous(&area, std::iter::repeat_with(|| random.color())),
        2 => canvas.draw_iter([Pixel(at, ink)]),
        3 => canvas.clear(ink),
        call => {
            match call {
                4 => canvas.blit(&image, at),
                5 => canvas.blit_mask(&mask, at, ink, None),
                6 => canvas.blit_mask(&mask, at, ink, Some(paper)),
                7 => canvas.blit_keyed(&image, at, image.pixel(Point::zero()).unwrap()),
                8 => {
                    let alpha = PackedImage::new(rows(4), 24).unwrap();
                    canvas.blit_transparent(&image.with_alpha(alpha).unwrap(), at);
                }
                _ => {
                    _ = canvas.draw_text(&Text::new(
                        "Wig\n#42",
                        at,
                        FontStyle::new(&DEFAULT_FONT, ink),
                    ))
                }
            }
            Ok(())
        }
    };
}

fn check_views<F: Format<Color: ColorLevels>>() {
    let mut random = Random(1);
    for seed in 0..40 * CALLS {
        let rotation = random.pick(&ROTATIONS);
        let [mut whole, mut cut] = [(); 2].map(|()| Random(seed).sheet::<F>(SIZE, rotation));
        let before = picture(&whole);
        let (outer, inner) = (random.area(), random.area());
        let [first, second, at] = [(); 3].map(|()| random.point(-9, 12));
        call(&mut whole, seed, at + first + second);
        call(
            &mut cut.clip(&outer).offset(first).clip(&inner).offset(second),
            seed,
            at,
        );

        let shown = outer.intersection(&inner.translate(first));
        let pixels = whole
            .bounding_box()
            .points()
            .zip(picture(&whole))
            .zip(before);
        let right = pixels.map(|((at, new), old)| if shown.contains(at) { new } else { old });
        assert!(picture(&cut).into_iter().eq(right), "seed {seed}");
    }
}

#[test]
fn a_view_shows_the_plain_call_moved_and_cut() {
    check_views::<MonoPages>();
    check_views::<GrayHighFirst>();
    check_views::<Color65k>();
}

#[test]
fn no_offset_wraps_round_onto_the_screen() {
    let mut sheet = black::<GrayHighFirst>(SIZE, Rotation::Deg0);
    for (by, at) in EXTREMES
        .into_iter()
        .flat_map(|by| EXTREMES.map(|at| (by, at)))
    {
        // `clear` has no position, and a font places no glyphs at the very ends of `i32`.
        let is_placed = |&seed: &u32| seed != 3 && (seed != 9 || at.unsigned_abs() <= 70_000);
        for seed in (0..CALLS).filter(is_placed) {
            let mut right = black::<GrayHighFirst>(SIZE, Rotation::Deg0);
            if let Some(sum) = at.checked_add(by).filter(|sum| sum.unsigned_abs() < 100) {
                call(&mut right, seed, Point::new(sum, 9));
            }
            let Ok(()) = sheet.clear(Gray4::BLACK);
            call(
                &mut sheet.offset(Point::new(by, 0)),
                seed,
                Point::new(at, 9),
            );
            assert!(
                sheet.as_bytes() == right.as_bytes(),
                "call {seed}: {by} + {at}"
            );
        }
    }
    let to_column_4 = Rectangle::new(Point::new(i32::MIN, 0), Size::new((1 << 31) + 14, 1));
    let Ok(()) = sheet
        .offset(Point::new(-10, 0))
        .fill_solid(&to_column_4, Gray4::WHITE);
    assert_eq!(sheet.as_bytes()[..3], [0xFF, 0xFF, 0]);
}

#[test]
fn a_view_reads_and_measures_in_its_own_coordinates() {
    let mut sheet = Random(2).sheet::<GrayHighFirst>(SIZE, Rotation::Deg90);
    let color = sheet.color_at(Point::new(40, 6));
    let area = Rectangle::new(Point::new(40, 5), Size::new(20, 10));
    let mut clipped = sheet.clip(&area);
    let view = clipped.offset(area.top_left);
    assert_eq!(
        view.bounding_box(),
        Rectangle::new(Point::zero(), Size::new(5, 10))
    );
    assert_eq!(view.color_at(Point::new(0, 1)), color);
    assert_eq!(view.color_at(Point::new(-1, 1)), None);
}

fn check_blit_frame<F: Format<Color: ColorLevels>, G: Format<Color = F::Color>>() {
    let mut random = Random(3);
    for round in 0..200 {
        let size = Size::new(random.between(1, 40) as u32, random.between(1, 30) as u32);
        let rotations = [(); 2].map(|()| random.pick(&ROTATIONS));
        let source: Sheet<G> = random.sheet(size, rotations[0]);
        let mut sheet: Sheet<F> = random.sheet(SIZE, rotations[1]);
        let (at, clip) = (random.point(-20, 30), random.area());
        let right: Vec<_> = (sheet.bounding_box().points())
            .map(|point| {
                let copied = source.color_at(point - at).filter(|_| clip.contains(point));
                copied.or(sheet.color_at(point)).unwrap().levels()
            })
            .collect();
        sheet.clip(&clip).blit_frame(&source, at);
        assert!(picture(&sheet) == right, "round {round}");
    }
}

#[test]
fn a_frame_is_copied_from_any_format_and_rotation() {
    check_blit_frame::<MonoPages, MonoPages>();
    check_blit_frame::<MonoRows, MonoRows>();
    check_blit_frame::<MonoPages, MonoRows>();
    check_blit_frame::<GrayHighFirst, GrayHighFirst>();
    check_blit_frame::<GrayLowFirst, GrayLowFirst>();
    check_blit_frame::<GrayHighFirst, GrayLowFirst>();
    check_blit_frame::<GrayHighFirst, GrayTwoSegments>();
    check_blit_frame::<Color65k, Color65k>();
}

#[test]
fn the_key_colour_is_left_out() {
    let mut sheet = black::<GrayHighFirst>(Size::new(4, 1), Rotation::Deg0);
    let Ok(()) = sheet.clear(Gray4::new(9));
    sheet.blit_keyed(
        &PackedImage::new(&[0x05, 0x5F], 4).unwrap(),
        Point::zero(),
        Gray4::new(5),
    );
    assert_eq!(sheet.as_bytes(), [0x09, 0x9F]);
}

#[test]
fn a_console_scrolls_within_a_pane() {
    let pane = Rectangle::new(Point::new(7, 3), Size::new(31, 22));
    let mut sheet = Random(4).sheet::<GrayHighFirst>(SIZE, Rotation::Deg0);
    let mut console = Console::<Gray4, 16>::new(&DEFAULT_FONT, pane.size).unwrap();
    for line in 0..5 {
        write!(console, "\n#{line}").unwrap();
        console.draw(&mut sheet.clip(&pane).offset(pane.top_left));
    }
    let mut right = Random(4).sheet::<GrayHighFirst>(SIZE, Rotation::Deg0);
    let mut alone = black::<GrayHighFirst>(pane.size, Rotation::Deg0);
    console.invalidate();
    console.draw(&mut alone);
    assert!(alone.as_bytes().contains(&0xFF));
    right.blit_frame(&alone, pane.top_left);
    assert!(sheet.as_bytes() == right.as_bytes());
}
