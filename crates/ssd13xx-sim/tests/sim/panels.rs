//! Named and described glass.

use crate::script::*;
use ssd13xx_sim::{Chip, Emulator, Order, PadWiring, Panel, PanelError};

#[test]
fn every_name_gives_its_chip_and_size() {
    assert_eq!(Panel::names().len(), 20);
    assert_eq!(Panel::all_names().count(), 44);
    for name in Panel::all_names() {
        let panel = Panel::named(name).unwrap();
        let described = format!("{}-{}x{}", panel.chip(), panel.width(), panel.height());
        assert!(name.starts_with(&described.to_lowercase()), "{name}");
    }
}

#[test]
fn an_unknown_name_is_answered_with_the_known_ones() {
    let message = Panel::named("ssd1306").unwrap_err().to_string();
    assert!(Panel::all_names().all(|name| message.contains(name)));
}

#[test]
fn the_flexible_panel_is_upright_with_a1_c0() {
    let emulator = lit("ssd1320-160x32");
    play(&emulator, "C a8 1f a1 c0 d3 60; D 21");
    assert_eq!(dots(&emulator), [(0, 0, 1), (1, 0, 2)]);
}

#[test]
fn the_second_chip_of_the_module_is_upside_down() {
    let emulator = lit(MODULE);
    play(
        &emulator,
        "C a8 83 d3 0e; D 01; CHIP 2; C a8 83 a1 c0 d3 92; D 02",
    );
    assert_eq!(dots(&emulator), [(0, 0, 1), (160, 0, 2)]);
}

#[test]
fn described_glass_shows_its_part_of_ram() {
    let builder = Panel::builder(Chip::Ssd1322, 2, 1)
        .first_segment(4)
        .first_common(1);
    let panel = builder
        .segment_order(Order::Descending)
        .segments_per_pixel(2)
        .build()
        .unwrap();
    assert_eq!(panel.name(), "ssd1322-2x1-custom");
    let emulator = Emulator::new(panel);
    play(
        &emulator,
        "C a0; D 04 01; C 15; D 01 01; C 75; D 01 01; C 5c; D 11 24; C af",
    );
    assert_eq!(dots(&emulator), [(0, 0, 3), (1, 0, 1)]);
    emulator.assert_no_warnings();
}

#[test]
fn glass_that_does_not_fit_is_refused() {
    let glass = |width, height| Panel::builder(Chip::Ssd1322, width, height);
    let swapped = PadWiring::AlternatingSwapped;
    for (builder, error) in [
        (glass(0, 1), PanelError::Empty),
        (glass(1, 1).segments_per_pixel(0), PanelError::Empty),
        (
            glass(240, 1).segments_per_pixel(2).first_segment(1),
            PanelError::TooWide {
                needed: 481,
                available: 480,
            },
        ),
        (
            glass(1, 65).pad_wiring(PadWiring::Dual),
            PanelError::TooTall {
                needed: 65,
                available: 64,
            },
        ),
        (
            glass(1, 1).first_common(u32::MAX),
            PanelError::TooTall {
                needed: 1 << 32,
                available: 128,
            },
        ),
        (
            glass(1, 1).pad_wiring(swapped),
            PanelError::UnsupportedWiring {
                chip: Chip::Ssd1322,
                wiring: swapped,
            },
        ),
    ] {
        assert_eq!(builder.build(), Err(error));
    }
}
