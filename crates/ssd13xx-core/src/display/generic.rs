//! Traits for code that serves any chip, bus and mode.

use core::convert::Infallible;

use embedded_graphics_core::{draw_target::DrawTarget, geometry::Point, pixelcolor::BinaryColor};
use embedded_hal::delay::DelayNs;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;

use super::Display;
use crate::{
    chip::Chip,
    error::Error,
    io::{
        bus::{Async, AsyncBus, Bus},
        pins::ControlPins,
    },
    mode::{FrameMode, Mode},
    pixels::{
        image::PackedImage, levels::ColorLevels, surface::Surface, transparent::TransparentImage,
    },
    settings::{Contrast, HasContrast, Setting},
};

/// Any [`Display`] with a framebuffer, blocking or async: the calls that do not use the bus.
/// This trait is sealed.
///
/// A bound on [`BlockingDisplay`] or [`AsyncDisplay`] includes it.
pub trait FramebufferDisplay:
    DrawTarget<Error = Infallible> + Surface<FrameBytes: AsRef<[u8]>> + Sealed
{
    /// Copies `image` to the framebuffer. See [`Display::blit`].
    fn blit(&mut self, image: &PackedImage<'_, Self::Color>, top_left: Point);

    /// Draws a 1-bit `image` in one or two colours. See [`Display::blit_mask`].
    fn blit_mask(
        &mut self,
        image: &PackedImage<'_, BinaryColor>,
        top_left: Point,
        ink: Self::Color,
        paper: Option<Self::Color>,
    );

    /// Draws `image` over the picture. See [`Display::blit_transparent`].
    fn blit_transparent(&mut self, image: &TransparentImage<'_, Self::Color>, top_left: Point)
    where
        Self::Color: ColorLevels;

    /// Moves the whole picture up by `rows`. See [`Display::scroll_up`].
    fn scroll_up(&mut self, rows: i32, fill: Self::Color);

    /// Returns the framebuffer. See [`Display::as_bytes`].
    fn as_bytes(&self) -> &[u8];

    /// Replaces the framebuffer. See [`Display::load_bytes`].
    ///
    /// # Errors
    ///
    /// [`Error::BufferSize`] if `bytes` has another length than the framebuffer.
    fn load_bytes(&mut self, bytes: &[u8]) -> Result<(), Error>;
}

impl<C: Chip, DI, M: FrameMode, P> FramebufferDisplay for Display<C, DI, M, P> {
    fn blit(&mut self, image: &PackedImage<'_, Self::Color>, top_left: Point) {
        Self::blit(self, image, top_left);
    }

    fn blit_mask(
        &mut self,
        image: &PackedImage<'_, BinaryColor>,
        top_left: Point,
        ink: Self::Color,
        paper: Option<Self::Color>,
    ) {
        Self::blit_mask(self, image, top_left, ink, paper);
    }

    fn blit_transparent(&mut self, image: &TransparentImage<'_, Self::Color>, top_left: Point)
    where
        Self::Color: ColorLevels,
    {
        Self::blit_transparent(self, image, top_left);
    }

    fn scroll_up(&mut self, rows: i32, fill: Self::Color) {
        Self::scroll_up(self, rows, fill);
    }

    fn as_bytes(&self) -> &[u8] {
        Self::as_bytes(self)
    }

    fn load_bytes(&mut self, bytes: &[u8]) -> Result<(), Error> {
        Self::load_bytes(self, bytes)
    }
}

/// Any blocking [`Display`] with a framebuffer, for code that works on every chip. This trait is
/// sealed.
///
/// The drawing calls, such as `blit`, come from [`FramebufferDisplay`]. To name black and white on
/// any chip, ask for `D::Color: From<BinaryColor>`. For `draw_text` and `blit_transparent`, also ask
/// for [`ColorLevels`]. The front page of `ssd13xx-assets` has an example with a logo and text.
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
}

/// The async form of [`BlockingDisplay`]. This trait is sealed.
#[allow(async_fn_in_trait)] // display-interface's futures are not `Send` either.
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
    async fn init(&mut self, delay: &mut impl AsyncDelayNs) -> Result<(), Error>;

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
    async fn sleep(&mut self, delay: &mut impl AsyncDelayNs) -> Result<(), Error>;

    /// Switches the supplies and the panel on again.
    ///
    /// # Errors
    ///
    /// The same as for [`Display::wake`].
    async fn wake(&mut self, delay: &mut impl AsyncDelayNs) -> Result<(), Error>;

    /// Sends every setting and the whole framebuffer again.
    ///
    /// # Errors
    ///
    /// The same as for [`Display::refresh`].
    async fn refresh(&mut self) -> Result<(), Error>;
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

    async fn init(&mut self, delay: &mut impl AsyncDelayNs) -> Result<(), Error> {
        Self::init(self, delay).await
    }

    async fn flush(&mut self) -> Result<(), Error> {
        Self::flush(self).await
    }

    async fn set(&mut self, setting: impl Setting<C>) -> Result<(), Error> {
        Self::set(self, setting).await
    }

    async fn sleep(&mut self, delay: &mut impl AsyncDelayNs) -> Result<(), Error> {
        Self::sleep(self, delay).await
    }

    async fn wake(&mut self, delay: &mut impl AsyncDelayNs) -> Result<(), Error> {
        Self::wake(self, delay).await
    }

    async fn refresh(&mut self) -> Result<(), Error> {
        Self::refresh(self).await
    }
}

pub trait Sealed {}

impl<C: Chip, DI, M: Mode, P> Sealed for Display<C, DI, M, P> {}
