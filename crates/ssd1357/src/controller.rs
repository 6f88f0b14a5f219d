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

use crate::{
    Color65kWide, Color256, Color262k, Color262kWide, Depth, scroll,
    settings::{BALANCE, BLUE_TABLE, CONTRAST, GRAY_TABLE, LINEAR_GRAY, RED_TABLE},
};

/// The SSD1357: 128 x 128 pixels of three colours, driven in the [`Depth`] `F`.
///
/// Its datasheet has no command table. The opcodes come from other drivers, and what is assumed
/// from the SSD1351 is marked so.
#[derive(Clone, Copy, Debug)]
pub struct Controller<F = Color65k>(PhantomData<F>);

pub(crate) const REMAP: Field = Field::parameter(0xA0, 0);

const REGISTERS: &[Register] = &[
    Register::new(&[0xB3, 0x20]),       // clock
    Register::new(&[0xCA, 0x7F]),       // multiplex ratio
    Register::new(&[0xA2, 0x00]),       // display offset
    Register::new(&[0xA0, 0x60, 0x00]), // remap, COM pads and depth
    Register::new(&[CONTRAST, 0x7F, 0x7F, 0x7F]),
    Register::optional(&[BALANCE, 0, 0, 0]),
    Register::new(&[0xC7, 0x0F]), // master current
    Register::new(&[0xB1, 0x84]), // phases
    Register::new(&[0xBB, 0x1E]), // pre-charge voltage
    Register::new(&[0xB6, 0x08]), // second pre-charge
    Register::new(&[0xBE, 0x05]), // VCOMH
    Register::new(&[LINEAR_GRAY]),
    Register::optional(&[GRAY_TABLE; 64]),
    Register::optional(&[BLUE_TABLE; 32]),
    Register::optional(&[RED_TABLE; 32]),
    Register::new(&[0xA6]),       // display mode
    Register::new(&[0xA1, 0x00]), // start line
];

impl<F: Depth> Chip for Controller<F> {
    type Format = F;
    type Script = [u8; script_len(REGISTERS) + scroll::SCRIPT_LEN];

    const SEGMENTS: u16 = 128;
    const ROWS: u16 = 128;
    const MIN_ROWS: u16 = 4;
    const REVERSE_SCAN: ReverseScan = ReverseScan::AllRows;
    const FRAMING: Framing = Framing::ParametersAsData;

    const REGISTERS: &'static [Register] = REGISTERS;
    const FIXED: &'static [(Field, u8)] = &[(REMAP.bits(0xC0), F::CODE)];
    const MIRROR_COLUMNS: Field = REMAP.bits(0x02);
    const MIRROR_ROWS: Field = REMAP.bits(0x10);
    const VERTICAL_INCREMENT: Field = REMAP.bits(0x01);
    const MULTIPLEX: Field = Field::parameter(0xCA, 0);
    const OFFSET: Field = Field::parameter(0xA2, 0);
    const START_LINE: Field = Field::parameter(0xA1, 0);

    const COLUMN_WINDOW: u8 = 0x15;
    const ROW_WINDOW: u8 = 0x75;
    const WRITE_RAM: &'static [u8] = &[0x5C];
    const READ_RAM: &'static [u8] = &[0x5D];
    const STOP_SCROLL: &'static [u8] = &[0x9E];
    const LOCK: &'static [u8] = &[0xFD, 0x16];
    const UNLOCK: &'static [u8] = &[0xFD, 0x12];

    const POWER_ON_US: u32 = 300_000;
    const RESET_US: u32 = 3;

    fn frame_rate_millihertz(settings: &Settings<Self>) -> Option<u32> {
        // What a pulse beyond the datasheet's 124 clocks does to the length of a row is unknown.
        let longest = [(GRAY_TABLE, 62), (BLUE_TABLE, 30), (RED_TABLE, 30)]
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
    const DIVIDER: Quantity = Quantity::new(0xB3, 0x0F, 1..=256).exponent();
    const OSCILLATOR: Quantity = Quantity::new(0xB3, 0xF0, 0..=15);
    const DISCHARGE: Quantity = Quantity::new(0xB1, 0x0F, 2..=30).halved();
    const PRECHARGE: Quantity = Quantity::new(0xB1, 0xF0, 2..=30).halved();
    const KNOWN_OSCILLATOR: (u8, u16) = (2, 2300);
}

impl<F: Depth> HasDisplayMode for Controller<F> {
    const MODE_OPCODES: ModeOpcodes = ModeOpcodes::OneOfFour;
}

impl<F: Depth> HasLevel<MasterCurrent> for Controller<F> {
    const LEVEL: Quantity = Quantity::new(0xC7, 0xFF, 0..=15);
}

impl<F: Depth> HasLevel<Vcomh> for Controller<F> {
    const LEVEL: Quantity = Quantity::new(0xBE, 0xFF, 0..=7);
}

impl<F: Depth> HasLevel<PrechargeVoltage> for Controller<F> {
    const LEVEL: Quantity = Quantity::new(0xBB, 0xFF, 0..=31);
}

impl<F: Depth> HasLevel<SecondPrecharge> for Controller<F> {
    const LEVEL: Quantity = Quantity::new(0xB6, 0xFF, 1..=15);
}
