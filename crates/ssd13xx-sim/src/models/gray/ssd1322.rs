//! The SSD1322: 480 x 128 dots of four bits, four to an address.

use std::time::Duration;

use crate::finding::Rule;
use crate::models::drive::{light_of_levels, nanoseconds, share, sixteenths};
use crate::models::model::{Model, Setup};
use crate::models::rules::{check_gray_table, check_order, set_window};
use crate::spec::Feature::{CommandLock, GrayTable, ThreeWireSpi};
use crate::spec::PadWiring::{Alternating, Dual, Sequential};
use crate::spec::{
    Bonding, BusLimits, Command, DisplayMode, Facts, Framing, Habits, LOCK, Layout, Mirror, POWER,
    Pads, Parameter as P, READ_RAM, Reversal, Scan, WRITE_RAM, Waits, Width, linear_table,
};
use crate::state::{Access, ChipState, RegisterFile, Sequel};

const ENABLED_GRAY_TABLE: u8 = 0x00;
const REMAP: u8 = 0xA0;
const START_LINE: u8 = 0xA1;
const OFFSET: u8 = 0xA2;
const MODE: u8 = 0xA4;
const PARTIAL: u8 = 0xA8;
const PHASES: u8 = 0xB1;
const CLOCK: u8 = 0xB3;
const LOADED_GRAY_TABLE: u8 = 0xB8;
const CONTRAST: u8 = 0xC1;
const MASTER_CURRENT: u8 = 0xC7;
const MULTIPLEX: u8 = 0xCA;

const ROW: P = P::range(0, 127).ignoring(0x80);
const NIBBLE: P = P::range(0, 15).ignoring(0xF0);
const ALL_ROWS: [u8; 2] = [0, 127];
const LINEAR: [u8; 15] = linear_table(0, 8);

#[rustfmt::skip]
const COMMANDS: &[Command] = &[
    Command::setting(ENABLED_GRAY_TABLE, "enabled gray table", &[], &LINEAR),
    Command::action(0x15, "column window", &[P::range(0, 119).ignoring(0x80); 2]),
    WRITE_RAM,
    READ_RAM,
    Command::action(0x75, "row window", &[ROW; 2]),
    Command::setting(REMAP, "remap", &[P::nibbles((0, 3), (0, 7)), P::one_of(&[0x01, 0x11]).ignoring(0xC0)], &[0x00, 0x01]),
    Command::setting(START_LINE, "start line", &[ROW], &[0]),
    Command::setting(OFFSET, "display offset", &[ROW], &[0]),
    Command::switch(MODE, 0xA7, "display mode", &[0xA6]),
    Command::setting(PARTIAL, "partial display", &[P::range(0, 127); 2], &ALL_ROWS),
    Command::action(0xA9, "end partial display", &[]),
    Command::setting(0xAB, "VDD regulator", &[P::range(0, 1)], &[1]),
    POWER,
    Command::setting(PHASES, "phase lengths", &[P::nibbles((3, 15), (2, 15))], &[0x74]),
    Command::setting(CLOCK, "clock", &[P::nibbles((0, 15), (0, 10))], &[0x50]),
    Command::setting(0xB4, "display enhancement A", &[P::one_of(&[0xA0, 0xA2]), P::one_of(&[0xB5, 0xFD])], &[0xA2, 0xB5]),
    Command::setting(0xB5, "GPIO", &[NIBBLE], &[0x0A]),
    Command::setting(0xB6, "second pre-charge", &[NIBBLE], &[8]),
    Command::setting(LOADED_GRAY_TABLE, "gray table", &[P::ANY; 15], &LINEAR),
    Command::action(0xB9, "linear gray table", &[]),
    Command::setting(0xBB, "pre-charge voltage", &[P::range(0, 0x1F).ignoring(0xE0)], &[0x17]),
    Command::setting(0xBE, "VCOMH", &[P::range(0, 7).ignoring(0xF0)], &[4]),
    Command::setting(CONTRAST, "contrast", &[P::ANY], &[0x7F]),
    Command::setting(MASTER_CURRENT, "master current", &[NIBBLE], &[15]),
    Command::setting(MULTIPLEX, "multiplex ratio", &[P::range(15, 127).ignoring(0x80)], &[127]),
    Command::setting(0xD1, "display enhancement B", &[P::one_of(&[0x82, 0xA2]), P::one_of(&[0x20])], &[0xA2, 0x20]),
    LOCK,
];

#[rustfmt::skip]
const PANELS: &[Bonding] = &[
    Bonding::bottom_up("ssd1322-256x64", 256, 64).at(112, 0).wired(Dual),
    Bonding { segments_per_pixel: 2, ..Bonding::descending("ssd1322-128x64", 128, 64).at(112, 0).wired(Dual) },
    Bonding::descending("ssd1322-256x64-zjy", 256, 64).at(128, 0).wired(Dual),
    Bonding::descending("ssd1322-240x128", 240, 128).at(144, 0).wired(Alternating),
    Bonding::bottom_up("ssd1322-480x128", 480, 128),
];

static FACTS: Facts = Facts {
    name: "SSD1322",
    command_tables: &[COMMANDS],
    framing: Framing::ParametersAsData,
    layout: Layout {
        cell_width: 4,
        ..Layout::gray(480, 128)
    },
    features: &[ThreeWireSpi, CommandLock, GrayTable],
    window: Some([0x15, 0x75]),
    pump: None,
    mirror: Mirror::OnLaterWrites,
    status: 0,
    buses: BusLimits::with_spi_at(10_000_000),
    waits: Waits {
        power_to_reset: Duration::from_millis(1),
        power_to_command: Duration::from_millis(300),
        ..Waits::reset_micros(100, 3)
    },
    pads: Pads::Commons(&[Sequential, Alternating, Dual]),
    panels: PANELS,
    habits: Habits {
        rank: 7,
        init_opcodes: &[0xAB, PHASES, CLOCK, 0xB4, 0xBB, 0xBE, MULTIPLEX],
        strays: &[],
    },
};

#[derive(Debug)]
pub(crate) struct Ssd1322;

impl Model for Ssd1322 {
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
        match (opcode, parameters) {
            (0x15, _) => set_window(&mut ram.column, checker, "window's columns", parameters),
            (0x75, _) => set_window(&mut ram.row, checker, "window's rows", parameters),
            (REMAP, [_, _]) if is_dual_com(registers) && registers.bit(REMAP, 5) => {
                checker.warn(
                    Rule::Conflict,
                    "dual COM mode must not be combined with the COM split",
                );
            }
            (0xAF, _) if is_dual_com(registers) && registers.byte(MULTIPLEX) > 63 => {
                checker.warn(
                    Rule::Conflict,
                    "dual COM mode allows a multiplex ratio of 64 at most",
                );
            }
            (PARTIAL, &[start, end]) => check_order(checker, "partial display's rows", start, end),
            (0xA9, _) => registers.set(PARTIAL, &ALL_ROWS),
            (LOADED_GRAY_TABLE, _) => {
                check_gray_table(checker, parameters, 180);
                state.sequel = Some(Sequel {
                    opcode: ENABLED_GRAY_TABLE,
                    rule: Rule::GrayTable,
                    message: "a gray table has no effect until command 00, which must follow it",
                });
            }
            (ENABLED_GRAY_TABLE, _) => {
                let loaded = registers.bytes(LOADED_GRAY_TABLE).to_vec();
                registers.set(ENABLED_GRAY_TABLE, &loaded);
            }
            (0xB9, _) => {
                registers.set(LOADED_GRAY_TABLE, &LINEAR);
                registers.set(ENABLED_GRAY_TABLE, &LINEAR);
            }
            _ => {}
        }
    }

    fn write(&self, state: &mut ChipState, bytes: &[u8]) {
        let reorder = nibble_order(&state.registers);
        let access = self.access(&state.registers);
        state.write_cells(access, bytes, |pair| {
            reorder(u16::from_be_bytes(pair)).into()
        });
    }

    fn read(&self, state: &mut ChipState, _: Width) -> Vec<u16> {
        let cell = state.ram.read(self.access(&state.registers));
        nibble_order(&state.registers)(cell as u16)
            .to_be_bytes()
            .map(u16::from)
            .into()
    }

    fn access(&self, registers: &RegisterFile) -> Access {
        Access::from_remap(registers.byte(REMAP))
    }

    fn scan(&self, registers: &RegisterFile) -> Scan {
        Scan {
            lines: registers.number(MULTIPLEX) + 1,
            offset: registers.number(OFFSET),
            reversal: registers.bit(REMAP, 4).then_some(Reversal::ScannedLines),
            mode: DisplayMode::from_opcode(registers.byte(MODE)),
            pads: match (is_dual_com(registers), registers.bit(REMAP, 5)) {
                (_, true) => Alternating,
                (true, false) => Dual,
                (false, false) => Sequential,
            },
        }
    }

    fn row_on_line(&self, state: &ChipState, line: usize) -> Option<usize> {
        let partial = state.registers.bytes(PARTIAL);
        let is_lit = (partial[0].into()..=partial[1].into()).contains(&line);
        is_lit.then(|| (line + state.registers.number(START_LINE)) % 128)
    }

    fn line_period(&self, registers: &RegisterFile) -> u128 {
        let (phase_2, phase_1) = registers.nibbles(PHASES);
        let (_, divider) = registers.nibbles(CLOCK);
        let drive = 10 + u32::from(registers.bytes(ENABLED_GRAY_TABLE)[14]);
        nanoseconds((2 * phase_1 + 1 + phase_2 + drive) << divider, 1940)
    }

    fn light(&self, registers: &RegisterFile) -> [Vec<f32>; 3] {
        let current = share(registers.byte(CONTRAST)) * sixteenths(registers.byte(MASTER_CURRENT));
        std::array::from_fn(|_| light_of_levels(registers.bytes(ENABLED_GRAY_TABLE), current))
    }

    /// The first pixel is in the high nibble.
    fn usual_init(&self, setup: Setup) -> Vec<Vec<u8>> {
        let remap = 0x04 | setup.flips([0x02, 0x10]) | setup.pads.to_bits([0x20, 0]);
        vec![
            vec![REMAP, remap, if setup.pads == Dual { 0x11 } else { 0x01 }],
            vec![MULTIPLEX, setup.last_line],
            vec![OFFSET, setup.offset],
        ]
    }
}

fn is_dual_com(registers: &RegisterFile) -> bool {
    registers.bytes(REMAP)[1] & 0x10 != 0
}

/// Converts between a column as it is sent and a cell, whose low nibble is its lowest segment.
/// The column remap and the nibble remap each reverse the four dots.
fn nibble_order(registers: &RegisterFile) -> impl Fn(u16) -> u16 + use<> {
    let is_reversed = registers.bit(REMAP, 1) != registers.bit(REMAP, 2);
    move |dots| {
        if is_reversed {
            ((dots & 0x0F0F) << 4 | (dots & 0xF0F0) >> 4).swap_bytes()
        } else {
            dots
        }
    }
}
