//! The SH1107, against the command table of its datasheet.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use ssd13xx::sh1107::{panels::*, *};

use super::bench::{Bench, check_preset, check_sample, clock, phases};
use super::datasheet::{Datasheet, registers};

pub fn datasheet() -> Datasheet {
    let registers = registers! {
        [Controller]
        "81 DC" => Contrast(0xDC),
        "81 00" => Contrast(0),
        "D5 91" => clock(2, 9),
        "D9 10" => phases(1, 0),
        "DB 40" => Vcomh(0x40),
    };
    Datasheet {
        layout: &[0x20, 0xA0, 0xAE, 0xC0, 0xD3, 0xDC],
        sent_while_off: &[0xAD],
        ..Datasheet::like_ssd1315(registers)
    }
}

#[test]
fn presets() {
    let adafruit = "D5 51, 81 4F, D9 22, DB 35, AD 8A";
    let table = [
        (P64X128, adafruit, ["A8 3F, D3 60", "D3 20"]),
        (
            P80X128,
            "D5 91, 81 6F, D9 22, DB 3F, AD 8A",
            ["A8 4F, D3 68", "D3 18"],
        ),
        (P128X128, adafruit, ["A8 7F, D3 00"; 2]),
    ];
    for (panel, values, offsets) in table {
        check_preset(panel, values, offsets);
        check_preset(panel, "21, DC 00, B0 00 10", ["A0, C0", "A1, C8"]);
    }
}

#[test]
fn a_makers_sample() {
    let sample = "AE, 00, 10, B0, DC 00, 81 6E, 21, A0, C0, A4, A6, A8 7F, D3 00, D5 41, D9 1D, \
        DB 3C, AD 8A, AF";
    check_sample(P128X128, sample, "81 6E, D5 41, D9 1D, DB 3C, AD 8A");
}

#[test]
fn settings() {
    let mut oled = Bench::new(P128X128);
    oled.set(clock(1, 5)).sends("D5 50");
    oled.runs_at(720, 1, 54, 128);
    oled.ranges(StartLine, 0..=127, ["DC 00", "DC 7F"]);
    oled.ranges(DisplayOffset, 0..=127, ["D3 00", "D3 7F"]);
    oled.ranges(Multiplex, 1..=128, ["A8 00", "A8 7F"]);
    oled.ranges(|clocks| phases(2, clocks), 0..=15, ["D9 20", "D9 2F"]);
    oled.ranges(|clocks| phases(clocks, 2), 1..=15, ["D9 12", "D9 F2"]);
    oled.ranges(Contrast, 0..=255, ["81 00", "81 FF"]);
    oled.ranges(Vcomh, 0..=255, ["DB 00", "DB FF"]);
    oled.maps([
        (Converter::On { kilohertz: 300 }, "AE AD 81 AF"),
        (Converter::On { kilohertz: 650 }, "AE AD 8F AF"),
        (Converter::Off, "AE AD 8E AF"),
    ]);
    oled.set(Converter::On { kilohertz: 320 })
        .refuses("a multiple of 50");
    oled.write(
        Page {
            page: 15,
            column: 127,
        },
        &[9],
    )
    .ends_with("20 BF 0F 17 [09]");
}

#[test]
fn the_featherwing_is_wide_and_scrolls_by_the_start_line() {
    let mut oled = Bench::new(FEATHERWING_128X64);
    assert_eq!(oled.display.size(), Size::new(128, 64));
    oled.display.scroll_up(1, BinaryColor::On);
    oled.flush()
        .sends(&format!("B0 00 14 [{}] DC 01", ["FF"; 16].join(" ")));
}
