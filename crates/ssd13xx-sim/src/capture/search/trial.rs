//! Decodes the start of a capture with one wiring, and judges the result.

use std::hash::{DefaultHasher, Hash, Hasher};

use crate::capture::bus::{Decoder, Faults, Timing, Unanswered, Wiring};
use crate::capture::error::Cause;
use crate::capture::signals::Signals;
use crate::stream::{Fit, Fits, INIT_START, bytes_of};

/// A trial decodes this many bytes. It is more than a frame, so it reaches some commands.
const BYTES: u64 = 40_000;
/// A trial ends early when this much has gone wrong, and little has gone right.
const HOPELESS: u64 = 200;
/// More clock pulses than these outside any transfer are not the rest of a cut one.
const STRAY_CLOCKS: u64 = 400_000;

/// This many false I2C STARTs can come from a board that powers up.
const CHATTER: u64 = 8;

pub(super) struct Trial {
    pub wiring: Wiring,
    pub timing: Timing,
    pub faults: Faults,
    pub bytes: u64,
    /// An I2C write counts even if the chip takes all of it for control bytes.
    has_writes: bool,
    /// Higher is more like display traffic.
    pub score: i64,
    /// The time at which the trial had enough bytes, if it ever did.
    pub reached: u64,
    pub fit: Fit,
    /// Equal for wirings that give the same bytes.
    pub digest: u64,
}

impl Trial {
    pub fn run(signals: &Signals, wiring: Wiring, timing: Timing) -> Result<Self, Cause> {
        Self::run_within(BYTES, u64::MAX, signals, wiring, timing)
    }

    /// Like `run`, but only for the length of an init sequence.
    pub fn run_start(signals: &Signals, wiring: Wiring, timing: Timing) -> Result<Self, Cause> {
        Self::run_within(INIT_START as u64, u64::MAX, signals, wiring, timing)
    }

    /// Scores the traffic up to `time` only. A wrong CS# can skip the pixels, and would win by
    /// getting further in its number of bytes.
    pub fn score_until(&mut self, time: u64, signals: &Signals) -> Result<(), Cause> {
        if self.reached > time {
            self.score = Self::run_within(BYTES, time, signals, self.wiring, self.timing)?.score;
        }
        Ok(())
    }

    fn run_within(
        most_bytes: u64,
        latest: u64,
        signals: &Signals,
        wiring: Wiring,
        timing: Timing,
    ) -> Result<Self, Cause> {
        let mut decoder = Decoder::new(signals, &wiring, timing, Unanswered::Keep);
        let (mut fits, mut digest, mut bytes) = (Fits::new(), DefaultHasher::new(), 0);
        let (mut reached, mut commands) = (u64::MAX, 0);
        loop {
            let is_hopeless = |faults: &Faults| {
                let damage = faults.incomplete.count + faults.dc_inside_byte.count;
                damage > bytes + HOPELESS || faults.stray_clocks > STRAY_CLOCKS
            };
            let Some(transfer) = decoder
                .next_unless(is_hopeless)?
                .filter(|next| next.time <= latest)
            else {
                break;
            };
            for (dc, byte) in bytes_of(&transfer.event) {
                (bool::from(dc), byte).hash(&mut digest);
                bytes += 1;
                commands += u64::from(!bool::from(dc));
            }
            fits.extend(bytes_of(&transfer.event));
            let fit = fits.best();
            let is_nonsense = commands > HOPELESS && !fit.is_convincing();
            if (is_nonsense || fit.score() < -(HOPELESS as i64)) && !wiring.is_i2c() {
                break;
            }
            if bytes >= most_bytes {
                reached = transfer.time;
                break;
            }
        }
        let mut trial = Self {
            score: 0,
            reached,
            wiring,
            timing,
            faults: decoder.faults().clone(),
            bytes,
            has_writes: bytes > 0 || wiring.is_i2c() && decoder.bytes() > 0,
            fit: fits.best().clone(),
            digest: digest.finish(),
        };
        trial.score = trial.compute_score();
        Ok(trial)
    }

    fn compute_score(&self) -> i64 {
        let damage = self.faults.incomplete.count + self.faults.dc_inside_byte.count;
        let score = self.fit.score() - damage as i64;
        // Display commands behind a display's I2C address are no chance.
        if self.wiring.is_i2c() && self.fit.is_convincing() {
            score.max(0) + (BYTES + self.bytes) as i64
        } else {
            score
        }
    }

    /// Whether anything was sent to the display, or would have been with CS# low.
    pub fn has_traffic(&self) -> bool {
        let is_addressed = self.faults.unanswered.iter().any(|tally| tally.count > 0);
        self.has_writes || is_addressed || self.faults.unselected_clocks >= 8
    }

    /// Whether this is display traffic, even if nothing else says so.
    pub fn is_convincing(&self) -> bool {
        if self.wiring.is_i2c() {
            self.has_traffic() && (self.is_clean() || self.fit.is_convincing())
        } else {
            self.fit.is_convincing() && self.faults.dc_inside_byte.count <= self.fit.merit
        }
    }

    /// Whether the signals keep the rules of the bus, whatever device they are for.
    pub fn is_clean(&self) -> bool {
        let unanswered = self.faults.unanswered.iter().map(|tally| tally.count);
        let addresses = (self.faults.answering.len() + self.faults.silent.len()) as u64;
        let good = self.bytes + addresses + unanswered.sum::<u64>();
        good > 0
            && self.faults.incomplete.count <= good / 8
            && self.faults.false_starts <= good + CHATTER
    }
}
