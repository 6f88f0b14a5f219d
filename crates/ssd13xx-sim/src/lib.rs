#![doc = include_str!("../README.md")]

mod atomic_file;
mod board;
#[cfg(feature = "capture")]
pub mod capture;
mod controller;
pub mod diagnosis;
mod emulator;
mod event;
mod fault;
mod finding;
mod hal;
mod models;
mod panel;
mod picture;
mod quirk;
mod report;
mod spec;
mod state;
mod stream;
mod text;
pub mod trace;
#[cfg(feature = "window")]
pub mod window;

pub use board::BusWrite;
pub use emulator::Emulator;
pub use fault::{BusError, Cut, Fault, Line, Polling};
pub use finding::{Finding, Rule, Severity};
pub use hal::{DataPin, Delay, FrPin, I2c, Pin, Pins6800, Pins8080, Spi, Spi3Words, SpiBus};
pub use models::Chip;
pub use panel::{Panel, PanelBuilder, PanelError, UnknownPanel};
pub use picture::*;
pub use quirk::Quirk;
pub use spec::{Feature, Order, PadWiring};
pub use state::Registers;
