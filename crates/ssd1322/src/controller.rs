//! The chip as data: its geometry, registers and timing.

use core::marker::PhantomData;

use ssd13xx_core::{
    Error,
    chip::{Chip, Field, Framing, Register, ReverseScan, Settings, script_len},
    format::{Format, GrayHighFirst, GrayTwoSegments},
    settings::{
        Contrast, HasDisplayMode, HasLevel, HasTiming, MasterCurrent, ModeOpcodes,
        PrechargeVoltage, Quantity, SecondPrecharge, Vcomh,
    },
};

use crate::settings::{self, ENABLE_GRAY_TABLE, GRAY_TABLE, LINEAR_GRAY};

/// The SSD1322: 480 segments, 128 commons and 16 gray levels.
#[derive(Clone, Copy, Debug)]
pub struct Controller<F = GrayHighFirst>(PhantomData<F>);

/// How many segments drive a pixel: one in [`GrayHighFirst`], or two in [`GrayTwoSegments`].
pub trait Wiring: Format + sealed::Wiring {}

impl Wiring for GrayHighFirst {}
impl Wiring for GrayTwoSegments {}

mod sealed {
    pub trait Wiring {}

    impl Wiring for super::GrayHighFirst {}
    impl Wiring for super::GrayTwoSegments {}
}

pub(crate) const REMAP: Field = Field::parameter(0xA0, 0);

const REGISTERS: &[Register] = &[
    Register::new(&[0xAB, 0x01]),       // VDD regulator
    Register::new(&[0xB3, 0x50]),       // clock
    Register::new(&[0xCA, 0x7F]),       // multiplex ratio
    Register::new(&[0xA2, 0x00]),       // display offset
    Register::new(&[0xA0, 0x00, 0x01]), // remap and COM pads
    Register::new(&[0xB5, 0x0A]),       // GPIO
    Register::new(&[0xB4, 0xA2, 0xB5]), // VSL and low gray
    Register::new(&[0xD1, 0xA2, 0x20]), // enhancement B
    Register::new(&[0xC1, 0x7F]),       // contrast
    Register::new(&[0xC7, 0x0F]),       // master current
    Register::new(&[0xB1, 0x74]),       // phases
    Register::new(&[0xBB, 0x17]),       // pre-charge voltage
    Register::new(&[0xB6, 0x08]),       // second pre-charge
    Register::new(&[0xBE, 0x04]),       // VCOMH
    Register::new(&[LINEAR_GRAY]),
    Register::optional(&[GRAY_TABLE; 16]),
    Register::optional(&[ENABLE_GRAY_TABLE]).following(GRAY_TABLE),
    Register::new(&[0xA9]),                  // no partial display
    Register::optional(&[0xA8, 0x00, 0x7F]), // partial display
    Register::new(&[0xA6]),                  // display mode
    Register::new(&[0xA1, 0x00]),            // start line
];

impl<F: Wiring> Chip for Controller<F> {
    type Format = F;
    type Script = [u8; script_len(REGISTERS)];

    const SEGMENTS: u16 = 480;
    const SEGMENTS_PER_COLUMN: u16 = 4;
    const ROWS: u16 = 128;
    const MIN_ROWS: u16 = 16;
    const REVERSE_SCAN: ReverseScan = ReverseScan::UnknownOffset;
    const FRAMING: Framing = Framing::ParametersAsData;

    const REGISTERS: &'static [Register] = REGISTERS;
    // With the nibble remap, a row is a plain stream in every orientation.
    const FIXED: &'static [(Field, u8)] = &[(REMAP.bits(0x04), 0x04)];
    const MIRROR_COLUMNS: Field = REMAP.bits(0x02);
    const MIRROR_ROWS: Field = REMAP.bits(0x10);
    const VERTICAL_INCREMENT: Field = REMAP.bits(0x01);
    const MULTIPLEX: Field = Field::parameter(0xCA, 0);
    const OFFSET: Field = Field::parameter(0xA2, 0);
    const START_LINE: Field = Field::parameter(0xA1, 0);
    const DUAL_COM: Option<Field> = Some(settings::DUAL_COM);

    const COLUMN_WINDOW: u8 = 0x15;
    const ROW_WINDOW: u8 = 0x75;
    const WRITE_RAM: &'static [u8] = &[0x5C];
    const READ_RAM: &'static [u8] = &[0x5D];
    const LOCK: &'static [u8] = &[0xFD, 0x16];
    const UNLOCK: &'static [u8] = &[0xFD, 0x12];

    const POWER_ON_US: u32 = 300_000;
    const RESET_US: u32 = 100;

    fn check(settings: &Settings<Self>) -> Result<(), Error> {
        settings::check_dual_com(settings)
    }

    fn frame_rate_millihertz(settings: &Settings<Self>) -> Option<u32> {
        let longest_pulse = settings.read(Field::parameter(GRAY_TABLE, 14));
        let drive = 10 + u32::from(longest_pulse.unwrap_or(112));
        Self::frame_rate(settings, Self::phase_clocks(settings)? + drive)
    }
}

impl<F: Wiring> HasTiming for Controller<F> {
    const DIVIDER: Quantity = Quantity::new(0xB3, 0x0F, 1..=1024).exponent();
    const OSCILLATOR: Quantity = Quantity::new(0xB3, 0xF0, 0..=15);
    const DISCHARGE: Quantity = Quantity::new(0xB1, 0x0F, 5..=31).halved();
    const PRECHARGE: Quantity = Quantity::new(0xB1, 0xF0, 3..=15);
    const KNOWN_OSCILLATOR: (u8, u16) = (5, 1940);
}

impl<F: Wiring> HasDisplayMode for Controller<F> {
    const MODE_OPCODES: ModeOpcodes = ModeOpcodes::OneOfFour;
}

impl<F: Wiring> HasLevel<Contrast> for Controller<F> {
    const LEVEL: Quantity = Quantity::new(0xC1, 0xFF, 0..=255);
}

impl<F: Wiring> HasLevel<MasterCurrent> for Controller<F> {
    const LEVEL: Quantity = Quantity::new(0xC7, 0xFF, 0..=15);
}

impl<F: Wiring> HasLevel<Vcomh> for Controller<F> {
    const LEVEL: Quantity = Quantity::new(0xBE, 0xFF, 0..=7);
}

impl<F: Wiring> HasLevel<PrechargeVoltage> for Controller<F> {
    const LEVEL: Quantity = Quantity::new(0xBB, 0xFF, 0..=31);
}

impl<F: Wiring> HasLevel<SecondPrecharge> for Controller<F> {
    const LEVEL: Quantity = Quantity::new(0xB6, 0xFF, 0..=15);
}
