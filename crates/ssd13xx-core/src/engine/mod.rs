//! The logic of every operation, with no I/O.
//!
//! [`State`] plans an operation as a set of [`Chores`]. A [`Job`] turns them into [`Step`]s, which
//! one blocking and one async loop carry out. Pixels come from a [`Source`].

mod chore;
mod cursor;
mod job;
mod margins;
mod outbox;
mod source;
mod state;
mod window;

pub(crate) use chore::Chores;
pub(crate) use cursor::Cursor;
pub(crate) use job::{Job, Step};
pub(crate) use margins::{ClearMargins, clear_margins};
pub(crate) use outbox::Kind;
pub(crate) use source::{Idle, Item, Source, Stage, stage_bytes};
pub(crate) use state::{Power, State};
