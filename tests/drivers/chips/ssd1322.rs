//! The SSD1322, against table 9-1 of its datasheet. Parameters go with D/C# high.

mod wire;

use embedded_graphics::{pixelcolor::Gray4, prelude::*};
use ssd13xx::ssd1322::{
    ComPads, Contrast, Controller, DisplayMode, DisplayOffset, EnhancementB, Gpio, GpioMode,
    GrayTable, Increment, LinearGray, Lock, LowGray, MasterCurrent, Multiplex, Orientation, Output,
    PartialDisplay, PrechargeVoltage, Rotation, SecondPrecharge, StartLine, Vcomh, Vdd, Vsl,
    checked, panels,
};

use super::bench::{Bench, check_gamma_tables, clock, fails_with, hex, phases, ramp, window};
use super::datasheet::{Datasheet, registers};

pub fn datasheet() -> Datasheet {
    let registers = registers! { [Controller, Controller<ssd13xx::ssd1322::GrayTwoSegments>]
        "C1 [FD]" => Contrast(0xFD),
        "C1 [00]" => Contrast(0),
        "AB [00]" => Vdd::External,
        "B1 [E2]" => phases(5, 14),
        "B3 [91]" => clock(2, 9),
        "B6 [03]" => SecondPrecharge(3),
        "BB [1F]" => PrechargeVoltage(31),
        "BE [07]" => Vcomh(7),
        "C7 [09]" => MasterCurrent(9),
        "D1 [82 20]" => EnhancementB::Enhanced,
        "A8 [02 09]" => PartialDisplay::Rows { first: 2, last: 9 },
        "A9" => PartialDisplay::Off,
        format!("B8 [{}] 00", hex(&ramp::<15>(6, 7))) => GrayTable::new(ramp(6, 7))?,
        "B9" => LinearGray,
    };
    Datasheet {
        effects: &[0xA8],
        has_common_offset: false,
        ..Datasheet::like_ssd1322(registers)
    }
}

fn full_size() -> Bench<Controller> {
    Bench::new(panels::P480X128)
}

// B3: the oscillator over the divider's exponent. B1: phase 2 over (phase 1 - 1) / 2.
#[test]
fn clock_and_phases() {
    let mut oled = full_size();
    oled.set(clock(1, 15)).sends("B3 [F0]");
    oled.set(clock(1024, 0)).sends("B3 [0A]");
    oled.set(clock(0, 5)).outside(0, 1..=1024);
    oled.set(clock(2048, 5)).outside(2048, 1..=1024);
    oled.set(clock(1, 16)).outside(16, 0..=15);
    oled.set(clock(12, 5))
        .refuses("is 12, and must be a power of two");

    oled.set(phases(5, 15)).sends("B1 [F2]");
    oled.set(phases(31, 3)).sends("B1 [3F]");
    oled.set(phases(9, 7)).sends("B1 [74]");
    oled.set(phases(3, 7)).outside(3, 5..=31);
    oled.set(phases(33, 7)).outside(33, 5..=31);
    oled.set(phases(9, 2)).outside(2, 3..=15);
    oled.set(phases(9, 16)).outside(16, 3..=15);
    oled.set(phases(8, 7)).refuses("is 8, and must be odd");
}

// Section 8.5: a row is both phases, 10 clocks and GS15. Table 13-1: Fosc is 1940 kHz at step 5.
#[test]
fn frame_rate() {
    let mut oled = full_size();
    oled.runs_at(1940, 1, 138, 128);
    oled.set(clock(1024, 5)).sends("B3 [5A]");
    oled.set(Multiplex(64)).sends("CA [3F]");
    oled.set(phases(31, 3)).sends("B1 [3F]");
    oled.set(GrayTable::new(ramp(12, 12)).unwrap())
        .ends_with("B4] 00");
    oled.runs_at(1940, 1024, 31 + 3 + 10 + 180, 64);
    oled.set(LinearGray).sends("B9");
    oled.runs_at(1940, 1024, 31 + 3 + 10 + 112, 64);
    oled.set(clock(2, 9)).sends("B3 [91]");
    assert_eq!(oled.display.frame_rate_millihertz(), None);
}

// C1, C7, BE, BB, B6 and AB.
#[test]
fn currents_and_voltages() {
    let mut oled = full_size();
    oled.set(Contrast(0)).sends("C1 [00]");
    oled.set(Contrast(255)).sends("C1 [FF]");

    oled.set(MasterCurrent(0)).sends("C7 [00]");
    oled.set(MasterCurrent(15)).sends("C7 [0F]");
    oled.set(MasterCurrent(16)).outside(16, 0..=15);

    oled.set(Vcomh(0)).sends("BE [00]");
    oled.set(Vcomh(7)).sends("BE [07]");
    oled.set(Vcomh(8)).outside(8, 0..=7);

    oled.set(PrechargeVoltage(0)).sends("BB [00]");
    oled.set(PrechargeVoltage(31)).sends("BB [1F]");
    oled.set(PrechargeVoltage(32)).outside(32, 0..=31);

    oled.set(SecondPrecharge(0)).sends("B6 [00]");
    oled.set(SecondPrecharge(15)).sends("B6 [0F]");
    oled.set(SecondPrecharge(16)).outside(16, 0..=15);

    oled.set(Vdd::External).sends("AB [00]");
    oled.set(Vdd::Internal).sends("AB [01]");
}

// CA, A1 and A2.
#[test]
fn rows() {
    let mut oled = full_size();
    oled.set(Multiplex(16)).sends("CA [0F]");
    oled.set(Multiplex(128)).sends("CA [7F]");
    oled.set(Multiplex(15)).outside(15, 16..=128);
    oled.set(Multiplex(129)).outside(129, 16..=128);

    oled.set(StartLine(127)).sends("A1 [7F]");
    oled.set(StartLine(0)).sends("A1 [00]");
    oled.set(StartLine(128)).outside(128, 0..=127);

    oled.set(DisplayOffset(127)).sends("A2 [7F]");
    oled.set(DisplayOffset(0)).sends("A2 [00]");
    oled.set(DisplayOffset(128)).outside(128, 0..=127);
}

// A0: the split is A[5] and dual COM is B[4]. Dual COM allows neither the split nor over 64 rows.
#[test]
fn com_pads() {
    let mut oled = full_size();
    oled.set(ComPads::Alternating).sends("A0 [34 01]");
    oled.set(Multiplex(65)).sends("CA [40]");
    oled.set(ComPads::Dual).refuses("at most 64 rows");
    oled.set(Multiplex(64)).sends("CA [3F]");
    oled.set(ComPads::Dual).sends("A0 [14 11]");
    oled.set(Multiplex(65)).refuses("at most 64 rows");
    oled.set(ComPads::Alternating).sends("A0 [34 01]");
    oled.set(ComPads::Sequential).sends("A0 [14 01]");
}

// Section 10.1.6: A[1] mirrors the columns and A[4] the rows. The nibble remap and the pads stay.
#[test]
fn orientations() {
    let mut oled = Bench::new(panels::P256X64);
    oled.turn(Rotation::Deg90).sends("A2 [00] A0 [16 11]");
    oled.turn(Rotation::Deg180).sends("A2 [00] A0 [06 11]");
    oled.turn(Rotation::Deg270).sends("A2 [00] A0 [04 11]");
    let mirrored = Orientation::default().mirrored();
    oled.turn(mirrored).sends("A2 [00] A0 [16 11]");
    let mut split = Bench::new(panels::P240X128);
    split.turn(Rotation::Deg180).sends("A2 [00] A0 [24 01]");
}

// A4..A7 as in the table, since section 10.1.9 has A4 and A6 the wrong way round. AE/AF and FD.
#[test]
fn display_modes_and_lock() {
    let mut oled = full_size();
    oled.set(DisplayMode::AllOff).sends("A4");
    oled.set(DisplayMode::AllOn).sends("A5");
    oled.set(DisplayMode::Inverted).sends("A7");
    oled.set(DisplayMode::Normal).sends("A6");
    oled.set(Output::Off).sends("AE");
    oled.set(Output::On).sends("AF");

    oled.set(Lock::Locked).sends("FD [16]");
    oled.sleep().sends("FD [12] AE FD [16]");
    oled.set(Lock::Unlocked).sends("FD [12]");
    oled.wake().sends("AF");
    oled.power_off().sends("AE");
}

// A8: the first row, and a last row that is no less. A9 ends it.
#[test]
fn partial_display() {
    let mut oled = full_size();
    let rows = |first, last| PartialDisplay::Rows { first, last };
    oled.set(rows(0, 0)).sends("A8 [00 00]");
    oled.set(rows(127, 127)).sends("A8 [7F 7F]");
    oled.set(rows(32, 95)).sends("A8 [20 5F]");
    oled.set(rows(128, 128)).outside(128, 0..=127);
    oled.set(rows(0, 128)).outside(128, 0..=127);
    oled.set(rows(32, 31)).outside(31, 32..=127);
    oled.set(PartialDisplay::Off).sends("A9");
}

// B5: GPIO0 in A[1:0] and GPIO1 in A[3:2]. Both reset to 10.
#[test]
fn gpio() {
    let mut oled = full_size();
    oled.set(Gpio::Pin0(GpioMode::Disabled)).sends("B5 [08]");
    oled.set(Gpio::Pin0(GpioMode::Input)).sends("B5 [09]");
    oled.set(Gpio::Pin0(GpioMode::Low)).sends("B5 [0A]");
    oled.set(Gpio::Pin0(GpioMode::High)).sends("B5 [0B]");
    oled.set(Gpio::Pin1(GpioMode::Disabled)).sends("B5 [03]");
    oled.set(Gpio::Pin1(GpioMode::Input)).sends("B5 [07]");
    oled.set(Gpio::Pin1(GpioMode::Low)).sends("B5 [0B]");
    oled.set(Gpio::Pin1(GpioMode::High)).sends("B5 [0F]");
}

// B4 with section 10.1.16, and D1 with section 10.1.26.
#[test]
fn display_enhancements() {
    let mut oled = full_size();
    oled.set(Vsl::External).sends("B4 [A0 B5]");
    oled.set(LowGray::Enhanced).sends("B4 [A0 FD]");
    oled.set(Vsl::Internal).sends("B4 [A2 FD]");
    oled.set(LowGray::Normal).sends("B4 [A2 B5]");

    oled.set(EnhancementB::Enhanced).sends("D1 [82 20]");
    oled.set(EnhancementB::Normal).sends("D1 [A2 20]");
}

// B8: 15 rising widths in 0..=180, and then the command 00. B9: the linear table.
#[test]
fn gray_table() {
    let mut oled = full_size();
    oled.set(GrayTable::new(ramp(0, 8)).unwrap())
        .sends("B8 [00 08 10 18 20 28 30 38 40 48 50 58 60 68 70] 00");
    oled.set(LinearGray).sends("B9");

    fails_with(GrayTable::new(ramp(13, 12)), "is 181, outside 0..=180");
    fails_with(GrayTable::new([0; 15]), "exceed the one before");
}

#[test]
fn gray_table_from_gamma() {
    // 180 x (n / 15)².
    let squares = [1, 3, 7, 13, 20, 29, 39, 51, 65, 80, 97, 115, 135, 157, 180];
    full_size()
        .set(checked!(GrayTable::from_gamma(2.0, 180)))
        .sends(&format!("B8 [{}] 00", hex(&squares)));
    check_gamma_tables(GrayTable::from_gamma, 0, 14..=180);
}

// Section 10.1.7: A1 wraps at 128, so the row above the glass is row 127 of RAM.
#[test]
fn scroll_by_start_line() {
    let mut oled = Bench::new(panels::P256X64);
    oled.display.scroll_up(-1, Gray4::WHITE);
    let row = hex(&[0xFF; 128]);
    oled.flush()
        .sends(&format!("15 [1C 5B] 75 [7F 7F] 5C [{row}] A1 [7F]"));
}

// 15 in columns of two bytes, 75, then 5C or 5D. A[0] of A0 selects vertical increment.
#[test]
fn horizontal_and_vertical_addressing() {
    let mut oled = full_size();
    let ram = window([0, 119], [0, 127]);
    oled.write(ram, &[0x12, 0x34])
        .sends("15 [00 77] 75 [00 7F] 5C [12 34]");
    oled.read(ram).sends("15 [00 77] 75 [00 7F] 5D read");
    oled.write(ram, &[0x12]).refuses("multiple of 2");
    oled.write(window([0, 120], [0, 0]), &[])
        .outside(120, 0..=119);
    oled.write(window([0, 0], [5, 4]), &[]).outside(4, 5..=127);

    oled.write(ram.with_increment(Increment::Vertical), &[0x12, 0x34])
        .sends("A0 [15 01] 15 [00 77] 75 [00 7F] 5C [12 34]");
    oled.set(Contrast(9)).sends("A0 [14 01] C1 [09]");
}

#[test]
fn raw_command() {
    let mut oled = full_size();
    oled.command(&[0xD1, 0x92, 0x20]).sends("D1 [92 20]");
    oled.command(&[0xA9]).sends("A9");
}
