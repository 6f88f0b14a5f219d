//! The chip as data: its geometry, registers and timing.

use ssd13xx_core::{
    Error,
    chip::{ChargePump, Chip, Field, Framing, Register, ReverseScan, Settings, script_len},
    format::MonoPages,
    settings::{Contrast, HasDisplayMode, HasLevel, HasTiming, ModeOpcodes, Quantity, Vcomh},
};

use crate::{scroll, settings};

/// The SSD1315: 128 segments, 64 commons and one bit a pixel.
#[derive(Clone, Copy, Debug)]
pub enum Controller {}

pub(crate) const ADDRESSING: Field = Field::parameter(0x20, 0);

const REGISTERS: &[Register] = &[
    Register::new(&[0xD5, 0x80]), // clock
    Register::new(&[0xA8, 0x3F]), // multiplex ratio
    Register::new(&[0xD3, 0x00]), // display offset
    Register::new(&[0x20, 0x02]), // addressing
    Register::new(&[0xA0]),       // column order
    Register::new(&[0xC0]),       // scan direction
    Register::new(&[0xDA, 0x12]), // COM pads
    Register::new(&[0xAD, 0x00]), // IREF
    Register::new(&[0x81, 0x7F]), // contrast
    Register::new(&[0xD9, 0x22]), // phases
    Register::new(&[0xDB, 0x20]), // VCOMH
    Register::new(&[0x23, 0x00]), // fade
    Register::new(&[0xD6, 0x00]), // zoom
    Register::new(&[0xA4]),       // all on
    Register::new(&[0xA6]),       // inversion
    Register::new(&[0x8D, 0x14]), // pump: it resets to off, but nearly every module needs it
    Register::new(&[0x40]),       // start line
];

impl Chip for Controller {
    type Format = MonoPages;
    type Script = [u8; script_len(REGISTERS) + scroll::SCRIPT_LEN];

    const SEGMENTS: u16 = 128;
    const ROWS: u16 = 64;
    const MIN_ROWS: u16 = 16;
    const REVERSE_SCAN: ReverseScan = ReverseScan::ScannedRows;
    const FRAMING: Framing = Framing::ParametersAsCommands;

    const REGISTERS: &'static [Register] = REGISTERS;
    const FIXED: &'static [(Field, u8)] = &[(ADDRESSING, 0x00)];
    const MIRROR_COLUMNS: Field = Field::opcode(0xA0, 0x01);
    const MIRROR_ROWS: Field = Field::opcode(0xC0, 0x08);
    const VERTICAL_INCREMENT: Field = ADDRESSING.bits(0x01);
    const MULTIPLEX: Field = Field::parameter(0xA8, 0);
    const OFFSET: Field = Field::parameter(0xD3, 0);
    const START_LINE: Field = Field::opcode(0x40, 0x3F);

    const COLUMN_WINDOW: u8 = 0x21;
    const ROW_WINDOW: u8 = 0x22;
    const FILLER: &'static [u8] = &[0xE3; 7];
    const STOP_SCROLL: &'static [u8] = &[0x2E];
    const PUMP_OFF: &'static [u8] = &[0x8D, 0x10];

    const POWER_ON_US: u32 = 20_000;
    const RESET_US: u32 = 3;

    fn check(settings: &Settings<Self>) -> Result<(), Error> {
        settings::check_zoom(settings)?;
        scroll::check_area(settings)
    }

    fn frame_rate_millihertz(settings: &Settings<Self>) -> Option<u32> {
        // The datasheet's 103 clocks at reset count one clock for each step of a phase, though its
        // command table gives two.
        Self::frame_rate(settings, Self::phase_clocks(settings)? / 2 + 99)
    }
}

impl ChargePump for Controller {}

impl HasTiming for Controller {
    const DIVIDER: Quantity = Quantity::new(0xD5, 0x0F, 1..=16).less_one();
    const OSCILLATOR: Quantity = Quantity::new(0xD5, 0xF0, 0..=15);
    const DISCHARGE: Quantity = Quantity::new(0xD9, 0x0F, 2..=30).halved();
    const PRECHARGE: Quantity = Quantity::new(0xD9, 0xF0, 2..=30).halved();
    const KNOWN_OSCILLATOR: (u8, u16) = (8, 688);
}

impl HasDisplayMode for Controller {
    const MODE_OPCODES: ModeOpcodes = ModeOpcodes::TwoSwitches;
}

impl HasLevel<Contrast> for Controller {
    const LEVEL: Quantity = Quantity::new(0x81, 0xFF, 1..=255);
}

impl HasLevel<Vcomh> for Controller {
    // The whole nibble, to clear the bit 6 that some makers set.
    const LEVEL: Quantity = Quantity::new(0xDB, 0xF0, 0..=3);
}
