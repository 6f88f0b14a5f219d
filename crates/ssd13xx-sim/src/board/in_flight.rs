//! What is on its way to the chips and has not arrived yet. Times are nanoseconds.

use embedded_hal::digital::PinState;

/// Which controllers an SPI write is for.
#[derive(Clone, Copy, Debug)]
pub(crate) enum SpiTarget {
    /// This one, whose CS# the HAL holds low.
    Device(usize),
    /// Each one whose CS# pin is low. This one counts as selected if its pin is not in use.
    Bus(usize),
}

/// How the driver called the bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Call {
    Blocking,
    Async,
}

/// The part of an SPI write that the DMA has yet to send.
#[derive(Debug)]
pub(super) struct Dma {
    pub target: SpiTarget,
    pub bytes: Vec<u8>,
    /// The time already spent on the next byte.
    pub progress: u128,
    /// The write's future has been dropped.
    pub is_abandoned: bool,
}

/// The RES# line, between the microcontroller's pin and the chips.
#[derive(Clone, Copy, Debug)]
pub(super) struct ResetLine {
    /// The level that the microcontroller drives.
    pub driven: PinState,
    /// When the chips will see that level, if they do not see it yet.
    pub arrives_at: Option<u128>,
}

impl ResetLine {
    pub const IDLE: Self = Self {
        driven: PinState::High,
        arrives_at: None,
    };
}
