//! Drawing on a display that holds a frame. Nothing here touches the bus.

use core::convert::Infallible;

use embedded_graphics_core::{
    Pixel, draw_target::DrawTarget, geometry::Point, image::GetPixel, pixelcolor::BinaryColor,
    primitives::Rectangle,
};

use super::Display;
use crate::{FrameMode, Mono, PackedImage, chip::Chip, format::Format};

impl<C: Chip, DI, M: FrameMode, P> DrawTarget for Display<C, DI, M, P> {
    type Color = <M::Format<C> as Format>::Color;
    type Error = Infallible;

    #[inline(always)]
    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<Self::Color>>,
    {
        self.store.frame.draw_iter(pixels)
    }

    #[inline(always)]
    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Self::Color>,
    {
        self.store.frame.fill_contiguous(area, colors)
    }

    #[inline(always)]
    fn fill_solid(&mut self, area: &Rectangle, color: Self::Color) -> Result<(), Infallible> {
        self.store.frame.fill_solid(area, color)
    }

    #[inline(always)]
    fn clear(&mut self, color: Self::Color) -> Result<(), Infallible> {
        self.store.frame.clear(color)
    }
}

impl<C: Chip, DI, M: FrameMode, P> GetPixel for Display<C, DI, M, P> {
    type Color = <M::Format<C> as Format>::Color;

    fn pixel(&self, point: Point) -> Option<Self::Color> {
        self.store.frame.pixel(point)
    }
}

/// The colour that is drawn with.
type Color<C, M> = <<M as FrameMode>::Format<C> as Format>::Color;

impl<C: Chip, DI, M: FrameMode, P> Display<C, DI, M, P> {
    /// Copies a packed image. See [`Frame::blit`](crate::Frame::blit).
    pub fn blit(&mut self, image: &PackedImage<'_, Color<C, M>>, top_left: Point) {
        self.store.frame.blit(image, top_left);
    }

    /// Draws a 1-bit image in one or two colours. See [`Frame::blit_mask`](crate::Frame::blit_mask).
    pub fn blit_mask(
        &mut self,
        image: &PackedImage<'_, BinaryColor>,
        top_left: Point,
        ink: Color<C, M>,
        paper: Option<Color<C, M>>,
    ) {
        self.store.frame.blit_mask(image, top_left, ink, paper);
    }

    /// Moves the pixels of an area. See [`Frame::shift`](crate::Frame::shift).
    pub fn shift(&mut self, area: &Rectangle, by: Point, fill: Color<C, M>) {
        self.store.frame.shift(area, by, fill);
    }

    /// Moves the whole picture up by `rows`, or down if they are negative, and paints `fill` on the
    /// rows that come into view. Draw on those, and flush.
    ///
    /// The flush moves the chip's start line and sends only the new rows, or the pages that hold
    /// them. After a quarter turn or during a hardware scroll it has to send everything.
    ///
    /// Any other call that uses the bus moves the start line too, so let the flush come first.
    pub fn scroll_up(&mut self, rows: i32, fill: Color<C, M>) {
        let settings = &mut self.link.state.settings;
        let (held, by) = (
            self.store.frame.held(),
            Point::new(0, rows.saturating_neg()),
        );
        let by_start_line = !settings.is_transposed()
            && !settings.is_scrolling()
            && (1..held.bottom as u32).contains(&rows.unsigned_abs());
        if by_start_line {
            let first_row = (i32::from(settings.view.first_row) + rows).rem_euclid(C::ROWS.into());
            // Every panel has the register, or it could not have been made.
            let _ = settings.set_first_row(first_row as u8);
            (self.store).follow_with(held, by, M::Format::<C>::encode(fill));
        } else if rows != 0 {
            self.store.frame.shift(&settings.screen(), by, fill);
        }
    }

    /// Has the next flush send the whole frame.
    pub fn invalidate(&mut self) {
        self.link.state.ram_lost = true;
    }
}

impl<C: Chip, DI, B: AsRef<[u8]> + AsMut<[u8]>, P> Display<C, DI, Mono<B>, P> {
    /// Shows `BinaryColor::On` as `ink` and `BinaryColor::Off` as `paper`, from the next flush on.
    pub fn set_colors(
        &mut self,
        ink: <C::Format as Format>::Color,
        paper: <C::Format as Format>::Color,
    ) {
        self.store.mode.ink = C::Format::encode(ink);
        self.store.mode.paper = C::Format::encode(paper);
        self.invalidate();
    }
}
