#![doc = include_str!("../README.md")]
#![no_std]

mod aliases;
mod command;
mod controller;
pub mod panels;
mod settings;

pub use aliases::{Panel, Ssd1322};
pub use controller::{Controller, Wiring};
pub use settings::{ComPads, EnhancementB, Gpio, GpioMode, GrayTable, PartialDisplay, Vdd, Vsl};
pub use ssd13xx_core::{
    common::*,
    format::{GrayHighFirst, GrayTwoSegments},
    settings::{
        Clock, Contrast, DisplayMode, LinearGray, Lock, LowGray, MasterCurrent, Phases,
        PrechargeVoltage, SecondPrecharge, Vcomh,
    },
};
