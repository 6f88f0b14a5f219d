//! The blocking calls, for code that serves any chip.

use embedded_graphics_core::primitives::Rectangle;
use embedded_hal::{delay::DelayNs, digital::InputPin};

use super::FramebufferDisplay;
use crate::{
    chip::{Chip, ContentScroll, DeepSleep, FrameSync, switches::Direction},
    display::{Display, Edge},
    error::Error,
    io::{bus::Bus, pins::ControlPins},
    mode::FrameMode,
    settings::{Contrast, HasContrast, Setting},
};

/// Any blocking [`Display`] with a framebuffer, for code that works on every chip. This trait is
/// sealed.
///
/// The drawing calls, such as `blit`, come from [`FramebufferDisplay`]. To name black and white on
/// any chip, ask for `D::Color: From<BinaryColor>`. With `D::Color:` [`ColorLevels`](crate::ColorLevels),
/// the display is also a `Canvas`.
///
/// ```
/// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
/// use ssd13xx::ssd1322::{BlockingDisplay, Contrast, Error, Setting};
///
/// fn night_light<D: BlockingDisplay>(display: &mut D) -> Result<(), Error>
/// where
///     D::Color: From<BinaryColor>,
///     Contrast: Setting<D::Chip>,
/// {
///     display.set(Contrast(10))?;
///     display.clear(BinaryColor::On.into())?;
///     display.flush()
/// }
/// # let oled = ssd13xx_sim::Emulator::named("ssd1322-256x64")?;
/// # let bus = display_interface_spi::SPIInterface::new(oled.spi(), oled.dc());
/// # let mut display = ssd13xx::ssd1322::Ssd1322::new(bus, ssd13xx::ssd1322::panels::P256X64, [0; 8192]);
/// # display.init(&mut oled.delay())?;
/// night_light(&mut display)?;
/// # assert_eq!(oled.picture().pixel(0, 0), Some([255; 3]));
/// # assert_eq!(oled.registers().get(0xC1), Some(&[10][..]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a blocking display with a framebuffer",
    note = "after `into_async()`, ask for `AsyncDisplay`. Code that only draws can ask for `Canvas`"
)]
pub trait BlockingDisplay: FramebufferDisplay {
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
    fn init(&mut self, delay: &mut impl DelayNs) -> Result<(), Error>;

    /// Sends the changed parts of the framebuffer to the display.
    ///
    /// # Errors
    ///
    /// The same as for [`Display::flush`].
    fn flush(&mut self) -> Result<(), Error>;

    /// Changes a setting.
    ///
    /// # Errors
    ///
    /// The same as for [`Display::set`].
    fn set(&mut self, setting: impl Setting<Self::Chip>) -> Result<(), Error>;

    /// Switches the panel and its supplies off.
    ///
    /// # Errors
    ///
    /// The same as for [`Display::sleep`].
    fn sleep(&mut self, delay: &mut impl DelayNs) -> Result<(), Error>;

    /// Switches the supplies and the panel on again.
    ///
    /// # Errors
    ///
    /// The same as for [`Display::wake`].
    fn wake(&mut self, delay: &mut impl DelayNs) -> Result<(), Error>;

    /// Sends every setting and the whole framebuffer again.
    ///
    /// # Errors
    ///
    /// The same as for [`Display::refresh`].
    fn refresh(&mut self) -> Result<(), Error>;

    /// Starts the chip again after it has lost power.
    ///
    /// # Errors
    ///
    /// The same as for [`Display::restore`].
    fn restore(&mut self, delay: &mut impl DelayNs) -> Result<(), Error>;

    /// Shuts the display down, so that you may cut its logic supply.
    ///
    /// # Errors
    ///
    /// The same as for [`Display::power_off`].
    fn power_off(&mut self, delay: &mut impl DelayNs) -> Result<(), Error>;

    /// Sleeps with the regulator of the chip's logic off.
    ///
    /// # Errors
    ///
    /// The same as for [`Display::deep_sleep`].
    fn deep_sleep(&mut self, delay: &mut impl DelayNs) -> Result<(), Error>
    where
        Self::Chip: DeepSleep;

    /// Waits for an `edge` of the FR pin, and then flushes.
    ///
    /// # Errors
    ///
    /// The same as for [`Display::flush_synced`].
    fn flush_synced(
        &mut self,
        fr: &mut impl InputPin,
        edge: Edge,
        delay: &mut impl DelayNs,
        timeout_us: u32,
    ) -> Result<(), Error>
    where
        Self::Chip: FrameSync;

    /// Has the chip move `area` sideways by one column.
    ///
    /// # Errors
    ///
    /// The same as for [`Display::scroll_content`].
    fn scroll_content(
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
    fn command(&mut self, command: &[u8]) -> Result<(), Error>;
}

impl<C: Chip, DI: Bus, M: FrameMode, P: ControlPins> BlockingDisplay for Display<C, DI, M, P> {
    type Chip = C;

    fn contrast(&self) -> Contrast
    where
        C: HasContrast,
    {
        Self::contrast(self)
    }

    fn init(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        Self::init(self, delay)
    }

    fn flush(&mut self) -> Result<(), Error> {
        Self::flush(self)
    }

    fn set(&mut self, setting: impl Setting<C>) -> Result<(), Error> {
        Self::set(self, setting)
    }

    fn sleep(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        Self::sleep(self, delay)
    }

    fn wake(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        Self::wake(self, delay)
    }

    fn refresh(&mut self) -> Result<(), Error> {
        Self::refresh(self)
    }

    fn restore(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        Self::restore(self, delay)
    }

    fn power_off(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        Self::power_off(self, delay)
    }

    fn deep_sleep(&mut self, delay: &mut impl DelayNs) -> Result<(), Error>
    where
        C: DeepSleep,
    {
        Self::deep_sleep(self, delay)
    }

    fn flush_synced(
        &mut self,
        fr: &mut impl InputPin,
        edge: Edge,
        delay: &mut impl DelayNs,
        timeout_us: u32,
    ) -> Result<(), Error>
    where
        C: FrameSync,
    {
        Self::flush_synced(self, fr, edge, delay, timeout_us)
    }

    fn scroll_content(
        &mut self,
        area: &Rectangle,
        direction: Direction,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error>
    where
        C: ContentScroll,
    {
        Self::scroll_content(self, area, direction, delay)
    }

    fn command(&mut self, command: &[u8]) -> Result<(), Error> {
        Self::command(self, command)
    }
}
