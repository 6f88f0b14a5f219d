//! Spaces, digits, kerning, and text that is drawn again in its place.

use embedded_graphics::{
    pixelcolor::Gray4,
    prelude::*,
    text::{Baseline, DecorationColor, Text, renderer::CharacterStyle},
};
use ssd13xx_assets::include_font;
use ssd13xx_graphics::{Canvas, DEFAULT_FONT, DrawText, Font, FontStyle};

use crate::{one_bit, sheet, width};

static PLAIN: Font = include_font!(
    "tests/files/fonts/variable.ttf",
    size = 10,
    chars = ' '..='\u{FFFF}'
);
static KERNED: Font = include_font!("tests/files/fonts/variable.ttf", size = 10, kerning);

#[test]
fn every_space_is_blank_even_if_the_font_lacks_it() {
    let digits = include_font!(FONT_10X20, chars = "0123456789:");
    for space in " \t\u{A0}\u{2003}\u{2007}\u{2009}\u{202F}\u{205F}\u{3000}".chars() {
        one_bit(&digits, &format!("{space}9"))
            .assert_eq(&one_bit(&include_font!(FONT_10X20), " 9"));
    }
    // The file's no-break space has a dot in it, and a width of its own.
    assert!(one_bit(&PLAIN, "\u{A0}").affected_area().is_zero_sized());
    assert_eq!([width(&PLAIN, " "), width(&PLAIN, "\u{A0}")], [2, 3]);
    assert_eq!(
        width(&include_font!("tests/files/tiny.bdf", chars = "L"), " "),
        2
    );
}

#[test]
fn characters_of_no_width_draw_nothing() {
    // The file has a picture for U+200B.
    for font in [&DEFAULT_FONT, &PLAIN, &KERNED] {
        for nothing in
            "\0\x1B\x7F\u{85}\u{AD}\u{301}\u{200B}\u{200D}\u{202C}\u{2060}\u{FE0F}\u{FEFF}\u{E0100}"
                .chars()
        {
            one_bit(font, &format!("L{nothing}T")).assert_eq(&one_bit(font, "LT"));
        }
    }
    for missing in "é語🔒\u{10FFFF}".chars() {
        one_bit(&DEFAULT_FONT, &format!("{missing}°")).assert_eq(&one_bit(&DEFAULT_FONT, "?°"));
    }
}

#[test]
fn tabular_digits_have_one_width_and_the_fonts_own_forms() {
    let font = include_font!(
        "tests/files/fonts/variable.ttf",
        size = 10,
        tabular,
        kerning
    );
    one_bit(&font, "100").assert_pattern(&[
        "            ",
        "            ",
        "  #  ### ###",
        "  #  ### ###",
        " ### ### ###",
    ]);
    assert_eq!([width(&font, " "), width(&font, "\u{2007}")], [2, 4]);
    assert_eq!([width(&PLAIN, "1"), width(&KERNED, "00")], [2, 7]);

    // This file has no such forms. With no space among the characters, a space pads a number.
    let clock = include_font!(
        "tests/files/Inter.otf",
        size = 32,
        smooth,
        tabular,
        chars = "0123456789:"
    );
    let usual = include_font!(
        "tests/files/Inter.otf",
        size = 32,
        smooth,
        chars = "0123456789:"
    );
    assert_ne!(width(&usual, "11:11"), width(&usual, "20:00"));
    for time in ["11:11", " 9:05", "17:48", "23:56"] {
        assert_eq!(width(&clock, time), width(&clock, "20:00"));
    }
}

#[test]
fn kerning_follows_the_pairs_the_classes_and_the_weight() {
    let bold = include_font!(
        "tests/files/fonts/variable.ttf",
        size = 10,
        kerning,
        weight = 800
    );
    let kern =
        |font, pair: &str| width(font, pair) - width(font, &pair[..1]) - width(font, &pair[1..]);
    for (pair, expected) in [
        ("LT", [0, -1, -2]),
        ("LI", [0, 1, 1]),
        ("TL", [0; 3]),
        ("L語", [0; 3]),
    ] {
        assert_eq!(
            [&PLAIN, &KERNED, &bold].map(|font| kern(font, pair)),
            expected,
            "{pair}"
        );
    }
    one_bit(&KERNED, "LT").assert_pattern(&[" #  ###", " #   # ", " #   # ", " #   # ", " ### # "]);

    let old = include_font!("tests/files/fonts/collection.ttc", size = 10, kerning);
    assert_eq!([kern(&old, "//"), kern(&old, "/:")], [-2, 0]);
}

#[test]
fn widths_that_are_equal_in_the_file_stay_equal() {
    for font in [
        include_font!("tests/files/fonts/collection.ttc", size = 11),
        include_font!("tests/files/fonts/collection.ttc", size = 32, smooth),
    ] {
        assert_eq!(width(&font, " "), width(&font, ":"));
    }
    for font in [
        include_font!("tests/files/OpenSans.ttf", size = 9, chars = '0'..='9'),
        include_font!(
            "tests/files/OpenSans.ttf",
            size = 11,
            smooth,
            chars = '0'..='9'
        ),
        include_font!(
            "tests/files/OpenSans.ttf",
            size = 20,
            smooth,
            chars = '0'..='9'
        ),
    ] {
        assert!((1..10).all(|digit| width(&font, &digit.to_string()) == width(&font, "0")));
    }
}

#[test]
fn text_with_a_background_leaves_no_ink_and_does_not_grow_brighter() {
    let smooth = include_font!(
        "tests/files/OpenSans.ttf",
        size = 20,
        smooth,
        chars = "245fjl_"
    );
    let sharp = include_font!("tests/files/tiny.bdf", replacement = ' ');
    for (font, old, new) in [
        (smooth, "24", "25"),
        (smooth, "jf", "jf"),
        (sharp, "jL", " L"),
    ] {
        let style = FontStyle::new(&font, Gray4::WHITE).with_background(Gray4::BLACK);
        let text = |text| Text::new(text, Point::new(8, 22), style);
        let [mut fresh, mut direct, mut dotted] = [(); 3].map(|()| sheet(48, 32));
        fresh.draw_text(&text(new));
        for line in [old, old, old, new] {
            direct.draw_text(&text(line));
            let Ok(_) = text(line).draw(&mut dotted);
        }
        assert!(fresh.as_bytes().iter().any(|&byte| byte != 0));
        assert!(direct.as_bytes() == fresh.as_bytes(), "{new}");
        assert!(dotted.as_bytes() == fresh.as_bytes(), "{new}");
    }
}

#[test]
fn an_underline_below_its_line_is_measured_and_reaches_the_next_band() {
    let font = include_font!(FONT_5X8);
    let mut style = FontStyle::new(&font, Gray4::WHITE);
    style.set_underline_color(DecorationColor::TextColor);
    let text = Text::with_baseline("g", Point::new(0, -8), style, Baseline::Top);
    let mut band = sheet(8, 8);
    band.draw_text(&text);
    assert_eq!(band.color_at(Point::zero()), Some(Gray4::WHITE));
    assert!(text.bounding_box().contains(Point::zero()));
}
