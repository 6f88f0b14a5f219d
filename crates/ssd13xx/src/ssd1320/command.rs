//! The opcodes, named as in the datasheet's command appendix, and the fields that several modules use.

use ssd13xx_core::chip::Field;

pub(crate) const SET_MEMORY_ADDRESSING_MODE: u8 = 0x20;
pub(crate) const SET_COLUMN_ADDRESS: u8 = 0x21;
pub(crate) const SET_ROW_ADDRESS: u8 = 0x22;
pub(crate) const SET_PORTRAIT_ADDRESSING_MODE: u8 = 0x25;
pub(crate) const SET_CONTRAST_CONTROL: u8 = 0x81;
/// Bit 0 mirrors the columns.
pub(crate) const SET_SEGMENT_REMAP: u8 = 0xA0;
pub(crate) const SET_DISPLAY_START_LINE: u8 = 0xA2;
/// Bit 0 lights every pixel.
pub(crate) const ENTIRE_DISPLAY_ON: u8 = 0xA4;
/// Bit 0 inverts the picture.
pub(crate) const SET_NORMAL_OR_INVERSE_DISPLAY: u8 = 0xA6;
pub(crate) const SET_MULTIPLEX_RATIO: u8 = 0xA8;
pub(crate) const IREF_SELECTION: u8 = 0xAD;
pub(crate) const SET_PRECHARGE_VOLTAGE: u8 = 0xBC;
pub(crate) const SET_GRAY_SCALE_TABLE: u8 = 0xBE;
pub(crate) const SELECT_LINEAR_GRAY_SCALE_TABLE: u8 = 0xBF;
/// Bit 3 reverses the scan.
pub(crate) const SET_COM_SCAN_DIRECTION: u8 = 0xC0;
pub(crate) const SET_DISPLAY_OFFSET: u8 = 0xD3;
pub(crate) const SET_DISPLAY_CLOCK: u8 = 0xD5;
pub(crate) const DISPLAY_ENHANCEMENT: u8 = 0xD8;
pub(crate) const SET_PHASE_LENGTH: u8 = 0xD9;
pub(crate) const SET_SEG_PINS: u8 = 0xDA;
pub(crate) const SET_VCOMH_DESELECT_LEVEL: u8 = 0xDB;
pub(crate) const SET_COMMAND_LOCK: u8 = 0xFD;

// The datasheet lacks these four. Panel makers send them.
/// Together with [`UNDOCUMENTED_PUMP_B`], it is said to stop a charge pump.
pub(crate) const UNDOCUMENTED_PUMP_A: u8 = 0x8D;
pub(crate) const UNDOCUMENTED_PUMP_B: u8 = 0xAC;
/// It is said to set the voltage VP.
pub(crate) const UNDOCUMENTED_VP: u8 = 0xBD;
/// Some makers send it after [`DISPLAY_ENHANCEMENT`].
pub(crate) const UNDOCUMENTED_ENHANCEMENT: u8 = 0xF0;

pub(crate) const ADDRESSING: Field = Field::parameter(SET_MEMORY_ADDRESSING_MODE, 0);
pub(crate) const PORTRAIT: Field = Field::parameter(SET_PORTRAIT_ADDRESSING_MODE, 0);
