//! Where the SSD1306 differs from the SSD1315, by its datasheet's table 9-1.

use crate::script::*;
use ssd13xx_sim::Severity::Warning;
use ssd13xx_sim::{Panel, Rule};

#[test]
fn its_panels_have_the_glass_of_the_ssd1315_panels() {
    for name in Panel::names().filter(|name| name.starts_with("ssd1315")) {
        let [new, old] = [name, &name.replace("ssd1315", "ssd1306")].map(lit);
        for emulator in [&new, &old] {
            play(emulator, &format!("C a8 27; D {}", "01 82 37 ".repeat(300)));
        }
        assert_ne!(dots(&old), [], "{name}");
        assert_eq!(old.picture(), new.picture(), "{name}");
    }
}

#[test]
fn it_ignores_bits_that_the_ssd1315_forbids() {
    for script in [
        "C 20 10",
        "C 22 00 ff",
        "C 81 00",
        "C 8d d4",
        "C a3 c0 c0",
        "C 20 02 18",
    ] {
        let (old, new) = (lit(OLD_MONO), lit(MONO));
        play(&old, script);
        play(&new, script);
        assert_eq!(verdicts(&old), [], "{script}");
        assert_ne!(verdicts(&new), [], "{script}");
    }
}

#[test]
fn it_lacks_the_later_commands_and_values() {
    for (script, rule) in [
        ("C 23", Rule::UnknownOpcode),
        ("C 2c", Rule::UnknownOpcode),
        ("C 2d", Rule::UnknownOpcode),
        ("C ad 10", Rule::ParameterRange),
        ("C d6", Rule::UnknownOpcode),
        ("C 8d 95", Rule::ParameterRange),
        ("C db 10", Rule::ParameterRange),
        ("C 26 00 00 00 07 00 7f", Rule::ParameterRange),
    ] {
        let emulator = lit(OLD_MONO);
        play(&emulator, script);
        assert_eq!(verdicts(&emulator), [(Warning, rule)], "{script}");
    }
}

/// A frame is 54 x 64 clocks at 370 kHz, which is 9340.5 microseconds.
#[test]
fn its_scroll_intervals_are_its_own() {
    for (code, frames) in [5, 64, 128, 256, 3, 4, 25, 2].into_iter().enumerate() {
        let start = format!("D 01; C 27 00 00 0{code} 07 00 ff 2f");
        let (early, late) = (frames * 9340, frames * 9341);
        assert_shows(OLD_MONO, &format!("{start}; WAIT {early}"), &[(0, 0, 15)]);
        assert_shows(OLD_MONO, &format!("{start}; WAIT {late}"), &[(1, 0, 15)]);
    }
}

#[test]
fn a_diagonal_scroll_has_five_parameters_and_always_moves_sideways() {
    let script = "D 04; C 2a 00 00 07 07 01 2f; WAIT 19000";
    assert_shows(OLD_MONO, script, &[(1, 1, 15)]);
}

#[test]
fn it_needs_no_wait_for_its_supplies() {
    let emulator = emulator(OLD_MONO);
    emulator.cold_start();
    play(
        &emulator,
        "VCC 0; RES 0; WAIT 3; RES 1; WAIT 3; VCC 1; C a5 af",
    );
    assert_eq!(verdicts(&emulator), []);
}
