//! The blocking calls that send the framebuffer.

use embedded_hal::{delay::DelayNs, digital::InputPin};

use super::{Display, Edge};
use crate::{
    chip::{Chip, FrameSync},
    engine::Scope,
    error::{Error, PinName},
    io::{bus::Bus, pins::ControlPins},
    mode::FrameMode,
};

/// # Sending the framebuffer
impl<C: Chip, DI: Bus, M: FrameMode, P: ControlPins> Display<C, DI, M, P> {
    /// Sends the parts of the framebuffer that have changed to the display.
    ///
    /// Nothing that you draw is visible until you call this. A new orientation and
    /// [`scroll_up`](Self::scroll_up) take effect here too. If nothing has changed, it does not use
    /// the bus. A running hardware scroll stops for the flush, and then starts again from the
    /// picture as you drew it.
    ///
    /// # Errors
    ///
    /// - [`Error::NotReady`] before `init` has succeeded.
    /// - [`Error::Bus`] if a write fails. Call `flush` again, and it sends what is still missing.
    pub fn flush(&mut self) -> Result<(), Error> {
        if !self.needs_flush()? {
            return Ok(());
        }
        self.run(Scope::Picture, None)
    }

    /// Waits for an `edge` of the FR pin and then flushes, so that the picture does not tear.
    ///
    /// It reads the pin every microsecond. It does not wait if there is nothing to send, if the
    /// panel is dark, or if the last call failed.
    ///
    /// # Errors
    ///
    /// [`Error::Timeout`] if no edge comes within `timeout_us`, [`Error::Pin`] if the pin fails, and
    /// the errors of [`flush`](Self::flush).
    pub fn flush_synced(
        &mut self,
        fr: &mut impl InputPin,
        edge: Edge,
        delay: &mut impl DelayNs,
        timeout_us: u32,
    ) -> Result<(), Error>
    where
        C: FrameSync,
    {
        if self.needs_flush()? && self.state.is_lit() {
            wait_for_edge(fr, edge, delay, timeout_us)?;
        }
        self.flush()
    }
}

fn wait_for_edge(
    pin: &mut impl InputPin,
    edge: Edge,
    delay: &mut impl DelayNs,
    timeout_us: u32,
) -> Result<(), Error> {
    let mut was_before_edge = false;
    for _ in 0..=timeout_us {
        let is_high = pin.is_high().map_err(|_| Error::Pin(PinName::FrameSync))?;
        let is_past_edge = is_high == (edge == Edge::Rising);
        if was_before_edge && is_past_edge {
            return Ok(());
        }
        was_before_edge = !is_past_edge;
        delay.delay_us(1);
    }
    Err(Error::Timeout)
}
