#![doc = include_str!("../README.md")]
#![no_std]

mod addressing;
mod aliases;
mod command;
mod controller;
pub mod panels;
mod scroll;
mod settings;

pub use addressing::Page;
pub use aliases::{Panel, Ssd1315};
pub use controller::Controller;
pub use scroll::Scroll;
pub use settings::{ComPads, Fade, Iref, Pump, Zoom};
pub use ssd13xx_core::{
    Edge,
    common::*,
    format::MonoPages,
    settings::{Clock, Contrast, Direction, DisplayMode, Phases, StopScroll, Vcomh},
};
