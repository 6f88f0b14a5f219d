//! The demo, apart from its `main`, so that the tests can run it too.

mod any_bus;
mod canvas;
mod color;
mod console;
pub mod content;
mod drive;
pub mod options;
mod panels;
pub mod preview;
pub mod run;
mod scene;
mod sunset;
mod wiring;
