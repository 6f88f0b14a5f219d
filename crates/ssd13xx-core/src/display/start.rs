//! The blocking `init`.

use embedded_hal::delay::DelayNs;

use super::Display;
use crate::{
    chip::Chip,
    engine::Power,
    error::Error,
    io::{bus::Bus, pins::ControlPins},
    mode::Mode,
};

/// # Starting the display
impl<C: Chip, DI: Bus, M: Mode, P: ControlPins> Display<C, DI, M, P> {
    /// Starts the display and switches it on.
    ///
    /// It waits for the supply, resets the chip, sends the settings and clears the chip's RAM. It then
    /// sends whatever you have already drawn, and only then lights the panel.
    ///
    /// # Errors
    ///
    /// - [`Error::BufferSize`] if the buffer that the display was made with has the wrong length.
    /// - [`Error::Bus`] if a write fails. On I2C this nearly always means that the chip did not
    ///   answer. Check the address (0x3C or 0x3D), the wiring and the pull-up resistors.
    /// - [`Error::Pin`] if a reset or supply pin fails.
    pub fn init(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        let scope = self.begin_start(Power::Awake)?;
        self.run_timed(scope, None, delay)
    }
}
