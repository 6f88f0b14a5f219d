//! What is wanted, beside what the chip holds. Every public call begins here.

use super::{
    held::{Fact, Held, Phase},
    margins::MarginPosition,
    source::Rewrite,
};
use crate::{
    chip::{Chip, Settings, geometry::Geometry, switches::Output},
    error::Error,
    io::pins::{ControlPins, Pins, ResetTiming},
};

/// Whether the panel and its supplies should be on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Power {
    Awake,
    Asleep,
    /// Asleep, with the regulator of the logic off. The chip keeps its RAM, but closes it.
    DeepAsleep,
}

/// What a call sends besides the settings that the chip lacks.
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
/// The time that the regulator of the logic needs to start.
pub(crate) const REGULATOR_US: u32 = 1000;

/// The waits around the reset on a board with the pins `P`. With no reset pin, the module has to
/// reset itself while the driver waits for the supply.
pub(crate) fn default_timing<C: Chip, P: ControlPins>() -> ResetTiming {
    ResetTiming {
        power_on_us: match P::HAS_RESET {
            true => C::POWER_ON_US,
            false => C::POWER_ON_US.max(SELF_RESET_US),
        },
        pulse_us: C::RESET_US.max(RESET_US),
        recovery_us: C::RESET_US.max(RESET_US),
    }
}

/// The wanted and the held state of a chip.
///
/// A public call changes the wanted side through these methods, and then runs a transfer.
#[repr(C)] // As for `Transfer`, the large field comes last.
pub(crate) struct State<C: Chip> {
    pub(super) held: Held,
    pub(super) power: Power,
    /// Whether the user has chosen `power_on_us`. The default depends on the pins.
    has_own_power_on: bool,
    /// The user's wait for the logic supply.
    power_on_us: u32,
    /// How long RES# stays low.
    pub(super) pulse_us: u32,
    /// The wait from the end of that pulse to the first command.
    pub(super) recovery_us: u32,
    pub(super) settings: Settings<C>,
}

impl<C: Chip> State<C> {
    pub(crate) fn new(mut settings: Settings<C>) -> Self {
        // The first call sends everything anyway.
        (settings.has_new_scroll, settings.wants_redraw) = (false, false);
        let timing = default_timing::<C, Pins>();
        Self {
            held: Held::UNKNOWN,
            power: Power::Awake,
            has_own_power_on: false,
            power_on_us: 0,
            pulse_us: timing.pulse_us,
            recovery_us: timing.recovery_us,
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
        (self.has_own_power_on, self.power_on_us) = (true, timing.power_on_us);
        (self.pulse_us, self.recovery_us) = (timing.pulse_us, timing.recovery_us);
    }

    pub(crate) const fn skip_power_on_wait(&mut self) {
        (self.has_own_power_on, self.power_on_us) = (true, 0);
    }

    /// The wait for the logic supply.
    pub(super) fn power_on_us<P: ControlPins>(&self) -> u32 {
        match self.has_own_power_on {
            true => self.power_on_us,
            false => default_timing::<C, P>().power_on_us,
        }
    }

    /// The row of RAM that the user's start line counts from. A scroll always has the picture at row
    /// 0, even if the flush that was to move it there has failed.
    pub(super) fn wanted_top_row(&self) -> usize {
        let shown_row = match self.settings.is_scrolling() {
            true => 0,
            false => usize::from(self.held.shown_row()),
        };
        (self.settings.placement).start_line::<C>(self.held.layout().flips, shown_row)
    }

    pub(super) fn wants_light(&self) -> bool {
        self.power == Power::Awake && self.settings.output == Output::On
    }

    pub(super) fn is_deep_asleep(&self) -> bool {
        C::REGULATOR.is_some() && self.power == Power::DeepAsleep
    }

    /// How far the margins must be black for what a call with `scope` brings into view.
    pub(super) fn wanted_margins(&self, scope: Scope) -> MarginPosition {
        if self.held.phase().is_start() || self.settings.is_scrolling() {
            MarginPosition::END
        } else if scope == Scope::RawRam || self.settings.shows_other_rows() {
            MarginPosition::SIDES
        } else {
            MarginPosition::START
        }
    }

    /// Whether no command is due, as on most flushes. Every change of a setting unsettles the chip.
    pub(super) fn is_in_step(&self) -> bool {
        self.held.is_settled() && !self.settings.is_scrolling()
    }

    pub(crate) fn check_ready(&self) -> Result<(), Error> {
        match self.held.phase() == Phase::Ready {
            true => Ok(()),
            false => Err(Error::NotReady),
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
        self.held.has_picture_in(self.settings.layout)
    }

    /// Whether a flush has work to do even if nothing was drawn.
    pub(crate) fn needs_flush(&self) -> bool {
        self.held.is_in_call() || self.held.has_wrong_ram() || !self.has_wanted_layout()
    }

    /// Whether the panel is known to be lit. If it is not, FR may stand still.
    pub(crate) fn is_lit(&self) -> bool {
        !self.held.is_in_call() && self.held.knows(Fact::Lit)
    }

    /// Whether a call has failed, and no picture has gone out since.
    pub(crate) fn follows_fault(&self) -> bool {
        self.held.is_in_call() || self.held.is_recovering()
    }

    pub(crate) fn is_off(&self) -> bool {
        self.held.phase() == Phase::Off
    }

    /// Whether the chip may still be busy with a content scroll that nobody waited for.
    pub(crate) fn may_be_shifting(&self) -> bool {
        self.held.may_be_shifting()
    }

    /// Must come just before the call that sends a content scroll.
    pub(crate) fn begin_content_scroll(&mut self) {
        self.held.content_scroll_began();
    }

    /// That call has waited for the chip.
    pub(crate) fn end_content_scroll(&mut self) {
        self.held.content_scroll_ended();
    }

    /// Refuses a new setting while a change of power is unfinished.
    pub(crate) fn check_settable(&self) -> Result<(), Error> {
        match self.is_off() {
            true => Ok(()),
            false => self.check_ready(),
        }
    }

    /// Takes on the `changed` copy of the settings, unless it is refused.
    pub(crate) fn set(&mut self, changed: &Settings<C>) -> Result<Rewrite, Error> {
        let display_on = C::display_on(&self.settings);
        self.settings.replace(changed)?;
        self.held.script_changed();
        if C::display_on(&self.settings) != display_on {
            self.held.display_on_changed();
        }
        if core::mem::take(&mut self.settings.has_new_scroll) {
            self.held.scroll_replaced();
        }
        Ok(match core::mem::take(&mut self.settings.wants_redraw) {
            true => Rewrite::Everything,
            false => Rewrite::DirtyTiles,
        })
    }

    /// Refuses to rely on where the rows are in RAM, if the picture is wrapped round there.
    ///
    /// A framebuffer can be sent again to undo that. With none, only the console can follow it.
    pub(crate) fn check_unwrapped(&self) -> Result<(), Error> {
        match self.settings.layout.first_row {
            0 => Ok(()),
            _ => Err(Error::Rule("after a console, redraw the whole screen")),
        }
    }

    /// Has the next picture start at the top of RAM. It must replace all of the last one.
    pub(crate) fn unwrap_picture(&mut self) {
        self.settings.layout.first_row = 0;
    }

    /// Has the next picture start `rows` further down in RAM, which is less than RAM's height.
    pub(crate) fn move_first_row(&mut self, rows: i32) {
        let row = i32::from(self.settings.layout.first_row) + rows;
        let row = if row < 0 {
            row + i32::from(C::ROWS)
        } else {
            row
        };
        self.settings.layout.first_row = Geometry::<C>::wrap(row as usize) as u8;
    }

    /// Has the next call put back the register that a raw `command` has changed.
    pub(crate) fn undo(&mut self, command: &[u8]) {
        self.settings.resend(command);
        self.held.script_changed();
    }

    /// Takes over a chip that is running, and of which nothing else is known.
    pub(crate) fn attach(&mut self) {
        self.power = Power::Awake;
        self.settings.forget_changes();
        self.adopt_layout();
        self.held.attached();
    }

    /// Has the next call send the wanted layout, with no picture to wait for.
    pub(crate) fn adopt_layout(&mut self) {
        let _ = self.begin_picture();
        self.held.picture_sent();
    }

    /// Has the next call send every setting, and the next picture the whole frame.
    pub(crate) fn forget_everything(&mut self) {
        self.held.everything_lost();
    }

    /// Prepares `init` or `restore`.
    pub(crate) fn want_start(&mut self, power: Power) {
        self.power = power;
        self.held.start_began();
    }

    /// Prepares `sleep` or `wake`.
    pub(crate) fn want_power(&mut self, power: Power) -> Result<(), Error> {
        if !matches!(self.held.phase(), Phase::Ready | Phase::Switching) {
            return Err(Error::NotReady);
        }
        self.power = power;
        self.held.power_switch_began();
        if power == Power::Awake && !C::PUMP_OFF.is_empty() {
            // Sleep has overwritten the pump's register.
            self.held.registers_unknown_from(0);
        }
        Ok(())
    }

    /// Prepares `power_off`.
    pub(crate) fn want_power_off(&mut self) {
        self.power = Power::Asleep;
        self.held.stop_began();
    }

    /// Makes the wanted layout the one in which RAM is filled.
    pub(super) fn begin_picture(&mut self) -> Rewrite {
        let wanted = self.settings.layout;
        if self.held.layout().flips != wanted.flips {
            self.settings.write_flips(wanted.flips);
            self.held.script_changed();
        }
        self.held.picture_began(wanted)
    }
}
