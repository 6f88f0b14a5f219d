//! One call brings back a chip that has lost its settings behind the driver's back.

use ssd13xx_core::{Direction, Lock, Rotation};
use ssd13xx_sim::{Cut, Emulator, Fault};

use rig::{Call, Call::*, Change, Drawing, Mode, Rig, Setup, Subject, on_each_chip};

/// A display with no setting at its default.
fn customised(setup: &Setup, last: &[Call]) -> Rig {
    let mut rig = Rig::started(setup);
    let changes = [
        Change::Turn(Rotation::Deg180.into()),
        Change::Contrast(0x33),
        Change::Invert(true),
        Change::Gamma(true),
        Change::Lock(Lock::Locked),
    ];
    let offered = changes.into_iter().filter(|&change| setup.offers(change));
    rig.run(&Vec::from_iter(offered.map(Set)));
    rig.show(Drawing::noise(2));
    if setup.mode != Mode::Unbuffered {
        rig.run(&[ScrollUp(5, 1), Flush]);
    }
    rig.run(last);
    rig
}

fn brings_all_back(chip: &Subject) {
    let module = chip.small();
    let scroll = Change::Scroll(Direction::Right);
    let mishaps: [fn(&Emulator); 3] = [Emulator::lose_power, Emulator::reset_unnoticed, |_| ()];
    let with_pins = [module.with_pins(), module.with_pins_async()];
    for setup in module.every_mode().iter().chain(&with_pins) {
        let mut states = vec![vec![], vec![Sleep]];
        states.extend(setup.offers(scroll).then(|| vec![Set(scroll)]));
        for (state, mishap) in states.iter().flat_map(|s| mishaps.map(|m| (s, m))) {
            let mut rig = customised(setup, state);
            let registers = rig.oled.registers();
            mishap(&rig.oled);
            rig.run(&[Restore]);
            assert_eq!(rig.oled.registers(), registers, "{setup}, {state:?}");
            if setup.mode == Mode::Unbuffered {
                rig.show(Drawing::noise(3));
            }
            rig.check();
            rig.run(&[Wake]);
            rig.check();
        }
    }
}

fn can_itself_fail(chip: &Subject) {
    let module = chip.small();
    for setup in [module.diff(), module.with_pins()] {
        for state in [&[][..], &[Sleep]] {
            let mut rig = customised(&setup, state);
            let registers = rig.oled.registers();
            for nth in (0..64).chain((64..).step_by(29)) {
                let cut = Cut::After(1);
                rig.oled.lose_power();
                rig.oled.inject(Fault::Write { nth, cut });
                if rig.call(&Restore).is_ok() {
                    assert!(nth > 20 && !rig.oled.fault_fired());
                    break;
                }
                rig.run(&[Restore]);
                assert_eq!(rig.oled.registers(), registers, "{setup}, write {nth}");
                rig.check();
            }
        }
    }
}

fn follows_an_unplugged_panel(chip: &Subject) {
    let mut rig = customised(&chip.small().diff(), &[Draw(Drawing::noise(3))]);
    rig.oled.inject(Fault::Unplugged);
    for call in [Flush, Set(Change::Invert(false)), Flush, Restore] {
        assert!(rig.call(&call).is_err());
    }
    rig.oled.lose_power();
    rig.oled.clear_fault();
    rig.run(&[Restore]);
    rig.check();
}

on_each_chip!(brings_all_back, can_itself_fail, follows_an_unplugged_panel);
