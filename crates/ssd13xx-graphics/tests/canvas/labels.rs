//! A label that has shown many texts looks like its last one, drawn once with `draw_text`.

use core::fmt;

use embedded_graphics::{
    pixelcolor::{BinaryColor, Gray4, Rgb565},
    prelude::*,
    primitives::Rectangle,
    text::{Alignment, Baseline, Text, TextStyleBuilder},
};
use ssd13xx_assets::include_font;
use ssd13xx_core::{
    ColorLevels, Frame, Rotation,
    format::{Color65k, Format, GrayHighFirst, MonoPages},
};
use ssd13xx_graphics::{Canvas, DEFAULT_FONT, DrawText, Fit, Font, FontStyle, Label};

static SMOOTH: Font = include_font!(
    "../../examples/assets/Inter.otf",
    size = 15,
    smooth,
    kerning
);
static SHARP: Font = include_font!(
    "../../examples/assets/Inter.otf",
    size = 11,
    kerning,
    tabular
);
static OVERHANGING: Font = include_font!(
    "../ssd13xx-assets/tests/files/OpenSans.ttf",
    size = 17,
    smooth
);

const SIZE: Size = Size::new(96, 48);

fn sheet<F: Format>(bits: usize, rotation: Rotation, paper: F::Color) -> Frame<F, Vec<u8>> {
    let mut sheet = Frame::new_rotated(vec![0; 96 * 48 * bits / 8], SIZE, rotation).unwrap();
    let Ok(()) = sheet.clear(paper);
    sheet
}

fn gray(level: u8) -> Frame<GrayHighFirst, Vec<u8>> {
    sheet(4, Rotation::Deg0, Gray4::new(level))
}

/// Texts that each differ from the one before in a few characters.
fn texts() -> impl Iterator<Item = String> {
    let all: Vec<char> = "AVTfj_/1178.,  °\u{200B}\n€".chars().collect();
    let (mut text, mut seed) = (Vec::new(), 1_u32);
    let mut below = move |limit: usize| {
        seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (seed >> 16) as usize % limit
    };
    std::iter::repeat_with(move || {
        for _ in 0..below(4) {
            let at = below(text.len() + 1);
            let (removed, added) = (below(2 + text.len() / 9), below(3).min(1));
            text.splice(
                at..text.len().min(at + removed),
                vec![all[below(all.len())]; added],
            );
        }
        text.iter().collect()
    })
}

fn matches_draw_text<F: Format<Color: ColorLevels>>(
    bits: usize,
    inks: [F::Color; 2],
    paper: F::Color,
) {
    let places = [
        (
            Alignment::Left,
            Baseline::Top,
            Point::new(-2, 1),
            Rotation::Deg0,
        ),
        (
            Alignment::Center,
            Baseline::Alphabetic,
            Point::new(48, 11),
            Rotation::Deg90,
        ),
        (
            Alignment::Right,
            Baseline::Middle,
            Point::new(90, 9),
            Rotation::Deg0,
        ),
    ];
    for font in [&DEFAULT_FONT, &SMOOTH, &SHARP, &OVERHANGING] {
        for (alignment, baseline, at, rotation) in places {
            let label = Label::<_, 64>::new(font, at, inks[0], paper);
            let mut label = label.with_alignment(alignment).with_baseline(baseline);
            let layout = TextStyleBuilder::new()
                .alignment(alignment)
                .baseline(baseline)
                .build();
            let mut shown = sheet::<F>(bits, rotation, paper);
            for (step, text) in texts().take(200).enumerate() {
                let ink = inks[step / 50 % 2];
                label.set_ink(&mut shown, ink);
                assert_eq!(label.update(&mut shown, &text), Fit::Whole);
                if step % 30 == 0 {
                    label.draw(&mut shown);
                }
                let mut right = sheet::<F>(bits, rotation, paper);
                right.draw_text(&Text::with_text_style(
                    &text,
                    at,
                    FontStyle::new(font, ink),
                    layout,
                ));
                assert!(
                    shown.as_bytes() == right.as_bytes(),
                    "{text:?} {alignment:?} {font:?}"
                );
            }
        }
    }
}

#[test]
fn every_update_gives_the_picture_of_draw_text() {
    matches_draw_text::<MonoPages>(1, [BinaryColor::Off; 2], BinaryColor::On);
    matches_draw_text::<GrayHighFirst>(4, [Gray4::WHITE, Gray4::new(5)], Gray4::new(3));
    matches_draw_text::<Color65k>(16, [Rgb565::CSS_ORANGE, Rgb565::WHITE], Rgb565::CSS_NAVY);
}

#[test]
fn only_the_ink_of_what_changes_is_touched() {
    for font in [&DEFAULT_FONT, &SHARP, &SMOOTH] {
        let (at, style) = (Point::new(2, 20), FontStyle::new(font, Gray4::WHITE));
        let mut label = Label::<_, 16>::new(font, at, Gray4::WHITE, Gray4::BLACK);
        // In each of these fonts, 6 and 9 have the same width.
        label.update(&mut gray(0), "6 and 6 V");
        // On a canvas of another colour, every pixel that is painted shows.
        let mut touched = gray(7);
        label.update(&mut touched, "6 and 6 V");
        assert_eq!(touched.as_bytes(), gray(7).as_bytes());
        label.update(&mut touched, "9 and 9 V");

        let (mut ink, mut same) = (gray(0), gray(0));
        for digit in ["6", "9"] {
            let next = ink.draw_text(&Text::new(digit, at, style));
            let next = same.draw_text(&Text::new(" and ", next, style));
            ink.draw_text(&Text::new(digit, next, style));
        }
        for at in Rectangle::new(Point::zero(), SIZE).points() {
            let is_ink = ink.color_at(at) != Some(Gray4::BLACK);
            assert!(
                is_ink || touched.color_at(at) == Some(Gray4::new(7)),
                "{at:?} {font:?}"
            );
        }
        assert_ne!(touched.as_bytes(), gray(7).as_bytes());
    }
}

#[test]
fn a_long_text_is_cut_after_a_whole_character() {
    /// Goes on writing after an error.
    struct Stubborn;
    impl fmt::Display for Stubborn {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            let _ = (f.write_str("1234°"), f.write_str("C"));
            Ok(())
        }
    }
    let (mut canvas, ink) = (gray(0), Gray4::WHITE);
    let mut label = Label::<_, 5>::new(&DEFAULT_FONT, Point::new(0, 9), ink, Gray4::BLACK);
    assert_eq!(
        (label.update(&mut canvas, "21°C"), label.text()),
        (Fit::Whole, "21°C")
    );
    assert_eq!(
        (label.update(&mut canvas, Stubborn), label.text()),
        (Fit::Cut, "1234")
    );
    assert_eq!(
        (label.update(&mut canvas, 123_456), label.text()),
        (Fit::Cut, "12345")
    );
    assert_eq!(
        (label.update(&mut canvas, ""), label.text()),
        (Fit::Whole, "")
    );
    assert_eq!(canvas.as_bytes(), gray(0).as_bytes());

    let mut none = Label::<_, 0>::new(&DEFAULT_FONT, Point::zero(), ink, Gray4::BLACK);
    assert_eq!(none.update(&mut canvas, 1), Fit::Cut);
}

#[test]
fn no_position_panics() {
    let (mut canvas, ends) = (gray(0), [i32::MIN, i32::MIN + 9, 0, i32::MAX - 9, i32::MAX]);
    for at in ends
        .into_iter()
        .flat_map(|x| ends.map(|y| Point::new(x, y)))
    {
        for (font, alignment) in [
            (&DEFAULT_FONT, Alignment::Left),
            (&SMOOTH, Alignment::Right),
        ] {
            let mut label =
                Label::<_, 64>::new(font, at, Gray4::WHITE, Gray4::BLACK).with_alignment(alignment);
            for text in texts().take(30).chain([String::new()]) {
                label.update(&mut canvas, text);
            }
            assert_eq!(canvas.as_bytes(), gray(0).as_bytes());
        }
    }
}
