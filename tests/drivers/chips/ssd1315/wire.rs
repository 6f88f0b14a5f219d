//! The SSD1315, whose parameters go with D/C# low.

use embedded_graphics::pixelcolor::BinaryColor::{Off, On};
use ssd13xx::ssd1315::{Panel, panels::*};

use crate::chips::script::{Bus, Script, area, cells, check};

/// The datasheet's power-on sequence and command table, with a `row` of a panel's own values.
fn check_panel(bus: Bus, panel: Panel, row: &str) {
    let [a8, da, d5, contrast, d9, db, ad, pump, columns] = cells(row);
    let script = Script::after_reset(20_000)
        .send("E3 E3 E3 E3 E3 E3 E3, AE, 2E A3 00 40")
        .send(&format!("D5 {d5}, A8 {a8}, D3 00, 20 00, A1, C8"))
        .send(&format!(
            "DA {da}, AD {ad}, 81 {contrast}, D9 {d9}, DB {db}"
        ))
        .send(&format!("23 00, D6 00, A4, A6, 8D {pump}"))
        .send("21 00 7F 22 00 07")
        .clear(1024, 1)
        .send("40, AF")
        // Row 7 is the top bit of page 0, and row 8 the lowest of page 1.
        .send(&format!("21 {columns} 22 00 01"))
        .line("80 80 00 00")
        .line("01 00 01 00");
    let rows = [[On, On, Off, Off], [On, Off, On, Off]];
    check(bus, panel, (area(7, 2), &rows), &script);
}

// The columns of the tables: A8, DA, D5, 81, D9, DB, AD, 8D, and the patch's first and last column.

/// The specification of the Wisevision X096-2864KSWPG01-H30.
const WISEVISION: &str = "3F | 12 | 90 | B0 | 22 | 30 | 00 | 14 | 20 3F";

#[test]
fn spi() {
    check_panel(Bus::Spi, P128X64, WISEVISION);
}

#[test]
fn i2c() {
    check_panel(Bus::I2c, P128X64, WISEVISION);
}

#[test]
fn parallel() {
    check_panel(Bus::Parallel8, P128X64, WISEVISION);
}

// The module's specification, section 4.4.2. Its glass begins at column 32. The sample there has A0
// with C8, a mirror image on the usual glass, so the panel takes the A1 of other drivers.
#[test]
fn module_64x32_on_the_pump() {
    let row = "1F | 12 | 80 | 4F | F1 | 40 | 00 | 14 | 40 5F";
    check_panel(Bus::I2c, P64X32, row);
}

// The module's specification, section 4.4.1.
#[test]
fn module_64x32_on_external_vcc() {
    let row = "1F | 12 | 80 | 4F | F1 | 40 | 00 | 10 | 40 5F";
    check_panel(Bus::I2c, P64X32_EXTERNAL_VCC, row);
}

// u8g2's values for this glass on an SSD1306. It begins at column 28, 32, 0 and 0.
#[test]
fn other_panels() {
    for (panel, row) in [
        (P72X40, " 27 | 12 | 80 | AF | 22 | 20 | 30 | 14 | 3C 5B"),
        (P64X48, " 2F | 12 | 80 | CF | 22 | 00 | 00 | 14 | 40 5F"),
        (P128X32, "1F | 02 | 80 | 8F | F1 | 40 | 00 | 14 | 20 3F"),
        (P96X16, " 0F | 02 | 80 | AF | F1 | 20 | 00 | 14 | 20 3F"),
    ] {
        check_panel(Bus::I2c, panel, row);
    }
}
