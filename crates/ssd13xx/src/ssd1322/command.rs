//! The opcodes, named as in the datasheet's command table, and the fields that several modules use.

use ssd13xx_core::chip::Field;

pub(crate) const ENABLE_GRAY_SCALE_TABLE: u8 = 0x00;
pub(crate) const SET_COLUMN_ADDRESS: u8 = 0x15;
pub(crate) const WRITE_RAM: u8 = 0x5C;
pub(crate) const READ_RAM: u8 = 0x5D;
pub(crate) const SET_ROW_ADDRESS: u8 = 0x75;
pub(crate) const SET_REMAP_AND_DUAL_COM: u8 = 0xA0;
pub(crate) const SET_DISPLAY_START_LINE: u8 = 0xA1;
pub(crate) const SET_DISPLAY_OFFSET: u8 = 0xA2;
/// One of the four display modes, A4 to A7.
pub(crate) const NORMAL_DISPLAY: u8 = 0xA6;
pub(crate) const ENABLE_PARTIAL_DISPLAY: u8 = 0xA8;
pub(crate) const EXIT_PARTIAL_DISPLAY: u8 = 0xA9;
pub(crate) const FUNCTION_SELECTION: u8 = 0xAB;
pub(crate) const SET_PHASE_LENGTH: u8 = 0xB1;
pub(crate) const SET_FRONT_CLOCK: u8 = 0xB3;
pub(crate) const DISPLAY_ENHANCEMENT_A: u8 = 0xB4;
pub(crate) const SET_GPIO: u8 = 0xB5;
pub(crate) const SET_SECOND_PRECHARGE_PERIOD: u8 = 0xB6;
pub(crate) const SET_GRAY_SCALE_TABLE: u8 = 0xB8;
pub(crate) const SELECT_LINEAR_GRAY_SCALE_TABLE: u8 = 0xB9;
pub(crate) const SET_PRECHARGE_VOLTAGE: u8 = 0xBB;
pub(crate) const SET_VCOMH_VOLTAGE: u8 = 0xBE;
pub(crate) const SET_CONTRAST_CURRENT: u8 = 0xC1;
pub(crate) const MASTER_CURRENT_CONTROL: u8 = 0xC7;
pub(crate) const SET_MULTIPLEX_RATIO: u8 = 0xCA;
pub(crate) const DISPLAY_ENHANCEMENT_B: u8 = 0xD1;
pub(crate) const SET_COMMAND_LOCK: u8 = 0xFD;

pub(crate) const REMAP: Field = Field::parameter(SET_REMAP_AND_DUAL_COM, 0);
pub(crate) const DUAL_COM: Field = Field::parameter(SET_REMAP_AND_DUAL_COM, 1).bits(0x10);
