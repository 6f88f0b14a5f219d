//! Sorts the bytes from the bus into opcodes, parameters and pixel data.

use std::collections::VecDeque;

use super::{Controller, LOCK, POWER, READ_RAM, WRITE_RAM};
use crate::Rule;
use crate::chip::{Command, Feature, Framing, Width};

/// The status bit that is set while the display is off.
const STATUS_OFF: u16 = 0x40;

#[derive(Clone, Copy, Debug, Default)]
enum State {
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

#[derive(Debug, Default)]
pub(super) struct Parser {
    state: State,
    parameters: Vec<u8>,
    /// What the next reads give. It is absent until the dummy read is done.
    prefetched: Option<VecDeque<u16>>,
}

impl Controller {
    /// Takes bytes with D/C# low.
    pub fn write_commands(&mut self, bytes: &[u8]) {
        if bytes.is_empty() || !self.accepts_traffic() {
            return;
        }
        self.parser.prefetched = None;
        for &byte in bytes {
            match (self.parser.state, self.core.facts().framing) {
                (State::Parameters { opcode, command }, Framing::ParametersAsCommands) => {
                    self.take_parameter(opcode, command, byte);
                }
                _ => self.take_opcode(byte),
            }
        }
    }

    /// Takes bytes with D/C# high.
    pub fn write_data(&mut self, mut bytes: &[u8]) {
        if bytes.is_empty() || !self.accepts_traffic() {
            return;
        }
        while let (Some((opcode, command)), [byte, rest @ ..]) = (self.awaiting_data(), bytes) {
            self.take_parameter(opcode, command, *byte);
            bytes = rest;
        }
        if !bytes.is_empty() && self.may_write_ram() {
            self.core.model.write(&mut self.core, bytes);
        }
    }

    /// Takes one strobe of a 16-bit bus with D/C# high.
    pub fn write_word(&mut self, word: u16) {
        self.require(Feature::SixteenBitBus, "16-bit bus");
        if self.awaiting_data().is_some() {
            self.write_data(&[word as u8]);
        } else if self.accepts_traffic() && self.may_write_ram() {
            self.core.model.write_word(&mut self.core, word);
        }
    }

    pub fn read_status(&mut self) -> u16 {
        if self.accepts_traffic() && self.core.is_on() {
            0
        } else {
            STATUS_OFF
        }
    }

    pub fn read_data(&mut self, width: Width) -> u16 {
        let is_asked_for = matches!(self.parser.state, State::ReadingRam);
        if !self.accepts_traffic() || !self.may_access_ram(is_asked_for, &READ_RAM) {
            return 0;
        }
        let Some(prefetched) = &mut self.parser.prefetched else {
            self.parser.prefetched = Some(VecDeque::new());
            return 0;
        };
        if prefetched.is_empty() {
            prefetched.extend(self.core.model.read(&mut self.core, width));
        }
        prefetched.pop_front().unwrap_or(0)
    }

    /// Reports what is unfinished, because the traffic has ended or a new opcode has come.
    pub fn end_command(&mut self, next_opcode: Option<u8>) {
        if let Some(enable) = self
            .core
            .gray_table_enable
            .take()
            .filter(|&enable| Some(enable) != next_opcode)
        {
            self.core.checker.warn(
                Rule::GrayTable,
                format_args!(
                    "a gray table has no effect until command {enable:02X}, which must follow it"
                ),
            );
        }
        if let State::Parameters { opcode, command } = std::mem::take(&mut self.parser.state) {
            self.report_cut_short(opcode, command);
            self.execute(opcode);
            self.core.gray_table_enable = None;
        }
        if self.core.model.is_mid_cell(&self.core) {
            self.core.checker.warn(
                Rule::CutShort,
                "pixel data ended partway through a RAM address; that part is lost",
            );
        }
        self.core.partial_cell.clear();
    }

    fn take_opcode(&mut self, opcode: u8) {
        self.end_command(Some(opcode));
        self.core.checker.torn = false;
        self.parser.parameters.clear();
        self.parser.state = State::Discarding;

        let facts = self.core.facts();
        let Some(command) = facts
            .commands
            .iter()
            .find(|command| command.has_opcode(opcode))
        else {
            let message = format!("the {} has no command {opcode:02X}", facts.name);
            return self.core.checker.warn(Rule::UnknownOpcode, message);
        };
        let is_ignored = self.ignores(opcode);
        if is_ignored {
            let name = command.name;
            self.core.checker.note(
                Rule::Locked,
                format_args!("{name} ({opcode:02X}) was ignored: the chip is locked"),
            );
        }
        if !command.parameters.is_empty() {
            self.parser.state = State::Parameters { opcode, command };
        } else if !is_ignored {
            self.take_lone_opcode(opcode, command);
        }
    }

    fn take_lone_opcode(&mut self, opcode: u8, command: &Command) {
        self.parser.state = match (self.core.facts().framing, opcode) {
            (Framing::ParametersAsData, opcode) if opcode == WRITE_RAM.opcode => State::WritingRam,
            (Framing::ParametersAsData, opcode) if opcode == READ_RAM.opcode => State::ReadingRam,
            _ => State::Idle,
        };
        let was_on = self.core.is_on();
        if command.reset.len() == 1 {
            self.core.registers.set(command.opcode, &[opcode]);
        }
        if self.core.is_on() && !was_on {
            self.switched_on_at = self.core.now;
            self.check_supply_for_display_on();
        }
        self.execute(opcode);
        if POWER.has_opcode(opcode) {
            self.core.checker.wiped = false;
        }
    }

    fn take_parameter(&mut self, opcode: u8, command: &Command, byte: u8) {
        let index = self.parser.parameters.len();
        let parameter = command.parameters[index];
        self.parser.parameters.push(parameter.latch(byte));
        if !self.ignores(opcode) {
            self.core
                .registers
                .set_byte(command.opcode, index, parameter.latch(byte));
            let (name, number) = (command.name, index + 1);
            if parameter.is_from_makers(byte) {
                self.core.checker.note(
                    Rule::MakerValue,
                    format_args!("{name} ({opcode:02X} {byte:02X}) is a panel maker's value that the chip's table lacks"),
                );
            } else if !parameter.allows(byte) {
                self.core.checker.warn(
                    Rule::ParameterRange,
                    format_args!("parameter {number} of {name} ({opcode:02X}) is {byte:02X}; it must be {parameter}"),
                );
            }
        }
        if index + 1 == command.parameters.len() {
            self.parser.state = State::Idle;
            self.execute(opcode);
        }
    }

    fn execute(&mut self, opcode: u8) {
        if !self.ignores(opcode) {
            self.core
                .model
                .execute(&mut self.core, opcode, &self.parser.parameters);
            self.check_shown_ram();
        }
    }

    fn ignores(&self, opcode: u8) -> bool {
        opcode != LOCK.opcode && self.core.is_locked()
    }

    /// The command whose next parameter comes with D/C# high.
    fn awaiting_data(&self) -> Option<(u8, &'static Command)> {
        match (self.parser.state, self.core.facts().framing) {
            (State::Parameters { opcode, command }, Framing::ParametersAsData) => {
                Some((opcode, command))
            }
            _ => None,
        }
    }

    fn may_write_ram(&mut self) -> bool {
        self.parser.prefetched = None;
        self.may_access_ram(matches!(self.parser.state, State::WritingRam), &WRITE_RAM)
    }

    fn may_access_ram(&mut self, is_asked_for: bool, opener: &Command) -> bool {
        if self.core.is_locked() {
            self.core
                .checker
                .note(Rule::Locked, "RAM access was ignored: the chip is locked");
            return false;
        }
        match (self.core.facts().framing, self.parser.state) {
            (Framing::ParametersAsCommands, State::Parameters { opcode, command }) => {
                self.report_cut_short(opcode, command)
            }
            (Framing::ParametersAsData, State::Discarding) => return false,
            (Framing::ParametersAsData, _) if !is_asked_for => {
                let Command { name, opcode, .. } = opener;
                self.core.checker.warn(
                    Rule::StrayData,
                    format_args!("data is neither a parameter nor after {name} ({opcode:02X}), so it is ignored"),
                );
                return false;
            }
            _ => {}
        }
        if self.core.motion.is_scrolling() {
            self.core.checker.warn(
                Rule::Scrolling,
                "RAM was accessed during a scroll; stop the scroll first",
            );
        }
        true
    }

    fn report_cut_short(&mut self, opcode: u8, command: &Command) {
        let (name, got, takes) = (
            command.name,
            self.parser.parameters.len(),
            command.parameters.len(),
        );
        self.core.checker.warn(
            Rule::CutShort,
            format_args!(
                "{name} ({opcode:02X}) was cut short after {got} of its {takes} parameters"
            ),
        );
    }
}
