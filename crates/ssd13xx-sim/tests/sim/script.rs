//! Drives an emulator from trace lines joined by `;`.

use ssd13xx_sim::trace::{Event, Reader};
use ssd13xx_sim::{Chip, Emulator, Panel, Picture, Rule, Severity};

pub const MONO: &str = "ssd1315-128x64";
pub const OLD_MONO: &str = "ssd1306-128x64";
pub const GRAY: &str = "ssd1320-160x160";
pub const WIDE: &str = "ssd1322-480x128";
pub const COLOUR: &str = "ssd1357-128x128";
pub const MODULE: &str = "ssd1320-320x132";

pub fn emulator(panel: &str) -> Emulator {
    Emulator::new(Panel::named(panel).unwrap())
}

pub fn play(emulator: &Emulator, script: &str) {
    for line in Reader::new(script.replace(';', "\n").as_bytes()).unwrap() {
        emulator.apply(&line.unwrap().1);
    }
}

/// A panel that is on, with all RAM dark. The four full-size panels are upright.
pub fn lit(panel: &str) -> Emulator {
    let emulator = emulator(panel);
    let (set_up, bytes) = match emulator.panel().chip() {
        Chip::Ssd1306 | Chip::Ssd1315 => ("C 20 00 a1 c8", 1024),
        Chip::Ssd1320 => ("C c8", 12_800),
        Chip::Ssd1322 => ("C a0; D 14 01; C 5c", 30_720),
        _ => ("C 5c", 32_768),
    };
    for chip in (1..=emulator.panel().chip_count()).rev() {
        emulator.apply(&Event::Chip(chip));
        play(&emulator, set_up);
        emulator.apply(&Event::Data(vec![0; bytes]));
        play(&emulator, "C af");
    }
    emulator
}

/// The pixels that are not black, row by row.
pub fn lit_pixels(picture: &Picture) -> Vec<(u32, u32, [u8; 3])> {
    let places = (0..picture.height()).flat_map(|y| (0..picture.width()).map(move |x| (x, y)));
    let pixels = places.map(|(x, y)| (x, y, picture.pixel(x, y).unwrap()));
    pixels.filter(|pixel| pixel.2 != [0; 3]).collect()
}

/// The place and the level, from 1 to 15, of each gray or white pixel.
pub fn dots(emulator: &Emulator) -> Vec<(u32, u32, u8)> {
    lit_pixels(&emulator.picture())
        .into_iter()
        .map(|(x, y, [red, ..])| (x, y, red / 17))
        .collect()
}

/// Plays `script` on a [`lit`] panel, and checks its dots and that no rule was broken.
#[track_caller]
pub fn assert_shows(panel: &str, script: &str, expected: &[(u32, u32, u8)]) {
    let emulator = lit(panel);
    play(&emulator, script);
    assert_eq!(dots(&emulator), expected, "{script}");
    emulator.assert_no_warnings();
}

pub fn verdicts(emulator: &Emulator) -> Vec<(Severity, Rule)> {
    emulator
        .take_findings()
        .iter()
        .map(|finding| (finding.severity(), finding.rule()))
        .collect()
}
