//! The SSD1357: 128 x 128 pixels of 16 bits.

mod wire_format;

use std::time::Duration;

use super::drive::{light_of_levels, nanoseconds, share, sixteenths};
use super::model::Model;
use super::rules::{check_gray_table, check_scroll_is_stopped, set_window};
use crate::finding::Rule;
use crate::spec::{
    Command, DisplayMode, Facts, Feature, Framing, LOCK, Layout, POWER, PadWiring, Parameter as P,
    READ_RAM, Scan, WRITE_RAM, Width, linear_table,
};
use crate::state::{Band, ChipState, RegisterFile, Scroll};
use wire_format::WireFormat;

const REMAP: u8 = 0xA0;
const START_LINE: u8 = 0xA1;
const OFFSET: u8 = 0xA2;
const MODE: u8 = 0xA4;
const PHASES: u8 = 0xB1;
const CLOCK: u8 = 0xB3;
const MASTER_TABLE: u8 = 0xB8;
const TABLE_A: u8 = 0xBC;
const TABLE_C: u8 = 0xBD;
const CONTRAST: u8 = 0xC1;
const MASTER_CURRENT: u8 = 0xC7;
const MULTIPLEX: u8 = 0xCA;

const POSITION: P = P::range(0, 127);
const LINEAR_MASTER: [u8; 63] = linear_table(0, 2);
const LINEAR_A_AND_C: [u8; 31] = linear_table(0, 4);

/// They come from the SSD1351's datasheet, as no document of the SSD1357 gives them.
const SCROLL_PARAMETERS: &[P] = &[
    P::ANY,
    POSITION.ignoring(0x80),
    P::range(0, 128),
    P::one_of(&[0]).ignoring(0x80),
    P::range(0, 3).ignoring(0xFC),
];

/// Frames from one scroll step to the next, by speed code. No document gives them.
const FRAMES_PER_STEP: [u16; 4] = [1, 2, 8, 32];

#[rustfmt::skip]
const COMMANDS: &[Command] = &[
    Command::action(0x15, "column window", &[POSITION; 2]),
    WRITE_RAM,
    READ_RAM,
    Command::action(0x75, "row window", &[POSITION; 2]),
    Command::action(0x96, "horizontal scroll", SCROLL_PARAMETERS),
    Command::action(0x9E, "stop scroll", &[]),
    Command::action(0x9F, "start scroll", &[]),
    Command::setting(REMAP, "remap and colour depth", &[P::nibbles((0, 15), (0, 7)), P::one_of(&[0])], &[0x60, 0x00]),
    Command::setting(START_LINE, "start line", &[POSITION], &[0]),
    Command::setting(OFFSET, "display offset", &[POSITION], &[0]),
    Command::switch(MODE, 0xA7, "display mode", &[0xA6]),
    POWER,
    Command::setting(PHASES, "phase lengths", &[P::nibbles((1, 15), (1, 15))], &[0x84]),
    Command::setting(CLOCK, "clock", &[P::nibbles((0, 15), (0, 8))], &[0x20]),
    Command::setting(0xB6, "second pre-charge", &[P::range(1, 15)], &[8]),
    Command::setting(MASTER_TABLE, "master gray table", &[P::ANY; 63], &LINEAR_MASTER),
    Command::action(0xB9, "linear gray tables", &[]),
    Command::setting(0xBB, "pre-charge voltage", &[P::range(0, 0x1F)], &[0x1E]),
    Command::setting(TABLE_A, "gray table of colour A", &[P::ANY; 31], &LINEAR_A_AND_C),
    Command::setting(TABLE_C, "gray table of colour C", &[P::ANY; 31], &LINEAR_A_AND_C),
    Command::setting(0xBE, "VCOMH", &[P::range(0, 7)], &[5]),
    Command::setting(CONTRAST, "contrast", &[P::ANY; 3], &[0x7F; 3]),
    Command::setting(MASTER_CURRENT, "master current", &[P::range(0, 15)], &[15]),
    Command::setting(MULTIPLEX, "multiplex ratio", &[P::range(3, 127)], &[127]),
    Command::action(0xE3, "no operation", &[]),
    LOCK,
];

static FACTS: Facts = Facts {
    name: "SSD1357",
    command_tables: &[COMMANDS],
    framing: Framing::ParametersAsData,
    layout: Layout {
        segments: 128,
        rows: 128,
        cell_width: 1,
        cell_height: 1,
        bits: 16,
    },
    features: &[
        Feature::I2c,
        Feature::SixteenBitBus,
        Feature::FrameSync,
        Feature::CommandLock,
    ],
    reset_pulse: Duration::from_micros(3),
    power_to_reset: Duration::from_millis(20),
    power_to_command: Duration::from_millis(300),
    vcc_to_display: Duration::ZERO,
};

#[derive(Debug)]
pub(super) struct Ssd1357;

impl Model for Ssd1357 {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn execute(&self, state: &mut ChipState, opcode: u8, parameters: &[u8]) {
        let ChipState {
            ram,
            checker,
            registers,
            motion,
            ..
        } = state;
        match (opcode, parameters) {
            (0x15, _) => set_window(&mut ram.column, checker, "window's columns", parameters),
            (0x75, _) => set_window(&mut ram.row, checker, "window's rows", parameters),
            (0x96, &[direction, top, rows, _, speed]) => {
                set_up_scroll(state, direction, top, rows, speed)
            }
            (0x9E, _) => motion.stop_scroll(),
            (0x9F, _) => state.start_scroll(),
            (0xB9, _) => {
                registers.set(MASTER_TABLE, &LINEAR_MASTER);
                derive_colour_tables(registers);
            }
            (MASTER_TABLE | TABLE_A | TABLE_C, _) => {
                check_gray_table(checker, parameters, 180);
                if parameters
                    .last()
                    .is_some_and(|top| (125..=180).contains(top))
                {
                    checker.note(
                        Rule::MakerValue,
                        "a gray table goes beyond the datasheet's 124 clocks, as panel makers' tables do",
                    );
                }
                if opcode == MASTER_TABLE {
                    derive_colour_tables(registers);
                }
            }
            _ => {}
        }
    }

    fn write(&self, state: &mut ChipState, bytes: &[u8]) {
        wire_format(state).write_bytes(state, bytes);
    }

    fn write_word(&self, state: &mut ChipState, word: u16) {
        wire_format(state).write_word(state, word);
    }

    fn is_mid_cell(&self, state: &ChipState) -> bool {
        wire_format(state).is_mid_pixel(&state.partial_cell)
    }

    fn read(&self, state: &mut ChipState, width: Width) -> Vec<u16> {
        wire_format(state).read(&mut state.ram, width)
    }

    fn scan(&self, registers: &RegisterFile) -> Scan {
        let is_split = registers.bit(REMAP, 5);
        Scan {
            lines: registers.number(MULTIPLEX) + 1,
            offset: registers.number(OFFSET),
            reversed_over: registers.bit(REMAP, 4).then_some(128),
            mode: DisplayMode::from_opcode(registers.byte(MODE)),
            segment_pads: PadWiring::Sequential,
            common_pads: if is_split {
                PadWiring::Alternating
            } else {
                PadWiring::Sequential
            },
        }
    }

    fn row_on_line(&self, state: &ChipState, line: usize) -> Option<usize> {
        Some((line + state.registers.number(START_LINE)) % 128)
    }

    fn line_period(&self, registers: &RegisterFile) -> u128 {
        let (phase_2, phase_1) = registers.nibbles(PHASES);
        let (_, divider) = registers.nibbles(CLOCK);
        nanoseconds((2 * (phase_1 + phase_2) + 145) << divider, 2300)
    }

    fn light(&self, registers: &RegisterFile) -> [Vec<f32>; 3] {
        let master = sixteenths(registers.byte(MASTER_CURRENT));
        // Colour C is red on every known panel, and colour A is blue.
        [(TABLE_C, 2), (MASTER_TABLE, 1), (TABLE_A, 0)].map(|(table, colour)| {
            light_of_levels(
                registers.bytes(table),
                master * share(registers.bytes(CONTRAST)[colour]),
            )
        })
    }
}

fn wire_format(state: &ChipState) -> WireFormat {
    WireFormat::from_remap(state.registers.byte(REMAP))
}

/// The five-bit colours take every other entry of the master table.
fn derive_colour_tables(registers: &mut RegisterFile) {
    let master = registers.bytes(MASTER_TABLE);
    let table: [u8; 31] = std::array::from_fn(|level| master[2 * level]);
    registers.set(TABLE_A, &table);
    registers.set(TABLE_C, &table);
}

fn set_up_scroll(state: &mut ChipState, direction: u8, top: u8, rows: u8, speed: u8) {
    check_scroll_is_stopped(state);
    if direction == 0x80 {
        state.checker.warn(
            Rule::ParameterRange,
            "parameter 1 of horizontal scroll (96) is 80, which names no direction",
        );
    }
    let bottom = usize::from(top) + usize::from(rows);
    if bottom > 128 {
        state.checker.warn(
            Rule::ParameterRange,
            format_args!("a scroll of {rows} rows from row {top} ends beyond the 128 rows of RAM"),
        );
    }
    state.motion.set_up = Some(Scroll {
        band: Band {
            rows: top.into()..bottom.min(128),
            columns: 0..128,
        },
        columns_per_step: (direction as i8).signum(),
        rows_per_step: 0,
        frames_per_step: FRAMES_PER_STEP[usize::from(speed)],
    });
}
