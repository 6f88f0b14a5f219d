//! Drawing over the picture in a display's framebuffer: transparent images and glyphs.

use embedded_graphics_core::{geometry::Point, primitives::Rectangle};

use super::Display;
use crate::{
    chip::Chip,
    mode::FrameMode,
    pixels::{
        format::Format,
        glyph::{Canvas, Glyph},
        levels::ColorLevels,
        transparent::TransparentImage,
    },
};

impl<C: Chip, DI, M: FrameMode, P> Display<C, DI, M, P> {
    /// Draws `image` over the picture in the framebuffer, with its top left corner at `top_left`.
    ///
    /// Its transparent pixels leave the picture as it is, and partly transparent ones blend with it.
    pub fn blit_transparent(
        &mut self,
        image: &TransparentImage<'_, <M::Format<C> as Format>::Color>,
        top_left: Point,
    ) where
        <M::Format<C> as Format>::Color: ColorLevels,
    {
        self.pixels.frame.blit_transparent(image, top_left);
    }
}

impl<C: Chip, DI, M: FrameMode, P> Canvas for Display<C, DI, M, P> {
    #[inline(always)]
    fn stored_area(&self) -> Rectangle {
        self.pixels.frame.stored_area()
    }

    #[inline(always)]
    fn stamp_glyph(&mut self, glyph: &Glyph<'_>, ink: Self::Color) {
        self.pixels.frame.stamp_glyph(glyph, ink);
    }

    #[inline(always)]
    fn blend_glyph(&mut self, glyph: &Glyph<'_>, ink: Self::Color)
    where
        Self::Color: ColorLevels,
    {
        self.pixels.frame.blend_glyph(glyph, ink);
    }
}
