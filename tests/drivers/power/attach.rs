//! Taking over a running panel, and giving it up.

use display_interface_spi::SPIInterface;
use embedded_graphics::{pixelcolor::Gray4, prelude::*};
use embedded_hal::digital::OutputPin;
use ssd13xx_core::{Display, Rotation};
use ssd13xx_sim::{Cut, Emulator, Fault, trace::Event};

use rig::{Call::*, *};

/// The microcontroller restarts after `last`, with the panel running, and attaches.
fn restarted(setup: &Setup, last: impl FnOnce(&mut Rig)) -> Rig {
    let mut rig = Rig::started(setup);
    last(&mut rig);
    let mut rig = rig.replaced_by(setup);
    rig.run(&[Attach]);
    rig
}

/// Neither a pin nor the diff mode's copy may get in the way.
fn displays(chip: &Subject) -> [Setup; 2] {
    [chip.preset().with_pins(), chip.preset().diff()]
}

fn there_is_no_reset_and_no_blanking(chip: &Subject) {
    for setup in displays(chip) {
        let mut rig = restarted(&setup, |rig| rig.oled.start_recording());
        assert_eq!(rig.oled.recording(), []);
        let picture = rig.oled.picture();
        rig.show(Drawing::noise(1));
        rig.check();

        // A second panel follows the same events, and is looked at after each.
        let twin = Rig::started(&chip.preset().with_pins()).oled;
        let events = rig.oled.recording();
        for event in &events {
            assert!(matches!(
                event,
                Event::Command(_) | Event::Data(_) | Event::Chip(_)
            ));
            twin.apply(event);
            assert!(twin.is_on(), "{event:02X?}");
        }
        assert_eq!(compare(&twin.picture(), &picture), Ok(()));
    }
}

fn whatever_the_last_program_left_is_put_right(chip: &Subject) {
    for setup in displays(chip) {
        let mut rig = restarted(&setup, |rig| {
            let changes = [
                Change::Turn(Rotation::Deg180.into()),
                Change::Invert(true),
                Change::Scroll(ssd13xx_core::Direction::Left),
                Change::Lock(ssd13xx_core::Lock::Locked),
            ];
            let offered = changes
                .into_iter()
                .filter(|&change| rig.setup.offers(change));
            rig.run(&Vec::from_iter(offered.map(Set)));
            let cut = Cut::After(1);
            rig.oled.inject(Fault::Write { nth: 0, cut });
            assert!(rig.call(&Set(Change::Contrast(9))).is_err());
        });
        rig.run(&[Flush]);
        rig.check();
    }
}

fn a_sleeping_panel_is_woken(chip: &Subject) {
    for setup in displays(chip) {
        let mut rig = restarted(&setup, |rig| rig.run(&[Sleep]));
        rig.run(&[Wake]);
        rig.show(Drawing::noise(2));
        rig.check();
    }
}

on_each_chip! {
    there_is_no_reset_and_no_blanking,
    whatever_the_last_program_left_is_put_right,
    a_sleeping_panel_is_woken,
}

#[test]
fn release_gives_working_parts_back_after_a_fault() {
    let (panel, oled) = (
        ssd13xx::ssd1322::panels::P256X64,
        Emulator::named("ssd1322-256x64").unwrap(),
    );
    let bus = SPIInterface::new(oled.spi(), oled.dc());
    let mut display = Display::new(bus, panel, [0; 8192]).with_reset(oled.reset());
    display.init(&mut oled.delay()).unwrap();
    display.clear(Gray4::new(9)).unwrap();
    oled.inject(Fault::Unplugged);
    assert!(display.flush().is_err());
    oled.clear_fault();

    let mut parts = display.release();
    assert_eq!(parts.buffer, [0x99; 8192]);
    assert!(oled.is_on());
    parts.pins.reset.set_low().unwrap();
    assert!(!oled.is_on());

    let mut display = Display::new(parts.bus, panel, parts.buffer).with_reset(parts.pins.reset);
    display.init(&mut oled.delay()).unwrap();
    assert_eq!(oled.picture().pixel(200, 60), Some([0x99; 3]));
    oled.assert_no_warnings();
}
