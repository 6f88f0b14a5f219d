//! What a chip holds: registers, RAM, the progress of scroll and fade, and the checker's findings.

mod axis;
mod checker;
mod chip_state;
mod frame_clock;
mod motion;
mod ram;
mod registers;
mod snapshot;

pub(crate) use axis::Axis;
pub(crate) use checker::Checker;
pub(crate) use chip_state::{Busy, ChipState, Sequel, Vdd};
pub(crate) use frame_clock::FrameClock;
pub(crate) use motion::{Fade, Scroll};
pub(crate) use ram::{Access, Advance, Band, Ram};
pub(crate) use registers::RegisterFile;
pub use snapshot::Registers;
pub(crate) use snapshot::Snapshot;
