//! The SSD1306B of datasheet revision 1.1, from 2014, as far as it differs from the SSD1306.

use super::solomon::{self, Mono, PUMP, THREE_BITS, ZERO};
use super::{shared, ssd1306};
use crate::spec::Feature::{ContentScroll, Fade, FrameSync, I2c, Scroll, ThreeWireSpi, Zoom};
use crate::spec::{Command, Facts, Habits, Parameter as P};

const COLUMN: P = P::field(127);

#[rustfmt::skip]
const COMMANDS: &[Command] = &[
    Command::action(0x26, "horizontal scroll", &[ZERO, THREE_BITS, THREE_BITS, THREE_BITS, COLUMN, COLUMN]).through(0x27),
    Command::action(0x2C, "content scroll", &[ZERO, THREE_BITS, P::one_of(&[1]).ignoring(0xF8), THREE_BITS, COLUMN, COLUMN]).through(0x2D),
    Command::setting(PUMP.opcode, "charge pump", &[P::bits(0x10, 0x85).ignoring(0x40)], &[0x10]),
];

static FACTS: Facts = Facts {
    name: "SSD1306B",
    command_tables: &[
        shared::COMMANDS,
        solomon::COMMANDS,
        solomon::LENIENT_COMMANDS,
        solomon::LATER_COMMANDS,
        ssd1306::COMMANDS,
        COMMANDS,
    ],
    features: &[
        I2c,
        ThreeWireSpi,
        FrameSync,
        Scroll,
        ContentScroll,
        Fade,
        Zoom,
    ],
    habits: Habits {
        rank: 6,
        ..ssd1306::FACTS.habits
    },
    ..ssd1306::FACTS
};

pub(crate) static MODEL: Mono = Mono {
    facts: &FACTS,
    frames_per_step: [6, 32, 64, 128, 3, 4, 5, 2],
    ..ssd1306::MODEL
};
