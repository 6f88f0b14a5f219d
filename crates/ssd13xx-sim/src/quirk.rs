//! The ways in which real boards differ from the ideal one.

use std::time::Duration;

/// A way in which a real HAL or circuit differs from the ideal board that the emulator starts as.
/// [`Emulator::add_quirk`](crate::Emulator::add_quirk) switches one on.
///
/// ```
/// use embedded_hal::i2c::{I2c, Operation::Write};
/// use ssd13xx_sim::{Emulator, Quirk};
///
/// let emulator = Emulator::named("ssd1315-128x64")?;
/// emulator.add_quirk(Quirk::I2cRestarts);
///
/// // The chip takes AF (display on) for a control byte. The call succeeds, and the panel is dark.
/// emulator.i2c().transaction(0x3C, &mut [Write(&[0x00]), Write(&[0xAF])])?;
/// assert!(!emulator.is_on());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Quirk {
    /// The I2C master sends a new start condition and the address before each write of a
    /// transaction. embassy-nrf and linux-embedded-hal do this.
    I2cRestarts,
    /// An I2C or SPI write of more than this many bytes sends nothing, and fails with
    /// [`BusError::TooLong`](crate::BusError::TooLong).
    ///
    /// I2C control bytes count, and the address does not. A 9-bit word counts as one byte.
    WriteLimit(usize),
    /// An async write goes on after its future is dropped, as on embassy-nrf.
    ///
    /// On 4-wire SPI, a write sends its first half and then returns `Pending` once. If the future
    /// is dropped there, the other half arrives later, with the levels that D/C# and CS# have by
    /// then. It goes out while virtual time passes, at the bus clock or else at 1 MHz. Whatever
    /// is left arrives just before the next write.
    ///
    /// On I2C and 3-wire SPI, D/C# travels with the data. There the whole write arrives before it
    /// returns `Pending`.
    DmaRunsOn,
    /// RES# has a capacitor on it, so the chip sees each edge late.
    ///
    /// After [`Emulator::cold_start`](crate::Emulator::cold_start), the chip also stays in reset
    /// for the time `rise`, as on a module that resets itself.
    SlowReset {
        /// The time until the chip sees a low level. A shorter pulse does not reset the chip.
        fall: Duration,
        /// The time until the chip sees a high level. The chip ignores the bus until then.
        rise: Duration,
    },
    /// The module is strapped to this I2C address, `0x3C` or `0x3D`. It does not answer at the
    /// other one, and a call to that one is no finding.
    I2cAddress(u8),
}

/// The quirks that a board has. Times are nanoseconds.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Quirks {
    pub i2c_restarts: bool,
    pub i2c_address: Option<u8>,
    pub write_limit: Option<usize>,
    pub dma_runs_on: bool,
    pub reset_fall: u128,
    pub reset_rise: u128,
}

impl Quirks {
    pub fn add(&mut self, quirk: Quirk) {
        match quirk {
            Quirk::I2cRestarts => self.i2c_restarts = true,
            Quirk::I2cAddress(address) => self.i2c_address = Some(address),
            Quirk::WriteLimit(bytes) => self.write_limit = Some(bytes),
            Quirk::DmaRunsOn => self.dma_runs_on = true,
            Quirk::SlowReset { fall, rise } => {
                (self.reset_fall, self.reset_rise) = (fall.as_nanos(), rise.as_nanos());
            }
        }
    }
}
