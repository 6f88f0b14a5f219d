//! The SSD1306 of datasheet revision 1.1, as far as it differs from the SSD1315.

use std::time::Duration;

use super::model::Mono;
use super::shared::{self, ADDRESSING, CONTRAST, PUMP, ROW, ZERO};
use crate::spec::{Command, Facts, Feature, Framing, Parameter as P};

const PAGE: P = P::range(0, 7).ignoring(0xF8);
const INTERVAL: P = P::range(0, 7).ignoring(0xF8);

#[rustfmt::skip]
const COMMANDS: &[Command] = &[
    Command::action(0x10, "high column nibble", &[]).through(0x1F),
    Command::setting(ADDRESSING, "addressing mode", &[P::range(0, 2).ignoring(0xFC)], &[2]),
    Command::action(0x22, "page window", &[PAGE; 2]),
    Command::action(0x26, "horizontal scroll", &[ZERO, PAGE, INTERVAL, PAGE, ZERO, P::one_of(&[0xFF])]).through(0x27),
    Command::action(0x29, "diagonal scroll", &[ZERO, PAGE, INTERVAL, PAGE, ROW.ignoring(0xC0)]).through(0x2A),
    Command::setting(CONTRAST, "contrast", &[P::ANY], &[0x7F]),
    Command::setting(PUMP, "charge pump", &[P::one_of(&[0x10, 0x14]).ignoring(0xC0)], &[0x10]),
    Command::action(0xA3, "vertical scroll area", &[ROW.ignoring(0xC0), P::range(0, 64).ignoring(0x80)]),
    Command::setting(0xDB, "VCOMH", &[P::one_of(&[0x00, 0x20, 0x30]).or_from_makers(0x40)], &[0x20]),
];

static FACTS: Facts = Facts {
    name: "SSD1306",
    command_tables: &[shared::COMMANDS, COMMANDS],
    framing: Framing::ParametersAsCommands,
    layout: shared::LAYOUT,
    features: &[Feature::I2c, Feature::FrameSync],
    reset_pulse: Duration::from_micros(3),
    power_to_reset: Duration::ZERO,
    power_to_command: Duration::ZERO,
    vcc_to_display: Duration::ZERO,
};

pub(crate) static SSD1306: Mono = Mono {
    facts: &FACTS,
    frames_per_step: [5, 64, 128, 256, 3, 4, 25, 2],
    drive_clocks: 50,
    oscillator_khz: 370,
};
