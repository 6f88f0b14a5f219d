//! The SH1106, against the command table of its datasheet.

use ssd13xx::sh1106::{panels::*, *};

use super::bench::{Bench, check_preset, check_sample, clock, phases, window};
use super::datasheet::{Datasheet, registers};

pub fn datasheet() -> Datasheet {
    let registers = registers! {
        [Controller]
        "81 AD" => Contrast(0xAD),
        "81 00" => Contrast(0),
        "D5 91" => clock(2, 9),
        "D9 1F" => phases(1, 15),
        "DB 40" => Vcomh(0x40),
        "33" => Pump::Volts9_0,
    };
    Datasheet {
        pump_off: Some((0xAD, 0x8A)),
        sent_while_off: &[0xAD],
        ..Datasheet::like_ssd1315(registers)
    }
}

#[test]
fn presets() {
    let small = "D5 80, 81 80, D9 22, DB 28, 33";
    #[rustfmt::skip]
    let table = [
        (P128X64, "D5 50, 81 FF, D9 22, DB 35, 32", ["A8 3F, D3 00, B0 02 10, B7 02 10"; 2]),
        (P72X40, small, ["A8 27, D3 0C, B0 0E 11", "D3 34, B4 0E 11"]),
        (P64X32, small, ["A8 1F, D3 00, B0 00 12", "D3 00, B3 04 12"]),
    ];
    for (panel, values, places) in table {
        check_preset(panel, values, places);
        check_preset(panel, "AD 8B, DA 12, 40", ["A1, C8", "A0, C0"]);
    }
}

#[test]
fn a_makers_sample() {
    let sample = "AE, 02, 10, 40, B0, 81 80, A1, A6, A8 3F, AD 8B, 30, C8, D3 00, D5 80, D9 1F, DA 12, DB 40, AF";
    check_sample(P128X64, sample, "81 80, 30, D5 80, D9 1F, DB 40");
}

#[test]
fn settings() {
    let mut oled = Bench::new(P128X64);
    oled.runs_at(360, 1, 54, 64);
    oled.ranges(Contrast, 0..=255, ["81 00", "81 FF"]);
    oled.ranges(Vcomh, 0..=255, ["DB 00", "DB FF"]);
    oled.ranges(Multiplex, 1..=64, ["A8 00", "A8 3F"]);
    oled.ranges(StartLine, 0..=63, ["40", "7F"]);
    // The nibbles are the other way round than on the SSD1306.
    oled.ranges(|clocks| phases(clocks, 2), 1..=15, ["D9 12", "D9 F2"]);
    oled.ranges(|clocks| phases(2, clocks), 1..=15, ["D9 21", "D9 2F"]);
    oled.set(clock(16, 0)).sends("D5 0F");
    oled.maps([
        (ComPads::Sequential, "DA 02"),
        (ComPads::Alternating, "DA 12"),
    ]);
}

#[test]
fn the_pump_is_switched_only_while_the_display_is_off() {
    let mut oled = Bench::new(P128X64);
    oled.maps([
        (Pump::Volts6_4, "30"),
        (Pump::Volts7_4, "31"),
        (Pump::ExternalVcc, "AE AD 8A AF"),
        (Pump::Volts8_0, "32 AE AD 8B AF"),
    ]);
    oled.sleep().sends("AE AD 8A");
}

#[test]
fn raw_access_places_the_pointer_for_each_page() {
    let mut oled = Bench::new(P128X64);
    oled.write(window([130, 131], [6, 7]), &[1, 2, 3, 4, 5])
        .ends_with("B6 02 18 [01 02] B7 02 18 [03 04] B6 02 18 [05]");
    oled.write(
        Page {
            page: 3,
            column: 131,
        },
        &[9],
    )
    .sends("B3 03 18 [09]");
    oled.write(
        Page {
            page: 3,
            column: 131,
        },
        &[9, 9],
    )
    .outside(2, 0..=1);
}
