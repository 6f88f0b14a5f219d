//! What each chip's commands do to the picture.

use std::time::Duration;

use crate::script::*;
use embassy_futures::block_on;
use embedded_hal_async::digital::Wait;
use ssd13xx_sim::trace::Event;

#[test]
fn ram_starts_as_noise_and_a_panel_that_is_off_is_black() {
    for panel in [MONO, GRAY, WIDE, COLOUR] {
        let emulator = emulator(panel);
        assert_eq!(dots(&emulator), []);
        play(&emulator, "C af");
        let area = (emulator.panel().width() * emulator.panel().height()) as usize;
        assert!(
            (area / 3..=area).contains(&dots(&emulator).len()),
            "{panel}"
        );
    }
}

#[test]
fn ssd1315_addressing_modes_wrap_in_their_window() {
    let window = "21 02 03 22 01 02; D 01 02 04 08 10";
    assert_shows(
        MONO,
        &format!("C {window}"),
        &[(3, 9, 15), (2, 12, 15), (2, 18, 15), (3, 19, 15)],
    );
    assert_shows(
        MONO,
        &format!("C 20 01 {window}"),
        &[(3, 10, 15), (2, 12, 15), (2, 17, 15), (3, 19, 15)],
    );
    assert_shows(
        MONO,
        "C 20 02 b1 0e 17; D 01 02",
        &[(126, 8, 15), (127, 9, 15)],
    );
}

#[test]
fn segment_remap_acts_on_writing_and_scan_direction_at_once() {
    assert_shows(MONO, "D 01; C a0; D 01", &[(0, 0, 15), (126, 0, 15)]);
    assert_shows(MONO, "D 01; C c0", &[(0, 63, 15)]);
    assert_shows(
        GRAY,
        "D 21; C a1; D 43",
        &[(0, 0, 1), (1, 0, 2), (156, 0, 4), (157, 0, 3)],
    );
}

#[test]
fn start_line_offset_multiplex_and_zoom_move_rows() {
    assert_shows(MONO, "D 01; C 41", &[(0, 63, 15)]);
    assert_shows(MONO, "D 01; C d3 02", &[(0, 62, 15)]);
    assert_shows(MONO, "D 01; C a8 1f", &[(0, 32, 15)]);
    assert_shows(MONO, "D 02; C d6 01", &[(0, 2, 15), (0, 3, 15)]);
    assert_shows(GRAY, "D 01; C a2 0a", &[(0, 150, 1)]);
    assert_shows(GRAY, "D 01; C 4a", &[(0, 150, 1)]);
    assert_shows(WIDE, "C 5c; D 10 00; C a1; D 08", &[(0, 120, 1)]);
    assert_shows(COLOUR, "C 5c; D ff ff; C a2; D 08", &[(0, 120, 15)]);
}

#[test]
fn a_wrong_pad_order_scrambles_the_picture() {
    assert_shows(MONO, "D 01; C da 32", &[(0, 1, 15)]);
    assert_shows(GRAY, "D 21; C da 32", &[(0, 0, 2), (1, 0, 1)]);
    assert_shows(WIDE, "C 5c; D 10 00; C a0; D 24 01", &[(0, 127, 1)]);
}

#[test]
fn display_modes_differ_between_the_families() {
    for (panel, script, value) in [
        (MONO, "C a5 a7", 255),
        (MONO, "C a7 a4", 255),
        (GRAY, "C a5 a4", 0),
        (WIDE, "C a7", 255),
        (WIDE, "C a7 a4", 0),
        (COLOUR, "C a5", 255),
        (COLOUR, "C a5 a6", 0),
    ] {
        let emulator = lit(panel);
        play(&emulator, script);
        assert_eq!(
            emulator.picture().pixel(5, 5),
            Some([value; 3]),
            "{panel}: {script}"
        );
    }
}

#[test]
fn a_locked_chip_ignores_commands_and_data() {
    assert_shows(GRAY, "C fd 16 ae a2 05; D 0f; C fd 12; D 01", &[(0, 0, 1)]);
    assert_shows(
        WIDE,
        "C fd; D 16; C 5c; D ff ff; C fd; D 12; C 5c; D 10 00",
        &[(0, 0, 1)],
    );
}

#[test]
fn ssd1320_portrait_addressing_transposes_the_frame() {
    let emulator = lit(GRAY);
    play(&emulator, "C 20 01 25 01; D 21");
    emulator.apply(&Event::Data(vec![0; 80]));
    play(&emulator, "D 43");
    assert_eq!(
        dots(&emulator),
        [(0, 0, 1), (0, 1, 2), (1, 2, 3), (1, 3, 4)]
    );
    emulator.assert_no_warnings();
}

#[test]
fn ssd1322_remap_bits_order_the_nibbles() {
    for (remap, first, levels) in [
        ("10", 0, [4, 3, 2, 1]),
        ("14", 0, [1, 2, 3, 4]),
        ("12", 476, [1, 2, 3, 4]),
        ("16", 476, [4, 3, 2, 1]),
    ] {
        let expected: Vec<_> = (first..)
            .zip(levels)
            .map(|(x, level)| (x, 0, level))
            .collect();
        assert_shows(
            WIDE,
            &format!("C a0; D {remap} 01; C 5c; D 12; D 34"),
            &expected,
        );
    }
}

#[test]
fn ssd1322_partial_display_darkens_the_other_rows() {
    let column = "C a0; D 15 01; C 5c; D 10 00 20 00 30 00; C a8; D 01 01";
    assert_shows(WIDE, column, &[(0, 1, 2)]);
    assert_shows(
        WIDE,
        &format!("{column}; C a9"),
        &[(0, 0, 1), (0, 1, 2), (0, 2, 3)],
    );
}

#[test]
fn ssd1357_takes_every_wire_format() {
    for (remap, red_then_blue) in [
        ("20", "D e0 03"),
        ("60", "D f8; D 00 00 1f"),
        ("64", "D 00 1f f8 00"),
        ("a0", "D 3e 00; D 00 c1 00 3e"),
        ("60", "W f800 001f"),
        ("a0", "W ff3e 0000 0000 003e"),
        ("e0", "W 3e00 0000 003e"),
    ] {
        let emulator = lit(COLOUR);
        play(
            &emulator,
            &format!("C a0; D {remap} 00; C 5c; {red_then_blue}"),
        );
        assert_eq!(
            lit_pixels(&emulator.picture()),
            [(0, 0, [255, 0, 0]), (1, 0, [0, 0, 255])],
            "{red_then_blue}"
        );
        emulator.finish();
        emulator.assert_no_warnings();
    }
}

// A frame takes 9.58 ms on the SSD1315 and 9.41 ms on the SSD1357 at their reset settings.
#[test]
fn scrolls_follow_the_clock() {
    assert_shows(
        MONO,
        "D 01; C 27 00 00 07 07 00 7f 2f; WAIT 60000",
        &[(3, 0, 15)],
    );
    assert_shows(
        MONO,
        "D 01; C 26 00 00 07 07 00 7f 2f; WAIT 20000; C 2e; WAIT 90000",
        &[(127, 0, 15)],
    );
    assert_shows(
        MONO,
        "D 01; C 27 00 01 07 07 00 7f 2f; WAIT 60000",
        &[(0, 0, 15)],
    );
    assert_shows(
        MONO,
        "D 05; C a3 02 0a 2a 00 00 07 07 01 00 7f 2f; WAIT 20000",
        &[(0, 0, 15), (0, 11, 15)],
    );
    assert_shows(MONO, "D 01; C 2d 00 00 01 07 00 7f", &[(1, 0, 15)]);
    assert_shows(
        COLOUR,
        "C 5c; D ff ff; C 96; D 01 00 01 00 01; C 9f; WAIT 40000",
        &[(2, 0, 15)],
    );
}

#[test]
fn fade_ends_dark_and_blink_comes_back() {
    let light = |setting: &str| {
        let emulator = lit(MONO);
        play(&emulator, &format!("C a5 23 {setting}"));
        let animation = emulator.animate(5, Duration::from_millis(614));
        animation
            .frames()
            .map(|(picture, _)| picture.pixel(0, 0).unwrap()[0])
            .collect::<Vec<_>>()
    };
    assert_eq!(light("20"), [255, 128, 0, 0, 0]);
    assert_eq!(light("30"), [255, 128, 0, 128, 255]);
}

#[test]
fn brightness_follows_currents_and_gray_tables() {
    let table = "01 02 03 04 05 06 07 08 09 0a 0b 0c 0d 0e 33";
    for (panel, script, light) in [
        (MONO, "D 01; C 81 40".into(), [64; 3]),
        (GRAY, format!("D 02; C 81 ff be {table}"), [10; 3]),
        (
            WIDE,
            format!("C 5c; D 20 00; C c1; D ff; C b8; D {table}; C 00"),
            [10; 3],
        ),
        (
            WIDE,
            format!("C 5c; D 20 00; C c1; D ff; C b8; D {table}"),
            [18; 3],
        ),
        (
            COLOUR,
            "C a5 c1; D 20 40 80; C c7; D 07".into(),
            [64, 32, 16],
        ),
    ] {
        let emulator = lit(panel);
        play(&emulator, &script);
        assert_eq!(emulator.brightness().pixel(0, 0), Some(light), "{script}");
    }
}

#[test]
fn registers_hold_settings_but_no_window_or_idle_scroll() {
    let emulator = lit(MONO);
    let before = emulator.registers();
    play(
        &emulator,
        "C 21 05 09; D ff; C a3 01 20 26 00 00 00 07 00 7f",
    );
    assert_eq!(emulator.registers(), before);
    play(&emulator, "C 2f");
    assert!(emulator.registers().is_scrolling());
    assert_ne!(emulator.registers(), before);
    assert!(format!("{before:?}").contains("81 contrast: [7F]"));
}

#[test]
fn random_traffic_and_endless_waits_leave_a_chip_that_resets() {
    let mut state = 1u32;
    let mut random = move || {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (state >> 24) as u8
    };
    for panel in [OLD_MONO, MONO, MODULE, WIDE, COLOUR] {
        let emulator = emulator(panel);
        let at_reset = emulator.registers();
        for step in 0..60_000 {
            let bytes: Vec<u8> = (0..random() % 9).map(|_| random()).collect();
            emulator.apply(&match random() % 12 {
                0..=3 => Event::Command(bytes),
                4..=6 => Event::Data(bytes),
                7 => Event::Words(bytes.iter().map(|&byte| u16::from(byte) * 257).collect()),
                8 => Event::I2c {
                    address: 0x3C + random() % 3,
                    bytes,
                },
                9 => Event::Wait(Duration::MAX),
                10 => Event::Chip(random() % 4),
                _ => Event::ReadData(bytes.len()),
            });
            if step % 500 == 0 {
                assert_eq!(emulator.brightness().width(), emulator.panel().width());
                play(&emulator, "C fd 12 fd; D 12");
            }
        }
        assert!(emulator.findings().len() <= 2000);
        assert_eq!(emulator.now(), Duration::MAX);
        play(&emulator, "RES 0; RES 1");
        assert_eq!(emulator.registers(), at_reset);
    }
}

#[test]
fn part_of_a_long_frame_does_not_count_as_many_short_ones() {
    // 60 ms is less than one frame at these dividers.
    let colour = "C 5c; D ff ff; C b3; D 24; C 96; D 01 00 01 00 00; C 9f; WAIT 60000";
    let mono = "D 01; C d5 8f 27 00 00 07 07 00 7f 2f; WAIT 60000";
    for (panel, script) in [
        (COLOUR, format!("{colour}; C 9e b3; D 20; C 9f; WAIT 9000")),
        (COLOUR, format!("{colour}; C b3; D 20; WAIT 1")),
        (MONO, format!("{mono}; C 2e d5 80 2f; WAIT 19000")),
        (MONO, format!("{mono}; C d5 80; WAIT 1")),
    ] {
        assert_shows(panel, &script, &[(0, 0, 15)]);
    }

    let emulator = lit(MONO);
    play(&emulator, "C a5 d5 8f 23 20; WAIT 150000; C d5 80; WAIT 1");
    assert_eq!(emulator.brightness().pixel(0, 0), Some([127; 3]));
}

/// A frame of the SSD1357 lasts 9.4 ms after reset, and twice as long with `B3 21`.
#[test]
fn a_new_clock_setting_stretches_the_rest_of_the_frame() {
    let emulator = lit(COLOUR);
    play(&emulator, "WAIT 14108; C b3; D 21"); // One and a half frames.
    let before = emulator.now();
    block_on(emulator.fr().wait_for_rising_edge()).unwrap();
    assert_eq!((emulator.now() - before).as_micros() / 100, 94);
}

#[test]
fn the_colour_scroll_ignores_the_bits_that_the_ssd1351_ignores() {
    let script = "C 5c; D ff ff; C 96; D 01 80 01 80 fd; C 9f; WAIT 40000";
    assert_shows(COLOUR, script, &[(2, 0, 15)]);
}
