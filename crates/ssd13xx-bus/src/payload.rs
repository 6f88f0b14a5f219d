//! Turns every [`DataFormat`] into bytes or words, without writing to the caller's slice.

use core::iter::Fuse;
use core::slice;

use display_interface::{DataFormat, DisplayError};

/// The level of D/C#, however the bus conveys it.
#[derive(Clone, Copy)]
pub(crate) enum Kind {
    Command = 0,
    Data = 1,
}

/// Any error of the HAL. `DisplayError` has no room for the error itself.
pub(crate) fn bus_error<E>(_: E) -> DisplayError {
    DisplayError::BusWriteError
}

/// The items of a slice or of a caller's iterator.
pub(crate) enum Items<'a, T> {
    Slice(slice::Iter<'a, T>),
    // Fused because the buses ask again after a short chunk.
    Iter(Fuse<&'a mut dyn Iterator<Item = T>>),
}

impl<'a, T> Items<'a, T> {
    pub(crate) fn slice(items: &'a [T]) -> Self {
        Self::Slice(items.iter())
    }

    pub(crate) fn iter(items: &'a mut dyn Iterator<Item = T>) -> Self {
        Self::Iter(items.fuse())
    }
}

impl<T: Copy> Iterator for Items<'_, T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        match self {
            Self::Slice(items) => items.next().copied(),
            Self::Iter(items) => items.next(),
        }
    }
}

/// The content of one write.
pub(crate) enum Payload<'a> {
    Bytes(Items<'a, u8>),
    /// The words, and how an 8-bit bus orders the bytes of each.
    Words(Items<'a, u16>, fn(u16) -> [u8; 2]),
}

impl<'a> Payload<'a> {
    pub(crate) fn new(format: DataFormat<'a>) -> Result<Self, DisplayError> {
        Ok(match format {
            DataFormat::U8(bytes) => Self::Bytes(Items::slice(bytes)),
            DataFormat::U8Iter(bytes) => Self::Bytes(Items::iter(bytes)),
            DataFormat::U16(words) => Self::Words(Items::slice(words), u16::to_ne_bytes),
            DataFormat::U16BE(words) => Self::Words(Items::slice(words), u16::to_be_bytes),
            DataFormat::U16LE(words) => Self::Words(Items::slice(words), u16::to_le_bytes),
            DataFormat::U16BEIter(words) => Self::Words(Items::iter(words), u16::to_be_bytes),
            DataFormat::U16LEIter(words) => Self::Words(Items::iter(words), u16::to_le_bytes),
            _ => return Err(DisplayError::DataFormatNotImplemented),
        })
    }

    /// What an 8-bit bus sends.
    pub(crate) fn bytes(self) -> Bytes<'a> {
        Bytes {
            payload: self,
            pending: None,
        }
    }

    /// What a 16-bit bus sends. A byte takes a word of its own, as commands need.
    pub(crate) fn words(mut self) -> impl Iterator<Item = u16> {
        core::iter::from_fn(move || match &mut self {
            Self::Bytes(bytes) => bytes.next().map(u16::from),
            Self::Words(words, _) => words.next(),
        })
    }
}

/// A payload, byte by byte.
pub(crate) struct Bytes<'a> {
    payload: Payload<'a>,
    /// The second byte of a word.
    pending: Option<u8>,
}

impl Iterator for Bytes<'_> {
    type Item = u8;

    fn next(&mut self) -> Option<u8> {
        match &mut self.payload {
            Payload::Bytes(bytes) => bytes.next(),
            Payload::Words(words, to_bytes) => self.pending.take().or_else(|| {
                let [first, second] = to_bytes(words.next()?);
                self.pending = Some(second);
                Some(first)
            }),
        }
    }
}

/// Moves the next items into `buffer`, and returns them unless there were none.
pub(crate) fn stage<'b, T>(
    items: &mut impl Iterator<Item = T>,
    buffer: &'b mut [T],
) -> Option<&'b [T]> {
    let mut len = 0;
    for (slot, item) in buffer.iter_mut().zip(items) {
        *slot = item;
        len += 1;
    }
    buffer.get(..len).filter(|chunk| !chunk.is_empty())
}

/// Gives way to other tasks between the pieces of one write. The display does so between two writes.
#[derive(Default)]
pub(crate) struct Turns {
    has_begun: bool,
}

impl Turns {
    pub(crate) async fn before_piece(&mut self) {
        if core::mem::replace(&mut self.has_begun, true) {
            ssd13xx_core::give_way().await;
        }
    }
}
