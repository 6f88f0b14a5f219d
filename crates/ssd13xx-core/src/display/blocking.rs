//! The loop that carries out the steps of every blocking call.

use embedded_hal::delay::DelayNs;

use super::{Display, WRONG_BUS};
use crate::{
    chip::Chip,
    engine::{Scope, Source, Step, Steps, Transfer, data_format},
    error::Error,
    io::{
        bus::{Bus, words},
        pins::ControlPins,
    },
    mode::Mode,
};

impl<C: Chip, DI: Bus, M: Mode, P: ControlPins> Display<C, DI, M, P> {
    /// Runs a call that has no waits. With no `source`, the pixels are the display's own.
    pub(super) fn run(
        &mut self,
        scope: Scope,
        source: Option<&mut dyn Source>,
    ) -> Result<(), Error> {
        self.run_with(scope, source, &mut |_| {})
    }

    pub(super) fn run_timed(
        &mut self,
        scope: Scope,
        source: Option<&mut dyn Source>,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error> {
        self.run_with(scope, source, &mut |micros| delay.delay_us(micros))
    }

    fn run_with(
        &mut self,
        scope: Scope,
        source: Option<&mut dyn Source>,
        wait: &mut dyn FnMut(u32),
    ) -> Result<(), Error> {
        let source = super::source_or(source, &mut self.pixels);
        let mut transfer = Transfer::new(&mut self.state, scope, source);
        while let Some(micros) = advance(&mut transfer, &mut self.bus, &mut self.pins)? {
            wait(micros);
        }
        Ok(())
    }
}

/// Carries out the steps of `transfer` up to its next pause, and returns the microseconds of that.
pub(super) fn advance<C: Chip, DI: Bus, P: ControlPins>(
    transfer: &mut impl Steps<Chip = C>,
    bus: &mut DI,
    pins: &mut P,
) -> Result<Option<u32>, Error> {
    const { assert!(DI::CONTROLLERS == C::CONTROLLERS, "{}", WRONG_BUS) };
    while let Some(step) = transfer.next::<P>() {
        match step {
            Step::Write { bytes: [], .. } => {}
            Step::Write {
                controller,
                kind,
                bytes,
            } => {
                let mut words = words(bytes);
                bus.send(controller, kind, data_format::<C>(kind, bytes, &mut words))?;
            }
            Step::Pin(pin, level) => pins.drive(pin, level)?,
            Step::Wait(micros) => return Ok(Some(micros)),
        }
    }
    Ok(None)
}
