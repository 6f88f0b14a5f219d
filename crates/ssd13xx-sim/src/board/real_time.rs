//! Ties the virtual clock to the computer's clock.

use std::time::{Duration, Instant};

/// How far the virtual clock may run ahead, in nanoseconds. Shorter sleeps would be too inexact.
pub(crate) const SLACK: u128 = 2_000_000;

/// One moment on both clocks.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RealTime {
    pub instant: Instant,
    pub virtual_time: u128,
}

impl RealTime {
    /// What the virtual clock would show now, if it kept exact time.
    pub fn now(self) -> u128 {
        self.virtual_time
            .saturating_add(self.instant.elapsed().as_nanos())
    }

    /// How long to sleep until the computer's clock reaches `virtual_time`, if it is far behind.
    pub fn lead(self, virtual_time: u128) -> Option<Duration> {
        let lead = virtual_time.saturating_sub(self.now());
        (lead > SLACK).then(|| Duration::from_nanos(lead.try_into().unwrap_or(u64::MAX)))
    }
}
