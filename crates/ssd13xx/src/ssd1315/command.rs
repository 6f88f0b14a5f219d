//! The opcodes, named as in the datasheet's command table, and the fields that several modules use.

use ssd13xx_core::chip::Field;

/// The low four bits hold the value.
pub(crate) const SET_LOWER_COLUMN_START: u8 = 0x00;
/// The low three bits hold the value.
pub(crate) const SET_HIGHER_COLUMN_START: u8 = 0x10;
pub(crate) const SET_MEMORY_ADDRESSING_MODE: u8 = 0x20;
pub(crate) const SET_COLUMN_ADDRESS: u8 = 0x21;
pub(crate) const SET_PAGE_ADDRESS: u8 = 0x22;
pub(crate) const SET_FADE_OUT_AND_BLINKING: u8 = 0x23;
pub(crate) const RIGHT_HORIZONTAL_SCROLL: u8 = 0x26;
pub(crate) const LEFT_HORIZONTAL_SCROLL: u8 = 0x27;
pub(crate) const VERTICAL_AND_RIGHT_SCROLL: u8 = 0x29;
pub(crate) const VERTICAL_AND_LEFT_SCROLL: u8 = 0x2A;
pub(crate) const RIGHT_CONTENT_SCROLL: u8 = 0x2C;
pub(crate) const LEFT_CONTENT_SCROLL: u8 = 0x2D;
pub(crate) const DEACTIVATE_SCROLL: u8 = 0x2E;
pub(crate) const ACTIVATE_SCROLL: u8 = 0x2F;
/// The low six bits hold the value.
pub(crate) const SET_DISPLAY_START_LINE: u8 = 0x40;
pub(crate) const SET_CONTRAST_CONTROL: u8 = 0x81;
pub(crate) const CHARGE_PUMP_SETTING: u8 = 0x8D;
/// Bit 0 mirrors the columns.
pub(crate) const SET_SEGMENT_REMAP: u8 = 0xA0;
pub(crate) const SET_VERTICAL_SCROLL_AREA: u8 = 0xA3;
/// Bit 0 lights every pixel.
pub(crate) const ENTIRE_DISPLAY_ON: u8 = 0xA4;
/// Bit 0 inverts the picture.
pub(crate) const SET_NORMAL_OR_INVERSE_DISPLAY: u8 = 0xA6;
pub(crate) const SET_MULTIPLEX_RATIO: u8 = 0xA8;
pub(crate) const IREF_SELECTION: u8 = 0xAD;
/// The low three bits hold the value.
pub(crate) const SET_PAGE_START: u8 = 0xB0;
/// Bit 3 reverses the scan.
pub(crate) const SET_COM_SCAN_DIRECTION: u8 = 0xC0;
pub(crate) const SET_DISPLAY_OFFSET: u8 = 0xD3;
pub(crate) const SET_DISPLAY_CLOCK: u8 = 0xD5;
pub(crate) const SET_ZOOM_IN: u8 = 0xD6;
pub(crate) const SET_PRECHARGE_PERIOD: u8 = 0xD9;
pub(crate) const SET_COM_PINS: u8 = 0xDA;
pub(crate) const SET_VCOMH_DESELECT_LEVEL: u8 = 0xDB;
pub(crate) const NOP: u8 = 0xE3;

pub(crate) const ADDRESSING: Field = Field::parameter(SET_MEMORY_ADDRESSING_MODE, 0);
