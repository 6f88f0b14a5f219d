//! The SSD1357, whose parameters go with D/C# high.

use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use ssd13xx::ssd1357::{Color65kWide, Depth, Panel, panels::*};

use crate::chips::script::{Bus, Script, area, cells, check};

/// Section 6.9 of the datasheet and the commands on which other drivers agree, with a `row` of a
/// panel's own values and its `gray_table` command.
///
/// The row has CA, A2, A0, B3, B1, B6, BB, BE, C1, and the patch's first and last column.
fn check_panel<F: Depth<Color = Rgb565>>(bus: Bus, panel: Panel<F>, row: &str, gray_table: &str) {
    let [ca, a2, a0, b3, b1, b6, bb, be, c1, columns] = cells(row);
    // Table 6-7: a pixel is one word, or its high byte and then its low one.
    let (word_len, lines) = match bus {
        Bus::Parallel16 => (2, ["F800 07E0 001F FFFF", "CD87 0000 0821 FFE0"]),
        _ => (1, ["F8 00 07 E0 00 1F FF FF", "CD 87 00 00 08 21 FF E0"]),
    };
    let script = Script::after_reset(300_000)
        .send(&format!("FD [12], AE, 9E, B3 [{b3}], CA [{ca}], A2 [{a2}]"))
        .send(&format!("A0 [{a0} 00], C1 [{c1}], C7 [0F], B1 [{b1}]"))
        .send(&format!("BB [{bb}], B6 [{b6}], BE [{be}]"))
        .send(&format!("B9, {gray_table}, A6"))
        .send("15 [00 7F], 75 [00 7F], 5C")
        .clear(32_768, word_len)
        .send("A1 [00], AF")
        .send(&format!("15 [{columns}], 75 [3E 3F], 5C"))
        .line(lines[0])
        .line(lines[1]);
    let (mixed, dim) = (Rgb565::new(0b11001, 0b101100, 7), Rgb565::new(1, 1, 1));
    let rows = [
        [Rgb565::RED, Rgb565::GREEN, Rgb565::BLUE, Rgb565::WHITE],
        [mixed, Rgb565::BLACK, dim, Rgb565::YELLOW],
    ];
    check(bus, panel, (area(62, 2), &rows), &script);
}

/// WiseChip's values, as SparkFun's and other drivers give them. The glass begins at column 32.
const WISECHIP: &str = "3F | 40 | 72 | B0 | 32 | 01 | 17 | 05 | 88 32 88 | 40 5F";

/// WiseChip's gray table: five runs, each of a wider step.
fn wisechip_table() -> String {
    let runs = [2..=19, 21..=39, 42..=72, 76..=120, 125..=180];
    let widths = (1..).zip(runs).flat_map(|(step, run)| run.step_by(step));
    let widths: Vec<_> = widths.map(|width| format!("{width:02X}")).collect();
    format!("B8 [{}]", widths.join(" "))
}

#[test]
fn spi() {
    check_panel(Bus::Spi, P64X64, WISECHIP, &wisechip_table());
}

#[test]
fn i2c() {
    check_panel(Bus::I2c, P64X64, WISECHIP, &wisechip_table());
}

#[test]
fn parallel() {
    check_panel(Bus::Parallel8, P64X64, WISECHIP, &wisechip_table());
}

// Section 6.2: opcodes and parameters take a strobe each, on D[7:0].
#[test]
fn parallel_16_bits() {
    let wide = P64X64.with_depth::<Color65kWide>().unwrap();
    check_panel(Bus::Parallel16, wide, WISECHIP, &wisechip_table());
}

// The values of Waveshare's demo code. The glass begins at column 32.
#[test]
fn waveshare_64x128() {
    let row = "7F | 00 | 60 | 20 | 84 | 01 | 00 | 07 | 32 29 53 | 40 5F";
    check_panel(Bus::Spi, P64X128, row, "");
}

// The chip's reset values.
#[test]
fn full_size() {
    let row = "7F | 00 | 60 | 20 | 84 | 08 | 1E | 05 | 7F 7F 7F | 20 3F";
    check_panel(Bus::Spi, P128X128, row, "");
}
