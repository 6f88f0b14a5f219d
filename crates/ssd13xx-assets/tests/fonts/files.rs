//! What the kinds of font files look like.

use embedded_graphics::prelude::*;
use ssd13xx_assets::include_font;

use crate::{one_bit, width};

#[test]
fn stored_bitmaps_are_drawn() {
    for font in [
        include_font!("tests/files/fonts/collection.ttc", face = 1),
        include_font!(
            "tests/files/fonts/collection.ttc",
            face = 1,
            size = 8,
            smooth
        ),
    ] {
        one_bit(&font, "FE").assert_pattern(&[
            "        ", " ### ###", " #   #  ", " ##  ## ", " #   #  ", " #   ###",
        ]);
        assert_eq!(font.cell_size(), Size::new(4, 8));
    }
}

#[test]
fn a_pixel_font_is_exact_at_its_size_in_each_weight() {
    let regular = include_font!("tests/files/fonts/variable.ttf", size = 10);
    one_bit(&regular, "TI1")
        .assert_pattern(&[" ### #  ", "  #  #  ", "  #  # #", "  #  # #", "  #  # #"]);
    let bold = include_font!(
        "tests/files/fonts/variable.woff2",
        size = 10,
        weight = 600,
        smooth
    );
    one_bit(&bold, "II").assert_pattern(&[" ## ##"; 5]);
}

#[test]
fn a_character_comes_from_the_first_font_that_has_it() {
    let font = include_font!(
        "tests/files/tiny.bdf",
        size = 10,
        chars = ['A'..='T', '🔒'],
        fallback = [
            ("tests/files/fonts/variable.ttf", weight = 800),
            ("tests/files/fonts/collection.ttc", face = 1, size = 8),
            FONT_4X6,
        ],
    );
    one_bit(&font, "L🔒IFH").assert_pattern(&[
        "         ### ### # #",
        " #       ### #   # #",
        " #    #  ### ##  ###",
        " #   ### ### #   # #",
        " ### ### ### #   # #",
    ]);
}

#[test]
fn a_thin_stroke_has_a_pixel_in_each_row() {
    for (font, rows) in [
        (
            include_font!("tests/files/fonts/collection.ttc", size = 10),
            8,
        ),
        (
            include_font!("tests/files/fonts/collection.ttc", size = 15),
            12,
        ),
    ] {
        let slash = one_bit(&font, "/");
        let lit = slash
            .affected_area()
            .points()
            .filter(|&at| slash.get_pixel(at).is_some());
        let lit = Vec::from_iter(lit);
        assert_eq!(lit.len(), rows);
        for pair in lit.windows(2) {
            assert!(pair[1].y == pair[0].y + 1 && pair[0].x.abs_diff(pair[1].x) <= 1);
        }
    }
}

#[test]
fn small_digits_do_not_touch() {
    macro_rules! fonts {
        ($($size:tt)*) => {[$(
            include_font!("tests/files/Inter.otf", size = $size, chars = '0'..='9'),
            include_font!("tests/files/OpenSans.ttf", size = $size, chars = '0'..='9'),
        )*]};
    }
    for font in fonts!(8 9 10 11 12) {
        for digit in (0..10).map(|digit| digit.to_string()) {
            // The pen starts in column 1.
            let ink = one_bit(&font, &digit).affected_area().columns();
            assert!(
                ink.start >= 1 && ink.end <= width(&font, &digit),
                "{digit} in {font:?}"
            );
        }
    }
}
