//! Turns the difference between the wanted and the held state into steps.

use embedded_hal::digital::PinState::{High, Low};

use super::{
    cursor::Cursor,
    held::{Phase, Registers, ScrollEngine},
    margins::{Addresses, MarginPosition},
    source::{Pace, Request, Source},
    state::{Power, Scope, State},
    task::Task,
    tx_buffer::{Step, To, TxBuffer},
    window::Window,
};
use crate::{
    chip::{
        Chip, Settings,
        geometry::Geometry,
        layout::Flips,
        ram::RamWindow,
        script,
        switches::{Lock, Output},
    },
    error::PinName,
    io::{bus::Kind, pins::ControlPins},
    pixels::area::Area,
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
    /// The area of the source that is being sent.
    area: Area,
    /// The windows of `area` that have yet to be opened.
    windows_left: u8,
    cursor: Cursor,
    tx: TxBuffer,
}

impl<'a, C: Chip> Transfer<'a, C> {
    pub(crate) fn new(state: &'a mut State<C>, scope: Scope, source: &'a mut dyn Source) -> Self {
        let tasks = match state.held.phase() {
            Phase::Ready => Task::WHEN_READY,
            _ => Task::ALL,
        };
        Self {
            margins: state.held.margins(),
            state,
            source,
            scope,
            tasks,
            is_switching_off: false,
            script_position: 0,
            black_left: 0,
            area: Area::EMPTY,
            windows_left: 0,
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
                    let flips = &self.state.held.layout().flips[1];
                    flips.write::<C>(self.state.settings.offset, command);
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
            let [task, later @ ..] = self.tasks else {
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

    /// The step of a `task` of the power sequence, if this call and this board need it.
    fn pin_or_wait<P: ControlPins>(&mut self, task: Task) -> Option<Step<'static>> {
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
            Task::WaitForLogicSupply if starts => Step::Wait(self.state.power_on_us(P::HAS_RESET)),
            Task::VccOffForReset if resets && P::HAS_VCC => Step::Pin(PinName::Vcc, Low),
            Task::ResetLow if resets => {
                self.state.held.forget_settings();
                Step::Pin(PinName::Reset, Low)
            }
            Task::WaitInReset if resets => Step::Wait(self.state.reset_pulse_us),
            Task::ResetHigh if resets => Step::Pin(PinName::Reset, High),
            Task::WaitAfterReset if resets => Step::Wait(self.state.reset_recovery_us),
            Task::WaitForPump if P::HAS_VBAT && !wakes => Step::Wait(C::SUPPLY_US),
            Task::VbatOff if P::HAS_VBAT && !wakes => Step::Pin(PinName::Vbat, Low),
            Task::VccOff if P::HAS_VCC && !wakes => Step::Pin(PinName::Vcc, Low),
            Task::VccOn if P::HAS_VCC && wakes => Step::Pin(PinName::Vcc, High),
            Task::WaitForPanelSupply if switches_supply || drains_pump => Step::Wait(C::SUPPLY_US),
            _ => return None,
        })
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

    /// The command of a `task` that is just one, if the chip needs it.
    fn command(&mut self, task: Task) -> Option<&'static [u8]> {
        let state = &mut *self.state;
        let (has_lock, can_scroll) = (!C::LOCK.is_empty(), !C::STOP_SCROLL.is_empty());
        match task {
            Task::Filler if !C::FILLER.is_empty() && !state.held.expects_opcode() => {
                state.held.filler_sent();
                Some(C::FILLER)
            }
            Task::Unlock if !C::UNLOCK.is_empty() && state.held.lock() != Some(Lock::Unlocked) => {
                state.held.lock_sent(Lock::Unlocked);
                Some(C::UNLOCK)
            }
            Task::DisplayOff if state.held.output() != Some(Output::Off) => {
                let starts = state.held.phase().is_start();
                (starts || state.wanted_output() == Output::Off).then(|| {
                    state.held.output_sent(Output::Off);
                    C::DISPLAY_OFF
                })
            }
            Task::StopScroll if can_scroll && state.held.scroll() == ScrollEngine::Unknown => {
                state.held.scroll_stopped();
                Some(C::STOP_SCROLL)
            }
            // Any call may have sent the pump's register, so each one stops the pump again.
            Task::PumpOff if !C::PUMP_OFF.is_empty() && state.power == Power::Asleep => {
                Some(C::PUMP_OFF)
            }
            Task::DisplayOn if state.held.output() != Some(state.wanted_output()) => {
                state.held.output_sent(Output::On);
                Some(C::DISPLAY_ON)
            }
            Task::Lock if has_lock && state.settings.lock == Lock::Locked => {
                state.held.lock_sent(Lock::Locked);
                Some(C::LOCK)
            }
            _ => None,
        }
    }

    /// The datasheets want the panel switched off before its supply is.
    fn switch_off_for_reset(&mut self) -> Progress {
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

    /// Looks at the next register of the script, and queues it if the chip may lack it.
    fn next_register(&mut self) -> Progress {
        let State { held, settings, .. } = &mut *self.state;
        if held.registers() == Registers::Right && held.has_flips() {
            return Progress::Done;
        }
        let position = self.script_position;
        let Some(mut entry) = settings.entry(position, Settings::<C>::START_LINE_AT) else {
            held.registers_sent();
            return Progress::Done;
        };
        self.script_position += entry.len();
        let mut is_due = entry.take_change();
        if let Registers::KnownUpTo(known) = held.registers() {
            is_due |= position >= usize::from(known);
            if is_due {
                // If this write fails, the repair goes on from here.
                let last = const { script::last_resume_point(C::REGISTERS) };
                held.registers_known_up_to(position.min(last));
            }
        }
        is_due |= !held.has_flips() && Flips::are_set_by::<C>(entry.command);
        if is_due && !entry.is_omitted() {
            let command = self.tx.queue_command(entry.command);
            // The script has the wanted flips, which wait for the next picture.
            if !held.layout().has_flips_of::<C>(&settings.layout) {
                held.layout().flips[0].write::<C>(settings.offset, command);
            }
        }
        Progress::More
    }

    fn start_line(&mut self) -> Progress {
        let State { held, settings, .. } = &mut *self.state;
        let (position, end) = (Settings::<C>::START_LINE_AT, Settings::<C>::SCROLL_AT);
        let Some(mut entry) = settings.entry(position, end) else {
            return Progress::Done;
        };
        if entry.take_change() || !held.has_start_line() {
            let command = self.tx.queue_command(entry.command);
            // The script has the wanted first row, which waits for the next picture.
            if held.shown_row() != settings.layout.first_row {
                C::START_LINE.write(command, settings.start_line_for(held.shown_row()));
            }
            held.start_line_sent();
        }
        Progress::Done
    }

    fn next_scroll_command(&mut self) -> Progress {
        let state = &mut *self.state;
        if C::STOP_SCROLL.is_empty() {
            return Progress::Done;
        }
        if self.script_position <= Settings::<C>::START_LINE_AT {
            if state.held.scroll() == ScrollEngine::Running || state.scroll_needs_picture() {
                return Progress::Done;
            }
            self.script_position = Settings::<C>::SCROLL_AT;
        }
        let end = state.settings.script_end();
        let Some(entry) = state.settings.entry(self.script_position, end) else {
            state.settings.has_new_scroll = false;
            return Progress::Done;
        };
        self.script_position += entry.len();
        self.tx.queue_command(entry.command);
        state.held.scroll_started();
        Progress::More
    }

    /// How far the margins must be black for what this call brings into view.
    fn wanted_margins(&self) -> MarginPosition {
        let settings = &self.state.settings;
        if self.state.held.phase().is_start() || settings.is_scrolling() {
            MarginPosition::END
        } else if self.scope == Scope::RawRam || settings.shows_other_rows() {
            MarginPosition::SIDES
        } else {
            MarginPosition::START
        }
    }

    /// Opens the next window of the margins, or queues the black that fills it.
    fn next_black(&mut self) -> Progress {
        if self.black_left != 0 {
            self.black_left -= self.tx.queue_black(self.black_left);
            return Progress::More;
        }
        let position = self.margins;
        self.state.held.margins_cleared(position);
        if position >= self.wanted_margins() {
            return Progress::Done;
        }
        let State { held, settings, .. } = &*self.state;
        let Addresses { columns, mut lines } = if held.phase().is_start() {
            self.margins = MarginPosition::END;
            Addresses::of_all_ram::<C>()
        } else {
            self.margins = position.next_margin();
            Addresses::of_margin::<C>(position.margin(), &settings.glass, held.layout())
        };
        lines.start = lines.start.max(position.line());
        if !columns.is_empty() && !lines.is_empty() {
            if held.is_recovering() {
                lines.end = lines.start + 1;
                self.margins = position.with_line(lines.end);
            }
            self.black_left = Geometry::<C>::columns_len(columns.len()) as u32 * lines.len() as u32;
            let columns = columns.start as u8..=(columns.end - 1) as u8;
            let window = RamWindow::new(columns, lines.start as u8..=(lines.end - 1) as u8);
            self.tx.queue_window::<C>(&window, To::Both);
        }
        Progress::More
    }

    /// Opens the next window of the source's area, or asks the source for more.
    fn next_payload(&mut self) -> Progress {
        if let Some(rest) = self.windows_left.checked_sub(1) {
            self.windows_left = rest;
            if let Some(window) = Window::new(&self.state.settings, &self.area, rest) {
                (self.tx).queue_window::<C>(&window.addresses, To::One(window.controller));
                self.cursor = window.cursor;
            }
            return Progress::More;
        }
        if self.scope == Scope::Settings {
            return Progress::Done;
        }
        let pace = match self.state.held.is_recovering() {
            true => Pace::Careful,
            false => Pace::Fast,
        };
        match self.source.next(pace, &mut self.tx.scratch) {
            Some(Request::Area(area)) => {
                (self.area, self.windows_left) = (area, Window::most_for_an_area::<C>());
            }
            Some(Request::Bytes(kind, len)) => self.tx.queue(kind, len),
            Some(Request::Wait(micros)) => return Progress::MoreAfter(micros),
            None => {
                if self.scope == Scope::Picture {
                    self.state.held.picture_sent();
                }
                return Progress::Done;
            }
        }
        Progress::More
    }
}
