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

use crate::settings::{self, GRAY_TABLE, LINEAR_GRAY};

/// The SSD1320: 160 segments, 160 commons and 16 gray levels.
#[derive(Clone, Copy, Debug)]
pub struct Controller<N = Single>(PhantomData<N>);

/// How many chips drive a panel: [`Single`] or [`Dual`].
pub trait Count: sealed::Count {}

/// One chip.
#[derive(Clone, Copy, Debug)]
pub enum Single {}

/// Two chips side by side, of which the right one is turned by 180 degrees.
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

pub(crate) const PORTRAIT: Field = Field::parameter(0x25, 0);
const ADDRESSING: Field = Field::parameter(0x20, 0);

const REGISTERS: &[Register] = &[
    Register::new(&[0xD5, 0x41]),      // clock
    Register::new(&[0xA8, 0x9F]),      // multiplex ratio
    Register::new(&[0xD3, 0x00]),      // display offset
    Register::new(&[0x20, 0x00]),      // addressing
    Register::new(&[0x25, 0x00]),      // portrait addressing
    Register::new(&[0xA0]),            // column order
    Register::new(&[0xC0]),            // scan direction
    Register::new(&[0xDA, 0x12]),      // SEG pads
    Register::new(&[0xAD, 0x00]),      // IREF
    Register::new(&[0x81, 0x7F]),      // contrast
    Register::new(&[0xD9, 0x72]),      // phases
    Register::new(&[0xBC, 0x1E]),      // pre-charge voltage
    Register::new(&[0xDB, 0x20]),      // VCOMH
    Register::new(&[0xD8, 0xF5]),      // low gray
    Register::optional(&[0xF0, 0x21]), // undocumented: some makers send it after D8
    Register::optional(&[0x8D, 0x01]), // undocumented: with AC, said to stop a pump
    Register::optional(&[0xAC, 0x00]),
    Register::optional(&[0xBD, 0x03]), // undocumented: said to set VP
    Register::new(&[LINEAR_GRAY]),
    Register::optional(&[GRAY_TABLE; 16]),
    Register::new(&[0xA4]),       // all on
    Register::new(&[0xA6]),       // inversion
    Register::new(&[0xA2, 0x00]), // start line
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
    const FIXED: &'static [(Field, u8)] = &[(ADDRESSING, 0x00), (PORTRAIT, 0x00)];
    const MIRROR_COLUMNS: Field = Field::opcode(0xA0, 0x01);
    const MIRROR_ROWS: Field = Field::opcode(0xC0, 0x08);
    const VERTICAL_INCREMENT: Field = ADDRESSING.bits(0x01);
    const MULTIPLEX: Field = Field::parameter(0xA8, 0);
    const OFFSET: Field = Field::parameter(0xD3, 0);
    const START_LINE: Field = Field::parameter(0xA2, 0);

    const COLUMN_WINDOW: u8 = 0x21;
    const ROW_WINDOW: u8 = 0x22;
    // The chip has no no-op. A0 acts only on later pixels, and does not lock as a parameter of FD.
    const FILLER: &'static [u8] = &[0xA0; 15];
    const LOCK: &'static [u8] = &[0xFD, 0x16];
    const UNLOCK: &'static [u8] = &[0xFD, 0x12];

    const POWER_ON_US: u32 = 20_000;
    const RESET_US: u32 = 3;

    fn check(settings: &Settings<Self>) -> Result<(), Error> {
        settings::check_gray_table(settings)
    }

    fn frame_rate_millihertz(settings: &Settings<Self>) -> Option<u32> {
        Self::frame_rate(settings, Self::phase_clocks(settings)? + 66)
    }
}

impl<N: Count> FrameSync for Controller<N> {}

impl<N: Count> HasTiming for Controller<N> {
    const DIVIDER: Quantity = Quantity::new(0xD5, 0x0F, 1..=256).exponent();
    const OSCILLATOR: Quantity = Quantity::new(0xD5, 0xF0, 0..=15);
    const DISCHARGE: Quantity = Quantity::new(0xD9, 0x0F, 1..=15);
    const PRECHARGE: Quantity = Quantity::new(0xD9, 0xF0, 1..=15);
    const KNOWN_OSCILLATOR: (u8, u16) = (4, 2550);
}

impl<N: Count> HasDisplayMode for Controller<N> {
    const MODE_OPCODES: ModeOpcodes = ModeOpcodes::TwoSwitches;
}

impl<N: Count> HasLevel<Contrast> for Controller<N> {
    const LEVEL: Quantity = Quantity::new(0x81, 0xFF, 1..=255);
}

impl<N: Count> HasLevel<Vcomh> for Controller<N> {
    const LEVEL: Quantity = Quantity::new(0xDB, 0xF0, 0..=3);
}

impl<N: Count> HasLevel<PrechargeVoltage> for Controller<N> {
    const LEVEL: Quantity = Quantity::new(0xBC, 0xFF, 0..=31);
}
