//! Reads, writes and replays traces. A trace is a text file that lists what happened on a
//! display's pins, with one event on each line.
//!
//! | Line | [`Event`] |
//! |---|---|
//! | `# panel: NAME` | none: the optional header, before the first event |
//! | `# source: capture` | none: a header that [`diagnosis`](crate::diagnosis) looks at |
//! | `C fd ae` | [`Command`](Event::Command) |
//! | `D 12 ff` | [`Data`](Event::Data) |
//! | `W f800 07e0` | [`Words`](Event::Words) |
//! | `I 3c 00 ae` | [`I2c`](Event::I2c): the address, then the bytes |
//! | `IR 3c 2` | [`I2cRead`](Event::I2cRead): the address, then a decimal count |
//! | `RES 0`, `VCC 1`, `VBAT 1` | [`Reset`](Event::Reset), [`Vcc`](Event::Vcc), [`Vbat`](Event::Vbat) |
//! | `WAIT 1000` | [`Wait`](Event::Wait), in decimal microseconds |
//! | `CHIP 2` | [`Chip`](Event::Chip) |
//! | `STATUS` | [`ReadStatus`](Event::ReadStatus) |
//! | `READ 16` | [`ReadData`](Event::ReadData), with a decimal count |
//!
//! Other numbers are hexadecimal, and `#` starts a comment. [`save`] writes a trace, a [`Reader`]
//! reads one line by line, and [`replay`] plays it into an emulator.

mod error;
mod lines;
mod parse;
mod reader;
mod replay;
mod writer;

pub use crate::event::Event;
pub use error::TraceError;
pub use reader::Reader;
pub use replay::replay;
pub use writer::save;
#[cfg(feature = "capture")]
pub(crate) use {reader::is_trace, writer::write_decoded};

/// The longest line that a trace may have: 1 MiB, counted in bytes of UTF-8.
pub const MAX_LINE_LENGTH: usize = 1 << 20;

/// The most reads that one `READ` or `IR` line may ask for.
const MAX_READ_COUNT: usize = 1 << 16;
