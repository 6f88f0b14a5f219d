//! The console's wide characters and escape sequences, against the same lines from `draw_text`.

use core::fmt::Write;

use embedded_graphics::{
    pixelcolor::Gray4,
    prelude::*,
    primitives::Rectangle,
    text::{Baseline, Text},
};
use ssd13xx_assets::include_font;
use ssd13xx_core::Error;
use ssd13xx_graphics::{Canvas, Console, DrawText, Font, FontStyle};

use crate::{Sheet, sheet};

/// Its `口` is twice as wide as its other characters.
static FONT: Font = include_font!(
    "tests/files/fonts/wide.bdf",
    chars = ['a'..='z', '口'],
    fallback = FONT_4X6
);

/// Five columns and three rows.
const SCREEN: Size = Size::new(20, 18);

fn page(text: &str) -> Sheet {
    let mut page = sheet(SCREEN.width, SCREEN.height);
    let style = FontStyle::new(&FONT, Gray4::WHITE);
    page.draw_text(&Text::with_baseline(
        text,
        Point::zero(),
        style,
        Baseline::Top,
    ));
    page
}

#[track_caller]
fn check(text: &str, shown: &str) {
    let mut console = Console::<_, 15>::new(&FONT, SCREEN).unwrap();
    let mut screen = page("");
    for character in text.chars() {
        console.write_char(character).unwrap();
        console.draw(&mut screen);
    }
    assert!(screen.as_bytes() == page(shown).as_bytes(), "{text:?}");

    // A tile may start or end inside a character.
    let mut tiled = page("xxxxx");
    for x in 0..5 {
        console.invalidate();
        console.draw(&mut tiled.clip(&Rectangle::new(Point::new(4 * x, 0), Size::new(4, 18))));
    }
    assert!(tiled.as_bytes() == screen.as_bytes(), "{text:?} in tiles");
}

#[test]
fn a_wide_character_takes_two_columns() {
    check("a口bcd", "a口bc\nd");
    check("abcd口", "abcd\n口");
    check("口口\ra", "a 口");
    check("口口\x08a", "口 a");
    check("口口\ra口", "a口");
    check("口口\r\x1B[C口", " 口");
    check("口\r回", "?");
    check("口a\x1B[2G\x1B[K", "");
    check("a\n口\n口\n口b", "口\n口\n口b");
}

#[test]
fn blank_characters_are_as_in_draw_text() {
    let text = "a\u{A0}\u{200B}b\u{202F}\u{AD}c\u{301}";
    check(text, text);
    check(text, "a b c");
}

#[test]
fn escape_sequences_erase() {
    for (sequence, shown) in [
        ("K", "abcde\nfg\nklm"),
        ("0K", "abcde\nfg\nklm"),
        ("1K", "abcde\n   ij\nklm"),
        ("2Kz", "abcde\n  z\nklm"),
        ("J", "abcde\nfg"),
        ("1J", "\n   ij\nklm"),
        ("2Jz", "\n  z"),
        ("2X", "abcde\nfg  j\nklm"),
        ("99X", "abcde\nfg\nklm"),
        ("3J\x1B[?2K\x1B[1;31m", "abcde\nfghij\nklm"),
        ("m\x1Bcz", "z"),
    ] {
        check(&format!("abcdefghijklm\x1B[2;3H\x1B[{sequence}"), shown);
    }
    // The cursor waits past the last column, or below the last row.
    check("abcde\x1B[Kf", "abcde\nf");
    check("a\nb\nc\n\x1B[2K\x1B[J", "a\nb\nc");
    check("a\nb\ncd\n\x1B[A\x1B[Kz", "a\nb\nz");
}

#[test]
fn escape_sequences_move_the_cursor_within_the_screen() {
    for (sequence, cursor) in [
        ("H", (0, 0)),
        (";4f", (3, 0)),
        ("3;2;9H", (1, 2)),
        ("99999999;99H", (4, 2)),
        ("A", (2, 0)),
        ("9B", (2, 2)),
        ("2C", (4, 1)),
        ("0D", (1, 1)),
        ("9D", (0, 1)),
        ("E", (0, 2)),
        ("F", (0, 0)),
        ("4G", (3, 1)),
        ("3d", (2, 2)),
        ("s\x1B[H\x1B[u", (2, 1)),
        ("A\x1B7\n\x1B8", (2, 0)),
    ] {
        let mut console = Console::<Gray4, 15>::new(&FONT, SCREEN).unwrap();
        write!(console, "\nab\x1B[{sequence}").unwrap();
        assert_eq!(console.cursor(), cursor, "{sequence:?}");
    }
}

#[test]
fn with_few_cells_every_character_takes_a_wide_one() {
    assert_eq!(FONT.cell_count(SCREEN), 15);
    let mut console = Console::<Gray4, 6>::new(&FONT, SCREEN).unwrap();
    write!(console, "口a").unwrap();
    assert_eq!((console.columns(), console.cursor()), (2, (2, 0)));
    let error = Console::<Gray4, 5>::new(&FONT, SCREEN).unwrap_err();
    assert!(matches!(error, Error::OutOfRange { min: 15, .. }));
}
