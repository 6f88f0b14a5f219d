//! `include_font!`, as seen in the text that its fonts draw.

mod console;
mod files;
mod numbers;

use embedded_graphics::{
    mock_display::MockDisplay,
    mono_font::{self, MonoTextStyle, mapping},
    pixelcolor::{BinaryColor, Gray4},
    prelude::*,
    text::{
        Baseline, DecorationColor, Text,
        renderer::{CharacterStyle, TextRenderer},
    },
};
use ssd13xx_assets::include_font;
use ssd13xx_core::{Frame, format::GrayLowFirst};
use ssd13xx_graphics::{DEFAULT_FONT, Font, FontStyle};

type Sheet = Frame<GrayLowFirst, Vec<u8>>;

fn sheet(width: u32, height: u32) -> Sheet {
    Frame::new(
        vec![0; (width * height / 2) as usize],
        Size::new(width, height),
    )
    .unwrap()
}

/// How far `text` moves the pen.
fn width(font: &Font, text: &str) -> i32 {
    let style = FontStyle::new(font, BinaryColor::On);
    style
        .measure_string(text, Point::zero(), Baseline::Top)
        .next_position
        .x
}

fn draw<S: TextRenderer>(
    text: &str,
    at: Point,
    style: S,
    baseline: Baseline,
) -> MockDisplay<S::Color> {
    let mut display = MockDisplay::new();
    display.set_allow_overdraw(true);
    Text::with_baseline(text, at, style, baseline)
        .draw(&mut display)
        .unwrap();
    display
}

fn one_bit(font: &Font, text: &str) -> MockDisplay<BinaryColor> {
    draw(
        text,
        Point::new(1, 0),
        FontStyle::new(font, BinaryColor::On),
        Baseline::Top,
    )
}

fn smooth(font: &Font, text: &str) -> MockDisplay<Gray4> {
    draw(
        text,
        Point::new(4, 40),
        FontStyle::new(font, Gray4::WHITE),
        Baseline::Alphabetic,
    )
}

#[test]
fn a_repacked_font_draws_what_embedded_graphics_draws() {
    let default = mapping::StrGlyphMapping::new("\0 ~°±µ", 0);
    for (ours, theirs, chars) in [
        (DEFAULT_FONT, &mono_font::iso_8859_1::FONT_6X10, &default),
        // Its underline lies below its line.
        (
            include_font!(FONT_5X8),
            &mono_font::ascii::FONT_5X8,
            &mapping::ASCII,
        ),
        (
            include_font!(FONT_4X6),
            &mono_font::ascii::FONT_4X6,
            &mapping::ASCII,
        ),
        (
            include_font!(FONT_10X20),
            &mono_font::ascii::FONT_10X20,
            &mapping::ASCII,
        ),
        (
            include_font!(iso_8859_5::FONT_7X13_ITALIC),
            &mono_font::iso_8859_5::FONT_7X13_ITALIC,
            &mapping::ISO_8859_5,
        ),
        (
            include_font!(mono_font::jis_x0201::FONT_9X18),
            &mono_font::jis_x0201::FONT_9X18,
            &mapping::JIS_X0201,
        ),
    ] {
        let mut ours = FontStyle::new(&ours, Gray4::WHITE);
        let mut theirs = MonoTextStyle::new(theirs, Gray4::WHITE);
        let baselines = [
            Baseline::Top,
            Baseline::Bottom,
            Baseline::Middle,
            Baseline::Alphabetic,
        ];
        let chars = chars.chars().filter(|c| !c.is_control()).chain(['語']);
        for (character, baseline) in chars.zip(baselines.into_iter().cycle()) {
            let background = (character > 'a').then_some(Gray4::new(3));
            let line = match character.is_ascii_digit() {
                true => DecorationColor::Custom(Gray4::new(9)),
                false => DecorationColor::None,
            };
            ours.set_background_color(background);
            ours.set_underline_color(line);
            ours.set_strikethrough_color(line);
            theirs.background_color = background;
            (theirs.underline_color, theirs.strikethrough_color) = (line, line);
            let (text, at) = (format!("{character}g\r\n{character}"), Point::new(2, 20));
            draw(&text, at, ours, baseline).assert_eq(&draw(&text, at, theirs, baseline));
        }
    }
}

#[test]
fn a_bdf_font_keeps_its_shapes_and_its_spacing() {
    static FONT: Font = include_font!("tests/files/tiny.bdf", chars = ["Lj \n", '→', '🔒'..='🔒']);
    // The font has no `?`, so a box as wide as its widest glyph stands for the `x`.
    one_bit(&FONT, "jL →🔒x").assert_pattern(&[
        " # #                              ",
        "   #             #   #  ##########",
        " # #     ########## ### #        #",
        " # ###           #  ### ##########",
        "##                                ",
    ]);
    assert_eq!(FONT.cell_size(), Size::new(11, 5));

    let style = FontStyle::new(&FONT, BinaryColor::On);
    let metrics = style.measure_string("jL", Point::new(10, 10), Baseline::Alphabetic);
    assert_eq!(metrics.next_position, Point::new(16, 10));
    assert_eq!(metrics.bounding_box.top_left, Point::new(9, 7));
    assert_eq!(metrics.bounding_box.size, Size::new(7, 5));
}

#[test]
fn characters_that_were_left_out_get_the_replacement() {
    let ascii = include_font!("tests/files/tiny.bdf", replacement = '🔒');
    one_bit(&ascii, "→").assert_pattern(&["    ", "  # ", " ###", " ###"]);

    let all = include_font!(
        "tests/files/Inter.otf",
        size = 14,
        smooth,
        chars = [' '..='~', "€Ж°"]
    );
    let few = include_font!("tests/files/Inter.otf", size = 14, smooth, chars = "Ж7€");
    smooth(&few, "7€ЖA").assert_eq(&smooth(&all, "7€Ж?"));
    assert_ne!(smooth(&all, "€"), smooth(&all, "Ж"));
}

#[test]
fn outlines_have_the_fonts_own_proportions_and_stand_on_the_baseline() {
    // Capitals are 0.727 of an em high in Inter, and 0.714 in Open Sans.
    for (font, height) in [
        (
            include_font!("tests/files/Inter.otf", size = 44, smooth, chars = "HO"),
            32,
        ),
        (
            include_font!("tests/files/Inter.otf", size = 44, chars = "HO"),
            32,
        ),
        (
            include_font!("tests/files/OpenSans.ttf", size = 42, smooth, chars = "HO"),
            30,
        ),
        (
            include_font!("tests/files/OpenSans.ttf", size = 42, chars = "HO"),
            30,
        ),
    ] {
        let area = smooth(&font, "H").affected_area();
        assert!(area.size.height.abs_diff(height) <= 1, "{area:?}");
        assert_eq!(area.bottom_right().unwrap().y, 40);
        let letter = smooth(&font, "O");
        assert_eq!(letter.get_pixel(letter.affected_area().center()), None);
    }
}

#[test]
fn only_a_smooth_font_has_shades() {
    let shades = |font| {
        let text = smooth(&font, "Sog");
        let mut shades = Vec::from_iter(
            text.affected_area()
                .points()
                .filter_map(|p| text.get_pixel(p)),
        );
        shades.sort();
        shades.dedup();
        shades.len()
    };
    assert_eq!(
        shades(include_font!("tests/files/OpenSans.ttf", size = 16)),
        1
    );
    assert_eq!(
        shades(include_font!("tests/files/OpenSans.ttf", size = 16, smooth)),
        15
    );
}

#[test]
fn no_character_of_a_small_one_bit_font_vanishes() {
    for font in [
        include_font!("tests/files/Inter.otf", size = 8),
        include_font!("tests/files/Inter.otf", size = 11),
        include_font!("tests/files/OpenSans.ttf", size = 8),
    ] {
        for character in '!'..='~' {
            let area = smooth(&font, &character.to_string()).affected_area();
            assert!(!area.is_zero_sized(), "{character} in {font:?}");
        }
    }
}
