//! Causing faults.

use super::Emulator;
use crate::board::Injector;
use crate::fault::{Fault, Polling};

/// # Faults
impl Emulator {
    /// Makes a bus or a pin fail as `fault` describes. It replaces any earlier fault.
    pub fn inject(&self, fault: Fault) {
        self.replace_injector(Injector::armed_with(fault));
    }

    /// Returns whether the injected fault has happened yet.
    pub fn fault_fired(&self) -> bool {
        self.board().injector.fired
    }

    /// Removes the injected fault, whether it has happened or not. A stalled write then ends.
    pub fn clear_fault(&self) {
        self.replace_injector(Injector::default());
    }

    /// Chooses whether async buses, delays and FR waits return `Pending` before they complete.
    pub fn set_polling(&self, polling: Polling) {
        self.board().polling = polling;
    }

    /// Acts out a short loss of power. Every controller returns to its reset settings, with new
    /// noise in its RAM.
    ///
    /// The driver cannot know about it. So the checker reports notes in place of warnings, until
    /// the driver pulses RES# or switches the display on or off.
    pub fn lose_power(&self) {
        for (controller, seed) in self.board().controllers_with_seeds() {
            controller.lose_ram_and_settings(seed);
            controller.state.checker.wiped = true;
        }
    }

    /// Acts out a glitch on RES#. This is like [`lose_power`](Self::lose_power), but the RAM keeps
    /// its content.
    pub fn reset_unnoticed(&self) {
        for controller in self.board().controllers() {
            controller.reset();
            controller.state.checker.wiped = true;
        }
    }

    fn replace_injector(&self, injector: Injector) {
        let old = std::mem::replace(&mut self.board().injector, injector);
        if let Some(task) = old.stalled_task {
            task.wake();
        }
    }
}
