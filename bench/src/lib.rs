//! The meter, and stand-ins for hardware that cost as little as they can without being optimised away.
#![no_std]

mod chips;
pub mod meter;
pub mod timing;

use core::{cell::Cell, convert::Infallible, hint::black_box};

use embedded_graphics::{
    pixelcolor::{BinaryColor, Gray4, Rgb565},
    prelude::WebColors,
};
use embedded_hal::i2c::{self, Operation};

// Ink and paper.
pub const MONO: (BinaryColor, BinaryColor) = (BinaryColor::On, BinaryColor::Off);
pub const GRAY: (Gray4, Gray4) = (Gray4::new(13), Gray4::new(2));
pub const RGB: (Rgb565, Rgb565) = (Rgb565::CSS_ORANGE, Rgb565::CSS_NAVY);

/// Numbers that look random, and are the same on every run.
pub struct Random(pub u32);

impl Random {
    pub fn below(&mut self, limit: u32) -> u32 {
        self.0 = self.0.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        ((self.0 >> 16) * limit) >> 16
    }

    pub fn fill(&mut self, bytes: &mut [u8]) {
        bytes.fill_with(|| self.below(256) as u8);
    }
}

/// A bus that drops its bytes.
pub struct Sink;

impl Sink {
    fn take(&self, bytes: &[u8]) {
        black_box(bytes);
    }
}

/// A bus that counts bytes.
pub struct Counter<'a>(pub &'a Cell<usize>);

impl Counter<'_> {
    fn take(&self, bytes: &[u8]) {
        self.0.set(self.0.get() + black_box(bytes).len());
    }
}

macro_rules! take_bytes {
    ($di:ident, $bus:ty) => {
        impl $di::WriteOnlyDataCommand for $bus {
            fn send_commands(&mut self, words: $di::DataFormat) -> Result<(), $di::DisplayError> {
                $di::WriteOnlyDataCommand::send_data(self, words)
            }

            fn send_data(&mut self, words: $di::DataFormat) -> Result<(), $di::DisplayError> {
                let $di::DataFormat::U8(bytes) = words else {
                    return Err($di::DisplayError::DataFormatNotImplemented);
                };
                self.take(bytes);
                Ok(())
            }
        }
    };
}
take_bytes!(display_interface, Sink);
take_bytes!(display_interface_04, Sink);
take_bytes!(display_interface, Counter<'_>);
take_bytes!(display_interface_04, Counter<'_>);
take_bytes!(display_interface, timing::Wire<'_>);
take_bytes!(display_interface_04, timing::Wire<'_>);

impl display_interface::AsyncWriteOnlyDataCommand for Sink {
    async fn send_commands(
        &mut self,
        words: display_interface::DataFormat<'_>,
    ) -> Result<(), display_interface::DisplayError> {
        self.send_data(words).await
    }

    async fn send_data(
        &mut self,
        words: display_interface::DataFormat<'_>,
    ) -> Result<(), display_interface::DisplayError> {
        // Without a way to be pending, the state machines would vanish.
        embassy_futures::yield_now().await;
        display_interface::WriteOnlyDataCommand::send_data(self, words)
    }
}

impl display_interface::AsyncWriteOnlyDataCommand for timing::Wire<'_> {
    async fn send_commands(
        &mut self,
        words: display_interface::DataFormat<'_>,
    ) -> Result<(), display_interface::DisplayError> {
        display_interface::WriteOnlyDataCommand::send_commands(self, words)
    }

    async fn send_data(
        &mut self,
        words: display_interface::DataFormat<'_>,
    ) -> Result<(), display_interface::DisplayError> {
        display_interface::WriteOnlyDataCommand::send_data(self, words)
    }
}

impl i2c::ErrorType for Counter<'_> {
    type Error = Infallible;
}

/// As an I2C bus, it counts each transaction's address too.
impl i2c::I2c for Counter<'_> {
    fn transaction(&mut self, address: u8, parts: &mut [Operation<'_>]) -> Result<(), Infallible> {
        self.take(&[address]);
        for part in parts {
            match part {
                Operation::Read(bytes) => self.take(bytes),
                Operation::Write(bytes) => self.take(bytes),
            }
        }
        Ok(())
    }
}

/// A delay that does not wait.
pub struct NoDelay;

impl embedded_hal::delay::DelayNs for NoDelay {
    fn delay_ns(&mut self, ns: u32) {
        black_box(ns);
    }

    fn delay_us(&mut self, us: u32) {
        black_box(us);
    }
}

impl embedded_hal_async::delay::DelayNs for NoDelay {
    async fn delay_ns(&mut self, ns: u32) {
        black_box(ns);
    }

    async fn delay_us(&mut self, us: u32) {
        black_box(us);
    }
}
