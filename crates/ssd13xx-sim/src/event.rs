//! What one line of a trace says.

use std::time::Duration;

use embedded_hal::digital::PinState;

/// Something that happened on a panel's pins.
///
/// A command may be split over events at any byte.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// Bytes with D/C# low, on any bus but I2C.
    Command(Vec<u8>),
    /// Bytes with D/C# high, on any bus but I2C.
    Data(Vec<u8>),
    /// Strobes of a 16-bit parallel bus with D/C# high, parameters included.
    Words(Vec<u16>),
    /// One I2C write, from start to stop.
    I2c {
        /// The 7-bit address.
        address: u8,
        /// Every byte after the address, control bytes included.
        bytes: Vec<u8>,
    },
    /// The level of RES#. Low holds the chip in reset.
    Reset(PinState),
    /// The panel supply VCC. High is on.
    Vcc(PinState),
    /// The charge pump's supply VBAT. High is on.
    Vbat(PinState),
    /// Time passes.
    Wait(Duration),
    /// On a module with two controllers, the one that later traffic goes to: 1 or 2.
    Chip(u8),
    /// One read strobe with D/C# low.
    ReadStatus,
    /// This many read strobes with D/C# high, the dummy read included.
    ReadData(usize),
    /// One I2C read, from start to stop. D/C# in the last control byte selects status or RAM.
    I2cRead {
        /// The 7-bit address.
        address: u8,
        /// The number of bytes, the dummy byte included.
        count: usize,
    },
}
