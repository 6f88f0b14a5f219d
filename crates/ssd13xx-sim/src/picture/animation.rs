//! Sequences of pictures, saved as animated PNGs.

use std::io::Write;
use std::path::Path;
use std::time::Duration;

use super::error::Cause;
use super::{Picture, PictureError};
use crate::atomic_file;

/// A sequence of pictures of the same size, each with the time for which it is shown.
///
/// ```
/// use std::time::Duration;
/// use ssd13xx_sim::{Animation, Picture};
///
/// let mut blink = Animation::new();
/// for level in [255, 0] {
///     blink.push(Picture::from_fn(8, 8, |_, _| [level; 3]), Duration::from_millis(500));
/// }
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("blink.png");
/// blink.save(&path)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Animation {
    frames: Vec<(Picture, Duration)>,
}

impl Animation {
    /// Creates an animation with no frames.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a frame that is shown for `duration`.
    pub fn push(&mut self, picture: Picture, duration: Duration) {
        self.frames.push((picture, duration));
    }

    /// Returns the frames in order, each with the time for which it is shown.
    pub fn frames(&self) -> impl ExactSizeIterator<Item = (&Picture, Duration)> {
        self.frames
            .iter()
            .map(|(picture, duration)| (picture, *duration))
    }

    /// Saves an animated PNG (APNG) that loops for ever. Web browsers play it.
    ///
    /// The format cannot show a frame for more than 65535 seconds, so a longer time is cut to that.
    ///
    /// # Errors
    ///
    /// Fails if there are no frames, if they differ in size, or if the file cannot be written. An
    /// existing file at `path` is then left unchanged.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), PictureError> {
        let path = path.as_ref();
        atomic_file::write(path, |output| self.encode(output)).map_err(|cause| cause.in_file(path))
    }

    fn encode(&self, output: &mut dyn Write) -> Result<(), Cause> {
        let (first, _) = self.frames.first().ok_or(Cause::NoFrames)?;
        if self
            .frames()
            .any(|(picture, _)| picture.size() != first.size())
        {
            return Err(Cause::UnevenFrames);
        }
        let mut writer = start_animation(output, first, self.frames.len() as u32)?;
        for (picture, duration) in self.frames() {
            write_frame(&mut writer, picture, duration)?;
        }
        Ok(writer.finish()?)
    }
}

/// Writes the header for `frames` pictures of the size of `first`.
pub(super) fn start_animation<W: Write>(
    output: W,
    first: &Picture,
    frames: u32,
) -> Result<png::Writer<W>, Cause> {
    const LOOP_FOR_EVER: u32 = 0;

    let mut encoder = first.encoder(output);
    encoder.set_animated(frames, LOOP_FOR_EVER)?;
    Ok(encoder.write_header()?)
}

pub(super) fn write_frame(
    writer: &mut png::Writer<impl Write>,
    picture: &Picture,
    duration: Duration,
) -> Result<(), Cause> {
    let (ticks, ticks_a_second) = as_fraction(duration);
    writer.set_frame_delay(ticks, ticks_a_second)?;
    Ok(writer.write_image_data(picture.pixels.as_flattened())?)
}

/// Seconds as a numerator and a denominator of 16 bits, in the finest unit that fits.
fn as_fraction(duration: Duration) -> (u16, u16) {
    let in_unit = |ticks_a_second: u16| {
        let ticks = duration.as_micros() * u128::from(ticks_a_second) / 1_000_000;
        Some((ticks.try_into().ok()?, ticks_a_second))
    };
    [10_000, 1000, 100, 10, 1]
        .into_iter()
        .find_map(in_unit)
        .unwrap_or((u16::MAX, 1))
}
