#![doc = include_str!("../README.md")]
#![no_std]

mod blocking_as_async;
mod capped;
mod i2c;
mod parallel;
mod payload;
mod shared_pin;
mod three_wire;

pub use blocking_as_async::BlockingAsAsync;
pub use capped::Capped;
pub use display_interface_parallel_gpio::{Generic8BitBus, Generic16BitBus, OutputBus};
pub use i2c::{Address, BulkI2c, Module, PortableI2c, ProbedChip, probe, probe_async};
pub use parallel::{
    BidirectionalBus, Intel8080, Motorola6800, NoPin, OpenDrainBus, Parallel, Parallel6800,
    Parallel8080, Timing,
};
pub use shared_pin::{SharedPin, SharedPinError};
pub use ssd13xx_core::{AsyncReadBus, ReadBus};
pub use three_wire::{PackedThreeWireSpi, ThreeWireSpi};
