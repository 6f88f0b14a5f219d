#![doc = include_str!("../README.md")]

mod atomic_file;
mod board;
mod chip;
mod controller;
mod emulator;
mod fault;
mod finding;
mod hal;
mod panel;
mod picture;
pub mod trace;

pub use board::BusWrite;
pub use chip::Chip;
pub use controller::Registers;
pub use emulator::Emulator;
pub use fault::{BusError, Cut, Fault, Line, Polling};
pub use finding::{Finding, Rule, Severity};
pub use hal::{DataPin, Delay, FrPin, I2c, Pin, Pins6800, Pins8080, Spi, Spi3Words, SpiBus};
pub use panel::{Order, PadWiring, Panel, PanelBuilder, PanelError, UnknownPanel};
pub use picture::*;
