//! The SSD1331, against table 10 of its datasheet. Parameters go with D/C# low.

use ssd13xx::ssd1331::{panels::*, *};

use super::bench::{Bench, check_preset, check_sample, clock, hex, phases, ramp, rect};
use super::datasheet::{Datasheet, registers};

pub fn datasheet() -> Datasheet {
    let registers = registers! {
        [Controller, Controller<Color256>, Controller<Color262k>, Controller<Color65kWide>]
        "87 09" => MasterCurrent(9),
        "87 00" => MasterCurrent(0),
        "81 25 82 FD 83 22" => ColorContrast { red: 0x22, green: 0xFD, blue: 0x25 },
        "8A 01 8B 02 8C 03" => PrechargeSpeed { red: 3, green: 2, blue: 1 },
        "B0 0B" => PowerSaving::Off,
        "B1 31" => phases(1, 3),
        "B3 91" => clock(2, 9),
        "BB 3A" => PrechargeVoltage(29),
        "BE 20" => Vcomh(16),
        format!("B8 {}", hex(&ramp::<32>(6, 3))) => GrayTable::new(ramp(6, 3))?,
        "B9" => LinearGray,
    };
    Datasheet {
        undocumented: &[0x26, 0xAB],
        ..Datasheet::like_ssd1327(registers)
    }
}

#[test]
fn preset() {
    let adafruit = "AD 8E, B0 0B, BE 3E, 81 91, 82 50, 83 7D, 87 06, 8A 64, 8B 78, 8C 64, B1 31, \
        B3 F0, BB 3A, A8 3F, A1 00, A2 00, A4, 15 00 5F 75 00 3F";
    check_preset(P96X64, adafruit, ["A0 72", "A0 60"]);
    check_preset(
        P96X64.with_depth::<Color256>().unwrap(),
        "AD 8E",
        ["A0 32", "A0 20"],
    );
    check_preset(
        P96X64.with_depth::<Color262k>().unwrap(),
        "AD 8E",
        ["A0 B2", "A0 A0"],
    );
}

#[test]
fn a_makers_sample() {
    let sample = "AE, 81 FF, 82 FF, 83 FF, 87 06, 8A 64, 8B 78, 8C 64, A0 72, A1 00, A2 00, A4, A8 3F, \
        AD 8E, B0 00, B1 31, B3 F0, BB 3A, BE 3E, 2E, 26 01, 25 00 00 5F 3F, AF";
    check_sample(P96X64, sample, "81 FF, 87 06, 8B 78, B0 00, BB 3A");
}

#[test]
fn settings() {
    let mut oled = Bench::new(P96X64);
    oled.set(clock(1, 13)).sends("B3 D0");
    oled.runs_at(890, 1, 1 + 3 + 125, 64);
    oled.ranges(MasterCurrent, 0..=15, ["87 00", "87 0F"]);
    oled.ranges(PrechargeVoltage, 0..=31, ["BB 00", "BB 3E"]);
    oled.ranges(Vcomh, 0..=31, ["BE 00", "BE 3E"]);
    oled.ranges(|clocks| phases(clocks, 2), 1..=15, ["B1 21", "B1 2F"]);
    oled.ranges(|clocks| phases(2, clocks), 1..=15, ["B1 12", "B1 F2"]);
    oled.maps([(Lock::Locked, "FD 16"), (Lock::Unlocked, "FD 12")]);
    oled.ranges(Multiplex, 16..=64, ["A8 0F", "A8 3F"]);
    oled.maps([(PowerSaving::On, "B0 1A"), (PowerSaving::Off, "B0 0B")]);
    oled.maps([
        (ComPads::SequentialSwapped, "A0 5A"),
        (ComPads::Alternating, "A0 72"),
    ]);
    oled.set(ColorOrder::Bgr).sends("A0 76");
    oled.maps([(DisplayMode::AllOff, "A6"), (DisplayMode::Normal, "A4")]);
    let contrast = ColorContrast {
        red: 3,
        green: 2,
        blue: 1,
    };
    oled.set(Dim::On {
        contrast,
        precharge: 31,
    })
    .sends("AB 00 01 02 03 1F AF AC");
    oled.set(Dim::Off).sends("AF");
}

// A step of 1 goes towards the first segment, which is on the right of this glass.
#[test]
fn scrolls() {
    let (mut oled, right) = (Bench::new(P96X64), Scroll::horizontal(Direction::Right));
    for (code, frames) in (0..).zip([6, 10, 100, 200]) {
        oled.set(right.with_area(rect(0, 3, 96, 5)).with_interval(frames))
            .ends_with(&format!("27 01 03 05 00 0{code} 2F"));
    }
    oled.set(Scroll::diagonal(Direction::Left, 63).with_step(2))
        .ends_with("27 5E 00 40 3F 00 2F");
}
