#![doc = include_str!("../README.md")]
#![no_std]

mod console;
mod direct;
mod dither;
mod font;
mod renderer;
mod style;

pub use console::Console;
pub use direct::DrawText;
pub use dither::Dithered;
pub use font::{DEFAULT_FONT, Font};
pub use ssd13xx_core::ColorLevels;
pub use style::FontStyle;
