//! Reads logic-analyser captures and decodes the display's traffic in them.
//!
//! | | Supported |
//! |---|---|
//! | Files | sigrok sessions (`.sr`), VCD, and raw CSV from Saleae Logic 1 and 2, DSView and sigrok |
//! | Buses | I2C, 4-wire and 3-wire SPI in modes 0 and 3, and writes on an 8-bit 8080 bus |
//!
//! [`Capture`] gives the traffic as events, which [`Emulator::apply`](crate::Emulator::apply)
//! takes. To go straight from a file to a picture and a report, use
//! [`diagnosis`](crate::diagnosis). The page `docs/captures.md` in the repository describes how
//! channels are found, and lists the limits.
//!
//! This module needs the feature `capture`, which is on by default.

mod bus;
mod error;
mod format;
mod limits;
mod pins;
mod reader;
mod search;
mod signals;
mod time;

pub use error::CaptureError;
pub use pins::{Pins, PinsError};
pub use reader::Capture;
