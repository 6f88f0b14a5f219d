//! The blocking calls for settings and power.

use embedded_graphics_core::primitives::Rectangle;
use embedded_hal::delay::DelayNs;

use super::Display;
use crate::{
    chip::{Chip, ContentScroll, DeepSleep, Settings, switches::Direction},
    engine::{Power, Scope},
    error::Error,
    io::{bus::Bus, pins::ControlPins},
    mode::Mode,
    settings::Setting,
};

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
    ///   chip does not allow the value. Nothing has changed then. With no framebuffer, a hardware
    ///   scroll is refused after a console has scrolled, until the whole screen has been redrawn.
    /// - [`Error::NotReady`] if the last `init`, `sleep`, `wake` or `power_off` failed.
    /// - [`Error::Bus`] if a write fails. The setting is remembered, and goes out with the next call.
    #[inline(never)] // The copy of the settings would swell the caller's stack frame, and its code.
    pub fn set(&mut self, setting: impl Setting<C>) -> Result<(), Error> {
        self.state.check_settable()?;
        let mut changed = *self.state.settings();
        setting.apply(&mut changed)?;
        self.update(&changed)
    }

    fn update(&mut self, changed: &Settings<C>) -> Result<(), Error> {
        match self.begin_update(changed)? {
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

    /// Does what [`sleep`](Self::sleep) does, and also stops the regulator of the chip's logic.
    ///
    /// The chip keeps its picture, but takes no pixels. Until `wake` or `sleep`, calls such as `flush`
    /// and `set` fail with [`Error::NotReady`].
    ///
    /// # Errors
    ///
    /// The same as for [`sleep`](Self::sleep).
    pub fn deep_sleep(&mut self, delay: &mut impl DelayNs) -> Result<(), Error>
    where
        C: DeepSleep,
    {
        self.state.want_power(Power::DeepAsleep)?;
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
    /// It does what [`sleep`](Self::sleep) does. If there is a charge pump or a supply pin, it
    /// then waits 100 ms for the panel's supply to drain. With neither, your board must cut that
    /// supply first. To start again, call [`init`](Self::init).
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
    /// - [`Error::Rule`] or [`Error::OffGrid`] if the chip cannot move this area. With no
    ///   framebuffer it can move none after a console has scrolled, until all has been redrawn.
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
            self.run_timed(Scope::Commands, Some(&mut shift.raw), delay)?;
            self.end_content_scroll(&shift);
        }
        Ok(())
    }
}
