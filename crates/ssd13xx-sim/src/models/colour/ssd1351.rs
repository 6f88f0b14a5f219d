//! The SSD1351 of datasheet revision 1.5.

use std::time::Duration;

use super::family::{
    CLOCK, Colour, GRAY_TABLE, MODE, OFFSET, PHASES, REMAP, Red, START_LINE, set_up_scroll,
};
use super::wire_format::{Depth, Kept};
use crate::finding::{Rule, Severity};
use crate::models::drive::{light_of_levels, nanoseconds, share, sixteenths};
use crate::models::rules::{check_gray_spacing, check_gray_table, follow_regulator};
use crate::spec::Feature::{
    CommandLock, DeepSleep, GrayTable, Scroll, SixteenBitBus, ThreeWireSpi,
};
use crate::spec::Handling::{ByModel, Guarded};
use crate::spec::PadWiring::{Alternating, Sequential};
use crate::spec::{
    Bonding, BusLimits, Command, DisplayMode, Facts, Framing, GUARD_CLOSED, Habits, LOCK, Layout,
    Mirror, POWER, Pads, Parameter as P, READ_RAM, Reversal, WRITE_RAM, Waits, linear_table,
};
use crate::state::{Busy, ChipState, Vdd};

/// Bit 0 enables the VDD regulator, and bits 7:6 select the width of the parallel bus.
const FUNCTION: u8 = 0xAB;
const CONTRAST: u8 = 0xC1;
const MASTER_CURRENT: u8 = 0xC7;
const MULTIPLEX: u8 = 0xCA;

const ZERO: P = P::one_of(&[0]);
const POSITION: P = P::field(127);
const LINEAR: [u8; 63] = linear_table(0, 2);

#[rustfmt::skip]
const COMMANDS: &[Command] = &[
    Command::action(0x15, "column window", &[POSITION; 2]),
    WRITE_RAM,
    READ_RAM,
    Command::action(0x75, "row window", &[POSITION; 2]),
    Command::action(0x96, "horizontal scroll", &[P::ANY, P::range(0, 127), P::range(0, 128), ZERO, P::range(1, 3)]),
    Command::action(0x9E, "stop scroll", &[]),
    Command::action(0x9F, "start scroll", &[]),
    Command::setting(REMAP, "remap and colour depth", &[P::bits(0, 0xF7)], &[0x60]),
    Command::setting(START_LINE, "start line", &[POSITION], &[0]),
    Command::setting(OFFSET, "display offset", &[POSITION], &[0x60]).handled(Guarded),
    Command::switch(MODE, 0xA7, "display mode", &[0xA6]),
    Command::setting(FUNCTION, "VDD regulator and bus width", &[P::one_of(&[0x00, 0x01, 0x40, 0x41, 0xC0, 0xC1])], &[0x01]),
    Command::action(0xAD, "no operation", &[]),
    POWER,
    Command::action(0xB0, "no operation", &[]),
    Command::setting(PHASES, "phase lengths", &[P::nibbles((3, 15), (2, 15))], &[0x82]).handled(Guarded),
    Command::setting(0xB2, "display enhancement", &[P::one_of(&[0x00, 0xA4]), ZERO, ZERO], &[0; 3]),
    Command::setting(CLOCK, "clock", &[P::nibbles((0, 15), (0, 10))], &[0xD1]).handled(Guarded),
    Command::setting(0xB4, "VSL", &[P::one_of(&[0xA0]), P::one_of(&[0xB5]), P::one_of(&[0x55])], &[0xA0, 0xB5, 0x55]),
    Command::setting(0xB5, "GPIO", &[P::field(15)], &[0x0A]),
    Command::setting(0xB6, "second pre-charge", &[P::range(1, 15).ignoring(0xF0)], &[8]),
    Command::setting(GRAY_TABLE, "gray table", &[P::ANY; 63], &LINEAR),
    Command::action(0xB9, "linear gray table", &[]),
    Command::setting(0xBB, "pre-charge voltage", &[P::range(0, 0x1F)], &[0x17]).handled(Guarded),
    Command::setting(0xBE, "VCOMH", &[P::range(0, 7)], &[5]).handled(Guarded),
    Command::setting(CONTRAST, "contrast", &[P::ANY; 3], &[0x8A, 0x51, 0x8A]).handled(Guarded),
    Command::setting(MASTER_CURRENT, "master current", &[P::field(15)], &[15]),
    Command::setting(MULTIPLEX, "multiplex ratio", &[P::range(15, 127)], &[127]),
    Command::action(0xD1, "no operation", &[]),
    Command::action(0xE3, "no operation", &[]),
    // The register has one byte for each of the two switches.
    Command::setting(LOCK.opcode, LOCK.name, &[P::one_of(&[0x12, 0x16, 0xB0, 0xB1])], &[0x12, GUARD_CLOSED]).handled(ByModel),
];

static FACTS: Facts = Facts {
    name: "SSD1351",
    command_tables: &[COMMANDS],
    framing: Framing::ParametersAsData,
    layout: Layout::colour(128, 128),
    features: &[
        ThreeWireSpi,
        SixteenBitBus,
        CommandLock,
        GrayTable,
        Scroll,
        DeepSleep,
    ],
    window: Some([0x15, 0x75]),
    pump: None,
    mirror: Mirror::Unspecified,
    status: 0,
    buses: BusLimits::with_spi_at(4_500_000),
    waits: Waits {
        power_to_reset: Duration::from_millis(1),
        power_to_command: Duration::from_millis(300),
        ..Waits::reset_micros(2, 0)
    },
    pads: Pads::Commons(&[Alternating, Sequential]),
    panels: &[
        Bonding::bottom_up("ssd1351-128x128", 128, 128),
        Bonding::bottom_up("ssd1351-128x96", 128, 96),
    ],
    habits: Habits {
        rank: 9,
        init_opcodes: &[FUNCTION, PHASES, CLOCK, 0xB4, 0xBB, 0xBE, MULTIPLEX],
        strays: &[],
    },
};

pub(crate) static MODEL: Colour = Colour {
    facts: &FACTS,
    depths: [
        Depth::TwoBytes,
        Depth::TwoBytes,
        Depth::ThreeBytes(Kept::Rgb666),
        Depth::ThreeBytesPacked(Kept::Rgb666),
    ],
    red: Red::OnA,
    multiplex: MULTIPLEX,
    mode: DisplayMode::from_opcode,
    reversal: Reversal::ScannedLines,
    width_select: Some(FUNCTION),
    opening: &[&[LOCK.opcode, 0xB1]],
    execute,
    line_period: |registers| {
        let (phase_2, phase_1) = registers.nibbles(PHASES);
        let (_, divider) = registers.nibbles(CLOCK);
        let drive = 10 + u32::from(registers.bytes(GRAY_TABLE)[62]);
        nanoseconds((2 * phase_1 + 1 + phase_2 + drive) << divider, 2800)
    },
    light: |registers| {
        let master = sixteenths(registers.byte(MASTER_CURRENT));
        std::array::from_fn(|colour| {
            let current = master * share(registers.bytes(CONTRAST)[colour]);
            light_of_levels(registers.bytes(GRAY_TABLE), current)
        })
    },
};

fn execute(state: &mut ChipState, opcode: u8, parameters: &[u8]) {
    match (opcode, parameters) {
        (0x96, &[direction, top, rows, _, speed]) => {
            let step = match direction {
                0 => 0,
                0x01..=0x3F => 1,
                0x40.. => -1,
            };
            set_up_scroll(state, step, [top, rows, speed]);
        }
        (0x9E, _) => stop_scroll(state),
        (0x9F, _) => state.start_scroll(),
        (FUNCTION | 0xAF, _) => follow_function(state),
        (GRAY_TABLE, _) => {
            check_gray_table(&mut state.checker, parameters, 180);
            check_gray_spacing(&mut state.checker, parameters);
        }
        (0xB9, _) => state.registers.set(GRAY_TABLE, &LINEAR),
        (0xFD, &[lock @ (0x12 | 0x16)]) => state.registers.set_byte(opcode, 0, lock),
        (0xFD, &[guard @ (0xB0 | 0xB1)]) => state.registers.set_byte(opcode, 1, guard),
        _ => {}
    }
    let is_shifted = state.registers.byte(OFFSET) % 64 != 0 && state.registers.bit(REMAP, 4);
    if matches!(opcode, REMAP | OFFSET | 0xAF) && is_shifted && state.is_on() {
        state.checker.note(
            Rule::Conflict,
            "no document says which way the offset (A2) moves a reversed scan; it is taken from the SSD1331",
        );
    }
}

fn stop_scroll(state: &mut ChipState) {
    if let Some((scroll, _)) = state.motion.running_scroll() {
        let pixels = scroll.band.rows.len() * scroll.band.columns.len();
        state.busy = Some(Busy {
            until: state.now.saturating_add(500 * pixels as u128),
            // The datasheet does not say whether a stop changes any pixels.
            severity: Severity::Note,
            message: "RAM was accessed soon after a scroll; the chip may need 500 ns for each of its pixels",
        });
    }
    state.motion.stop_scroll();
}

/// This chip has no input for an external VDD, so the regulator may be off only in sleep.
fn follow_function(state: &mut ChipState) {
    follow_regulator(state, Duration::from_millis(1));
    if state.vdd == Vdd::MaybeExternal && !state.registers.bit(FUNCTION, 0) {
        state.vdd = Vdd::Off;
        if state.is_on() {
            let message =
                "the VDD regulator (AB) was switched off while the display is on; send AE first";
            state.checker.warn(Rule::SupplyOrder, message);
        }
    }
}
