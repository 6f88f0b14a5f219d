//! Each use of each pin fails in turn.

use ssd13xx_sim::{Fault, Line};

use rig::{Framing, Setup, Subject, on_each_chip};

use super::{
    scenarios::{self, Scenario},
    trial::try_all,
};

/// Fails the first `uses` of `line` in each scenario. `try_all` fails if none of them strikes.
#[track_caller]
fn fail_each_use(setup: &Setup, scenarios: fn(&Setup) -> Vec<Scenario>, line: Line, uses: u64) {
    println!("{line:?}");
    try_all([setup.clone()], scenarios, |trial| {
        for retry in [true, false] {
            let _ = (0..uses).find(|&nth| !trial.inject(Fault::Pin { line, nth }, retry));
        }
    });
}

fn switching(setup: &Setup) -> Vec<Scenario> {
    let lists = [scenarios::starts, scenarios::power];
    lists.iter().flat_map(|list| list(setup)).collect()
}

fn reset_and_supply(chip: &Subject) {
    for setup in [chip.small().with_pins(), chip.small().with_pins_async()] {
        for line in [Line::Reset, Line::Vcc] {
            fail_each_use(&setup, switching, line, 9);
        }
    }
}

/// The uses cover the opening of a window, and the first pixels.
fn bus_lines(chip: &Subject) {
    let buses = [
        (Framing::Spi, &[Line::Dc][..], 12),
        (Framing::Intel8080, &[Line::Dc, Line::Wr], 24),
        (Framing::Motorola6800, &[Line::E, Line::Data], 24),
    ];
    for (framing, lines, uses) in buses {
        let setup = chip.small().buffered().on(framing);
        for &line in lines {
            fail_each_use(&setup, scenarios::pixels, line, uses);
        }
    }
}

on_each_chip!(reset_and_supply, bus_lines);

#[test]
fn the_supply_of_the_pump() {
    fail_each_use(&crate::power::with_vbat(), switching, Line::Vbat, 9);
}
