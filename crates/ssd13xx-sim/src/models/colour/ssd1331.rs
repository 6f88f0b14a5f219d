//! The SSD1331 of datasheet revision 1.2, with its accelerator.

use std::time::Duration;

use super::family::{CLOCK, Colour, GRAY_TABLE, MODE, OFFSET, PHASES, REMAP, Red, START_LINE};
use super::wire_format::{Depth, Kept, fields_of_dot};
use crate::finding::Rule;
use crate::models::accelerator::{Address, Area, paint};
use crate::models::drive::{light_of_levels, nanoseconds, share, sixteenths};
use crate::models::rules::{
    band_of_rows, check_external_vcc, check_gray_spacing, check_gray_table, check_scroll_is_stopped,
};
use crate::spec::Feature::{self, Accelerator, CommandLock, FrameSync, GrayTable, SixteenBitBus};
use crate::spec::PadWiring::{Alternating, AlternatingSwapped, Sequential, SequentialSwapped};
use crate::spec::{
    Bonding, BusLimits, Command, DisplayMode, Dot, Facts, Framing, Habits, LOCK, Layout, Mirror,
    POWER, Pads, Parameter as P, Reversal, Waits, linear_table,
};
use crate::state::{ChipState, RegisterFile, Scroll, Sequel};

/// Bit 0 fills rectangles, and bit 4 inverts copies.
const OPTIONS: u8 = 0x26;
const CONTRAST_A: u8 = 0x81;
const MASTER_CURRENT: u8 = 0x87;
const MULTIPLEX: u8 = 0xA8;
const DIM_MODE: u8 = 0xAB;
const DIMMED: u8 = 0xAC;

const X: P = P::field(95);
const Y: P = P::field(63);
const LEVEL: P = P::field(63);
const EVEN: P = P::bits(0, 0x3E);
const LINEAR: [u8; 32] = linear_table(1, 4);

/// Frames from one scroll step to the next, by interval code.
const FRAMES_PER_STEP: [u16; 4] = [6, 10, 100, 200];

#[rustfmt::skip]
const COMMANDS: &[Command] = &[
    Command::action(0x15, "column window", &[X; 2]),
    Command::action(0x21, "line", &[X, Y, X, Y, LEVEL, LEVEL, LEVEL]),
    Command::action(0x22, "rectangle", &[X, Y, X, Y, LEVEL, LEVEL, LEVEL, LEVEL, LEVEL, LEVEL]),
    Command::action(0x23, "copy", &[X, Y, X, Y, X, Y]),
    Command::action(0x24, "dim window", &[X, Y, X, Y]),
    Command::action(0x25, "clear window", &[X, Y, X, Y]),
    Command::setting(OPTIONS, "drawing options", &[P::bits(0, 0x11).ignoring(0xE0)], &[0]),
    Command::action(0x27, "scroll", &[X, Y, P::field(64), Y, P::field(3)]),
    Command::action(0x2E, "stop scroll", &[]),
    Command::action(0x2F, "start scroll", &[]),
    Command::action(0x75, "row window", &[Y; 2]),
    Command::setting(CONTRAST_A, "contrast of colour A", &[P::ANY], &[0x80]),
    Command::setting(0x82, "contrast of colour B", &[P::ANY], &[0x80]),
    Command::setting(0x83, "contrast of colour C", &[P::ANY], &[0x80]),
    Command::setting(MASTER_CURRENT, "master current", &[P::range(0, 15)], &[15]),
    Command::setting(0x8A, "second pre-charge of colour A", &[P::ANY], &[0x80]),
    Command::setting(0x8B, "second pre-charge of colour B", &[P::ANY], &[0x80]),
    Command::setting(0x8C, "second pre-charge of colour C", &[P::ANY], &[0x80]),
    Command::setting(REMAP, "remap and colour depth", &[P::range(0, 0xBF)], &[0x40]),
    Command::setting(START_LINE, "start line", &[P::range(0, 63)], &[0]),
    Command::setting(OFFSET, "display offset", &[P::range(0, 63)], &[0]),
    Command::switch(MODE, 0xA7, "display mode", &[0xA4]),
    Command::setting(MULTIPLEX, "multiplex ratio", &[P::range(15, 63)], &[63]),
    // Its reset value is unknown, so zero stands in.
    Command::setting(DIM_MODE, "dim mode", &[P::one_of(&[0]), P::ANY, P::ANY, P::ANY, P::range(0, 0x1F)], &[0; 5]),
    Command::action(DIMMED, "display on, dimmed", &[]),
    Command::setting(0xAD, "master configuration", &[P::one_of(&[0x8E])], &[0x8F]),
    POWER,
    Command::setting(0xB0, "power saving", &[P::one_of(&[0x0B, 0x1A])], &[0x1A]),
    Command::setting(PHASES, "phase lengths", &[P::nibbles((1, 15), (1, 15))], &[0x74]),
    Command::setting(CLOCK, "clock", &[P::ANY], &[0xD0]),
    Command::setting(GRAY_TABLE, "gray table", &[P::range(1, 125).ignoring(0x80); 32], &LINEAR),
    Command::action(0xB9, "linear gray table", &[]),
    Command::setting(0xBB, "pre-charge voltage", &[EVEN], &[0x3E]),
    Command::action(0xBC, "no operation", &[]).through(0xBD),
    Command::setting(0xBE, "VCOMH", &[EVEN], &[0x3E]),
    Command::action(0xE3, "no operation", &[]),
    LOCK,
];

static FACTS: Facts = Facts {
    name: "SSD1331",
    command_tables: &[COMMANDS],
    framing: Framing::ParametersAsCommands,
    layout: Layout::colour(96, 64),
    features: &[
        SixteenBitBus,
        FrameSync,
        CommandLock,
        GrayTable,
        Feature::Scroll,
        Accelerator,
    ],
    window: Some([0x15, 0x75]),
    pump: None,
    mirror: Mirror::Unspecified,
    status: 0,
    buses: BusLimits {
        cycle_8080: Duration::from_nanos(130),
        cycle_6800: Duration::from_nanos(130),
        ..BusLimits::with_spi_at(6_666_666)
    },
    waits: Waits::reset_micros(3, 0),
    pads: Pads::Commons(&[
        Sequential,
        Alternating,
        SequentialSwapped,
        AlternatingSwapped,
    ]),
    panels: &[Bonding::descending("ssd1331-96x64", 96, 64).wired(Alternating)],
    habits: Habits {
        rank: 10,
        init_opcodes: &[0x8A, MULTIPLEX, 0xAD, 0xB0, PHASES, CLOCK, 0xBB, 0xBE],
        strays: &[],
    },
};

pub(crate) static MODEL: Colour = Colour {
    facts: &FACTS,
    // The last code is illegal.
    depths: [
        Depth::OneByte(widen),
        Depth::TwoBytes,
        Depth::ThreeBytes(Kept::Rgb565),
        Depth::ThreeBytes(Kept::Rgb565),
    ],
    red: Red::OnC,
    multiplex: MULTIPLEX,
    mode: DisplayMode::from_opcode_with_a4_normal,
    reversal: Reversal::ScannedLines,
    width_select: None,
    opening: &[],
    execute,
    line_period: |registers| {
        let (phase_2, phase_1) = registers.nibbles(PHASES);
        let (_, divider) = registers.nibbles(CLOCK);
        let clocks = phase_1 + phase_2 + u32::from(registers.bytes(GRAY_TABLE)[31]);
        nanoseconds((divider + 1) * clocks, 890)
    },
    light,
};

fn execute(state: &mut ChipState, opcode: u8, parameters: &[u8]) {
    match (opcode, parameters) {
        (0x21..=0x25, &[x0, y0, x1, y1, ref rest @ ..]) => {
            draw(state, opcode, [x0, y0, x1, y1], rest)
        }
        (0x27, &[columns, top, rows, rows_per_step, interval]) => {
            check_scroll_is_stopped(state);
            if rows_per_step > 0 && state.registers.byte(MULTIPLEX) != 63 {
                let message = "a vertical scroll needs a multiplex ratio of 64";
                state.checker.warn(Rule::Conflict, message);
            }
            state.motion.set_up = Some(Scroll {
                band: band_of_rows(state, top, rows),
                columns_per_step: -(columns as i8),
                rows_per_step,
                frames_per_step: FRAMES_PER_STEP[usize::from(interval)],
            });
        }
        (0x2E, _) => state.motion.stop_scroll(),
        (0x2F, _) => state.start_scroll(),
        (0x8A | 0x8B, _) => {
            state.sequel = Some(Sequel {
                opcode: opcode + 1,
                rule: Rule::Conflict,
                message: "the second pre-charge must be sent as 8A, 8B and 8C together",
            });
        }
        (DIMMED | 0xAF, _) => {
            state.registers.set(POWER.opcode, &[opcode]);
            check_external_vcc(state, 0x8E);
        }
        (GRAY_TABLE, _) => {
            check_gray_table(&mut state.checker, parameters, 127);
            check_gray_spacing(&mut state.checker, parameters);
        }
        (0xB9, _) => state.registers.set(GRAY_TABLE, &LINEAR),
        _ => {}
    }
}

/// The missing low bits of each colour all copy its top bit.
fn widen(byte: u8) -> u16 {
    let [c, b, a] = [byte >> 5, byte >> 2 & 7, byte & 3].map(u16::from);
    (c << 2 | ((c >> 2) * 3)) << 11 | (b << 3 | ((b >> 2) * 7)) << 5 | a << 3 | ((a >> 1) * 7)
}

/// The table has the odd levels, and each even one lies between two. A and C use only even levels.
fn light(registers: &RegisterFile) -> [Vec<f32>; 3] {
    let table = registers.bytes(GRAY_TABLE);
    let widths = Vec::from_iter((0..63).map(|at| (table[at / 2] + table[at.div_ceil(2)]) / 2));
    std::array::from_fn(|colour| {
        let contrast = match registers.byte(POWER.opcode) {
            DIMMED => registers.bytes(DIM_MODE)[1 + colour],
            _ => registers.byte(CONTRAST_A + colour as u8),
        };
        let current = share(contrast) * sixteenths(registers.byte(MASTER_CURRENT));
        let levels = light_of_levels(&widths, current).into_iter();
        levels.step_by(if colour == 1 { 1 } else { 2 }).collect()
    })
}

/// Carries out a command of the accelerator, unless it was cut short.
fn draw(state: &mut ChipState, opcode: u8, corners: [u8; 4], rest: &[u8]) {
    let format = MODEL.wire_format(&state.registers);
    let dot = |fields| format.dot_of_fields(fields, Kept::Rgb565);
    let (fills, inverts) = (
        state.registers.bit(OPTIONS, 0),
        state.registers.bit(OPTIONS, 4),
    );
    let cells = match (opcode, rest) {
        (0x21, &[c, b, a]) => Vec::from_iter(line(state, corners).map(|at| (at, dot([c, b, a])))),
        (0x22, &[c, b, a, fill_c, fill_b, fill_a]) => {
            let area = Area::new(state, corners);
            let colour = |at| match area.is_on_edge(at) {
                true => Some((at, dot([c, b, a]))),
                false => fills.then(|| (at, dot([fill_c, fill_b, fill_a]))),
            };
            area.addresses().filter_map(colour).collect()
        }
        (0x23, &[x, y]) => {
            let mask = if inverts { Dot::Colour.top_level() } else { 0 };
            let cells = Area::new(state, corners).copied_to(state, format.access, [x, y]);
            cells
                .into_iter()
                .map(|(at, cell)| (at, cell ^ mask))
                .collect()
        }
        (0x24, _) => {
            let cells = Area::new(state, corners).cells(state, format.access);
            cells
                .into_iter()
                .map(|(at, cell)| (at, dimmed(cell)))
                .collect()
        }
        (0x25, _) => Area::new(state, corners)
            .addresses()
            .map(|at| (at, 0))
            .collect(),
        _ => return,
    };
    if opcode <= 0x22 && (format.sends_blue_first || matches!(format.depth, Depth::OneByte(_))) {
        state.checker.warn(
            Rule::Conflict,
            "no document says how the colour swap or 256 colours (A0) affect a drawing's colours",
        );
    }
    paint(state, format.access, cells);
    state.ram.doubt_pointer("a drawing command");
}

/// The addresses that are nearest to a straight line.
fn line(state: &mut ChipState, corners: [u8; 4]) -> impl Iterator<Item = Address> + use<> {
    let [x0, y0, x1, y1] = corners.map(usize::from);
    let (width, height) = (x0.abs_diff(x1), y0.abs_diff(y1));
    if width > 0 && height > 0 && width != height {
        let message = "no document says which pixels a sloping line has";
        state.checker.note(Rule::Conflict, message);
    }
    let steps = width.max(height).max(1);
    let between = move |from, to, step| (from * (steps - step) + to * step + steps / 2) / steps;
    (0..=steps).map(move |step| (between(x0, x1, step), between(y0, y1, step)))
}

/// Levels of 16 and more fall to a quarter.
fn dimmed(dot: u32) -> u32 {
    let dim = |level| if level < 16 { level } else { level / 4 };
    let [red, green, blue] = fields_of_dot(dot, Kept::Rgb565).map(dim);
    Dot::from_rgb565((red >> 1) << 11 | green << 5 | blue >> 1)
}
