//! The tasks of the power sequence: pins and waits.

use embedded_hal::digital::PinState::{High, Low};

use super::{Progress, Transfer};
use crate::{
    chip::Chip,
    engine::{held::Phase, state::Power, task::Task, tx_buffer::Step},
    error::PinName,
    io::pins::ControlPins,
};

impl<C: Chip> Transfer<'_, C> {
    /// The step of a `task` of the power sequence, if this call and this board need it.
    pub(super) fn pin_or_wait<P: ControlPins>(&mut self, task: Task) -> Option<Step<'static>> {
        let phase = self.state.held.phase();
        if phase == Phase::Ready {
            return None;
        }
        let starts = phase.is_start();
        let resets = starts && P::HAS_RESET;
        let wakes = self.state.power == Power::Awake;
        let drains_pump = phase == Phase::Stopping && !C::PUMP_OFF.is_empty();
        let switches_supply = (P::HAS_VCC || P::HAS_VBAT) && (wakes || phase == Phase::Stopping);
        Some(match task {
            Task::VbatOn if P::HAS_VBAT && wakes => Step::Pin(PinName::Vbat, High),
            Task::WaitForLogicSupply if starts => Step::Wait(self.state.timing.power_on_us),
            Task::VccOffForReset if resets && P::HAS_VCC => Step::Pin(PinName::Vcc, Low),
            Task::ResetLow if resets => {
                self.state.held.settings_lost();
                Step::Pin(PinName::Reset, Low)
            }
            Task::WaitInReset if resets => Step::Wait(self.state.timing.pulse_us),
            Task::ResetHigh if resets => Step::Pin(PinName::Reset, High),
            Task::WaitAfterReset if resets => Step::Wait(self.state.timing.recovery_us),
            Task::WaitForPump if P::HAS_VBAT && !wakes => Step::Wait(C::SUPPLY_US),
            Task::VbatOff if P::HAS_VBAT && !wakes => Step::Pin(PinName::Vbat, Low),
            Task::VccOff if P::HAS_VCC && !wakes => Step::Pin(PinName::Vcc, Low),
            Task::VccOn if P::HAS_VCC && wakes => Step::Pin(PinName::Vcc, High),
            Task::WaitForPanelSupply if switches_supply || drains_pump => Step::Wait(C::SUPPLY_US),
            _ => return None,
        })
    }

    /// The datasheets want the panel switched off before its supply is.
    pub(super) fn switch_off_for_reset(&mut self) -> Progress {
        if self.state.held.phase() == Phase::Restarting {
            self.state.held.switch_off_began();
            self.is_switching_off = true;
        }
        if self.is_switching_off {
            for task in [Task::Filler, Task::Unlock, Task::DisplayOff] {
                if let Some(command) = self.command(task) {
                    self.tx.queue_command(command);
                    return Progress::More;
                }
            }
        }
        Progress::Done
    }
}
