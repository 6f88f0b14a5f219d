//! What the SSD1325, the SSD1327 and the SSD1362 have in common.

use crate::models::model::{Model, Setup};
use crate::models::rules::set_window;
use crate::spec::{Command, DisplayMode, Facts, POWER, Reversal, Scan, Width};
use crate::state::{Access, Advance, ChipState, RegisterFile};

pub const CONTRAST: u8 = 0x81;
pub const REMAP: u8 = 0xA0;
pub const START_LINE: u8 = 0xA1;
pub const OFFSET: u8 = 0xA2;
const MODE: u8 = 0xA4;
pub const MULTIPLEX: u8 = 0xA8;
pub const PHASES: u8 = 0xB1;
pub const CLOCK: u8 = 0xB3;
pub const GRAY_TABLE: u8 = 0xB8;

pub const INIT_OPCODES: &[u8] = &[MULTIPLEX, 0xAB, 0xAD, PHASES, CLOCK, 0xBC, 0xBE];

pub const COMMANDS: &[Command] = &[Command::switch(MODE, 0xA7, "display mode", &[0xA4]), POWER];

/// The bits of the remap that alternate and swap the pads.
const PAD_BITS: [u8; 2] = [0x40, 0x80];

#[derive(Debug)]
pub(crate) struct Gray {
    pub facts: &'static Facts,
    pub reversal: Reversal,
    /// Carries out the commands that are the chip's own.
    pub execute: fn(&mut ChipState, u8, &[u8]),
    pub line_period: fn(&RegisterFile) -> u128,
    /// The light of each level, from 0 to 1.
    pub light: fn(&RegisterFile) -> Vec<f32>,
}

pub fn access(registers: &RegisterFile) -> Access {
    Access {
        advance: Advance::from_bit_0(registers.byte(REMAP) >> 2),
        mirrored: registers.bit(REMAP, 0),
    }
}

/// Converts between a byte as it is sent and a cell. Only the nibble remap exchanges its dots.
pub fn nibble_order(registers: &RegisterFile) -> impl Fn(u8) -> u8 + use<> {
    let turn = if registers.bit(REMAP, 1) { 4 } else { 0 };
    move |byte| byte.rotate_left(turn)
}

impl Model for Gray {
    fn facts(&self) -> &'static Facts {
        self.facts
    }

    fn execute(&self, state: &mut ChipState, opcode: u8, parameters: &[u8]) {
        let ChipState { ram, checker, .. } = state;
        match opcode {
            0x15 => set_window(&mut ram.column, checker, "window's columns", parameters),
            0x75 => set_window(&mut ram.row, checker, "window's rows", parameters),
            _ => (self.execute)(state, opcode, parameters),
        }
    }

    fn write(&self, state: &mut ChipState, bytes: &[u8]) {
        let reorder = nibble_order(&state.registers);
        let cells = bytes.iter().map(|&byte| reorder(byte).into());
        state.ram.write(access(&state.registers), cells);
    }

    fn read(&self, state: &mut ChipState, _: Width) -> Vec<u16> {
        let cell = state.ram.read(access(&state.registers));
        vec![nibble_order(&state.registers)(cell as u8).into()]
    }

    fn access(&self, registers: &RegisterFile) -> Access {
        access(registers)
    }

    fn scan(&self, registers: &RegisterFile) -> Scan {
        Scan {
            lines: (registers.number(MULTIPLEX) + 1).min(self.facts.layout.rows),
            offset: registers.number(OFFSET),
            reversal: registers.bit(REMAP, 4).then_some(self.reversal),
            mode: DisplayMode::from_opcode_with_a4_normal(registers.byte(MODE)),
            pads: self.facts.pads.selected_by(registers.byte(REMAP), PAD_BITS),
        }
    }

    /// The start line turns the rows of the vertical area, which only the SSD1362 can narrow.
    fn row_on_line(&self, state: &ChipState, line: usize) -> Option<usize> {
        let (area, start) = (
            &state.motion.vertical_area,
            state.registers.number(START_LINE),
        );
        let row = match area.contains(&line) {
            true => area.start + (line - area.start + start) % area.len(),
            false => line,
        };
        Some(row % self.facts.layout.rows)
    }

    fn line_period(&self, registers: &RegisterFile) -> u128 {
        (self.line_period)(registers)
    }

    fn light(&self, registers: &RegisterFile) -> [Vec<f32>; 3] {
        std::array::from_fn(|_| (self.light)(registers))
    }

    /// The first pixel is in the high nibble.
    fn usual_init(&self, setup: Setup) -> Vec<Vec<u8>> {
        let remap = 0x02 ^ setup.flips([0x03, 0x10]) ^ setup.pads.to_bits(PAD_BITS);
        vec![
            vec![REMAP, remap],
            vec![MULTIPLEX, setup.last_line],
            vec![OFFSET, setup.offset],
        ]
    }
}
