//! Picks the best of the wirings, or explains why there is none.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::activity::Activity;
use super::candidates::Candidates;
use super::hints::Hints;
use super::reset;
use super::trial::Trial;
use crate::capture::bus::{Bus, Decoder, Timing, Unanswered, Wiring};
use crate::capture::error::Cause;
use crate::capture::pins::{Pins, Role};
use crate::capture::signals::Signals;
use crate::capture::time;
use crate::report::{Remark, Topic};
use crate::text::excerpt;

/// How to decode a capture.
#[derive(Debug)]
pub(in crate::capture) struct Choice {
    pub wiring: Wiring,
    pub timing: Timing,
    pub unanswered: Unanswered,
    /// Says what was chosen, and why.
    pub remarks: Vec<Remark>,
}

pub(in crate::capture) fn choose(signals: &Signals, pins: &Pins) -> Result<Choice, Cause> {
    let hints = Hints::new(signals, pins)?;
    let mut search = Search {
        signals,
        activities: BTreeMap::new(),
        timings: BTreeMap::new(),
        trials: Vec::new(),
        declared: Vec::new(),
    };
    search.try_all(&hints)?;
    let declared = std::mem::take(&mut search.declared);
    if !search.trials.iter().any(Trial::is_convincing) {
        search.try_all(&hints.without_names(signals))?;
    }
    let is_declared = |trial: &&Trial| declared.contains(&trial.wiring) && trial.has_traffic();
    let best = match search.trials.iter().find(|trial| trial.is_convincing()) {
        Some(best) => search.without_rival(best)?,
        None => match search.trials.iter().find(is_declared) {
            Some(best) => best,
            None => return Err(search.no_traffic()?),
        },
    };
    let wiring = Wiring {
        res: reset::find(signals, &hints, best.wiring, best.timing)?,
        ..best.wiring
    };
    Ok(Choice {
        wiring,
        timing: best.timing,
        unanswered: unanswered(signals, &wiring, best.timing)?,
        remarks: describe(signals, &hints, &wiring, &best.timing),
    })
}

struct Search<'a> {
    signals: &'a Signals,
    /// By clock.
    activities: BTreeMap<usize, Activity>,
    /// By clock and CS#.
    timings: BTreeMap<(usize, Option<usize>), Timing>,
    /// The best comes first.
    trials: Vec<Trial>,
    declared: Vec<Wiring>,
}

impl Search<'_> {
    fn try_all(&mut self, hints: &Hints) -> Result<(), Cause> {
        let signals = self.signals;
        let candidates = Candidates { signals, hints };
        for clock in candidates.clocks() {
            let activity = Activity::measure(signals, clock)?;
            for candidate in candidates.on_clock(clock, &activity) {
                let wiring = candidate.wiring;
                self.declared
                    .extend(candidate.is_declared.then_some(wiring));
                if self.trials.iter().all(|trial| trial.wiring != wiring) {
                    let timing = self.timing(&wiring)?;
                    self.trials.push(Trial::run(signals, wiring, timing)?);
                }
            }
            self.activities.insert(clock, activity);
        }
        // Of wirings that are as good, the one with the busiest CS# is the likeliest. A channel
        // that hardly changes is taken for CS# only if it leaves nothing out.
        self.trials.sort_by_key(|trial| {
            let cs_edges = trial.wiring.cs.map_or(0, |cs| signals.edges[cs]);
            Reverse((trial.score(), cs_edges / 4, trial.bytes, cs_edges))
        });
        Ok(())
    }

    fn timing(&mut self, wiring: &Wiring) -> Result<Timing, Cause> {
        let cs = wiring.cs.filter(|&cs| !self.signals.is_always_high(cs));
        if let Some(&timing) = self.timings.get(&(wiring.clock, cs)) {
            return Ok(timing);
        }
        let timing = Timing::measure(self.signals, wiring.clock, cs)?;
        self.timings.insert((wiring.clock, cs), timing);
        Ok(timing)
    }

    /// Gives `best`, unless the capture holds a second display that could be meant as well.
    fn without_rival<'a>(&'a self, best: &'a Trial) -> Result<&'a Trial, Cause> {
        let convincing = || self.trials.iter().filter(|trial| trial.is_convincing());
        let is_on_other_bus = |other: &&Trial| {
            let shares_data = (other.wiring.data().iter()).any(|c| best.wiring.data().contains(c));
            let is_sound = other.has_init() || other.score() >= best.score() / 2;
            !shares_data && other.digest != best.digest && is_sound
        };
        let on_same_bus = || convincing().filter(|other| other.wiring.bus == best.wiring.bus);
        let take_turns = |a: &Trial, b: &Trial| {
            let activity = &self.activities[&a.wiring.clock];
            (a.wiring.cs.zip(b.wiring.cs)).is_some_and(|(a, b)| activity.take_turns(a, b))
        };
        let rivals = (convincing()
            .find(is_on_other_bus)
            .map(|other| (best, other)))
        .or_else(|| {
            on_same_bus().find_map(|a| Some((a, on_same_bus().find(|b| take_turns(a, b))?)))
        });
        match rivals {
            None => Ok(best),
            Some((first, second)) => Err(Cause::Ambiguous {
                first: first.wiring.pins(self.signals),
                second: second.wiring.pins(self.signals),
                channels: self.signals.channel_list(),
            }),
        }
    }

    fn no_traffic(&self) -> Result<Cause, Cause> {
        Ok(Cause::NoTraffic {
            reason: self.reason()?,
            channels: self.signals.channel_list(),
        })
    }

    fn reason(&self) -> Result<String, Cause> {
        let signals = self.signals;
        let is_i2c = |trial: &&Trial| trial.wiring.is_i2c() && trial.is_clean();
        if let Some(trial) = self.trials.iter().find(is_i2c) {
            let parts = [
                Some(format!(
                    "the I2C bus on {} has no write to address 3C or 3D",
                    trial.wiring.pins(signals)
                )),
                (trial.faults.other_devices()).map(|others| format!("It has {others}")),
                trial.faults.shifted_address(),
            ];
            return Ok(Vec::from_iter(parts.into_iter().flatten()).join(". "));
        }
        for trial in &self.trials {
            let Bus::ThreeWire { mosi } = trial.wiring.bus else {
                continue;
            };
            let bus = Bus::FourWire { mosi, dc: None };
            let wiring = Wiring {
                bus,
                ..trial.wiring
            };
            if Trial::run_start(signals, wiring, trial.timing)?.has_init() {
                return Ok(format!(
                    "the SPI bus on {} carries a display's init sequence, but D/C# never changed \
                     or was not captured. With D/C# stuck, the display stays dark or shows noise",
                    wiring.pins(signals)
                ));
            }
        }
        let busiest = (self.timings.iter()).max_by_key(|((clock, _), _)| signals.edges[*clock]);
        Ok(match busiest {
            None => "no channel behaves like the clock of a bus".into(),
            Some((_, timing)) if timing.has_phases_within(1) => format!(
                "no choice of channels gives display commands. The sample rate of {} may be too \
                 low, because some clock pulses last only one sample",
                time::frequency(signals.step)
            ),
            Some(_) => "no choice of channels gives display commands. 4-wire SPI needs D/C#".into(),
        })
    }
}

fn unanswered(signals: &Signals, wiring: &Wiring, timing: Timing) -> Result<Unanswered, Cause> {
    let mut decoder = Decoder::new(signals, wiring, timing, Unanswered::Keep);
    while wiring.is_i2c()
        && decoder
            .next_unless(|faults| faults.has_display_answered())?
            .is_some()
    {}
    Ok(if decoder.faults().has_display_answered() {
        Unanswered::Drop
    } else {
        Unanswered::Keep
    })
}

fn describe(signals: &Signals, hints: &Hints, wiring: &Wiring, timing: &Timing) -> Vec<Remark> {
    let (mut sources, mut remarks) = (Vec::new(), Vec::new());
    for (key, channel) in wiring.roles() {
        let (name, role) = (signals.name(channel), Role::from_key(key));
        let named = Role::from_channel_name(name);
        let source = if hints.is_given_channel(channel) {
            "as given"
        } else if named.map(Role::on_spi) == role.map(Role::on_spi) {
            "by name"
        } else {
            if !matches!(named, None | Some(Role::Data(_))) {
                let name = excerpt(name);
                let message =
                    format!("the channel {name} behaves as {key}: are two wires swapped?");
                remarks.push(Remark::warning(Topic::Picture, message));
            }
            "by behaviour"
        };
        if !sources.contains(&source) {
            sources.push(source);
        }
    }
    let message = format!(
        "decoded {} at {} from {} (channels chosen {})",
        wiring.bus_name(),
        time::frequency(timing.period),
        wiring.pins(signals),
        sources.join(" and "),
    );
    remarks.push(Remark::note(Topic::Choice, message));
    remarks
}
