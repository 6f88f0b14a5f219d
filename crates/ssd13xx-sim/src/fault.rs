//! Faults that a test can inject, and the errors that they cause.

use std::fmt;

use embedded_hal::{digital, i2c, spi};

/// A failure between the driver and the chip, which [`Emulator::inject`] can cause.
///
/// `nth` counts from 0, starting when you inject the fault. [`Emulator::writes`] says what counts
/// as one write.
///
/// After a failed write or pin, or a dropped future of a bus, the checker gives notes in place of
/// warnings until the chip next takes a byte as an opcode.
///
/// ```
/// use embedded_hal::{digital::OutputPin, spi::SpiDevice};
/// use ssd13xx_sim::{Cut, Emulator, Fault};
///
/// let emulator = Emulator::named("ssd1315-128x64")?;
/// let mut spi = emulator.spi();
/// emulator.dc().set_low()?;
///
/// emulator.inject(Fault::Write { nth: 0, cut: Cut::After(1) });
/// assert!(spi.write(&[0x81, 0x20]).is_err());
///
/// // The chip still waits for the contrast, and takes the next opcode for it.
/// spi.write(&[0xAF])?;
/// assert_eq!(emulator.registers().get(0x81), Some(&[0xAF][..]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// [`Emulator::inject`]: crate::Emulator::inject
/// [`Emulator::writes`]: crate::Emulator::writes
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// One write fails with [`BusError::Injected`].
    Write {
        /// The number of the write that fails.
        nth: u64,
        /// How much of that write reaches the chip.
        cut: Cut,
    },
    /// One write is not acknowledged. It fails with [`BusError::AddressNack`] if `cut` is
    /// [`Cut::Before`], and with [`BusError::DataNack`] otherwise.
    Nack {
        /// The number of the write that fails.
        nth: u64,
        /// How much of that write reaches the chip.
        cut: Cut,
    },
    /// One async write stays pending until the fault is cleared, and then fails with
    /// [`BusError::Stalled`]. A blocking write fails with that error at once.
    Stall {
        /// The number of the write that fails.
        nth: u64,
        /// How much of that write reaches the chip.
        cut: Cut,
    },
    /// One use of a pin fails with [`BusError::Injected`], and the pin keeps its level.
    Pin {
        /// The pin that fails.
        line: Line,
        /// The number of the use that fails.
        nth: u64,
    },
    /// Every write fails with [`BusError::AddressNack`] until the fault is cleared.
    Unplugged,
}

/// How much of a failing write reaches the chip.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cut {
    /// No byte arrives.
    Before,
    /// At most this many bytes arrive, or this many words on a bus of words. I2C control bytes
    /// count, and the address does not.
    After(usize),
    /// Every byte arrives, and the write still fails.
    AfterAll,
}

/// A pin of the display that a [`Fault::Pin`] can make fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Line {
    /// D/C#, which tells data from commands.
    Dc,
    /// CS#, the chip select.
    Cs,
    /// RES#, the reset input.
    Reset,
    /// The switch of the panel supply, VCC.
    Vcc,
    /// The switch of the charge pump's supply, VBAT.
    Vbat,
    /// FR, the frame sync output.
    Fr,
    /// WR# of an 8080 bus.
    Wr,
    /// RD# of an 8080 bus.
    Rd,
    /// E of a 6800 bus.
    E,
    /// R/W# of a 6800 bus.
    Rw,
    /// Any data line of a parallel bus.
    Data,
}

/// When async operations complete. See [`Emulator::set_polling`](crate::Emulator::set_polling).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Polling {
    /// An operation completes at its first poll.
    #[default]
    Ready,
    /// An operation completes at its second poll. The first poll only wakes the task and returns
    /// `Pending`. A test can then drop a future at each of its await points.
    PendingOnce,
}

/// The error of every emulated bus and pin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BusError {
    /// An injected [`Fault::Write`] or [`Fault::Pin`].
    Injected,
    /// Nothing answered at the address.
    AddressNack,
    /// A byte was not acknowledged.
    DataNack,
    /// An injected [`Fault::Stall`].
    Stalled,
    /// The write is longer than a [`Quirk::WriteLimit`](crate::Quirk::WriteLimit) allows.
    TooLong,
}

impl fmt::Display for BusError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Injected => "an injected fault made the bus or pin fail",
            Self::AddressNack => "no chip answered",
            Self::DataNack => "the chip did not acknowledge a byte",
            Self::Stalled => "the bus stalled",
            Self::TooLong => "the write is longer than the bus allows",
        })
    }
}

impl std::error::Error for BusError {}

impl digital::Error for BusError {
    fn kind(&self) -> digital::ErrorKind {
        digital::ErrorKind::Other
    }
}

impl spi::Error for BusError {
    fn kind(&self) -> spi::ErrorKind {
        spi::ErrorKind::Other
    }
}

impl i2c::Error for BusError {
    fn kind(&self) -> i2c::ErrorKind {
        match self {
            Self::AddressNack => i2c::ErrorKind::NoAcknowledge(i2c::NoAcknowledgeSource::Address),
            Self::DataNack => i2c::ErrorKind::NoAcknowledge(i2c::NoAcknowledgeSource::Data),
            Self::Injected | Self::Stalled => i2c::ErrorKind::Bus,
            Self::TooLong => i2c::ErrorKind::Other,
        }
    }
}
