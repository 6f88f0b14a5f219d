//! The SSD1320, whose parameters go with D/C# low.

use embedded_graphics::{pixelcolor::Gray4, prelude::*, primitives::Rectangle};
use ssd13xx::ssd1320::{GrayTable, Panel, panels::*};

use crate::chips::script::{Bus, Script, area, cells, check, check_pair};

/// Section 6.9 of the datasheet and its appendix's command table, with a `row` of a panel's own
/// values, and the commands that come `after` the analog ones.
///
/// The row has A8, D3, the remaps, DA, D5, 81, D9, DB, AD, and the patch's first and last column.
fn script(row: &str, after: &str) -> Script {
    let [a8, d3, remaps, da, d5, contrast, d9, db, ad, columns] = cells(row);
    Script::after_reset(20_000)
        .send("A0 A0 A0 A0 A0 A0 A0, A0 A0 A0 A0 A0 A0 A0, A0")
        .send(&format!(
            "FD 12, AE, D5 {d5}, A8 {a8}, D3 {d3}, 20 00, 25 00"
        ))
        .send(&format!(
            "{remaps}, DA {da}, AD {ad}, 81 {contrast}, D9 {d9}"
        ))
        .send(&format!("BC 1E, DB {db}, D8 F5, {after}, A4, A6"))
        .send("21 00 4F 22 00 9F")
        .clear(12_800, 1)
        .send("A2 00, AF")
        // Table 6-6: the left pixel is the low nibble.
        .send(&format!("21 {columns} 22 05 06"))
        .line("21 43")
        .line("DC FE")
}

fn grays() -> [[Gray4; 4]; 2] {
    [[1, 2, 3, 4], [12, 13, 14, 15]].map(|row| row.map(Gray4::new))
}

fn check_panel(bus: Bus, panel: Panel, row: &str, after: &str) {
    check(bus, panel, (area(5, 2), &grays()), &script(row, after));
}

/// The reset values of the command table.
const RESET: &str = "9F | 00 | A0, C8 | 12 | 41 | 7F | 72 | 20 | 00 | 10 1F";

#[test]
fn spi() {
    check_panel(Bus::Spi, P160X160, RESET, "BF");
}

#[test]
fn i2c() {
    check_panel(Bus::I2c, P160X160, RESET, "BF");
}

#[test]
fn parallel() {
    check_panel(Bus::Parallel8, P160X160, RESET, "BF");
}

// display-interface-i2c panics on a command of eight bytes.
#[test]
fn gray_table_on_i2c() {
    let table = GrayTable::new([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 63]).unwrap();
    let pieces = "BF, BE 01 02 03 04 05 06, 07 08 09 0A 0B 0C 0D, 0E 3F";
    check_panel(Bus::I2c, P160X160.with(table).unwrap(), RESET, pieces);
}

// WiseChip's specification, section 4.5, with A1 in place of the A0 that mirrors the picture. The
// panel itself has only 3-wire SPI, which carries the same bytes.
#[test]
fn wisechip_160x32() {
    let row = "1F | 60 | A1, C0 | 12 | C2 | 5A | 22 | 30 | 10 | 10 1F";
    check_panel(Bus::Spi, P160X32, row, "8D 01, AC 00, BF");
}

// u8g2's analog values. Its DA 12 with the high nibble first is DA 32 with the low one first.
#[test]
fn unbranded_160x80() {
    let row = "4F | 28 | A0, C8 | 32 | C2 | 70 | 72 | 20 | 10 | 10 1F";
    check_panel(Bus::Spi, P160X80, row, "BF");
}

// The vendor's values. The glass begins at column 16.
#[test]
fn buydisplay_128x72() {
    let row = "47 | 2C | A0, C8 | 32 | 11 | DF | 72 | 20 | 00 | 20 2F";
    check_panel(Bus::Spi, P128X72, row, "BF");
}

// The vendor's values for the 320 x 132 module, with the DA of drivers that pack low nibble first.
#[test]
fn half_of_the_dual_module() {
    let row = "83 | 0E | A0, C8 | 12 | C2 | 6B | 72 | 30 | 10 | 10 1F";
    check_panel(Bus::Spi, P160X132, row, "BD 03, BF");
}

// The second chip is turned by 180 degrees. The patch has 32 pixels on each side of the seam.
#[test]
fn dual_module() {
    let scripts = [
        "83 | 0E | A0, C8 | 12 | C2 | 6B | 72 | 30 | 10 | 40 4F",
        "83 | 92 | A1, C0 | 12 | C2 | 6B | 72 | 30 | 10 | 00 0F",
    ]
    .map(|row| script(row, "BD 03, BF"));
    let seam = Rectangle::new(Point::new(128, 5), Size::new(64, 2));
    check_pair(P320X132, (seam, &grays()), scripts, 3);
}
