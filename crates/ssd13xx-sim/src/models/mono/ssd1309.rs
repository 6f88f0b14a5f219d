//! The SSD1309 of datasheet revision 1.1, as far as it differs from the SSD1306.

use super::shared::{self, CLOCK, CONTRAST, VCOMH};
use super::solomon::{self, Mono, THREE_BITS, ZERO};
use super::ssd1306;
use crate::spec::Feature::{CommandLock, ContentScroll, I2c, Scroll, ThreeWireSpi};
use crate::spec::{Bonding, Command, Facts, Habits, LOCK, Parameter as P};

const COLUMN: P = P::range(0, 127);

#[rustfmt::skip]
const COMMANDS: &[Command] = &[
    Command::action(0x21, "column window", &[COLUMN; 2]),
    Command::action(0x26, "horizontal scroll", &[ZERO, THREE_BITS, THREE_BITS, THREE_BITS, ZERO, COLUMN, COLUMN]).through(0x27),
    Command::action(0x29, "diagonal scroll", &[P::field(1), THREE_BITS, THREE_BITS, THREE_BITS, P::field(63), COLUMN, COLUMN]).through(0x2A),
    Command::action(0x2C, "content scroll", &[ZERO, THREE_BITS, P::one_of(&[1]), THREE_BITS, ZERO, COLUMN, COLUMN]).through(0x2D),
    Command::setting(CONTRAST, "contrast", &[P::ANY], &[0x7F]),
    Command::setting(CLOCK, "clock", &[P::ANY], &[0x70]),
    Command::setting(VCOMH, "VCOMH", &[P::bits(0, 0x3C).or_from_makers(0x40)], &[0x34]),
    Command::setting(0xDC, "GPIO", &[P::range(0, 3)], &[2]),
    LOCK,
];

static FACTS: Facts = Facts {
    name: "SSD1309",
    command_tables: &[
        shared::COMMANDS,
        solomon::COMMANDS,
        solomon::LENIENT_COMMANDS,
        COMMANDS,
    ],
    features: &[I2c, ThreeWireSpi, CommandLock, Scroll, ContentScroll],
    pump: None,
    panels: &[Bonding::descending("ssd1309-128x64", 128, 64)],
    habits: Habits {
        rank: 4,
        strays: &[shared::STRAY_PUMP],
        ..ssd1306::FACTS.habits
    },
    ..ssd1306::FACTS
};

pub(crate) static MODEL: Mono = Mono {
    facts: &FACTS,
    frames_per_step: [5, 64, 128, 256, 2, 3, 4, 1],
    line_period: |registers| shared::line_period(registers, 65, 450),
    light: solomon::light_of_contrast,
};
