//! Counting, recording and replaying bus traffic.

use super::Emulator;
use crate::board::{BusWrite, Recorder};
use crate::event::Event;

/// # Traffic and traces
impl Emulator {
    /// Returns how many writes the buses have seen, including those that failed.
    ///
    /// A write is one SPI transaction or `SpiBus` call that sends bytes, one I2C write, or one
    /// strobe of a parallel bus.
    pub fn writes(&self) -> u64 {
        self.board().traffic.writes
    }

    /// Returns how many bytes have been written to the buses.
    ///
    /// I2C addresses and control bytes are included. A 9-bit word counts as 9/8 of a byte, and a
    /// strobe of a 16-bit bus counts as two bytes.
    pub fn bus_bytes(&self) -> u64 {
        self.board().traffic.bytes
    }

    /// Returns the writes since the last call, oldest first. Only the latest 65,536 are kept.
    pub fn take_write_log(&self) -> Vec<BusWrite> {
        std::mem::take(&mut self.board().traffic.log).into()
    }

    /// Plays one event of a trace.
    ///
    /// The event goes straight to the chip. Injected faults, quirks and the bus clock do not affect
    /// it, and it is not counted as a write.
    pub fn apply(&self, event: &Event) {
        self.board().apply(event);
    }

    /// Starts a new recording of everything that reaches the chips.
    pub fn start_recording(&self) {
        self.board().recorder = Some(Recorder::default());
    }

    /// Returns the events since [`start_recording`](Self::start_recording).
    ///
    /// Waits that follow each other are joined into one event, and so are the strobes of a parallel
    /// bus. The recording leaves out the time of pin accesses, and the calls
    /// [`lose_power`](Self::lose_power), [`reset_unnoticed`](Self::reset_unnoticed) and
    /// [`cold_start`](Self::cold_start).
    pub fn recording(&self) -> Vec<Event> {
        self.board()
            .recorder
            .as_ref()
            .map(Recorder::events)
            .unwrap_or_default()
    }
}
