//! Runs a scenario with a fault, and compares the end with that of a run that had none.

use std::{fmt::Debug, slice};

use ssd13xx_core::Error;
use ssd13xx_sim::{Fault, Registers};

use rig::{Call, Change, Drawing, Effort, Framing, Mode, Rig, Setup, is_sideways, is_thorough};

use super::scenarios::Scenario;

pub struct Trial<'a> {
    setup: &'a Setup,
    pub scenario: &'a Scenario,
    /// The registers of a clean run, after the call and after the other calls.
    clean: [Registers; 2],
    /// The registers after the other calls alone. A flush that fails leaves the start line there.
    unflushed: Option<Registers>,
    tally: &'a mut Tally,
}

impl<'a> Trial<'a> {
    pub fn new(setup: &'a Setup, scenario: &'a Scenario, tally: &'a mut Tally) -> Self {
        let mut rig = Rig::new(setup);
        rig.prepare(&scenario.before);
        let clean = [slice::from_ref(&scenario.call), &scenario.other].map(|calls| {
            rig.prepare(calls);
            catch_up(&mut rig, calls).unwrap()
        });
        let unflushed = matches!(
            (&scenario.call, &scenario.other[..]),
            (Call::Flush | Call::Console, [Call::Set(_)])
        )
        .then(|| {
            let mut rig = Rig::new(setup);
            rig.prepare(&scenario.before);
            rig.prepare(&scenario.other);
            rig.oled.registers()
        });
        Self {
            setup,
            scenario,
            unflushed,
            clean,
            tally,
        }
    }

    /// Every how many places a fault strikes. It is each place in every mode on SPI, and on every bus
    /// in the buffered mode. To save minutes, it samples the other pairings, the large module, and
    /// each chip whose kind of engine another one has too.
    pub fn stride(&self) -> usize {
        let is_crossed = self.setup.mode != Mode::Buffered && self.setup.framing != Framing::Spi;
        let is_sampled = self.setup.glass.chip_count() > 1 || self.setup.effort == Effort::Short;
        match (is_sampled, is_crossed) {
            _ if is_thorough() => 1,
            (false, false) => 1,
            (false, true) | (true, false) => 13,
            (true, true) => 101,
        }
    }

    /// A display that is ready for the call.
    pub fn rig(&self) -> Rig {
        let mut rig = Rig::new(self.setup);
        rig.prepare(&self.scenario.before);
        rig
    }

    /// Has `strike` break the call, and recovers by a retry or by the other calls. Returns whether
    /// it did strike.
    pub fn run(
        &mut self,
        case: impl Debug,
        retry: bool,
        strike: impl Fn(&mut Rig) -> bool,
    ) -> bool {
        let mut rig = self.rig();
        if !strike(&mut rig) {
            return false;
        }
        rig.oled.clear_fault();
        let Scenario { call, other, .. } = self.scenario;
        let (calls, clean) = match retry {
            true => (slice::from_ref(call), &self.clean[0]),
            false => (&other[..], &self.clean[1]),
        };
        rig.run(calls);
        let is_right = |found: &Registers| {
            found == clean || (!retry && self.unflushed.as_ref() == Some(found))
        };
        let verdict = catch_up(&mut rig, calls).and_then(|found| match is_right(&found) {
            true => self.look_at_glass(&mut rig, retry),
            false => Err(format!("the registers are\n{found:?}, not\n{clean:?}")),
        });
        let setup = self.setup;
        (self.tally).add(
            verdict.map_err(|problem| {
                format!("{setup}: {call:?}, {case:?}, then {calls:?}: {problem}")
            }),
        );
        true
    }

    /// Injects `fault` in the call, which must report it.
    pub fn inject(&mut self, fault: Fault, retry: bool) -> bool {
        let call = &self.scenario.call;
        self.run(fault, retry, |rig| {
            rig.oled.inject(fault);
            let (result, fired) = (rig.call(call), rig.oled.fault_fired());
            match (&result, fired) {
                (Ok(()), false) | (Err(Error::Bus(_) | Error::Pin(_)), true) => fired,
                _ => panic!("{call:?} gave {result:?} for {fault:?}"),
            }
        })
    }

    /// Redraws only where the manual leaves that to the program.
    fn look_at_glass(&self, rig: &mut Rig, retry: bool) -> Result<(), String> {
        let call = &self.scenario.call;
        if matches!(call, Call::PowerOff) && retry {
            return rig.verdict();
        }
        if rig.expected.is_scrolling {
            rig.oled.advance(std::time::Duration::from_secs(3));
            rig.prepare(&[Call::Set(Change::StopScroll)]);
        }
        let is_lost = match (self.setup.mode, call) {
            (_, Call::Set(Change::Turn(turn))) if is_sideways(*turn) => true,
            (Mode::Unbuffered, Call::Set(_) | Call::PowerOff) => true,
            (Mode::Unbuffered, Call::Init | Call::Sleep | Call::Wake) => false,
            (Mode::Unbuffered, _) => !retry,
            _ => false,
        };
        if is_lost {
            rig.prepare(&self.setup.show(Drawing::noise(9)));
        } else if self.setup.mode != Mode::Unbuffered {
            rig.prepare(&[Call::Flush]);
        }
        if !rig.expected.is_lit() {
            rig.verdict()?;
            rig.prepare(&[
                Call::Wake,
                Call::Set(Change::Output(ssd13xx_core::Output::On)),
            ]);
        }
        rig.verdict()
    }
}

/// The registers once `calls` have been made. A flush or an `init` has to leave the glass right too.
fn catch_up(rig: &mut Rig, calls: &[Call]) -> Result<Registers, String> {
    if matches!(calls, [Call::Flush | Call::Init]) {
        rig.verdict()?;
    }
    Ok(rig.oled.registers())
}

/// Counts the cases, so that one run tells how widespread a fault is.
#[derive(Default)]
pub struct Tally {
    cases: usize,
    failures: Vec<String>,
}

impl Tally {
    pub fn add(&mut self, verdict: Result<(), String>) {
        self.cases += 1;
        self.failures.extend(verdict.err());
    }

    #[track_caller]
    pub fn assert_clean(self) {
        let Self { cases, failures } = self;
        println!("{} of {cases} cases failed", failures.len());
        assert!(cases > 0, "no fault struck");
        let some = failures.iter().step_by(failures.len() / 6 + 1);
        assert!(failures.is_empty(), "{:#?}", Vec::from_iter(some));
    }
}

/// Gives `sweep` a trial of each scenario of each display.
#[track_caller]
pub fn try_all(
    setups: impl IntoIterator<Item = Setup>,
    scenarios: fn(&Setup) -> Vec<Scenario>,
    sweep: impl Fn(&mut Trial<'_>),
) {
    let mut tally = Tally::default();
    for setup in setups {
        for scenario in scenarios(&setup) {
            sweep(&mut Trial::new(&setup, &scenario, &mut tally));
        }
    }
    tally.assert_clean();
}
