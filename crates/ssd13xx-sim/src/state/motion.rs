//! What changes by itself from frame to frame: scroll, fade and blink.

use std::ops::Range;

use super::frame_clock::FrameClock;
use super::ram::{Band, Ram};

/// The steps from full light to none. No document gives the number.
const FADE_STEPS: u128 = 16;

/// The frames that a content scroll takes.
const CONTENT_SHIFT_FRAMES: u128 = 2;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Scroll {
    pub band: Band,
    /// Positive is towards higher segments.
    pub columns_per_step: i8,
    pub rows_per_step: u8,
    pub frames_per_step: u16,
}

/// A scroll, and its vertical area if it moves vertically.
pub(crate) type RunningScroll = (Scroll, Option<Range<usize>>);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Fade {
    #[default]
    Off,
    Out {
        frames_per_step: u128,
    },
    Blink {
        frames_per_step: u128,
    },
}

#[derive(Debug, Default)]
pub(crate) struct Motion {
    pub set_up: Option<Scroll>,
    pub vertical_area: Range<usize>,
    /// While a content scroll is under way: the frames that it still needs, and its own clock.
    content_shift: Option<(u128, FrameClock)>,
    /// Frames since the last step, while a scroll runs.
    scroll_frames: Option<u128>,
    vertical_shift: usize,
    fade: Fade,
    fade_frames: u128,
    /// It starts with the first scroll or fade, so that a test can predict their steps.
    clock: FrameClock,
}

impl Motion {
    pub fn at_reset(rows: usize) -> Self {
        Self {
            vertical_area: 0..rows,
            ..Self::default()
        }
    }

    pub fn is_scrolling(&self) -> bool {
        self.scroll_frames.is_some()
    }

    pub fn is_moving(&self) -> bool {
        self.is_scrolling() || self.fade != Fade::Off
    }

    pub fn running_scroll(&self) -> Option<RunningScroll> {
        let scroll = self.set_up.clone().filter(|_| self.is_scrolling())?;
        let area = (scroll.rows_per_step > 0).then(|| self.vertical_area.clone());
        Some((scroll, area))
    }

    pub fn start_scroll(&mut self) {
        self.rewind_idle_clock();
        self.scroll_frames.get_or_insert(0);
    }

    pub fn stop_scroll(&mut self) {
        self.scroll_frames = None;
        self.vertical_shift = 0;
    }

    pub fn set_fade(&mut self, fade: Fade) {
        self.rewind_idle_clock();
        if std::mem::replace(&mut self.fade, fade) != fade {
            self.fade_frames = 0;
        }
    }

    pub fn is_shifting_content(&self) -> bool {
        self.content_shift.is_some()
    }

    pub fn start_content_shift(&mut self) {
        self.content_shift = Some((CONTENT_SHIFT_FRAMES, FrameClock::START));
    }

    /// Lets time pass for a content scroll.
    pub fn run_content_shift(&mut self, nanoseconds: u128, frame_period: u128) {
        self.content_shift = self.content_shift.and_then(|(frames, mut clock)| {
            let left = frames.saturating_sub(clock.run(nanoseconds, frame_period));
            (left > 0).then_some((left, clock))
        });
    }

    /// Lets time pass for scroll and fade, at a cost that does not depend on how much.
    pub fn run(&mut self, ram: &mut Ram, nanoseconds: u128, frame_period: u128) {
        let frames = self.clock.run(nanoseconds, frame_period);
        self.fade_frames += frames;

        let (Some(scroll), Some(waited)) = (&self.set_up, &mut self.scroll_frames) else {
            return;
        };
        let frames_per_step = u128::from(scroll.frames_per_step);
        let steps = (*waited + frames) / frames_per_step;
        *waited = (*waited + frames) % frames_per_step;
        ram.rotate(
            &scroll.band,
            steps as i128 * i128::from(scroll.columns_per_step),
        );
        let shift = self.vertical_shift as u128 + steps * u128::from(scroll.rows_per_step);
        self.vertical_shift = (shift % self.vertical_area.len().max(1) as u128) as usize;
    }

    /// The row that the vertical scroll shows in place of `row`.
    pub fn scrolled_row(&self, row: usize) -> usize {
        let area = &self.vertical_area;
        if area.contains(&row) {
            area.start + (row - area.start + self.vertical_shift) % area.len()
        } else {
            row
        }
    }

    /// The share of the light that fade and blink leave, from 0 to 1.
    pub fn light(&self) -> f32 {
        let level = match self.fade {
            Fade::Off => FADE_STEPS,
            Fade::Out { frames_per_step } => {
                FADE_STEPS.saturating_sub(self.fade_frames / frames_per_step)
            }
            Fade::Blink { frames_per_step } => {
                FADE_STEPS.abs_diff(self.fade_frames / frames_per_step % (2 * FADE_STEPS))
            }
        };
        level as f32 / FADE_STEPS as f32
    }

    fn rewind_idle_clock(&mut self) {
        if !self.is_moving() {
            self.clock = FrameClock::START;
        }
    }
}
