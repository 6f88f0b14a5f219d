//! Turns the difference between the wanted and the held state into steps.

mod commands;
mod power;
mod ram;

use super::{
    cursor::Cursor,
    margins::MarginPosition,
    source::Source,
    state::{Scope, State},
    task::Task,
    tx_buffer::{Step, To, TxBuffer},
    window::Windows,
};
use crate::{
    chip::Chip,
    io::{bus::Kind, pins::ControlPins},
};

/// What a task has done in one go. It may also have queued bytes.
enum Progress {
    /// It has more to do.
    More,
    /// It has more to do after a pause of so many microseconds.
    MoreAfter(u32),
    Done,
}

/// One call under way. If it is dropped before its end, the next call repairs what it left.
pub(crate) struct Transfer<'a, C: Chip> {
    state: &'a mut State<C>,
    source: &'a mut dyn Source,
    scope: Scope,
    /// The present task, and those after it.
    tasks: &'static [Task],
    /// A restart is switching the panel off before the reset.
    is_switching_off: bool,
    /// The next entry of the script.
    script_position: usize,
    /// The bytes of black that the open window of a margin still takes.
    black_left: u32,
    /// How far the margins are black once that window is full.
    margins: MarginPosition,
    /// How far they must be black for this call.
    wanted_margins: MarginPosition,
    /// Those of the source's present area that have yet to be opened.
    windows: Windows,
    cursor: Cursor,
    tx: TxBuffer,
}

impl<'a, C: Chip> Transfer<'a, C> {
    pub(crate) fn new(state: &'a mut State<C>, scope: Scope, source: &'a mut dyn Source) -> Self {
        state.held.call_began::<C>();
        if scope == Scope::Picture {
            source.begin(state.begin_picture());
        }
        let wanted_margins = state.wanted_margins(scope);
        let tasks = match state.is_in_step() && state.held.margins() >= wanted_margins {
            true => &[Task::Payload],
            false => Task::ALL,
        };
        Self {
            margins: state.held.margins(),
            wanted_margins,
            state,
            source,
            scope,
            tasks,
            is_switching_off: false,
            script_position: 0,
            black_left: 0,
            windows: Windows::NONE,
            cursor: Cursor::FINISHED,
            tx: TxBuffer::new(),
        }
    }

    /// The next step on a board with the pins `P`. Asking for it confirms that the last one was done.
    pub(crate) fn next<P: ControlPins>(&mut self) -> Option<Step<'_>> {
        loop {
            if !self.tx.is_empty() {
                return Some(self.tx.next_write::<C>());
            }
            if let Some(command) = self.tx.repeat_for_second::<C>() {
                if let [Task::Registers, ..] = self.tasks {
                    let State { held, settings, .. } = &*self.state;
                    let flips = held.layout().flips.on(1);
                    for (field, value) in settings.placement.fields::<C>(flips, settings.offset) {
                        field.write(command, value);
                    }
                }
                continue;
            }
            if !self.cursor.is_finished() {
                return Some(Step::Write {
                    controller: self.tx.controller::<C>(),
                    kind: Kind::Pixels,
                    bytes: self.source.read(&mut self.cursor, &mut self.tx.scratch),
                });
            }
            if let Some(window) = self.windows.next(&self.state.settings) {
                (self.tx).queue_window::<C>(&window.addresses, To::One(window.controller));
                self.cursor = window.cursor;
                continue;
            }
            let [task, later @ ..] = self.tasks else {
                if self.scope == Scope::Picture {
                    self.state.held.picture_shown();
                }
                self.state.held.call_ended();
                return None;
            };
            match self.queue_bytes::<P>(*task) {
                Progress::More => {}
                Progress::MoreAfter(micros) => return Some(Step::Wait(micros)),
                Progress::Done => {
                    self.tasks = later;
                    if let Some(step) = self.pin_or_wait::<P>(*task) {
                        return Some(step);
                    }
                }
            }
        }
    }

    /// Queues the next bytes of `task`, if the chip needs any.
    fn queue_bytes<P: ControlPins>(&mut self, task: Task) -> Progress {
        match task {
            Task::SwitchOffForReset if P::HAS_RESET && P::HAS_VCC => self.switch_off_for_reset(),
            Task::Registers => self.next_register(),
            Task::ClearMargins => self.next_black(),
            Task::Payload => self.next_payload(),
            Task::StartLine => self.start_line(),
            Task::StartScroll => self.next_scroll_command(),
            _ => {
                if let Some(command) = self.command(task) {
                    self.tx.queue_command(command);
                }
                Progress::Done
            }
        }
    }
}
