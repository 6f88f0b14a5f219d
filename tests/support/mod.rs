//! The rig that the integration tests share.

#![allow(dead_code, unused_imports, unused_macros)] // Each test uses a part of it.

mod call;
mod canvas;
mod chips;
mod drawing;
pub mod driver;
mod expected;
mod features;
mod lane;
mod noise;
pub mod registers;
mod rig;
mod setup;
mod subject;
mod wire;

pub use call::{Call, Change};
pub use canvas::{Canvas, ORIENTATIONS, is_sideways, turned};
pub use chips::*;
pub use drawing::{Drawing, ENDLESS, rect};
pub use driver::{Driver, Outcome};
pub use expected::{Expected, rgb};
pub use lane::Framing;
pub use noise::{Color, Noise, noise};
pub use rig::{Rig, compare};
pub use setup::{Mode, Module, Setup};
pub use subject::Subject;
pub(crate) use subject::on_each_chip;
pub use wire::{Board, Wire, Wires};

/// Whether `THOROUGH` is set, which asks for minutes of cases in place of seconds.
pub fn is_thorough() -> bool {
    std::env::var_os("THOROUGH").is_some()
}
