//! Reading from a controller, which display-interface has no trait for.

use display_interface::DisplayError;

/// A parallel bus that can read from the controller.
pub trait ReadBus {
    /// Reads the status byte: one strobe with D/C# low.
    ///
    /// # Errors
    ///
    /// The bus's own error, if a pin fails.
    fn read_status(&mut self) -> Result<u8, DisplayError>;

    /// Fills `bytes` from RAM, starting at the chip's address pointer.
    ///
    /// Implementations make the dummy read first. A 16-bit bus stores each word high byte first.
    ///
    /// # Errors
    ///
    /// The bus's own error, if a pin fails.
    fn read_data(&mut self, bytes: &mut [u8]) -> Result<(), DisplayError>;
}

/// The async form of [`ReadBus`].
#[allow(async_fn_in_trait)] // display-interface's futures are not `Send` either.
pub trait AsyncReadBus {
    /// Reads the status byte.
    ///
    /// # Errors
    ///
    /// The same as for [`ReadBus::read_status`].
    async fn read_status(&mut self) -> Result<u8, DisplayError>;

    /// Fills `bytes` from RAM, starting at the chip's address pointer.
    ///
    /// # Errors
    ///
    /// The same as for [`ReadBus::read_data`].
    async fn read_data(&mut self, bytes: &mut [u8]) -> Result<(), DisplayError>;
}
