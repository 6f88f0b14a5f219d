//! The SSD1306 of datasheet revision 1.1, from 2008. Its sisters take their facts from it.

use super::shared::{self, CLOCK, CONTRAST, VCOMH};
use super::solomon::{self, Mono, PUMP, THREE_BITS, ZERO};
use crate::spec::Feature::{FrameSync, I2c, Scroll, ThreeWireSpi};
use crate::spec::PadWiring::Sequential;
use crate::spec::{
    Bonding, BusLimits, Command, Facts, Framing, Habits, Layout, Mirror, PadWiring, Pads,
    Parameter as P, Waits,
};

/// The commands of both revisions.
#[rustfmt::skip]
pub const COMMANDS: &[Command] = &[
    Command::action(0x21, "column window", &[P::field(127); 2]),
    Command::action(0x29, "diagonal scroll", &[ZERO, THREE_BITS, THREE_BITS, THREE_BITS, P::field(63)]).through(0x2A),
    Command::setting(CONTRAST, "contrast", &[P::ANY], &[0x7F]),
    Command::setting(CLOCK, "clock", &[P::ANY], &[0x80]),
];

#[rustfmt::skip]
const COMMANDS_OF_2008: &[Command] = &[
    Command::action(0x26, "horizontal scroll", &[ZERO, THREE_BITS, THREE_BITS, THREE_BITS, ZERO, P::one_of(&[0xFF])]).through(0x27),
    Command::setting(PUMP.opcode, "charge pump", &[P::one_of(&[0x10, 0x14]).ignoring(0xC0)], &[0x10]),
    // This revision has neither AD nor 30, so it drops both. The 72x40 glass needs them on the others.
    Command::action(0xAD, "current reference of later revisions", &[P::UNDOCUMENTED.or_from_makers(0x30)]),
    Command::setting(VCOMH, "VCOMH", &[P::one_of(&[0x00, 0x20, 0x30]).or_from_makers(0x40)], &[0x20]),
];

pub const FACTS: Facts = Facts {
    name: "SSD1306",
    command_tables: &[
        shared::COMMANDS,
        solomon::COMMANDS,
        solomon::LENIENT_COMMANDS,
        COMMANDS,
        COMMANDS_OF_2008,
    ],
    framing: Framing::ParametersAsCommands,
    layout: Layout::mono(128, 64),
    features: &[I2c, ThreeWireSpi, FrameSync, Scroll],
    window: Some([0x21, 0x22]),
    pump: Some(PUMP),
    mirror: Mirror::OnLaterWrites,
    status: 0,
    buses: BusLimits::with_spi_at(10_000_000),
    waits: Waits::reset_micros(3, 3),
    pads: Pads::Commons(PadWiring::FOUR),
    panels: &[
        Bonding::descending("ssd1306-128x64", 128, 64),
        Bonding::descending("ssd1306-64x32", 64, 32).at(32, 0),
        Bonding::descending("ssd1306-72x40", 72, 40).at(28, 0),
        Bonding::descending("ssd1306-64x48", 64, 48).at(32, 0),
        Bonding::descending("ssd1306-128x32", 128, 32).wired(Sequential),
        Bonding::descending("ssd1306-96x16", 96, 16)
            .at(32, 0)
            .wired(Sequential),
    ],
    habits: Habits {
        rank: 1,
        init_opcodes: shared::INIT_OPCODES,
        strays: &[],
    },
};

pub(crate) static MODEL: Mono = Mono {
    facts: &FACTS,
    frames_per_step: [5, 64, 128, 256, 3, 4, 25, 2],
    line_period: |registers| shared::line_period(registers, 50, 370),
    light: solomon::light_of_contrast,
};
