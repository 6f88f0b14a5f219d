//! What the commands of Sino Wealth's chips do. They have no address window.

use super::shared::{self, CLOCK, COM_PADS, CONTRAST, PAD_BITS, SCAN_DIRECTION, SEGMENT_REMAP};
use crate::finding::Rule;
use crate::models::drive::share;
use crate::models::model::{Model, Setup};
use crate::spec::{Axes, Command, Facts, PadWiring, Parameter as P, Scan, Width};
use crate::state::{Access, Advance, ChipState, RegisterFile};

pub const CONVERTER: u8 = 0xAD;

/// The commands of both chips.
#[rustfmt::skip]
pub const COMMANDS: &[Command] = &[
    Command::setting(CONTRAST, "contrast", &[P::ANY], &[0x80]),
    Command::switch(SCAN_DIRECTION, 0xCF, "scan direction", &[0xC0]),
    Command::setting(CLOCK, "clock", &[P::ANY], &[0x50]),
    Command::setting(shared::VCOMH, "VCOM", &[P::ANY], &[0x35]),
];

#[derive(Debug)]
pub(crate) struct Paged {
    pub facts: &'static Facts,
    pub advance: fn(&RegisterFile) -> Advance,
    /// The register whose low bits are the start line.
    pub start_line: u8,
    /// At the reset step.
    pub oscillator_khz: u32,
}

impl Paged {
    /// Where a byte lies along the segments, the mirror also turns its bits round. This is its own
    /// inverse.
    fn to_cell(&self, access: Access, byte: u8) -> u8 {
        if access.mirrored && self.facts.layout.axes == Axes::CommonsAcross {
            byte.reverse_bits()
        } else {
            byte
        }
    }

    fn has_pad_order(&self) -> bool {
        self.facts.pads.orders().len() > 1
    }
}

impl Model for Paged {
    fn facts(&self) -> &'static Facts {
        self.facts
    }

    fn execute(&self, state: &mut ChipState, opcode: u8, _: &[u8]) {
        let (advance, is_on) = ((self.advance)(&state.registers), state.is_on());
        let ram = &mut state.ram;
        let (column, page) = (self.facts.layout.axes).exchange((&mut ram.column, &mut ram.row));
        match opcode {
            0x00..=0x1F => column.set_nibble(opcode),
            0xB0..=0xBF => page.move_to(opcode & 0xF),
            CONVERTER if is_on => state.checker.warn(
                Rule::Conflict,
                "the DC-DC converter (AD) may be set only while the display is off",
            ),
            0xE0 => ram.begin_modifying(),
            0xEE => ram.end_modifying(advance),
            _ => {}
        }
    }

    fn write(&self, state: &mut ChipState, bytes: &[u8]) {
        let access = self.access(&state.registers);
        shared::check_room(state, access.advance, bytes.len());
        let cells = bytes.iter().map(|&byte| self.to_cell(access, byte).into());
        state.ram.write(access, cells);
    }

    fn read(&self, state: &mut ChipState, _: Width) -> Vec<u16> {
        let access = self.access(&state.registers);
        shared::check_room_to_read(state, access.advance);
        vec![self.to_cell(access, state.ram.read(access) as u8).into()]
    }

    fn access(&self, registers: &RegisterFile) -> Access {
        Access {
            advance: (self.advance)(registers),
            mirrored: registers.bit(SEGMENT_REMAP, 0),
        }
    }

    fn scan(&self, registers: &RegisterFile) -> Scan {
        let pads = match self.has_pad_order() {
            true => self
                .facts
                .pads
                .selected_by(registers.byte(COM_PADS), PAD_BITS),
            false => PadWiring::Sequential,
        };
        shared::scan(registers, pads)
    }

    fn row_on_line(&self, state: &ChipState, line: usize) -> Option<usize> {
        Some((line + state.registers.number(self.start_line)) % self.facts.layout.rows)
    }

    fn line_period(&self, registers: &RegisterFile) -> u128 {
        let (step, _) = registers.nibbles(CLOCK);
        shared::line_period(registers, 50, self.oscillator_khz * (75 + 5 * step) / 100)
    }

    fn light(&self, registers: &RegisterFile) -> [Vec<f32>; 3] {
        std::array::from_fn(|_| vec![0.0, share(registers.byte(CONTRAST))])
    }

    fn usual_init(&self, setup: Setup) -> Vec<Vec<u8>> {
        let pads = vec![COM_PADS, 0x02 | setup.pads.to_bits(PAD_BITS)];
        let mut commands = setup.scan_commands();
        commands.extend(self.has_pad_order().then_some(pads));
        commands
    }
}
