//! Each panel's `init` and one partial flush, as the pins and buses of embedded-hal-mock see them
//! behind the display-interface crates.
//!
//! The values are those of the datasheets and the panel makers. The order of the registers and the
//! split into writes are the driver's choice.

mod board;
mod ssd1315;
mod ssd1320;
mod ssd1322;
mod ssd1357;
mod support;
