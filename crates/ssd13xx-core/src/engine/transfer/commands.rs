//! The tasks that send commands.

use super::{Progress, Transfer};
use crate::{
    chip::{
        Chip, Settings,
        geometry::Geometry,
        script,
        switches::{Lock, Output},
    },
    engine::{
        held::Fact,
        state::{Power, State},
        task::Task,
    },
};

impl<C: Chip> Transfer<'_, C> {
    /// The command of a `task` that is just one, if the chip needs it.
    pub(super) fn command(&mut self, task: Task) -> Option<&'static [u8]> {
        let state = &mut *self.state;
        let wants_light = state.wanted_output() == Output::On;
        let held = &mut state.held;
        match task {
            Task::Filler if held.learn(Fact::ExpectsOpcode) => {
                state.settings.resend_after_filler();
                Some(C::FILLER)
            }
            Task::Unlock if held.learn(Fact::Unlocked) => Some(C::UNLOCK),
            Task::DisplayOff if !wants_light || held.phase().is_start() => {
                held.learn(Fact::Dark).then_some(C::DISPLAY_OFF)
            }
            Task::StopScroll if !held.knows(Fact::ScrollRunning) => {
                held.learn(Fact::ScrollStopped).then_some(C::STOP_SCROLL)
            }
            // Any call may have sent the pump's register, so each one stops the pump again.
            Task::PumpOff if state.power == Power::Asleep => Some(C::PUMP_OFF),
            Task::DisplayOn if wants_light && held.learn(Fact::Lit) => Some(C::DISPLAY_ON),
            Task::Lock if !C::LOCK.is_empty() && state.settings.lock == Lock::Locked => {
                held.lock_sent();
                Some(C::LOCK)
            }
            _ => None,
        }
    }

    /// Looks at the next register of the script, and queues it if the chip may lack it.
    pub(super) fn next_register(&mut self) -> Progress {
        let State { held, settings, .. } = &mut *self.state;
        if held.knows(Fact::HasRegisters) {
            return Progress::Done;
        }
        let position = self.script_position;
        let Some(mut entry) = settings.entry(position, Settings::<C>::START_LINE_AT) else {
            held.sent(Fact::HasRegisters);
            return Progress::Done;
        };
        self.script_position += entry.len();
        let is_unknown = !held.knows_register(position);
        if is_unknown {
            // If this write fails, the repair goes on from here.
            let last = const { script::last_resume_point(C::REGISTERS) };
            held.registers_unknown_from(position.min(last));
        }
        if (entry.take_change() || is_unknown) && !entry.is_omitted() {
            self.tx.queue_command(entry.command);
        }
        Progress::More
    }

    /// The script has the user's start line, to which this adds the first row of the picture.
    pub(super) fn start_line(&mut self) -> Progress {
        let top_row = self.state.wanted_top_row();
        let State { held, settings, .. } = &mut *self.state;
        let (position, end) = (Settings::<C>::START_LINE_AT, Settings::<C>::SCROLL_AT);
        let Some(mut entry) = settings.entry(position, end) else {
            return Progress::Done;
        };
        if entry.take_change() || !held.knows(Fact::HasStartLine) {
            let command = self.tx.queue_command(entry.command);
            let line = C::START_LINE.read(command).unwrap_or(0);
            let line = Geometry::<C>::wrap(usize::from(line) + usize::from(top_row));
            C::START_LINE.write(command, line as u8);
            held.sent(Fact::HasStartLine);
        }
        Progress::Done
    }

    pub(super) fn next_scroll_command(&mut self) -> Progress {
        let state = &mut *self.state;
        if C::STOP_SCROLL.is_empty() {
            return Progress::Done;
        }
        if self.script_position <= Settings::<C>::START_LINE_AT {
            if state.held.knows(Fact::ScrollRunning) {
                return Progress::Done;
            }
            self.script_position = Settings::<C>::SCROLL_AT;
        }
        let end = state.settings.script_end();
        let Some(entry) = state.settings.entry(self.script_position, end) else {
            return Progress::Done;
        };
        self.script_position += entry.len();
        self.tx.queue_command(entry.command);
        // Only the last command starts the scroll, so a fault before it leaves RAM as it is.
        if self.script_position == end {
            state.held.sent(Fact::ScrollRunning);
        }
        Progress::More
    }
}
