#![doc = include_str!("../README.md")]
#![no_std]

mod addressing;
mod aliases;
mod command;
mod controller;
pub mod panels;
mod settings;

pub use addressing::Portrait;
pub use aliases::{Panel, Ssd1320};
pub use controller::{Controller, Count, Dual, Single};
pub use settings::{GrayTable, Iref, SegPads};
pub use ssd13xx_core::{
    Edge, Pair,
    common::*,
    format::GrayLowFirst,
    settings::{
        Clock, Contrast, DisplayMode, LinearGray, Lock, LowGray, Phases, PrechargeVoltage, Vcomh,
    },
};
