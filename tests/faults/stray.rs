//! The chip takes bytes for commands that nobody meant as such.

use std::{cell::Cell, rc::Rc, time::Duration};

use embedded_hal::digital::{ErrorKind, ErrorType, OutputPin};
use ssd13xx_bus::{OpenDrainBus, Parallel8080};
use ssd13xx_core::{Display, Rotation, Setting};
use ssd13xx_sim::{Chip, Cut, Emulator, Fault, Pin, trace::Event};

use crate::{
    support::{Call::*, *},
    trial::Tally,
};

/// Sends random bytes to each controller, mostly with D/C# low, and lets any scroll run for a while.
fn babble(oled: &Emulator, seed: u32) {
    let mut dice = Noise::new(seed, ENDLESS);
    for chip in 1..=oled.panel().chip_count() {
        oled.apply(&Event::Chip(chip));
        for throw in dice.by_ref().take(seed as usize % 7 * 60 + 3) {
            // Small values are legal parameters more often.
            let byte = vec![throw as u8 >> (throw >> 8 & 3).saturating_sub(1)];
            oled.apply(&match throw >> 16 & 3 {
                0 => Event::Data(byte),
                _ => Event::Command(byte),
            });
        }
    }
    if oled.panel().chip() == Chip::Ssd1315 && seed % 2 == 0 {
        let scroll = [0x26, 0x00, 0x00, 0x07, 0x07, 0x00, 0x7F, 0x2F];
        oled.apply(&Event::Command([&[0xE3; 7], &scroll[..]].concat()));
    }
    oled.advance(Duration::from_millis(200));
}

/// The SSD1320's undocumented registers have no known default, so only a panel that names them gets them.
fn has_same_registers(found: &Emulator, wanted: &Emulator) -> Result<(), String> {
    let is_undocumented = |opcode| {
        found.panel().chip() == Chip::Ssd1320 && [0x8D, 0xAC, 0xBD, 0xF0].contains(&opcode)
    };
    for chip in 1..=found.panel().chip_count() {
        let (found, wanted) = (found.chip(chip).registers(), wanted.chip(chip).registers());
        let differs = |&opcode: &u8| found.get(opcode) != wanted.get(opcode);
        let wrong = Vec::from_iter((0..=255).filter(differs).filter(|&it| !is_undocumented(it)));
        if !wrong.is_empty() || found.is_scrolling() {
            return Err(format!("wrong registers {wrong:02X?} in {found:?}"));
        }
    }
    Ok(())
}

fn any_stray_bytes_are_undone<C: Subject>() {
    let (module, mut tally) = (C::small(), Tally::default());
    let seeds = if is_thorough() { 600 } else { 60 } / u32::from(module.glass.chip_count()).pow(3);
    for setup in [module.buffered(), module.diff_async(), module.with_pins()] {
        let clean = Rig::started(&setup).oled;
        for cure in [Flush, Refresh, Restore, Init] {
            let mut rig = Rig::started(&setup);
            for seed in 0..seeds {
                rig.run(&[Draw(Drawing::noise(seed))]);
                if let Flush = cure {
                    // A flush repairs only after a fault that the bus has reported.
                    let cut = Cut::After(1);
                    rig.oled.inject(Fault::Write { nth: 0, cut });
                    assert!(rig.call(&Flush).is_err());
                }
                babble(&rig.oled, seed);
                rig.run(std::slice::from_ref(&cure));
                rig.oled.advance(Duration::from_millis(200));
                let verdict = has_same_registers(&rig.oled, &clean)
                    .and_then(|()| compare(&rig.oled.picture(), &rig.expected.picture()));
                tally.add(verdict.map_err(|why| format!("{setup}, {cure:?}, seed {seed}: {why}")));
            }
        }
    }
    tally.assert_clean();
}

fn refresh_does_not_blank<C: Subject>() {
    let module = C::small();
    for setup in [
        module.buffered(),
        module.diff(),
        module.mono(),
        module.with_pins_async(),
    ] {
        let [mut rig, twin] = [(); 2].map(|()| {
            let mut rig = Rig::started(&setup);
            rig.run(&[Call::turn(Rotation::Deg180), ScrollUp(5, 1), Flush]);
            rig
        });
        rig.oled.start_recording();
        rig.run(&[Refresh]);
        // A second panel follows the same events. Not one of them may change what it shows.
        let (events, picture) = (rig.oled.recording(), twin.oled.picture());
        assert!(events.len() > 4);
        for event in &events {
            twin.oled.apply(event);
            assert!(twin.oled.is_on(), "{setup}: {event:02X?}");
            if matches!(event, Event::Command(_)) {
                assert_eq!(
                    compare(&twin.oled.picture(), &picture),
                    Ok(()),
                    "{setup}: {event:02X?}"
                );
            }
        }

        rig.run(&[Sleep, Refresh]);
        assert!(!rig.oled.is_on());
        rig.run(&[Wake]);
        rig.check();
    }
}

on_each_chip!(any_stray_bytes_are_undone, refresh_does_not_blank);

/// A pin that cannot rise while it is stuck, as on a port expander that has stopped answering.
struct Sticky(Pin, Rc<Cell<bool>>);

impl ErrorType for Sticky {
    type Error = ErrorKind;
}

impl OutputPin for Sticky {
    fn set_low(&mut self) -> Result<(), ErrorKind> {
        self.0.set_low().or(Err(ErrorKind::Other))
    }

    fn set_high(&mut self) -> Result<(), ErrorKind> {
        match self.1.get() {
            true => Err(ErrorKind::Other),
            false => self.0.set_high().or(Err(ErrorKind::Other)),
        }
    }
}

/// WR# stays low for the rest of a call, so its opcode arrives only after the reset pulse.
fn late_strobe<C: Subject<Wires = Wire>>(change: impl Setting<C> + Copy) {
    let Module { panel, glass } = C::small();
    let (oled, is_stuck) = (Emulator::new(glass), Rc::new(Cell::new(false)));
    let pins = oled.pins_8080::<8>();
    let strobe = Sticky(pins.wr, is_stuck.clone());
    let bus = Parallel8080::new(OpenDrainBus::new(pins.data), pins.dc, strobe, oled.delay());
    let buffer = vec![0x77; panel.buffer_len()];
    let mut display = Display::new(bus, panel, buffer).with_reset(oled.reset());
    display.set(change).unwrap();
    display.init(&mut oled.delay()).unwrap();
    let (registers, picture) = (oled.registers(), oled.picture());

    is_stuck.set(true);
    display.set(change).unwrap_err();
    is_stuck.set(false);
    display.restore(&mut oled.delay()).unwrap();
    assert_eq!(oled.registers(), registers);
    assert_eq!(compare(&oled.picture(), &picture), Ok(()));
}

#[test]
fn a_late_strobe_after_the_reset_swallows_nothing() {
    late_strobe::<Ssd1315>(Change::Contrast(9));
    late_strobe::<Ssd1320>(Change::Gamma(true));
    late_strobe::<Ssd1322>(Change::Gamma(true));
    late_strobe::<Ssd1357>(Change::Gamma(true));
}
