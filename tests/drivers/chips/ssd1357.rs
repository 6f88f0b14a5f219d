//! The SSD1357. Parameters go with D/C# high.
//!
//! Its datasheet has no command table. Where no section is named, the bytes are those on which
//! other drivers agree, or those of the SSD1351's datasheet.

mod wire;

use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb666},
    prelude::*,
};
use ssd13xx::ssd1357::{
    Color65k, Color65kWide, Color256, Color262k, Color262kWide, Color262kWidePairs, ColorContrast,
    ColorGrayTables, ColorOrder, ComPads, Contrast, Controller, Depth,
    Direction::{Left, Right},
    DisplayMode, DisplayOffset, Glass, GrayTable, Increment, LinearGray, Lock, MasterCurrent,
    Multiplex, Output, Panel, PrechargeVoltage, Rgb332, Rotation, Scroll, ScrollSpeed,
    SecondPrecharge, ShortGrayTable, StartLine, StopScroll, Vcomh, checked, panels,
};

use super::bench::{Bench, check_gamma_tables, clock, fails_with, hex, phases, ramp, rect, window};
use super::datasheet::{Datasheet, registers};

pub fn datasheet() -> Datasheet {
    use ssd13xx::ssd1357::*;
    let registers = registers! {
        [
            Controller, Controller<Color256>, Controller<Color262k>, Controller<Color65kWide>,
            Controller<Color262kWide>, Controller<Color262kWidePairs>
        ]
        "C1 [AE FD AE]" => ColorContrast { red: 0xAE, green: 0xFD, blue: 0xAE },
        "C1 [00 00 00]" => Contrast(0),
        "B1 [32]" => phases(4, 6),
        "B3 [B1]" => clock(2, 11),
        "B6 [01]" => SecondPrecharge(1),
        "BB [08]" => PrechargeVoltage(8),
        "BE [07]" => Vcomh(7),
        "C7 [09]" => MasterCurrent(9),
        format!("B8 [{}]", hex(&ramp::<63>(3, 2))) => GrayTable::new(ramp(3, 2))?,
        "B9" => LinearGray,
    };
    Datasheet {
        reversed_scan: None,
        ..Datasheet::like_ssd1322(registers)
    }
}

fn full_size() -> Bench<Controller> {
    Bench::new(panels::P128X128)
}

// Section 6.3, B3: the oscillator over the divider's exponent. Section 6.7, B1: phase 2 over
// phase 1, at two clocks a step.
#[test]
fn clock_and_phases() {
    let mut oled = full_size();
    oled.set(clock(256, 0)).sends("B3 [08]");
    oled.set(clock(1, 15)).sends("B3 [F0]");
    oled.set(clock(0, 2)).outside(0, 1..=256);
    oled.set(clock(257, 2)).outside(257, 1..=256);
    oled.set(clock(1, 16)).outside(16, 0..=15);
    oled.set(clock(255, 2))
        .refuses("is 255, and must be a power of two");

    oled.set(phases(2, 30)).sends("B1 [F1]");
    oled.set(phases(30, 2)).sends("B1 [1F]");
    oled.set(phases(8, 16)).sends("B1 [84]");
    oled.set(phases(1, 16)).outside(1, 2..=30);
    oled.set(phases(31, 16)).outside(31, 2..=30);
    oled.set(phases(8, 1)).outside(1, 2..=30);
    oled.set(phases(8, 31)).outside(31, 2..=30);
    oled.set(phases(9, 16)).refuses("is 9, and must be even");
    oled.set(phases(8, 15)).refuses("is 15, and must be even");
}

// Section 6.3: a row is both phases and 145 clocks. Table 9-1: Fosc is 2300 kHz at step 2.
#[test]
fn frame_rate() {
    let mut oled = full_size();
    oled.runs_at(2300, 1, 169, 128);
    oled.set(clock(8, 2)).sends("B3 [23]");
    oled.set(Multiplex(4)).sends("CA [03]");
    oled.set(phases(30, 2)).sends("B1 [1F]");
    oled.runs_at(2300, 8, 30 + 2 + 145, 4);
    oled.set(clock(1, 11)).sends("B3 [B0]");
    assert_eq!(oled.display.frame_rate_millihertz(), None);
}

// Section 6.8 ends at pulses of 124 clocks, so the formula says nothing of longer ones.
#[test]
fn frame_rate_is_unknown_with_longer_pulses() {
    let mut oled = full_size();
    let table = |first| GrayTable::new(ramp(first, 2)).unwrap();
    oled.set(table(0)).ends_with("7C]");
    oled.runs_at(2300, 1, 169, 128);
    oled.set(table(1)).ends_with("7D]");
    assert_eq!(oled.display.frame_rate_millihertz(), None);
}

// C1: colours A, B and C, which are blue, green and red.
#[test]
fn contrast() {
    let mut oled = full_size();
    let colors = |red, green, blue| ColorContrast { red, green, blue };
    oled.set(Contrast(255)).sends("C1 [FF FF FF]");
    oled.set(colors(255, 1, 0)).sends("C1 [00 01 FF]");
    oled.set(colors(0, 254, 255)).sends("C1 [FF FE 00]");

    // The balance outlasts a contrast that is too low to hold it.
    oled.set(colors(0x80, 0x40, 0x20)).sends("C1 [20 40 80]");
    oled.set(Contrast(0)).sends("C1 [00 00 00]");
    oled.set(Contrast(0xC0)).sends("C1 [30 60 C0]");

    // Half of the maker's 88, 32, 88.
    let mut small = Bench::new(panels::P64X64);
    small.set(Contrast(0x44)).sends("C1 [44 19 44]");
}

// C7, BE, BB and B6.
#[test]
fn currents_and_voltages() {
    let mut oled = full_size();
    oled.set(MasterCurrent(16)).outside(16, 0..=15);
    oled.set(MasterCurrent(0)).sends("C7 [00]");
    oled.set(MasterCurrent(15)).sends("C7 [0F]");

    oled.set(Vcomh(8)).outside(8, 0..=7);
    oled.set(Vcomh(0)).sends("BE [00]");
    oled.set(Vcomh(7)).sends("BE [07]");

    oled.set(PrechargeVoltage(32)).outside(32, 0..=31);
    oled.set(PrechargeVoltage(0)).sends("BB [00]");
    oled.set(PrechargeVoltage(31)).sends("BB [1F]");

    oled.set(SecondPrecharge(0)).outside(0, 1..=15);
    oled.set(SecondPrecharge(16)).outside(16, 1..=15);
    oled.set(SecondPrecharge(1)).sends("B6 [01]");
    oled.set(SecondPrecharge(15)).sends("B6 [0F]");
}

// CA, A1, A2, and bit 5 of A0.
#[test]
fn rows() {
    let mut oled = full_size();
    oled.set(Multiplex(3)).outside(3, 4..=128);
    oled.set(Multiplex(129)).outside(129, 4..=128);
    oled.set(Multiplex(4)).sends("CA [03]");
    oled.set(Multiplex(128)).sends("CA [7F]");

    oled.set(StartLine(128)).outside(128, 0..=127);
    oled.set(StartLine(127)).sends("A1 [7F]");
    oled.set(StartLine(0)).sends("A1 [00]");

    oled.set(DisplayOffset(128)).outside(128, 0..=127);
    oled.set(DisplayOffset(127)).sends("A2 [7F]");
    oled.set(DisplayOffset(0)).sends("A2 [00]");

    oled.set(ComPads::Sequential).sends("A0 [40 00]");
    oled.set(ComPads::Alternating).sends("A0 [60 00]");
}

// A0: bit 2 exchanges red and blue. Bit 4 reverses all 128 rows, which A2 makes up for.
#[test]
fn rotation_keeps_color_order_and_depth() {
    let mut oled = Bench::new(panels::P64X64.with_depth::<Color262k>().unwrap());
    oled.set(ColorOrder::Bgr).sends("A0 [B6 00]");
    oled.turn(Rotation::Deg180).sends("A2 [00] A0 [A4 00]");
    oled.turn(Rotation::Deg0).sends("A2 [40] A0 [B6 00]");
    oled.set(ColorOrder::Rgb).sends("A0 [B2 00]");
}

// A4..A7, FD, and AE/AF of section 6.9.
#[test]
fn display_modes_and_lock() {
    let mut oled = full_size();
    oled.set(DisplayMode::Inverted).sends("A7");
    oled.set(DisplayMode::AllOff).sends("A4");
    oled.set(DisplayMode::AllOn).sends("A5");
    oled.set(DisplayMode::Normal).sends("A6");
    oled.sleep().sends("AE");
    oled.wake().sends("AF");

    oled.set(Lock::Locked).sends("FD [16]");
    oled.set(Output::Off).sends("FD [12] AE FD [16]");
    oled.set(Lock::Unlocked).sends("FD [12]");
    oled.set(Output::On).sends("AF");
    oled.power_off().sends("AE");
}

// Section 6.8: B8 takes 63 widths for colour B, before BC and BD take 31 each for A and C.
#[test]
fn gray_tables() {
    let mut oled = full_size();
    let (red, green, blue) = (ramp(30, 5), ramp(0, 2), ramp(0, 4));
    let tables = ColorGrayTables {
        red: ShortGrayTable::new(red).unwrap(),
        green: GrayTable::new(green).unwrap(),
        blue: ShortGrayTable::new(blue).unwrap(),
    };
    let (c, b, a) = (hex(&red), hex(&green), hex(&blue));
    oled.set(tables)
        .sends(&format!("B8 [{b}] BC [{a}] BD [{c}]"));
    oled.set(tables.green).sends(&format!("B8 [{b}]"));
    oled.set(LinearGray).sends("B9");
}

// The limit is not the 124 of section 6.8, since a panel maker's own table goes up to 180.
#[test]
fn gray_table_limits() {
    fails_with(GrayTable::new(ramp(57, 2)), "is 181, outside 0..=180");
    fails_with(ShortGrayTable::new(ramp(31, 5)), "is 181, outside 0..=180");
    fails_with(GrayTable::new([9; 63]), "exceed the one before");
    fails_with(ShortGrayTable::new([9; 31]), "exceed the one before");
}

#[test]
fn gray_tables_from_gamma() {
    full_size()
        .set(checked!(GrayTable::from_gamma(1.0, 126)))
        .sends(&format!("B8 [{}]", hex(&ramp::<63>(2, 2))));
    check_gamma_tables(GrayTable::from_gamma, 0, 62..=180);
    check_gamma_tables(ShortGrayTable::from_gamma, 0, 30..=180);
}

// 96: the step, the first row, the number of rows, 00 and the speed. 9E stops and 9F starts.
#[test]
fn horizontal_scroll() {
    let mut oled = full_size();
    let (right, left) = (Scroll::horizontal(Right), Scroll::horizontal(Left));
    oled.set(right).sends("9E A1 [00] 96 [01 00 80 00 01] 9F");
    oled.set(left.with_speed(ScrollSpeed::Slow))
        .sends("9E A1 [00] 96 [FF 00 80 00 02] 9F");
    let last_row = left.with_area(rect(0, 127, 128, 1));
    oled.set(last_row.with_speed(ScrollSpeed::Slowest))
        .sends("9E A1 [00] 96 [FF 7F 01 00 03] 9F");
    oled.write(window([0, 0], [0, 0]), &[1, 2])
        .refuses("stop the scroll");
    oled.set(StopScroll).sends("9E A1 [00]");

    let (narrow, too_low) = (rect(0, 0, 127, 8), rect(0, 127, 128, 2));
    oled.set(left.with_area(narrow)).refuses("whole rows");
    oled.set(left.with_area(too_low)).refuses("on the screen");

    // This glass has its columns mirrored, so its right is towards SEG0.
    let mut small = Bench::new(panels::P64X64);
    small.set(right).sends("9E A1 [00] 96 [FF 00 40 00 01] 9F");
}

#[test]
fn scroll_by_start_line() {
    let mut oled = Bench::new(panels::P64X64);
    oled.display.scroll_up(2, Rgb565::WHITE);
    let rows = hex(&[0xFF; 2 * 128]);
    oled.flush()
        .sends(&format!("15 [20 5F] 75 [40 41] 5C [{rows}] A1 [02]"));
}

/// Checks the depth's code in A0, and what a row of two pixels becomes.
#[track_caller]
fn check_format<F: Depth>(remap: &str, colors: [F::Color; 2], pixels: &str) {
    let narrow: Panel = Panel::new(Glass::new(2, 8)).unwrap();
    let mut oled = Bench::new(narrow.with_depth::<F>().unwrap());
    let area = rect(0, 5, 2, 1);
    oled.display.fill_contiguous(&area, colors).unwrap();
    oled.flush()
        .sends(&format!("15 [00 01] 75 [05 05] 5C [{pixels}]"));
    oled.set(ColorOrder::Rgb).sends(&format!("A0 [{remap} 00]"));
}

// Table 6-7, with red as colour C and blue as A. The codes in bits 7:6 of A0 are the SSD1351's.
#[test]
fn wire_formats() {
    let colors = [Rgb332::new(0b110, 0b011, 0b01), Rgb332::BLUE];
    check_format::<Color256>("20", colors, "CD 03");

    let colors = [Rgb565::new(0b11001, 0b101100, 0b00111), Rgb565::GREEN];
    check_format::<Color65k>("60", colors, "CD 87 07 E0");
    check_format::<Color65kWide>("60", colors, "CD87 07E0");

    // The chip ignores the lowest bit of red and blue.
    let colors = [Rgb666::new(0x3E, 0x15, 0x02), Rgb666::new(0x10, 0x3F, 0x2A)];
    check_format::<Color262k>("A0", colors, "3E 15 02 10 3F 2A");
    check_format::<Color262kWide>("A0", colors, "003E 1502 0010 3F2A");
    check_format::<Color262kWidePairs>("E0", colors, "3E15 0210 3F2A");
}

// 15 and 75 in pixels, then 5C or 5D. Bit 0 of A0 selects vertical increment.
#[test]
fn horizontal_and_vertical_addressing() {
    let mut oled = full_size();
    let ram = window([0, 127], [0, 127]);
    oled.write(window([0, 128], [0, 0]), &[])
        .outside(128, 0..=127);
    oled.write(window([0, 0], [0, 128]), &[])
        .outside(128, 0..=127);
    oled.write(ram, &[1, 2, 3]).refuses("multiple of 2");
    oled.read(ram).sends("15 [00 7F] 75 [00 7F] 5D read");

    oled.write(ram, &[0xF8, 0x00])
        .sends("15 [00 7F] 75 [00 7F] 5C [F8 00]");
    oled.write(ram.with_increment(Increment::Vertical), &[0xF8, 0x00])
        .sends("A0 [61 00] 15 [00 7F] 75 [00 7F] 5C [F8 00]");
    oled.command(&[0xE3]).sends("A0 [60 00] E3");
}

// Parameters stay bytes on a 16-bit bus, since the decoder reads only D[7:0].
#[test]
fn raw_command() {
    full_size().command(&[0xFD, 0xB1]).sends("FD [B1]");
    Bench::new(panels::P128X128.with_depth::<Color65kWide>().unwrap())
        .command(&[0xC1, 1, 2, 3])
        .sends("C1 [01 02 03]");
}
