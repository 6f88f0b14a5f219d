//! What the colour chips have in common.

use super::wire_format::{Depth, WireFormat};
use crate::finding::Rule;
use crate::models::model::{Model, Setup};
use crate::models::rules::{band_of_rows, check_scroll_is_stopped, set_window};
use crate::spec::{DisplayMode, Facts, Reversal, Scan, Width};
use crate::state::{Access, ChipState, RegisterFile, Scroll};

pub const REMAP: u8 = 0xA0;
pub const START_LINE: u8 = 0xA1;
pub const OFFSET: u8 = 0xA2;
pub const MODE: u8 = 0xA4;
pub const PHASES: u8 = 0xB1;
pub const CLOCK: u8 = 0xB3;
pub const GRAY_TABLE: u8 = 0xB8;

/// The bits of the remap that alternate and swap the pads.
const PAD_BITS: [u8; 2] = [0x20, 0x08];

/// The pads that drive red on every known panel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Red {
    OnA,
    OnC,
}

#[derive(Debug)]
pub(crate) struct Colour {
    pub facts: &'static Facts,
    /// By bits 7:6 of the remap.
    pub depths: [Depth; 4],
    pub red: Red,
    /// The opcode of the multiplex ratio.
    pub multiplex: u8,
    pub mode: fn(u8) -> DisplayMode,
    pub reversal: Reversal,
    /// The register whose bits 7:6 select the width of the parallel bus, if pins do not.
    pub width_select: Option<u8>,
    /// What must precede the commands of an init sequence.
    pub opening: &'static [&'static [u8]],
    /// Carries out the commands that are the chip's own.
    pub execute: fn(&mut ChipState, u8, &[u8]),
    pub line_period: fn(&RegisterFile) -> u128,
    /// The light of each level of the colours A, B and C, from 0 to 1.
    pub light: fn(&RegisterFile) -> [Vec<f32>; 3],
}

impl Colour {
    pub(super) fn wire_format(&self, registers: &RegisterFile) -> WireFormat {
        WireFormat {
            depth: self.depths[registers.number(REMAP) >> 6],
            sends_blue_first: registers.bit(REMAP, 2) != (self.red == Red::OnA),
            access: self.access(registers),
        }
    }
}

impl Model for Colour {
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
        self.wire_format(&state.registers).write_bytes(state, bytes);
    }

    fn write_word(&self, state: &mut ChipState, word: u16) {
        match self.width_select {
            Some(opcode) if state.registers.byte(opcode) >> 6 != 1 => {
                state.checker.warn(
                    Rule::Bus,
                    format_args!("a 16-bit bus needs 01 in bits 7:6 of {opcode:02X}; until then the upper lines are ignored"),
                );
                self.write(state, &[word as u8]);
            }
            _ => self.wire_format(&state.registers).write_word(state, word),
        }
    }

    fn is_mid_cell(&self, state: &ChipState) -> bool {
        (self.wire_format(&state.registers)).is_mid_pixel(&state.partial_cell)
    }

    fn read(&self, state: &mut ChipState, width: Width) -> Vec<u16> {
        (self.wire_format(&state.registers)).read(&mut state.ram, width)
    }

    fn access(&self, registers: &RegisterFile) -> Access {
        Access::from_remap(registers.byte(REMAP))
    }

    fn scan(&self, registers: &RegisterFile) -> Scan {
        Scan {
            lines: registers.number(self.multiplex) + 1,
            offset: registers.number(OFFSET),
            reversal: registers.bit(REMAP, 4).then_some(self.reversal),
            mode: (self.mode)(registers.byte(MODE)),
            pads: self.facts.pads.selected_by(registers.byte(REMAP), PAD_BITS),
        }
    }

    fn row_on_line(&self, state: &ChipState, line: usize) -> Option<usize> {
        let row = (line + state.registers.number(START_LINE)) % self.facts.layout.rows;
        Some(state.motion.scrolled_row(row))
    }

    fn line_period(&self, registers: &RegisterFile) -> u128 {
        (self.line_period)(registers)
    }

    fn light(&self, registers: &RegisterFile) -> [Vec<f32>; 3] {
        let mut colours = (self.light)(registers);
        if self.red == Red::OnC {
            colours.reverse();
        }
        colours
    }

    /// The pixels are RGB565.
    fn usual_init(&self, setup: Setup) -> Vec<Vec<u8>> {
        let colours = if self.red == Red::OnA { 0x44 } else { 0x40 };
        let mut remap = vec![
            REMAP,
            colours | setup.flips([0x02, 0x10]) | setup.pads.to_bits(PAD_BITS),
        ];
        let parameters = (self.facts.command(REMAP)).map_or(1, |command| command.parameters.len());
        remap.resize(1 + parameters, 0);
        let scan = [
            remap,
            vec![self.multiplex, setup.last_line],
            vec![OFFSET, setup.offset],
        ];
        let opening = self.opening.iter().map(|command| command.to_vec());
        opening.chain(scan).collect()
    }
}

/// Carries out `96` of the SSD1351 and the SSD1357.
pub fn set_up_scroll(state: &mut ChipState, columns_per_step: i8, [top, rows, speed]: [u8; 3]) {
    /// Frames from one step to the next, by speed code. No document gives them.
    const FRAMES_PER_STEP: [u16; 4] = [1, 2, 8, 32];

    check_scroll_is_stopped(state);
    state.motion.set_up = Some(Scroll {
        band: band_of_rows(state, top, rows),
        columns_per_step,
        rows_per_step: 0,
        frames_per_step: FRAMES_PER_STEP[usize::from(speed)],
    });
}
