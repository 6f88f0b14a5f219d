//! The display's own lines, picked from the channels and cleared of glitches.

use std::collections::VecDeque;

use super::timing::Timing;
use super::wiring::{Bus, Wiring};
use crate::capture::error::Cause;
use crate::capture::signals::{Changes, Signals, Timebase, bits};
use crate::capture::time::MICROSECOND;

// The data lines are bits 0 to 7. A serial bus has only bit 0.
pub(super) const DATA: u16 = 1;
pub(super) const CLOCK: u16 = 1 << 8;
pub(super) const DC: u16 = 1 << 9;
pub(super) const CS: u16 = 1 << 10;
pub(super) const RES: u16 = 1 << 11;
const LINE_COUNT: usize = 12;

/// No chip promises to notice a shorter reset pulse.
const SHORTEST_RESET: u64 = 3 * MICROSECOND;
/// The most changes that wait to show whether they start a glitch.
const MOST_WAITING: usize = 1024;

/// The lines just before and just after a moment.
#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    pub time: u64,
    pub before: u16,
    pub after: u16,
    /// The lines on which a glitch began here and was removed.
    pub glitches: u16,
}

impl Step {
    pub fn is_high(&self, line: u16) -> bool {
        self.after & line != 0
    }

    pub fn was_high(&self, line: u16) -> bool {
        self.before & line != 0
    }

    pub fn rises(&self, line: u16) -> bool {
        self.is_high(line) && !self.was_high(line)
    }

    pub fn falls(&self, line: u16) -> bool {
        self.was_high(line) && !self.is_high(line)
    }
}

struct Waiting {
    time: u64,
    toggled: u16,
    glitches: u16,
}

pub(super) struct Lines {
    changes: Changes,
    channel_mask: u64,
    line_of_channel: [u8; 64],
    /// For each line, the longest pulse that is a glitch.
    widths: [u64; LINE_COUNT],
    widest: u64,
    waiting: VecDeque<Waiting>,
    /// How many changes have left `waiting`.
    passed: u64,
    /// For each line, the number of its latest change that is not known to be a glitch.
    latest: [Option<u64>; LINE_COUNT],
    has_ended: bool,
    pub levels: u16,
}

impl Lines {
    pub fn new(signals: &Signals, wiring: &Wiring, timing: &Timing) -> Self {
        let controls = [
            (CLOCK, Some(wiring.clock)),
            (DC, wiring.dc()),
            (CS, wiring.cs),
            (RES, wiring.res),
        ];
        let data =
            (wiring.data().iter().enumerate()).map(|(bit, &channel)| (1 << bit, Some(channel)));
        let mut line_of_channel = [0; 64];
        // A line that was not captured is taken to let the traffic through.
        let mut levels = if wiring.res.is_none() { RES } else { 0 };
        for (line, channel) in data.chain(controls) {
            if let Some(channel) = channel {
                line_of_channel[channel] = line.trailing_zeros() as u8;
                levels |= line * (signals.first_levels >> channel & 1) as u16;
            }
        }
        let widths = std::array::from_fn(|line| match signals.description.timebase {
            Timebase::Rounded => 0,
            _ => glitch_width(1 << line, wiring, timing),
        });
        Self {
            changes: signals.changes(),
            channel_mask: wiring.mask(),
            line_of_channel,
            widths,
            widest: widths.into_iter().max().unwrap_or(0),
            waiting: VecDeque::new(),
            passed: 0,
            latest: [None; LINE_COUNT],
            has_ended: false,
            levels,
        }
    }

    pub fn next(&mut self) -> Result<Option<Step>, Cause> {
        while !self.has_ended && !self.is_first_settled() {
            match self.changes.next_of(self.channel_mask)? {
                Some((sample, toggled)) => self.add(sample.time, toggled & self.channel_mask),
                None => self.has_ended = true,
            }
        }
        Ok(self.waiting.pop_front().map(|change| {
            self.passed += 1;
            let before = self.levels;
            self.levels ^= change.toggled;
            Step {
                time: change.time,
                before,
                after: self.levels,
                glitches: change.glitches,
            }
        }))
    }

    /// Whether it is too late for the oldest waiting change to be undone.
    fn is_first_settled(&self) -> bool {
        let ends = self.waiting.front().zip(self.waiting.back());
        ends.is_some_and(|(first, last)| last.time - first.time > self.widest)
            || self.waiting.len() > MOST_WAITING
    }

    fn add(&mut self, time: u64, toggled_channels: u64) {
        let number = self.passed + self.waiting.len() as u64;
        let mut toggled = 0;
        for channel in bits(toggled_channels) {
            let line = usize::from(self.line_of_channel[channel]);
            let start = (self.latest[line].take())
                .and_then(|latest| latest.checked_sub(self.passed))
                .and_then(|index| self.waiting.get_mut(index as usize))
                .filter(|start| time - start.time <= self.widths[line]);
            if let Some(start) = start {
                start.toggled &= !(1 << line);
                start.glitches |= 1 << line;
            } else {
                toggled |= 1 << line;
                self.latest[line] = Some(number);
            }
        }
        self.waiting.push_back(Waiting {
            time,
            toggled,
            glitches: 0,
        });
    }
}

/// The longest pulse on `line` that cannot be meant.
fn glitch_width(line: u16, wiring: &Wiring, timing: &Timing) -> u64 {
    let beside_clock = timing.phase / 3 + timing.phase / 50;
    let is_parallel = matches!(wiring.bus, Bus::Parallel { .. });
    match line {
        RES => timing.one_sample.min(SHORTEST_RESET - 1),
        // On a parallel bus, D/C# and CS# may be as short as the strobe.
        CS if is_parallel => timing.one_sample.min(beside_clock),
        _ if is_parallel && line != CLOCK && timing.phase <= timing.one_sample => 0,
        DC => timing.one_sample.max(beside_clock).min(timing.period),
        // Between two bytes, CS# may be high for much less than a clock. `Spi` decides.
        CS => timing.one_sample.min(timing.period),
        _ => beside_clock,
    }
}
