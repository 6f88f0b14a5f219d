//! The terms in which a chip is described: command tables, fixed properties and scan settings.

mod bonding;
mod command;
mod facts;
mod feature;
mod layout;
mod scan;
mod wiring;

pub(crate) use bonding::Bonding;
pub use bonding::Order;
pub(crate) use command::{
    Command, GUARD_CLOSED, Handling, LOCK, POWER, Parameter, READ_RAM, WRITE_RAM, linear_table,
};
pub(crate) use facts::{BusLimits, Facts, Framing, Habits, Mirror, Pads, Pump, Waits, Width};
pub use feature::Feature;
pub(crate) use layout::{Axes, Dot, Layout};
pub(crate) use scan::{DisplayMode, Reversal, Scan};
pub use wiring::PadWiring;
