//! Counts what a decoder finds besides clean display traffic, and puts it into words.

use std::collections::BTreeSet;

use super::timing::Timing;
use crate::capture::time;
use crate::report::{Place, Remark, Topic};
use crate::stream::DISPLAY_ADDRESSES;

/// Unanswered writes to this many addresses are a bus scan.
const SCAN: usize = 16;
/// With fewer damaged bytes, a clock that has several samples a phase is not blamed.
const MUCH_DAMAGE: u64 = 10;

/// How often something happened, and when it first did.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::capture) struct Tally {
    pub count: u64,
    pub first: u64,
}

impl Tally {
    pub fn add(&mut self, time: u64) {
        if self.count == 0 {
            self.first = time;
        }
        self.count += 1;
    }

    fn tell(&self, remark: Remark) -> Option<Remark> {
        (self.count > 0).then_some(Remark {
            place: Some(Place::Time(time::duration(self.first))),
            count: self.count,
            ..remark
        })
    }
}

#[derive(Clone, Debug, Default)]
pub(in crate::capture) struct Faults {
    pub glitches: Tally,
    /// Bytes that lack bits.
    pub incomplete: Tally,
    /// Bytes whose lost clock edges were filled in.
    pub retimed: Tally,
    pub dc_inside_byte: Tally,
    /// Clock pulses before the first whole byte, or outside any I2C transfer.
    pub stray_clocks: u64,
    /// I2C STARTs that not even an address follows.
    pub false_starts: u64,
    /// Clock pulses while CS# is high.
    pub unselected_clocks: u64,
    pub ends_inside: bool,
    /// Writes to a display's address in which nothing was acknowledged.
    pub unanswered: [Tally; 2],
    /// Such writes that had bytes and were left out.
    pub lost_writes: Tally,
    /// Writes to a display in which only some bytes were acknowledged.
    pub half_answered: Tally,
    pub answering: BTreeSet<u8>,
    pub silent: BTreeSet<u8>,
}

impl Faults {
    pub fn has_display_answered(&self) -> bool {
        (DISPLAY_ADDRESSES.iter()).any(|address| self.answering.contains(address))
    }

    /// Names the sample rate, if it is the likely cause of damaged bytes.
    pub fn slow_sampling(&self, timing: &Timing, sample_period: u64) -> Option<String> {
        let (incomplete, retimed) = (self.incomplete.count, self.retimed.count);
        let samples = if incomplete < MUCH_DAMAGE { 1 } else { 3 };
        let damage = match (incomplete, retimed) {
            (_, 0) => format!("Incomplete bytes: {incomplete}"),
            _ => format!("Incomplete bytes: {incomplete}. Bytes with guessed edges: {retimed}"),
        };
        (incomplete + retimed > 0 && timing.has_phases_within(samples)).then(|| {
            format!(
                "the sample rate of {} is too low for a clock of {} or more, so edges are lost. \
                 {damage}. Sample at least four times as fast as the bus clock",
                time::frequency(sample_period),
                time::frequency(timing.period),
            )
        })
    }

    /// `bytes` is how many reached the display.
    pub fn remarks(&self, timing: &Timing, sample_period: u64, bytes: u64) -> Vec<Remark> {
        let picture = |message| Remark::warning(Topic::Picture, message);
        let note = |message: &str| Remark::note(Topic::Traffic, message);
        let damage = match self.slow_sampling(timing, sample_period) {
            Some(message) => [Some(Remark::warning(Topic::Sampling, message)), None],
            None => [
                (self.incomplete).tell(picture("a byte is incomplete, and was left out")),
                self.dc_inside_byte.tell(picture(
                    "D/C# changed in the middle of a byte; let the SPI transfer finish first",
                )),
            ],
        };
        let unselected = match (self.unselected_clocks / 8, bytes) {
            (0, _) => None,
            (_, 0) => Some(Remark::warning(
                Topic::Darkness,
                "the display is dark: CS# is never low while the clock runs",
            )),
            _ => Some(note(
                "left out traffic with CS# high, which is for another device",
            )),
        };
        let remarks = [
            unselected,
            (self.half_answered).tell(picture("the display did not acknowledge a byte")),
            self.glitches.tell(note("ignored a glitch")),
            (self.other_devices()).map(|others| note(&format!("left out {others}"))),
            (self.ends_inside).then(|| note("the capture ends inside a transfer")),
        ];
        (damage.into_iter().chain(remarks))
            .flatten()
            .chain(self.no_acknowledge(bytes))
            .collect()
    }

    fn no_acknowledge(&self, bytes: u64) -> Vec<Remark> {
        let remark = |(&address, tally): (&u8, &Tally)| {
            let other = address ^ 1;
            let remark = if bytes > 0 && self.has_display_answered() {
                return None;
            } else if self.answering.contains(&other) {
                let message = format!(
                    "the display is dark: no acknowledge at address {address:02X}, but a device \
                     answers at {other:02X}. Use that address"
                );
                Remark::warning(Topic::Darkness, message)
            } else if bytes == 0 {
                let message = format!(
                    "the display is dark: no acknowledge at address {address:02X}. Check the \
                     address, the power, RES#, the pull-ups and the wiring"
                );
                Remark::warning(Topic::Darkness, message)
            } else {
                let message = format!(
                    "no acknowledge at address {address:02X}, so the display is dark unless its \
                     SDA output (D2) is just not connected. Check the address, the power and the \
                     wiring. The picture shows what was sent"
                );
                Remark::warning(Topic::Darkness, message)
            };
            tally.tell(remark)
        };
        // A scan tries both addresses once, which says nothing if the driver then uses one.
        let most = self.unanswered.iter().map(|tally| tally.count).max();
        let tried = DISPLAY_ADDRESSES.iter().zip(&self.unanswered);
        let mut remarks = Vec::from_iter(
            (tried.filter(|(_, tally)| tally.count > 1 || Some(tally.count) == most))
                .filter_map(remark),
        );
        if remarks.is_empty() {
            let message = "no acknowledge for a write, so the display did not get it";
            remarks.extend(
                self.lost_writes
                    .tell(Remark::warning(Topic::Darkness, message)),
            );
        }
        remarks
    }

    /// Describes the I2C traffic that is not for a display.
    pub fn other_devices(&self) -> Option<String> {
        let others = |addresses: &BTreeSet<u8>| {
            let others = addresses.iter().filter(|a| !DISPLAY_ADDRESSES.contains(a));
            Vec::from_iter(others.map(|address| format!("{address:02X}")))
        };
        let (answering, silent) = (
            others(&self.answering),
            others(&(&self.silent - &self.answering)),
        );
        let mut parts = Vec::new();
        match answering.len() {
            0 => {}
            1..SCAN => parts.push(format!(
                "traffic for other devices at {}",
                answering.join(", ")
            )),
            count => parts.push(format!("traffic for other devices at {count} addresses")),
        }
        match silent.len() {
            0 => {}
            1..SCAN => parts.push(format!(
                "transfers with no acknowledge at {}",
                silent.join(", ")
            )),
            _ => parts.push("a bus scan".to_owned()),
        }
        (!parts.is_empty()).then(|| parts.join(", and "))
    }

    /// Advice if the driver has mixed up the 7-bit and the 8-bit form of a display's address.
    pub fn shifted_address(&self) -> Option<String> {
        let address = [0x78, 0x7A, 0x1E]
            .into_iter()
            .find(|a| self.silent.contains(a))?;
        (self.silent.len() < SCAN).then(|| {
            format!(
                "The address {address:02X} is a display's, shifted by one bit: the 7-bit address \
                 is 3C or 3D"
            )
        })
    }
}
