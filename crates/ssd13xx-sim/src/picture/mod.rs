//! What the glass shows, and the ways to look at it.

mod animation;
mod error;
mod png_file;
mod snapshot;
mod terminal;

use std::fmt;

pub use animation::Animation;
pub use error::PictureError;
pub use terminal::TerminalPreview;

/// A rectangle of pixels, each 8 bits of red, green and blue, with the origin at the top left.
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
    /// Makes a picture by asking `color_at` for the pixel at each `x` and `y`, row by row.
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

    /// The number of pixels in a row.
    pub fn width(&self) -> u32 {
        self.width
    }

    /// The number of rows.
    pub fn height(&self) -> u32 {
        self.height
    }

    /// The red, green and blue of a pixel, or `None` outside the picture.
    pub fn pixel(&self, x: u32, y: u32) -> Option<[u8; 3]> {
        (x < self.width && y < self.height).then(|| self.at(x, y))
    }

    /// A copy in which each pixel is a square of `factor` by `factor` pixels.
    ///
    /// # Panics
    ///
    /// If the new width or height does not fit a `u32`.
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
