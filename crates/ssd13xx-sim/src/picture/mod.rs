//! Pictures of the display: PNG files, animations, snapshots and terminal previews.

mod animation;
mod error;
mod png_file;
mod snapshot;
mod stream;
mod terminal;

use std::fmt;

pub use animation::Animation;
pub use error::PictureError;
pub(crate) use stream::AnimationStream;
pub use terminal::TerminalPreview;

/// An RGB image with 8 bits for each channel. The pixel (0, 0) is at the top left.
///
/// ```
/// use ssd13xx_sim::Picture;
///
/// let ramp = Picture::from_fn(16, 4, |x, _| [17 * x as u8; 3]);
/// assert_eq!(ramp.pixel(15, 0), Some([255, 255, 255]));
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("ramp.png");
/// ramp.save_png(&path)?;
/// assert_eq!(Picture::load_png(&path)?, ramp);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Picture {
    width: u32,
    height: u32,
    pixels: Vec<[u8; 3]>,
}

impl Picture {
    /// Creates a picture by calling `color_at(x, y)` for each pixel, row by row.
    pub fn from_fn(width: u32, height: u32, mut color_at: impl FnMut(u32, u32) -> [u8; 3]) -> Self {
        let mut pixels = Vec::with_capacity(width as usize * height as usize);
        for y in 0..height {
            pixels.extend((0..width).map(|x| color_at(x, y)));
        }
        Self {
            width,
            height,
            pixels,
        }
    }

    /// Returns the width in pixels.
    pub fn width(&self) -> u32 {
        self.width
    }

    /// Returns the height in pixels.
    pub fn height(&self) -> u32 {
        self.height
    }

    /// Returns the red, green and blue of a pixel, or `None` if it is outside the picture.
    pub fn pixel(&self, x: u32, y: u32) -> Option<[u8; 3]> {
        (x < self.width && y < self.height).then(|| self.at(x, y))
    }

    /// Returns an enlarged copy, in which each pixel is a square of `factor` by `factor` pixels.
    ///
    /// # Panics
    ///
    /// Panics if the new width or height does not fit in a `u32`.
    #[must_use]
    pub fn scaled(&self, factor: u32) -> Self {
        let scale = |side: u32| {
            side.checked_mul(factor)
                .expect("the scaled picture is too large")
        };
        Self::from_fn(scale(self.width), scale(self.height), |x, y| {
            self.at(x / factor, y / factor)
        })
    }

    /// Returns a copy that is rotated clockwise by 90 degrees, `quarter_turns` times.
    ///
    /// ```
    /// # use ssd13xx_sim::Picture;
    /// let top_left_lit = Picture::from_fn(4, 2, |x, y| [255 * u8::from((x, y) == (0, 0)); 3]);
    /// let rotated = top_left_lit.rotated(1);
    /// assert_eq!((rotated.width(), rotated.height()), (2, 4));
    /// assert_eq!(rotated.pixel(1, 0), Some([255; 3]));
    /// ```
    #[must_use]
    pub fn rotated(&self, quarter_turns: u32) -> Self {
        let (width, height) = self.size();
        match quarter_turns % 4 {
            0 => self.clone(),
            1 => Self::from_fn(height, width, |x, y| self.at(y, height - 1 - x)),
            2 => Self::from_fn(width, height, |x, y| self.at(width - 1 - x, height - 1 - y)),
            _ => Self::from_fn(height, width, |x, y| self.at(width - 1 - y, x)),
        }
    }

    pub(crate) fn is_black(&self) -> bool {
        self.pixels.iter().all(|&pixel| pixel == [0; 3])
    }

    fn size(&self) -> (u32, u32) {
        (self.width, self.height)
    }

    fn at(&self, x: u32, y: u32) -> [u8; 3] {
        self.pixels[y as usize * self.width as usize + x as usize]
    }
}

/// Shows the size and a summary of the pixels, so that a failed `assert_eq!` stays readable.
impl fmt::Debug for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lit = self.pixels.iter().filter(|&&pixel| pixel != [0; 3]).count();
        let digest = (self.pixels.as_flattened().iter()).fold(0u32, |sum, &byte| {
            sum.wrapping_mul(31).wrapping_add(byte.into())
        });
        write!(
            f,
            "Picture({}x{}, {lit} lit, digest {digest:08x})",
            self.width, self.height
        )
    }
}
