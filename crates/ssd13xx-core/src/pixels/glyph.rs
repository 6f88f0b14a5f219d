//! The pictures of characters.

use core::ops::Range;

use embedded_graphics_core::geometry::Point;

/// The picture of a character, and its place on the screen.
#[derive(Clone, Copy, Debug)]
pub struct Glyph<'a> {
    /// The place of its first pixel.
    pub top_left: Point,
    /// Its columns.
    pub width: u8,
    /// Its rows.
    pub height: u8,
    /// The pixels, and after them anything.
    ///
    /// A one-bit glyph is cut into strips of eight rows. Each has a byte for each column, with bit 0
    /// on top. An anti-aliased glyph has the rows of a `PackedImage<Gray4>`, which hold its alpha.
    pub pixels: &'a [u8],
}

impl Glyph<'_> {
    /// The columns of the screen that it lies in.
    #[inline(always)]
    pub fn columns(&self) -> Range<i32> {
        self.top_left.x..self.top_left.x.saturating_add(self.width.into())
    }

    /// The alpha in column `x` and row `y` of an anti-aliased glyph.
    #[inline(always)]
    pub fn alpha(&self, x: usize, y: usize) -> u8 {
        let index = y * usize::from(self.width).div_ceil(2) + x / 2;
        (self.pixels.get(index)).map_or(0, |pair| pair >> (!x % 2 * 4) & 0xF)
    }
}
