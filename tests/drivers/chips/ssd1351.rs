//! The SSD1351, against table 9-1 of revision 1.5 of its datasheet.

use embedded_hal_mock::eh1::delay::NoopDelay;
use ssd13xx::ssd1351::{panels::*, *};

use super::bench::{Bench, check_preset, check_sample, clock, hex, phases, ramp, rect};
use super::datasheet::{Datasheet, registers};

pub fn datasheet() -> Datasheet {
    let registers = registers! {
        [
            Controller, Controller<Color262k>, Controller<Color65kWide>, Controller<Color262kWide>,
            Controller<Color262kWidePairs>
        ]
        "C1 [FD 12 16]" => ColorContrast { red: 0xFD, green: 0x12, blue: 0x16 },
        "C1 [01 02 03]" => ColorContrast { red: 1, green: 2, blue: 3 },
        "B1 [E2]" => phases(5, 14),
        "B2 [A4 00 00]" => Enhancement::Enhanced,
        "B3 [91]" => clock(2, 9),
        "B6 [03]" => SecondPrecharge(3),
        "BB [1F]" => PrechargeVoltage(31),
        "BE [07]" => Vcomh(7),
        "C7 [09]" => MasterCurrent(9),
        format!("B8 [{}]", hex(&ramp::<63>(6, 2))) => GrayTable::new(ramp(6, 2))?,
        "B9" => LinearGray,
    };
    Datasheet {
        has_common_offset: false,
        ..Datasheet::like_ssd1322(registers)
    }
}

#[test]
fn presets() {
    let adafruit = "FD [12], FD [B1], AB [01], B5 [00], B1 [32], B4 [A0 B5 55], B6 [01], BE [05], \
        B3 [F1], C1 [C8 80 C8], C7 [0F], A1 [00], A2 [00]";
    check_preset(P128X128, adafruit, ["CA [7F], A0 [74]", "A0 [66]"]);
    check_preset(
        P128X96,
        adafruit,
        ["CA [5F], A0 [74], 75 [00 5F]", "A0 [66], 75 [00 5F]"],
    );
}

// The depth is in bits 7 and 6 of A0, and the width of the bus in those of AB.
#[test]
fn depths() {
    check_preset(
        P128X128.with_depth::<Color262k>().unwrap(),
        "AB [01]",
        ["A0 [B4]", "A0 [A6]"],
    );
    check_preset(
        P128X128.with_depth::<Color65kWide>().unwrap(),
        "AB [41]",
        ["A0 [74]", "A0 [66]"],
    );
    let pairs = P128X128.with_depth::<Color262kWidePairs>().unwrap();
    check_preset(pairs, "AB [41]", ["A0 [F4]", "A0 [E6]"]);
}

#[test]
fn a_makers_sample() {
    let sample = "FD 12, FD B1, AE, A4, 15 00 7F, 75 00 7F, B3 F1, CA 7F, A0 74, A1 00, A2 00, AB 01, \
        B4 A0 B5 55, C1 C8 80 C0, C7 0F, B1 32, B2 A4 00 00, BB 17, B6 01, BE 05, A6, 5C, AF";
    check_sample(
        P128X128,
        sample,
        "FD [B1], C1 [C8 80 C0], B2 [A4 00 00], A6",
    );
}

#[test]
fn settings() {
    let mut oled = Bench::new(P128X128);
    oled.set(clock(2, 13)).sends("B3 [D1]");
    oled.runs_at(2800, 2, 5 + 3 + 134, 128);
    oled.ranges(MasterCurrent, 0..=15, ["C7 [00]", "C7 [0F]"]);
    oled.ranges(PrechargeVoltage, 0..=31, ["BB [00]", "BB [1F]"]);
    oled.ranges(SecondPrecharge, 1..=15, ["B6 [01]", "B6 [0F]"]);
    oled.ranges(Vcomh, 0..=7, ["BE [00]", "BE [07]"]);
    oled.ranges(|clocks| phases(31, clocks), 3..=15, ["B1 [3F]", "B1 [FF]"]);
    oled.set(phases(5, 3)).sends("B1 [32]");
    oled.set(clock(1024, 15)).sends("B3 [FA]");
    oled.ranges(Multiplex, 16..=128, ["CA [0F]", "CA [7F]"]);
    oled.maps([
        (ComPads::Sequential, "A0 [54]"),
        (ComPads::Alternating, "A0 [74]"),
    ]);
    oled.maps([(Vdd::External, "AB [00]"), (Vdd::Internal, "AB [01]")]);
    oled.maps([
        (DisplayMode::AllOff, "A4"),
        (DisplayMode::AllOn, "A5"),
        (DisplayMode::Normal, "A6"),
    ]);
    oled.set(Contrast(100)).sends("C1 [64 40 64]");
    oled.set(ColorOrder::Bgr).sends("A0 [70]");
    oled.set(Gpio::Pin1(GpioMode::High)).sends("B5 [0C]");
    oled.maps([(Lock::Locked, "FD [16]"), (Lock::Unlocked, "FD [12]")]);
    assert!(GrayTable::new(ramp(0, 1)).is_err());
    oled.call(|display| display.deep_sleep(&mut NoopDelay))
        .ends_with("AE AB [00]");
    oled.wake().sends("AB [01] AF");
}

#[test]
fn scroll() {
    let strip = Scroll::horizontal(Direction::Left).with_area(rect(0, 3, 128, 5));
    Bench::new(P128X128)
        .set(strip.with_speed(ScrollSpeed::Slowest))
        .ends_with("96 [FF 03 05 00 03] 9F");
}
