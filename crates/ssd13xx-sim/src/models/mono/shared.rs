//! What the monochrome chips of both makers have in common.

use crate::finding::Rule;
use crate::models::drive::nanoseconds;
use crate::spec::{Command, DisplayMode, POWER, PadWiring, Parameter as P, Reversal, Scan};
use crate::state::{Advance, ChipState, RegisterFile};

pub const ADDRESSING: u8 = 0x20;
pub const START_LINE: u8 = 0x40;
pub const CONTRAST: u8 = 0x81;
pub const SEGMENT_REMAP: u8 = 0xA0;
pub const ALL_ON: u8 = 0xA4;
pub const INVERSION: u8 = 0xA6;
pub const MULTIPLEX: u8 = 0xA8;
pub const SCAN_DIRECTION: u8 = 0xC0;
pub const OFFSET: u8 = 0xD3;
pub const CLOCK: u8 = 0xD5;
pub const PHASES: u8 = 0xD9;
pub const COM_PADS: u8 = 0xDA;
pub const VCOMH: u8 = 0xDB;

/// The bits of `DA` that alternate and swap the pads.
pub const PAD_BITS: [u8; 2] = [0x10, 0x20];

pub const INIT_OPCODES: &[u8] = &[MULTIPLEX, 0xAD, OFFSET, CLOCK, PHASES, COM_PADS, VCOMH];

/// The SSD1306's pump, which drivers also send to chips that lack it.
pub const STRAY_PUMP: Command = Command::action(0x8D, "charge pump", &[P::one_of(&[0x10, 0x14])]);
pub const STOP_SCROLL: Command = Command::action(0x2E, "stop scroll", &[]);

#[rustfmt::skip]
pub const COMMANDS: &[Command] = &[
    Command::action(0x00, "low column nibble", &[]).through(0x0F),
    Command::switch(SEGMENT_REMAP, 0xA1, "segment remap", &[0xA0]),
    Command::switch(ALL_ON, 0xA5, "all on", &[0xA4]),
    Command::switch(INVERSION, 0xA7, "inversion", &[0xA6]),
    POWER,
    Command::action(0xE3, "no operation", &[]),
];

pub const READ_MODIFY_WRITE: &[Command] = &[
    Command::action(0xE0, "begin read-modify-write", &[]),
    Command::action(0xEE, "end read-modify-write", &[]),
];

pub fn scan(registers: &RegisterFile, pads: PadWiring) -> Scan {
    Scan {
        lines: registers.number(MULTIPLEX) + 1,
        offset: registers.number(OFFSET),
        reversal: (registers.bit(SCAN_DIRECTION, 3)).then_some(Reversal::ScannedLines),
        mode: DisplayMode::from_switches(registers.byte(ALL_ON), registers.byte(INVERSION)),
        pads,
    }
}

/// The time of a line that has `drive_clocks` after its two phases.
pub fn line_period(registers: &RegisterFile, drive_clocks: u32, oscillator_khz: u32) -> u128 {
    let (phase_2, phase_1) = registers.nibbles(PHASES);
    let (_, divider) = registers.nibbles(CLOCK);
    let clocks = phase_1 + phase_2 + drive_clocks;
    nanoseconds((divider + 1) * clocks, oscillator_khz)
}

/// Call it before `count` bytes are written or read. With no window, they must end within RAM.
pub fn check_room(state: &mut ChipState, advance: Advance, count: usize) {
    let (column, row) = (state.facts.layout.axes).exchange(("column", "page"));
    let (axis, name) = match advance {
        Advance::WithinRow => (&mut state.ram.column, column),
        Advance::WithinColumn => (&mut state.ram.row, row),
        Advance::Horizontal | Advance::Vertical => return,
    };
    if !axis.reserve(count) {
        let last = axis.length() - 1;
        state.checker.warn(
            Rule::Conflict,
            format_args!("RAM was accessed past {name} {last}; no document says for sure where the pointer goes from there"),
        );
    }
}

/// The same before a read, which leaves the pointer alone during read-modify-write.
pub fn check_room_to_read(state: &mut ChipState, advance: Advance) {
    if !state.ram.is_modifying() {
        check_room(state, advance, 1);
    }
}
