//! Finds the display's bus among the channels of a capture.
//!
//! Each wiring that fits the user's pins and the channels' names is tried: its first bytes are
//! decoded and compared with the chips' command tables. If none gives display traffic, the names
//! are set aside.

mod activity;
mod candidates;
mod choose;
mod explain;
mod hints;
mod reset;
mod trial;

pub(super) use choose::{Choice, choose};
