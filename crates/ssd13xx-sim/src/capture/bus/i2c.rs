//! I2C: the writes to a display's address.

use super::lines::{CLOCK as SCL, DATA as SDA, Step};
use super::output::Output;
use super::timing::Timing;
use crate::event::Event;
use crate::stream::{DISPLAY_ADDRESSES, last_control_byte};

/// A longer write is split, so that it fits a line of a trace.
const LONGEST_WRITE: usize = 1 << 18;
/// With both lines high for this many clock periods, the bus is free.
const IDLE_PERIODS: u64 = 4;

/// What to do with a write to a display in which nothing is acknowledged.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::capture) enum Unanswered {
    /// For a bus on which no display ever answers. Some modules cannot, and work all the same.
    Keep,
    /// For a display that answers at other times, so it did not get this write.
    Drop,
}

/// What has come since a START.
#[derive(Default)]
struct Transfer {
    start: u64,
    /// SCL was low at the START, so a very early pulse is only the end of a dip.
    may_dip: bool,
    bits: u16,
    bit_count: u8,
    /// The address and the read bit.
    header: Option<u8>,
    bytes: Vec<u8>,
    has_ack: bool,
    has_nak: bool,
}

pub(super) struct I2c {
    timing: Timing,
    unanswered: Unanswered,
    transfer: Option<Transfer>,
    /// A STOP was the last thing on the bus.
    is_free: bool,
    last_change: u64,
}

impl I2c {
    pub fn new(timing: Timing, unanswered: Unanswered) -> Self {
        Self {
            timing,
            unanswered,
            transfer: None,
            is_free: false,
            last_change: 0,
        }
    }

    pub fn take(&mut self, step: Step, output: &mut Output) {
        // SDA has short pulses wherever the master and the display hand it over.
        if step.glitches & SCL != 0 || step.glitches != 0 && step.is_high(SCL) {
            output.faults.glitches.add(step.time);
        }
        if (step.before ^ step.after) & (SCL | SDA) == 0 {
            return;
        }
        let stayed_high = step.was_high(SCL) && step.is_high(SCL);
        if step.falls(SDA) && (stayed_high || self.was_free(step)) {
            self.stop(step.time, output);
            self.is_free = false;
            self.transfer = Some(Transfer {
                start: step.time,
                may_dip: !step.is_high(SCL),
                ..Transfer::default()
            });
        } else if step.rises(SDA) && stayed_high {
            self.stop(step.time, output);
            self.is_free = true;
        } else if step.rises(SCL) {
            self.take_bit(step, output);
        }
        self.last_change = step.time;
    }

    /// SDA often changes in the very sample in which SCL falls. That is data, unless the bus was
    /// free. Then it is a START that was too short to see, or one with a dip of SCL.
    fn was_free(&self, step: Step) -> bool {
        let pause = step.time - self.last_change;
        let has_idled = step.was_high(SCL) && pause / IDLE_PERIODS > self.timing.period;
        match &self.transfer {
            None => self.is_free || has_idled,
            // A STOP that was too short to see looks like one more bit.
            Some(transfer) => {
                has_idled && transfer.bit_count == 1 && self.timing.has_phases_within(1)
            }
        }
    }

    fn take_bit(&mut self, step: Step, output: &mut Output) {
        let Some(transfer) = &mut self.transfer else {
            output.faults.stray_clocks += 1;
            return;
        };
        let is_early = step.time - transfer.start <= self.timing.low / 2;
        if std::mem::take(&mut transfer.may_dip) && is_early {
            return output.faults.glitches.add(transfer.start);
        }
        transfer.bits = transfer.bits << 1 | u16::from(step.is_high(SDA));
        transfer.bit_count += 1;
        if transfer.bit_count < 9 {
            return;
        }
        transfer.has_ack |= !step.is_high(SDA);
        transfer.has_nak |= step.is_high(SDA);
        transfer.push((transfer.bits >> 1) as u8);
        if transfer.bytes.len() == LONGEST_WRITE {
            let control = last_control_byte(&transfer.bytes).map(|index| transfer.bytes[index]);
            let rest = Transfer {
                start: step.time,
                header: transfer.header,
                bytes: Vec::from_iter(control),
                ..Transfer::default()
            };
            self.stop(step.time, output);
            self.transfer = Some(rest);
        }
    }

    pub fn finish(&mut self, time: u64, output: &mut Output) {
        if let Some(transfer) = &mut self.transfer {
            output.faults.ends_inside = true;
            if transfer.bit_count == 8 && transfer.header.is_some() {
                transfer.push(transfer.bits as u8);
            }
            transfer.bit_count = 0;
        }
        self.stop(time, output);
    }

    /// Ends the transfer, if there is one.
    pub fn stop(&mut self, time: u64, output: &mut Output) {
        let Some(transfer) = self.transfer.take() else {
            return;
        };
        let faults = &mut output.faults;
        // A STOP or a repeated START has one clock pulse of its own.
        let is_whole = transfer.bit_count <= 1;
        let Some(header) = transfer.header else {
            faults.false_starts += 1;
            return;
        };
        let (address, is_read) = (header >> 1, header & 1 == 1);
        let display = DISPLAY_ADDRESSES.iter().position(|&known| known == address);
        match (is_whole, transfer.has_ack) {
            (false, _) => faults.incomplete.add(transfer.start),
            (true, true) => drop(faults.answering.insert(address)),
            (true, false) => drop(faults.silent.insert(address)),
        }
        let Some(display) = display.filter(|_| !is_read) else {
            return;
        };
        if !transfer.has_ack {
            faults.unanswered[display].add(transfer.start);
        } else if transfer.has_nak && is_whole {
            faults.half_answered.add(transfer.start);
        }
        if transfer.bytes.is_empty() {
            return;
        }
        if !transfer.has_ack && self.unanswered == Unanswered::Drop {
            return faults.lost_writes.add(transfer.start);
        }
        output.bytes += transfer.bytes.len() as u64;
        output.busy += time - transfer.start;
        let bytes = transfer.bytes;
        output.event(transfer.start, Event::I2c { address, bytes });
    }
}

impl Transfer {
    fn push(&mut self, byte: u8) {
        match self.header {
            None => self.header = Some(byte),
            Some(_) => self.bytes.push(byte),
        }
        self.bit_count = 0;
    }
}
