//! One model for each chip: its facts, and what its commands do to its state.

mod accelerator;
mod chip;
mod colour;
mod drive;
mod gray;
mod model;
mod mono;
mod rules;

pub use chip::Chip;
pub(crate) use model::{Model, Paging, Setup};
