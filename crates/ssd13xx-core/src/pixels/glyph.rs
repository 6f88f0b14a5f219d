//! Glyphs, and the targets that can draw them straight into their bytes.

use core::convert::Infallible;

use embedded_graphics_core::{draw_target::DrawTarget, geometry::Point, primitives::Rectangle};

use super::levels::ColorLevels;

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
    /// The alpha in column `x` and row `y` of an anti-aliased glyph.
    #[inline(always)]
    pub fn alpha(&self, x: usize, y: usize) -> u8 {
        let index = y * usize::from(self.width).div_ceil(2) + x / 2;
        (self.pixels.get(index)).map_or(0, |pair| pair >> (!x % 2 * 4) & 0xF)
    }
}

/// A display with a framebuffer, a frame or a band.
pub trait Canvas: DrawTarget<Error = Infallible> {
    /// The pixels that it stores. Drawing anywhere else has no effect.
    #[doc(hidden)]
    fn stored_area(&self) -> Rectangle;

    /// Paints the ones of a one-bit `glyph` in `ink`.
    #[doc(hidden)]
    fn stamp_glyph(&mut self, glyph: &Glyph<'_>, ink: Self::Color);

    /// Blends `ink` with the pixels under an anti-aliased `glyph`.
    #[doc(hidden)]
    fn blend_glyph(&mut self, glyph: &Glyph<'_>, ink: Self::Color)
    where
        Self::Color: ColorLevels;
}
