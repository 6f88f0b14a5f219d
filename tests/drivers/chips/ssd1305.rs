//! The SSD1305, against table 9-1 of its datasheet.

use ssd13xx::ssd1305::{panels::*, *};

use super::bench::{Bench, check_preset, check_sample, clock, phases, rect};
use super::datasheet::{Datasheet, registers};

pub fn datasheet() -> Datasheet {
    let registers = registers! {
        [Controller]
        "81 AC" => Contrast(0xAC),
        "81 00" => Contrast(0),
        "82 11" => BankBrightness(0x11),
        "91 1F 20 21 3F" => PulseWidths { plain: 32, colors: [33, 34, 64] },
        "D5 91" => clock(2, 9),
        "D9 F1" => phases(1, 15),
        "DB 3C" => Vcomh(15),
    };
    Datasheet {
        undocumented: &[0x92, 0x93, 0xAB],
        ..Datasheet::like_ssd1315(registers)
    }
}

#[test]
fn presets() {
    let adafruit = "D5 80, 81 FF, D9 D2, DB 34, D8 05, 91 3F 3F 3F 3F";
    let u8g2 = "D5 F0, 81 32, 82 80, D9 F1";
    #[rustfmt::skip]
    let table = [
        (P128X32, adafruit, ["A8 1F, 21 04 83 22 00 03", "21 00 7F 22 00 03"]),
        (P128X64, adafruit, ["A8 3F, 21 00 7F 22 00 07", "21 04 83 22 00 07"]),
        (P128X64_COL2, u8g2, ["21 02 81 22 00 07"; 2]),
        (P128X64_COL4, u8g2, ["21 04 83 22 00 07", "21 00 7F 22 00 07"]),
    ];
    for (panel, values, windows) in table {
        check_preset(panel, values, windows);
        check_preset(panel, "AD 8E, DA 12, D3 00, 20 00", ["A1, C8", "A0, C0"]);
    }
}

#[test]
fn a_makers_sample() {
    let sample = "AE, 04, 10, 40, 2E, 81 32, 82 10, A1, A6, A8 3F, AD 8E, C8, D3 40, D5 F0, D8 05, \
        D9 F1, DA 12, DB 08, 91 3F 3F 3F 3F, AB 00 10 10, AF";
    check_sample(
        P128X64,
        sample,
        "81 32, 82 10, D5 F0, D8 05, D9 F1, DB 08, 91 3F 3F 3F 3F",
    );
}

#[test]
fn settings() {
    let mut oled = Bench::new(P128X64_COL2);
    oled.ranges(Contrast, 0..=255, ["81 00", "81 FF"]);
    oled.ranges(Vcomh, 0..=15, ["DB 00", "DB 3C"]);
    oled.ranges(|clocks| phases(clocks, 2), 1..=15, ["D9 21", "D9 2F"]);
    oled.ranges(|clocks| phases(2, clocks), 1..=15, ["D9 12", "D9 F2"]);
    oled.maps([
        (ComPads::SequentialSwapped, "DA 22"),
        (ComPads::Alternating, "DA 12"),
    ]);
    oled.maps([
        (AddressingMode::Pages, "20 02"),
        (AddressingMode::Windows, "20 00"),
    ]);
    oled.ranges(Multiplex, 16..=64, ["A8 0F", "A8 3F"]);
    oled.set(phases(2, 2)).sends("D9 22");
    oled.set(clock(1, 7)).sends("D5 70");
    oled.runs_at(360, 1, 54, 64);
    oled.set(LowPower::On).sends("D8 05");
    oled.maps([(AreaColor::On, "D8 35"), (AreaColor::Off, "D8 05")]);
    let widths = |plain| PulseWidths {
        plain,
        colors: [64, 40, 32],
    };
    oled.ranges(widths, 32..=64, ["91 1F 3F 27 1F", "91 3F 3F 27 1F"]);
    let dim = Dim::On {
        contrast: 9,
        bank_brightness: 7,
    };
    oled.maps([(dim, "AB 00 09 07 AC"), (Dim::Off, "AF")]);

    let mut banks = [[BankColor::A; 16]; 2];
    (banks[0][0], banks[0][5], banks[1][15]) = (BankColor::B, BankColor::C, BankColor::D);
    oled.set(BankColors(banks))
        .sends("92 01 08 00 00 93 00 00 00 C0");
}

#[test]
fn scrolls() {
    let (mut oled, left) = (Bench::new(P128X64), Scroll::horizontal(Direction::Left));
    for (code, frames) in (0..).zip([6, 32, 64, 128, 3, 4, 2]) {
        oled.set(
            left.with_area(rect(0, 8, 128, 16))
                .with_step(4)
                .with_interval(frames),
        )
        .ends_with(&format!("26 04 01 0{code} 02 2F"));
    }
    oled.set(left.with_step(5)).outside(5, 1..=4);
    oled.set(Scroll::vertical(2))
        .ends_with("A3 00 40 29 00 00 00 07 02 2F");
}
