//! The SSD1306, against table 9-1 of the datasheets of 2008 and of the SSD1306B.

use embedded_hal_mock::eh1::delay::NoopDelay;
use ssd13xx::ssd1306::{panels::*, *};

use super::bench::{Bench, check_preset, check_sample, clock, phases, rect, window};
use super::datasheet::{Datasheet, registers};

/// Only what the chip of 2008 has.
pub fn datasheet() -> Datasheet {
    let registers = registers! {
        [Controller]
        "81 E3" => Contrast(0xE3),
        "81 00" => Contrast(0),
        "D5 91" => clock(2, 9),
        "D9 F1" => phases(1, 15),
        "DB 30" => Vcomh(3),
        "20 02" => AddressingMode::Pages,
        "20 00" => AddressingMode::Windows,
    };
    Datasheet {
        pump_off: Some((0x8D, 0x10)),
        ..Datasheet::like_ssd1315(registers)
    }
}

#[test]
fn presets() {
    #[rustfmt::skip]
    let table = [
        (P128X64, "A8 3F, DA 12, 81 CF, D9 F1, DB 40", ["21 00 7F 22 00 07"; 2]),
        (P128X32, "A8 1F, DA 02, 81 8F, D9 F1, DB 40", ["21 00 7F 22 00 03"; 2]),
        (P96X16, "A8 0F, DA 02, 81 AF, D9 F1, DB 20", ["21 00 5F 22 00 01", "21 20 7F 22 00 01"]),
        (P72X40, "A8 27, DA 12, 81 AF, D9 22, DB 20, AD 30", ["21 1C 63 22 00 04"; 2]),
        (P64X48, "A8 2F, DA 12, 81 CF, D9 22, DB 00", ["21 20 5F 22 00 05"; 2]),
        (P64X32, "A8 1F, DA 12, 81 CF, D9 22, DB 00", ["21 20 5F 22 00 03"; 2]),
    ];
    for (panel, values, windows) in table {
        check_preset(panel, values, windows);
        check_preset(
            panel,
            "D5 80, 8D 14, 20 00, D3 00, 40",
            ["A1, C8", "A0, C0"],
        );
    }
}

#[test]
fn a_makers_sample() {
    let sample = "AE, 00, 10, 40, B0, 81 66, A1, A6, A8 3F, C8, D3 00, D5 F0, D9 1F, DA 12, \
        DB 30, 8D 14, 20 02, 21 00 7F, 22 00 07, 2E, A4, AF";
    check_sample(P128X64, sample, "81 66, D5 F0, D9 1F, DB 30, 20 00");
}

#[test]
fn settings_of_both_revisions() {
    let mut oled = Bench::new(P128X64);
    oled.ranges(Contrast, 0..=255, ["81 00", "81 FF"]);
    oled.ranges(Vcomh, 0..=3, ["DB 00", "DB 30"]);
    oled.ranges(StartLine, 0..=63, ["40", "7F"]);
    oled.ranges(DisplayOffset, 0..=63, ["D3 00", "D3 3F"]);
    oled.ranges(Multiplex, 16..=64, ["A8 0F", "A8 3F"]);
    oled.ranges(|clocks| phases(clocks, 2), 1..=15, ["D9 21", "D9 2F"]);
    oled.ranges(|clocks| phases(2, clocks), 1..=15, ["D9 12", "D9 F2"]);
    oled.maps([(clock(16, 15), "D5 FF"), (clock(1, 8), "D5 80")]);
    oled.runs_at(370, 1, 2 + 15 + 50, 64);
    oled.maps([(Pump::ExternalVcc, "8D 10"), (Pump::Volts7_5, "8D 14")]);
    oled.maps([
        (ComPads::Sequential, "DA 02"),
        (ComPads::AlternatingSwapped, "DA 32"),
    ]);
    oled.maps([
        (DisplayMode::Inverted, "A4 A7"),
        (DisplayMode::AllOn, "A5 A6"),
    ]);
    oled.sleep().sends("AE 8D 10");
}

#[test]
fn settings_of_the_later_revision() {
    let mut oled = Bench::new(P128X64);
    oled.maps([
        (Pump::Volts6_0, "8D 15"),
        (Pump::Volts8_5, "8D 94"),
        (Pump::Volts9_0, "8D 95"),
    ]);
    oled.maps([
        (Iref::Internal, "AD 10"),
        (Iref::InternalHigh, "AD 30"),
        (Iref::External, "AD 00"),
    ]);
    oled.maps([
        (Fade::Out { frames: 8 }, "23 20"),
        (Fade::Blink { frames: 128 }, "23 3F"),
    ]);
    oled.maps([(Zoom::On, "D6 01"), (Zoom::Off, "D6 00")]);
    let strip = rect(16, 8, 96, 16);
    oled.call(|display| display.scroll_content(&strip, Direction::Right, &mut NoopDelay))
        .sends("2D 00 01 01 02 10 6F");
}

// The columns are mirrored, so the left is towards the last segment.
#[test]
fn a_plain_scroll_means_the_same_to_both_revisions() {
    let (mut oled, left) = (Bench::new(P128X64), Scroll::horizontal(Direction::Left));
    for (frames, code) in [(2, 7), (3, 4), (4, 5)] {
        oled.set(left.with_interval(frames))
            .ends_with(&format!("26 00 00 0{code} 07 00 FF 2F"));
    }
    oled.set(left.with_interval(5)).refuses("2, 3 or 4 frames");
    oled.set(left.with_area(rect(32, 0, 64, 64)))
        .refuses("whole rows");
    oled.set(Scroll::vertical(1))
        .refuses("without scrolling sideways");
    oled.set(Scroll::diagonal(Direction::Right, 3))
        .ends_with("A3 00 40 2A 00 00 05 07 03 E3 E3 2F");
}

#[test]
fn a_scroll_on_a_known_revision() {
    let (mut oled, left) = (Bench::new(P128X64), Scroll::horizontal(Direction::Left));
    let original = ScrollOn(Revision::Original, left.with_interval(25));
    oled.set(original).ends_with("26 00 00 06 07 00 FF 2F");
    let later = ScrollOn(
        Revision::B,
        left.with_interval(32).with_area(rect(32, 8, 64, 8)),
    );
    oled.set(later).ends_with("26 00 01 01 01 20 5F 2F");
}

#[test]
fn page_addressing_uses_no_window() {
    let mut oled = Bench::new(P64X32);
    oled.set(AddressingMode::Pages).sends("20 02");
    oled.write(window([30, 31], [2, 3]), &[1, 2, 3, 4])
        .ends_with("B2 0E 11 [01 02] B3 0E 11 [03 04]");
    let column = window([0, 0], [0, 1]).with_increment(Increment::Vertical);
    oled.write(column, &[1, 2]).refuses("no vertical increment");
}

// The bytes are those of `set_brightness` in the ssd1306 crate, 0.10.
#[test]
fn the_manual_has_each_brightness_of_the_ssd1306_crate() {
    let page = include_str!("../../../crates/ssd13xx/docs/from-ssd1306.md");
    for (preset, phase_bytes, contrast_bytes) in [
        ("DIMMEST", "D9 11", "81 00"),
        ("DIM", "D9 21", "81 2F"),
        ("NORMAL", "D9 21", "81 5F"),
        ("BRIGHT", "D9 21", "81 9F"),
        ("BRIGHTEST", "D9 21", "81 FF"),
    ] {
        let (_, row) = page.split_once(&format!("\n| `{preset}`")).unwrap();
        let cell = |index| row.split('|').nth(index).unwrap().trim();
        let contrast = u8::from_str_radix(cell(1).trim_start_matches("0x"), 16).unwrap();
        let mut oled = Bench::new(P128X64);
        oled.set(phases(1, cell(2).parse().unwrap()))
            .sends(phase_bytes);
        oled.set(Contrast(contrast)).sends(contrast_bytes);
    }
}
