//! The SSD1362, against the command table of its datasheet.

use ssd13xx::ssd1362::{panels::*, *};

use super::bench::{Bench, check_preset, check_sample, clock, hex, phases, ramp};
use super::datasheet::{Datasheet, registers};

pub fn datasheet() -> Datasheet {
    let registers = registers! {
        [Controller]
        "81 FD" => Contrast(0xFD),
        "81 01" => Contrast(0),
        "23 21" => Fade::Out { frames: 16 },
        "23 00" => Fade::Off,
        "B1 31" => phases(2, 6),
        "B3 91" => clock(2, 9),
        "B6 0F" => SecondPrecharge(15),
        "BC 1F" => PrechargeVoltage(31),
        "BD 01" => VpCapacitor::Present,
        "BE 07" => Vcomh(7),
        format!("B8 {}", hex(&ramp::<15>(3, 17))) => GrayTable::new(ramp(3, 17))?,
        "B9" => LinearGray,
    };
    Datasheet {
        effects: &[0x23],
        reversed_scan: None,
        scans_all_rows: true,
        ..Datasheet::like_ssd1327(registers)
    }
}

#[test]
fn presets() {
    let turns = ["A0 43", "A0 50"];
    check_preset(
        P256X64,
        "AD 8E, BD 01, 81 9F, B1 22, B3 A0, B6 04, BC 1F, BE 07",
        turns,
    );
    check_preset(
        P256X64_INTERNAL_IREF,
        "AD 9E, BD 00, 81 87, B1 11, B3 F0, BC 04, BE 05",
        turns,
    );
    check_preset(
        P256X64,
        "FD 12, AB 01, 23 00, B9, A8 3F, A1 00, A2 00, 15 00 7F 75 00 3F",
        turns,
    );
}

#[test]
fn a_makers_sample() {
    let truly = "FD 12, AE, 15 00 7F, 75 00 3F, 81 DF, A0 C1, A1 00, A2 00, A4, A8 3F, AB 01, \
        AD 8E, B1 22, B3 A0, B6 04, B9, BC 10, BD 01, BE 07, AF";
    check_sample(P256X64, truly, "81 DF, B1 22, B3 A0, BC 10, BD 01, BE 07");
}

#[test]
fn settings() {
    let mut oled = Bench::new(P256X64);
    oled.runs_at(1400, 1, 4 + 4 + 15 + 180, 64);
    oled.maps([(Contrast(0), "81 01"), (Contrast(255), "81 FF")]);
    oled.ranges(PrechargeVoltage, 0..=31, ["BC 00", "BC 1F"]);
    oled.ranges(SecondPrecharge, 1..=15, ["B6 01", "B6 0F"]);
    oled.ranges(Vcomh, 0..=7, ["BE 00", "BE 07"]);
    oled.ranges(Multiplex, 4..=64, ["A8 03", "A8 3F"]);
    oled.maps([(phases(30, 2), "B1 1F"), (phases(2, 30), "B1 F1")]);
    oled.set(clock(256, 15)).sends("B3 F8");
    oled.maps([(Iref::Internal, "AD 9E"), (Iref::External, "AD 8E")]);
    oled.maps([
        (DisplayMode::AllOn, "A5"),
        (DisplayMode::AllOff, "A6"),
        (DisplayMode::Normal, "A4"),
    ]);
    oled.maps([(Lock::Locked, "FD 16"), (Lock::Unlocked, "FD 12")]);
    oled.maps([(Vdd::External, "AB 00"), (Vdd::Internal, "AB 01")]);
    oled.set(Fade::Blink { frames: 8 }).sends("23 30");
    oled.set(FadeIn { frames: 128 }).sends("23 1F");
    oled.set(Gpio::Pin1(GpioMode::High)).sends("B5 0E");
    oled.maps([
        (SegPads::SequentialSwapped, "A0 83"),
        (SegPads::Alternating, "A0 43"),
    ]);
    oled.set(GrayTable::new(ramp(14, 9)).unwrap())
        .outside(140, 141..=255);
    oled.set(ScrollArea { top: 16, rows: 48 }).sends("A3 10 30");
    oled.set(StartLine(48))
        .refuses("less than the rows that scroll");
    oled.set(ScrollArea { top: 16, rows: 49 })
        .outside(49, 1..=48);
}

/// No document says which commons a reversed scan of fewer rows drives.
#[test]
fn a_reversed_scan_takes_all_rows() {
    let mut oled = Bench::new(P256X64);
    oled.set(Multiplex(32)).sends("A8 1F");
    oled.set(Rotation::Deg180).refuses("must scan all rows");
    oled.set(Multiplex(64)).sends("A8 3F");
    oled.display.set(Rotation::Deg180).unwrap();
    oled.set(Multiplex(32)).refuses("must scan all rows");
}
