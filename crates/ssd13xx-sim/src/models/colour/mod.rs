//! The colour chips. Their datasheets call the colours A, B and C, and send C first.

mod family;
mod wire_format;

pub(super) mod ssd1331;
pub(super) mod ssd1351;
pub(super) mod ssd1357;
