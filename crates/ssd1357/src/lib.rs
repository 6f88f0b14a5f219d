#![doc = include_str!("../README.md")]
#![no_std]

mod aliases;
mod color;
mod command;
mod controller;
mod formats;
pub mod panels;
mod scroll;
mod settings;

pub use aliases::{Panel, Ssd1357};
pub use color::Rgb332;
pub use controller::Controller;
pub use formats::{Color65kWide, Color256, Color262k, Color262kWide, Color262kWidePairs, Depth};
pub use scroll::{Scroll, ScrollSpeed};
pub use settings::{
    ColorContrast, ColorGrayTables, ColorOrder, ComPads, GrayTable, ShortGrayTable,
};
pub use ssd13xx_core::{
    Edge,
    common::*,
    format::Color65k,
    settings::{
        Clock, Contrast, Direction, DisplayMode, LinearGray, Lock, MasterCurrent, Phases,
        PrechargeVoltage, SecondPrecharge, StopScroll, Vcomh,
    },
};
