//! The rig that the tests share.
//!
//! A [`Module`] is a panel. It gives a [`Setup`], which adds a mode and a bus. A [`Rig`] runs a setup
//! on the emulator, and takes its [`Call`]s as data. So a test is compiled once for all chips.
//!
//! This crate is optimised, because the tests spend their time in it. It holds no display of any
//! chip: optimising those takes minutes, so the library of the tests makes them.

#[macro_use]
#[path = "../../../src/panels.rs"]
mod panels;

mod call;
mod canvas;
mod drawing;
mod drivable;
pub mod driver;
mod expected;
mod lane;
mod log;
mod module;
mod noise;
mod rig;
mod setup;
mod wire;

pub use call::{Call, Change, Register};
pub use canvas::{Canvas, ORIENTATIONS, is_sideways, turned};
pub use drawing::{Drawing, ENDLESS, rect};
pub use drivable::Drivable;
pub use driver::{Driver, Outcome};
pub use expected::{Expected, rgb};
pub use lane::Framing;
pub use module::{Bonding, Module, Typed};
pub use noise::{Color, Noise, noise};
pub use rig::{Rig, compare};
pub use setup::{Effort, Mode, Pins, Setup, Style};
pub use ssd13xx_sim::Feature;
pub use wire::{Board, Wire, Wires};

/// Whether `THOROUGH` is set, which asks for minutes of cases in place of seconds.
pub fn is_thorough() -> bool {
    std::env::var_os("THOROUGH").is_some()
}
