//! The async calls, and the loop that carries out their steps.

use core::convert::Infallible;

use display_interface::DataFormat;
use embedded_graphics_core::{geometry::Point, primitives::Rectangle};
use embedded_hal_async::{delay::DelayNs, digital::Wait};

use super::{Display, Edge, Link};
use crate::{
    Async, AsyncBus, AsyncReadBus, Band, ControlPins, Direction, Error, Frame, FrameMode, Mode,
    PinName, RamWindow, Setting, Unbuffered,
    bus::words,
    chip::{Addressing, Chip, ContentScroll, FrameSync},
    engine::{Chores, Idle, Job, Power, Source, Step},
    sources::{Bands, Block, Raw},
};

/// Runs `job` up to its next wait, and returns the microseconds of that.
///
/// The caller waits, so that this loop is compiled once whatever the type of the delay.
async fn advance<C: Chip, DI: AsyncBus, P: ControlPins>(
    job: &mut Job<'_, C>,
    bus: &mut DI,
    pins: &mut P,
) -> Result<Option<u32>, Error> {
    const { assert!(DI::CONTROLLERS == C::CONTROLLERS, "{}", super::WRONG_BUS) };
    while let Some(step) = job.next::<P>() {
        match step {
            Step::Send(_, _, None | Some([])) => {}
            Step::Send(controller, kind, Some(bytes)) => {
                let mut words = words(bytes);
                let format = match kind.is_wide::<C>() {
                    true => DataFormat::U16BEIter(&mut words),
                    false => DataFormat::U8(bytes),
                };
                bus.send(controller, kind, format).await?;
            }
            Step::Pin(pin, level) => pins.drive(pin, level)?,
            Step::Wait(micros) => return Ok(Some(micros)),
        }
    }
    Ok(None)
}

impl<C: Chip, DI: AsyncBus, P: ControlPins> Link<C, Async<DI>, P> {
    async fn run_timed(
        &mut self,
        chores: Chores,
        source: &mut dyn Source,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error> {
        let mut job = Job::new(&mut self.state, chores, source);
        while let Some(micros) = advance(&mut job, &mut self.bus.0, &mut self.pins).await? {
            delay.delay_us(micros).await;
        }
        Ok(())
    }

    /// For chores with no waits.
    async fn run(&mut self, chores: Chores, source: &mut dyn Source) -> Result<(), Error> {
        let mut job = Job::new(&mut self.state, chores, source);
        let end = advance(&mut job, &mut self.bus.0, &mut self.pins).await;
        end.map(drop)
    }
}

/// # Async calls
///
/// They do what the blocking calls of the same names do, and send the same bytes. Each is safe to
/// drop at any await point, which counts as a failed call. The futures are not `Send`, as those of
/// display-interface are not.
impl<C: Chip, DI: AsyncBus, M: Mode, P: ControlPins> Display<C, Async<DI>, M, P> {
    /// Starts the panel. Safe to drop: call it again.
    pub async fn init(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        let chores = self.plan_start(Power::Awake)?;
        self.link.run_timed(chores, &mut self.store, delay).await
    }

    /// Brings back the settings and the picture after a power loss. Safe to drop: call it again.
    pub async fn restore(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        let chores = self.plan_start(self.link.state.power)?;
        self.link.run_timed(chores, &mut self.store, delay).await
    }

    /// Changes a setting. Safe to drop: once polled, the setting goes out with the next call.
    pub async fn set(&mut self, setting: impl Setting<C>) -> Result<(), Error> {
        let chores = self.plan_setting(setting)?;
        self.link.run(chores, &mut Idle).await
    }

    /// Switches the panel and its supplies off. Safe to drop: call this or `wake` next.
    pub async fn sleep(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        let chores = self.link.state.plan_power(Power::Asleep)?;
        self.link.run_timed(chores, &mut Idle, delay).await
    }

    /// Ends sleep. Safe to drop: call this or `sleep` next.
    pub async fn wake(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        let chores = self.link.state.plan_power(Power::Awake)?;
        self.link.run_timed(chores, &mut Idle, delay).await
    }

    /// Prepares for the logic supply to be cut. Safe to drop: call this or `init` next.
    pub async fn power_off(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        let chores = self.link.state.plan_power_off();
        self.link.run_timed(chores, &mut Idle, delay).await
    }

    /// Sends a raw command. Safe to drop: the next call completes it and repairs the registers.
    pub async fn command(&mut self, command: &[u8]) -> Result<(), Error> {
        let mut raw = Raw::command(command)?;
        let chores = self.link.state.plan_commands()?;
        self.link.run(chores, &mut raw).await
    }

    /// Writes to the chip's own addresses. Safe to drop: some of the bytes may have arrived.
    pub async fn write_ram(
        &mut self,
        place: impl Addressing<C>,
        bytes: &[u8],
    ) -> Result<(), Error> {
        let mut raw = Raw::write(&self.link.state.settings, &place, bytes)?;
        let chores = self.plan_raw_write()?;
        self.link.run(chores, &mut raw).await?;
        raw.undo(&mut self.link.state.settings);
        Ok(())
    }

    /// Fills `bytes` from a `window` of RAM. Safe to drop.
    pub async fn read_ram(&mut self, window: RamWindow, bytes: &mut [u8]) -> Result<(), Error>
    where
        DI: AsyncReadBus,
    {
        let mut raw = Raw::read(&self.link.state.settings, &window, bytes.len())?;
        // Any repair comes first, since a later command would end the read.
        let chores = self.link.state.plan_read()?;
        self.link.run(chores, &mut Idle).await?;
        let chores = self.link.state.plan_read()?;
        self.link.run(chores, &mut raw).await?;
        raw.undo(&mut self.link.state.settings);
        let chores = self.link.state.plan_commands()?;
        self.link.bus.0.read_data(bytes).await?;
        self.link.run(chores, &mut Idle).await
    }

    /// Reads the status byte. Safe to drop.
    pub async fn read_status(&mut self) -> Result<u8, Error>
    where
        DI: AsyncReadBus,
    {
        Ok(self.link.bus.0.read_status().await?)
    }

    /// Has the chip move `area` by one column. Safe to drop: the frame then stays as it was, and
    /// the next flush sends all of it.
    pub async fn scroll_content(
        &mut self,
        area: &Rectangle,
        direction: Direction,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error>
    where
        C: ContentScroll,
    {
        while let Some(mut shift) = self.plan_content_scroll(area, direction)? {
            self.link.run(shift.chores, &mut shift.raw).await?;
            delay.delay_us(shift.micros).await;
            if self.finish_content_scroll(&shift) {
                break;
            }
        }
        Ok(())
    }
}

/// # Async calls, with a frame
impl<C: Chip, DI: AsyncBus, M: FrameMode, P: ControlPins> Display<C, Async<DI>, M, P> {
    /// Sends what the glass lacks. Safe to drop: the next flush sends the rest.
    pub async fn flush(&mut self) -> Result<(), Error> {
        let chores = self.plan_flush()?;
        self.link.run(chores, &mut self.store).await
    }

    /// Waits for an `edge` of the FR pin and then flushes. Safe to drop, so race it against your
    /// executor's timer for a time limit.
    pub async fn flush_synced(&mut self, fr: &mut impl Wait, edge: Edge) -> Result<(), Error>
    where
        C: FrameSync,
    {
        if self.has_work()? && self.link.state.is_scanning() {
            let waited = match edge {
                Edge::Rising => fr.wait_for_rising_edge().await,
                Edge::Falling => fr.wait_for_falling_edge().await,
            };
            waited.map_err(|_| Error::Pin(PinName::FrameSync))?;
        }
        self.flush().await
    }
}

/// # Async calls, with no frame
impl<C: Chip, DI: AsyncBus, P: ControlPins> Display<C, Async<DI>, Unbuffered, P> {
    /// Redraws the whole screen in bands. Safe to drop: call it again for a whole picture.
    pub async fn draw_bands(
        &mut self,
        buffer: &mut [u8],
        draw: impl FnMut(&mut Band<'_, C::Format>) -> Result<(), Infallible>,
    ) -> Result<(), Error> {
        let mut bands = Bands::new(&self.link.state.settings, buffer, draw)?;
        let chores = self.link.state.plan_redraw()?;
        self.link.run(chores, &mut bands).await
    }

    /// Writes packed pixels to `area`. Safe to drop: call it again for a whole picture.
    pub async fn write_packed(&mut self, area: &Rectangle, bytes: &[u8]) -> Result<(), Error> {
        let mut block = Block::of_bytes(&self.link.state.settings, area, bytes)?;
        let chores = self.plan_block(&block)?;
        self.link.run(chores, &mut block).await
    }

    /// Sends all of `frame` to `top_left`, while you draw the next. Safe to drop: call it again for
    /// a whole picture.
    pub async fn send_frame<B: AsRef<[u8]> + AsMut<[u8]>>(
        &mut self,
        frame: &Frame<C::Format, B>,
        top_left: Point,
    ) -> Result<(), Error> {
        let mut block = Block::of_frame(&self.link.state.settings, frame, top_left)?;
        let chores = self.plan_block(&block)?;
        self.link.run(chores, &mut block).await
    }
}
