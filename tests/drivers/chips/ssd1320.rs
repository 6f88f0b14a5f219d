//! The SSD1320, against the command table in its datasheet's appendix. Parameters go with D/C# low.

mod wire;

use embedded_graphics::{pixelcolor::Gray4, prelude::*};
use ssd13xx::ssd1320::{
    Contrast, Controller, DisplayMode, DisplayOffset, GrayTable, Increment, Iref, LinearGray, Lock,
    LowGray, Multiplex, Output, Portrait, PrechargeVoltage, Rotation, SegPads, StartLine, Vcomh,
    checked, panels,
};
use ssd13xx_core::settings::StopScroll;

use super::bench::{Bench, check_gamma_tables, clock, fails_with, hex, phases, ramp, window};
use super::datasheet::{Datasheet, registers};

pub fn datasheet() -> Datasheet {
    let registers = registers! { [Controller, Controller<ssd13xx::ssd1320::Dual>]
        "81 FD" => Contrast(0xFD),
        "81 01" => Contrast(0),
        "AD 10" => Iref::Internal,
        "BC 10" => PrechargeVoltage(16),
        "D5 C2" => clock(4, 12),
        "D8 D5" => LowGray::Enhanced,
        "D9 A3" => phases(3, 10),
        "DB 30" => Vcomh(3),
        format!("BE {}", hex(&ramp::<15>(6, 7))) => GrayTable::new(ramp(6, 7))?,
        "BF" => LinearGray,
    };
    Datasheet {
        undocumented: &[0x8D, 0xAC, 0xBD, 0xF0],
        ..Datasheet::like_ssd1315(registers)
    }
}

fn full_size() -> Bench<Controller> {
    Bench::new(panels::P160X160)
}

// D5: the oscillator over the divider's exponent. D9: phase 2 over phase 1.
#[test]
fn clock_and_phases() {
    let mut oled = full_size();
    oled.set(clock(1, 15)).sends("D5 F0");
    oled.set(clock(256, 0)).sends("D5 08");
    oled.set(clock(2, 4)).sends("D5 41");
    oled.set(clock(0, 4)).outside(0, 1..=256);
    oled.set(clock(512, 4)).outside(512, 1..=256);
    oled.set(clock(2, 16)).outside(16, 0..=15);
    oled.set(clock(3, 4))
        .refuses("is 3, and must be a power of two");

    oled.set(phases(1, 15)).sends("D9 F1");
    oled.set(phases(15, 1)).sends("D9 1F");
    oled.set(phases(0, 7)).outside(0, 1..=15);
    oled.set(phases(16, 7)).outside(16, 1..=15);
    oled.set(phases(2, 0)).outside(0, 1..=15);
    oled.set(phases(2, 16)).outside(16, 1..=15);
}

// Section 6.3: a row is both phases and 66 clocks. Table 9-1: Fosc is 2550 kHz at step 4.
#[test]
fn frame_rate() {
    let mut oled = full_size();
    oled.runs_at(2550, 2, 75, 160);
    oled.set(clock(256, 4)).sends("D5 48");
    oled.set(Multiplex(80)).sends("A8 4F");
    oled.set(phases(15, 14)).sends("D9 EF");
    oled.runs_at(2550, 256, 15 + 14 + 66, 80);
    oled.set(clock(4, 12)).sends("D5 C2");
    assert_eq!(oled.display.frame_rate_millihertz(), None);
}

// 81, DB, BC and AD.
#[test]
fn currents_and_voltages() {
    let mut oled = full_size();
    oled.set(Contrast(1)).sends("81 01");
    oled.set(Contrast(255)).sends("81 FF");
    oled.set(Contrast(0)).sends("81 01");

    oled.set(Vcomh(0)).sends("DB 00");
    oled.set(Vcomh(3)).sends("DB 30");
    oled.set(Vcomh(4)).outside(4, 0..=3);

    oled.set(PrechargeVoltage(0)).sends("BC 00");
    oled.set(PrechargeVoltage(31)).sends("BC 1F");
    oled.set(PrechargeVoltage(32)).outside(32, 0..=31);

    oled.set(Iref::Internal).sends("AD 10");
    oled.set(Iref::External).sends("AD 00");
}

// A8, A2, D3 and DA.
#[test]
fn rows_and_pads() {
    let mut oled = full_size();
    oled.set(Multiplex(16)).sends("A8 0F");
    oled.set(Multiplex(160)).sends("A8 9F");
    oled.set(Multiplex(15)).outside(15, 16..=160);
    oled.set(Multiplex(161)).outside(161, 16..=160);

    oled.set(StartLine(159)).sends("A2 9F");
    oled.set(StartLine(0)).sends("A2 00");
    oled.set(StartLine(160)).outside(160, 0..=159);

    oled.set(DisplayOffset(159)).sends("D3 9F");
    oled.set(DisplayOffset(0)).sends("D3 00");
    oled.set(DisplayOffset(160)).outside(160, 0..=159);

    oled.set(SegPads::Sequential).sends("DA 02");
    oled.set(SegPads::SequentialSwapped).sends("DA 22");
    oled.set(SegPads::Alternating).sends("DA 12");
    oled.set(SegPads::AlternatingSwapped).sends("DA 32");
}

// Glass from the common F on needs D3 = F under C8, and 160 - F under C0.
#[test]
fn offset_follows_the_orientation() {
    for (panel, upside_down, upright) in [
        (panels::P160X32, "D3 40 A0 C8", "D3 60 A1 C0"),
        (panels::P160X80, "D3 78 A1 C0", "D3 28 A0 C8"),
        (panels::P128X72, "D3 74 A1 C0", "D3 2C A0 C8"),
        (panels::P160X132, "D3 92 A1 C0", "D3 0E A0 C8"),
    ] {
        let mut oled = Bench::new(panel);
        oled.turn(Rotation::Deg180).sends(upside_down);
        oled.turn(Rotation::Deg0).sends(upright);
    }
    // 40 + 159 wraps round to 39.
    Bench::new(panels::P160X80)
        .set(DisplayOffset(159))
        .sends("D3 27");
}

// A4/A5, A6/A7, D8 and AE/AF. The table has no all-off mode and no scroll.
#[test]
fn display_modes() {
    let mut oled = full_size();
    oled.set(DisplayMode::AllOn).sends("A5 A6");
    oled.set(DisplayMode::Inverted).sends("A4 A7");
    oled.set(DisplayMode::Normal).sends("A4 A6");
    oled.set(DisplayMode::AllOff).refuses("no all-off mode");
    oled.set(StopScroll).refuses("no scroll engine");

    oled.set(LowGray::Enhanced).sends("D8 D5");
    oled.set(LowGray::Normal).sends("D8 F5");

    oled.set(Output::Off).sends("AE");
    oled.set(Output::On).sends("AF");
    oled.sleep().sends("AE");
    oled.wake().sends("AF");
    oled.power_off().sends("AE");
}

// FD: a locked chip ignores everything else.
#[test]
fn lock() {
    let mut oled = full_size();
    oled.set(Lock::Locked).sends("FD 16");
    oled.set(Contrast(9)).sends("FD 12 81 09 FD 16");
    oled.set(Lock::Unlocked).sends("FD 12");
}

// BE: 15 widths of seven bits, rising from above 0. BF: the linear table.
#[test]
fn gray_table() {
    let mut oled = full_size();
    oled.set(GrayTable::new(ramp(1, 9)).unwrap())
        .sends("BE 01 0A 13 1C 25 2E 37 40 49 52 5B 64 6D 76 7F");
    oled.set(LinearGray).sends("BF");

    fails_with(GrayTable::new(ramp(0, 4)), "is 0, outside 1..=127");
    fails_with(GrayTable::new(ramp(2, 9)), "is 128, outside 1..=127");
    fails_with(GrayTable::new([20; 15]), "exceed the one before");
}

// The note to BE: GS15 exceeds phase 1 + phase 2.
#[test]
fn gray_table_outlasts_the_phases() {
    let mut oled = full_size();
    let shortest = GrayTable::new(ramp(1, 1)).unwrap();
    oled.set(phases(7, 8)).sends("D9 87");
    oled.set(shortest).refuses("both phases");
    oled.set(phases(7, 7)).sends("D9 77");
    oled.set(shortest).ends_with("0D 0E 0F");
    oled.set(phases(8, 7)).refuses("both phases");
    oled.set(LinearGray).sends("BF");
    oled.set(phases(15, 15)).sends("D9 FF");
}

#[test]
fn gray_table_from_gamma() {
    let mut oled = full_size();
    // The chip's own table is 4, 8, ... 60.
    oled.set(checked!(GrayTable::from_gamma(1.0, 60)))
        .sends(&format!("BE {}", hex(&ramp::<15>(4, 4))));
    // 60 x (n / 15)², with the first three lifted to keep them rising.
    let squares = [1, 2, 3, 4, 7, 10, 13, 17, 22, 27, 32, 38, 45, 52, 60];
    oled.set(checked!(GrayTable::from_gamma(2.0, 60)))
        .sends(&format!("BE {}", hex(&squares)));
    check_gamma_tables(GrayTable::from_gamma, 1, 15..=127);
}

// A2 wraps at 160, so the row below 80-row glass is row 80 of RAM.
#[test]
fn scroll_by_start_line() {
    let mut oled = Bench::new(panels::P160X80);
    oled.display.scroll_up(1, Gray4::WHITE);
    let row = hex(&[0xFF; 80]);
    oled.flush()
        .sends(&format!("21 00 4F 22 50 50 [{row}] A2 01"));
}

// 20, with 21 in bytes and 22 in rows. There is no opcode to write or read.
#[test]
fn horizontal_and_vertical_addressing() {
    let mut oled = full_size();
    oled.write(window([0, 79], [0, 159]), &[0x12])
        .sends("21 00 4F 22 00 9F [12]");
    oled.write(window([0, 80], [0, 0]), &[]).outside(80, 0..=79);
    oled.write(window([0, 0], [160, 160]), &[])
        .outside(160, 0..=159);
    oled.read(window([2, 5], [9, 9]))
        .sends("21 02 05 22 09 09 read");

    let down = window([79, 79], [158, 159]).with_increment(Increment::Vertical);
    oled.write(down, &[0x12, 0x34])
        .sends("20 01 21 4F 4F 22 9E 9F [12 34]");
    oled.set(Contrast(9)).sends("20 00 81 09");
}

// Table 6-10 draws the whole of RAM under 25 01, 20 01 and A0.
#[test]
fn portrait_addressing() {
    let mut oled = full_size();
    let ram: Vec<u8> = (0..=250).cycle().take(12_800).collect();
    oled.write(Portrait, &ram[1..])
        .refuses("12799 bytes and needs 12800");
    let expected = format!("21 00 4F 22 00 9F A0 20 01 25 01 [{}]", hex(&ram));
    oled.write(Portrait, &ram).sends(&expected);
    oled.set(Contrast(9)).sends("20 00 25 00 A0 81 09");
}

// This glass is upright with A1. If A0 stayed, every later picture would be mirrored.
#[test]
fn portrait_addressing_gives_the_column_remap_back() {
    let mut oled = Bench::new(panels::P160X32);
    let expected = format!("A0 20 01 25 01 [{}]", hex(&[0; 12_800]));
    oled.write(Portrait, &[0; 12_800]).ends_with(&expected);
    oled.set(Contrast(9)).sends("20 00 25 00 A1 81 09");
}

#[test]
fn raw_command() {
    full_size().command(&[0xF0, 0x21]).sends("F0 21");
}
