//! The gray chips that take their parameters as commands and mirror with two bits of the remap
//! register. The colour chips have many of the same opcodes.

use ssd13xx_core::{
    Error,
    chip::{Field, Register, Settings},
    settings::{HasTiming, Quantity},
};

use super::choice;

pub(crate) const COLUMN_WINDOW: u8 = 0x15;
pub(crate) const ROW_WINDOW: u8 = 0x75;
pub(crate) const CONTRAST: u8 = 0x81;
pub(crate) const REMAP_REGISTER: u8 = 0xA0;
pub(crate) const DISPLAY_START_LINE: u8 = 0xA1;
pub(crate) const DISPLAY_OFFSET: u8 = 0xA2;
pub(crate) const NORMAL_DISPLAY: u8 = 0xA4;
pub(crate) const MULTIPLEX_RATIO: u8 = 0xA8;
pub(crate) const FUNCTION_SELECTION: u8 = 0xAB;
pub(crate) const PHASES: u8 = 0xB1;
pub(crate) const CLOCK: u8 = 0xB3;
pub(crate) const GPIO: u8 = 0xB5;
pub(crate) const SECOND_PRECHARGE: u8 = 0xB6;
pub(crate) const GRAY_TABLE: u8 = 0xB8;
pub(crate) const LINEAR_GRAY_TABLE: u8 = 0xB9;
pub(crate) const PRECHARGE_VOLTAGE: u8 = 0xBC;
pub(crate) const VCOMH: u8 = 0xBE;
pub(crate) const NOP: u8 = 0xE3;
pub(crate) const COMMAND_LOCK: u8 = 0xFD;

pub(crate) const DISPLAY_MODE: Register = Register::new(&[NORMAL_DISPLAY]).with_value_bits(0x03);
pub(crate) const LINEAR_GRAY: Register = Register::new(&[LINEAR_GRAY_TABLE]).undoing(GRAY_TABLE);

pub(crate) const REMAP: Field = Field::parameter(REMAP_REGISTER, 0);
pub(crate) const REGULATOR: Field = Field::parameter(FUNCTION_SELECTION, 0).bits(0x01);
pub(crate) const OSCILLATOR: Quantity = Quantity::new(CLOCK, 0xF0, 0..=15);

choice! {
    /// Tells the chip how the panel's rows are wired to its two banks of COM pads.
    ///
    /// With the wrong value, rows are interleaved.
    #[non_exhaustive]
    pub enum ComPads {
        /// One bank after the other. The reset value.
        Sequential = 0x00,
        /// Even rows on one bank and odd rows on the other, as on every known panel.
        Alternating = 0x40,
    }
}

/// Refuses a gray table whose `longest` pulse ends before the row is lit.
pub(crate) fn check_longest_pulse<C: HasTiming>(
    settings: &Settings<C>,
    longest: u32,
) -> Result<(), Error> {
    match C::phase_clocks(settings) {
        Some(phases) if longest <= phases => Err(Error::Rule(
            "the longest pulse of the gray table must exceed both phases together",
        )),
        _ => Ok(()),
    }
}
