//! Each async call is dropped at each of its await points.

use ssd13xx_sim::{Cut, Fault, Polling};

use rig::{Framing, Rig, Setup, Subject, on_each_chip};

use super::{
    scenarios::{self, Scenario},
    trial::{Trial, try_all},
};

pub fn drop_at_each_await(trial: &mut Trial<'_>) {
    let call = &trial.scenario.call;
    for retry in [true, false] {
        for polls in (1..).step_by(trial.stride()) {
            let strike = |rig: &mut Rig| {
                rig.oled.set_polling(Polling::PendingOnce);
                let outcome = rig.attempt(call, polls);
                rig.oled.set_polling(Polling::Ready);
                outcome.map(Result::unwrap).is_none()
            };
            if !trial.run(format_args!("dropped after {polls} polls"), retry, strike) {
                break;
            }
        }
    }
}

/// As when a timeout ends the wait for a bus that hangs in the middle of a write.
fn drop_in_each_stall(trial: &mut Trial<'_>) {
    let call = &trial.scenario.call;
    for nth in (0..).step_by(trial.stride()) {
        let cut = Cut::After(2);
        let stall = Fault::Stall { nth, cut };
        let strike = |rig: &mut Rig| {
            rig.oled.inject(stall);
            let oled = rig.oled.clone();
            let outcome = rig.attempt_while(call, || !oled.fault_fired());
            outcome.map(Result::unwrap).is_none()
        };
        if !trial.run(stall, nth % 2 == 0, strike) {
            break;
        }
    }
}

fn but_starts(setup: &Setup) -> Vec<Scenario> {
    let lists = [scenarios::power, scenarios::settings, scenarios::pixels];
    lists.iter().flat_map(|list| list(setup)).collect()
}

fn starting(chip: &Subject) {
    let module = chip.small();
    let setups = [module.diff_async(), module.with_pins_async()];
    try_all(setups, scenarios::starts, drop_at_each_await);
}

fn running(chip: &Subject) {
    let module = chip.small();
    let setups = [
        module.with_pins_async(),
        module.diff_async(),
        module.mono_async(),
        module.unbuffered_async(),
    ];
    try_all(setups, but_starts, drop_at_each_await);
}

fn stalled(chip: &Subject) {
    let framings = [Framing::Spi, Framing::BulkI2c, Framing::ThreeWire];
    let setups = chip.small().with_pins_async().on_each(&framings);
    try_all(setups, but_starts, drop_in_each_stall);
}

on_each_chip!(starting, running, stalled);
