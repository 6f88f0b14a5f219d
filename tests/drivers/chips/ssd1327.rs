//! The SSD1327, against table 8-1 of its datasheet.

use embedded_hal_mock::eh1::delay::NoopDelay;
use ssd13xx::ssd1327::{panels::*, *};

use super::bench::{Bench, check_preset, check_sample, clock, hex, phases, ramp, rect};
use super::datasheet::{Datasheet, registers};

pub fn datasheet() -> Datasheet {
    let registers = registers! {
        [Controller]
        "81 FD" => Contrast(0xFD),
        "81 00" => Contrast(0),
        "B1 31" => phases(1, 3),
        "B3 91" => clock(2, 9),
        "B5 03" => GpioMode::High,
        "BC 08" => PrechargeVoltage(8),
        "BE 07" => Vcomh(7),
        format!("B8 {}", hex(&ramp::<15>(3, 4))) => GrayTable::new(ramp(3, 4))?,
        "B9" => LinearGray,
    };
    Datasheet {
        ..Datasheet::like_ssd1327(registers)
    }
}

#[test]
fn presets() {
    let waveshare = "A8 7F, 81 80, B1 F1, B3 00, B6 0F, BC 08, BE 07, 15 00 3F 75 00 7F";
    check_preset(P128X128, waveshare, ["A0 53, A2 00", "A0 40, A2 00"]);
    let seeed = "A8 5F, 81 53, B1 51, B3 01, B6 01, BC 08, BE 07, 15 08 37 75 00 5F";
    check_preset(P96X96, seeed, ["A0 53, A2 20", "A0 40, A2 60"]);
    check_preset(P96X96, "FD 12, AB 01, D5 62, A1 00, A4, B9", ["AF"; 2]);
}

#[test]
fn a_makers_sample() {
    let sample = "AE, 15 00 7F, 75 00 7F, 81 80, A0 51, A1 00, A2 00, A4, A8 7F, B1 F1, B3 00, \
        AB 01, B6 0F, BE 0F, BC 08, D5 62, FD 12, 2E, AF";
    check_sample(P128X128, sample, "81 80, B1 F1, B6 0F, BE 0F, BC 08, D5 62");
}

#[test]
fn settings() {
    let mut oled = Bench::new(P128X128);
    oled.runs_at(595, 1, 1 + 15 + 2 + 28, 128);
    oled.ranges(Contrast, 0..=255, ["81 00", "81 FF"]);
    oled.ranges(PrechargeVoltage, 0..=8, ["BC 00", "BC 08"]);
    oled.ranges(Vcomh, 0..=7, ["BE 00", "BE 07"]);
    oled.ranges(SecondPrecharge, 0..=15, ["D5 60", "D5 62 B6 0F"]);
    oled.ranges(Multiplex, 16..=128, ["A8 0F", "A8 7F"]);
    oled.ranges(|clocks| phases(clocks, 2), 1..=15, ["B1 21", "B1 2F"]);
    oled.ranges(|clocks| phases(2, clocks), 1..=15, ["B1 12", "B1 F2"]);
    oled.maps([
        (ComPads::Sequential, "A0 13"),
        (ComPads::Alternating, "A0 53"),
    ]);
    oled.maps([(Vsl::External, "D5 63"), (Vsl::Internal, "D5 62")]);
    oled.maps([(Vdd::External, "AB 00"), (Vdd::Internal, "AB 01")]);
    oled.maps([
        (DisplayMode::AllOn, "A5"),
        (DisplayMode::AllOff, "A6"),
        (DisplayMode::Normal, "A4"),
    ]);
    oled.maps([(Lock::Locked, "FD 16"), (Lock::Unlocked, "FD 12")]);
    oled.set(phases(15, 15)).refuses("must exceed both phases");
    oled.call(|display| display.deep_sleep(&mut NoopDelay))
        .ends_with("AE AB 00");
    oled.wake().sends("AB 01 AF");
}

#[test]
fn scrolls() {
    let (mut oled, left) = (Bench::new(P128X128), Scroll::horizontal(Direction::Left));
    for (code, frames) in [(0, 6), (1, 32), (2, 64), (4, 3), (5, 4), (6, 5), (7, 2)] {
        oled.set(left.with_area(rect(16, 3, 96, 5)).with_interval(frames))
            .ends_with(&format!("26 00 03 0{code} 07 08 37 00 2F"));
    }
    oled.set(left.with_longest_interval())
        .ends_with("26 00 00 03 7F 00 3F 00 2F");
    oled.set(Scroll::vertical(1))
        .refuses("only scroll sideways");
}
