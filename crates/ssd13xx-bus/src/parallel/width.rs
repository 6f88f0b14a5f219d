//! What differs between eight data lines and sixteen.

use display_interface::{DataFormat, DisplayError};

use crate::payload::Payload;

/// The word of a port: `u8` or `u16`.
pub trait Width: Copy + Into<u16> {
    /// The words of a write, one a strobe.
    fn words(format: DataFormat<'_>) -> Result<impl Iterator<Item = Self>, DisplayError>;

    /// The bytes of a word that was read, high byte first.
    fn bytes(self) -> impl IntoIterator<Item = u8>;
}

impl Width for u8 {
    fn words(format: DataFormat<'_>) -> Result<impl Iterator<Item = Self>, DisplayError> {
        Payload::new(format).map(Payload::bytes)
    }

    fn bytes(self) -> impl IntoIterator<Item = u8> {
        [self]
    }
}

impl Width for u16 {
    fn words(format: DataFormat<'_>) -> Result<impl Iterator<Item = Self>, DisplayError> {
        Payload::new(format).map(Payload::words)
    }

    fn bytes(self) -> impl IntoIterator<Item = u8> {
        self.to_be_bytes()
    }
}
