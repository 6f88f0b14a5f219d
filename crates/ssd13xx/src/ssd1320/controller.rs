//! The chip as data: its geometry, registers and timing.

use core::marker::PhantomData;

use ssd13xx_core::{
    Error,
    chip::{Chip, Field, FrameSync, Framing, Register, ReverseScan, Settings, script_len},
    format::GrayLowFirst,
    settings::{
        Contrast, HasDisplayMode, HasLevel, HasTiming, ModeOpcodes, PrechargeVoltage, Quantity,
        Vcomh,
    },
};

use crate::{family::gray::check_longest_pulse, ssd1320::command};

/// The SSD1320 chip, as a type parameter: 160 x 160 pixels in 16 gray levels.
#[derive(Clone, Copy, Debug)]
pub struct Controller<N = Single>(PhantomData<N>);

/// How many chips drive a panel: [`Single`] or [`Dual`].
pub trait Count: sealed::Count {}

/// One chip.
#[derive(Clone, Copy, Debug)]
pub enum Single {}

/// Two chips side by side. The right one is mounted rotated by 180 degrees.
#[derive(Clone, Copy, Debug)]
pub enum Dual {}

impl Count for Single {}
impl Count for Dual {}

mod sealed {
    pub trait Count {
        const CHIPS: usize;
    }

    impl Count for super::Single {
        const CHIPS: usize = 1;
    }

    impl Count for super::Dual {
        const CHIPS: usize = 2;
    }
}

const REGISTERS: &[Register] = &[
    Register::new(&[command::SET_DISPLAY_CLOCK, 0x41]),
    Register::new(&[command::SET_MULTIPLEX_RATIO, 0x9F]),
    Register::new(&[command::SET_DISPLAY_OFFSET, 0x00]),
    Register::new(&[command::SET_MEMORY_ADDRESSING_MODE, 0x00]),
    Register::new(&[command::SET_PORTRAIT_ADDRESSING_MODE, 0x00]),
    Register::new(&[command::SET_SEGMENT_REMAP]),
    Register::new(&[command::SET_COM_SCAN_DIRECTION]),
    Register::new(&[command::SET_SEG_PINS, 0x12]),
    Register::new(&[command::IREF_SELECTION, 0x00]),
    Register::new(&[command::SET_CONTRAST_CONTROL, 0x7F]),
    Register::new(&[command::SET_PHASE_LENGTH, 0x72]),
    Register::new(&[command::SET_PRECHARGE_VOLTAGE, 0x1E]),
    Register::new(&[command::SET_VCOMH_DESELECT_LEVEL, 0x20]),
    Register::new(&[command::DISPLAY_ENHANCEMENT, 0xF5]),
    Register::optional(&[command::UNDOCUMENTED_ENHANCEMENT, 0x21]),
    Register::optional(&[command::UNDOCUMENTED_PUMP_A, 0x01]),
    Register::optional(&[command::UNDOCUMENTED_PUMP_B, 0x00]),
    Register::optional(&[command::UNDOCUMENTED_VP, 0x03]),
    Register::new(&[command::SELECT_LINEAR_GRAY_SCALE_TABLE]),
    Register::optional(&[command::SET_GRAY_SCALE_TABLE; 16]),
    Register::new(&[command::ENTIRE_DISPLAY_ON]).with_value_bits(0x01),
    Register::new(&[command::SET_NORMAL_OR_INVERSE_DISPLAY]).with_value_bits(0x01),
    Register::new(&[command::SET_DISPLAY_START_LINE, 0x00]),
];

impl<N: Count> Chip for Controller<N> {
    type Format = GrayLowFirst;
    type Script = [u8; script_len(REGISTERS)];

    const SEGMENTS: u16 = 160;
    const SEGMENTS_PER_COLUMN: u16 = 2;
    const ROWS: u16 = 160;
    const MIN_ROWS: u16 = 16;
    const REVERSE_SCAN: ReverseScan = ReverseScan::ScannedRows;
    const CONTROLLERS: usize = N::CHIPS;
    const FRAMING: Framing = Framing::ParametersAsCommands;

    const REGISTERS: &'static [Register] = REGISTERS;
    const FIXED: &'static [(Field, u8)] = &[(command::ADDRESSING, 0x00), (command::PORTRAIT, 0x00)];
    const MIRROR_COLUMNS: Field = Field::opcode(command::SET_SEGMENT_REMAP, 0x01);
    const MIRROR_ROWS: Field = Field::opcode(command::SET_COM_SCAN_DIRECTION, 0x08);
    const VERTICAL_INCREMENT: Field = command::ADDRESSING.bits(0x01);
    const MULTIPLEX: Field = Field::parameter(command::SET_MULTIPLEX_RATIO, 0);
    const OFFSET: Field = Field::parameter(command::SET_DISPLAY_OFFSET, 0);
    const START_LINE: Field = Field::parameter(command::SET_DISPLAY_START_LINE, 0);

    const COLUMN_WINDOW: u8 = command::SET_COLUMN_ADDRESS;
    const ROW_WINDOW: u8 = command::SET_ROW_ADDRESS;
    // The chip has no no-op. A0 acts only on later pixels, and does not lock as a parameter of FD.
    const FILLER: &'static [u8] = &[command::SET_SEGMENT_REMAP; 15];
    const LOCK: &'static [u8] = &[command::SET_COMMAND_LOCK, 0x16];
    const UNLOCK: &'static [u8] = &[command::SET_COMMAND_LOCK, 0x12];

    const POWER_ON_US: u32 = 20_000;
    const RESET_US: u32 = 3;

    fn check(settings: &Settings<Self>) -> Result<(), Error> {
        // The linear table is long enough for any phases.
        let longest = settings.read(Field::parameter(command::SET_GRAY_SCALE_TABLE, 14));
        check_longest_pulse(settings, longest.unwrap_or(u8::MAX).into())
    }

    fn frame_rate_millihertz(settings: &Settings<Self>) -> Option<u32> {
        Self::frame_rate(settings, Self::phase_clocks(settings)? + 66)
    }
}

impl<N: Count> FrameSync for Controller<N> {}

impl<N: Count> HasTiming for Controller<N> {
    const DIVIDER: Quantity = Quantity::new(command::SET_DISPLAY_CLOCK, 0x0F, 1..=256).exponent();
    const OSCILLATOR: Quantity = Quantity::new(command::SET_DISPLAY_CLOCK, 0xF0, 0..=15);
    const DISCHARGE: Quantity = Quantity::new(command::SET_PHASE_LENGTH, 0x0F, 1..=15);
    const PRECHARGE: Quantity = Quantity::new(command::SET_PHASE_LENGTH, 0xF0, 1..=15);
    const KNOWN_OSCILLATOR: (u8, u16) = (4, 2550);
}

impl<N: Count> HasDisplayMode for Controller<N> {
    const MODE_OPCODES: ModeOpcodes = ModeOpcodes::TwoSwitches;
}

impl<N: Count> HasLevel<Contrast> for Controller<N> {
    const LEVEL: Quantity = Quantity::new(command::SET_CONTRAST_CONTROL, 0xFF, 1..=255);
}

impl<N: Count> HasLevel<Vcomh> for Controller<N> {
    const LEVEL: Quantity = Quantity::new(command::SET_VCOMH_DESELECT_LEVEL, 0xF0, 0..=3);
}

impl<N: Count> HasLevel<PrechargeVoltage> for Controller<N> {
    const LEVEL: Quantity = Quantity::new(command::SET_PRECHARGE_VOLTAGE, 0xFF, 0..=31);
}
