//! The virtual clock, and what moves it.

use std::time::Duration;

use super::Emulator;
use crate::board::SLACK;

/// # Time
impl Emulator {
    /// Returns the time on the virtual clock.
    ///
    /// Delays, waits for the FR pin and accesses to pins move the clock. SPI and I2C writes move it
    /// only after [`set_bus_clock`](Self::set_bus_clock).
    pub fn now(&self) -> Duration {
        let now = self.board().now;
        let (seconds, nanoseconds) = (now / 1_000_000_000, now % 1_000_000_000);
        u64::try_from(seconds).map_or(Duration::MAX, |seconds| {
            Duration::new(seconds, nanoseconds as u32)
        })
    }

    /// Lets time pass on the virtual clock. This takes no real time, unless a live window shows the
    /// emulator.
    pub fn advance(&self, duration: Duration) {
        let mut board = self.board();
        if board.real_time.is_none() {
            return board.wait(duration.as_nanos());
        }
        // Short steps, so that a window shows a scroll or a fade moving during a long delay.
        let end = board.now.saturating_add(duration.as_nanos());
        while board.now < end {
            let step = SLACK.min(end - board.now);
            board.wait(step);
            drop(board);
            board = self.board();
        }
    }

    /// Sets how much virtual time one access to a pin takes.
    ///
    /// The default is 150 ns. At that speed, a parallel bus with no delays just keeps its cycle
    /// time. Zero stands for a microcontroller of unlimited speed.
    pub fn set_gpio_time(&self, duration: Duration) {
        self.board().gpio_time = duration.as_nanos();
    }

    /// Sets the clock of the SPI and I2C buses in hertz, so that each write takes virtual time.
    /// With zero, which is the default, writes take no time.
    ///
    /// A byte takes 8 cycles on SPI, and 9 on I2C or as a 3-wire word. Each I2C write takes 11
    /// more for its start, address and stop. The chip gets all bytes at the start of that time.
    ///
    /// ```
    /// use embedded_hal::i2c::I2c;
    /// use ssd13xx_sim::Emulator;
    ///
    /// let emulator = Emulator::named("ssd1315-128x64")?;
    /// emulator.set_bus_clock(400_000);
    /// emulator.i2c().write(0x3C, &[0x40; 1025])?; // a control byte and a whole frame
    /// assert_eq!(emulator.now().as_millis(), 23);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn set_bus_clock(&self, hertz: u32) {
        self.board().bus_clock = hertz;
    }

    /// Acts as if the logic supply had come on at this moment.
    ///
    /// The settings and the RAM's content are lost. The checker then expects the datasheet's waits
    /// before the reset pulse and before the first command.
    pub fn cold_start(&self) {
        self.board().cold_start();
    }
}
