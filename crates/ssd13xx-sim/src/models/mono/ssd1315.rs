//! The SSD1315, as far as it differs from the SSD1306.

use std::time::Duration;

use super::shared::{self, ADDRESSING, CLOCK, CONTRAST};
use super::solomon::{self, Mono, PUMP, ZERO};
use super::ssd1306;
use crate::spec::Feature::{ContentScroll, Fade, FrameSync, I2c, Scroll, ThreeWireSpi, Zoom};
use crate::spec::PadWiring::Sequential;
use crate::spec::{Bonding, Command, Facts, Habits, Parameter as P, Waits};

const COLUMN: P = P::range(0, 127);
const ROW: P = P::range(0, 63);
const PAGE: P = P::range(0, 7);
const INTERVAL: P = P::range(0, 7);

#[rustfmt::skip]
const COMMANDS: &[Command] = &[
    Command::action(0x10, "high column nibble", &[]).through(0x17),
    Command::setting(ADDRESSING, "addressing mode", &[P::range(0, 2)], &[2]),
    Command::action(0x21, "column window", &[P::field(127); 2]),
    Command::action(0x22, "page window", &[PAGE; 2]),
    Command::action(0x26, "horizontal scroll", &[ZERO, PAGE, INTERVAL, PAGE, COLUMN, COLUMN]).through(0x27),
    Command::action(0x29, "diagonal scroll", &[P::range(0, 1), PAGE, INTERVAL, PAGE, ROW, COLUMN, COLUMN]).through(0x2A),
    Command::action(0x2C, "content scroll", &[ZERO, PAGE, P::one_of(&[1]), PAGE, COLUMN, COLUMN]).through(0x2D),
    Command::setting(CONTRAST, "contrast", &[P::range(1, 0xFF)], &[0x7F]),
    Command::setting(PUMP.opcode, "charge pump", &[P::one_of(&[0x10, 0x14, 0x90, 0x91, 0x94, 0x95])], &[0x10]),
    Command::action(0xA3, "vertical scroll area", &[ROW, P::range(0, 64)]),
    Command::setting(CLOCK, "clock", &[P::ANY], &[0x80]),
];

static FACTS: Facts = Facts {
    name: "SSD1315",
    command_tables: &[
        shared::COMMANDS,
        solomon::COMMANDS,
        solomon::LATER_COMMANDS,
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
    waits: Waits {
        power_to_reset: Duration::from_millis(20),
        power_to_command: Duration::from_millis(20),
        vcc_to_display: Duration::from_millis(100),
        ..Waits::reset_micros(3, 3)
    },
    panels: &[
        Bonding::descending("ssd1315-128x64", 128, 64),
        Bonding::descending("ssd1315-64x32", 64, 32).at(32, 0),
        Bonding::descending("ssd1315-72x40", 72, 40).at(28, 0),
        Bonding::descending("ssd1315-64x48", 64, 48).at(32, 0),
        Bonding::descending("ssd1315-128x32", 128, 32).wired(Sequential),
        Bonding::descending("ssd1315-96x16", 96, 16)
            .at(32, 0)
            .wired(Sequential),
    ],
    habits: Habits {
        rank: 3,
        ..ssd1306::FACTS.habits
    },
    ..ssd1306::FACTS
};

pub(crate) static MODEL: Mono = Mono {
    facts: &FACTS,
    frames_per_step: [6, 32, 64, 128, 3, 4, 5, 2],
    line_period: |registers| shared::line_period(registers, 99, 688),
    light: solomon::light_of_contrast,
};
