//! Drawing over the picture in a display's framebuffer: transparent images, and all that a canvas does.

use embedded_graphics_core::geometry::Point;

use super::Display;
use crate::{
    chip::Chip,
    mode::{DamageOf, FrameMode},
    pixels::{
        format::Format,
        levels::ColorLevels,
        surface::{FrameOf, Surface},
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

impl<C: Chip, DI, M: FrameMode, P> Surface for Display<C, DI, M, P> {
    type FrameFormat = M::Format<C>;
    type FrameBytes = M::Memory;
    type FrameTracker = DamageOf<M::Format<C>>;

    #[inline(always)]
    fn backing(&self) -> &FrameOf<Self> {
        &self.pixels.frame
    }

    #[inline(always)]
    fn backing_mut(&mut self) -> &mut FrameOf<Self> {
        &mut self.pixels.frame
    }

    fn roll_up(&mut self, rows: i32, fill: Self::Color) {
        self.scroll_up(rows, fill);
    }
}
