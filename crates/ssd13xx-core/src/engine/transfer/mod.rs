//! Turns the difference between the wanted and the held state into steps.

mod commands;
mod power;
mod ram;

use embedded_hal::digital::PinState::{self, High, Low};

use super::{
    cursor::Cursor,
    held::Fact,
    margins::MarginPosition,
    source::Source,
    state::{Power, REGULATOR_US, Scope, State},
    task::Task,
    tx_buffer::{Step, Steps, To, TxBuffer},
    window::Windows,
};
use crate::{
    chip::{Chip, Settings, script},
    error::PinName,
    io::{bus::Kind, pins::ControlPins},
};

/// What a task has done in one go. It may also have queued bytes.
enum Progress {
    /// It has more to do.
    More,
    /// It has more to do after a pause of so many microseconds.
    MoreAfter(u32),
    /// It has more to do once this is true.
    MoreOnce(Fact),
    Done,
    /// It is done once this is true.
    DoneOnce(Fact),
    /// It is done after a pause of so many microseconds.
    DoneAfter(u32),
    /// It is done once a pin has this level.
    DoneAfterPin(PinName, PinState),
}

fn establish_if(is_wanted: bool, fact: Fact) -> Progress {
    match is_wanted {
        true => Progress::DoneOnce(fact),
        false => Progress::Done,
    }
}

fn wait_if(is_wanted: bool, micros: u32) -> Progress {
    match is_wanted {
        true => Progress::DoneAfter(micros),
        false => Progress::Done,
    }
}

fn drive_if(is_wanted: bool, pin: PinName, level: PinState) -> Progress {
    match is_wanted {
        true => Progress::DoneAfterPin(pin, level),
        false => Progress::Done,
    }
}

/// One call under way. If it is dropped before its end, the next call repairs what it left.
#[repr(C)] // The order keeps the fields within reach of a Cortex-M0's short offsets.
pub(crate) struct Transfer<'a, C: Chip> {
    scope: Scope,
    /// A restart is switching the panel off before the reset.
    is_switching_off: bool,
    /// How far the margins are black once the open window is full.
    margins: MarginPosition,
    /// How far they must be black for this call.
    wanted_margins: MarginPosition,
    state: &'a mut State<C>,
    source: &'a mut dyn Source,
    /// The present task, and those after it.
    tasks: &'static [Task],
    /// Where the next command of a scroll is in the script.
    scroll_position: usize,
    /// Where the next register is in the script.
    register_position: usize,
    /// The bytes of black that the open window of a margin still takes.
    black_left: u32,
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
            register_position: 0,
            scroll_position: Settings::<C>::SCROLL_AT,
            black_left: 0,
            windows: Windows::NONE,
            cursor: Cursor::FINISHED,
            tx: TxBuffer::new(),
        }
    }
}

impl<C: Chip> Steps for Transfer<'_, C> {
    type Chip = C;

    fn is_between_commands<P: ControlPins>(&self) -> bool {
        let is_in_group = match self.tasks.first() {
            // The next try would go straight to the reset, with the panel lit.
            Some(Task::SwitchOffForReset) => P::HAS_VCC,
            // The last registers of some chips have to follow each other.
            Some(Task::Registers) => {
                self.register_position > const { script::last_resume_point(C::REGISTERS) }
            }
            _ => false,
        };
        self.tx.is_empty() && !is_in_group
    }

    fn next<P: ControlPins>(&mut self) -> Option<Step<'_>> {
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
                let (pointer, to) = (self.state.settings.pointer(), To::One(window.controller));
                self.tx.queue_window::<C>(pointer, &window.addresses, to);
                self.cursor = window.cursor;
                continue;
            }
            let [task, later @ ..] = self.tasks else {
                if self.scope == Scope::Picture {
                    self.state.held.picture_shown();
                }
                self.state.held.call_ended();
                if self.state.is_deep_asleep() {
                    self.state.held.deep_sleep_began();
                }
                return None;
            };
            let progress = self.work_on::<P>(*task);
            if !matches!(
                progress,
                Progress::More | Progress::MoreAfter(_) | Progress::MoreOnce(_)
            ) {
                self.tasks = later;
            }
            match progress {
                Progress::More | Progress::Done => {}
                Progress::MoreOnce(fact) | Progress::DoneOnce(fact) => self.establish(fact),
                Progress::MoreAfter(micros) | Progress::DoneAfter(micros) => {
                    return Some(Step::Wait(micros));
                }
                Progress::DoneAfterPin(pin, level) => return Some(Step::Pin(pin, level)),
            }
        }
    }
}

impl<C: Chip> Transfer<'_, C> {
    /// Does the next piece of `task`, if this call, this chip and this board need it.
    fn work_on<P: ControlPins>(&mut self, task: Task) -> Progress {
        use PinName::{Reset, Vbat, Vcc};
        let state = &*self.state;
        let has_regulator = C::REGULATOR.is_some();
        match task {
            Task::VbatOn => drive_if(P::HAS_VBAT && self.powers_up(), Vbat, High),
            Task::WaitForLogicSupply => wait_if(self.starts(), state.power_on_us::<P>()),
            Task::SwitchOffForReset => self.switch_off_for_reset::<P>(),
            Task::VccOffForReset => drive_if(P::HAS_VCC && self.resets::<P>(), Vcc, Low),
            Task::ResetLow => self.begin_reset::<P>(),
            Task::WaitInReset => wait_if(self.resets::<P>(), state.pulse_us),
            Task::ResetHigh => drive_if(self.resets::<P>(), Reset, High),
            Task::WaitAfterReset => wait_if(self.resets::<P>(), state.recovery_us),
            Task::Filler => Progress::DoneOnce(Fact::ExpectsOpcode),
            Task::Unlock => Progress::DoneOnce(Fact::Unlocked),
            Task::RegulatorOn if self.changes_power() => self.set_regulator(None),
            Task::WaitForRegulator => wait_if(has_regulator && self.changes_power(), REGULATOR_US),
            Task::DisplayOff => establish_if(!state.wants_light() || self.starts(), Fact::Dark),
            Task::StopScroll => {
                establish_if(!state.held.knows(Fact::ScrollRunning), Fact::ScrollStopped)
            }
            Task::Registers => self.next_register(),
            Task::Relight => {
                let may_be_dark = Settings::<C>::WHILE_OFF_AT.is_some() && !self.changes_power();
                establish_if(may_be_dark && state.wants_light(), Fact::Lit)
            }
            Task::ClearMargins => self.next_black(),
            Task::Payload => self.next_payload(),
            Task::StartLine => self.start_line(),
            Task::StartScroll => self.next_scroll_command(),
            // Any call may have sent the pump's register, so each one stops the pump again.
            Task::PumpOff if !C::PUMP_OFF.is_empty() && state.power != Power::Awake => {
                self.tx.queue_command(C::PUMP_OFF);
                Progress::Done
            }
            Task::RegulatorOff if state.is_deep_asleep() => self.set_regulator(Some(0)),
            Task::WaitForPump => wait_if(P::HAS_VBAT && self.powers_down(), C::SUPPLY_US),
            Task::VbatOff => drive_if(P::HAS_VBAT && self.powers_down(), Vbat, Low),
            Task::VccOff => drive_if(P::HAS_VCC && self.powers_down(), Vcc, Low),
            Task::VccOn => drive_if(P::HAS_VCC && self.powers_up(), Vcc, High),
            Task::WaitForPanelSupply => wait_if(self.waits_for_panel_supply::<P>(), C::SUPPLY_US),
            Task::DisplayOn => establish_if(state.wants_light(), Fact::Lit),
            Task::Lock => self.lock(),
            Task::RegulatorOn | Task::PumpOff | Task::RegulatorOff => Progress::Done,
        }
    }
}
