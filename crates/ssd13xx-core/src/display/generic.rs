//! Traits for code that serves any chip, bus and mode.

use core::convert::Infallible;

use embedded_graphics_core::draw_target::DrawTarget;

use super::Display;
use crate::{Async, AsyncBus, Bus, ControlPins, Error, FrameMode, Mode, Setting, chip::Chip};

/// Any blocking [`Display`] with a frame. This trait is sealed.
///
/// ```
/// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
/// use ssd1322::{BlockingDisplay, Contrast, Error, Setting};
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
/// # let mut display = ssd1322::Ssd1322::new(bus, ssd1322::panels::P256X64, [0; 8192]);
/// # display.init(&mut oled.delay())?;
/// night_light(&mut display)?;
/// # assert_eq!(oled.picture().pixel(0, 0), Some([255; 3]));
/// # assert_eq!(oled.registers().get(0xC1), Some(&[10][..]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait BlockingDisplay: DrawTarget<Error = Infallible> + Sealed {
    /// The controller, which decides what settings there are.
    type Chip: Chip;

    /// See [`Display::flush`].
    fn flush(&mut self) -> Result<(), Error>;

    /// See [`Display::set`].
    fn set(&mut self, setting: impl Setting<Self::Chip>) -> Result<(), Error>;
}

impl<C: Chip, DI: Bus, M: FrameMode, P: ControlPins> BlockingDisplay for Display<C, DI, M, P> {
    type Chip = C;

    fn flush(&mut self) -> Result<(), Error> {
        Self::flush(self)
    }

    fn set(&mut self, setting: impl Setting<C>) -> Result<(), Error> {
        Self::set(self, setting)
    }
}

/// The async form of [`BlockingDisplay`]. This trait is sealed.
#[allow(async_fn_in_trait)] // display-interface's futures are not `Send` either.
pub trait AsyncDisplay: DrawTarget<Error = Infallible> + Sealed {
    /// The controller, which decides what settings there are.
    type Chip: Chip;

    /// See [`Display::flush`]. Safe to drop.
    async fn flush(&mut self) -> Result<(), Error>;

    /// See [`Display::set`]. Safe to drop.
    async fn set(&mut self, setting: impl Setting<Self::Chip>) -> Result<(), Error>;
}

impl<C: Chip, DI: AsyncBus, M: FrameMode, P: ControlPins> AsyncDisplay
    for Display<C, Async<DI>, M, P>
{
    type Chip = C;

    async fn flush(&mut self) -> Result<(), Error> {
        Self::flush(self).await
    }

    async fn set(&mut self, setting: impl Setting<C>) -> Result<(), Error> {
        Self::set(self, setting).await
    }
}

pub trait Sealed {}

impl<C: Chip, DI, M: Mode, P> Sealed for Display<C, DI, M, P> {}
