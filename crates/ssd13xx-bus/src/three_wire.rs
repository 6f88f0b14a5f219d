//! 3-wire SPI: nine clocks a byte, the first of which carries D/C#.

use core::{convert::identity, fmt};

use display_interface::{
    AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand,
};
use embedded_hal::spi::SpiDevice;
use embedded_hal_async::spi::SpiDevice as AsyncSpiDevice;

use crate::payload::{Kind, Payload, Turns, bus_error, stage};

/// SPI words in one transaction. Packed or not, they are whole 9-bit words and whole pixels.
const CHUNK: usize = 54;

/// 3-wire SPI for a peripheral that can send 9-bit words. Prefer [`PackedThreeWireSpi`], which
/// works on any SPI peripheral.
///
/// 3-wire SPI has no D/C# pin. Each byte becomes a 9-bit word, whose first bit says whether it is a
/// command or data. The words are prepared on the stack and sent in transactions of at most 54.
///
/// | HAL | How to get 9-bit words |
/// |---|---|
/// | rp2040-hal | Set the data size to 9, and call [`new`](Self::new) |
/// | atsamd-hal | Select `NineBit`, and call [`new`](Self::new) |
/// | embassy-stm32 | Call [`with_word_type`](Self::with_word_type). **`new` compiles, but sends 16 bits, and the panel stays dark** |
/// | stm32f4xx-hal | There is no way. `new` compiles in 16-bit mode, but sends 16 bits |
///
/// A write that fails or is dropped can leave CS# low. The next write then starts with an empty
/// transaction, which raises it.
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
pub struct ThreeWireSpi<SPI, W = u16> {
    link: Link<SPI>,
    to_word: fn(u16) -> W,
}

impl<SPI> ThreeWireSpi<SPI> {
    /// Creates the bus from a device that sends the low nine bits of each `u16`, most significant
    /// bit first.
    pub const fn new(spi: SPI) -> Self {
        Self::with_word_type(spi, identity)
    }
}

impl<SPI, W> ThreeWireSpi<SPI, W> {
    /// Creates the bus for a HAL that has a type of its own for 9-bit words.
    ///
    /// `to_word` makes that type from the low nine bits of a `u16`. On embassy-stm32, pass
    /// `embassy_stm32::dma::word::U9`.
    ///
    /// ```
    /// use ssd13xx_bus::ThreeWireSpi;
    /// # let spi = ();
    ///
    /// #[derive(Clone, Copy, Default)]
    /// struct U9(u16); // The HAL's type.
    ///
    /// let bus = ThreeWireSpi::with_word_type(spi, U9);
    /// ```
    pub const fn with_word_type(spi: SPI, to_word: fn(u16) -> W) -> Self {
        let link = Link::new(spi);
        Self { link, to_word }
    }

    /// Returns the SPI device.
    pub fn release(self) -> SPI {
        self.link.spi
    }
}

impl<SPI: SpiDevice<W>, W: Copy + Default + 'static> WriteOnlyDataCommand for ThreeWireSpi<SPI, W> {
    fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        let words = words(Kind::Command, commands)?;
        self.link.send(words.map(self.to_word))
    }

    fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        self.link.send(words(Kind::Data, data)?.map(self.to_word))
    }
}

impl<SPI: AsyncSpiDevice<W>, W: Copy + Default + 'static> AsyncWriteOnlyDataCommand
    for ThreeWireSpi<SPI, W>
{
    async fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        let words = words(Kind::Command, commands)?;
        self.link.send_async(words.map(self.to_word)).await
    }

    async fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        let words = words(Kind::Data, data)?;
        self.link.send_async(words.map(self.to_word)).await
    }
}

// Not derived, because a HAL's word type need not be `Debug`.
impl<SPI: fmt::Debug, W> fmt::Debug for ThreeWireSpi<SPI, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("ThreeWireSpi").field(&self.link).finish()
    }
}

/// The recommended 3-wire SPI bus. It works on an ordinary 8-bit SPI peripheral.
///
/// 3-wire SPI has no D/C# pin. Each byte becomes a 9-bit word, whose first bit says whether it is a
/// command or data. This bus packs eight such words into nine bytes. The bytes are prepared on the
/// stack and sent in transactions of at most 54, which hold 48 words.
///
/// **The SPI device must drive CS#. Do not tie it low.** A write that does not fill its last byte
/// is padded with up to seven zero bits, and the chip is assumed to drop that unfinished word when
/// CS# rises. The datasheets do not say so, but u8g2 relies on the same.
///
/// A write that fails or is dropped can leave CS# low in the middle of a word, which would shift
/// every later bit. The next write then starts with an empty transaction, which raises CS#.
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
    /// Creates the bus from a device that sends the most significant bit first.
    pub const fn new(spi: SPI) -> Self {
        Self(Link::new(spi))
    }

    /// Returns the SPI device.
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
        let mut turns = Turns::default();
        while let Some(chunk) = stage(&mut words, &mut buffer) {
            turns.before_piece().await;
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
