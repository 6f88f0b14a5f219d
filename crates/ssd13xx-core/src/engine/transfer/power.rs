//! The tasks of the power sequence.

use embedded_hal::digital::PinState;

use super::{Progress, Transfer};
use crate::{
    chip::Chip,
    engine::{
        held::{Fact, Phase},
        state::Power,
    },
    error::PinName,
    io::pins::ControlPins,
};

impl<C: Chip> Transfer<'_, C> {
    /// Whether this call starts, stops, wakes or puts to sleep. No other touches a pin or waits.
    pub(super) fn changes_power(&self) -> bool {
        self.state.held.phase() != Phase::Ready
    }

    pub(super) fn starts(&self) -> bool {
        self.state.held.phase().is_start()
    }

    pub(super) fn resets<P: ControlPins>(&self) -> bool {
        P::HAS_RESET && self.starts()
    }

    pub(super) fn powers_up(&self) -> bool {
        self.changes_power() && self.state.power == Power::Awake
    }

    pub(super) fn powers_down(&self) -> bool {
        self.changes_power() && self.state.power != Power::Awake
    }

    /// Whether the panel's supply has to rise before it is lit, or to drain before the logic goes.
    pub(super) fn waits_for_panel_supply<P: ControlPins>(&self) -> bool {
        let has_switch = P::HAS_VCC || P::HAS_VBAT;
        match self.state.held.phase() {
            Phase::Stopping => has_switch || !C::PUMP_OFF.is_empty(),
            _ => has_switch && self.powers_up(),
        }
    }

    pub(super) fn begin_reset<P: ControlPins>(&mut self) -> Progress {
        if !self.resets::<P>() {
            return Progress::Done;
        }
        self.state.held.settings_lost();
        Progress::DoneAfterPin(PinName::Reset, PinState::Low)
    }

    /// The datasheets want the panel switched off before its supply is.
    pub(super) fn switch_off_for_reset<P: ControlPins>(&mut self) -> Progress {
        if !P::HAS_RESET || !P::HAS_VCC {
            return Progress::Done;
        }
        if self.state.held.phase() == Phase::Restarting {
            self.state.held.switch_off_began();
            self.is_switching_off = true;
        }
        if !self.is_switching_off || self.state.held.knows(Fact::Dark) {
            return Progress::Done;
        }
        let mut facts = [Fact::ExpectsOpcode, Fact::Unlocked].into_iter();
        let unknown = facts.find(|&fact| !self.state.held.knows(fact));
        Progress::MoreOnce(unknown.unwrap_or(Fact::Dark))
    }

    /// Sends the register of the logic's regulator as the user wants it, unless `bits` replaces that.
    pub(super) fn set_regulator(&mut self, bits: Option<u8>) -> Progress {
        if let Some(field) = C::REGULATOR {
            let command = self.state.settings.command(field).unwrap_or_default();
            let command = self.tx.queue_command(command);
            if let Some(bits) = bits {
                field.write(command, bits);
            }
        }
        Progress::Done
    }
}
