//! The ten sister chips: the settings that other drivers use for their panels, and the guess.

use ssd13xx_sim::diagnosis::{self, Diagnosis, Options};
use ssd13xx_sim::{Chip, Emulator, Panel};

use crate::script::*;

const SSD1306_INIT: &str = "C ae d5 80 a8 3f d3 00 40 8d 14 20 00 a1 c8 da 12 81 cf d9 f1 db 40 af";
const SH1107_INIT: &str = "C ae dc 00 81 2f 20 a0 c0 a8 7f d5 50 d9 22 db 35 af";
const SSD1351_INIT: &str = "C fd; D b1; C b3; D f1; C ca; D 7f; C a2; D 00; C b1; D 32; C af";

/// A panel, its set-up, the commands for upright and for turned, and the bytes of a first pixel.
#[rustfmt::skip]
const WAYS_UP: &[(&str, &str, [&str; 2], &str)] = &[
    ("sh1106-128x64", "C 02", ["C a1 c8", "C a0 c0"], "D 01"),
    ("sh1106-72x40", "C a8 27 0e 11", ["C a1 c8 d3 0c", "C a0 c0 d3 34"], "D 01"),
    ("sh1106-64x32", "C a8 1f 12", ["C a1 c8 00", "C a0 c0 04"], "D 01"),
    ("sh1107-64x128", "C a8 3f", ["C a0 c0 d3 60", "C a1 c8 d3 20"], "D 01"),
    ("sh1107-64x128", "C a8 7f d3 60", ["C a0 c0", "C a1 c8"], "D 01"),
    ("sh1107-80x128", "C a8 4f", ["C a0 c0 d3 68", "C a1 c8 d3 18"], "D 01"),
    ("sh1107-80x128", "C a8 7f 11 08", ["C a0 c0", "C a1 c8"], "D 01"),
    ("sh1107-128x128", "C 21", ["C a0 c0", "C a1 c8"], "D 01"),
    ("ssd1305-128x32", "C a8 1f", ["C a1 c8 04", "C a0 c0 00"], "D 01"),
    ("ssd1305-128x32", "C a8 3f", ["C a1 c8 d3 20 04", "C a0 c0 00"], "D 01"),
    ("ssd1305-128x64", "", ["C a1 c8 00", "C a0 c0 04"], "D 01"),
    ("ssd1305-128x64-col2", "C 02", ["C a1 c8", "C a0 c0"], "D 01"),
    ("ssd1305-128x64-col4", "C 20 00", ["C a1 c8 21 04 83", "C a0 c0 21 00 7f"], "D 01"),
    ("ssd1309-128x64", "", ["C a1 c8", "C a0 c0"], "D 01"),
    ("ssd1325-128x64", "C a8 3f", ["C a0 50 a2 4c", "C a0 43 a2 44"], "D 0f"),
    ("ssd1325-128x64", "C a8 3f", ["C a0 56 a2 4c", "C a0 41 a2 44"], "D f0"),
    ("ssd1327-128x128", "", ["C a0 53", "C a0 40"], "D 0f"),
    ("ssd1327-96x96", "C a8 5f 15 08 37", ["C a0 51 a2 20", "C a0 42 a2 60"], "D f0"),
    ("ssd1362-256x64", "", ["C a0 43", "C a0 50"], "D 0f"),
    ("ssd1362-256x64", "", ["C a0 c1", "C a0 d2"], "D 0f"),
    ("ssd1362-256x64", "", ["C a0 c3", "C a0 d0"], "D f0"),
    ("ssd1362-256x64", "", ["C a0 41", "C a0 52"], "D f0"),
    ("ssd1331-96x64", "", ["C a0 72", "C a0 60"], "D ff ff"),
    ("ssd1331-96x64", "", ["C a0 32", "C a0 20"], "D ff"),
    ("ssd1331-96x64", "", ["C a0 b2", "C a0 a0"], "D 3e 3f 3e"),
    ("ssd1351-128x128", "C fd; D b1; C a2; D 00", ["C a0; D b4", "C a0; D a6"], "C 5c; D 3f 3f 3f"),
    ("ssd1351-128x96", "C fd; D b1; C a2; D 00; C ca; D 5f", ["C a0; D 74", "C a0; D 66"], "C 5c; D ff ff"),
];

/// A panel with all RAM black, and the pointer at its start.
fn cleared(panel: &str) -> Emulator {
    let emulator = emulator(panel);
    let zeros = |count| " 00".repeat(count);
    let script = match emulator.panel().chip() {
        Chip::Sh1106 | Chip::Ssd1305 | Chip::Ssd1309 => pages(8, 0, &zeros(132)),
        Chip::Sh1107 => pages(16, 0, &zeros(128)),
        Chip::Ssd1351 => format!("C 5c; D{}", zeros(32_768)),
        _ => format!("D{}", zeros(12_288)),
    };
    play(&emulator, &format!("{script}; RES 0; WAIT 100; RES 1"));
    emulator
}

fn pages(count: u8, column: u8, bytes: &str) -> String {
    let (low, high) = (column & 0x0F, 0x10 | column >> 4);
    let page = |page| format!("C {:x} {low:x} {high:x}; D{bytes};", 0xB0 + page);
    (0..count).map(page).collect()
}

fn lit_bytes(count: usize) -> String {
    " 5a".repeat(count)
}

fn replay(script: &str, panel: Option<&str>) -> (Diagnosis, String) {
    let mut options = Options::default();
    options.panel = panel.map(|name| Panel::named(name).unwrap());
    let trace = script.replace(';', "\n");
    let result = diagnosis::replay(trace.as_bytes(), &options, |_, _| {}).unwrap();
    let lines = Vec::from_iter(
        result
            .report
            .remarks()
            .iter()
            .map(|remark| remark.to_string()),
    );
    (result, lines.join("\n"))
}

#[test]
fn the_usual_settings_show_each_panel_upright_and_turned() {
    for &(panel, set_up, ways_up, pixel) in WAYS_UP {
        let glass = Panel::named(panel).unwrap();
        let corners = [(0, 0, 15), (glass.width() - 1, glass.height() - 1, 15)];
        for (way_up, corner) in ways_up.into_iter().zip(corners) {
            let emulator = cleared(panel);
            play(&emulator, &format!("{set_up}; {way_up}; {pixel}; C af"));
            assert_eq!(dots(&emulator), [corner], "{panel}: {set_up}; {way_up}");
        }
    }
}

#[test]
fn the_guess_follows_where_the_driver_draws_and_names_every_tie() {
    let in_pages =
        |init, count, column, width| format!("{init};{}", pages(count, column, &lit_bytes(width)));
    let without_dc = SSD1351_INIT.replace("; D", "");
    for (script, panel, ties) in [
        (
            in_pages(SSD1306_INIT, 8, 0, 128),
            "ssd1306-128x64",
            "(ssd1315-128x64, ssd1309-128x64, ssd1305-128x64 fit too)",
        ),
        (
            in_pages(SSD1306_INIT, 8, 2, 128),
            "sh1106-128x64",
            "(ssd1305-128x64-col2 fits too)",
        ),
        (
            in_pages(&format!("{SSD1306_INIT} d3 20"), 4, 4, 128),
            "ssd1305-128x32",
            "sequence;",
        ),
        (
            in_pages(SH1107_INIT, 16, 0, 128),
            "sh1107-128x128",
            "sequence;",
        ),
        (
            in_pages(SH1107_INIT, 16, 24, 80),
            "sh1107-80x128",
            "sequence;",
        ),
        (
            in_pages(&format!("{SH1107_INIT} d3 60"), 16, 0, 64),
            "sh1107-64x128",
            "sequence;",
        ),
        (
            format!(
                "{SSD1351_INIT}; C a0; D 66; C 5c; D{}",
                lit_bytes(2 * 128 * 96)
            ),
            "ssd1351-128x96",
            "sequence;",
        ),
        (
            format!(
                "{without_dc} c1 c8 80 c8 b4 a0 b5 55 5c; D{}",
                lit_bytes(2 * 128 * 128)
            ),
            "ssd1351-128x128",
            "sequence;",
        ),
    ] {
        let (result, report) = replay(&script, None);
        assert_eq!(result.panel.name(), panel, "{report}");
        assert!(report.contains(ties), "{report}");
    }
}

#[test]
fn ssd1306_code_on_an_sh1106_is_named_first() {
    let report = |drawing: &str, panel| replay(&format!("{SSD1306_INIT};{drawing}"), Some(panel)).1;
    for (drawing, sign) in [
        (
            format!("C 21 00 7f 22 00 07; D{}", lit_bytes(1024)),
            "no address window",
        ),
        (
            format!("C 21 08 0f 22 01 01; D{}", lit_bytes(8)),
            "no address window",
        ),
        (
            format!("C b0 00 10; D{}", lit_bytes(1024)),
            "no address window",
        ),
        (pages(8, 0, &lit_bytes(128)), "starts at column 2"),
    ] {
        let wrong = report(&drawing, "sh1106-128x64");
        assert!(
            wrong.starts_with("this looks like SSD1306 code on an SH1106"),
            "{wrong}"
        );
        assert!(wrong.contains(sign), "{wrong}");
        assert!(!report(&drawing, "ssd1306-128x64").contains("SSD1306 code"));
    }
    for drawing in [pages(8, 2, &lit_bytes(128)), pages(8, 0, &lit_bytes(132))] {
        assert!(!report(&drawing, "sh1106-128x64").contains("SSD1306 code"));
    }
}
