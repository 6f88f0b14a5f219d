//! The drivers, against the emulator and the datasheets.
//!
//! A test that runs on each chip ends in the chip's name, so `cargo test --test drivers ssd1322`
//! runs all that concerns one chip.

mod api;
mod buses;
mod captures;
mod changes;
mod chips;
mod faults;
mod outside_chip;
mod own_panel;
mod pictures;
mod power;
mod probe;
mod properties;
mod scrolling;
mod sharing;
mod ssd1306;
mod tiny;
mod traffic;
mod wrapped;
