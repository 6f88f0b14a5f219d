//! Compares what the user wants with what the chip holds, and finds the steps that close the gap.
//!
//! [`State`] keeps both sides. A public call changes what is wanted, and then runs a [`Transfer`].
//! That goes through a fixed list of tasks, and yields the [`Step`]s of those that are needed. It
//! takes pixels from a [`Source`]. Nothing here does I/O.

mod cursor;
mod held;
mod margins;
mod source;
mod state;
mod task;
mod transfer;
mod tx_buffer;
mod window;

pub(crate) use cursor::{Cursor, Packed};
pub(crate) use source::{Pace, Request, Rewrite, Scratch, Source};
pub(crate) use state::{Power, REGULATOR_US, Scope, State, default_timing};
pub(crate) use transfer::Transfer;
pub(crate) use tx_buffer::{Step, Steps, To, TxBuffer, data_format};
