//! Delays on the virtual clock.

use std::time::Duration;

use crate::emulator::Emulator;

/// A blocking and async delay that moves the virtual clock and takes no real time.
#[derive(Clone, Debug)]
pub struct Delay(Emulator);

impl Emulator {
    /// A delay on this emulator's clock.
    pub fn delay(&self) -> Delay {
        Delay(self.clone())
    }
}

impl Delay {
    async fn sleep(&self, duration: Duration) {
        self.0.await_point().await;
        self.0.advance(duration);
    }
}

impl embedded_hal::delay::DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.0.advance(Duration::from_nanos(ns.into()));
    }
}

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        self.sleep(Duration::from_nanos(ns.into())).await;
    }
}
