//! Each datasheet rule, broken and kept.

use crate::script::*;
use ssd13xx_sim::Severity::{Note, Warning};
use ssd13xx_sim::{Emulator, Rule, Severity};

#[track_caller]
fn assert_finds(verdict: (Severity, Rule), start: fn(&str) -> Emulator, cases: &[(&str, &str)]) {
    for (panel, script) in cases {
        let emulator = start(panel);
        play(&emulator, script);
        emulator.finish();
        assert_eq!(verdicts(&emulator), [verdict], "{panel}: {script}");
    }
}

fn just_powered(panel: &str) -> Emulator {
    let emulator = emulator(panel);
    emulator.cold_start();
    emulator
}

fn rising(first: u8, count: u8) -> String {
    (0..count)
        .map(|index| format!("{:02x} ", first + index))
        .collect()
}

#[test]
fn unknown_opcodes() {
    assert_finds(
        (Warning, Rule::UnknownOpcode),
        emulator,
        &[
            (MONO, "C fd"),
            (GRAY, "C 15"),
            (WIDE, "C 81; D 7f"),
            (COLOUR, "C ab; D 01"),
        ],
    );
}

#[test]
fn parameters_out_of_range() {
    assert_finds(
        (Warning, Rule::ParameterRange),
        emulator,
        &[
            (MONO, "C 81 00"),
            (MONO, "C d9 20"),
            (MONO, "C 23 10"),
            (MONO, "C 20 00 21 05 04"),
            (MONO, "C 26 00 03 00 02 00 7f"),
            (MONO, "C 2c 00 00 01 07 05 05"),
            (GRAY, "C 21 00 50"),
            (GRAY, "C db 40"),
            (GRAY, "C bd 04"),
            (WIDE, "C b1; D f0"),
            (WIDE, "C a8; D 05 04"),
            (COLOUR, "C ca; D 02"),
            (COLOUR, "C 96; D 80 00 40 00 01"),
            (COLOUR, "C 96; D 01 40 41 00 01"),
        ],
    );
}

#[test]
fn panel_makers_values_are_notes() {
    let table = format!("C b8; D {}", rising(118, 63));
    assert_finds(
        (Note, Rule::MakerValue),
        emulator,
        &[
            (MONO, "C db 40"),
            (GRAY, "C 8d 01"),
            (GRAY, "C ac 00"),
            (GRAY, "C bd 03"),
            (GRAY, "C f0 21"),
            (COLOUR, &table),
        ],
    );
}

#[test]
fn commands_and_pixels_cut_short() {
    assert_finds(
        (Warning, Rule::CutShort),
        emulator,
        &[
            (MONO, "C 81"),
            (GRAY, "C 21 00; D 00; C 4f"),
            (WIDE, "C 15; D 00; C a6"),
            (WIDE, "C 5c; D 00; C a6"),
            (COLOUR, "C a0; D 60"),
            (COLOUR, "C 5c; D 00 00 00"),
        ],
    );
}

#[test]
fn data_that_nothing_asked_for() {
    assert_finds(
        (Warning, Rule::StrayData),
        emulator,
        &[(WIDE, "D 00"), (COLOUR, "C c7; D 0f 0f")],
    );
}

#[test]
fn bad_gray_tables() {
    assert_finds(
        (Warning, Rule::GrayTable),
        emulator,
        &[
            (GRAY, &format!("C be {}", rising(0, 15))),
            (GRAY, &format!("C d9 ff be {}", rising(1, 15))),
            (GRAY, &format!("C be {} d9 ff", rising(1, 15))),
            (GRAY, &format!("C be 01 {}", rising(1, 14))),
            (WIDE, &format!("C b8; D {}; C 00", rising(167, 15))),
            (WIDE, &format!("C b8; D {}; C a6", rising(0, 15))),
            (COLOUR, &format!("C bc; D 05 {}", rising(1, 30))),
        ],
    );
}

#[test]
fn settings_that_do_not_go_together() {
    assert_finds(
        (Warning, Rule::Conflict),
        lit,
        &[
            (MONO, "C b0"),
            (MONO, "C 20 02 22 00 07"),
            (MONO, "C da 02 d6 01"),
            (MONO, "C d6 01 da 02"),
            (MONO, "C a3 00 04 29 00 00 00 07 04 00 7f 2f"),
            (GRAY, "C 25 01; D 00"),
            (WIDE, "C a0; D 34 11"),
            (WIDE, "C ae a0; D 14 11; C af"),
            (COLOUR, "C a0; D 20 00; C 5c; W 0000"),
        ],
    );
}

#[test]
fn traffic_to_a_locked_chip_is_a_note() {
    assert_finds(
        (Note, Rule::Locked),
        emulator,
        &[(GRAY, "C fd 16; D 00"), (WIDE, "C fd; D 16; C af")],
    );
}

#[test]
fn disturbing_a_scroll() {
    assert_finds(
        (Warning, Rule::Scrolling),
        lit,
        &[
            (MONO, "C 26 00 00 00 07 00 7f 2f; D 00"),
            (MONO, "C 26 00 00 00 07 00 7f 2f 27 00 00 00 07 00 7f"),
            (MONO, "C 2f"),
            (
                MONO,
                "C 2c 00 00 01 07 00 7f; WAIT 19000; C 2c 00 00 01 07 00 7f",
            ),
            (COLOUR, "C 96; D 01 00 80 00 01; C 9f 5c; D 00 00"),
        ],
    );
}

#[test]
fn lighting_unwritten_ram() {
    assert_finds(
        (Warning, Rule::UnwrittenRam),
        emulator,
        &[(MONO, "C af"), (WIDE, "C a4 af a6")],
    );
    assert_finds(
        (Warning, Rule::UnwrittenRam),
        lit,
        &[(GRAY, "RES 0; WAIT 3; RES 1; WAIT 3; C af")],
    );
}

#[test]
fn only_ram_on_the_glass_must_be_written() {
    let emulator = emulator("ssd1315-64x32");
    play(
        &emulator,
        &format!(
            "C a8 1f 20 00 21 20 5f 22 00 03; D {}; C af",
            "00 ".repeat(256)
        ),
    );
    assert_eq!(verdicts(&emulator), []);
    play(&emulator, "C 41");
    assert_eq!(verdicts(&emulator), [(Warning, Rule::UnwrittenRam)]);
}

#[test]
fn hasty_resets() {
    assert_finds(
        (Warning, Rule::ResetTiming),
        emulator,
        &[
            (MONO, "RES 0; WAIT 2; RES 1"),
            (WIDE, "RES 0; WAIT 99; RES 1"),
            (GRAY, "RES 0; WAIT 3; RES 1; WAIT 2; C ae"),
            (COLOUR, "RES 0; C af"),
        ],
    );
}

#[test]
fn hasty_power_on() {
    assert_finds(
        (Warning, Rule::PowerOnWait),
        just_powered,
        &[
            (MONO, "WAIT 19999; RES 0"),
            (WIDE, "WAIT 299999; C ae"),
            (WIDE, "VCC 0; WAIT 1000; RES 0; WAIT 99; VCC 1"),
            (GRAY, "WAIT 20000; C a5; VCC 1; WAIT 99999; C af"),
        ],
    );
}

#[test]
fn supplies_in_the_wrong_order() {
    assert_finds(
        (Warning, Rule::SupplyOrder),
        lit,
        &[
            (WIDE, "VCC 0"),
            (COLOUR, "C ae; VCC 0; C af"),
            (MONO, "C 8d 14; VBAT 0"),
            (MONO, "C ae 8d 14; VBAT 0; C af"),
        ],
    );
    assert_finds(
        (Warning, Rule::SupplyOrder),
        emulator,
        &[(GRAY, "VCC 1; RES 0")],
    );
}

#[test]
fn buses_that_the_chip_lacks() {
    assert_finds(
        (Warning, Rule::Bus),
        emulator,
        &[
            (WIDE, "I 3c 00 ae"),
            (MONO, "I 3e 00 ae"),
            (MONO, "I 3c 01 ae"),
            (GRAY, "W 0000"),
            (GRAY, "CHIP 2"),
        ],
    );
}

#[test]
fn the_datasheets_power_sequences_pass_at_their_shortest() {
    for (panel, script) in [
        (
            MONO,
            "VBAT 1; WAIT 20000; RES 0; WAIT 3; RES 1; WAIT 3; C 8d 14 a5 af ae 8d 10; VBAT 0",
        ),
        (
            GRAY,
            "VCC 0; WAIT 20000; RES 0; WAIT 3; RES 1; WAIT 3; C a5; VCC 1; WAIT 100000; C af ae; VCC 0",
        ),
        (
            WIDE,
            "VCC 0; WAIT 1000; RES 0; WAIT 100; RES 1; VCC 1; WAIT 298900; C a5 af ae; VCC 0",
        ),
    ] {
        let emulator = just_powered(panel);
        play(&emulator, script);
        assert_eq!(verdicts(&emulator), [], "{panel}");
    }
}

#[test]
fn a_panel_without_its_supply_is_dark() {
    let emulator = emulator(WIDE);
    play(&emulator, "C a5 af; VCC 0");
    assert!(!emulator.is_on());
    assert_eq!(dots(&emulator), []);
}

#[test]
#[should_panic(expected = "chip 2: parameter 1 of multiplex ratio (A8) is 03; it must be 0F to 9F")]
fn the_assertion_tells_the_rule_in_words() {
    let emulator = emulator(MODULE);
    play(&emulator, "CHIP 2; C a8 03");
    emulator.assert_no_warnings();
}

/// A frame lasts 9.6 ms with `D5 80`, and twice as long with `D5 81`.
#[test]
fn the_frames_between_content_scrolls_count_at_the_length_that_they_had() {
    const SHIFT: &str = "C 2c 00 00 01 07 00 7f";
    for (before, between, is_too_soon) in [
        ("80", "WAIT 19200; C d5 81", false),
        ("80", "C d5 81; WAIT 19200", true),
        ("81", "WAIT 19200; C d5 80", true),
        ("81", "WAIT 19200; C d5 80; WAIT 9500", true),
        ("81", "WAIT 19200; C d5 80; WAIT 9600", false),
    ] {
        let emulator = lit(MONO);
        play(
            &emulator,
            &format!("C d5 {before}; {SHIFT}; {between}; {SHIFT}"),
        );
        let expected = Vec::from_iter(is_too_soon.then_some((Warning, Rule::Scrolling)));
        assert_eq!(verdicts(&emulator), expected, "{before}: {between}");
    }
}

#[test]
fn the_start_line_must_lie_within_the_vertical_scroll_area() {
    for panel in [MONO, OLD_MONO] {
        for (script, is_outside) in [
            ("C a3 00 20 5f", false),
            ("C a3 00 20 60", true),
            ("C 60 a3 00 20", true),
            ("C a3 10 20 60", true),
            ("C a3 00 20 2e 60", true),
            ("C a3 00 20 2e a3 00 40 7f", false),
            ("C a8 1f 7f", false),
        ] {
            let emulator = lit(panel);
            play(&emulator, script);
            let expected = Vec::from_iter(is_outside.then_some((Warning, Rule::Conflict)));
            assert_eq!(verdicts(&emulator), expected, "{panel}: {script}");
        }
    }
}
