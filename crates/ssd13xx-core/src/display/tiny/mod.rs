//! A second, plain display for a microcontroller with little flash.

mod draw;
pub(crate) mod plan;
mod transfer;

use core::fmt;

use draw::{DirtyBox, Fixed, TinyFrame};
use embedded_graphics_core::geometry::OriginDimensions;
use embedded_hal::{delay::DelayNs, digital::OutputPin};
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;
use plan::FixedPanel;
use transfer::{Call, State, Transfer};

use super::{Parts, asynch, blocking};
use crate::{
    error::Error,
    io::{
        bus::{Async, AsyncBus, Bus},
        pins::{ControlPins, Pins},
    },
    pixels::frame::Frame,
    settings::{Contrast, Setting},
};

/// A display that takes a third of the flash of a [`Display`](crate::Display), on any chip.
///
/// Its panel `F`, with all settings and the rotation, is fixed at compile time by
/// [`fixed_panel!`](crate::fixed_panel). Only the contrast can change. It is a `DrawTarget` and a
/// `Canvas`, and a flush sends one rectangle around all that you have drawn.
///
/// ```
/// use embedded_graphics::{pixelcolor::Gray4, prelude::*};
/// use ssd13xx::ssd1322::{Panel, Rotation, TinyDisplay, fixed_panel, panels::P256X64};
/// # let oled = ssd13xx_sim::Emulator::named("ssd1322-256x64")?;
/// # let bus = display_interface_spi::SPIInterface::new(oled.spi(), oled.dc());
/// # let (reset, mut delay) = (oled.reset(), oled.delay());
///
/// fixed_panel!(Oled: Panel = P256X64.rotated(Rotation::Deg180));
///
/// let mut buffer = [0; P256X64.buffer_len()];
/// let mut display = TinyDisplay::new(bus, Oled, &mut buffer).with_reset(reset);
/// display.init(&mut delay)?;
/// Pixel(Point::zero(), Gray4::WHITE).draw(&mut display)?;
/// display.flush()?;
/// # assert_eq!(oled.picture().pixel(255, 63), Some([255; 3]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// A buffer of another length does not compile:
///
/// ```compile_fail,E0308
/// # use ssd13xx::ssd1322::{Panel, TinyDisplay, fixed_panel, panels::P256X64};
/// # fixed_panel!(Oled: Panel = P256X64);
/// # let bus = ();
/// let display = TinyDisplay::new(bus, Oled, &mut [0; 1024]);
/// ```
///
/// # Faults
///
/// If `init` fails or is dropped, call it again. After any other call that does, the next call sends
/// every setting and the whole framebuffer, and the panel is dark while that runs. So once `flush`
/// returns `Ok`, the panel shows the framebuffer.
pub struct TinyDisplay<'a, F: FixedPanel, DI, P = Pins> {
    frame: TinyFrame<'a, F>,
    state: State,
    bus: DI,
    pins: P,
}

impl<'a, F: FixedPanel, DI> TinyDisplay<'a, F, DI> {
    /// Makes a display on a display-interface `bus`. What `buffer` holds is the first picture.
    pub fn new(bus: DI, _panel: F, buffer: &'a mut F::Buffer) -> Self {
        let (whole, is_transposed) = (Fixed::<F>::WHOLE, Fixed::<F>::IS_TRANSPOSED);
        Self {
            frame: Frame::from_parts(buffer, whole, is_transposed, DirtyBox::CLEAN),
            state: State::NEW,
            bus,
            pins: Pins::NONE,
        }
    }

    /// Adds the reset pin (RES#), which `init` pulses low.
    pub fn with_reset<RST: OutputPin>(self, reset: RST) -> TinyDisplay<'a, F, DI, Pins<RST>> {
        self.map(|bus, Pins { vcc, vbat, .. }| (bus, Pins { reset, vcc, vbat }))
    }
}

impl<'a, F: FixedPanel, DI, P> TinyDisplay<'a, F, DI, P> {
    /// Turns the display into one whose calls on the bus are async.
    pub fn into_async(self) -> TinyDisplay<'a, F, Async<DI>, P> {
        self.map(|bus, pins| (Async(bus), pins))
    }

    /// Gives the bus, the pins and the buffer back. It works in any state, and the panel stays as it
    /// is.
    pub fn release(self) -> Parts<DI, P, &'a mut F::Buffer> {
        Parts {
            bus: self.bus,
            pins: self.pins,
            buffer: self.frame.buffer,
        }
    }

    fn map<D, Q>(self, change: impl FnOnce(DI, P) -> (D, Q)) -> TinyDisplay<'a, F, D, Q> {
        let (bus, pins) = change(self.bus, self.pins);
        TinyDisplay {
            frame: self.frame,
            state: self.state,
            bus,
            pins,
        }
    }
}

/// # Blocking calls
impl<F: FixedPanel, DI: Bus, P: ControlPins> TinyDisplay<'_, F, DI, P> {
    /// Waits for the supply, resets the chip, sends the settings and the framebuffer, and only then
    /// lights the panel. Call it again after the chip has lost power.
    ///
    /// # Errors
    ///
    /// [`Error::Bus`] if a write fails, and [`Error::Pin`] if the reset pin does.
    pub fn init(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        self.run(Call::Init, Some(delay))
    }

    /// Sends the rectangle around all that you have drawn since the last flush.
    ///
    /// # Errors
    ///
    /// [`Error::NotReady`] before `init` has succeeded, and [`Error::Bus`] if a write fails.
    pub fn flush(&mut self) -> Result<(), Error> {
        self.run(Call::Flush, None)
    }

    /// Sets the brightness, as [`Contrast`] describes. Before `init` it is only remembered.
    ///
    /// # Errors
    ///
    /// [`Error::Bus`] if a write fails. The contrast then goes out with the next call.
    pub fn set_contrast(&mut self, contrast: u8) -> Result<(), Error>
    where
        Contrast: Setting<F::Chip>,
    {
        self.state.set_contrast::<F>(Contrast(contrast))?;
        match self.state.is_started() {
            true => self.run(Call::Contrast, None),
            false => Ok(()),
        }
    }

    /// Switches the panel and its charge pump off. The chip keeps its picture, and you can still flush.
    ///
    /// # Errors
    ///
    /// The same as for [`flush`](#method.flush).
    pub fn sleep(&mut self) -> Result<(), Error> {
        self.run(Call::Sleep, None)
    }

    /// Switches the charge pump and the panel on again.
    ///
    /// # Errors
    ///
    /// The same as for [`flush`](#method.flush).
    pub fn wake(&mut self) -> Result<(), Error> {
        self.run(Call::Wake, None)
    }

    /// Only `init` has waits, and needs a `delay`.
    fn run(&mut self, call: Call, mut delay: Option<&mut dyn DelayNs>) -> Result<(), Error> {
        let mut transfer = Transfer::<F>::new(&mut self.state, &mut self.frame, call)?;
        while let Some(micros) = blocking::advance(&mut transfer, &mut self.bus, &mut self.pins)? {
            if let Some(delay) = &mut delay {
                delay.delay_us(micros);
            }
        }
        Ok(())
    }
}

/// # Async calls
///
/// A display has these after [`into_async`](Self::into_async). They do what the blocking calls of
/// the same names do, and fail with the same errors. You may drop a future at any await point.
impl<F: FixedPanel, DI: AsyncBus, P: ControlPins> TinyDisplay<'_, F, Async<DI>, P> {
    /// Starts the display and switches it on.
    pub async fn init(&mut self, delay: &mut impl AsyncDelayNs) -> Result<(), Error> {
        let mut transfer = Transfer::<F>::new(&mut self.state, &mut self.frame, Call::Init)?;
        let (bus, pins) = (&mut self.bus.0, &mut self.pins);
        while let Some(micros) = asynch::advance(&mut transfer, bus, pins).await? {
            delay.delay_us(micros).await;
        }
        Ok(())
    }

    /// Sends the rectangle around all that you have drawn since the last flush.
    pub async fn flush(&mut self) -> Result<(), Error> {
        self.run(Call::Flush).await
    }

    /// Sets the brightness.
    pub async fn set_contrast(&mut self, contrast: u8) -> Result<(), Error>
    where
        Contrast: Setting<F::Chip>,
    {
        self.state.set_contrast::<F>(Contrast(contrast))?;
        match self.state.is_started() {
            true => self.run(Call::Contrast).await,
            false => Ok(()),
        }
    }

    /// Switches the panel and its charge pump off.
    pub async fn sleep(&mut self) -> Result<(), Error> {
        self.run(Call::Sleep).await
    }

    /// Switches the charge pump and the panel on again.
    pub async fn wake(&mut self) -> Result<(), Error> {
        self.run(Call::Wake).await
    }

    /// Runs a call that has no waits.
    async fn run(&mut self, call: Call) -> Result<(), Error> {
        let mut transfer = Transfer::<F>::new(&mut self.state, &mut self.frame, call)?;
        asynch::advance(&mut transfer, &mut self.bus.0, &mut self.pins).await?;
        Ok(())
    }
}

impl<F: FixedPanel, DI, P> fmt::Debug for TinyDisplay<'_, F, DI, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TinyDisplay")
            .field("size", &self.size())
            .finish_non_exhaustive()
    }
}
