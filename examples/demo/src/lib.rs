//! The demo, apart from its `main`, so that the tests can run it too.

#[macro_use]
#[path = "../../../src/panels.rs"]
mod panels;

mod any_bus;
mod assets;
mod canvas;
mod choice;
mod color;
mod console;
pub mod content;
mod drive;
pub mod options;
mod presets;
pub mod preview;
pub mod run;
mod scene;
mod sunset;
mod wiring;
