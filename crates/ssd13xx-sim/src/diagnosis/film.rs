//! Records what the display shows over time, as an animated PNG.

use std::path::Path;
use std::time::Duration;

use super::options::Options;
use crate::controller::Shading;
use crate::emulator::Emulator;
use crate::picture::{AnimationStream, Picture, PictureError};

/// The most pictures that are taken of one wait, however long it is.
const MOST_PICTURES: u32 = 1000;

pub(super) struct Film<'a> {
    stream: AnimationStream,
    options: &'a Options,
    /// The latest picture and when it appeared. It is written when its duration is known.
    showing: Option<(Picture, Duration)>,
}

impl<'a> Film<'a> {
    pub fn new(path: &Path, options: &'a Options) -> Self {
        Self {
            stream: AnimationStream::new(path),
            options,
            showing: None,
        }
    }

    /// Adds the present picture if it is a new one. It has been on the display `since` then.
    pub fn shoot(&mut self, emulator: &Emulator, since: Duration) -> Result<(), PictureError> {
        let picture = self.picture(emulator);
        let since = match &self.showing {
            None if picture.is_black() => return Ok(()),
            None => since,
            Some((showing, _)) if *showing == picture => return Ok(()),
            Some((showing, start)) => {
                self.stream.push(showing, since.saturating_sub(*start))?;
                since.max(*start)
            }
        };
        self.showing = Some((picture, since));
        Ok(())
    }

    /// Lets time pass. A wait that is long enough to see gets a picture, or several of a motion.
    pub fn wait(&mut self, emulator: &Emulator, mut wait: Duration) -> Result<(), PictureError> {
        let step = (self.options.interval.max(wait / MOST_PICTURES)).max(Duration::from_micros(1));
        while wait >= self.options.interval && !wait.is_zero() {
            self.shoot(emulator, emulator.now())?;
            let part = if is_moving(emulator) {
                step.min(wait)
            } else {
                wait
            };
            emulator.advance(part);
            wait -= part;
        }
        emulator.advance(wait);
        Ok(())
    }

    /// Ends the animation of a capture.
    pub fn finish_capture(
        mut self,
        emulator: &Emulator,
        since: Duration,
    ) -> Result<(), PictureError> {
        self.shoot(emulator, since)?;
        let (picture, start) =
            (self.showing.take()).unwrap_or_else(|| (self.picture(emulator), since));
        let duration = emulator.now().saturating_sub(start);
        self.stream
            .push(&picture, duration.max(self.options.interval))?;
        if is_moving(emulator) {
            self.run_on(emulator)
        } else {
            self.stream.save()
        }
    }

    /// Ends the animation with the time after the last event.
    pub fn run_on(mut self, emulator: &Emulator) -> Result<(), PictureError> {
        for _ in 0..self.options.frames {
            self.stream
                .push(&self.picture(emulator), self.options.interval)?;
            emulator.advance(self.options.interval);
        }
        self.stream.save()
    }

    fn picture(&self, emulator: &Emulator) -> Picture {
        let picture = emulator.board().picture(Shading::FadedLevels);
        picture.rotated(self.options.quarter_turns)
    }
}

fn is_moving(emulator: &Emulator) -> bool {
    (emulator.board().controllers()).any(|chip| chip.state.is_on() && chip.state.motion.is_moving())
}
