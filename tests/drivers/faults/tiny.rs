//! Each write of the tiny display fails in turn, and each of its futures is dropped at each point.

use rig::{Call::*, Change, Drawing, Framing, Setup, Style, Subject, on_each_chip, rect};
use ssd13xx_sim::{Fault, Line};

use super::{
    cancel::drop_at_each_await,
    scenarios::{Scenario, running},
    trial::try_all,
    writes::fail_each_write,
};
use crate::tiny::on_small_glass;

fn start(_: &Setup) -> Vec<Scenario> {
    vec![Scenario {
        before: vec![Draw(Drawing::noise(1))],
        call: Init,
        other: vec![Init],
    }]
}

fn every_call(setup: &Setup) -> Vec<Scenario> {
    let (dim, patch) = (
        Change::Contrast(0x11),
        Drawing::noise_in(rect(4, 8, 8, 9), 2),
    );
    let mut all = start(setup);
    all.extend([
        running(setup, &[Draw(patch)], Flush, &[Set(dim), Flush]),
        running(setup, &[], Set(Change::Contrast(0xAE)), &[Flush]),
        running(setup, &[], Sleep, &[Wake]),
        running(setup, &[Sleep], Wake, &[Sleep]),
        running(setup, &[Sleep], Set(dim), &[Wake]),
    ]);
    all
}

fn failed_writes(chip: &Subject) {
    if let Some(setup) = on_small_glass(chip, Style::Blocking) {
        let setups = setup.on_each(&[Framing::Spi, Framing::I2c]);
        try_all(setups, every_call, fail_each_write);
    }
}

fn dropped_futures(chip: &Subject) {
    if let Some(setup) = on_small_glass(chip, Style::Async) {
        try_all([setup], every_call, drop_at_each_await);
    }
}

on_each_chip!(failed_writes, dropped_futures);

#[test]
fn a_failed_reset_pin() {
    let setup = on_small_glass(&Subject::named("ssd1306"), Style::Async);
    try_all(setup, start, |trial| {
        for nth in 0..2 {
            let line = Line::Reset;
            assert!(trial.inject(Fault::Pin { line, nth }, true));
        }
    });
}
