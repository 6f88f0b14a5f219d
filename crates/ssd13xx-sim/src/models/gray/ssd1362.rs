//! The SSD1362 of datasheet revision 1.0.

use std::time::Duration;

use super::family::{
    self, CLOCK, CONTRAST, GRAY_TABLE, Gray, MULTIPLEX, OFFSET, PHASES, REMAP, START_LINE,
};
use crate::finding::Rule;
use crate::models::drive::{light_of_levels, nanoseconds, share};
use crate::models::rules::{check_gray_table, follow_regulator, set_fade};
use crate::spec::Feature::{CommandLock, DeepSleep, Fade, FrameSync, GrayTable, I2c, ThreeWireSpi};
use crate::spec::{
    Bonding, BusLimits, Command, Facts, Framing, Habits, LOCK, Layout, Mirror, PadWiring, Pads,
    Parameter as P, Reversal, Waits, linear_table,
};
use crate::state::ChipState;

const AREA: u8 = 0xA3;

const ROW: P = P::field(63);
const LINEAR: [u8; 15] = linear_table(12, 12);

#[rustfmt::skip]
const COMMANDS: &[Command] = &[
    Command::action(0x15, "column window", &[P::field(127); 2]),
    Command::setting(0x23, "fade and blink", &[P::field(0x3F)], &[0]),
    Command::action(0x75, "row window", &[ROW; 2]),
    Command::setting(CONTRAST, "contrast", &[P::range(1, 0xFF)], &[0x7F]),
    Command::setting(REMAP, "remap", &[P::bits(0, 0xD7)], &[0x40]),
    Command::setting(START_LINE, "start line", &[ROW], &[0]),
    Command::setting(OFFSET, "display offset", &[ROW], &[0]),
    Command::setting(AREA, "vertical scroll area", &[ROW, P::field(64)], &[0, 64]),
    Command::setting(MULTIPLEX, "multiplex ratio", &[P::range(3, 63).ignoring(0xC0)], &[63]),
    Command::setting(0xAB, "VDD regulator", &[P::range(0, 1)], &[1]),
    Command::setting(0xAD, "current reference", &[P::one_of(&[0x8E, 0x9E])], &[0x8E]),
    Command::setting(PHASES, "phase lengths", &[P::nibbles((1, 15), (1, 15))], &[0x82]),
    Command::setting(CLOCK, "clock", &[P::nibbles((0, 15), (0, 8))], &[0xA1]),
    Command::setting(0xB5, "GPIO", &[P::range(0, 15)], &[0x0A]),
    Command::setting(0xB6, "second pre-charge", &[P::range(1, 15).ignoring(0xF0)], &[4]),
    Command::setting(GRAY_TABLE, "gray table", &[P::range(1, 0xFF); 15], &LINEAR),
    Command::action(0xB9, "linear gray table", &[]),
    Command::setting(0xBC, "pre-charge voltage", &[P::range(0, 0x1F)], &[4]),
    Command::setting(0xBD, "pre-charge capacitor", &[P::range(0, 1)], &[0]),
    Command::setting(0xBE, "VCOMH", &[P::range(0, 7)], &[5]),
    LOCK,
];

static FACTS: Facts = Facts {
    name: "SSD1362",
    command_tables: &[family::COMMANDS, COMMANDS],
    framing: Framing::ParametersAsCommands,
    layout: Layout::gray(256, 64),
    features: &[
        I2c,
        ThreeWireSpi,
        FrameSync,
        CommandLock,
        GrayTable,
        Fade,
        DeepSleep,
    ],
    window: Some([0x15, 0x75]),
    pump: None,
    mirror: Mirror::Unspecified,
    status: 0,
    buses: BusLimits {
        cycle_6800: Duration::from_nanos(320),
        ..BusLimits::with_spi_at(10_000_000)
    },
    waits: Waits {
        power_to_reset: Duration::from_millis(1),
        power_to_command: Duration::from_millis(50),
        ..Waits::reset_micros(100, 0)
    },
    pads: Pads::Segments(PadWiring::FOUR),
    panels: &[Bonding::right_to_left("ssd1362-256x64", 256, 64)],
    habits: Habits {
        rank: 12,
        init_opcodes: family::INIT_OPCODES,
        strays: &[],
    },
};

pub(crate) static MODEL: Gray = Gray {
    facts: &FACTS,
    reversal: Reversal::ScannedLines,
    execute,
    line_period: |registers| {
        let (phase_2, phase_1) = registers.nibbles(PHASES);
        let (_, divider) = registers.nibbles(CLOCK);
        let drive = 15 + u32::from(registers.bytes(GRAY_TABLE)[14]);
        nanoseconds((2 * (phase_1 + phase_2) + drive) << divider, 1400)
    },
    light: |registers| {
        light_of_levels(registers.bytes(GRAY_TABLE), share(registers.byte(CONTRAST)))
    },
};

fn execute(state: &mut ChipState, opcode: u8, parameters: &[u8]) {
    match (opcode, parameters) {
        // A fade in only slows down later changes of the contrast, which here act at once.
        (0x23, &[setting]) => set_fade(state, setting),
        (AREA, &[fixed, turning]) => {
            state.motion.vertical_area = fixed.into()..usize::from(fixed + turning);
        }
        (0xAB | 0xAF, _) => follow_regulator(state, Duration::ZERO),
        (GRAY_TABLE, _) => {
            check_gray_table(&mut state.checker, parameters, u8::MAX);
            if state.registers.bytes(GRAY_TABLE)[14] <= 140 {
                (state.checker).warn(Rule::GrayTable, "GS15 must be longer than 140 clocks");
            }
        }
        (0xB9, _) => state.registers.set(GRAY_TABLE, &LINEAR),
        _ => {}
    }
    if matches!(opcode, REMAP | START_LINE | AREA | MULTIPLEX | 0xAF) && state.is_on() {
        check_scan(state);
    }
}

fn check_scan(state: &mut ChipState) {
    let (registers, area) = (&state.registers, &state.motion.vertical_area);
    let lines = registers.number(MULTIPLEX) + 1;
    let is_narrowed = *area != (0..64);
    if is_narrowed && (area.end > lines || registers.number(START_LINE) >= area.len()) {
        state.checker.warn(
            Rule::Conflict,
            "the vertical scroll area (A3) must end within the multiplex ratio, and have more \
             rows than the start line",
        );
    }
    if registers.bit(REMAP, 4) && lines < 64 {
        state.checker.warn(
            Rule::Conflict,
            "no document says which commons a reversed scan of fewer than 64 rows drives",
        );
    }
}
