//! A frame as embedded-graphics sees it.

use core::convert::Infallible;

use embedded_graphics_core::{
    Pixel,
    draw_target::DrawTarget,
    geometry::{OriginDimensions, Point, Size},
    image::GetPixel,
    primitives::Rectangle,
};

use super::Frame;
use crate::pixels::{
    area::{Area, transpose_point, transpose_size},
    damage::Tracker,
    format::Format,
    kernel::{Kernel, Plane},
};

impl<F, B, T> OriginDimensions for Frame<F, B, T> {
    fn size(&self) -> Size {
        let size = Size::new(self.width as u32, self.height as u32);
        transpose_size(size, self.transposed)
    }
}

impl<F: Format, B: AsRef<[u8]>, T: Tracker> GetPixel for Frame<F, B, T> {
    type Color = F::Color;

    fn pixel(&self, point: Point) -> Option<F::Color> {
        let (x, y) = self.locate(point)?;
        F::Layout::get(self.buffer.as_ref(), self.stride(), x, y).map(F::decode)
    }
}

impl<F: Format, B: AsMut<[u8]>, T: Tracker> DrawTarget for Frame<F, B, T> {
    type Color = F::Color;
    type Error = Infallible;

    #[inline]
    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<F::Color>>,
    {
        self.tracker.expect_pixels();
        for Pixel(point, color) in pixels {
            self.put(point, F::encode(color));
        }
        Ok(())
    }

    #[inline]
    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = F::Color>,
    {
        self.pack(self.held(), area, colors.into_iter());
        Ok(())
    }

    #[inline]
    fn fill_solid(&mut self, area: &Rectangle, color: F::Color) -> Result<(), Infallible> {
        self.fill_rectangle(area, F::encode(color));
        Ok(())
    }

    #[inline]
    fn clear(&mut self, color: F::Color) -> Result<(), Infallible> {
        let (whole, value) = (Area::sized(self.width, self.rows), F::encode(color));
        if !whole.is_empty() {
            self.tracker.mark_cleared(&whole, value);
            fill_plane::<F>(&mut self.plane(), &whole, value);
        }
        Ok(())
    }
}

impl<F: Format, B, T: Tracker> Frame<F, B, T> {
    /// Where `point` is in the plane.
    #[inline(always)]
    fn locate(&self, point: Point) -> Option<(usize, usize)> {
        let Point { x, y } = transpose_point(point, self.transposed);
        // As unsigned numbers, negative ones are too large.
        let x = x as u32;
        let y = (y as u32).wrapping_sub(self.tracker.first_row() as u32);
        // Stating the limit spares the tracker its own check.
        let rows = self.rows.min(T::MAX_ROWS);
        (x < self.width as u32 && y < rows as u32).then_some((x as usize, y as usize))
    }
}

impl<F: Format, B: AsMut<[u8]>, T: Tracker> Frame<F, B, T> {
    #[inline(always)]
    pub(super) fn put(&mut self, point: Point, value: u32) {
        if let Some((x, y)) = self.locate(point) {
            // One after the other, the two fit in a Cortex-M0's registers.
            F::Layout::set(&mut self.plane(), x, y, value);
            self.tracker.mark_pixel(x, y);
        }
    }

    pub(crate) fn fill(&mut self, area: &Area, value: u32) {
        self.fill_rectangle(&area.to_rectangle(self.transposed), value);
    }

    #[inline(never)]
    fn fill_rectangle(&mut self, area: &Rectangle, value: u32) {
        // Outlines have many fills of one pixel. As a pixel, each takes a third of the time.
        if area.size == Size::new(1, 1) {
            self.tracker.expect_pixels();
            return self.put(area.top_left, value);
        }
        self.fill_held(self.held().clip(area, self.transposed), value);
    }

    /// Fills an `area` that the frame holds.
    #[inline(always)]
    pub(super) fn fill_held(&mut self, area: Area, value: u32) {
        if let Some(area) = self.touch(area) {
            fill_plane::<F>(&mut self.plane(), &area, value);
        }
    }

    #[inline]
    pub(super) fn pack(
        &mut self,
        bounds: Area,
        rectangle: &Rectangle,
        mut colors: impl Iterator<Item = F::Color>,
    ) -> Option<()> {
        let transposed = self.transposed;
        let visible = bounds.clip(rectangle, transposed);
        let area = self.touch(visible)?;
        let (mut hidden, between) = visible_rows(rectangle, &visible.to_rectangle(transposed));
        let mut plane = self.plane();
        let rows = match transposed {
            false => area.top..area.bottom,
            true => area.left..area.right,
        };
        for row in rows {
            if hidden != 0 {
                skip(&mut colors, hidden)?;
            }
            hidden = between.into();
            let mut values = colors.by_ref().map(F::encode);
            if transposed {
                for y in area.top..area.bottom {
                    F::Layout::set(&mut plane, row, y, values.next()?)?;
                }
            } else {
                F::Layout::pack_row(&mut plane, area.left..area.right, row, &mut values)?;
            }
        }
        Some(())
    }
}

/// All fills come through here, so that there is one copy of the kernel.
#[inline(never)]
fn fill_plane<F: Format>(plane: &mut Plane<'_>, area: &Area, value: u32) {
    F::Layout::fill(plane, area, value);
}

/// How many colours of `whole` come before its non-empty part `visible`, and between two rows of it.
#[inline(always)]
pub(crate) fn visible_rows(whole: &Rectangle, visible: &Rectangle) -> (u64, u32) {
    let left = visible.top_left.x.abs_diff(whole.top_left.x);
    let mut before = u64::from(left);
    if visible.top_left.y != whole.top_left.y {
        let above = visible.top_left.y.abs_diff(whole.top_left.y);
        before += u64::from(above) * u64::from(whole.size.width);
    }
    (before, whole.size.width - visible.size.width)
}

/// Drops `count` colours, at once where the iterator knows how.
#[inline(never)]
pub(crate) fn skip(colors: &mut impl Iterator, mut count: u64) -> Option<()> {
    while count != 0 {
        let now = usize::try_from(count).unwrap_or(usize::MAX);
        colors.nth(now - 1)?;
        count -= now as u64;
    }
    Some(())
}
