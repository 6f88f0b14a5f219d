//! Sorts the bytes from the bus into opcodes, parameters and pixel data.

use std::collections::VecDeque;

use crate::finding::Rule;
use crate::models::Model;
use crate::spec::{Command, Framing, Handling, LOCK, READ_RAM, WRITE_RAM, Width};
use crate::state::ChipState;

#[derive(Clone, Copy, Debug, Default)]
enum Phase {
    #[default]
    Idle,
    Parameters {
        opcode: u8,
        command: &'static Command,
    },
    WritingRam,
    ReadingRam,
    /// After an opcode that the chip ignored, whose data needs no report of its own.
    Discarding,
}

/// The methods that take a byte return the opcode of the command that it completed, if any.
#[derive(Debug)]
pub(super) struct Parser {
    model: &'static dyn Model,
    phase: Phase,
    parameters: Vec<u8>,
    /// What the next reads give. It is absent until the dummy read is done.
    prefetched: Option<VecDeque<u16>>,
}

impl Parser {
    pub fn new(model: &'static dyn Model) -> Self {
        Self {
            model,
            phase: Phase::Idle,
            parameters: Vec::new(),
            prefetched: None,
        }
    }

    /// Whether a command waits for a parameter, on a chip with this framing.
    pub fn awaits(&self, framing: Framing) -> bool {
        matches!(self.phase, Phase::Parameters { .. }) && self.model.facts().framing == framing
    }

    pub fn read_data(&mut self, state: &mut ChipState, width: Width) -> u16 {
        let is_asked_for = matches!(self.phase, Phase::ReadingRam);
        if !self.may_access_ram(state, is_asked_for, &READ_RAM) {
            return 0;
        }
        let Some(prefetched) = &mut self.prefetched else {
            self.prefetched = Some(VecDeque::new());
            return 0;
        };
        if prefetched.is_empty() {
            prefetched.extend(self.model.read(state, width));
        }
        prefetched.pop_front().unwrap_or(0)
    }

    /// Reports what is unfinished, because the traffic has ended or a new opcode has come.
    pub fn end_command(&mut self, state: &mut ChipState, next_opcode: Option<u8>) {
        if let Some(sequel) = (state.sequel.take()).filter(|due| Some(due.opcode) != next_opcode) {
            state.checker.warn(sequel.rule, sequel.message);
        }
        if let Phase::Parameters { opcode, command } = std::mem::take(&mut self.phase) {
            self.report_cut_short(state, opcode, command);
            self.execute(state, opcode, command);
            state.sequel = None;
        }
        if self.model.is_mid_cell(state) {
            state.checker.warn(
                Rule::CutShort,
                "pixel data ended partway through a RAM address; that part is lost",
            );
        }
        state.partial_cell.clear();
    }

    pub fn take_opcode(&mut self, state: &mut ChipState, opcode: u8) -> Option<u8> {
        self.prefetched = None;
        state.checker.torn = false;
        self.parameters.clear();
        self.phase = Phase::Discarding;

        let facts = state.facts;
        let Some(command) = facts.command(opcode) else {
            let message = format!("the {} has no command {opcode:02X}", facts.name);
            state.checker.warn(Rule::UnknownOpcode, message);
            return None;
        };
        let (is_ignored, name) = (ignores(state, command), command.name);
        if is_ignored && state.is_locked() {
            state.checker.note(
                Rule::Locked,
                format_args!("{name} ({opcode:02X}) was ignored: the chip is locked"),
            );
        } else if is_ignored {
            state.checker.warn(
                Rule::Locked,
                format_args!("{name} ({opcode:02X}) was ignored: FD B1 must open it first"),
            );
        }
        if !command.parameters.is_empty() {
            self.phase = Phase::Parameters { opcode, command };
            None
        } else if is_ignored {
            None
        } else {
            self.take_lone_opcode(state, opcode, command)
        }
    }

    fn take_lone_opcode(
        &mut self,
        state: &mut ChipState,
        opcode: u8,
        command: &Command,
    ) -> Option<u8> {
        self.phase = match (state.facts.framing, opcode) {
            (Framing::ParametersAsData, opcode) if opcode == WRITE_RAM.opcode => Phase::WritingRam,
            (Framing::ParametersAsData, opcode) if opcode == READ_RAM.opcode => Phase::ReadingRam,
            _ => Phase::Idle,
        };
        if command.reset.len() == 1 {
            state.registers.set(command.opcode, &[opcode]);
        }
        self.execute(state, opcode, command)
    }

    pub fn take_parameter(&mut self, state: &mut ChipState, byte: u8) -> Option<u8> {
        let Phase::Parameters { opcode, command } = self.phase else {
            return None;
        };
        let index = self.parameters.len();
        let parameter = command.parameters[index];
        self.parameters.push(parameter.latch(byte));
        if !ignores(state, command) {
            if command.handling != Handling::ByModel {
                (state.registers).set_byte(command.opcode, index, parameter.latch(byte));
            }
            let (name, number) = (command.name, index + 1);
            if parameter.is_from_makers(byte) {
                state.checker.note(
                    Rule::MakerValue,
                    format_args!("{name} ({opcode:02X} {byte:02X}) is a panel maker's value that the chip's table lacks"),
                );
            } else if !parameter.allows(byte) {
                state.checker.warn(
                    Rule::ParameterRange,
                    format_args!("parameter {number} of {name} ({opcode:02X}) is {byte:02X}; it must be {parameter}"),
                );
            }
        }
        if index + 1 < command.parameters.len() {
            return None;
        }
        self.phase = Phase::Idle;
        self.execute(state, opcode, command)
    }

    fn execute(&self, state: &mut ChipState, opcode: u8, command: &Command) -> Option<u8> {
        if ignores(state, command) {
            return None;
        }
        self.model.execute(state, opcode, &self.parameters);
        Some(opcode)
    }

    pub fn may_write_ram(&mut self, state: &mut ChipState) -> bool {
        self.prefetched = None;
        self.may_access_ram(state, matches!(self.phase, Phase::WritingRam), &WRITE_RAM)
    }

    fn may_access_ram(&self, state: &mut ChipState, is_asked_for: bool, opener: &Command) -> bool {
        if state.is_locked() {
            state
                .checker
                .note(Rule::Locked, "RAM access was ignored: the chip is locked");
            return false;
        }
        match (state.facts.framing, self.phase) {
            (Framing::ParametersAsCommands, Phase::Parameters { opcode, command }) => {
                self.report_cut_short(state, opcode, command)
            }
            (Framing::ParametersAsData, Phase::Discarding) => return false,
            (Framing::ParametersAsData, _) if !is_asked_for => {
                let Command { name, opcode, .. } = opener;
                state.checker.warn(
                    Rule::StrayData,
                    format_args!("data is neither a parameter nor after {name} ({opcode:02X}), so it is ignored"),
                );
                return false;
            }
            _ => {}
        }
        if let Some(cause) = state.ram.take_pointer_doubt() {
            state.checker.warn(
                Rule::Conflict,
                format_args!("no document says where the pointer is after {cause}; place it again"),
            );
        }
        state.may_access_ram()
    }

    fn report_cut_short(&self, state: &mut ChipState, opcode: u8, command: &Command) {
        let (name, got, takes) = (
            command.name,
            self.parameters.len(),
            command.parameters.len(),
        );
        state.checker.warn(
            Rule::CutShort,
            format_args!(
                "{name} ({opcode:02X}) was cut short after {got} of its {takes} parameters"
            ),
        );
    }
}

fn ignores(state: &ChipState, command: &Command) -> bool {
    command.opcode != LOCK.opcode && state.is_locked()
        || command.handling == Handling::Guarded && state.is_guarded()
}
