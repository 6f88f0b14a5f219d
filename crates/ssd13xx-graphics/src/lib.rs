#![doc = include_str!("../README.md")]
#![no_std]

mod animation;
mod canvas;
mod console;
mod direct;
mod dither;
mod font;
mod label;
mod renderer;
mod smooth;
mod style;

pub use animation::{Animation, AnimationFrame, AnimationFrames};
pub use canvas::Canvas;
pub use console::Console;
pub use direct::DrawText;
pub use dither::Dithered;
pub use font::{DEFAULT_FONT, Font};
pub use label::{Fit, Label};
pub use smooth::{AreaChart, SUBPIXELS, SmoothShape, polar};
pub use ssd13xx_core::{ColorLevels, View};
pub use style::FontStyle;
