//! The chip as data: its geometry, registers and timing.

use core::marker::PhantomData;

use ssd13xx_core::{
    chip::{
        Chip, Field, FrameSync, Framing, HasDepth, Register, ReverseScan, Settings, WholePixels,
        script_len,
    },
    format::Color65k,
    settings::{
        HasDisplayMode, HasLevel, HasTiming, MasterCurrent, ModeOpcodes, PrechargeVoltage,
        Quantity, SecondPrecharge, Vcomh,
    },
};

use crate::ssd1357::{
    command,
    formats::{Color65kWide, Color256, Color262k, Color262kWide, Depth},
};

/// The SSD1357 chip, as a type parameter: 128 x 128 RGB pixels, in the colour [`Depth`] `F`.
///
/// Its datasheet has no command table, so the opcodes come from other drivers. Where something is
/// assumed from the similar SSD1351, its docs say so.
#[derive(Clone, Copy, Debug)]
pub struct Controller<F = Color65k>(PhantomData<F>);

/// Room for the two commands of a scroll, with their parameters and headers.
const SCROLL_LEN: usize = 7 + 2;

const REGISTERS: &[Register] = &[
    Register::new(&[command::SET_FRONT_CLOCK, 0x20]),
    Register::new(&[command::SET_MULTIPLEX_RATIO, 0x7F]),
    Register::new(&[command::SET_DISPLAY_OFFSET, 0x00]),
    Register::new(&[command::SET_REMAP_AND_COLOR_DEPTH, 0x60, 0x00]),
    Register::new(&[command::SET_CONTRAST_CURRENT, 0x7F, 0x7F, 0x7F]),
    Register::optional(&[command::BALANCE, 0, 0, 0]),
    Register::new(&[command::MASTER_CURRENT_CONTROL, 0x0F]),
    Register::new(&[command::SET_PHASE_LENGTH, 0x84]),
    Register::new(&[command::SET_PRECHARGE_VOLTAGE, 0x1E]),
    Register::new(&[command::SET_SECOND_PRECHARGE_PERIOD, 0x08]),
    Register::new(&[command::SET_VCOMH_VOLTAGE, 0x05]),
    Register::new(&[command::USE_LINEAR_LOOK_UP_TABLE]),
    Register::optional(&[command::MASTER_LOOK_UP_TABLE; 64]),
    Register::optional(&[command::LOOK_UP_TABLE_A; 32]),
    Register::optional(&[command::LOOK_UP_TABLE_C; 32]),
    Register::new(&[command::NORMAL_DISPLAY]),
    Register::new(&[command::SET_DISPLAY_START_LINE, 0x00]),
];

impl<F: Depth> Chip for Controller<F> {
    type Format = F;
    type Script = [u8; script_len(REGISTERS) + SCROLL_LEN];

    const SEGMENTS: u16 = 128;
    const ROWS: u16 = 128;
    const MIN_ROWS: u16 = 4;
    const REVERSE_SCAN: ReverseScan = ReverseScan::AllRows;
    const FRAMING: Framing = Framing::ParametersAsData;

    const REGISTERS: &'static [Register] = REGISTERS;
    const FIXED: &'static [(Field, u8)] = &[(command::REMAP.bits(0xC0), F::CODE)];
    const MIRROR_COLUMNS: Field = command::REMAP.bits(0x02);
    const MIRROR_ROWS: Field = command::REMAP.bits(0x10);
    const VERTICAL_INCREMENT: Field = command::REMAP.bits(0x01);
    const MULTIPLEX: Field = Field::parameter(command::SET_MULTIPLEX_RATIO, 0);
    const OFFSET: Field = Field::parameter(command::SET_DISPLAY_OFFSET, 0);
    const START_LINE: Field = Field::parameter(command::SET_DISPLAY_START_LINE, 0);

    const COLUMN_WINDOW: u8 = command::SET_COLUMN_ADDRESS;
    const ROW_WINDOW: u8 = command::SET_ROW_ADDRESS;
    const WRITE_RAM: &'static [u8] = &[command::WRITE_RAM];
    const READ_RAM: &'static [u8] = &[command::READ_RAM];
    const STOP_SCROLL: &'static [u8] = &[command::STOP_MOVING];
    const LOCK: &'static [u8] = &[command::SET_COMMAND_LOCK, 0x16];
    const UNLOCK: &'static [u8] = &[command::SET_COMMAND_LOCK, 0x12];

    const POWER_ON_US: u32 = 300_000;
    const RESET_US: u32 = 3;

    fn frame_rate_millihertz(settings: &Settings<Self>) -> Option<u32> {
        // What a pulse beyond the datasheet's 124 clocks does to the length of a row is unknown.
        let longest = [
            (command::MASTER_LOOK_UP_TABLE, 62),
            (command::LOOK_UP_TABLE_A, 30),
            (command::LOOK_UP_TABLE_C, 30),
        ]
        .map(|(table, last)| settings.read(Field::parameter(table, last)));
        if longest.iter().any(|&width| width > Some(124)) {
            return None;
        }
        Self::frame_rate(settings, Self::phase_clocks(settings)? + 145)
    }
}

impl<F: Depth> FrameSync for Controller<F> {}

impl<F: Depth, G: Depth> HasDepth<G> for Controller<F> {
    type Chip = Controller<G>;
}

impl WholePixels for Controller<Color256> {}
impl WholePixels for Controller<Color65k> {}
impl WholePixels for Controller<Color65kWide> {}
impl WholePixels for Controller<Color262k> {}
impl WholePixels for Controller<Color262kWide> {}

impl<F: Depth> HasTiming for Controller<F> {
    const DIVIDER: Quantity = Quantity::new(command::SET_FRONT_CLOCK, 0x0F, 1..=256).exponent();
    const OSCILLATOR: Quantity = Quantity::new(command::SET_FRONT_CLOCK, 0xF0, 0..=15);
    const DISCHARGE: Quantity = Quantity::new(command::SET_PHASE_LENGTH, 0x0F, 2..=30).halved();
    const PRECHARGE: Quantity = Quantity::new(command::SET_PHASE_LENGTH, 0xF0, 2..=30).halved();
    const KNOWN_OSCILLATOR: (u8, u16) = (2, 2300);
}

impl<F: Depth> HasDisplayMode for Controller<F> {
    const MODE_OPCODES: ModeOpcodes = ModeOpcodes::OneOfFour;
}

impl<F: Depth> HasLevel<MasterCurrent> for Controller<F> {
    const LEVEL: Quantity = Quantity::new(command::MASTER_CURRENT_CONTROL, 0xFF, 0..=15);
}

impl<F: Depth> HasLevel<Vcomh> for Controller<F> {
    const LEVEL: Quantity = Quantity::new(command::SET_VCOMH_VOLTAGE, 0xFF, 0..=7);
}

impl<F: Depth> HasLevel<PrechargeVoltage> for Controller<F> {
    const LEVEL: Quantity = Quantity::new(command::SET_PRECHARGE_VOLTAGE, 0xFF, 0..=31);
}

impl<F: Depth> HasLevel<SecondPrecharge> for Controller<F> {
    const LEVEL: Quantity = Quantity::new(command::SET_SECOND_PRECHARGE_PERIOD, 0xFF, 1..=15);
}
