//! The chip takes bytes for commands that nobody meant as such.

use std::time::Duration;

use ssd13xx_core::Rotation;
use ssd13xx_sim::{Cut, Emulator, Fault, trace::Event};

use rig::{Call::*, *};

use super::trial::Tally;

/// Sends random bytes to each controller, mostly with D/C# low, and lets any scroll run for a while.
fn babble(Rig { oled, setup, .. }: &Rig, seed: u32) {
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
    if setup.bits == 1 && setup.chip().has(Feature::Scroll) && seed % 2 == 0 {
        let scroll = [0x26, 0x00, 0x00, 0x07, 0x07, 0x00, 0x7F, 0x2F];
        oled.apply(&Event::Command([&[0xE3; 7], &scroll[..]].concat()));
    }
    oled.advance(Duration::from_millis(200));
}

fn has_same_registers(rig: &Rig, cure: &Call, wanted: &Emulator) -> Result<(), String> {
    let (found, datasheet) = (&rig.oled, crate::chips::datasheet(&rig.setup));
    let is_left_alone = |opcode: &u8| {
        datasheet.undocumented.contains(opcode)
            || matches!(cure, Refresh) && datasheet.sent_while_off.contains(opcode)
    };
    for chip in 1..=found.panel().chip_count() {
        let (found, wanted) = (found.chip(chip).registers(), wanted.chip(chip).registers());
        let differs = |&opcode: &u8| found.get(opcode) != wanted.get(opcode);
        let wrong = Vec::from_iter((0..=255).filter(differs).filter(|it| !is_left_alone(it)));
        if !wrong.is_empty() || found.is_scrolling() {
            return Err(format!("wrong registers {wrong:02X?} in {found:?}"));
        }
    }
    Ok(())
}

fn any_stray_bytes_are_undone(chip: &Subject) {
    let (module, mut tally) = (chip.small(), Tally::default());
    let seeds = match chip.effort() {
        _ if is_thorough() => 600,
        Effort::Full => 60,
        Effort::Short => 14,
    } / u32::from(module.glass.chip_count()).pow(3);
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
                babble(&rig, seed);
                rig.run(std::slice::from_ref(&cure));
                rig.oled.advance(Duration::from_millis(200));
                let verdict = has_same_registers(&rig, &cure, &clean)
                    .and_then(|()| compare(&rig.oled.picture(), &rig.expected.picture()));
                tally.add(verdict.map_err(|why| format!("{setup}, {cure:?}, seed {seed}: {why}")));
            }
        }
    }
    tally.assert_clean();
}

fn refresh_does_not_blank(chip: &Subject) {
    let module = chip.small();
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

/// WR# stays low for the rest of a call, so its opcode arrives only after the reset pulse.
fn a_late_strobe_after_the_reset_swallows_nothing(chip: &Subject) {
    let setup = chip.small().with_pins().on(Framing::Intel8080);
    let changes = [Change::Gamma(true), Change::Contrast(9)];
    for change in changes.into_iter().filter(|&it| setup.offers(it)) {
        let mut rig = Rig::new(&setup);
        rig.prepare(&[Set(change), Draw(Drawing::noise(1)), Init]);
        let (registers, picture) = (rig.oled.registers(), rig.oled.picture());

        rig.board.is_wr_stuck.set(true);
        rig.call(&Set(change)).unwrap_err();
        rig.board.is_wr_stuck.set(false);
        rig.run(&[Restore]);
        assert_eq!(rig.oled.registers(), registers, "{setup}");
        assert_eq!(compare(&rig.oled.picture(), &picture), Ok(()), "{setup}");
    }
}

on_each_chip! {
    any_stray_bytes_are_undone,
    refresh_does_not_blank,
    a_late_strobe_after_the_reset_swallows_nothing,
}
