//! The blocking calls, and the loop that carries out their steps.

use core::convert::Infallible;

use embedded_graphics_core::{geometry::Point, primitives::Rectangle};
use embedded_hal::{delay::DelayNs, digital::InputPin};

use super::{Display, Edge, WRONG_BUS};
use crate::{
    chip::{Addressing, Chip, ContentScroll, FrameSync, ram::RamWindow, switches::Direction},
    engine::{Power, Scope, Source, Step, Transfer, data_format},
    error::{Error, PinName},
    io::{
        bus::{Bus, words},
        pins::ControlPins,
        read::ReadBus,
    },
    mode::{Bands, Block, FrameMode, Mode, Pixels, Raw, Unbuffered},
    pixels::frame::{Band, Frame},
    settings::Setting,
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

/// # Settings and power
impl<C: Chip, DI: Bus, M: Mode, P: ControlPins> Display<C, DI, M, P> {
    /// Changes a setting, such as the contrast or the rotation.
    ///
    /// It takes any type that implements [`Setting`] for this chip. The driver sends it at once and
    /// remembers it. Before `init` it is only remembered. A new orientation waits for the next
    /// picture. A hardware scroll first flushes, if a new orientation or `scroll_up` needs that.
    ///
    /// # Errors
    ///
    /// - [`Error::OutOfRange`], [`Error::Illegal`], [`Error::OffGrid`] or [`Error::Rule`] if the
    ///   chip does not allow the value. Nothing has changed then.
    /// - [`Error::NotReady`] if the last `init`, `sleep`, `wake` or `power_off` failed.
    /// - [`Error::Bus`] if a write fails. The setting is remembered, and goes out with the next call.
    pub fn set(&mut self, setting: impl Setting<C>) -> Result<(), Error> {
        match self.begin_set(setting)? {
            Some(scope) => self.run(scope, None),
            None => Ok(()),
        }
    }

    /// Switches the panel off to save power, and then its charge pump and supply pins.
    ///
    /// The chip keeps its settings and its picture, and you can still flush.
    ///
    /// # Errors
    ///
    /// [`Error::NotReady`] before `init` has succeeded. After [`Error::Bus`] or [`Error::Pin`], call
    /// `sleep` or `wake` next.
    pub fn sleep(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        self.state.want_power(Power::Asleep)?;
        self.run_timed(Scope::Settings, None, delay)
    }

    /// Switches the supplies and the panel on again after [`sleep`](Self::sleep).
    ///
    /// # Errors
    ///
    /// The same as for [`sleep`](Self::sleep).
    pub fn wake(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        self.state.want_power(Power::Awake)?;
        self.run_timed(Scope::Settings, None, delay)
    }

    /// Shuts the display down, so that you may cut its logic supply when this returns.
    ///
    /// It does what [`sleep`](Self::sleep) does. It then waits 100 ms for the charge pump or the
    /// switched supply to drain. To start again, call [`init`](Self::init).
    ///
    /// # Errors
    ///
    /// After [`Error::Bus`] or [`Error::Pin`], call `power_off` or `init` next.
    pub fn power_off(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        self.state.want_power_off();
        self.run_timed(Scope::Settings, None, delay)
    }

    /// Sends every setting and the whole framebuffer again, while the panel stays lit.
    ///
    /// Electrical noise can change the chip's registers or RAM with no bus error. Call this on a
    /// timer to repair that. A sleeping panel stays dark. With no framebuffer, only the settings
    /// are sent.
    ///
    /// # Errors
    ///
    /// [`Error::NotReady`] before `init` has succeeded. After [`Error::Bus`], `flush` sends the rest.
    pub fn refresh(&mut self) -> Result<(), Error> {
        let scope = self.begin_refresh()?;
        self.run(scope, None)
    }

    /// Starts the chip again after it has lost power, and brings back every setting and the picture.
    ///
    /// It works with or without a reset pin, and the panel is dark while it runs. After `sleep` or
    /// `power_off`, the panel stays dark until `wake`.
    ///
    /// # Errors
    ///
    /// The same as for [`init`](Self::init).
    pub fn restore(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        let scope = self.begin_start(self.state.power())?;
        self.run_timed(scope, None, delay)
    }

    /// Has the chip move `area` sideways by one column, and waits the two frames that this takes.
    ///
    /// The area must lie on the [`grid`](Self::grid). The framebuffer follows, and clears the column
    /// that becomes free. Draw on that column, and the next flush sends only it.
    ///
    /// No document says which columns move when they are mirrored and the area is not centred in
    /// RAM. In that case only the framebuffer is shifted, and the next flush sends the whole area.
    /// The same happens after [`scroll_up`](Self::scroll_up), and while a new orientation waits.
    ///
    /// # Errors
    ///
    /// - [`Error::Rule`] or [`Error::OffGrid`] if the chip cannot move this area.
    /// - [`Error::Scrolling`] while a hardware scroll runs, and [`Error::NotReady`] before `init`.
    /// - [`Error::Bus`] if a write fails. The framebuffer then stays as it was.
    pub fn scroll_content(
        &mut self,
        area: &Rectangle,
        direction: Direction,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error>
    where
        C: ContentScroll,
    {
        if let Some(mut shift) = self.begin_content_scroll(area, direction)? {
            self.run_timed(Scope::ContentScroll, Some(&mut shift.raw), delay)?;
            self.end_content_scroll(&shift);
        }
        Ok(())
    }
}

/// # Drawing with no framebuffer
impl<C: Chip, DI: Bus, P: ControlPins> Display<C, DI, Unbuffered, P> {
    /// Redraws the whole screen in horizontal strips, called bands, that fit in `buffer`.
    ///
    /// `draw` is called once for each band, which starts black. It must draw the same scene each
    /// time. [`Panel::band_len`](crate::Panel::band_len) gives the length of the buffer.
    ///
    /// ```
    /// # use display_interface_spi::SPIInterface;
    /// use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::{Circle, PrimitiveStyle}};
    /// use ssd1357::{Ssd1357, panels};
    /// # let oled = ssd13xx_sim::Emulator::named("ssd1357-64x64")?;
    /// # let (bus, mut delay) = (SPIInterface::new(oled.spi(), oled.dc()), oled.delay());
    ///
    /// let mut display = Ssd1357::new_unbuffered(bus, panels::P64X64);
    /// display.init(&mut delay)?;
    ///
    /// let sun = Circle::new(Point::new(8, 8), 48).into_styled(PrimitiveStyle::with_fill(Rgb565::RED));
    /// let mut buffer = [0; panels::P64X64.band_len(4)];
    /// display.draw_bands(&mut buffer, |band| sun.draw(band))?;
    /// # assert_eq!(oled.picture().pixel(32, 32), Some([255, 0, 0]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// - [`Error::BufferSize`] if `buffer` cannot hold one row, or one page on the SSD1315.
    /// - [`Error::NotReady`] before `init` has succeeded.
    /// - [`Error::Bus`] if a write fails. Call it again for a whole picture.
    pub fn draw_bands(
        &mut self,
        buffer: &mut [u8],
        draw: impl FnMut(&mut Band<'_, C::Format>) -> Result<(), Infallible>,
    ) -> Result<(), Error> {
        let mut bands = Bands::new(self.state.settings(), buffer, draw)?;
        let scope = self.begin_whole_screen()?;
        self.run(scope, Some(&mut bands))
    }

    /// Writes `bytes` that are already in the chip's own pixel [`format`](crate::format) to `area`.
    ///
    /// On the SSD1315 that format is pages, in which each byte is a column of eight pixels. It is
    /// not the rows that renderers such as LVGL produce: give those to
    /// [`write_image`](#method.write_image). The bytes begin at the area's top left corner in
    /// every orientation, and what lies off the screen is dropped. They may be in flash, because
    /// they are copied through 96 bytes of RAM.
    ///
    /// # Errors
    ///
    /// - [`Error::OffGrid`] unless the area lies on the grid. See [`round_to_grid`](Self::round_to_grid).
    /// - [`Error::BufferSize`] if `bytes` has the wrong length for the area.
    /// - [`Error::Scrolling`] during a hardware scroll, unless the area is the whole screen.
    /// - [`Error::Rule`] if a console has scrolled the screen, until all of it has been redrawn.
    /// - [`Error::NotReady`] before `init` has succeeded, and [`Error::Bus`] if a write fails.
    pub fn write_packed(&mut self, area: &Rectangle, bytes: &[u8]) -> Result<(), Error> {
        self.send_block(Block::of_bytes(self.state.settings(), area, bytes)?)
    }

    /// Sends all of `frame` to the screen, with its top left corner at `top_left`.
    ///
    /// What lies off the screen is dropped. If the frame was made for the display's rotation, its
    /// bytes go to the bus with no copy.
    ///
    /// # Errors
    ///
    /// [`Error::Rule`] if `frame` is a band, and the errors of [`write_packed`](Self::write_packed).
    pub fn send_frame<B: AsRef<[u8]> + AsMut<[u8]>>(
        &mut self,
        frame: &Frame<C::Format, B>,
        top_left: Point,
    ) -> Result<(), Error> {
        self.send_block(Block::of_frame(self.state.settings(), frame, top_left)?)
    }

    fn send_block(&mut self, mut block: Block<'_, C>) -> Result<(), Error> {
        match self.begin_area(block.visible)? {
            Some(scope) => self.run(scope, Some(&mut block)),
            None => Ok(()),
        }
    }
}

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
        let mut raw = Raw::write(self.state.settings(), &place, bytes)?;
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
        let mut raw = Raw::read(self.state.settings(), &window, bytes.len())?;
        let mut transfer = Transfer::new(&mut self.state, Scope::RawRam, &mut raw);
        // The transfer pauses once, when the chip is ready to be read.
        while advance(&mut transfer, &mut self.bus, &mut self.pins)?.is_some() {
            self.bus.read_data(bytes)?;
        }
        raw.undo(&mut self.state);
        Ok(())
    }

    /// Reads the status byte. It needs a parallel bus with a read strobe.
    ///
    /// Only the SSD1315 documents this byte: bit 6 is set while the panel is off.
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

    /// Runs a call that has no waits. With no `source`, the pixels are the display's own.
    pub(super) fn run(
        &mut self,
        scope: Scope,
        source: Option<&mut dyn Source>,
    ) -> Result<(), Error> {
        self.run_with(scope, source, &mut |_| {})
    }

    fn run_timed(
        &mut self,
        scope: Scope,
        source: Option<&mut dyn Source>,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error> {
        self.run_with(scope, source, &mut |micros| delay.delay_us(micros))
    }

    fn run_with(
        &mut self,
        scope: Scope,
        source: Option<&mut dyn Source>,
        wait: &mut dyn FnMut(u32),
    ) -> Result<(), Error> {
        let source = super::source_or(source, &mut self.pixels);
        let mut transfer = Transfer::new(&mut self.state, scope, source);
        while let Some(micros) = advance(&mut transfer, &mut self.bus, &mut self.pins)? {
            wait(micros);
        }
        Ok(())
    }
}

/// Carries out the steps of `transfer` up to its next pause, and returns the microseconds of that.
fn advance<C: Chip, DI: Bus, P: ControlPins>(
    transfer: &mut Transfer<'_, C>,
    bus: &mut DI,
    pins: &mut P,
) -> Result<Option<u32>, Error> {
    const { assert!(DI::CONTROLLERS == C::CONTROLLERS, "{}", WRONG_BUS) };
    while let Some(step) = transfer.next::<P>() {
        match step {
            Step::Write { bytes: [], .. } => {}
            Step::Write {
                controller,
                kind,
                bytes,
            } => {
                let mut words = words(bytes);
                bus.send(controller, kind, data_format::<C>(kind, bytes, &mut words))?;
            }
            Step::Pin(pin, level) => pins.drive(pin, level)?,
            Step::Wait(micros) => return Ok(Some(micros)),
        }
    }
    Ok(None)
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
