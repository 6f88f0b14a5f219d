//! One bit a pixel, in rows.

use core::ops::Range;

use super::{Kernel, MAX_ROWS, Plane, pages::transpose, runs::fill_masked, safe_order};
use crate::pixels::{area::Area, image::Crop};

/// One bit a pixel. A byte is a row of eight pixels, with bit 0 at the left.
#[derive(Clone, Copy, Debug)]
pub enum Bits {}

impl Kernel for Bits {
    const BITS: usize = 1;
    const LINE_HEIGHT: usize = 1;
    type Masks = [u32; MAX_ROWS];
    const NO_DAMAGE: Self::Masks = [0; MAX_ROWS];

    #[inline]
    fn get(bytes: &[u8], stride: usize, x: usize, y: usize) -> Option<u32> {
        Some(u32::from(*bytes.get(y * stride + x / 8)?) >> (x % 8) & 1)
    }

    #[inline(always)]
    fn set(plane: &mut Plane<'_>, x: usize, y: usize, value: u32) -> Option<()> {
        let byte = plane.bytes.get_mut(y * plane.stride + x / 8)?;
        *byte = *byte & !(1 << (x % 8)) | (value << (x % 8)) as u8;
        Some(())
    }

    fn fill(plane: &mut Plane<'_>, area: &Area, value: u32) -> Option<()> {
        let (pattern, stride) = (value.wrapping_neg(), plane.stride);
        let mut x = area.left;
        while x < area.right {
            let whole_bytes = x / 8..area.right / 8;
            if x % 8 == 0 && !whole_bytes.is_empty() {
                x = whole_bytes.end * 8;
                plane.fill(area.top..area.bottom, whole_bytes, pattern)?;
            } else {
                let (first, mask) = (area.top * stride + x / 8, mask(x / 8, area));
                fill_masked(plane.down_to(area)?, first, stride, mask, pattern as u8);
                x = (x | 7) + 1;
            }
        }
        Some(())
    }

    #[inline]
    fn pack_row(
        plane: &mut Plane<'_>,
        columns: Range<usize>,
        y: usize,
        values: &mut impl Iterator<Item = u32>,
    ) -> Option<()> {
        for x in columns {
            Self::set(plane, x, y, values.next()?)?;
        }
        Some(())
    }

    fn copy_image(plane: &mut Plane<'_>, area: &Area, image: &Crop<'_>) -> Option<()> {
        Self::stamp(plane, area, image, 1, Some(0))
    }

    fn copy_turned_image(plane: &mut Plane<'_>, area: &Area, image: &Crop<'_>) -> Option<()> {
        // Eight rows of the image share a byte here, just as they do in a page.
        let mut x = area.left;
        while x < area.right {
            let (end, mask) = (area.right.min((x | 7) + 1), mask(x / 8, area));
            let source = image.rows(x - area.left..end - area.left)?;
            let (mut y, mut column) = (area.top, image.left);
            while y < area.bottom {
                let bytes = transpose(source.get(column / 8..)?, image.stride, x % 8);
                for &bits in bytes.get(column % 8..)?.iter().take(area.bottom - y) {
                    let byte = plane.bytes.get_mut(y * plane.stride + x / 8)?;
                    *byte = *byte & !mask | bits;
                    (y, column) = (y + 1, column + 1);
                }
            }
            x = end;
        }
        Some(())
    }

    fn stamp(
        plane: &mut Plane<'_>,
        area: &Area,
        image: &Crop<'_>,
        ink: u32,
        paper: Option<u32>,
    ) -> Option<()> {
        let spread = |value: u32| value.wrapping_neg() as u8;
        let (ink, opaque) = (spread(ink), spread(paper.is_some().into()));
        let paper = spread(paper.unwrap_or(0));
        let bytes = area.left / 8..area.right.div_ceil(8);
        for (row, y) in (area.top..area.bottom).enumerate() {
            let source = image.rows(row..row + 1)?;
            for (index, byte) in bytes.clone().zip(plane.run(y, bytes.clone())?) {
                let (pair, skip) = pair_at(source, index * 8 + 8 + image.left - area.left);
                // An image has its leftmost pixel in the highest bit.
                let ones = ((u16::from_be_bytes(pair) << skip >> 8) as u8).reverse_bits();
                let mask = mask(index, area);
                let (ones, zeros) = (ones & mask, !ones & mask & opaque);
                *byte = *byte & !(ones | zeros) | ones & ink | zeros & paper;
            }
        }
        Some(())
    }

    fn copy_area(plane: &mut Plane<'_>, from: &Area, to: &Area) -> Option<()> {
        let first = to.left / 8;
        for row in safe_order(to.height(), from.top, to.top) {
            for index in safe_order(to.right.div_ceil(8) - first, from.left, to.left) {
                let (index, source) = (first + index, plane.run(from.top + row, 0..plane.stride)?);
                let (pair, skip) = pair_at(source, index * 8 + 8 + from.left - to.left);
                let (bits, mask) = ((u16::from_le_bytes(pair) >> skip) as u8, mask(index, to));
                let byte = plane.bytes.get_mut((to.top + row) * plane.stride + index)?;
                *byte = *byte & !mask | bits & mask;
            }
        }
        Some(())
    }
}

/// The bits of the byte `index` of a row that lie in the columns of `area`.
#[inline]
fn mask(index: usize, area: &Area) -> u8 {
    let below = |x: usize| (1_u32 << x.saturating_sub(index * 8).min(8)) - 1;
    (below(area.right) & !below(area.left)) as u8
}

/// The two bytes of `row` that hold the eight pixels before `end`, and the pixels to skip in them.
#[inline]
fn pair_at(row: &[u8], end: usize) -> ([u8; 2], usize) {
    let byte = |index: usize| row.get(index).copied().unwrap_or(0);
    ([byte((end / 8).wrapping_sub(1)), byte(end / 8)], end % 8)
}
