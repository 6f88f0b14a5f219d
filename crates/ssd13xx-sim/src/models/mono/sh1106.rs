//! The SH1106 of datasheet V2.2.

use super::shared::{self, ADDRESSING, COM_PADS, MULTIPLEX, OFFSET, PHASES, START_LINE};
use super::sino_wealth::{self, CONVERTER, Paged};
use crate::spec::Feature::{I2c, I2cRead, ThreeWireSpi};
use crate::spec::PadWiring::{Alternating, Sequential};
use crate::spec::{
    Bonding, BusLimits, Command, Facts, Framing, Habits, Layout, Mirror, Pads, Parameter as P,
    Pump, Waits,
};
use crate::state::Advance;

#[rustfmt::skip]
const COMMANDS: &[Command] = &[
    Command::action(0x10, "high column nibble", &[]).through(0x1F),
    Command::switch(0x30, 0x33, "pump voltage", &[0x32]),
    Command::switch(START_LINE, 0x7F, "start line", &[0x40]),
    Command::setting(MULTIPLEX, "multiplex ratio", &[P::field(63)], &[63]),
    Command::setting(CONVERTER, "DC-DC converter", &[P::one_of(&[0x8A, 0x8B])], &[0x8B]),
    Command::action(0xB0, "page", &[]).through(0xB7),
    Command::setting(OFFSET, "display offset", &[P::field(63)], &[0]),
    Command::setting(PHASES, "phase lengths", &[P::nibbles((1, 15), (1, 15))], &[0x22]),
    Command::setting(COM_PADS, "COM pad order", &[P::one_of(&[0x02, 0x12])], &[0x12]),
];

static FACTS: Facts = Facts {
    name: "SH1106",
    command_tables: &[
        shared::COMMANDS,
        shared::READ_MODIFY_WRITE,
        sino_wealth::COMMANDS,
        COMMANDS,
    ],
    framing: Framing::ParametersAsCommands,
    layout: Layout::mono(132, 64),
    features: &[I2c, I2cRead, ThreeWireSpi],
    window: None,
    pump: Some(Pump {
        opcode: CONVERTER,
        enable_bit: 0,
        on: 0x8B,
    }),
    mirror: Mirror::Unspecified,
    // The datasheet leaves bits 5:3 open. This is what most modules give.
    status: 0x08,
    buses: BusLimits::with_spi_at(4_000_000),
    waits: Waits::reset_micros(10, 2),
    pads: Pads::Commons(&[Alternating, Sequential]),
    panels: &[
        Bonding::descending("sh1106-128x64", 128, 64).at(2, 0),
        Bonding::descending("sh1106-72x40", 72, 40).at(30, 12),
        Bonding::descending("sh1106-64x32", 64, 32).at(36, 0),
    ],
    habits: Habits {
        rank: 2,
        init_opcodes: shared::INIT_OPCODES,
        strays: &[
            Command::action(ADDRESSING, "addressing mode", &[P::field(2)]),
            shared::STOP_SCROLL,
            shared::STRAY_PUMP,
        ],
    },
};

pub(crate) static MODEL: Paged = Paged {
    facts: &FACTS,
    advance: |_| Advance::WithinRow,
    start_line: START_LINE,
    oscillator_khz: 360,
};
