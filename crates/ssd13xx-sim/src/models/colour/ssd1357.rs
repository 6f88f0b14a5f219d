//! The SSD1357: 128 x 128 pixels of 16 bits.

use std::time::Duration;

use super::family::{CLOCK, Colour, MODE, OFFSET, PHASES, REMAP, Red, START_LINE, set_up_scroll};
use super::wire_format::{Depth, Kept};
use crate::finding::Rule;
use crate::models::drive::{light_of_levels, nanoseconds, share, sixteenths};
use crate::models::rules::check_gray_table;
use crate::spec::Feature::{
    CommandLock, FrameSync, GrayTable, I2c, Scroll, SixteenBitBus, ThreeWireSpi,
};
use crate::spec::PadWiring::{Alternating, Sequential};
use crate::spec::{
    Bonding, BusLimits, Command, DisplayMode, Facts, Framing, Habits, LOCK, Layout, Mirror, POWER,
    Pads, Parameter as P, READ_RAM, Reversal, WRITE_RAM, Waits, linear_table,
};
use crate::state::{ChipState, RegisterFile};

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
    layout: Layout::colour(128, 128),
    features: &[
        I2c,
        ThreeWireSpi,
        SixteenBitBus,
        FrameSync,
        CommandLock,
        GrayTable,
        Scroll,
    ],
    window: Some([0x15, 0x75]),
    pump: None,
    mirror: Mirror::OnLaterWrites,
    status: 0,
    buses: BusLimits::with_spi_at(10_000_000),
    waits: Waits {
        power_to_reset: Duration::from_millis(20),
        power_to_command: Duration::from_millis(300),
        ..Waits::reset_micros(3, 3)
    },
    pads: Pads::Commons(&[Alternating, Sequential]),
    panels: &[
        Bonding::descending("ssd1357-64x64", 64, 64).at(32, 0),
        Bonding::ascending("ssd1357-64x128", 64, 128).at(32, 0),
        Bonding::ascending("ssd1357-128x128", 128, 128),
    ],
    habits: Habits {
        rank: 15,
        init_opcodes: &[PHASES, CLOCK, 0xBB, 0xBE, MULTIPLEX],
        strays: &[],
    },
};

pub(crate) static MODEL: Colour = Colour {
    facts: &FACTS,
    depths: [
        Depth::OneByte(widen),
        Depth::TwoBytes,
        Depth::ThreeBytes(Kept::Rgb565),
        Depth::ThreeBytesPacked(Kept::Rgb565),
    ],
    red: Red::OnC,
    multiplex: MULTIPLEX,
    mode: DisplayMode::from_opcode,
    reversal: Reversal::AllCommons,
    width_select: None,
    opening: &[],
    execute,
    line_period: |registers| {
        let (phase_2, phase_1) = registers.nibbles(PHASES);
        let (_, divider) = registers.nibbles(CLOCK);
        nanoseconds((2 * (phase_1 + phase_2) + 145) << divider, 2300)
    },
    light: |registers| {
        let master = sixteenths(registers.byte(MASTER_CURRENT));
        [(TABLE_A, 0), (MASTER_TABLE, 1), (TABLE_C, 2)].map(|(table, colour)| {
            let current = master * share(registers.bytes(CONTRAST)[colour]);
            light_of_levels(registers.bytes(table), current)
        })
    },
};

fn execute(state: &mut ChipState, opcode: u8, parameters: &[u8]) {
    let ChipState {
        checker,
        registers,
        motion,
        ..
    } = state;
    match (opcode, parameters) {
        (0x96, &[direction, top, rows, _, speed]) => {
            if direction == 0x80 {
                checker.warn(
                    Rule::ParameterRange,
                    "parameter 1 of horizontal scroll (96) is 80, which names no direction",
                );
            }
            set_up_scroll(state, (direction as i8).signum(), [top, rows, speed]);
        }
        (0x9E, _) => motion.stop_scroll(),
        (0x9F, _) => state.start_scroll(),
        (0xB9, _) => {
            registers.set(MASTER_TABLE, &LINEAR_MASTER);
            derive_colour_tables(registers);
        }
        (MASTER_TABLE | TABLE_A | TABLE_C, _) => {
            check_gray_table(checker, parameters, 180);
            if let [.., 125..=180] = parameters {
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

/// The five-bit colours take every other entry of the master table.
fn derive_colour_tables(registers: &mut RegisterFile) {
    let master = registers.bytes(MASTER_TABLE);
    let table: [u8; 31] = std::array::from_fn(|level| master[2 * level]);
    registers.set(TABLE_A, &table);
    registers.set(TABLE_C, &table);
}

/// Fills the missing low bits by repeating the high ones, so that white stays white.
fn widen(byte: u8) -> u16 {
    let [c, b, a] = [byte >> 5, byte >> 2 & 7, byte & 3].map(u16::from);
    (c << 2 | c >> 1) << 11 | (b << 3 | b) << 5 | (a << 3 | a << 1 | a >> 1)
}
