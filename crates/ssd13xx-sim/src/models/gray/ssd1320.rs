//! The SSD1320: 160 x 160 dots of four bits, two to a byte.

use std::time::Duration;

use crate::finding::Rule;
use crate::models::drive::{light_of_levels, nanoseconds, share};
use crate::models::model::{Model, Setup};
use crate::models::rules::{self, check_gray_table, set_window};
use crate::spec::Feature::{CommandLock, FrameSync, GrayTable, I2c, ThreeWireSpi};
use crate::spec::PadWiring::AlternatingSwapped;
use crate::spec::{
    Bonding, BusLimits, Command, DisplayMode, Facts, Framing, Habits, LOCK, Layout, Mirror, POWER,
    PadWiring, Pads, Parameter as P, Reversal, Scan, Waits, Width, linear_table,
};
use crate::state::{Access, Advance, ChipState, RegisterFile};

const ADDRESSING: u8 = 0x20;
const PORTRAIT: u8 = 0x25;
const CONTRAST: u8 = 0x81;
const SEGMENT_REMAP: u8 = 0xA0;
const START_LINE: u8 = 0xA2;
const ALL_ON: u8 = 0xA4;
const INVERSION: u8 = 0xA6;
const MULTIPLEX: u8 = 0xA8;
const GRAY_TABLE: u8 = 0xBE;
const SCAN_DIRECTION: u8 = 0xC0;
const OFFSET: u8 = 0xD3;
const CLOCK: u8 = 0xD5;
const PHASES: u8 = 0xD9;
const SEGMENT_PADS: u8 = 0xDA;

/// The bits of `DA` that alternate and swap the pads.
const PAD_BITS: [u8; 2] = [0x10, 0x20];

const FLAG: P = P::range(0, 1).ignoring(0xFC);
const ROW: P = P::range(0, 159);
const LINEAR: [u8; 15] = linear_table(4, 4);

#[rustfmt::skip]
const COMMANDS: &[Command] = &[
    Command::setting(ADDRESSING, "addressing mode", &[FLAG], &[0]),
    Command::action(0x21, "column window", &[P::range(0, 79); 2]),
    Command::action(0x22, "row window", &[ROW; 2]),
    Command::setting(PORTRAIT, "portrait addressing", &[FLAG], &[0]),
    Command::action(0x40, "short start line", &[]).through(0x7F),
    Command::setting(CONTRAST, "contrast", &[P::range(1, 0xFF)], &[0x7F]),
    Command::switch(SEGMENT_REMAP, 0xA1, "segment remap", &[0xA0]),
    Command::setting(START_LINE, "start line", &[ROW], &[0]),
    Command::switch(ALL_ON, 0xA5, "all on", &[0xA4]),
    Command::switch(INVERSION, 0xA7, "inversion", &[0xA6]),
    Command::setting(MULTIPLEX, "multiplex ratio", &[P::range(15, 159)], &[159]),
    Command::setting(0xAD, "current reference", &[P::one_of(&[0x00, 0x10])], &[0]),
    POWER,
    Command::setting(0xBC, "pre-charge voltage", &[P::range(0, 0x1F).ignoring(0xE0)], &[0x1E]),
    Command::setting(GRAY_TABLE, "gray table", &[P::ANY.ignoring(0x80); 15], &LINEAR),
    Command::action(0xBF, "linear gray table", &[]),
    Command::switch(SCAN_DIRECTION, SCAN_DIRECTION, "scan direction", &[0xC0]),
    Command::action(0xC8, "reversed scan", &[]),
    Command::setting(OFFSET, "display offset", &[ROW], &[0]),
    Command::setting(CLOCK, "clock", &[P::nibbles((0, 15), (0, 8))], &[0x41]),
    Command::setting(0xD8, "low gray enhancement", &[P::one_of(&[0xD5, 0xF5])], &[0xF5]),
    Command::setting(PHASES, "phase lengths", &[P::nibbles((1, 15), (1, 15))], &[0x72]),
    Command::setting(SEGMENT_PADS, "SEG pad order", &[P::one_of(&[0x02, 0x12, 0x22, 0x32])], &[0x12]),
    Command::setting(0xDB, "VCOMH", &[P::one_of(&[0x00, 0x10, 0x20, 0x30])], &[0x20]),
    LOCK,
    // Panel makers send these four. Their reset values are unknown, so zero stands in.
    Command::setting(0x8D, "undocumented pump setting", &[P::UNDOCUMENTED.or_from_makers(0x01)], &[0]),
    Command::setting(0xAC, "undocumented second pump setting", &[P::UNDOCUMENTED.or_from_makers(0x00)], &[0]),
    Command::setting(0xBD, "undocumented VP setting", &[P::UNDOCUMENTED.or_from_makers(0x03)], &[0]),
    Command::setting(0xF0, "undocumented enhancement", &[P::UNDOCUMENTED.or_from_makers(0x21)], &[0]),
];

/// All known glass is centred on the COM lines.
#[rustfmt::skip]
const PANELS: &[Bonding] = &[
    Bonding::right_to_left("ssd1320-160x32", 160, 32).at(0, 64),
    Bonding::bottom_up("ssd1320-160x80", 160, 80).at(0, 40).wired(AlternatingSwapped),
    Bonding::bottom_up("ssd1320-128x72", 128, 72).at(32, 44).wired(AlternatingSwapped),
    Bonding::bottom_up("ssd1320-160x132", 160, 132).at(0, 14),
    Bonding::bottom_up("ssd1320-160x160", 160, 160),
    Bonding { has_twin: true, ..Bonding::bottom_up("ssd1320-320x132", 160, 132).at(0, 14) },
];

static FACTS: Facts = Facts {
    name: "SSD1320",
    command_tables: &[COMMANDS],
    framing: Framing::ParametersAsCommands,
    layout: Layout::gray(160, 160),
    features: &[I2c, ThreeWireSpi, FrameSync, CommandLock, GrayTable],
    window: Some([0x21, 0x22]),
    pump: None,
    mirror: Mirror::OnLaterWrites,
    status: 0,
    buses: BusLimits::with_spi_at(15_000_000),
    waits: Waits {
        power_to_reset: Duration::from_millis(20),
        power_to_command: Duration::from_millis(20),
        vcc_to_display: Duration::from_millis(100),
        ..Waits::reset_micros(3, 3)
    },
    pads: Pads::Segments(PadWiring::FOUR),
    panels: PANELS,
    habits: Habits {
        rank: 14,
        init_opcodes: &[MULTIPLEX, 0xAD, OFFSET, CLOCK, PHASES, SEGMENT_PADS, 0xDB],
        strays: &[],
    },
};

#[derive(Debug)]
pub(crate) struct Ssd1320;

impl Model for Ssd1320 {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn execute(&self, state: &mut ChipState, opcode: u8, parameters: &[u8]) {
        let ChipState {
            ram,
            checker,
            registers,
            ..
        } = state;
        match opcode {
            0x21 => set_window(&mut ram.column, checker, "window's columns", parameters),
            0x22 => set_window(&mut ram.row, checker, "window's rows", parameters),
            0x40..=0x7F => registers.set(START_LINE, &[opcode - 0x40]),
            0xBF => registers.set(GRAY_TABLE, &LINEAR),
            0xC8 => registers.set(SCAN_DIRECTION, &[opcode]),
            GRAY_TABLE => {
                let widths = registers.bytes(GRAY_TABLE);
                check_gray_table(checker, widths, 0x7F);
                if widths[0] == 0 {
                    checker.warn(Rule::GrayTable, "GS1 must be above 0");
                }
                check_longest_pulse(state);
            }
            PHASES => check_longest_pulse(state),
            _ => {}
        }
    }

    fn write(&self, state: &mut ChipState, bytes: &[u8]) {
        let access = self.access(&state.registers);
        if !state.registers.bit(PORTRAIT, 0) {
            return state
                .ram
                .write(access, bytes.iter().map(|&byte| to_cell(access, byte)));
        }
        check_portrait(state, access);
        for &byte in bytes {
            let (segment, row) = next_portrait_dot(state, access);
            state.ram.set_dot(segment, row, u32::from(byte & 0xF));
            state.ram.set_dot(segment, row + 1, u32::from(byte >> 4));
        }
    }

    fn read(&self, state: &mut ChipState, _: Width) -> Vec<u16> {
        let access = self.access(&state.registers);
        if !state.registers.bit(PORTRAIT, 0) {
            return vec![to_cell(access, state.ram.read(access) as u8) as u16];
        }
        check_portrait(state, access);
        let (segment, row) = next_portrait_dot(state, access);
        vec![(state.ram.dot(segment, row) | state.ram.dot(segment, row + 1) << 4) as u16]
    }

    fn access(&self, registers: &RegisterFile) -> Access {
        Access {
            advance: Advance::from_bit_0(registers.byte(ADDRESSING)),
            mirrored: registers.bit(SEGMENT_REMAP, 0),
        }
    }

    fn scan(&self, registers: &RegisterFile) -> Scan {
        let lines = (registers.number(MULTIPLEX) + 1).min(160);
        Scan {
            lines,
            offset: registers.number(OFFSET),
            reversal: (registers.bit(SCAN_DIRECTION, 3)).then_some(Reversal::ScannedLines),
            mode: DisplayMode::from_switches(registers.byte(ALL_ON), registers.byte(INVERSION)),
            pads: PadWiring::from_bits(registers.byte(SEGMENT_PADS), PAD_BITS),
        }
    }

    fn row_on_line(&self, state: &ChipState, line: usize) -> Option<usize> {
        Some((line + state.registers.number(START_LINE)) % 160)
    }

    fn line_period(&self, registers: &RegisterFile) -> u128 {
        let (phase_2, phase_1) = registers.nibbles(PHASES);
        let (_, divider) = registers.nibbles(CLOCK);
        nanoseconds((phase_1 + phase_2 + 66) << divider, 2550)
    }

    fn light(&self, registers: &RegisterFile) -> [Vec<f32>; 3] {
        let current = share(registers.byte(CONTRAST));
        std::array::from_fn(|_| light_of_levels(registers.bytes(GRAY_TABLE), current))
    }

    fn usual_init(&self, setup: Setup) -> Vec<Vec<u8>> {
        let mut commands = setup.scan_commands();
        commands.push(vec![SEGMENT_PADS, 0x02 | setup.pads.to_bits(PAD_BITS)]);
        commands
    }
}

fn check_longest_pulse(state: &mut ChipState) {
    let (phase_2, phase_1) = state.registers.nibbles(PHASES);
    let longest = state.registers.bytes(GRAY_TABLE)[14];
    rules::check_longest_pulse(&mut state.checker, longest, phase_1 + phase_2);
}

/// The mirror also exchanges the two dots of a byte. This is its own inverse.
fn to_cell(access: Access, byte: u8) -> u32 {
    if access.mirrored {
        byte.rotate_left(4)
    } else {
        byte
    }
    .into()
}

fn check_portrait(state: &mut ChipState, access: Access) {
    if access.advance != Advance::Vertical
        || !state.ram.column.is_whole()
        || !state.ram.row.is_whole()
    {
        state.checker.warn(
            Rule::Conflict,
            "portrait addressing is specified only with vertical addressing over the whole RAM",
        );
    }
}

/// The segment and the upper row of the byte at the pointer, which then moves on.
fn next_portrait_dot(state: &mut ChipState, access: Access) -> (usize, usize) {
    let ordinal = state.ram.column.position() * 160 + state.ram.row.position();
    state.ram.advance(access.advance);
    let segment = ordinal / 80;
    (
        if access.mirrored {
            159 - segment
        } else {
            segment
        },
        ordinal % 80 * 2,
    )
}
