//! The tasks that send commands.

use super::{Progress, Transfer};
use crate::{
    chip::{Chip, Settings, geometry::Geometry, script, switches::Lock},
    engine::{
        held::{Fact, Phase},
        state::State,
    },
};

impl<C: Chip> Transfer<'_, C> {
    /// Queues the one command that makes `fact` true, unless it is known to be.
    pub(super) fn establish(&mut self, fact: Fact) {
        let State { held, settings, .. } = &mut *self.state;
        if held.knows(fact) {
            return;
        }
        let command = match fact {
            Fact::ExpectsOpcode => {
                settings.resend_after_filler();
                C::FILLER
            }
            Fact::Unlocked => C::UNLOCK,
            Fact::Dark => C::DISPLAY_OFF,
            Fact::Lit => C::display_on(settings),
            Fact::ScrollStopped => C::STOP_SCROLL,
            // These take more than one command, and have tasks of their own.
            Fact::ScrollRunning | Fact::HasRegisters | Fact::HasStartLine => return,
        };
        held.sent(fact);
        self.tx.queue_command(command);
    }

    pub(super) fn lock(&mut self) -> Progress {
        if !C::LOCK.is_empty() && self.state.settings.lock == Lock::Locked {
            self.state.held.lock_sent();
            self.tx.queue_command(C::LOCK);
        }
        Progress::Done
    }

    /// Looks at the next register of the script, and queues it if the chip may lack it.
    pub(super) fn next_register(&mut self) -> Progress {
        let State { held, settings, .. } = &mut *self.state;
        if held.knows(Fact::HasRegisters) {
            return Progress::Done;
        }
        let position = self.register_position;
        let Some(mut entry) = settings.entry(position, Settings::<C>::START_LINE_AT) else {
            held.sent(Fact::HasRegisters);
            return Progress::Done;
        };
        let is_unknown = !held.knows_register(position);
        if is_unknown {
            // If this write fails, the repair goes on from here.
            let last = const { script::last_resume_point(C::REGISTERS) };
            held.registers_unknown_from(position.min(last));
        }
        let mut is_due = (entry.has_changed() || is_unknown) && !entry.is_omitted();
        let needs_dark = Settings::<C>::WHILE_OFF_AT.is_some_and(|first| position >= first);
        if is_due && needs_dark && !held.knows(Fact::Dark) {
            // A refresh promises to keep the panel lit, so it leaves such a register alone.
            is_due = entry.has_changed() || held.is_recovering() || held.phase() != Phase::Ready;
            if is_due {
                return Progress::MoreOnce(Fact::Dark);
            }
        }
        self.register_position += entry.len();
        entry.take_change();
        if is_due {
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
            let line = Geometry::<C>::wrap(usize::from(line) + top_row);
            C::START_LINE.write(command, line as u8);
            held.sent(Fact::HasStartLine);
        }
        Progress::Done
    }

    pub(super) fn next_scroll_command(&mut self) -> Progress {
        let State { held, settings, .. } = &mut *self.state;
        if !settings.is_scrolling() || held.knows(Fact::ScrollRunning) {
            return Progress::Done;
        }
        let end = settings.script_end();
        let Some(entry) = settings.entry(self.scroll_position, end) else {
            return Progress::Done;
        };
        self.scroll_position += entry.len();
        self.tx.queue_command(entry.command);
        // Only the last command starts the scroll, so a fault before it leaves RAM as it is.
        if self.scroll_position == end {
            held.sent(Fact::ScrollRunning);
        }
        Progress::More
    }
}
