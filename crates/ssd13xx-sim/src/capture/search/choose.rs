//! Picks the best of the wirings.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::activity::Activity;
use super::candidates::Candidates;
use super::explain;
use super::hints::Hints;
use super::reset;
use super::trial::Trial;
use crate::capture::bus::{Decoder, Timing, Unanswered, Wiring};
use crate::capture::error::Cause;
use crate::capture::pins::Pins;
use crate::capture::signals::Signals;
use crate::report::Remark;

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
            None => {
                return Err(Cause::NoTraffic {
                    reason: explain::no_traffic(signals, &search.trials)?,
                    channels: signals.channel_list(),
                });
            }
        },
    };
    let other_resets = reset::active_high(signals, &hints, best.wiring, best.timing)?;
    let wiring = Wiring {
        res: reset::find(signals, &hints, &other_resets, best.wiring, best.timing)?,
        ..best.wiring
    };
    let mut remarks = explain::choice(signals, &hints, &wiring, &best.timing);
    let doubtful = other_resets.first().filter(|_| wiring.res.is_none());
    remarks.extend(doubtful.map(|&channel| explain::other_reset(signals, channel)));
    Ok(Choice {
        wiring,
        timing: best.timing,
        unanswered: unanswered(signals, &wiring, best.timing)?,
        remarks,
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
        let mut convincing = Vec::from_iter(self.trials.iter_mut().filter(|t| t.is_convincing()));
        let horizon = convincing.iter().map(|trial| trial.reached).min();
        for trial in &mut convincing {
            trial.score_until(horizon.unwrap_or(u64::MAX), signals)?;
        }
        // Of wirings that are as good, the one with the busiest CS# is the likeliest. A channel
        // that hardly changes is taken for CS# only if it leaves nothing out.
        self.trials.sort_by_key(|trial| {
            let cs_edges = trial.wiring.cs.map_or(0, |cs| signals.edges[cs]);
            Reverse((
                trial.score,
                trial.fit.is_drawing(),
                cs_edges / 4,
                trial.bytes,
                cs_edges,
            ))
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
            let is_sound = other.fit.has_init() || other.score >= best.score / 2;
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
