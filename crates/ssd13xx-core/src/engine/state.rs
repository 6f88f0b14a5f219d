//! What is wanted, beside what the chip holds. Every public call begins here.

use super::held::{Held, Phase, Rewrite};
use crate::{
    chip::{Chip, Settings, geometry::Geometry, switches::Output},
    error::Error,
    io::pins::ResetTiming,
    settings::{Setting, panel::Panel},
};

/// Whether the panel and its supplies should be on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Power {
    Awake,
    Asleep,
}

/// What a call sends besides the settings that the chip lacks. Its transfer must be run next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub(crate) enum Scope {
    /// Only the settings.
    Settings,
    /// A picture from the source, together with the wanted layout of RAM.
    Picture,
    /// Raw commands from the source.
    Commands,
    /// Raw commands and data that can reach any part of RAM.
    RawRam,
}

/// Enough for the capacitor that many modules have on RES#.
const RESET_US: u32 = 10_000;
/// Enough for the resistor and capacitor with which a module resets itself.
const SELF_RESET_US: u32 = 100_000;

/// The wanted and the held state of a chip.
///
/// Each `begin_` method refuses the call, or records what it asks for and returns its [`Scope`].
pub(crate) struct State<C: Chip> {
    pub(super) held: Held,
    pub(super) power: Power,
    /// `None` stands for the default, which depends on the pins.
    power_on_us: Option<u32>,
    pub(super) reset_pulse_us: u32,
    pub(super) reset_recovery_us: u32,
    pub(super) settings: Settings<C>,
}

impl<C: Chip> State<C> {
    pub(crate) const fn new(mut settings: Settings<C>) -> Self {
        settings.wants_redraw = false; // The first picture is whole anyway.
        let reset_us = if C::RESET_US > RESET_US {
            C::RESET_US
        } else {
            RESET_US
        };
        Self {
            held: Held::new(settings.layout),
            power: Power::Awake,
            power_on_us: None,
            reset_pulse_us: reset_us,
            reset_recovery_us: reset_us,
            settings,
        }
    }

    pub(crate) const fn settings(&self) -> &Settings<C> {
        &self.settings
    }

    pub(crate) const fn power(&self) -> Power {
        self.power
    }

    pub(crate) const fn set_reset_timing(&mut self, timing: ResetTiming) {
        self.power_on_us = Some(timing.power_on_us);
        (self.reset_pulse_us, self.reset_recovery_us) = (timing.pulse_us, timing.recovery_us);
    }

    pub(crate) const fn skip_power_on_wait(&mut self) {
        self.power_on_us = Some(0);
    }

    /// The wait for the logic supply, on a board with or without a reset pin.
    pub(super) fn power_on_us(&self, has_reset_pin: bool) -> u32 {
        let least = if has_reset_pin { 0 } else { SELF_RESET_US };
        self.power_on_us.unwrap_or(C::POWER_ON_US.max(least))
    }

    pub(super) fn wanted_output(&self) -> Output {
        match self.power {
            Power::Awake => self.settings.output,
            Power::Asleep => Output::Off,
        }
    }

    pub(crate) fn check_ready(&self) -> Result<(), Error> {
        match self.held.phase() {
            Phase::Ready => Ok(()),
            _ => Err(Error::NotReady),
        }
    }

    /// Refuses a call that writes or reads only a part of RAM, unless that is possible now.
    pub(crate) fn check_ram_access(&self) -> Result<(), Error> {
        if self.settings.is_scrolling() {
            return Err(Error::Scrolling);
        }
        self.check_ready()
    }

    /// Whether RAM holds a whole picture in the wanted layout.
    pub(crate) fn has_wanted_layout(&self) -> bool {
        self.held.has_picture_in::<C>(&self.settings.layout)
    }

    /// Whether a flush has work to do even if nothing was drawn.
    pub(crate) fn needs_flush(&self) -> bool {
        self.held.is_in_call() || self.held.has_wrong_ram() || !self.has_wanted_layout()
    }

    /// Whether a new scroll cannot start before the picture has been sent.
    pub(crate) fn scroll_needs_picture(&self) -> bool {
        self.settings.is_scrolling() && self.settings.has_new_scroll && !self.has_wanted_layout()
    }

    /// Whether the panel is known to be lit. If it is not, FR may stand still.
    pub(crate) fn is_lit(&self) -> bool {
        !self.held.is_in_call() && self.held.output() == Some(Output::On)
    }

    pub(crate) fn is_off(&self) -> bool {
        self.held.phase() == Phase::Off
    }

    /// Whether the chip may still be busy with a content scroll that nobody waited for.
    pub(crate) fn may_be_shifting(&self) -> bool {
        self.held.may_be_shifting()
    }

    /// Records `setting`, unless it is refused.
    pub(crate) fn set(&mut self, setting: impl Setting<C>) -> Result<Rewrite, Error> {
        if !self.is_off() {
            self.check_ready()?;
        }
        self.settings = Panel(self.settings).with(setting)?.0;
        self.held.script_changed();
        if self.settings.has_new_scroll {
            self.held.scroll_replaced();
        }
        Ok(match core::mem::take(&mut self.settings.wants_redraw) {
            true => Rewrite::Everything,
            false => Rewrite::DirtyTiles,
        })
    }

    /// Has the next picture start `rows` further down in RAM, which is less than RAM's height.
    pub(crate) fn move_first_row(&mut self, rows: i32) {
        let row = i32::from(self.settings.layout.first_row) + rows;
        let row = if row < 0 {
            row + i32::from(C::ROWS)
        } else {
            row
        };
        // Every panel has the register, or it could not have been made.
        let _ = (self.settings).set_first_row(Geometry::<C>::wrap(row as usize) as u8);
    }

    /// Has the next call put back the register that a raw `command` has changed.
    pub(crate) fn undo(&mut self, command: &[u8]) {
        self.settings.resend(command);
        self.held.script_changed();
    }

    /// Takes over a chip that is running, and of which nothing else is known.
    pub(crate) fn attach(&mut self) {
        self.power = Power::Awake;
        self.held.attached();
    }

    /// Begins `init` or `restore`.
    pub(crate) fn begin_start(&mut self, power: Power) -> Scope {
        self.power = power;
        self.held.call_began::<C>();
        self.held.start_began(self.settings.layout);
        Scope::Picture
    }

    /// Begins `sleep` or `wake`.
    pub(crate) fn begin_power_switch(&mut self, power: Power) -> Result<Scope, Error> {
        if self.held.phase() != Phase::Switching {
            self.check_ready()?;
        }
        self.power = power;
        self.held.call_began::<C>();
        self.held.power_switch_began();
        if power == Power::Awake && !C::PUMP_OFF.is_empty() {
            // Sleep has overwritten the pump's register.
            self.held.registers_known_up_to(0);
        }
        Ok(Scope::Settings)
    }

    pub(crate) fn begin_power_off(&mut self) -> Scope {
        self.power = Power::Asleep;
        self.held.call_began::<C>();
        self.held.stop_began();
        Scope::Settings
    }

    /// Has the next call send every setting, and the next picture the whole frame.
    pub(crate) fn forget_everything(&mut self) {
        self.held.forget_everything();
    }

    /// Begins a call with no picture, on a chip that is ready.
    pub(crate) fn begin(&mut self, scope: Scope) -> Scope {
        self.held.call_began::<C>();
        scope
    }

    /// Begins a call with [`Scope::Picture`], on a chip that is ready. A scroll pauses for it.
    pub(crate) fn begin_picture(&mut self) -> Rewrite {
        self.held.call_began::<C>();
        self.held.picture_began::<C>(&self.settings.layout)
    }

    /// The call that has just begun is a content scroll.
    pub(crate) fn content_scroll_began(&mut self) {
        self.held.content_scroll_began();
    }

    pub(crate) fn content_scroll_ended(&mut self) {
        self.held.content_scroll_ended();
    }
}
