//! Delays on the virtual clock.

use std::time::Duration;

use crate::emulator::Emulator;

/// A blocking and async delay that moves the virtual clock, as [`Emulator::advance`] does.
#[derive(Clone, Debug)]
pub struct Delay(Vec<Emulator>);

impl Emulator {
    /// Returns a delay that moves this emulator's virtual clock.
    pub fn delay(&self) -> Delay {
        Delay(vec![self.clone()])
    }
}

impl Delay {
    /// Returns one delay that moves both this delay's clock and that of `other`.
    ///
    /// Each emulator has a clock of its own, so a test of two displays on one board needs this.
    #[must_use]
    pub fn joined(mut self, other: Self) -> Self {
        for emulator in other.0 {
            if !self.0.iter().any(|known| known.shares_board(&emulator)) {
                self.0.push(emulator);
            }
        }
        self
    }

    fn advance(&self, nanoseconds: u32) {
        for emulator in &self.0 {
            emulator.advance(Duration::from_nanos(nanoseconds.into()));
        }
    }
}

impl embedded_hal::delay::DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.advance(ns);
    }
}

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        for emulator in &self.0 {
            emulator.await_point().await;
        }
        self.advance(ns);
    }
}
