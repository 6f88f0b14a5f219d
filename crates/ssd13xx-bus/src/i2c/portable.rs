//! I2C that needs nothing from the HAL but a plain, short write.

use core::fmt;

use display_interface::{
    AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand,
};
use embedded_hal::i2c::I2c;
use embedded_hal_async::i2c::I2c as AsyncI2c;

use super::protocol::{Address, control_byte};
use crate::payload::{Bytes, Kind, Payload, Turns, bus_error, stage};

/// The longest write that every known HAL takes.
const MAX_BUFFER: usize = 255;

/// A pixel on I2C has one, two or three bytes, so this many bytes always hold whole pixels.
const WHOLE_PIXELS: usize = 6;

/// The recommended I2C bus. It asks nothing of the HAL but plain writes of at most 255 bytes.
///
/// It copies the control byte and up to 252 bytes into its own buffer of `N` bytes, and sends them
/// with one [`I2c::write`]. That suits HALs that limit the length of a write, that restart between
/// the parts of a transaction, or whose DMA cannot read flash. Longer data is sent in several
/// writes, and each one ends on a whole pixel.
///
/// The 1024 bytes of a 128 x 64 picture take 1034 bytes on the wire. With display-interface-i2c
/// they take 1152.
///
/// ```
/// use display_interface::{DataFormat, WriteOnlyDataCommand};
/// use ssd13xx_bus::{Address, PortableI2c};
/// # use embedded_hal_mock::eh1::i2c::{Mock, Transaction};
/// # let i2c = Mock::new(&[Transaction::write(0x3C, vec![0x00, 0xAF])]);
///
/// let mut bus = PortableI2c::new(i2c, Address::X3C);
/// bus.send_commands(DataFormat::U8(&[0xAF]))?;
/// # bus.release().done();
/// # Ok::<(), display_interface::DisplayError>(())
/// ```
pub struct PortableI2c<I2C, const N: usize = MAX_BUFFER> {
    i2c: I2C,
    address: Address,
    /// Not on the stack, because some HALs' DMA goes on reading after its future is dropped.
    buffer: [u8; N],
}

impl<I2C> PortableI2c<I2C> {
    /// Creates the bus with a buffer of 255 bytes.
    ///
    /// `i2c` is the HAL's I2C peripheral, or one device on a shared bus.
    pub const fn new(i2c: I2C, address: Address) -> Self {
        Self {
            i2c,
            address,
            buffer: [0; MAX_BUFFER],
        }
    }

    /// Changes the buffer to `N` bytes, to save RAM or to keep every write within `N` bytes.
    ///
    /// `N` counts the control byte. Each write carries a multiple of 6 bytes after that, so sizes
    /// such as 13, 31 and 61 waste nothing.
    ///
    /// ```
    /// use ssd13xx_bus::{Address, PortableI2c};
    /// # let i2c = ();
    ///
    /// let bus = PortableI2c::new(i2c, Address::X3C).with_buffer::<31>();
    /// ```
    ///
    /// A size outside 7..=255 does not compile:
    ///
    /// ```compile_fail,E0080
    /// # use ssd13xx_bus::{Address, PortableI2c};
    /// # let i2c = ();
    /// let bus = PortableI2c::new(i2c, Address::X3C).with_buffer::<6>();
    /// ```
    #[must_use]
    pub fn with_buffer<const N: usize>(self) -> PortableI2c<I2C, N> {
        const {
            let is_legal = N > WHOLE_PIXELS && N <= MAX_BUFFER;
            assert!(is_legal, "the buffer must have 7 to 255 bytes");
        }
        PortableI2c {
            i2c: self.i2c,
            address: self.address,
            buffer: [0; N],
        }
    }
}

impl<I2C, const N: usize> PortableI2c<I2C, N> {
    /// Returns the HAL's I2C peripheral or device.
    pub fn release(self) -> I2C {
        self.i2c
    }
}

impl<I2C: I2c, const N: usize> PortableI2c<I2C, N> {
    fn send(&mut self, kind: Kind, format: DataFormat<'_>) -> Result<(), DisplayError> {
        let mut bytes = Payload::new(format)?.bytes();
        while let Some(write) = next_write(kind, &mut bytes, &mut self.buffer) {
            let sent = self.i2c.write(self.address as u8, write);
            sent.map_err(bus_error)?;
        }
        Ok(())
    }
}

impl<I2C: AsyncI2c, const N: usize> PortableI2c<I2C, N> {
    async fn send_async(&mut self, kind: Kind, format: DataFormat<'_>) -> Result<(), DisplayError> {
        let mut bytes = Payload::new(format)?.bytes();
        let mut turns = Turns::default();
        while let Some(write) = next_write(kind, &mut bytes, &mut self.buffer) {
            turns.before_piece().await;
            let sent = self.i2c.write(self.address as u8, write);
            sent.await.map_err(bus_error)?;
        }
        Ok(())
    }
}

impl<I2C: I2c, const N: usize> WriteOnlyDataCommand for PortableI2c<I2C, N> {
    fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        self.send(Kind::Command, commands)
    }

    fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        self.send(Kind::Data, data)
    }
}

impl<I2C: AsyncI2c, const N: usize> AsyncWriteOnlyDataCommand for PortableI2c<I2C, N> {
    async fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        self.send_async(Kind::Command, commands).await
    }

    async fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        self.send_async(Kind::Data, data).await
    }
}

// Not derived, because the buffer holds nothing of interest.
impl<I2C: fmt::Debug, const N: usize> fmt::Debug for PortableI2c<I2C, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PortableI2c")
            .field("i2c", &self.i2c)
            .field("address", &self.address)
            .finish_non_exhaustive()
    }
}

/// Puts the control byte and the next `bytes` into `buffer`. Returns `None` if no bytes are left.
fn next_write<'b>(kind: Kind, bytes: &mut Bytes<'_>, buffer: &'b mut [u8]) -> Option<&'b [u8]> {
    let (control, space) = buffer.split_first_mut()?;
    let room = space.len() - space.len() % WHOLE_PIXELS;
    let len = stage(bytes, space.get_mut(..room)?)?.len();
    *control = control_byte(kind);
    buffer.get(..=len)
}
