//! The blocking calls, and the loop that carries out their steps.

use core::convert::Infallible;

use display_interface::DataFormat;
use embedded_graphics_core::{geometry::Point, primitives::Rectangle};
use embedded_hal::{delay::DelayNs, digital::InputPin};

use super::{Display, Edge, Link};
use crate::{
    Band, Bus, ControlPins, Direction, Error, Frame, FrameMode, Mode, PinName, RamWindow, ReadBus,
    Setting, Unbuffered,
    bus::words,
    chip::{Addressing, Chip, ContentScroll, FrameSync},
    engine::{Chores, Idle, Job, Power, Source, Step},
    sources::{Bands, Block, Raw},
};

/// The one method of `DelayNs` that is needed. As a `dyn`, that trait would link all three.
trait Delay {
    fn wait(&mut self, micros: u32);
}

impl<D: DelayNs> Delay for D {
    fn wait(&mut self, micros: u32) {
        self.delay_us(micros);
    }
}

impl<C: Chip, DI: Bus, P: ControlPins> Link<C, DI, P> {
    #[inline(never)]
    fn run_with(
        &mut self,
        chores: Chores,
        source: &mut dyn Source,
        mut delay: Option<&mut dyn Delay>,
    ) -> Result<(), Error> {
        const { assert!(DI::CONTROLLERS == C::CONTROLLERS, "{}", super::WRONG_BUS) };
        let mut job = Job::new(&mut self.state, chores, source);
        while let Some(step) = job.next::<P>() {
            match step {
                Step::Send(_, _, None | Some([])) => {}
                Step::Send(controller, kind, Some(bytes)) => {
                    let mut words = words(bytes);
                    let format = match kind.is_wide::<C>() {
                        true => DataFormat::U16BEIter(&mut words),
                        false => DataFormat::U8(bytes),
                    };
                    self.bus.send(controller, kind, format)?;
                }
                Step::Pin(pin, level) => self.pins.drive(pin, level)?,
                Step::Wait(micros) => delay.iter_mut().for_each(|delay| delay.wait(micros)),
            }
        }
        Ok(())
    }

    #[inline]
    fn run_timed(
        &mut self,
        chores: Chores,
        source: &mut dyn Source,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error> {
        self.run_with(chores, source, Some(delay))
    }

    /// For chores with no waits.
    #[inline]
    pub(super) fn run(&mut self, chores: Chores, source: &mut dyn Source) -> Result<(), Error> {
        self.run_with(chores, source, None)
    }
}

/// # Blocking calls
impl<C: Chip, DI: Bus, M: Mode, P: ControlPins> Display<C, DI, M, P> {
    /// Starts the panel in the datasheet's order: waits for the supply, resets the chip, sends the
    /// settings, clears RAM, sends whatever has been drawn, and only then switches the panel on.
    #[inline]
    pub fn init(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        let chores = self.plan_start(Power::Awake)?;
        self.link.run_timed(chores, &mut self.store, delay)
    }

    /// Brings back every setting and the frame's picture after a brown-out or a reconnected panel,
    /// with or without a reset pin. After `sleep` or `power_off`, the panel stays dark until `wake`.
    pub fn restore(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        let chores = self.plan_start(self.link.state.power)?;
        self.link.run_timed(chores, &mut self.store, delay)
    }

    /// Changes a setting: any type that implements [`Setting`] for this chip.
    ///
    /// Before `init` it is only recorded. If the bus fails it is recorded too, and goes out with
    /// the next call.
    pub fn set(&mut self, setting: impl Setting<C>) -> Result<(), Error> {
        let chores = self.plan_setting(setting)?;
        self.link.run(chores, &mut Idle)
    }

    /// Switches the panel off, then its charge pump and supply pins. The chip keeps its settings
    /// and RAM, and still takes flushes.
    pub fn sleep(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        let chores = self.link.state.plan_power(Power::Asleep)?;
        self.link.run_timed(chores, &mut Idle, delay)
    }

    /// Ends [`sleep`](Self::sleep).
    pub fn wake(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        let chores = self.link.state.plan_power(Power::Awake)?;
        self.link.run_timed(chores, &mut Idle, delay)
    }

    /// Like [`sleep`](Self::sleep), and waits for a supply that it switched off to drain. The logic
    /// supply may then be cut. Start again with [`init`](Self::init).
    pub fn power_off(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        let chores = self.link.state.plan_power_off();
        self.link.run_timed(chores, &mut Idle, delay)
    }

    /// Sends an opcode and its parameters in the chip's framing, up to 96 bytes in all.
    ///
    /// The driver neither checks nor remembers it, so its effect may not outlast a fault.
    pub fn command(&mut self, command: &[u8]) -> Result<(), Error> {
        let mut raw = Raw::command(command)?;
        let chores = self.link.state.plan_commands()?;
        self.link.run(chores, &mut raw)
    }

    /// Writes `bytes` to the chip's own addresses: a [`RamWindow`] in either direction, or another
    /// of the chip's addressing modes. The next flush paints the frame over them.
    pub fn write_ram(&mut self, place: impl Addressing<C>, bytes: &[u8]) -> Result<(), Error> {
        let mut raw = Raw::write(&self.link.state.settings, &place, bytes)?;
        let chores = self.plan_raw_write()?;
        self.link.run(chores, &mut raw)?;
        raw.undo(&mut self.link.state.settings);
        Ok(())
    }

    /// Fills `bytes` from a `window` of RAM, on a parallel bus with a read strobe.
    pub fn read_ram(&mut self, window: RamWindow, bytes: &mut [u8]) -> Result<(), Error>
    where
        DI: ReadBus,
    {
        let mut raw = Raw::read(&self.link.state.settings, &window, bytes.len())?;
        // Any repair comes first, since a later command would end the read.
        let chores = self.link.state.plan_read()?;
        self.link.run(chores, &mut Idle)?;
        let chores = self.link.state.plan_read()?;
        self.link.run(chores, &mut raw)?;
        raw.undo(&mut self.link.state.settings);
        let chores = self.link.state.plan_commands()?;
        self.link.bus.read_data(bytes)?;
        self.link.run(chores, &mut Idle)
    }

    /// Reads the status byte, on a parallel bus with a read strobe.
    ///
    /// Only the SSD1315 documents it: bit 6 is set while the panel is off.
    pub fn read_status(&mut self) -> Result<u8, Error>
    where
        DI: ReadBus,
    {
        Ok(self.link.bus.read_status()?)
    }

    /// Has the chip move `area` by one column, and waits the two frames that this takes.
    ///
    /// The area lies on the [`grid`](Self::grid). Draw the freed column, which a frame clears, and
    /// the next flush sends only that.
    ///
    /// No document says which columns move when they are mirrored and the area is not centred in
    /// RAM. In that case, and after [`scroll_up`](Self::scroll_up), only the frame is shifted and
    /// the flush sends the whole area. With no frame it is an error.
    pub fn scroll_content(
        &mut self,
        area: &Rectangle,
        direction: Direction,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error>
    where
        C: ContentScroll,
    {
        while let Some(mut shift) = self.plan_content_scroll(area, direction)? {
            self.link.run(shift.chores, &mut shift.raw)?;
            delay.delay_us(shift.micros);
            if self.finish_content_scroll(&shift) {
                break;
            }
        }
        Ok(())
    }
}

/// # Blocking calls, with a frame
impl<C: Chip, DI: Bus, M: FrameMode, P: ControlPins> Display<C, DI, M, P> {
    /// Sends what the glass lacks. With nothing to send, it does not touch the bus.
    ///
    /// A hardware scroll is stopped for it, and starts again from the unscrolled picture.
    #[inline]
    pub fn flush(&mut self) -> Result<(), Error> {
        let chores = self.plan_flush()?;
        self.link.run(chores, &mut self.store)
    }

    /// Waits for an `edge` of the FR pin and then flushes, so that the picture does not tear.
    ///
    /// It polls the pin each microsecond, and gives up with [`Error::Timeout`] after at least
    /// `timeout_us`. It does not wait if there is nothing to send, the panel is dark, or the
    /// last call failed.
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
        if self.has_work()? && self.link.state.is_scanning() {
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

/// # Blocking calls, with no frame
impl<C: Chip, DI: Bus, P: ControlPins> Display<C, DI, Unbuffered, P> {
    /// Redraws the whole screen in bands that fit in `buffer`. `draw` is called for each, and draws
    /// the same scene each time, on black.
    ///
    /// The buffer holds at least one row or page: see [`Panel::band_len`](crate::Panel::band_len).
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
    pub fn draw_bands(
        &mut self,
        buffer: &mut [u8],
        draw: impl FnMut(&mut Band<'_, C::Format>) -> Result<(), Infallible>,
    ) -> Result<(), Error> {
        let mut bands = Bands::new(&self.link.state.settings, buffer, draw)?;
        let chores = self.link.state.plan_redraw()?;
        self.link.run(chores, &mut bands)
    }

    /// Writes packed pixels to `area`, clipped: for LVGL, Slint and other renderers.
    ///
    /// The area lies on the grid: see [`round_to_grid`](Self::round_to_grid). In every orientation
    /// the bytes are lines of the chip's [`format`](crate::format), from the area's top left.
    /// They may be in flash, so they go through 96 bytes of RAM.
    pub fn write_packed(&mut self, area: &Rectangle, bytes: &[u8]) -> Result<(), Error> {
        let mut block = Block::of_bytes(&self.link.state.settings, area, bytes)?;
        let chores = self.plan_block(&block)?;
        self.link.run(chores, &mut block)
    }

    /// Sends all of `frame` to `top_left`, clipped. Its edges lie on the [`grid`](Self::grid).
    ///
    /// If the frame was made for the display's rotation, its bytes go to the bus with no copy.
    pub fn send_frame<B: AsRef<[u8]> + AsMut<[u8]>>(
        &mut self,
        frame: &Frame<C::Format, B>,
        top_left: Point,
    ) -> Result<(), Error> {
        let mut block = Block::of_frame(&self.link.state.settings, frame, top_left)?;
        let chores = self.plan_block(&block)?;
        self.link.run(chores, &mut block)
    }
}
