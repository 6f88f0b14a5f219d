//! The SSD1309, against chapter 9 of its datasheet.

use embedded_hal_mock::eh1::delay::NoopDelay;
use ssd13xx::ssd1309::{panels::*, *};

use super::bench::{Bench, check_preset, check_sample, clock, phases, rect};
use super::datasheet::{Datasheet, registers};

pub fn datasheet() -> Datasheet {
    Datasheet::like_ssd1315(registers! {
        [Controller]
        "81 FD" => Contrast(0xFD),
        "81 00" => Contrast(0),
        "D5 91" => clock(2, 9),
        "D9 F1" => phases(1, 15),
        "DB 3C" => Vcomh(15),
        "DC 03" => GpioMode::High,
        "20 02" => AddressingMode::Pages,
        "20 00" => AddressingMode::Windows,
    })
}

#[test]
fn preset() {
    let values = "FD 12, D5 A0, 81 6F, D9 D3, DB 20, A8 3F, DA 12, D3 00, 20 00, DC 02";
    check_preset(P128X64, values, ["A1, C8", "A0, C0"]);
}

#[test]
fn a_makers_sample() {
    let sample = "FD 12, AE, 00, 10, 20 02, D5 A0, A8 3F, D3 00, 40, A1, C8, DA 12, 81 DF, D9 82, \
        DB 34, 2E, A4, A6, AF";
    check_sample(P128X64, sample, "D5 A0, 81 DF, D9 82, DB 34, 20 00");
}

#[test]
fn settings() {
    let mut oled = Bench::new(P128X64);
    oled.ranges(Contrast, 0..=255, ["81 00", "81 FF"]);
    oled.ranges(Vcomh, 0..=15, ["DB 00", "DB 3C"]);
    oled.ranges(Multiplex, 16..=64, ["A8 0F", "A8 3F"]);
    oled.ranges(|clocks| phases(clocks, 2), 1..=15, ["D9 21", "D9 2F"]);
    oled.set(clock(1, 7)).sends("D5 70");
    oled.runs_at(450, 1, 15 + 2 + 65, 64);
    oled.maps([
        (GpioMode::Disabled, "DC 00"),
        (GpioMode::Input, "DC 01"),
        (GpioMode::Low, "DC 02"),
    ]);
    oled.maps([
        (ComPads::Sequential, "DA 02"),
        (ComPads::Alternating, "DA 12"),
    ]);
    oled.maps([(Lock::Locked, "FD 16"), (Lock::Unlocked, "FD 12")]);
    oled.sleep().sends("AE");
}

// Each takes seven parameters, one more than on the SSD1306.
#[test]
fn scrolls() {
    let (mut oled, left) = (Bench::new(P128X64), Scroll::horizontal(Direction::Left));
    let strip = rect(16, 8, 96, 16);
    oled.call(|display| display.scroll_content(&strip, Direction::Left, &mut NoopDelay))
        .sends("2C 00 01 01 02 00 10 6F");
    for (code, frames) in [(0, 5), (1, 64), (2, 128), (4, 2), (5, 3), (6, 4), (7, 1)] {
        oled.set(left.with_area(strip).with_interval(frames))
            .ends_with(&format!("26 00 01 0{code} 02 00 10 6F 2F"));
    }
    oled.set(Scroll::vertical(2).with_longest_interval())
        .ends_with("A3 00 40 29 00 00 03 07 02 00 7F 2F");
}
