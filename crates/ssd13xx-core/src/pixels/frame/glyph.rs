//! Draws glyphs on a frame.

use core::ops::Range;

use embedded_graphics_core::{
    geometry::{Point, Size},
    primitives::Rectangle,
};

use super::{Frame, blend::blend_pixel};
use crate::pixels::{
    area::{Area, transpose_point},
    damage::Tracker,
    format::Format,
    glyph::Glyph,
    kernel::strip::Strip,
    levels::ColorLevels,
};

/// The part of a glyph that a frame holds.
struct Visible {
    columns: Range<usize>,
    rows: Range<usize>,
    /// Where its first pixel is in the plane.
    x: usize,
    y: usize,
}

impl<F: Format, B: AsMut<[u8]>, T: Tracker> Frame<F, B, T> {
    /// Blends `ink` with the pixels in `bounds` under an anti-aliased `glyph`.
    #[inline(never)]
    pub(crate) fn blend_glyph_within(&mut self, bounds: &Area, glyph: &Glyph<'_>, ink: F::Color)
    where
        F::Color: ColorLevels,
    {
        let Some(Visible {
            columns,
            rows,
            x,
            y,
        }) = self.place_glyph(bounds, glyph)
        else {
            return;
        };
        let transposed = self.transposed;
        let mut plane = self.plane();
        for (down, row) in rows.enumerate() {
            for (across, column) in columns.clone().enumerate() {
                let alpha = glyph.alpha(column, row);
                if alpha != 0 {
                    let (right, down) = if transposed {
                        (down, across)
                    } else {
                        (across, down)
                    };
                    blend_pixel::<F>(&mut plane, x + right, y + down, ink, alpha);
                }
            }
        }
    }

    /// Paints the ones of a one-bit `glyph` in `ink`.
    #[inline(never)]
    pub(crate) fn stamp(&mut self, glyph: &Glyph<'_>, ink: u32) -> Option<()> {
        self.stamp_within(&self.held(), glyph, ink)
    }

    /// Most glyphs are upright and whole. Sparing them the clipping saves a quarter of their time.
    #[inline(always)]
    pub(super) fn stamp_within(
        &mut self,
        bounds: &Area,
        glyph: &Glyph<'_>,
        ink: u32,
    ) -> Option<()> {
        let Point { x, y } = glyph.top_left;
        let (width, height) = (usize::from(glyph.width), usize::from(glyph.height));
        // As unsigned numbers, negative ones are too large.
        let is_whole = (x as u32 | y as u32) < 0x4000
            && x as usize >= bounds.left
            && x as usize + width <= bounds.right
            && y as usize >= bounds.top
            && y as usize + height <= bounds.bottom;
        if !is_whole || self.transposed {
            return self.stamp_clipped(bounds, glyph, ink);
        }
        let (left, top) = (x as usize, y as usize);
        let area = self.touch(Area {
            left,
            top,
            right: left + width,
            bottom: top + height,
        })?;
        let (mut plane, mut rest, mut y) = (self.plane(), glyph.pixels, area.top);
        while y < area.bottom {
            let columns;
            (columns, rest) = rest.split_at_checked(width)?;
            let mask = (1 << (area.bottom - y).min(8)) - 1;
            Strip {
                columns,
                first_bit: 0,
                mask,
            }
            .stamp::<F::Layout>(&mut plane, left, y, ink)?;
            y += 8;
        }
        Some(())
    }

    #[inline(never)]
    fn stamp_clipped(&mut self, bounds: &Area, glyph: &Glyph<'_>, ink: u32) -> Option<()> {
        let Visible {
            columns,
            rows,
            mut x,
            mut y,
        } = self.place_glyph(bounds, glyph)?;
        let transposed = self.transposed;
        let mut plane = self.plane();
        let mut row = rows.start;
        while row < rows.end {
            let (start, end) = (
                row / 8 * usize::from(glyph.width),
                rows.end.min((row | 7) + 1),
            );
            let strip = Strip {
                columns: glyph
                    .pixels
                    .get(start + columns.start..start + columns.end)?,
                first_bit: row % 8,
                mask: (1 << (end - row)) - 1,
            };
            if transposed {
                strip.stamp_turned::<F::Layout>(&mut plane, x, y, ink)?;
                x += end - row;
            } else {
                strip.stamp::<F::Layout>(&mut plane, x, y, ink)?;
                y += end - row;
            }
            row = end;
        }
        Some(())
    }

    /// Marks the part of `glyph` in `bounds` as changed. `None` if there is none.
    #[inline(always)]
    fn place_glyph(&mut self, bounds: &Area, glyph: &Glyph<'_>) -> Option<Visible> {
        let size = Size::new(glyph.width.into(), glyph.height.into());
        let area = bounds.clip(&Rectangle::new(glyph.top_left, size), self.transposed);
        let Area {
            left: x, top: y, ..
        } = self.touch(area)?;
        let corner = transpose_point(glyph.top_left, self.transposed);
        let inside = |first: usize, end: usize, origin: i32| {
            first.wrapping_sub(origin as usize)..end.wrapping_sub(origin as usize)
        };
        let mut columns = inside(area.left, area.right, corner.x);
        let mut rows = inside(area.top, area.bottom, corner.y);
        if self.transposed {
            (columns, rows) = (rows, columns);
        }
        Some(Visible {
            columns,
            rows,
            x,
            y,
        })
    }
}
