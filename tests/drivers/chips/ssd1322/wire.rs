//! The SSD1322, whose parameters go with D/C# high. It has no I2C.

use embedded_graphics::pixelcolor::Gray4;
use ssd13xx::ssd1322::{Panel, Wiring, panels::*};

use crate::chips::script::{Bus, Script, area, cells, check};

/// Section 8.9 and table 9-1 of the datasheet, with a `row` of a panel's own values.
///
/// The row has CA, A0, B3, C1, B1, BB, BE, B4, and the patch's first and last column.
fn check_panel<F: Wiring<Color = Gray4>>(bus: Bus, panel: Panel<F>, row: &str, lines: [&str; 2]) {
    let [ca, a0, b3, c1, b1, bb, be, b4, columns] = cells(row);
    let script = Script::after_reset(300_000)
        .send(&format!("FD [12], AE, AB [01], B3 [{b3}], CA [{ca}]"))
        .send(&format!("A2 [00], A0 [{a0}], B5 [0A], B4 [{b4}]"))
        .send(&format!("D1 [A2 20], C1 [{c1}], C7 [0F], B1 [{b1}]"))
        .send(&format!("BB [{bb}], B6 [08], BE [{be}], B9, A9, A6"))
        .send("15 [00 77], 75 [00 7F], 5C")
        .clear(30_720, 1)
        .send("A1 [00], AF")
        .send(&format!("15 [{columns}], 75 [09 0A], 5C"))
        .line(lines[0])
        .line(lines[1]);
    let grays = [[1, 2, 3, 4], [12, 13, 14, 15]].map(|row| row.map(Gray4::new));
    check(bus, panel, (area(9, 2), &grays), &script);
}

/// Figure 10-5: with the nibble remap, the left pixel is the high nibble.
const ONE_SEGMENT: [&str; 2] = ["12 34", "CD EF"];

/// Newhaven's values, as u8g2 and other drivers give them. The glass begins at column 28.
const NEWHAVEN: &str = "3F | 14 11 | 91 | 9F | E2 | 1F | 07 | A0 FD | 24 2B";

#[test]
fn spi() {
    check_panel(Bus::Spi, P256X64, NEWHAVEN, ONE_SEGMENT);
}

#[test]
fn parallel() {
    check_panel(Bus::Parallel8, P256X64, NEWHAVEN, ONE_SEGMENT);
}

// The values of u8g2 and luma.oled. The glass begins at column 28, and a column is two pixels.
#[test]
fn newhaven_128x64() {
    let row = "3F | 16 11 | 91 | 9F | F2 | 1F | 04 | A0 FD | 2C 3B";
    check_panel(Bus::Spi, P128X64, row, ["11 22 33 44", "CC DD EE FF"]);
}

// u8g2's values. Both panels begin at column 24.
#[test]
fn off_centre_panels() {
    let zjy = "3F | 16 11 | 91 | 9F | E2 | 1F | 07 | A0 FD | 20 27";
    check_panel(Bus::Spi, P256X64_ZJY, zjy, ONE_SEGMENT);
    let topwin = "7F | 36 01 | 91 | 9F | E2 | 1F | 07 | A0 FD | 20 27";
    check_panel(Bus::Spi, P240X128, topwin, ONE_SEGMENT);
}

// The reset values of table 9-1.
#[test]
fn full_size() {
    let row = "7F | 14 01 | 50 | 7F | 74 | 17 | 04 | A2 B5 | 08 0F";
    check_panel(Bus::Spi, P480X128, row, ONE_SEGMENT);
}
