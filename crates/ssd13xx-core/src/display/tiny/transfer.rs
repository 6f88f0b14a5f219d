//! The steps of each call of a [`TinyDisplay`](super::TinyDisplay). Nothing here does I/O.

use core::mem::replace;

use embedded_hal::digital::PinState::{High, Low};

use super::{
    draw::{DirtyBox, Fixed, TinyFrame},
    plan::{Byte, FixedPanel, Role, Script},
};
use crate::{
    chip::{Chip, Pointer, geometry::Geometry, ram::RamWindow, script::Entry},
    engine::{REGULATOR_US, Step, Steps, To, TxBuffer, default_timing},
    error::{Error, PinName, check_len},
    io::{bus::Kind, pins::ControlPins},
    pixels::{
        area::Area,
        format::{line_height, line_len},
    },
    settings::{Contrast, Setting},
};

/// What the user has asked for.
#[derive(Clone, Copy)]
pub(super) enum Call {
    Init,
    Flush,
    Contrast,
    Sleep,
    Wake,
}

/// One part of a call.
#[derive(Clone, Copy)]
enum Task {
    WaitForSupply,
    ResetLow,
    WaitInReset,
    ResetHigh,
    WaitAfterReset,
    Unlock,
    WaitForRegulator,
    SetUp,
    SetContrast,
    SendPixels,
    /// Switches the display on or off, as is wanted.
    Switch,
}

use Task::*;

const INIT: &[Task] = &[
    WaitForSupply,
    ResetLow,
    WaitInReset,
    ResetHigh,
    WaitAfterReset,
    Unlock,
    WaitForRegulator,
    SetUp,
    SetContrast,
    SendPixels,
    Switch,
];
/// What any call does if the last one was cut short.
const REPAIR: &[Task] = &[Unlock, SetUp, SetContrast, SendPixels, Switch];

/// What is known of the chip.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Held {
    /// No `init` has come to its end.
    NotStarted,
    /// A call has begun and not ended, so the chip may hold anything.
    Unknown,
    /// It holds all that is wanted, except in the dirty box.
    InStep,
}

/// What is wanted, beside what the chip holds.
pub(super) struct State {
    held: Held,
    is_awake: bool,
    /// The commands for a contrast other than the panel's. A colour chip needs up to three.
    contrast: Script<6>,
}

impl State {
    pub(super) const NEW: Self = Self {
        held: Held::NotStarted,
        is_awake: false,
        contrast: Script::EMPTY,
    };

    pub(super) fn is_started(&self) -> bool {
        self.held != Held::NotStarted
    }

    /// Keeps the commands that the chip's own setting changes.
    pub(super) fn set_contrast<F: FixedPanel>(&mut self, contrast: Contrast) -> Result<(), Error>
    where
        Contrast: Setting<F::Chip>,
    {
        let mut settings = F::PLAN.settings;
        contrast.apply(&mut settings)?;
        let (mut script, mut registers) = (Script::EMPTY, settings.registers());
        while let Some((entry, rest)) = Entry::split(registers) {
            if entry.has_changed() && !entry.is_omitted() {
                script.push(entry.command);
            }
            registers = rest;
        }
        if script.len > script.bytes.len() {
            return check_len(script.len, script.bytes.len());
        }
        self.contrast = script;
        Ok(())
    }
}

/// One call under way.
pub(super) struct Transfer<'a, 'b, F: FixedPanel> {
    held: &'a mut Held,
    is_awake: bool,
    contrast: &'a [Byte],
    /// Its dirty box shrinks as its lines go out.
    frame: &'a mut TinyFrame<'b, F>,
    /// The present task, and those after it.
    tasks: &'static [Task],
    /// What is left of the last task's commands.
    script: &'a [Byte],
    /// The chip's pointer is at the start of the dirty box.
    is_window_open: bool,
    tx: TxBuffer<8>,
}

impl<'a, 'b, F: FixedPanel> Transfer<'a, 'b, F> {
    pub(super) fn new(
        state: &'a mut State,
        frame: &'a mut TinyFrame<'b, F>,
        call: Call,
    ) -> Result<Self, Error> {
        let was_awake = state.is_awake;
        match call {
            Call::Init => (state.held, state.is_awake) = (Held::NotStarted, true),
            Call::Wake => state.is_awake = true,
            Call::Sleep => state.is_awake = false,
            Call::Flush | Call::Contrast => {}
        }
        let tasks = match (call, state.held) {
            (Call::Init, _) => INIT,
            (_, Held::NotStarted) => return Err(Error::NotReady),
            (_, Held::Unknown) => REPAIR,
            (Call::Flush, _) => &[SendPixels],
            (Call::Contrast, _) => &[SetContrast],
            // Sleep may have overwritten the register of a charge pump.
            (Call::Wake, _) if !was_awake => &[SetUp, SetContrast, Switch],
            (Call::Wake | Call::Sleep, _) => &[Switch],
        };
        match state.held {
            Held::InStep => state.held = Held::Unknown,
            Held::NotStarted | Held::Unknown => frame.tracker = DirtyBox(Fixed::<F>::WHOLE),
        }
        Ok(Self {
            held: &mut state.held,
            is_awake: state.is_awake,
            contrast: (state.contrast.bytes.get(..state.contrast.len)).unwrap_or_default(),
            frame,
            tasks,
            script: &[],
            is_window_open: false,
            tx: TxBuffer::new(),
        })
    }
}

impl<F: FixedPanel<Chip = C>, C: Chip> Steps for Transfer<'_, '_, F> {
    type Chip = C;

    fn is_between_commands<P: ControlPins>(&self) -> bool {
        self.tx.is_empty()
            && self
                .script
                .first()
                .is_none_or(|byte| byte.role == Role::Opcode)
    }

    fn next<P: ControlPins>(&mut self) -> Option<Step<'_>> {
        let timing = default_timing::<C, P>();
        loop {
            if !self.tx.is_empty() {
                return Some(self.tx.next_write::<C>());
            }
            if let [byte, rest @ ..] = self.script {
                self.script = rest;
                let kind = match byte.role {
                    Role::Opcode | Role::LinkedOpcode => Kind::Command,
                    Role::Parameter => Kind::Parameters,
                };
                self.tx.queue_byte::<C>(kind, byte.value);
                continue;
            }
            let [task, later @ ..] = self.tasks else {
                *self.held = Held::InStep;
                return None;
            };
            if matches!(task, SendPixels) && !self.frame.tracker.is_clean() {
                match replace(&mut self.is_window_open, true) {
                    true => return Some(self.next_line()),
                    false => self.open_window(),
                }
                continue;
            }
            self.tasks = later;
            match task {
                WaitForSupply => return Some(Step::Wait(timing.power_on_us)),
                ResetLow if P::HAS_RESET => return Some(Step::Pin(PinName::Reset, Low)),
                WaitInReset if P::HAS_RESET => return Some(Step::Wait(timing.pulse_us)),
                ResetHigh if P::HAS_RESET => return Some(Step::Pin(PinName::Reset, High)),
                WaitAfterReset if P::HAS_RESET => return Some(Step::Wait(timing.recovery_us)),
                WaitForRegulator if C::REGULATOR.is_some() => {
                    return Some(Step::Wait(REGULATOR_US));
                }
                ResetLow | WaitInReset | ResetHigh | WaitAfterReset | WaitForRegulator => {}
                Unlock => self.script = F::PLAN.unlock,
                SetUp => self.script = F::PLAN.set_up,
                SetContrast => self.script = self.contrast,
                SendPixels => self.frame.tracker = DirtyBox::CLEAN,
                Switch if self.is_awake => self.script = F::PLAN.switch_on,
                Switch => self.script = F::PLAN.switch_off,
            }
        }
    }
}

impl<F: FixedPanel<Chip = C>, C: Chip> Transfer<'_, '_, F> {
    fn open_window(&mut self) {
        let DirtyBox(area) = &mut self.frame.tracker;
        *area = area.round_out(Geometry::<C>::GRID);
        let window = RamWindow::around::<C>(*area, Fixed::<F>::FIRST_COLUMN);
        self.tx.queue_window::<C>(C::POINTER, &window, To::One(0));
    }

    /// Takes the top line from the dirty box.
    fn next_line(&mut self) -> Step<'_> {
        let DirtyBox(Area {
            left, top, right, ..
        }) = self.frame.tracker;
        self.frame.tracker.0.top += line_height::<C::Format>();
        self.is_window_open = C::POINTER == Pointer::Window;
        let start = top / line_height::<C::Format>() * Fixed::<F>::STRIDE;
        let line = start + line_len::<C::Format>(left)..start + line_len::<C::Format>(right);
        Step::Write {
            controller: 0,
            kind: Kind::Pixels,
            bytes: self.frame.buffer.as_ref().get(line).unwrap_or_default(),
        }
    }
}
