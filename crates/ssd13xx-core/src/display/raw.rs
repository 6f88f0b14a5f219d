//! The blocking calls for raw commands and RAM.

use super::{Display, blocking::advance};
use crate::{
    chip::{Addressing, Chip, ram::RamWindow},
    engine::{Scope, Transfer},
    error::Error,
    io::{bus::Bus, pins::ControlPins, read::ReadBus},
    mode::{Mode, Pixels, Raw, RawRam},
};

/// # Raw access to the chip
impl<C: Chip, DI: Bus, M: Mode, P: ControlPins> Display<C, DI, M, P> {
    /// Sends a raw command: an opcode and its parameters.
    ///
    /// The driver neither checks nor remembers it, so a repair after a fault may undo it.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfRange`] unless it has 1 to 96 bytes, [`Error::NotReady`] before `init` has
    /// succeeded, and [`Error::Bus`] if a write fails.
    pub fn command(&mut self, command: &[u8]) -> Result<(), Error> {
        let mut raw = Raw::command(command)?;
        self.state.check_ready()?;
        self.run(Scope::Commands, Some(&mut raw))
    }

    /// Writes `bytes` to the chip's RAM by the chip's own addresses.
    ///
    /// `place` is a [`RamWindow`], or another addressing mode of the chip. The next flush paints the
    /// whole framebuffer over the bytes.
    ///
    /// # Errors
    ///
    /// - [`Error::OutOfRange`], [`Error::OffGrid`] or [`Error::BufferSize`] if the place or the
    ///   number of bytes does not suit the chip.
    /// - [`Error::Scrolling`] while a hardware scroll runs.
    /// - [`Error::NotReady`] before `init` has succeeded, and [`Error::Bus`] if a write fails.
    pub fn write_ram(&mut self, place: impl Addressing<C>, bytes: &[u8]) -> Result<(), Error> {
        self.begin_raw()?;
        let mut raw = RawRam::write(self.state.settings(), &place, bytes)?;
        self.pixels.forget_all();
        self.run(Scope::RawRam, Some(&mut raw))?;
        raw.undo(&mut self.state);
        Ok(())
    }

    /// Reads a `window` of the chip's RAM into `bytes`. It needs a parallel bus with a read strobe.
    ///
    /// # Errors
    ///
    /// The same as for [`write_ram`](Self::write_ram).
    pub fn read_ram(&mut self, window: RamWindow, bytes: &mut [u8]) -> Result<(), Error>
    where
        DI: ReadBus,
    {
        self.begin_raw()?;
        let mut raw = RawRam::read(self.state.settings(), &window, bytes.len())?;
        let mut pieces = raw.pieces(bytes);
        let mut transfer = Transfer::new(&mut self.state, Scope::RawRam, &mut raw);
        // The transfer pauses whenever the chip is ready to be read.
        while advance(&mut transfer, &mut self.bus, &mut self.pins)?.is_some() {
            self.bus.read_data(pieces.next().unwrap_or_default())?;
        }
        raw.undo(&mut self.state);
        Ok(())
    }

    /// Reads the status byte. It needs a parallel bus with a read strobe.
    ///
    /// On the chips that document this byte, bit 6 is set while the panel is off.
    ///
    /// # Errors
    ///
    /// [`Error::Bus`] if the read fails.
    pub fn read_status(&mut self) -> Result<u8, Error>
    where
        DI: ReadBus,
    {
        Ok(self.bus.read_status()?)
    }
}
