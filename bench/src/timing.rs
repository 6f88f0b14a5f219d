//! A model of the time that a frame takes on a Cortex-M0 at 48 MHz.

use core::{cell::Cell, hint::black_box};

/// The bytes and writes that have gone over a [`Wire`].
#[derive(Default)]
pub struct Traffic {
    bytes: Cell<u32>,
    writes: Cell<u32>,
}

impl Traffic {
    /// Returns the bytes and the writes, and starts again from zero.
    pub fn take(&self) -> (u32, u32) {
        (self.bytes.take(), self.writes.take())
    }
}

/// A bus that counts bytes and writes.
pub struct Wire<'a>(pub &'a Traffic);

impl Wire<'_> {
    pub(crate) fn take(&self, bytes: &[u8]) {
        let Traffic { bytes: sum, writes } = self.0;
        sum.set(sum.get() + black_box(bytes).len() as u32);
        writes.set(writes.get() + 1);
    }
}

/// What a frame costs.
#[derive(Clone, Copy)]
pub struct Cost {
    pub instructions: u32,
    pub bytes: u32,
    pub writes: u32,
}

impl Cost {
    /// SPI at 10 MHz takes 0.8 µs for a byte, and 2 µs to start a write.
    pub fn spi_us(self) -> u32 {
        self.processor_us() + self.bytes * 8 / 10 + self.writes * 2
    }

    /// I2C at 400 kHz takes 22.5 µs for a byte, and 50 µs for the address and control byte.
    pub fn i2c_us(self) -> u32 {
        self.processor_us() + self.bytes * 45 / 2 + self.writes * 50
    }

    /// An instruction takes 1.7 cycles on average.
    fn processor_us(self) -> u32 {
        self.instructions * 17 / 480
    }
}
