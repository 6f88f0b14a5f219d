//! Collects what the decoders find.

use std::collections::VecDeque;

use embedded_hal::digital::PinState;

use super::faults::Faults;
use crate::capture::time::MICROSECOND;
use crate::event::Event;

/// Bytes that follow each other within this time go into one event.
const JOINED_WITHIN: u64 = 100 * MICROSECOND;
/// The most bytes in an event of SPI or a parallel bus: one line of a trace.
const RUN_LENGTH: usize = 32;

/// An event, and when it began.
pub(in crate::capture) struct Transfer {
    pub time: u64,
    pub event: Event,
}

/// Bytes with the same D/C# that are not yet an event.
struct Run {
    start: u64,
    end: u64,
    dc: PinState,
    bytes: Vec<u8>,
}

#[derive(Default)]
pub(super) struct Output {
    pub ready: VecDeque<Transfer>,
    pub faults: Faults,
    /// How many bytes have reached the display.
    pub bytes: u64,
    /// For how long the bus has carried them.
    pub busy: u64,
    run: Option<Run>,
}

impl Output {
    /// Adds a byte of SPI or a parallel bus.
    pub fn byte(&mut self, start: u64, length: u64, dc: PinState, byte: u8) {
        let is_joined = |run: &Run| {
            run.dc == dc
                && run.bytes.len() < RUN_LENGTH
                && start.saturating_sub(run.end) <= JOINED_WITHIN
        };
        if !self.run.as_ref().is_some_and(is_joined) {
            self.end_run();
        }
        let run = self.run.get_or_insert_with(|| Run {
            start,
            end: start,
            dc,
            bytes: Vec::with_capacity(RUN_LENGTH),
        });
        run.bytes.push(byte);
        run.end = start.saturating_add(length);
        self.bytes += 1;
        self.busy = self.busy.saturating_add(length);
    }

    pub fn event(&mut self, time: u64, event: Event) {
        self.end_run();
        self.ready.push_back(Transfer { time, event });
    }

    pub fn end_run(&mut self) {
        if let Some(run) = self.run.take() {
            let event = match run.dc {
                PinState::Low => Event::Command(run.bytes),
                PinState::High => Event::Data(run.bytes),
            };
            self.event(run.start, event);
        }
    }
}
