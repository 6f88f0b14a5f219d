//! Counts and lists the writes on the buses.

use std::collections::VecDeque;

use embedded_hal::digital::PinState;

/// How many of the latest writes the log holds.
const LOG_CAPACITY: usize = 65_536;

/// One write in [`Emulator::take_write_log`](crate::Emulator::take_write_log).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BusWrite {
    /// The length that the driver asked for, in bytes, or in words on a bus of words. I2C control
    /// bytes count, and the address does not.
    pub len: usize,
    /// The level of D/C# at the start of the write. On 3-wire SPI and I2C, it is taken from the
    /// first word or control byte.
    pub dc: PinState,
}

#[derive(Debug, Default)]
pub(crate) struct Traffic {
    pub writes: u64,
    pub bytes: u64,
    pub log: VecDeque<BusWrite>,
}

impl Traffic {
    pub fn count(&mut self, write: BusWrite) {
        self.writes += 1;
        if self.log.len() == LOG_CAPACITY {
            self.log.pop_front();
        }
        self.log.push_back(write);
    }
}
