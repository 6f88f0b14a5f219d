//! The SSD1305 of datasheet revision 1.9, as far as it differs from the SSD1306.
//!
//! The glass is plain monochrome, so the settings of area colour are only kept.

use super::shared::{self, CLOCK, CONTRAST, VCOMH};
use super::solomon::{self, DIMMED, Mono, THREE_BITS};
use super::ssd1306;
use crate::models::drive::share;
use crate::spec::Feature::{FrameSync, I2c, Scroll};
use crate::spec::{Bonding, BusLimits, Command, Facts, Habits, Layout, POWER, Parameter as P};

const PULSES: u8 = 0x91;
const DIM_MODE: u8 = 0xAB;

const STEP: P = P::field(4);
const INTERVAL: P = P::field(6);

/// Where the datasheet gives no reset value, zero stands in.
#[rustfmt::skip]
const COMMANDS: &[Command] = &[
    Command::action(0x21, "column window", &[P::range(0, 131); 2]),
    Command::action(0x26, "horizontal scroll", &[STEP, THREE_BITS, INTERVAL, THREE_BITS]).through(0x27),
    Command::action(0x29, "diagonal scroll", &[STEP, THREE_BITS, INTERVAL, THREE_BITS, P::field(63)]).through(0x2A),
    Command::setting(CONTRAST, "contrast", &[P::ANY], &[0x80]),
    Command::setting(0x82, "bank brightness", &[P::ANY], &[0x80]),
    Command::setting(PULSES, "drive pulses", &[P::range(31, 63).ignoring(0xC0); 4], &[0x31, 0x3F, 0x3F, 0x3F]),
    Command::setting(0x92, "bank colours of page 0", &[P::ANY; 4], &[0; 4]),
    Command::setting(0x93, "bank colours of page 1", &[P::ANY; 4], &[0; 4]),
    Command::setting(DIM_MODE, "dim mode", &[P::one_of(&[0]).ignoring(0xF0), P::ANY, P::ANY], &[0; 3]),
    Command::action(DIMMED, "display on, dimmed", &[]),
    Command::setting(0xAD, "master configuration", &[P::one_of(&[0x8E])], &[0x8E]),
    Command::setting(CLOCK, "clock", &[P::ANY], &[0x70]),
    Command::setting(0xD8, "area colour and low power", &[P::one_of(&[0x00, 0x05, 0x30, 0x35])], &[0]),
    Command::setting(VCOMH, "VCOMH", &[P::bits(0, 0x3C).or_from_makers(0x40)], &[0x34]),
];

static FACTS: Facts = Facts {
    name: "SSD1305",
    command_tables: &[
        shared::COMMANDS,
        shared::READ_MODIFY_WRITE,
        solomon::COMMANDS,
        solomon::LENIENT_COMMANDS,
        COMMANDS,
    ],
    layout: Layout::mono(132, 64),
    features: &[I2c, FrameSync, Scroll],
    pump: None,
    buses: BusLimits::with_spi_at(4_000_000),
    panels: &[
        Bonding::descending("ssd1305-128x32", 128, 32),
        Bonding::descending("ssd1305-128x64", 128, 64).at(4, 0),
        Bonding::descending("ssd1305-128x64-col2", 128, 64).at(2, 0),
        Bonding::descending("ssd1305-128x64-col4", 128, 64),
    ],
    habits: Habits {
        rank: 11,
        strays: &[shared::STRAY_PUMP],
        ..ssd1306::FACTS.habits
    },
    ..ssd1306::FACTS
};

pub(crate) static MODEL: Mono = Mono {
    facts: &FACTS,
    // Code 7 is illegal.
    frames_per_step: [6, 32, 64, 128, 3, 4, 2, 2],
    line_period: |registers| {
        shared::line_period(registers, u32::from(registers.byte(PULSES)) + 1, 360)
    },
    light: |registers| match registers.byte(POWER.opcode) {
        DIMMED => share(registers.bytes(DIM_MODE)[1]),
        _ => solomon::light_of_contrast(registers),
    },
};
