//! The buses that a display can own.

use display_interface::{
    AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand,
};

/// What a bus write carries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Bytes with D/C# low.
    Command,
    /// Bytes with D/C# high.
    Parameters,
    /// Pixel data with D/C# high, which is words on a 16-bit bus.
    Pixels,
}

/// The bus of an async display. See [`Display::into_async`](crate::Display::into_async).
#[derive(Debug)]
pub struct Async<DI>(pub DI);

/// The buses of a module with two controllers: first the left half's, then the right half's.
#[derive(Debug)]
pub struct Pair<A, B = A>(pub A, pub B);

/// Any blocking display-interface bus, or a [`Pair`] of them. This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a blocking display-interface bus",
    note = "wrap an `SpiDevice` in `display_interface_spi::SPIInterface`, or an `I2c` in `ssd13xx::bus::PortableI2c`",
    note = "for an async bus, call `into_async()` on the display"
)]
pub trait Bus {
    #[doc(hidden)]
    const CONTROLLERS: usize;

    #[doc(hidden)]
    fn send(&mut self, to: usize, kind: Kind, words: DataFormat<'_>) -> Result<(), DisplayError>;
}

#[diagnostic::do_not_recommend]
impl<DI: WriteOnlyDataCommand> Bus for DI {
    const CONTROLLERS: usize = 1;

    #[inline]
    fn send(&mut self, _: usize, kind: Kind, words: DataFormat<'_>) -> Result<(), DisplayError> {
        match kind {
            Kind::Command => self.send_commands(words),
            _ => self.send_data(words),
        }
    }
}

impl<A: WriteOnlyDataCommand, B: WriteOnlyDataCommand> Bus for Pair<A, B> {
    const CONTROLLERS: usize = 2;

    fn send(&mut self, to: usize, kind: Kind, words: DataFormat<'_>) -> Result<(), DisplayError> {
        match to {
            0 => Bus::send(&mut self.0, to, kind, words),
            _ => Bus::send(&mut self.1, to, kind, words),
        }
    }
}

/// Any async display-interface bus, or a [`Pair`] of them. This trait is sealed.
#[allow(async_fn_in_trait)] // display-interface's futures are not `Send` either.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an async display-interface bus",
    note = "wrap an `SpiDevice` in `display_interface_spi::SPIInterface`, or an `I2c` in `ssd13xx::bus::PortableI2c`"
)]
pub trait AsyncBus {
    #[doc(hidden)]
    const CONTROLLERS: usize;

    #[doc(hidden)]
    async fn send(
        &mut self,
        to: usize,
        kind: Kind,
        words: DataFormat<'_>,
    ) -> Result<(), DisplayError>;
}

#[diagnostic::do_not_recommend]
impl<DI: AsyncWriteOnlyDataCommand> AsyncBus for DI {
    const CONTROLLERS: usize = 1;

    async fn send(
        &mut self,
        _: usize,
        kind: Kind,
        words: DataFormat<'_>,
    ) -> Result<(), DisplayError> {
        match kind {
            Kind::Command => self.send_commands(words).await,
            _ => self.send_data(words).await,
        }
    }
}

impl<A: AsyncWriteOnlyDataCommand, B: AsyncWriteOnlyDataCommand> AsyncBus for Pair<A, B> {
    const CONTROLLERS: usize = 2;

    async fn send(
        &mut self,
        to: usize,
        kind: Kind,
        words: DataFormat<'_>,
    ) -> Result<(), DisplayError> {
        match to {
            0 => AsyncBus::send(&mut self.0, to, kind, words).await,
            _ => AsyncBus::send(&mut self.1, to, kind, words).await,
        }
    }
}

/// Pixel data as the words of a 16-bit bus. `DataFormat::U16BE` would swap the frame in place.
pub(crate) fn words(bytes: &[u8]) -> impl Iterator<Item = u16> {
    let mut bytes = bytes.iter().copied();
    core::iter::from_fn(move || Some(u16::from_be_bytes([bytes.next()?, bytes.next()?])))
}
