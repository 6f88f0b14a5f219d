//! Counts frames while their length changes.

/// A position within the current frame. Times are nanoseconds.
#[derive(Clone, Copy, Debug)]
pub(crate) struct FrameClock {
    period: u128,
    phase: u128,
}

impl FrameClock {
    /// At the start of a frame.
    pub const START: Self = Self {
        period: 1,
        phase: 0,
    };

    /// Lets time pass with frames of this `period`, and returns how many ended.
    ///
    /// If the period has changed, a frame that was half done is still half done.
    pub fn run(&mut self, elapsed: u128, period: u128) -> u128 {
        let time = (self.phase * period / self.period).saturating_add(elapsed);
        *self = Self {
            period,
            phase: time % period,
        };
        time / period
    }

    /// The time since the current frame began.
    pub fn phase(self) -> u128 {
        self.phase
    }
}

impl Default for FrameClock {
    fn default() -> Self {
        Self::START
    }
}
