//! The levels on the pins of one controller.

use embedded_hal::digital::PinState::{self, High, Low};

use crate::spec::Width;

/// The pins that belong to one controller.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Port {
    /// It counts as tied low until somebody takes the pin.
    pub cs: Option<PinState>,
    pub width: Width,
    /// D/C# in the last I2C control byte. It selects what a read gives.
    pub(super) i2c_dc: PinState,
    pub(super) wr: PinState,
    pub(super) rd: PinState,
    pub(super) e: PinState,
    pub(super) rw: PinState,
    pub(super) host_data: u16,
    /// What the chip puts on the data lines during a read.
    pub(super) chip_data: Option<u16>,
    /// Cycles are timed from the leading edge of one strobe to that of the next.
    pub(super) strobe_began_at: u128,
    pub(super) last_cycle_at: Option<u128>,
    /// The edge that ends a write has failed. The word that arrives late is part of that fault.
    pub(super) is_overdue: bool,
}

impl Port {
    pub const IDLE: Self = Self {
        cs: None,
        width: Width::Byte,
        i2c_dc: Low,
        wr: High,
        rd: High,
        e: Low,
        rw: Low,
        host_data: 0,
        chip_data: None,
        strobe_began_at: 0,
        last_cycle_at: None,
        is_overdue: false,
    };
}
