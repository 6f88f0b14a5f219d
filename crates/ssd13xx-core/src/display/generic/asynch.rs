//! The async calls, for code that serves any chip.

use embedded_graphics_core::primitives::Rectangle;
use embedded_hal_async::{delay::DelayNs, digital::Wait};

use super::FramebufferDisplay;
use crate::{
    chip::{Chip, ContentScroll, DeepSleep, FrameSync, switches::Direction},
    display::{Display, Edge},
    error::Error,
    io::{
        bus::{Async, AsyncBus},
        pins::ControlPins,
    },
    mode::FrameMode,
    settings::{Contrast, HasContrast, Setting},
};

/// The async form of [`BlockingDisplay`](super::BlockingDisplay). This trait is sealed.
#[allow(async_fn_in_trait)] // display-interface's futures are not `Send` either.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an async display with a framebuffer",
    note = "call `into_async()` on the display"
)]
pub trait AsyncDisplay: FramebufferDisplay {
    /// The controller, which decides what settings there are.
    type Chip: Chip;

    /// Returns the present contrast. See [`Display::contrast`].
    fn contrast(&self) -> Contrast
    where
        Self::Chip: HasContrast;

    /// Starts the display and switches it on.
    ///
    /// # Errors
    ///
    /// The same as for [`Display::init`].
    async fn init(&mut self, delay: &mut impl DelayNs) -> Result<(), Error>;

    /// Sends the changed parts of the framebuffer to the display.
    ///
    /// # Errors
    ///
    /// The same as for [`Display::flush`].
    async fn flush(&mut self) -> Result<(), Error>;

    /// Changes a setting.
    ///
    /// # Errors
    ///
    /// The same as for [`Display::set`].
    async fn set(&mut self, setting: impl Setting<Self::Chip>) -> Result<(), Error>;

    /// Switches the panel and its supplies off.
    ///
    /// # Errors
    ///
    /// The same as for [`Display::sleep`].
    async fn sleep(&mut self, delay: &mut impl DelayNs) -> Result<(), Error>;

    /// Switches the supplies and the panel on again.
    ///
    /// # Errors
    ///
    /// The same as for [`Display::wake`].
    async fn wake(&mut self, delay: &mut impl DelayNs) -> Result<(), Error>;

    /// Sends every setting and the whole framebuffer again.
    ///
    /// # Errors
    ///
    /// The same as for [`Display::refresh`].
    async fn refresh(&mut self) -> Result<(), Error>;

    /// Starts the chip again after it has lost power.
    ///
    /// # Errors
    ///
    /// The same as for [`Display::restore`].
    async fn restore(&mut self, delay: &mut impl DelayNs) -> Result<(), Error>;

    /// Shuts the display down, so that you may cut its logic supply.
    ///
    /// # Errors
    ///
    /// The same as for [`Display::power_off`].
    async fn power_off(&mut self, delay: &mut impl DelayNs) -> Result<(), Error>;

    /// Sleeps with the regulator of the chip's logic off.
    ///
    /// # Errors
    ///
    /// The same as for [`Display::deep_sleep`].
    async fn deep_sleep(&mut self, delay: &mut impl DelayNs) -> Result<(), Error>
    where
        Self::Chip: DeepSleep;

    /// Waits for an `edge` of the FR pin, and then flushes.
    ///
    /// # Errors
    ///
    /// The same as for [`Display::flush_synced`].
    async fn flush_synced(&mut self, fr: &mut impl Wait, edge: Edge) -> Result<(), Error>
    where
        Self::Chip: FrameSync;

    /// Has the chip move `area` sideways by one column.
    ///
    /// # Errors
    ///
    /// The same as for [`Display::scroll_content`].
    async fn scroll_content(
        &mut self,
        area: &Rectangle,
        direction: Direction,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error>
    where
        Self::Chip: ContentScroll;

    /// Sends a raw command.
    ///
    /// # Errors
    ///
    /// The same as for [`Display::command`].
    async fn command(&mut self, command: &[u8]) -> Result<(), Error>;
}

impl<C: Chip, DI: AsyncBus, M: FrameMode, P: ControlPins> AsyncDisplay
    for Display<C, Async<DI>, M, P>
{
    type Chip = C;

    fn contrast(&self) -> Contrast
    where
        C: HasContrast,
    {
        Self::contrast(self)
    }

    async fn init(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        Self::init(self, delay).await
    }

    async fn flush(&mut self) -> Result<(), Error> {
        Self::flush(self).await
    }

    async fn set(&mut self, setting: impl Setting<C>) -> Result<(), Error> {
        Self::set(self, setting).await
    }

    async fn sleep(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        Self::sleep(self, delay).await
    }

    async fn wake(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        Self::wake(self, delay).await
    }

    async fn refresh(&mut self) -> Result<(), Error> {
        Self::refresh(self).await
    }

    async fn restore(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        Self::restore(self, delay).await
    }

    async fn power_off(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        Self::power_off(self, delay).await
    }

    async fn deep_sleep(&mut self, delay: &mut impl DelayNs) -> Result<(), Error>
    where
        C: DeepSleep,
    {
        Self::deep_sleep(self, delay).await
    }

    async fn flush_synced(&mut self, fr: &mut impl Wait, edge: Edge) -> Result<(), Error>
    where
        C: FrameSync,
    {
        Self::flush_synced(self, fr, edge).await
    }

    async fn scroll_content(
        &mut self,
        area: &Rectangle,
        direction: Direction,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error>
    where
        C: ContentScroll,
    {
        Self::scroll_content(self, area, direction, delay).await
    }

    async fn command(&mut self, command: &[u8]) -> Result<(), Error> {
        Self::command(self, command).await
    }
}
