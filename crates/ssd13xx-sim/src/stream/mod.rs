//! Reads bus traffic against the chips' command tables, without running an emulator.
//!
//! This tells which chip a driver has in mind, and whether some bytes are meant for a display.

mod bytes;
mod fit;

pub(crate) use bytes::{DISPLAY_ADDRESSES, bytes_of, is_control_byte, last_control_byte};
pub(crate) use fit::{Fit, Fits, INIT_START};
