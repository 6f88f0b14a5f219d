//! Putting a display together, and taking it apart.

use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_hal::digital::OutputPin;

use super::{Display, Parts};
use crate::{
    chip::{ChargePump, Chip},
    engine::State,
    error::Error,
    io::{
        bus::Async,
        pins::{NoPin, Pins, ResetTiming},
    },
    mode::{
        Buffered, Diff, DiffState, Framebuffer, Mode, Mono, Palette, Pixels, Shown, Unbuffered,
    },
    pixels::format::Format,
    settings::panel::Panel,
};

/// # Making a display
impl<C: Chip, DI, B: AsRef<[u8]> + AsMut<[u8]>> Display<C, DI, Buffered<B>> {
    /// Makes a display with one framebuffer. This is the usual [mode](Buffered).
    ///
    /// `bus` is a display-interface bus, such as `SPIInterface` or `PortableI2c`, and not the HAL's
    /// own bus. `buffer` is an array, or a reference to one, of [`Panel::buffer_len`] bytes.
    ///
    /// | The HAL gives you | `bus` | From |
    /// |---|---|---|
    /// | An `SpiDevice` and the D/C# pin | `SPIInterface::new(spi, dc)` | The crate `display-interface-spi` |
    /// | An `I2c` | `PortableI2c::new(i2c, Address::X3C)` | The module `ssd13xx::bus` |
    ///
    /// Nothing is sent until `init`. If the buffer has the wrong length, `init` fails with
    /// [`Error::BufferSize`].
    #[inline]
    #[rustfmt::skip] // The compiler quotes the next line. See `hint.rs`.
    pub fn new(bus: DI, panel: Panel<C>, buffer: B) -> Self { // Take `panel` from this chip's own module.
        Self::assemble(bus, panel, Framebuffer::new(&panel.0, buffer, ()))
    }
}

impl<C: Chip, DI, B: AsRef<[u8]> + AsMut<[u8]>> Display<C, DI, Diff<B>> {
    /// Makes a display that compares each picture with the last one, and sends only the
    /// [differences](Diff). `buffer` has [`Panel::diff_buffer_len`] bytes.
    #[inline]
    pub fn new_diff(bus: DI, panel: Panel<C>, buffer: B) -> Self {
        let pixels = Framebuffer::new(&panel.0, buffer, DiffState::new(&panel.0));
        Self::assemble(bus, panel, pixels)
    }
}

impl<C: Chip, DI, B: AsRef<[u8]> + AsMut<[u8]>> Display<C, DI, Mono<B>> {
    /// Makes a display with [two colours](Mono), which needs only one bit for each pixel. `buffer`
    /// has [`Panel::mono_buffer_len`] bytes.
    ///
    /// It shows white on black until you call [`set_colors`](Self::set_colors).
    #[inline]
    pub fn new_mono(bus: DI, panel: Panel<C>, buffer: B) -> Self
    where
        <C::Format as Format>::Color: From<BinaryColor>,
    {
        let ink = C::Format::encode(BinaryColor::On.into());
        let pixels = Framebuffer::new(&panel.0, buffer, Palette { ink, paper: 0 });
        Self::assemble(bus, panel, pixels)
    }
}

impl<C: Chip, DI> Display<C, DI, Unbuffered> {
    /// Makes a display with [no framebuffer](Unbuffered), for a microcontroller with little RAM.
    #[inline]
    pub fn new_unbuffered(bus: DI, panel: Panel<C>) -> Self {
        Self::assemble(bus, panel, Shown::Unknown)
    }
}

impl<C: Chip, DI, M: Mode> Display<C, DI, M> {
    #[inline]
    fn assemble(bus: DI, panel: Panel<C>, pixels: M::Pixels<C>) -> Self {
        Self {
            pixels,
            bus,
            pins: Pins::NONE,
            state: State::new(panel.0),
        }
    }
}

impl<C: Chip, DI, M: Mode, VCC, VBAT> Display<C, DI, M, Pins<NoPin, VCC, VBAT>> {
    /// Adds the reset pin (RES#), which `init` and `restore` pulse low.
    ///
    /// If two displays share one reset line, give the pin to only one of them. Always call `init` or
    /// `restore` on that one first, and then on the other.
    #[inline]
    pub fn with_reset<RST: OutputPin>(self, reset: RST) -> Display<C, DI, M, Pins<RST, VCC, VBAT>> {
        self.map(|bus, Pins { vcc, vbat, .. }| (bus, Pins { reset, vcc, vbat }))
    }
}

impl<C: Chip, DI, M: Mode, RST, VBAT> Display<C, DI, M, Pins<RST, NoPin, VBAT>> {
    /// Adds a pin that switches the panel supply (VCC) on while it is high. Hand it over low.
    ///
    /// If low means on, wrap the pin in [`ActiveLow`](crate::ActiveLow).
    #[inline]
    pub fn with_vcc<VCC: OutputPin>(self, vcc: VCC) -> Display<C, DI, M, Pins<RST, VCC, VBAT>> {
        self.map(|bus, Pins { reset, vbat, .. }| (bus, Pins { reset, vcc, vbat }))
    }
}

impl<C: ChargePump, DI, M: Mode, RST, VCC> Display<C, DI, M, Pins<RST, VCC, NoPin>> {
    /// Adds a pin that switches the charge pump's supply (VBAT) on while it is high. Hand it over
    /// low.
    ///
    /// If low means on, wrap the pin in [`ActiveLow`](crate::ActiveLow).
    #[inline]
    pub fn with_vbat<VBAT: OutputPin>(self, vbat: VBAT) -> Display<C, DI, M, Pins<RST, VCC, VBAT>> {
        self.map(|bus, Pins { reset, vcc, .. }| (bus, Pins { reset, vcc, vbat }))
    }
}

impl<C: Chip, DI, M: Mode, P> Display<C, DI, M, P> {
    /// Sets the waits around the reset in `init` and `restore`.
    ///
    /// ```
    /// use ssd13xx::ssd1322::{ResetTiming, Ssd1322, panels::P256X64};
    /// # let oled = ssd13xx_sim::Emulator::named("ssd1322-256x64")?;
    /// # let bus = display_interface_spi::SPIInterface::new(oled.spi(), oled.dc());
    /// # let (reset, mut delay) = (oled.reset(), oled.delay());
    ///
    /// // This module has a large capacitor on RES#.
    /// let timing = ResetTiming { power_on_us: 300_000, pulse_us: 50_000, recovery_us: 200_000 };
    /// let mut display = Ssd1322::new(bus, P256X64, [0; 8192]).with_reset(reset).with_reset_timing(timing);
    /// display.init(&mut delay)?;
    /// # assert_eq!(oled.now().as_millis(), 550);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[inline]
    #[must_use]
    pub fn with_reset_timing(mut self, timing: ResetTiming) -> Self {
        self.state.set_reset_timing(timing);
        self
    }

    /// Skips the wait for the logic supply in `init` and `restore`, which takes up to 300 ms.
    ///
    /// Use it if the supply has been on for that long already.
    #[inline]
    #[must_use]
    pub fn with_stable_supply(mut self) -> Self {
        self.state.skip_power_on_wait();
        self
    }

    /// Turns the display into one whose calls on the bus are async.
    #[inline]
    pub fn into_async(self) -> Display<C, Async<DI>, M, P> {
        self.map(|bus, pins| (Async(bus), pins))
    }

    /// Takes over a panel that is already running. Call it in place of `init`, for example when the
    /// microcontroller wakes from deep sleep.
    ///
    /// The panel is neither reset nor blanked, and this call sends nothing. The next call sends every
    /// setting, and the first flush sends the whole framebuffer. Hand the pins over at the levels
    /// that they have. If the panel was put to sleep, call `wake` next.
    ///
    /// # Errors
    ///
    /// [`Error::BufferSize`] if the buffer that the display was made with has the wrong length.
    pub fn attach(&mut self) -> Result<(), Error> {
        self.pixels.check()?;
        self.state.attach();
        Ok(())
    }

    /// Returns the reset and supply pins, for example to hold RES# low after
    /// [`power_off`](#method.power_off). Once you have driven one, call `init` or `restore` before
    /// you use the display again.
    pub fn pins_mut(&mut self) -> &mut P {
        &mut self.pins
    }

    /// Gives the bus, the pins and the buffer back. It works in any state, and the panel stays as it
    /// is.
    pub fn release(self) -> Parts<DI, P, M::Buffer> {
        Parts {
            bus: self.bus,
            pins: self.pins,
            buffer: self.pixels.into_buffer(),
        }
    }

    #[inline]
    fn map<D, Q>(self, change: impl FnOnce(DI, P) -> (D, Q)) -> Display<C, D, M, Q> {
        let (bus, pins) = change(self.bus, self.pins);
        let (pixels, state) = (self.pixels, self.state);
        Display {
            pixels,
            bus,
            pins,
            state,
        }
    }
}

impl<C: Chip, DI, M: Mode, P> Display<C, Async<DI>, M, P> {
    /// Undoes [`into_async`](Self::into_async), so that `release` gives back the bare bus.
    pub fn into_blocking(self) -> Display<C, DI, M, P> {
        self.map(|Async(bus), pins| (bus, pins))
    }
}
