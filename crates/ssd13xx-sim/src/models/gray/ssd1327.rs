//! The SSD1327 of datasheet revision 1.8.

use std::time::Duration;

use super::family::{
    self, CLOCK, CONTRAST, GRAY_TABLE, Gray, MULTIPLEX, OFFSET, PHASES, REMAP, START_LINE,
};
use crate::models::drive::{light_of_levels, nanoseconds, share};
use crate::models::rules::{
    band, check_gray_table, check_longest_pulse, check_scroll_is_stopped, follow_regulator,
};
use crate::spec::Feature::{self, CommandLock, DeepSleep, FrameSync, GrayTable, I2c, ThreeWireSpi};
use crate::spec::PadWiring::{Alternating, Sequential};
use crate::spec::{
    Bonding, BusLimits, Command, Facts, Framing, Habits, LOCK, Layout, Mirror, Pads,
    Parameter as P, Reversal, Waits, linear_table,
};
use crate::state::{ChipState, RegisterFile, Scroll};

const ZERO: P = P::one_of(&[0]);
const COLUMN: P = P::field(63);
const ROW: P = P::field(127);
const LINEAR: [u8; 15] = linear_table(0, 2);

/// Frames from one scroll step to the next, by interval code.
const FRAMES_PER_STEP: [u16; 8] = [6, 32, 64, 256, 3, 4, 5, 2];

#[rustfmt::skip]
const COMMANDS: &[Command] = &[
    Command::action(0x15, "column window", &[COLUMN; 2]),
    Command::action(0x26, "horizontal scroll", &[ZERO, ROW, P::range(0, 7).ignoring(0xE0), ROW, COLUMN, COLUMN, ZERO]).through(0x27),
    Command::action(0x2E, "stop scroll", &[]),
    Command::action(0x2F, "start scroll", &[]),
    Command::action(0x75, "row window", &[ROW; 2]),
    Command::setting(CONTRAST, "contrast", &[P::ANY], &[0x7F]),
    Command::action(0x84, "no operation", &[]).through(0x86),
    Command::setting(REMAP, "remap", &[P::bits(0, 0x57)], &[0]),
    Command::setting(START_LINE, "start line", &[ROW], &[0]),
    Command::setting(OFFSET, "display offset", &[ROW], &[0]),
    Command::setting(MULTIPLEX, "multiplex ratio", &[P::range(15, 127).ignoring(0x80)], &[127]),
    Command::setting(0xAB, "VDD regulator", &[P::range(0, 1)], &[1]),
    Command::setting(PHASES, "phase lengths", &[P::nibbles((1, 15), (1, 15))], &[0x74]),
    Command::action(0xB2, "no operation", &[]),
    Command::setting(CLOCK, "clock", &[P::ANY], &[0]),
    Command::setting(0xB5, "GPIO", &[P::range(0, 3)], &[2]),
    Command::setting(0xB6, "second pre-charge", &[P::range(1, 15).ignoring(0xF0)], &[4]),
    Command::setting(GRAY_TABLE, "gray table", &[P::field(63); 15], &LINEAR),
    Command::action(0xB9, "linear gray table", &[]),
    Command::action(0xBB, "no operation", &[]),
    Command::setting(0xBC, "pre-charge voltage", &[P::range(0, 8)], &[5]),
    Command::setting(0xBE, "VCOMH", &[P::range(0, 7).or_from_makers(0x0F)], &[5]),
    Command::setting(0xD5, "second pre-charge and VSL", &[P::bits(0x60, 0x03)], &[0x60]),
    LOCK,
];

static FACTS: Facts = Facts {
    name: "SSD1327",
    command_tables: &[family::COMMANDS, COMMANDS],
    framing: Framing::ParametersAsCommands,
    layout: Layout::gray(128, 128),
    features: &[
        I2c,
        ThreeWireSpi,
        FrameSync,
        CommandLock,
        GrayTable,
        Feature::Scroll,
        DeepSleep,
    ],
    window: Some([0x15, 0x75]),
    pump: None,
    mirror: Mirror::Unspecified,
    status: 0,
    buses: BusLimits {
        three_wire_hertz: 10_000_000,
        ..BusLimits::with_spi_at(6_250_000)
    },
    waits: Waits {
        power_to_reset: Duration::from_millis(1),
        power_to_command: Duration::from_millis(300),
        ..Waits::reset_micros(100, 0)
    },
    pads: Pads::Commons(&[Sequential, Alternating]),
    panels: &[
        Bonding::descending("ssd1327-128x128", 128, 128).wired(Alternating),
        Bonding::descending("ssd1327-96x96", 96, 96)
            .at(16, 32)
            .wired(Alternating),
    ],
    habits: Habits {
        rank: 8,
        init_opcodes: family::INIT_OPCODES,
        strays: &[],
    },
};

pub(crate) static MODEL: Gray = Gray {
    facts: &FACTS,
    reversal: Reversal::ScannedLines,
    execute,
    line_period: |registers| {
        let (_, divider) = registers.nibbles(CLOCK);
        let clocks = phases(registers) + 2 + u32::from(registers.bytes(GRAY_TABLE)[14]);
        nanoseconds((divider + 1) * clocks, 595)
    },
    light: |registers| {
        light_of_levels(registers.bytes(GRAY_TABLE), share(registers.byte(CONTRAST)))
    },
};

fn execute(state: &mut ChipState, opcode: u8, parameters: &[u8]) {
    match (opcode, parameters) {
        // The table moves by a column address, and the figures by a segment. The table is followed.
        (0x26 | 0x27, &[_, top, interval, bottom, left, right, _]) => {
            check_scroll_is_stopped(state);
            state.motion.set_up = Some(Scroll {
                band: band(state, [top, bottom], [left, right]),
                columns_per_step: if opcode == 0x26 { 1 } else { -1 },
                rows_per_step: 0,
                frames_per_step: FRAMES_PER_STEP[usize::from(interval)],
            });
        }
        (0x2E, _) => state.motion.stop_scroll(),
        (0x2F, _) => state.start_scroll(),
        (0xAB | 0xAF, _) => follow_regulator(state, Duration::ZERO),
        (GRAY_TABLE, _) => check_gray_table(&mut state.checker, parameters, 63),
        (0xB9, _) => state.registers.set(GRAY_TABLE, &LINEAR),
        _ => {}
    }
    if matches!(opcode, PHASES | GRAY_TABLE | 0xB9 | 0xAF) && state.is_on() {
        let longest = state.registers.bytes(GRAY_TABLE)[14];
        check_longest_pulse(&mut state.checker, longest, phases(&state.registers));
    }
}

fn phases(registers: &RegisterFile) -> u32 {
    let (phase_2, phase_1) = registers.nibbles(PHASES);
    phase_1 + phase_2
}
