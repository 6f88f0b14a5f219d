//! The SH1107 of datasheet V2.1.
//!
//! Its column address selects a common, and its page eight segments. So in the emulator's RAM,
//! whose rows are commons, a page is a column of cells.

use super::shared::{self, ADDRESSING, COM_PADS, MULTIPLEX, OFFSET, PHASES};
use super::sino_wealth::{self, CONVERTER, Paged};
use crate::spec::Feature::{I2c, I2cRead, ThreeWireSpi};
use crate::spec::{
    Axes, Bonding, BusLimits, Command, Facts, Framing, Habits, Layout, Mirror, PadWiring, Pads,
    Parameter as P, Waits,
};
use crate::state::Advance;

const START_LINE: u8 = 0xDC;

#[rustfmt::skip]
const COMMANDS: &[Command] = &[
    Command::action(0x10, "high column nibble", &[]).through(0x17),
    Command::switch(ADDRESSING, 0x21, "addressing mode", &[0x20]),
    Command::setting(MULTIPLEX, "multiplex ratio", &[P::field(127)], &[127]),
    Command::setting(CONVERTER, "DC-DC converter", &[P::bits(0x80, 0x0F)], &[0x81]),
    Command::action(0xB0, "page", &[]).through(0xBF),
    Command::setting(OFFSET, "display offset", &[P::field(127)], &[0]),
    Command::setting(PHASES, "phase lengths", &[P::nibbles((1, 15), (0, 15))], &[0x22]),
    Command::setting(START_LINE, "start line", &[P::field(127)], &[0]),
];

static FACTS: Facts = Facts {
    name: "SH1107",
    command_tables: &[
        shared::COMMANDS,
        shared::READ_MODIFY_WRITE,
        sino_wealth::COMMANDS,
        COMMANDS,
    ],
    framing: Framing::ParametersAsCommands,
    layout: Layout {
        cell_width: 8,
        cell_height: 1,
        axes: Axes::CommonsAcross,
        ..Layout::mono(128, 128)
    },
    features: &[I2c, I2cRead, ThreeWireSpi],
    window: None,
    // Its converter only controls a boost circuit outside the chip.
    pump: None,
    mirror: Mirror::Unspecified,
    status: 0x07,
    buses: BusLimits::with_spi_at(4_000_000),
    waits: Waits::reset_micros(10, 2),
    pads: Pads::Commons(&[PadWiring::Sequential]),
    panels: &[
        Bonding::ascending("sh1107-64x128", 64, 128).at(0, 32),
        Bonding::ascending("sh1107-80x128", 80, 128).at(0, 24),
        Bonding::ascending("sh1107-128x128", 128, 128),
    ],
    habits: Habits {
        rank: 5,
        init_opcodes: shared::INIT_OPCODES,
        strays: &[
            Command::action(COM_PADS, "COM pad order", &[P::one_of(&[0x12])]),
            shared::STOP_SCROLL,
            shared::STRAY_PUMP,
        ],
    },
};

pub(crate) static MODEL: Paged = Paged {
    facts: &FACTS,
    advance: |registers| match registers.bit(ADDRESSING, 0) {
        false => Advance::WithinColumn,
        true => Advance::WithinRow,
    },
    start_line: START_LINE,
    oscillator_khz: 720,
};
