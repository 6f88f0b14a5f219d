//! The terms in which a chip is described: command tables, fixed properties and scan settings.

mod command;
mod facts;
mod scan;
mod wiring;

pub(crate) use command::{Command, LOCK, POWER, Parameter, READ_RAM, WRITE_RAM, linear_table};
pub(crate) use facts::{Facts, Feature, Framing, Layout, Width};
pub(crate) use scan::{DisplayMode, Scan};
pub use wiring::PadWiring;
