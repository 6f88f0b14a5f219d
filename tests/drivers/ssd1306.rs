//! A module that is sold as an SSD1306 has one of three chips, and its owner seldom knows which.

use std::time::Duration;

use display_interface_spi::SPIInterface;
use embedded_graphics::prelude::*;
use rig::{Call::*, *};
use ssd13xx::ssd1306::{Direction, Scroll, Ssd1306, StopScroll, TestCard, panels::P128X64};
use ssd13xx::ssd1315;
use ssd13xx_sim::{Chip, Emulator, Panel, Picture, Severity};

const CHIPS: [Chip; 3] = [Chip::Ssd1306, Chip::Ssd1306B, Chip::Ssd1315];

#[test]
fn every_preset_works_on_each_chip() {
    for chip in CHIPS {
        for mut module in Subject::named("ssd1306").presets {
            module.glass = module.glass.with_chip(chip).unwrap();
            for setup in [module.with_pins(), module.unbuffered()] {
                let mut rig = Rig::cold(&setup);
                rig.run(&[Init]);
                for (seed, orientation) in (1..).zip(ORIENTATIONS) {
                    rig.run(&[Call::turn(orientation)]);
                    rig.show(Drawing::noise(seed));
                    rig.run(&[Sleep, Wake, Set(Change::Contrast(seed as u8)), Refresh]);
                    rig.show(Drawing::noise(seed));
                    rig.check();
                }
            }
        }
    }
}

/// Two frames of any of the chips are longer than this, and so it sees every step of a scroll.
const GLANCE: Duration = Duration::from_millis(4);

#[test]
fn a_plain_scroll_moves_alike_on_each_chip() {
    let scrolls = [
        (Scroll::horizontal(Direction::Left), (1, 0)),
        (Scroll::diagonal(Direction::Right, 2), (127, 2)),
    ];
    for chip in CHIPS {
        for (scroll, (left, up)) in scrolls {
            let glass = Panel::named("ssd1306-128x64").unwrap().with_chip(chip);
            let oled = Emulator::new(glass.unwrap());
            let bus = SPIInterface::new(oled.spi(), oled.dc());
            let mut display = Ssd1306::new(bus, P128X64, vec![0; P128X64.buffer_len()]);
            let Ok(()) = TestCard::new().draw(&mut display);
            display.init(&mut oled.delay()).unwrap();
            let card = oled.picture();

            display.set(scroll).unwrap();
            let mut glances = (0..100).map(|_| (oled.advance(GLANCE), oled.picture()).1);
            let moved = |x, y| card.pixel((x + left) % 128, (y + up) % 64).unwrap();
            let first_step = glances.find(|picture| *picture != card);
            // An SSD1315 takes a range of columns for a diagonal scroll, as the manual warns.
            let is_alike = first_step == Some(Picture::from_fn(128, 64, moved));
            assert_eq!(is_alike, chip != Chip::Ssd1315 || up == 0, "{chip}");

            display.set(StopScroll).unwrap();
            display.flush().unwrap();
            assert!(oled.picture() == card, "{chip}");
            // The two older chips demand FF where the SSD1315 has a last column of seven bits.
            for finding in oled.findings() {
                let columns = ["horizontal scroll (26) is FF", "diagonal scroll (2A) is E3"];
                let is_column = columns.iter().any(|it| finding.to_string().contains(it));
                let is_fine = finding.severity() != Severity::Warning;
                assert!(is_fine || (chip == Chip::Ssd1315 && is_column), "{finding}");
            }
        }
    }
}

#[test]
fn the_ssd1315_driver_draws_on_an_ssd1306() {
    let [old, new] = ["ssd1306-128x64", "ssd1315-128x64"].map(|name| {
        let oled = Emulator::named(name).unwrap();
        let (bus, panel) = (
            SPIInterface::new(oled.spi(), oled.dc()),
            ssd1315::panels::P128X64,
        );
        let mut display = ssd1315::Ssd1315::new(bus, panel, vec![0; panel.buffer_len()]);
        let Ok(()) = TestCard::new().draw(&mut display);
        display.init(&mut oled.delay()).unwrap();
        oled
    });
    assert!(old.is_on() && old.picture() == new.picture());
}
