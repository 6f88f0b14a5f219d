//! What the driver knows of the chip, and which chores each operation therefore needs.

use super::{Chores, chore::Chore};
use crate::{
    Error, Output, Panel, Setting,
    chip::{Chip, Settings},
    format::line_height,
    pins::ControlPins,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Phase {
    /// Before `init`, or after `power_off`.
    Off,
    Starting,
    /// On the way into or out of sleep.
    Switching,
    /// On the way to `Off`.
    Stopping,
    Ready,
}

/// Whether the panel and its supplies should be on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Power {
    Awake,
    Asleep,
}

/// Each `plan_` method expects its chores to be run, and assumes the worst until they have been.
#[repr(C)] // Keeps the large settings last.
pub(crate) struct State<C: Chip> {
    phase: Phase,
    pub(crate) power: Power,
    /// A job has begun and not ended: the parser and every register are in doubt.
    torn: bool,
    /// RAM may differ from the frame anywhere.
    pub(crate) ram_lost: bool,
    may_be_scrolling: bool,
    /// A content scroll was cut short, so the chip may not have had its two frames.
    pub(crate) may_be_shifting: bool,
    locked: bool,
    pub(crate) supply_is_stable: bool,
    pub(crate) settings: Settings<C>,
}

impl<C: Chip> State<C> {
    #[inline(always)]
    pub(crate) const fn new(settings: Settings<C>) -> Self {
        Self {
            phase: Phase::Off,
            power: Power::Awake,
            torn: false,
            ram_lost: false,
            may_be_scrolling: false,
            may_be_shifting: false,
            locked: false,
            supply_is_stable: false,
            settings,
        }
    }

    /// Takes over a chip that is running, and of which nothing else is known.
    pub(crate) fn attach(&mut self) {
        (self.phase, self.power) = (Phase::Ready, Power::Awake);
        (self.torn, self.ram_lost) = (true, true);
        self.settings.view.scroll_changed = true;
    }

    #[inline]
    pub(crate) fn plan_start<P: ControlPins>(&mut self, power: Power) -> Chores {
        use Chore::*;
        self.attach();
        (self.phase, self.power) = (Phase::Starting, power);
        let reset = Chores::of(&[ResetLow, ResetPulse, ResetHigh, ResetRecovery]);
        let start = reset.and(Chores::of(&[DisplayOff, OpenRam, ClearRam, Payload]));
        let mut chores = self.plan(start.and(self.supply_chores()));
        self.ram_lost = false;
        if !self.supply_is_stable {
            chores = chores.with(PowerOnWait);
        }
        if P::HAS_RESET {
            chores = chores.without(Filler);
        }
        chores
    }

    pub(crate) fn plan_power(&mut self, power: Power) -> Result<Chores, Error> {
        if !matches!(self.phase, Phase::Ready | Phase::Switching) {
            return Err(Error::NotReady);
        }
        (self.phase, self.power) = (Phase::Switching, power);
        let mut chores = self.supply_chores().with(self.output_chore());
        if power == Power::Awake && !C::PUMP_OFF.is_empty() {
            // Sleep overwrote the pump's register.
            chores = chores.with(Chore::AllRegisters);
        }
        Ok(self.plan(chores))
    }

    pub(crate) fn plan_power_off(&mut self) -> Chores {
        // With no `init` the chip may yet be running, as after a restart of the microcontroller.
        self.torn |= self.phase == Phase::Off;
        (self.phase, self.power) = (Phase::Stopping, Power::Asleep);
        let chores = Chores::of(&[Chore::DisplayOff, Chore::SupplyWait]);
        self.plan(chores.and(self.supply_chores()))
    }

    /// Records `setting`, unless it is refused. Before `init` there is nothing to send.
    pub(crate) fn plan_setting(&mut self, setting: impl Setting<C>) -> Result<Chores, Error> {
        if self.phase != Phase::Off {
            self.check_ready()?;
        }
        let before = self.settings.view;
        self.settings = Panel(self.settings).with(setting)?.0;
        let view = &self.settings.view;
        self.ram_lost |=
            (view.orientation, view.first_row) != (before.orientation, before.first_row);
        self.ram_lost |= view.redraws != before.redraws;
        Ok(match self.phase {
            Phase::Off => Chores::NONE,
            _ if view.output == before.output => self.plan(Chores::NONE),
            _ => self.plan(Chores::of(&[self.output_chore()])),
        })
    }

    /// Whether a flush has work even if nothing was drawn.
    pub(crate) fn needs_repair(&self) -> bool {
        self.torn || self.ram_lost
    }

    /// Whether the panel is known to be lit. If it is not, FR may stand still.
    pub(crate) fn is_scanning(&self) -> bool {
        !self.torn && matches!(self.output_chore(), Chore::DisplayOn)
    }

    /// For a source of commands that leave RAM alone.
    pub(crate) fn plan_commands(&mut self) -> Result<Chores, Error> {
        self.check_ready()?;
        Ok(self.plan(Chores::of(&[Chore::Payload])))
    }

    /// For a source that can rewrite the whole screen. A running scroll pauses for it.
    #[inline]
    pub(crate) fn plan_redraw(&mut self) -> Result<Chores, Error> {
        self.check_ready()?;
        self.settings.view.scroll_changed |= self.settings.is_scrolling();
        self.plan_commands()
    }

    /// For a source that touches only a part of RAM.
    pub(crate) fn plan_ram_access(&mut self) -> Result<Chores, Error> {
        if self.settings.is_scrolling() {
            return Err(Error::Scrolling);
        }
        self.plan_commands()
    }

    /// Like [`Self::plan_ram_access`], but the lock stays open for the read that follows.
    pub(crate) fn plan_read(&mut self) -> Result<Chores, Error> {
        let chores = self.plan_ram_access()?;
        Ok(chores.without(Chore::Lock).without(Chore::PumpOff))
    }

    pub(crate) fn check_ready(&self) -> Result<(), Error> {
        match self.phase {
            Phase::Ready => Ok(()),
            _ => Err(Error::NotReady),
        }
    }

    /// Adds to `chores` whatever the state of the chip calls for.
    #[inline(never)]
    fn plan(&mut self, chores: Chores) -> Chores {
        use Chore::*;
        let mut chores = chores.and(Chores::of(&[Registers, StartLine]));
        let view = &self.settings.view;
        if self.torn {
            let repair = Chores::of(&[Filler, Unlock, AllRegisters]);
            chores = chores.and(repair).with(self.output_chore());
            // Pages of RAM that straddle those of the frame hold rows that no window accounts for.
            self.ram_lost |= usize::from(view.first_row) % line_height::<C::Format>() != 0;
        }
        if !C::STOP_SCROLL.is_empty() && view.scroll_changed {
            chores = chores.and(Chores::of(&[StopScroll, ClearMargins, StartScroll]));
            self.ram_lost |= self.may_be_scrolling;
            self.may_be_scrolling |= self.settings.is_scrolling();
        }
        if !C::LOCK.is_empty() && self.locked {
            chores = chores.with(Unlock);
        }
        if !C::LOCK.is_empty() && view.lock == crate::Lock::Locked {
            chores = chores.with(Lock);
        }
        if !C::PUMP_OFF.is_empty() && self.power == Power::Asleep {
            chores = chores.with(PumpOff);
        }
        self.torn = true;
        chores
    }

    /// Records that `chores` have all been done.
    #[inline]
    pub(super) fn finish(&mut self, chores: Chores) {
        if chores.is_empty() {
            return;
        }
        self.torn = false;
        self.locked = chores.has(Chore::Lock);
        self.settings.view.scroll_changed = false;
        self.may_be_scrolling = self.settings.is_scrolling();
        self.phase = match self.phase {
            Phase::Stopping => Phase::Off,
            _ => Phase::Ready,
        };
    }

    #[inline(always)]
    fn supply_chores(&self) -> Chores {
        use Chore::*;
        match self.power {
            Power::Awake => Chores::of(&[VbatOn, VccOn, SupplyWait]),
            Power::Asleep => Chores::of(&[PumpWait, VbatOff, VccOff]),
        }
    }

    fn output_chore(&self) -> Chore {
        match (self.power, self.settings.view.output) {
            (Power::Awake, Output::On) => Chore::DisplayOn,
            _ => Chore::DisplayOff,
        }
    }
}
