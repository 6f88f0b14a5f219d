#![doc = include_str!("../README.md")]
#![no_std]

pub use ssd13xx::ssd1357::*;
