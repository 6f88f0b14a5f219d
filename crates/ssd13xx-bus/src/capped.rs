//! A limit on the length of one write.

use core::iter::Peekable;
use core::num::NonZeroUsize;
use core::slice::Chunks;

use display_interface::{
    AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand,
};
use ssd13xx_core::{AsyncReadBus, ReadBus};

use crate::payload::{Items, Turns};

/// Splits long writes into shorter ones, for a HAL that limits their length.
///
/// For example, SPI on Linux refuses more than 4096 bytes by default. The cap is the most bytes
/// that the inner bus is given at once. Some buses add bytes of their own, so choose it like this:
///
/// | Inner bus | Cap for a HAL that takes at most `L` bytes | Why |
/// |---|---|---|
/// | display-interface-spi | `L` | It adds nothing |
/// | [`BulkI2c`](crate::BulkI2c) | `L - 1`, so **254 for a limit of 255** | The control byte counts too |
/// | [`PortableI2c`](crate::PortableI2c) | None | Its writes have at most 255 bytes, or fewer with `with_buffer` |
/// | [`PackedThreeWireSpi`](crate::PackedThreeWireSpi) | `8 * L / 9`, rounded down. None if `L` is 54 or more | Eight bytes become nine, and it sends at most 54 |
/// | [`ThreeWireSpi`](crate::ThreeWireSpi) | `L / 2`. None if `L` is 108 or more | Each byte takes two in memory, and it sends at most 54 words |
/// | [`Parallel`](crate::Parallel) | None | It sends one word at a time |
///
/// When it is async, other tasks can use a shared bus between two pieces. So a cap also limits how
/// long they wait.
///
/// `Capped` knows nothing of pixels. To end every write on a whole pixel in every colour format,
/// round the cap down to a multiple of 12.
///
/// A word of the `U16` formats counts as two bytes and is never split, so a cap of 1 still lets one
/// word through. `U16BE` and `U16LE` slices are passed on as iterators, so that the inner bus
/// cannot swap their bytes in place. Empty writes are dropped. Reads are passed on unchanged.
///
/// ```
/// use core::num::NonZeroUsize;
/// use display_interface::{DataFormat, WriteOnlyDataCommand};
/// use display_interface_spi::SPIInterface;
/// use ssd13xx_bus::Capped;
/// # use embedded_hal_mock::eh1::{digital, spi::{Mock, Transaction as T}};
/// # let write = || [T::transaction_start(), T::write_vec(vec![0_u8; 4096]), T::transaction_end()];
/// # let spi = Mock::new(&[write(), write()].concat());
/// # let dc = digital::Mock::new(&vec![digital::Transaction::set(digital::State::High); 2]);
///
/// const SPIDEV_LIMIT: NonZeroUsize = NonZeroUsize::new(4096).unwrap();
///
/// let mut bus = Capped::new(SPIInterface::new(spi, dc), SPIDEV_LIMIT);
/// let frame = [0; 8192];
/// bus.send_data(DataFormat::U8(&frame))?; // Two writes.
/// # let (mut spi, mut dc) = bus.release().release();
/// # spi.done();
/// # dc.done();
/// # Ok::<(), display_interface::DisplayError>(())
/// ```
#[derive(Debug)]
pub struct Capped<DI> {
    inner: DI,
    max_bytes: NonZeroUsize,
}

impl<DI> Capped<DI> {
    /// Wraps `inner`, which is then given at most `max_bytes` at once.
    pub const fn new(inner: DI, max_bytes: NonZeroUsize) -> Self {
        Self { inner, max_bytes }
    }

    /// Returns the inner bus.
    pub fn release(self) -> DI {
        self.inner
    }
}

impl<DI: WriteOnlyDataCommand> WriteOnlyDataCommand for Capped<DI> {
    fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        let mut pieces = Pieces::new(commands, self.max_bytes)?;
        while let Some(piece) = pieces.next() {
            self.inner.send_commands(piece)?;
        }
        Ok(())
    }

    fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        let mut pieces = Pieces::new(data, self.max_bytes)?;
        while let Some(piece) = pieces.next() {
            self.inner.send_data(piece)?;
        }
        Ok(())
    }
}

impl<DI: AsyncWriteOnlyDataCommand> AsyncWriteOnlyDataCommand for Capped<DI> {
    async fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        let mut pieces = Pieces::new(commands, self.max_bytes)?;
        let mut turns = Turns::default();
        while let Some(piece) = pieces.next() {
            turns.before_piece().await;
            self.inner.send_commands(piece).await?;
        }
        Ok(())
    }

    async fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        let mut pieces = Pieces::new(data, self.max_bytes)?;
        let mut turns = Turns::default();
        while let Some(piece) = pieces.next() {
            turns.before_piece().await;
            self.inner.send_data(piece).await?;
        }
        Ok(())
    }
}

impl<DI: ReadBus> ReadBus for Capped<DI> {
    fn read_status(&mut self) -> Result<u8, DisplayError> {
        self.inner.read_status()
    }

    fn read_data(&mut self, bytes: &mut [u8]) -> Result<(), DisplayError> {
        self.inner.read_data(bytes)
    }
}

impl<DI: AsyncReadBus> AsyncReadBus for Capped<DI> {
    async fn read_status(&mut self) -> Result<u8, DisplayError> {
        self.inner.read_status().await
    }

    async fn read_data(&mut self, bytes: &mut [u8]) -> Result<(), DisplayError> {
        self.inner.read_data(bytes).await
    }
}

/// The pieces of one write. Not an `Iterator`, because a piece may borrow from it.
enum Pieces<'a> {
    Bytes(Chunks<'a, u8>),
    NativeWords(Chunks<'a, u16>),
    ByteRuns(Runs<'a, u8>),
    BigEndianRuns(Runs<'a, u16>),
    LittleEndianRuns(Runs<'a, u16>),
}

impl<'a> Pieces<'a> {
    fn new(format: DataFormat<'a>, max_bytes: NonZeroUsize) -> Result<Self, DisplayError> {
        let max_bytes = max_bytes.get();
        let max_words = (max_bytes / 2).max(1);
        let big = |words| Self::BigEndianRuns(Runs::new(words, max_words));
        let little = |words| Self::LittleEndianRuns(Runs::new(words, max_words));
        Ok(match format {
            DataFormat::U8(bytes) => Self::Bytes(bytes.chunks(max_bytes)),
            DataFormat::U8Iter(bytes) => Self::ByteRuns(Runs::new(Items::iter(bytes), max_bytes)),
            DataFormat::U16(words) => Self::NativeWords(words.chunks(max_words)),
            DataFormat::U16BE(words) => big(Items::slice(words)),
            DataFormat::U16LE(words) => little(Items::slice(words)),
            DataFormat::U16BEIter(words) => big(Items::iter(words)),
            DataFormat::U16LEIter(words) => little(Items::iter(words)),
            _ => return Err(DisplayError::DataFormatNotImplemented),
        })
    }

    fn next(&mut self) -> Option<DataFormat<'_>> {
        Some(match self {
            Self::Bytes(chunks) => DataFormat::U8(chunks.next()?),
            Self::NativeWords(chunks) => DataFormat::U16(chunks.next()?),
            Self::ByteRuns(runs) => DataFormat::U8Iter(runs.start()?),
            Self::BigEndianRuns(runs) => DataFormat::U16BEIter(runs.start()?),
            Self::LittleEndianRuns(runs) => DataFormat::U16LEIter(runs.start()?),
        })
    }
}

/// An iterator that ends after `len` items, until it is started again.
struct Runs<'a, T: Copy> {
    items: Peekable<Items<'a, T>>,
    len: usize,
    left: usize,
}

impl<'a, T: Copy> Runs<'a, T> {
    fn new(items: Items<'a, T>, len: usize) -> Self {
        Self {
            items: items.peekable(),
            len,
            left: 0,
        }
    }

    /// Starts the next run, unless it would be empty.
    fn start(&mut self) -> Option<&mut Self> {
        // A bus that ignores its input would otherwise be offered the same run for ever.
        self.by_ref().for_each(drop);
        self.items.peek()?;
        self.left = self.len;
        Some(self)
    }
}

impl<T: Copy> Iterator for Runs<'_, T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        self.left = self.left.checked_sub(1)?;
        self.items.next()
    }
}
