//! Turns the levels of a display's channels into bus events.

mod decoder;
mod faults;
mod i2c;
mod lines;
mod output;
mod parallel;
mod spi;
mod timing;
mod wiring;
mod words;

pub(super) use decoder::Decoder;
pub(super) use faults::Faults;
pub(super) use i2c::Unanswered;
pub(super) use timing::Timing;
pub(super) use wiring::{Bus, Wiring};
