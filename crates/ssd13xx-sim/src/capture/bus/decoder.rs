//! One pass of decoding, on any bus.

use embedded_hal::digital::PinState;

use super::faults::Faults;
use super::i2c::{I2c, Unanswered};
use super::lines::{Lines, RES, Step};
use super::output::{Output, Transfer};
use super::parallel;
use super::spi::Spi;
use super::timing::Timing;
use super::wiring::{Bus, Wiring};
use super::words::WordSize;
use crate::capture::error::Cause;
use crate::capture::signals::Signals;
use crate::event::Event;

enum Protocol {
    I2c(I2c),
    Spi(Spi),
    Parallel(Timing),
}

pub(in crate::capture) struct Decoder {
    lines: Lines,
    protocol: Protocol,
    output: Output,
    end: u64,
    has_ended: bool,
}

impl Decoder {
    pub fn new(signals: &Signals, wiring: &Wiring, timing: Timing, unanswered: Unanswered) -> Self {
        let lines = Lines::new(signals, wiring, &timing);
        let mut output = Output::default();
        if lines.levels & RES == 0 {
            output.event(0, Event::Reset(PinState::Low));
        }
        let protocol = match wiring.bus {
            Bus::I2c { .. } => Protocol::I2c(I2c::new(timing, unanswered)),
            Bus::FourWire { .. } => Protocol::Spi(Spi::new(timing, WordSize::Eight)),
            Bus::ThreeWire { .. } => Protocol::Spi(Spi::new(timing, WordSize::Nine)),
            Bus::Parallel { .. } => Protocol::Parallel(timing),
        };
        Self {
            lines,
            protocol,
            output,
            end: signals.end,
            has_ended: false,
        }
    }

    pub fn next(&mut self) -> Result<Option<Transfer>, Cause> {
        self.next_unless(|_| false)
    }

    /// The next transfer. There is none at the end, or as soon as the faults say to `give_up`.
    pub fn next_unless(
        &mut self,
        give_up: impl Fn(&Faults) -> bool,
    ) -> Result<Option<Transfer>, Cause> {
        while self.output.ready.is_empty() && !self.has_ended && !give_up(&self.output.faults) {
            match self.lines.next()? {
                Some(step) => self.take(step),
                None => self.finish(),
            }
        }
        Ok(self.output.ready.pop_front())
    }

    pub fn faults(&self) -> &Faults {
        &self.output.faults
    }

    /// How many bytes have reached the display so far.
    pub fn bytes(&self) -> u64 {
        self.output.bytes
    }

    /// For how long the bus has carried those bytes.
    pub fn busy(&self) -> u64 {
        self.output.busy
    }

    fn take(&mut self, step: Step) {
        let output = &mut self.output;
        if step.rises(RES) || step.falls(RES) {
            match &mut self.protocol {
                Protocol::I2c(i2c) => i2c.stop(step.time, output),
                Protocol::Spi(spi) => spi.reset(output),
                Protocol::Parallel(_) => {}
            }
            output.event(step.time, Event::Reset(step.is_high(RES).into()));
        }
        match &mut self.protocol {
            Protocol::I2c(i2c) => i2c.take(step, output),
            Protocol::Spi(spi) => spi.take(step, output),
            Protocol::Parallel(timing) => parallel::take(step, timing, output),
        }
    }

    fn finish(&mut self) {
        match &mut self.protocol {
            Protocol::I2c(i2c) => i2c.finish(self.end, &mut self.output),
            Protocol::Spi(spi) => spi.finish(&mut self.output),
            Protocol::Parallel(_) => {}
        }
        self.output.end_run();
        self.has_ended = true;
    }
}
