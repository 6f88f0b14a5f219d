//! Draws the runs of one stored frame.

use core::ops::Range;

use embedded_graphics::{pixelcolor::raw::RawData, prelude::*, primitives::Rectangle};
use ssd13xx_core::{format::Format, text::blend};

use super::reader::Reader;
use crate::canvas::Canvas;

const STRIP_ROWS: i32 = 8;

/// The kinds of run.
const SKIP: u32 = 0;
const FILL: u32 = 1;
const COPY: u32 = 2;

/// A frame as it is stored.
#[derive(Clone, Copy, Debug)]
pub struct Changes<'a> {
    pub delay_ms: u32,
    /// A key frame holds every pixel, and this is where they differ from the frame before.
    pub key_area: Option<Rectangle>,
    color_bits: u32,
    palette: &'a [u8],
    strips: &'a [u8],
}

impl<'a> Changes<'a> {
    pub fn parse(bytes: &'a [u8]) -> Option<Self> {
        let mut reader = Reader::new(bytes);
        Some(Self {
            delay_ms: reader.number()?,
            key_area: match reader.bits(1)? {
                0 => None,
                _ => Some(Rectangle::new(
                    Point::new(reader.number()? as i32, reader.number()? as i32),
                    Size::new(reader.number()?, reader.number()?),
                )),
            },
            color_bits: reader.bits(5).filter(|&bits| bits <= 24)?,
            palette: reader.block()?,
            strips: reader.rest(),
        })
    }

    /// Draws at (0, 0). `size` is that of the animation.
    pub fn paint(&self, canvas: &mut impl Canvas, size: Size) -> Option<()> {
        let held = canvas.stored_area();
        let first = held.top_left.y;
        let end = first.saturating_add_unsigned(held.size.height);
        let (end, mut top) = (end.min(size.height as i32), 0);
        let mut strips = Reader::new(self.strips);
        while top < end {
            let (runs, bottom) = (strips.block()?, top + STRIP_ROWS);
            if bottom > first && !runs.is_empty() {
                self.paint_strip(canvas, runs, size.width, top..bottom.min(end));
            }
            top = bottom;
        }
        Some(())
    }

    fn paint_strip<T: Canvas>(
        &self,
        canvas: &mut T,
        runs: &[u8],
        width: u32,
        rows: Range<i32>,
    ) -> Option<()> {
        let color = |runs: &mut Reader<'_>| self.color::<T::FrameFormat>(runs);
        let (mut runs, mut x, mut y) = (Reader::new(runs), 0, rows.start);
        loop {
            let kind = runs.bits(2)?;
            let mut left = runs.number()?.checked_add(1)?;
            let fill = match kind {
                FILL => Some(color(&mut runs)?),
                _ => None,
            };
            while left != 0 {
                let len = left.min(width - x);
                let area = Rectangle::new(Point::new(x as i32, y), Size::new(len, 1));
                match (kind, fill) {
                    (SKIP, _) => {}
                    (_, Some(fill)) => canvas.fill_solid(&area, fill).ok()?,
                    (COPY, _) => {
                        let mut colors = (0..len).map_while(|_| color(&mut runs));
                        canvas.fill_contiguous(&area, &mut colors).ok()?;
                        // The canvas takes no colours past the last that it shows.
                        colors.for_each(drop);
                    }
                    _ => {
                        for x in x..x + len {
                            let (alpha, over) = (runs.bits(4)?, color(&mut runs)?);
                            let at = Point::new(x as i32, y);
                            let under = canvas.color_at(at);
                            let pixel = under.map(|it| Pixel(at, blend(it, over, alpha as u8)));
                            canvas.draw_iter(pixel).ok()?;
                        }
                    }
                }
                (left, x) = (left - len, x + len);
                if x == width {
                    (x, y) = (0, y + 1);
                    if y == rows.end {
                        return Some(());
                    }
                }
            }
        }
    }

    #[inline(always)]
    fn color<F: Format>(&self, runs: &mut Reader<'_>) -> Option<F::Color> {
        type Raw<F> = <<F as Format>::Color as PixelColor>::Raw;

        let mut value = runs.bits(self.color_bits)?;
        if !self.palette.is_empty() {
            let len = Raw::<F>::BITS_PER_PIXEL.div_ceil(8);
            let entry = self.palette.get(usize::from(value as u8) * len..)?;
            let bytes = entry.get(..len)?.iter().rev();
            value = bytes.fold(0, |value, &byte| value << 8 | u32::from(byte));
        }
        Some(Raw::<F>::from_u32(value).into())
    }
}
