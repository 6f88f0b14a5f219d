//! Supplies, waits, real boards, frame sync, reads and handing the parts back.

#[path = "../support/mod.rs"]
mod support;

mod attach;
mod boards;
mod frame_sync;
mod reads;
mod supplies;
