//! Finds where a driver starts a new frame, which no command says.
//!
//! A frame starts when the driver goes back to where the last one started, or to a place before
//! it. A frame also starts when the driver pauses and then draws somewhere else.

use std::time::Duration;

/// After this pause, drawing elsewhere is a new frame.
const PAUSE: Duration = Duration::from_millis(5);
/// After this pause, even drawing on from the same place is.
const LONG_PAUSE: Duration = Duration::from_millis(250);

/// The row and the column of the RAM pointer.
pub(super) type Pointer = (usize, usize);

/// One event's worth of pixel data.
#[derive(Clone, Copy)]
pub(super) struct PixelWrite {
    pub time: Duration,
    pub bytes: u32,
    pub start: Pointer,
    /// Commands came between the last pixels and these.
    pub follows_commands: bool,
}

#[derive(Default)]
pub(super) struct Frames {
    pub count: u64,
    first_at: Duration,
    /// The first write of the current frame, and the latest one.
    writes: Option<(PixelWrite, PixelWrite)>,
    has_left_first_row: bool,
    /// The shortest time that a byte has taken. Events say only when they begin.
    byte_time: Option<Duration>,
}

impl Frames {
    /// Takes the next write, and returns whether it starts a frame.
    pub fn add(&mut self, write: PixelWrite) -> bool {
        if let Some((first, last)) = self.writes {
            if !self.is_new(first, last, write) {
                self.has_left_first_row |= write.start.0 != first.start.0;
                self.writes = Some((first, write));
                return false;
            }
        } else {
            self.first_at = write.time;
        }
        self.count += 1;
        self.has_left_first_row = false;
        self.writes = Some((write, write));
        true
    }

    /// When the latest pixels were sent.
    pub fn last_write_at(&self) -> Duration {
        self.writes.map_or(Duration::ZERO, |(_, last)| last.time)
    }

    /// Frames a second, from the start of the first frame to the start of the last.
    pub fn rate(&self) -> Option<f64> {
        let span = self.writes?.0.time - self.first_at;
        (!span.is_zero()).then(|| (self.count - 1) as f64 / span.as_secs_f64())
    }

    fn is_new(&mut self, first: PixelWrite, last: PixelWrite, write: PixelWrite) -> bool {
        let interval = write.time - last.time;
        let byte_time = (interval / last.bytes).min(self.byte_time.unwrap_or(Duration::MAX));
        self.byte_time = Some(byte_time);
        let pause = interval - byte_time * last.bytes;

        if pause >= LONG_PAUSE {
            true
        } else if write.follows_commands {
            let is_next_band = write.start.1 == first.start.1 && write.start.0 > last.start.0;
            write.start <= first.start || pause >= PAUSE && !is_next_band
        } else {
            // The pointer has wrapped. Within one page that is only a write that is too long.
            let is_whole_frame = self.has_left_first_row || last.bytes > 256;
            write.start == first.start && is_whole_frame
        }
    }
}
