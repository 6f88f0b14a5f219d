//! The opcodes, and the fields that several modules use.
//!
//! The SSD1357's datasheet has no command table, so most names are those of the SSD1351's.

use ssd13xx_core::chip::Field;

pub(crate) const SET_COLUMN_ADDRESS: u8 = 0x15;
pub(crate) const WRITE_RAM: u8 = 0x5C;
pub(crate) const READ_RAM: u8 = 0x5D;
pub(crate) const SET_ROW_ADDRESS: u8 = 0x75;
pub(crate) const HORIZONTAL_SCROLL: u8 = 0x96;
pub(crate) const STOP_MOVING: u8 = 0x9E;
pub(crate) const START_MOVING: u8 = 0x9F;
pub(crate) const SET_REMAP_AND_COLOR_DEPTH: u8 = 0xA0;
pub(crate) const SET_DISPLAY_START_LINE: u8 = 0xA1;
pub(crate) const SET_DISPLAY_OFFSET: u8 = 0xA2;
/// One of the four display modes, A4 to A7.
pub(crate) const NORMAL_DISPLAY: u8 = 0xA6;
pub(crate) const SET_PHASE_LENGTH: u8 = 0xB1;
pub(crate) const SET_FRONT_CLOCK: u8 = 0xB3;
pub(crate) const SET_SECOND_PRECHARGE_PERIOD: u8 = 0xB6;
pub(crate) const MASTER_LOOK_UP_TABLE: u8 = 0xB8;
pub(crate) const USE_LINEAR_LOOK_UP_TABLE: u8 = 0xB9;
pub(crate) const SET_PRECHARGE_VOLTAGE: u8 = 0xBB;
/// Colour A is blue.
pub(crate) const LOOK_UP_TABLE_A: u8 = 0xBC;
/// Colour C is red.
pub(crate) const LOOK_UP_TABLE_C: u8 = 0xBD;
pub(crate) const SET_VCOMH_VOLTAGE: u8 = 0xBE;
pub(crate) const SET_CONTRAST_CURRENT: u8 = 0xC1;
pub(crate) const MASTER_CURRENT_CONTROL: u8 = 0xC7;
pub(crate) const SET_MULTIPLEX_RATIO: u8 = 0xCA;
pub(crate) const NOP: u8 = 0xE3;
pub(crate) const SET_COMMAND_LOCK: u8 = 0xFD;

/// Not a command, and never sent. The driver keeps the colour balance under this opcode: the three
/// contrasts from before `Contrast` scaled them, or zeros if it has not.
pub(crate) const BALANCE: u8 = NOP;

pub(crate) const REMAP: Field = Field::parameter(SET_REMAP_AND_COLOR_DEPTH, 0);
