//! The SSD1325 of datasheet revision 2.3, with its accelerator.

use super::family::{
    self, CLOCK, CONTRAST, GRAY_TABLE, Gray, MULTIPLEX, OFFSET, PHASES, REMAP, START_LINE,
};
use crate::finding::Rule;
use crate::models::accelerator::{Area, paint};
use crate::models::drive::{light_of_levels, nanoseconds};
use crate::models::rules::{band_of_rows, check_external_vcc, check_scroll_is_stopped};
use crate::spec::Feature::{self, Accelerator, GrayTable};
use crate::spec::PadWiring::{Alternating, Sequential};
use crate::spec::{
    Bonding, BusLimits, Command, Facts, Framing, Habits, Layout, Mirror, Pads, Parameter as P,
    Reversal, Waits,
};
use crate::state::{ChipState, RegisterFile, Scroll};

/// Bit 0 fills rectangles, bit 1 wraps round in x, and bit 4 inverts copies.
const OPTIONS: u8 = 0x23;
const CURRENT_RANGE: u8 = 0x84;
const ROW_PERIOD: u8 = 0xB2;

const COLUMN: P = P::field(63);
const ROW: P = P::field(79);
const STEPS: P = P::ANY.ignoring(0x88);

/// Frames from one scroll step to the next, by interval code.
const FRAMES_PER_STEP: [u16; 4] = [12, 64, 128, 256];

#[rustfmt::skip]
const COMMANDS: &[Command] = &[
    Command::action(0x15, "column window", &[COLUMN; 2]),
    Command::setting(OPTIONS, "drawing options", &[P::ANY.ignoring(0xEC)], &[0x01]),
    Command::action(0x24, "rectangle", &[COLUMN, ROW, COLUMN, ROW, P::ANY]),
    Command::action(0x25, "copy", &[COLUMN, ROW, COLUMN, ROW, COLUMN, ROW]),
    Command::action(0x26, "horizontal scroll", &[COLUMN, P::range(2, 80).ignoring(0x80), P::field(3)]),
    Command::action(0x2E, "stop scroll", &[]),
    Command::action(0x2F, "start scroll", &[]),
    Command::action(0x75, "row window", &[ROW; 2]),
    Command::setting(CONTRAST, "contrast", &[P::field(127)], &[0x40]),
    Command::switch(CURRENT_RANGE, 0x86, "current range", &[0x84]),
    Command::setting(REMAP, "remap", &[P::bits(0, 0x57).ignoring(0x80)], &[0]),
    Command::setting(START_LINE, "start line", &[ROW], &[0]),
    Command::setting(OFFSET, "display offset", &[ROW], &[0]),
    Command::setting(MULTIPLEX, "multiplex ratio", &[P::range(15, 79).ignoring(0x80)], &[79]),
    Command::setting(0xAD, "master configuration", &[P::one_of(&[0x02]).ignoring(0xFC)], &[0x03]),
    Command::setting(0xB0, "pre-charge compensation", &[P::one_of(&[0x08, 0x28]).ignoring(0xC0)], &[0x08]),
    Command::setting(PHASES, "phase lengths", &[P::nibbles((1, 15), (1, 15))], &[0x53]),
    Command::setting(ROW_PERIOD, "row period", &[P::range(2, 158)], &[0x25]),
    Command::setting(CLOCK, "clock", &[P::ANY], &[0x41]),
    Command::setting(0xB4, "level of pre-charge compensation", &[P::field(7)], &[0]),
    Command::setting(GRAY_TABLE, "gray table", &[P::field(7), STEPS, STEPS, STEPS, STEPS, STEPS, STEPS, STEPS], &[0x01, 0x11, 0x11, 0x11, 0x11, 0x11, 0x11, 0x11]),
    Command::setting(0xBC, "pre-charge voltage", &[P::ANY], &[0x18]),
    Command::setting(0xBE, "VCOMH", &[P::range(0, 0x1F)], &[0x11]),
    Command::setting(0xBF, "VSL", &[P::one_of(&[0x02, 0x0E]).or_from_makers(0x0F)], &[0x0E]),
    Command::action(0xE3, "no operation", &[]),
];

static FACTS: Facts = Facts {
    name: "SSD1325",
    command_tables: &[family::COMMANDS, COMMANDS],
    framing: Framing::ParametersAsCommands,
    layout: Layout::gray(128, 80),
    features: &[GrayTable, Feature::Scroll, Accelerator],
    window: Some([0x15, 0x75]),
    pump: None,
    mirror: Mirror::Unspecified,
    status: 0,
    buses: BusLimits::with_spi_at(4_000_000),
    waits: Waits::reset_micros(3, 0),
    pads: Pads::Commons(&[Sequential, Alternating]),
    panels: &[Bonding::bottom_up("ssd1325-128x64", 128, 64)
        .at(0, 12)
        .wired(Alternating)],
    habits: Habits {
        rank: 13,
        init_opcodes: family::INIT_OPCODES,
        strays: &[],
    },
};

pub(crate) static MODEL: Gray = Gray {
    facts: &FACTS,
    reversal: Reversal::AllCommons,
    execute,
    line_period: |registers| {
        let (step, divider) = registers.nibbles(CLOCK);
        let clocks = (divider + 1) * u32::from(registers.byte(ROW_PERIOD));
        nanoseconds(clocks, 630 * (80 + 5 * step) / 100)
    },
    light: |registers| {
        let range = f32::from(1u8 << (registers.byte(CURRENT_RANGE) & 3)) / 4.0;
        let current = range * f32::from(registers.byte(CONTRAST)) / 127.0;
        light_of_levels(&pulse_widths(registers), current)
    },
};

fn execute(state: &mut ChipState, opcode: u8, parameters: &[u8]) {
    match (opcode, parameters) {
        (0x24, &[left, top, right, bottom, pattern]) => {
            draw_rectangle(state, [left, top, right, bottom], pattern);
        }
        (0x25, &[left, top, right, bottom, column, row]) => {
            copy(state, [left, top, right, bottom], [column, row]);
        }
        // No document gives the direction. It is taken from the SSD1331.
        (0x26, &[columns, rows, interval]) => {
            check_scroll_is_stopped(state);
            state.motion.set_up = Some(Scroll {
                band: band_of_rows(state, 0, rows),
                columns_per_step: -(columns as i8),
                rows_per_step: 0,
                frames_per_step: FRAMES_PER_STEP[usize::from(interval)],
            });
        }
        (0x2E, _) => state.motion.stop_scroll(),
        (0x2F, _) => {
            if !state.registers.bit(OPTIONS, 1) {
                let message = "a scroll needs the wrap in x (23 bit 1)";
                state.checker.warn(Rule::Scrolling, message);
            }
            state.start_scroll();
        }
        (0xAF, _) => check_external_vcc(state, 0x02),
        (0xBC, [0x40..=0x7F]) => state.checker.warn(
            Rule::ParameterRange,
            "the pre-charge voltage (BC) must be 00 to 3F, or 80 to FF",
        ),
        (ROW_PERIOD, [2..20 | 128..=158]) => state.checker.warn(
            Rule::ParameterRange,
            "the row period (B2) must be 14 to 7F by the datasheet's text, though its table allows more",
        ),
        _ => {}
    }
    if matches!(opcode, PHASES | ROW_PERIOD | GRAY_TABLE | 0xAE | 0xAF) {
        check_row_period(state);
    }
}

/// The table holds steps: the width of level 1, then how much longer than one clock each rise is.
fn pulse_widths(registers: &RegisterFile) -> Vec<u8> {
    let table = registers.bytes(GRAY_TABLE);
    let mut widths = vec![table[0]];
    for step in table[1..].iter().flat_map(|pair| [pair & 7, pair >> 4]) {
        widths.push(widths[widths.len() - 1] + step + 1);
    }
    widths
}

fn check_row_period(state: &mut ChipState) {
    let (phase_2, phase_1) = state.registers.nibbles(PHASES);
    let least = phase_1 + phase_2 + u32::from(pulse_widths(&state.registers)[14]);
    let is_broken = state.is_on() && u32::from(state.registers.byte(ROW_PERIOD)) < least;
    // Only the command that begins a conflict is to blame. It may take several to end one.
    if !std::mem::replace(&mut state.checker.knows_of_conflict, is_broken) && is_broken {
        state.checker.warn(
            Rule::Conflict,
            format_args!(
                "the row period (B2) must hold phases 1 and 2 and GS15, which take {least} clocks"
            ),
        );
    }
}

fn area(state: &mut ChipState, corners @ [left, top, right, bottom]: [u8; 4]) -> Area {
    if left == right || top == bottom {
        let message = "a drawing must span at least two columns and two rows";
        state.checker.warn(Rule::ParameterRange, message);
    }
    Area::new(state, corners)
}

fn draw_rectangle(state: &mut ChipState, corners: [u8; 4], pattern: u8) {
    if pattern != pattern.rotate_left(4) {
        state.checker.warn(
            Rule::Conflict,
            "no document says whether the nibble remap applies to a rectangle; give both nibbles one level",
        );
    }
    let (area, fills) = (area(state, corners), state.registers.bit(OPTIONS, 0));
    let cell = family::nibble_order(&state.registers)(pattern).into();
    let addresses = area.addresses().filter(|&at| fills || area.is_on_edge(at));
    paint(
        state,
        family::access(&state.registers),
        addresses.map(|at| (at, cell)),
    );
}

fn copy(state: &mut ChipState, corners: [u8; 4], to: [u8; 2]) {
    let access = family::access(&state.registers);
    let mut cells = area(state, corners).copied_to(state, access, to);
    for ((column, _), cell) in &mut cells {
        if state.registers.bit(OPTIONS, 1) {
            *column %= state.ram.column.length();
        }
        if state.registers.bit(OPTIONS, 4) {
            *cell ^= 0xFF;
        }
    }
    paint(state, access, cells);
}
