//! The SSD1315, as far as it differs from the SSD1306.

use std::time::Duration;

use super::model::Mono;
use super::shared::{self, ADDRESSING, COLUMN, CONTRAST, FADE, PUMP, ROW, ZERO, ZOOM};
use crate::spec::{Command, Facts, Feature, Framing, Parameter as P};

const PAGE: P = P::range(0, 7);
const INTERVAL: P = P::range(0, 7);

#[rustfmt::skip]
const COMMANDS: &[Command] = &[
    Command::action(0x10, "high column nibble", &[]).through(0x17),
    Command::setting(ADDRESSING, "addressing mode", &[P::range(0, 2)], &[2]),
    Command::action(0x22, "page window", &[PAGE; 2]),
    Command::setting(FADE, "fade and blink", &[P::range(0, 0x3F).ignoring(0xC0)], &[0]),
    Command::action(0x26, "horizontal scroll", &[ZERO, PAGE, INTERVAL, PAGE, COLUMN, COLUMN]).through(0x27),
    Command::action(0x29, "diagonal scroll", &[P::range(0, 1), PAGE, INTERVAL, PAGE, ROW, COLUMN, COLUMN]).through(0x2A),
    Command::action(0x2C, "content scroll", &[ZERO, PAGE, P::one_of(&[1]), PAGE, COLUMN, COLUMN]).through(0x2D),
    Command::setting(CONTRAST, "contrast", &[P::range(1, 0xFF)], &[0x7F]),
    Command::setting(PUMP, "charge pump", &[P::one_of(&[0x10, 0x14, 0x90, 0x91, 0x94, 0x95])], &[0x10]),
    Command::action(0xA3, "vertical scroll area", &[ROW, P::range(0, 64)]),
    Command::setting(0xAD, "current reference", &[P::one_of(&[0x00, 0x10, 0x20, 0x30])], &[0]),
    Command::setting(ZOOM, "zoom", &[P::range(0, 1).ignoring(0xFE)], &[0]),
    Command::setting(0xDB, "VCOMH", &[P::one_of(&[0x00, 0x10, 0x20, 0x30]).or_from_makers(0x40)], &[0x20]),
];

static FACTS: Facts = Facts {
    name: "SSD1315",
    command_tables: &[shared::COMMANDS, COMMANDS],
    framing: Framing::ParametersAsCommands,
    layout: shared::LAYOUT,
    features: &[
        Feature::I2c,
        Feature::FrameSync,
        Feature::ScrollColumns,
        Feature::Zoom,
    ],
    reset_pulse: Duration::from_micros(3),
    power_to_reset: Duration::from_millis(20),
    power_to_command: Duration::from_millis(20),
    vcc_to_display: Duration::from_millis(100),
};

pub(crate) static SSD1315: Mono = Mono {
    facts: &FACTS,
    frames_per_step: [6, 32, 64, 128, 3, 4, 5, 2],
    drive_clocks: 99,
    oscillator_khz: 688,
};
