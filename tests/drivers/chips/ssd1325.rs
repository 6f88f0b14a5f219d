//! The SSD1325, against tables 18 and 19 of its datasheet.

use ssd13xx::ssd1325::{panels::*, *};

use super::bench::{Bench, check_preset, check_sample, clock, phases, ramp};
use super::datasheet::{Datasheet, registers};

pub fn datasheet() -> Datasheet {
    let registers = registers! {
        [Controller]
        "81 24" => Contrast(0x48),
        "81 00" => Contrast(0),
        "85" => CurrentRange::Half,
        "B1 31" => phases(1, 3),
        "B2 7F" => RowPeriod(127),
        "B3 91" => clock(2, 9),
        "BC 80" => PrechargeSource::Vcomh,
        "BE 1F" => Vcomh(31),
        "BF 02" => Vsl::Open,
        "B8 01 11 11 11 11 11 11 11" => LinearGray,
    };
    Datasheet {
        reversed_scan: None,
        ..Datasheet::like_ssd1327(registers)
    }
}

#[test]
fn preset() {
    let values = "AD 02, 86, A8 3F, B2 51, B1 55, B0 28, B8 01 11 22 32 43 54, 65 76, 81 70, B3 91, \
        B4 02, BC 10, BE 1C, BF 0E, 15 00 3F 75 00 3F";
    check_preset(P128X64, values, ["A0 50, A2 4C", "A0 43, A2 44"]);
}

#[test]
fn a_makers_sample() {
    let sample = "AE, B3 F1, A8 3F, A2 4C, A1 00, AD 02, A0 56, 86, B8 01 11 22 32 43 54 65 76, \
        81 7F, B2 51, B1 55, B4 02, B0 28, BE 1C, BF 0F, A4, 23 01, 24 00 00 3F 4F 00, AF";
    check_sample(P128X64, sample, "B3 F1, 86, 81 7F, B2 51, BF 0F, 23 03");
}

#[test]
fn settings() {
    let mut oled = Bench::new(P128X64);
    oled.set(clock(2, 4)).sends("B3 41");
    oled.runs_at(630, 2, 0x51, 64);
    oled.ranges(Contrast, 0..=255, ["81 00", "81 7F"]);
    assert_eq!(oled.display.contrast(), Contrast(255));
    oled.ranges(PrechargeVoltage, 0..=31, ["BC 00", "BC 1F"]);
    oled.ranges(Vcomh, 0..=31, ["BE 00", "BE 1F"]);
    oled.ranges(Multiplex, 16..=80, ["A8 0F", "A8 4F"]);
    oled.ranges(
        PrechargeCompensation::Level,
        0..=7,
        ["B4 00 B0 28", "B4 07 B0 28"],
    );
    oled.set(PrechargeCompensation::Off).sends("B0 08");
    oled.maps([(CurrentRange::Quarter, "84"), (CurrentRange::Full, "86")]);
    oled.maps([
        (ComPads::Sequential, "A0 10"),
        (ComPads::Alternating, "A0 50"),
    ]);
    oled.maps([
        (DisplayMode::AllOn, "A5"),
        (DisplayMode::AllOff, "A6"),
        (DisplayMode::Normal, "A4"),
    ]);
    oled.maps([(Vsl::Open, "BF 02"), (Vsl::Capacitor, "BF 0E")]);
    oled.set(PrechargeSource::Vref).sends("BC 20");
    // The preset's table ends at 66 clocks, and its phases take 10.
    oled.set(RowPeriod(75)).refuses("the row period must hold");
    oled.set(RowPeriod(76)).sends("B2 4C");
    oled.set(Scroll {
        step: 63,
        rows: 80,
        interval: 256,
    })
    .ends_with("26 3F 50 03 2F");
}

// Level 1 lasts L1 clocks, and each later level Ln + 1 more than the one before.
#[test]
fn the_gray_table_goes_as_steps() {
    let mut oled = Bench::new(P128X64);
    oled.set(GrayTable::new(ramp(1, 2)).unwrap())
        .sends("B8 01 11 11 11 11 11 11 11");
    let usual = [1, 3, 5, 8, 11, 14, 18, 22, 27, 32, 38, 44, 51, 58, 66];
    oled.set(GrayTable::new(usual).unwrap())
        .sends("B8 01 11 22 32 43 54 65 76");
    oled.set(GrayTable::new(ramp(8, 2)).unwrap())
        .outside(8, 0..=7);
}
