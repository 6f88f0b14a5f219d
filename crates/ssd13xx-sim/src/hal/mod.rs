//! The embedded-hal buses, pins and delay that an [`Emulator`](crate::Emulator) hands out.

mod delay;
mod frame_sync;
mod i2c;
mod parallel;
mod pending;
mod pin;
mod spi;
mod spi_bus;

pub use delay::Delay;
pub use frame_sync::FrPin;
pub use i2c::I2c;
pub use parallel::{DataPin, Pins6800, Pins8080};
pub use pin::Pin;
pub use spi::{Spi, Spi3Words};
pub use spi_bus::SpiBus;
