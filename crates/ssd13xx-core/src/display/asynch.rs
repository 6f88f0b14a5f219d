//! The async calls of every mode and of the framebuffer, and the loop that carries out their steps.

use embedded_graphics_core::primitives::Rectangle;
use embedded_hal_async::{delay::DelayNs, digital::Wait};

use super::{Display, Edge, WRONG_BUS};
use crate::{
    chip::{
        Addressing, Chip, ContentScroll, DeepSleep, FrameSync, ram::RamWindow, switches::Direction,
    },
    engine::{Power, Scope, Source, Step, Steps, Transfer, data_format},
    error::{Error, PinName},
    io::{
        bus::{Async, AsyncBus, words},
        pins::ControlPins,
        read::AsyncReadBus,
        sharing::give_way,
    },
    mode::{FrameMode, Mode, Pixels, Raw, RawRam},
    settings::Setting,
};

/// # Async calls
///
/// A display has these after [`into_async`](Self::into_async). They do what the blocking calls of
/// the same names do, send the same bytes, and fail with the same errors.
///
/// They yield after each command and each write of pixels, so that other tasks get their turn on a shared bus.
///
/// You may drop a future at any await point, for example on a timeout. That counts as a failed call,
/// and each call says what to do next. The futures are not `Send`, because those of
/// display-interface are not.
impl<C: Chip, DI: AsyncBus, M: Mode, P: ControlPins> Display<C, Async<DI>, M, P> {
    /// Starts the display and switches it on.
    ///
    /// # Errors
    ///
    /// The same as for the blocking [`init`](#method.init). If it fails or is dropped, call it
    /// again.
    pub async fn init(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        let scope = self.begin_start(Power::Awake)?;
        self.run_timed(scope, None, delay).await
    }

    /// Changes a setting.
    ///
    /// # Errors
    ///
    /// The same as for the blocking [`set`](#method.set). If it fails on the bus or is dropped, the
    /// setting goes out with the next call.
    pub async fn set(&mut self, setting: impl Setting<C>) -> Result<(), Error> {
        self.state.check_settable()?;
        // The copy of the settings ends with this block, so that the future does not hold it.
        let scope = {
            let mut changed = *self.state.settings();
            setting.apply(&mut changed)?;
            self.begin_update(&changed)?
        };
        match scope {
            Some(scope) => self.run(scope, None).await,
            None => Ok(()),
        }
    }

    /// Switches the panel and its supplies off.
    ///
    /// # Errors
    ///
    /// The same as for the blocking [`sleep`](#method.sleep). If it fails or is dropped, call
    /// `sleep` or `wake`.
    pub async fn sleep(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        self.state.want_power(Power::Asleep)?;
        self.run_timed(Scope::Settings, None, delay).await
    }

    /// Switches the panel, its supplies and the regulator of the chip's logic off.
    ///
    /// # Errors
    ///
    /// The same as for the blocking [`deep_sleep`](#method.deep_sleep). If it fails or is dropped,
    /// call it again, or call `wake`.
    pub async fn deep_sleep(&mut self, delay: &mut impl DelayNs) -> Result<(), Error>
    where
        C: DeepSleep,
    {
        self.state.want_power(Power::DeepAsleep)?;
        self.run_timed(Scope::Settings, None, delay).await
    }

    /// Switches the supplies and the panel on again.
    ///
    /// # Errors
    ///
    /// The same as for the blocking [`wake`](#method.wake). If it fails or is dropped, call `wake`
    /// or `sleep`.
    pub async fn wake(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        self.state.want_power(Power::Awake)?;
        self.run_timed(Scope::Settings, None, delay).await
    }

    /// Shuts the display down, so that you may cut its logic supply.
    ///
    /// # Errors
    ///
    /// The same as for the blocking [`power_off`](#method.power_off). If it fails or is dropped,
    /// call `power_off` or `init`.
    pub async fn power_off(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        self.state.want_power_off();
        self.run_timed(Scope::Settings, None, delay).await
    }

    /// Sends every setting and the whole framebuffer again, while the panel stays lit.
    ///
    /// # Errors
    ///
    /// The same as for the blocking [`refresh`](#method.refresh). If it fails or is dropped,
    /// `flush` sends the rest.
    pub async fn refresh(&mut self) -> Result<(), Error> {
        let scope = self.begin_refresh()?;
        self.run(scope, None).await
    }

    /// Starts the chip again after it has lost power, and brings back the settings and the picture.
    ///
    /// # Errors
    ///
    /// The same as for the blocking [`restore`](#method.restore). If it fails or is dropped, call
    /// it again.
    pub async fn restore(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        let scope = self.begin_start(self.state.power())?;
        self.run_timed(scope, None, delay).await
    }

    /// Has the chip move `area` sideways by one column.
    ///
    /// # Errors
    ///
    /// The same as for the blocking [`scroll_content`](#method.scroll_content). If it fails or is
    /// dropped, the framebuffer stays as it was, and the next two flushes send all of it.
    pub async fn scroll_content(
        &mut self,
        area: &Rectangle,
        direction: Direction,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error>
    where
        C: ContentScroll,
    {
        if let Some(mut shift) = self.begin_content_scroll(area, direction)? {
            self.run_timed(Scope::Commands, Some(&mut shift.raw), delay)
                .await?;
            self.end_content_scroll(&shift);
        }
        Ok(())
    }

    /// Sends a raw command.
    ///
    /// # Errors
    ///
    /// The same as for the blocking [`command`](#method.command). If it fails or is dropped, the
    /// next call repairs the registers.
    pub async fn command(&mut self, command: &[u8]) -> Result<(), Error> {
        let mut raw = Raw::command(command)?;
        self.state.check_ready()?;
        self.run(Scope::Commands, Some(&mut raw)).await
    }

    /// Writes `bytes` to the chip's RAM by the chip's own addresses.
    ///
    /// # Errors
    ///
    /// The same as for the blocking [`write_ram`](#method.write_ram). If it fails or is dropped,
    /// some of the bytes may have arrived.
    pub async fn write_ram(
        &mut self,
        place: impl Addressing<C>,
        bytes: &[u8],
    ) -> Result<(), Error> {
        self.begin_raw()?;
        let mut raw = RawRam::write(self.state.settings(), &place, bytes)?;
        self.pixels.forget_all();
        self.run(Scope::RawRam, Some(&mut raw)).await?;
        raw.undo(&mut self.state);
        Ok(())
    }

    /// Reads a `window` of the chip's RAM into `bytes`.
    ///
    /// # Errors
    ///
    /// The same as for the blocking [`read_ram`](#method.read_ram). If it fails or is dropped, call
    /// it again.
    pub async fn read_ram(&mut self, window: RamWindow, bytes: &mut [u8]) -> Result<(), Error>
    where
        DI: AsyncReadBus,
    {
        self.begin_raw()?;
        let mut raw = RawRam::read(self.state.settings(), &window, bytes.len())?;
        let mut pieces = raw.pieces(bytes);
        let mut transfer = Transfer::new(&mut self.state, Scope::RawRam, &mut raw);
        // The transfer pauses whenever the chip is ready to be read.
        while advance(&mut transfer, &mut self.bus.0, &mut self.pins)
            .await?
            .is_some()
        {
            self.bus
                .0
                .read_data(pieces.next().unwrap_or_default())
                .await?;
        }
        raw.undo(&mut self.state);
        Ok(())
    }

    /// Reads the status byte.
    ///
    /// # Errors
    ///
    /// The same as for the blocking [`read_status`](#method.read_status). If it fails or is
    /// dropped, call it again.
    pub async fn read_status(&mut self) -> Result<u8, Error>
    where
        DI: AsyncReadBus,
    {
        Ok(self.bus.0.read_status().await?)
    }

    /// Runs a call that has no waits. With no `source`, the pixels are the display's own.
    pub(super) async fn run(
        &mut self,
        scope: Scope,
        source: Option<&mut dyn Source>,
    ) -> Result<(), Error> {
        let source = super::source_or(source, &mut self.pixels);
        let mut transfer = Transfer::new(&mut self.state, scope, source);
        advance(&mut transfer, &mut self.bus.0, &mut self.pins).await?;
        Ok(())
    }

    async fn run_timed(
        &mut self,
        scope: Scope,
        source: Option<&mut dyn Source>,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error> {
        let source = super::source_or(source, &mut self.pixels);
        let mut transfer = Transfer::new(&mut self.state, scope, source);
        while let Some(micros) = advance(&mut transfer, &mut self.bus.0, &mut self.pins).await? {
            delay.delay_us(micros).await;
        }
        Ok(())
    }
}

/// # Async calls with a framebuffer
impl<C: Chip, DI: AsyncBus, M: FrameMode, P: ControlPins> Display<C, Async<DI>, M, P> {
    /// Sends the parts of the framebuffer that have changed to the display.
    ///
    /// # Errors
    ///
    /// The same as for the blocking [`flush`](#method.flush). If it fails or is dropped, the next
    /// flush sends what is still missing.
    pub async fn flush(&mut self) -> Result<(), Error> {
        if !self.needs_flush()? {
            return Ok(());
        }
        self.run(Scope::Picture, None).await
    }

    /// Waits for an `edge` of the FR pin and then flushes, so that the picture does not tear.
    ///
    /// For a time limit, race it against a timer of your executor.
    ///
    /// # Errors
    ///
    /// [`Error::Pin`] if the pin fails, and the errors of [`flush`](#method.flush).
    pub async fn flush_synced(&mut self, fr: &mut impl Wait, edge: Edge) -> Result<(), Error>
    where
        C: FrameSync,
    {
        if self.needs_flush()? && self.state.is_lit() {
            let waited = match edge {
                Edge::Rising => fr.wait_for_rising_edge().await,
                Edge::Falling => fr.wait_for_falling_edge().await,
            };
            waited.map_err(|_| Error::Pin(PinName::FrameSync))?;
        }
        self.flush().await
    }
}

/// Carries out the steps of `transfer` up to its next pause, and returns the microseconds of that.
///
/// The caller waits, so that this loop is compiled once whatever the type of the delay.
pub(super) async fn advance<C: Chip, DI: AsyncBus, P: ControlPins>(
    transfer: &mut impl Steps<Chip = C>,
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
                bus.send(
                    controller,
                    kind,
                    data_format::<C>(kind, bytes, &mut words(bytes)),
                )
                .await?;
                if transfer.is_between_commands::<P>() {
                    give_way().await;
                }
            }
            Step::Pin(pin, level) => pins.drive(pin, level)?,
            Step::Wait(micros) => return Ok(Some(micros)),
        }
    }
    Ok(None)
}
