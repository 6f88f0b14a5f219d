//! Shared logic of the SSD13xx OLED drivers.
#![no_std]

mod read;

pub use read::{AsyncReadBus, ReadBus};
