//! Each write of each call fails in turn.

use embedded_hal::digital::PinState;
use ssd13xx_sim::{BusWrite, Cut, Fault};

use rig::{Framing, Setup, Subject, on_each_chip};

use super::{
    scenarios,
    trial::{Trial, try_all},
};

const FRAMINGS: [Framing; 4] = [
    Framing::Spi,
    Framing::I2c,
    Framing::PackedThreeWire,
    Framing::Intel8080,
];

/// The bytes of the longest parameter list, a gray table, on the bus with the most overhead.
const LONGEST_PARAMETERS: usize = 72;

/// Every byte of a command or its parameters. Before, partway through and after a run of pixels.
fn faults(log: &[BusWrite]) -> Vec<Fault> {
    let mut faults = Vec::new();
    let mut first = 0;
    for run in log.chunk_by(|a, b| a.dc == b.dc) {
        let bytes: usize = run.iter().map(|write| write.len).sum();
        let is_pixels = run[0].dc == PinState::High && bytes > LONGEST_PARAMETERS;
        for (index, write) in run.iter().enumerate() {
            let cuts = match is_pixels {
                false => Vec::from_iter(0..=write.len),
                true if index < 2 || [run.len() / 2, run.len() - 1].contains(&index) => {
                    vec![0, (write.len / 2) | 1, write.len]
                }
                true => vec![],
            };
            let nth = (first + index) as u64;
            let cuts = cuts.into_iter().map(Cut::After);
            faults.extend(cuts.map(|cut| Fault::Write { nth, cut }));
        }
        first += run.len();
    }
    faults
}

pub fn fail_each_write(trial: &mut Trial<'_>) {
    let mut rig = trial.rig();
    rig.oled.take_write_log();
    rig.run(std::slice::from_ref(&trial.scenario.call));
    let faults = faults(&rig.oled.take_write_log());
    let cases = faults
        .iter()
        .flat_map(|&fault| [(fault, true), (fault, false)]);
    // From the end, as the first place is the one where nothing has happened yet.
    for (fault, retry) in cases.rev().step_by(trial.stride()) {
        assert!(trial.inject(fault, retry), "{fault:?} did not strike");
    }
}

fn every_mode_and_bus(chip: &Subject) -> impl Iterator<Item = Setup> + use<> {
    (chip.small().every_mode().into_iter()).flat_map(|setup| setup.on_each(&FRAMINGS))
}

fn init(chip: &Subject) {
    try_all(every_mode_and_bus(chip), scenarios::starts, fail_each_write);
}

fn sleep_and_wake(chip: &Subject) {
    try_all(every_mode_and_bus(chip), scenarios::power, fail_each_write);
}

fn settings(chip: &Subject) {
    try_all(
        every_mode_and_bus(chip),
        scenarios::settings,
        fail_each_write,
    );
}

fn pixels(chip: &Subject) {
    try_all(every_mode_and_bus(chip), scenarios::pixels, fail_each_write);
}

on_each_chip!(init, sleep_and_wake, settings, pixels);

#[test]
fn direct_drawing() {
    let bare = Subject::all()
        .into_iter()
        .map(|chip| chip.small().unbuffered());
    let setups = bare
        .filter(Setup::draws_directly)
        .flat_map(|it| it.on_each(&FRAMINGS));
    try_all(setups, scenarios::direct, fail_each_write);
}
