//! 3-wire SPI: nine clocks a byte, the first of which carries D/C#.

use display_interface::{
    AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand,
};
use embedded_hal::spi::SpiDevice;
use embedded_hal_async::spi::SpiDevice as AsyncSpiDevice;

use crate::bus_error;
use crate::payload::{Kind, Payload, stage};

/// SPI words in one transaction. A multiple of 9, so that CS# rises between packed words.
const CHUNK: usize = 72;

/// 3-wire SPI on a peripheral that is set to 9-bit words.
///
/// Each byte becomes one word with D/C# in bit 8. Words are staged on the stack and go out in
/// transactions of at most 72. If the HAL has no 9-bit mode, use [`PackedThreeWireSpi`].
///
/// After a failed or dropped write, the next one starts with a transaction of no operations. That
/// raises CS# where the device left it low.
///
/// ```
/// use display_interface::{DataFormat, WriteOnlyDataCommand};
/// use ssd13xx_bus::ThreeWireSpi;
/// # use embedded_hal_mock::eh1::spi::{Mock, Transaction as T};
/// # let spi = Mock::new(&[T::transaction_start(), T::write_vec(vec![0x1F0_u16]), T::transaction_end()]);
///
/// let mut bus = ThreeWireSpi::new(spi);
/// bus.send_data(DataFormat::U8(&[0xF0]))?; // The word 0x1F0.
/// # bus.release().done();
/// # Ok::<(), display_interface::DisplayError>(())
/// ```
#[derive(Debug)]
pub struct ThreeWireSpi<SPI>(Link<SPI>);

impl<SPI> ThreeWireSpi<SPI> {
    /// Takes a device that sends the low nine bits of each `u16`, most significant first.
    pub const fn new(spi: SPI) -> Self {
        Self(Link::new(spi))
    }

    /// Gives the device back.
    pub fn release(self) -> SPI {
        self.0.spi
    }
}

impl<SPI: SpiDevice<u16>> WriteOnlyDataCommand for ThreeWireSpi<SPI> {
    fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        self.0.send(words(Kind::Command, commands)?)
    }

    fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        self.0.send(words(Kind::Data, data)?)
    }
}

impl<SPI: AsyncSpiDevice<u16>> AsyncWriteOnlyDataCommand for ThreeWireSpi<SPI> {
    async fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        self.0.send_async(words(Kind::Command, commands)?).await
    }

    async fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        self.0.send_async(words(Kind::Data, data)?).await
    }
}

/// 3-wire SPI on an ordinary 8-bit peripheral: eight 9-bit words in nine bytes.
///
/// Bytes are staged on the stack and go out in transactions of at most 72, which hold 64 words.
/// A write that does not fill its last byte is padded with up to seven zero bits. **The chip is
/// assumed to drop an unfinished word when CS# rises**; the datasheets do not say so. CS# must
/// therefore be wired to the device, not tied low.
///
/// A failed or dropped write can leave CS# low in the middle of a word, which would shift every
/// later bit. The next write then starts with a transaction of no operations, to raise it.
///
/// ```
/// use display_interface::{DataFormat, WriteOnlyDataCommand};
/// use ssd13xx_bus::PackedThreeWireSpi;
/// # use embedded_hal_mock::eh1::spi::{Mock, Transaction as T};
/// # let spi = Mock::new(&[T::transaction_start(), T::write_vec(vec![0x57_u8, 0x80]), T::transaction_end()]);
///
/// let mut bus = PackedThreeWireSpi::new(spi);
/// bus.send_commands(DataFormat::U8(&[0xAF]))?; // 0, 10101111, and seven bits of padding.
/// # bus.release().done();
/// # Ok::<(), display_interface::DisplayError>(())
/// ```
#[derive(Debug)]
pub struct PackedThreeWireSpi<SPI>(Link<SPI>);

impl<SPI> PackedThreeWireSpi<SPI> {
    /// Takes a device that sends the most significant bit first.
    pub const fn new(spi: SPI) -> Self {
        Self(Link::new(spi))
    }

    /// Gives the device back.
    pub fn release(self) -> SPI {
        self.0.spi
    }
}

impl<SPI: SpiDevice> WriteOnlyDataCommand for PackedThreeWireSpi<SPI> {
    fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        self.0.send(pack(words(Kind::Command, commands)?))
    }

    fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        self.0.send(pack(words(Kind::Data, data)?))
    }
}

impl<SPI: AsyncSpiDevice> AsyncWriteOnlyDataCommand for PackedThreeWireSpi<SPI> {
    async fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        let bytes = pack(words(Kind::Command, commands)?);
        self.0.send_async(bytes).await
    }

    async fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        self.0.send_async(pack(words(Kind::Data, data)?)).await
    }
}

/// The 9-bit words of a write.
fn words(kind: Kind, format: DataFormat<'_>) -> Result<impl Iterator<Item = u16>, DisplayError> {
    let dc = (kind as u16) << 8;
    let bytes = Payload::new(format)?.bytes();
    Ok(bytes.map(move |byte| dc | u16::from(byte)))
}

/// Cuts 9-bit words into bytes, and pads the last byte with zeros.
fn pack(mut words: impl Iterator<Item = u16>) -> impl Iterator<Item = u8> {
    // The low `count` bits of `bits` are still to be sent; at most 7 + 9.
    let (mut bits, mut count) = (0_u16, 0_u8);
    core::iter::from_fn(move || {
        if count < 8 {
            (bits, count) = match words.next() {
                Some(word) => ((bits << 9) | word, count + 9),
                None if count > 0 => (bits << (8 - count), 8),
                None => return None,
            };
        }
        count -= 8;
        Some((bits >> count) as u8)
    })
}

/// An SPI device that starts every write on a word boundary.
#[derive(Debug)]
struct Link<SPI> {
    spi: SPI,
    /// The last transaction is not known to have ended, so CS# may be low.
    unfinished: bool,
}

impl<SPI> Link<SPI> {
    const fn new(spi: SPI) -> Self {
        Self {
            spi,
            unfinished: false,
        }
    }

    fn send<W>(&mut self, mut words: impl Iterator<Item = W>) -> Result<(), DisplayError>
    where
        W: Copy + Default + 'static,
        SPI: SpiDevice<W>,
    {
        let mut buffer = [W::default(); CHUNK];
        while let Some(chunk) = stage(&mut words, &mut buffer) {
            if self.begin() {
                self.spi.transaction(&mut []).map_err(bus_error)?;
            }
            self.spi.write(chunk).map_err(bus_error)?;
            self.unfinished = false;
        }
        Ok(())
    }

    async fn send_async<W>(
        &mut self,
        mut words: impl Iterator<Item = W>,
    ) -> Result<(), DisplayError>
    where
        W: Copy + Default + 'static,
        SPI: AsyncSpiDevice<W>,
    {
        let mut buffer = [W::default(); CHUNK];
        while let Some(chunk) = stage(&mut words, &mut buffer) {
            if self.begin() {
                self.spi.transaction(&mut []).await.map_err(bus_error)?;
            }
            self.spi.write(chunk).await.map_err(bus_error)?;
            self.unfinished = false;
        }
        Ok(())
    }

    /// Notes that a transaction starts, and tells whether the last one must be ended first.
    fn begin(&mut self) -> bool {
        core::mem::replace(&mut self.unfinished, true)
    }
}
