//! The chip as data: its geometry, registers and timing.

use core::marker::PhantomData;

use ssd13xx_core::{
    Error,
    chip::{Chip, Field, Framing, Register, ReverseScan, Settings, Slot, script_len},
    format::{Format, GrayHighFirst, GrayTwoSegments},
    settings::{
        Contrast, HasDisplayMode, HasLevel, HasTiming, MasterCurrent, ModeOpcodes,
        PrechargeVoltage, Quantity, SecondPrecharge, Vcomh,
    },
};

use crate::ssd1322::command;

/// The SSD1322 chip, as a type parameter: 480 x 128 pixels in 16 gray levels.
#[derive(Clone, Copy, Debug)]
pub struct Controller<F = GrayHighFirst>(PhantomData<F>);

/// How many segments, or column outputs, drive each pixel: one in [`GrayHighFirst`], or two in
/// [`GrayTwoSegments`].
pub trait Wiring: Format + sealed::Wiring {}

impl Wiring for GrayHighFirst {}
impl Wiring for GrayTwoSegments {}

mod sealed {
    pub trait Wiring {}

    impl Wiring for super::GrayHighFirst {}
    impl Wiring for super::GrayTwoSegments {}
}

const REGISTERS: &[Register] = &[
    Register::new(&[command::FUNCTION_SELECTION, 0x01]),
    Register::new(&[command::SET_FRONT_CLOCK, 0x50]),
    Register::new(&[command::SET_MULTIPLEX_RATIO, 0x7F]),
    Register::new(&[command::SET_DISPLAY_OFFSET, 0x00]),
    Register::new(&[command::SET_REMAP_AND_DUAL_COM, 0x00, 0x01]),
    Register::new(&[command::SET_GPIO, 0x0A]),
    Register::new(&[command::DISPLAY_ENHANCEMENT_A, 0xA2, 0xB5]),
    Register::new(&[command::DISPLAY_ENHANCEMENT_B, 0xA2, 0x20]),
    Register::new(&[command::SET_CONTRAST_CURRENT, 0x7F]),
    Register::new(&[command::MASTER_CURRENT_CONTROL, 0x0F]),
    Register::new(&[command::SET_PHASE_LENGTH, 0x74]),
    Register::new(&[command::SET_PRECHARGE_VOLTAGE, 0x17]),
    Register::new(&[command::SET_SECOND_PRECHARGE_PERIOD, 0x08]),
    Register::new(&[command::SET_VCOMH_VOLTAGE, 0x04]),
    Register::new(&[command::SELECT_LINEAR_GRAY_SCALE_TABLE]),
    Register::optional(&[command::SET_GRAY_SCALE_TABLE; 16]),
    Register::optional(&[command::ENABLE_GRAY_SCALE_TABLE])
        .following(command::SET_GRAY_SCALE_TABLE),
    Register::new(&[command::EXIT_PARTIAL_DISPLAY]),
    Register::optional(&[command::ENABLE_PARTIAL_DISPLAY, 0x00, 0x7F]),
    Register::new(&[command::NORMAL_DISPLAY]).with_value_bits(0x03),
    Register::new(&[command::SET_DISPLAY_START_LINE, 0x00]),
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
    const FIXED: &'static [(Field, u8)] = &[(command::REMAP.bits(0x04), 0x04)];
    const MIRROR_COLUMNS: Field = command::REMAP.bits(0x02);
    const MIRROR_ROWS: Field = command::REMAP.bits(0x10);
    const VERTICAL_INCREMENT: Field = command::REMAP.bits(0x01);
    const MULTIPLEX: Field = Field::parameter(command::SET_MULTIPLEX_RATIO, 0);
    const OFFSET: Field = Field::parameter(command::SET_DISPLAY_OFFSET, 0);
    const START_LINE: Field = Field::parameter(command::SET_DISPLAY_START_LINE, 0);
    const DUAL_COM: Option<Field> = Some(command::DUAL_COM);

    const COLUMN_WINDOW: u8 = command::SET_COLUMN_ADDRESS;
    const ROW_WINDOW: u8 = command::SET_ROW_ADDRESS;
    const WRITE_RAM: &'static [u8] = &[command::WRITE_RAM];
    const READ_RAM: &'static [u8] = &[command::READ_RAM];
    const LOCK: &'static [u8] = &[command::SET_COMMAND_LOCK, 0x16];
    const UNLOCK: &'static [u8] = &[command::SET_COMMAND_LOCK, 0x12];

    const POWER_ON_US: u32 = 300_000;
    const RESET_US: u32 = 100;

    fn check(settings: &Settings<Self>) -> Result<(), Error> {
        check_dual_com(settings)
    }

    fn frame_rate_millihertz(settings: &Settings<Self>) -> Option<u32> {
        let longest_pulse = settings.read(Field::parameter(command::SET_GRAY_SCALE_TABLE, 14));
        let drive = 10 + u32::from(longest_pulse.unwrap_or(112));
        Self::frame_rate(settings, Self::phase_clocks(settings)? + drive)
    }
}

impl<F: Wiring> HasTiming for Controller<F> {
    const DIVIDER: Quantity = Quantity::new(command::SET_FRONT_CLOCK, 0x0F, 1..=1024).exponent();
    const OSCILLATOR: Quantity = Quantity::new(command::SET_FRONT_CLOCK, 0xF0, 0..=15);
    const DISCHARGE: Quantity = Quantity::new(command::SET_PHASE_LENGTH, 0x0F, 5..=31).halved();
    const PRECHARGE: Quantity = Quantity::new(command::SET_PHASE_LENGTH, 0xF0, 3..=15);
    const KNOWN_OSCILLATOR: (u8, u16) = (5, 1940);
}

impl<F: Wiring> HasDisplayMode for Controller<F> {
    const MODE_OPCODES: ModeOpcodes = ModeOpcodes::OneOfFour;
}

impl<F: Wiring> HasLevel<Contrast> for Controller<F> {
    const LEVEL: Quantity = Quantity::new(command::SET_CONTRAST_CURRENT, 0xFF, 0..=255);
}

impl<F: Wiring> HasLevel<MasterCurrent> for Controller<F> {
    const LEVEL: Quantity = Quantity::new(command::MASTER_CURRENT_CONTROL, 0xFF, 0..=15);
}

impl<F: Wiring> HasLevel<Vcomh> for Controller<F> {
    const LEVEL: Quantity = Quantity::new(command::SET_VCOMH_VOLTAGE, 0xFF, 0..=7);
}

impl<F: Wiring> HasLevel<PrechargeVoltage> for Controller<F> {
    const LEVEL: Quantity = Quantity::new(command::SET_PRECHARGE_VOLTAGE, 0xFF, 0..=31);
}

impl<F: Wiring> HasLevel<SecondPrecharge> for Controller<F> {
    const LEVEL: Quantity = Quantity::new(command::SET_SECOND_PRECHARGE_PERIOD, 0xFF, 0..=15);
}

fn check_dual_com<F: Wiring>(settings: &Settings<Controller<F>>) -> Result<(), Error> {
    let dual_com = settings.read_slot(const { Slot::of(REGISTERS, command::DUAL_COM) });
    let last_row = settings.read_slot(const { Slot::of(REGISTERS, Controller::<F>::MULTIPLEX) });
    match (dual_com, last_row) {
        (1.., 64..) => Err(Error::Rule("dual COM drives at most 64 rows")),
        _ => Ok(()),
    }
}
