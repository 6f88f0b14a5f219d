//! The tests of the emulator. They are one binary, as each binary costs build time.

mod boards;
mod buses;
#[cfg(feature = "capture")]
mod captures;
mod checker;
mod chips;
mod faults;
mod panels;
mod pictures;
mod pictures_snapshot;
mod replay;
mod script;
mod sisters;
mod ssd1306;
mod traces;
mod traces_format;
