//! One bit a pixel, in pages of eight rows.

use core::ops::Range;

use super::{Kernel, MAX_ROWS, Plane, runs::fill_masked, safe_order};
use crate::pixels::{area::Area, image::Crop};

/// One bit a pixel. A byte is a column of eight pixels, with bit 0 on top.
#[derive(Clone, Copy, Debug)]
pub enum Pages {}

impl Kernel for Pages {
    const BITS: usize = 1;
    const LINE_HEIGHT: usize = 8;
    type Masks = [u32; MAX_ROWS / 8];
    const NO_DAMAGE: Self::Masks = [0; MAX_ROWS / 8];

    #[inline]
    fn get(bytes: &[u8], stride: usize, x: usize, y: usize) -> Option<u32> {
        Some(u32::from(*bytes.get(y / 8 * stride + x)?) >> (y % 8) & 1)
    }

    #[inline(always)]
    fn set(plane: &mut Plane<'_>, x: usize, y: usize, value: u32) -> Option<()> {
        let byte = plane.bytes.get_mut(y / 8 * plane.stride + x)?;
        *byte = *byte & !(1 << (y % 8)) | (value << (y % 8)) as u8;
        Some(())
    }

    #[inline]
    fn fill(plane: &mut Plane<'_>, area: &Area, value: u32) -> Option<()> {
        let pattern = value.wrapping_neg();
        let mut y = area.top;
        while y < area.bottom {
            let (page, whole_pages_end) = (y / 8, area.bottom / 8);
            if y % 8 == 0 && page < whole_pages_end {
                plane.fill(page..whole_pages_end, area.left..area.right, pattern)?;
                y = whole_pages_end * 8;
            } else {
                let start = page * plane.stride;
                let (bytes, rows) = (
                    plane.bytes.get_mut(..start + area.right)?,
                    rows_mask(y, area.bottom),
                );
                fill_masked(bytes, start + area.left, 1, rows, pattern as u8);
                y = page * 8 + 8;
            }
        }
        Some(())
    }

    #[inline(always)]
    fn pack_row(
        plane: &mut Plane<'_>,
        columns: Range<usize>,
        y: usize,
        values: &mut impl Iterator<Item = u32>,
    ) -> Option<()> {
        let bit = 1 << (y % 8);
        for byte in plane.run(y / 8, columns)? {
            match values.next()? {
                0 => *byte &= !bit,
                _ => *byte |= bit,
            }
        }
        Some(())
    }

    fn copy_image(plane: &mut Plane<'_>, area: &Area, image: &Crop<'_>) -> Option<()> {
        blend(plane, area, image, |old, bits, rows| old & !rows | bits)
    }

    fn copy_turned_image(plane: &mut Plane<'_>, area: &Area, image: &Crop<'_>) -> Option<()> {
        // Eight pixels of an image's row are a byte of a page, in the opposite order.
        let source = image.rows(0..area.width())?;
        let mut y = area.top;
        while y < area.bottom {
            let bit = image.left + y - area.top;
            let shift = 8 - bit % 8 + y % 8;
            let page = plane.run(y / 8, area.left..area.right)?;
            turn_bits(
                page,
                source.get(bit / 8..)?,
                image.stride,
                shift,
                rows_mask(y, area.bottom),
            );
            y = (y | 7) + 1;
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
        blend(plane, area, image, |old, bits, rows| {
            let background = rows & opaque & !bits;
            old & !(bits | background) | bits & ink | background & paper
        })
    }

    fn copy_area(plane: &mut Plane<'_>, from: &Area, to: &Area) -> Option<()> {
        let first_page = to.top / 8;
        for page in safe_order(to.bottom.div_ceil(8) - first_page, from.top, to.top) {
            let page = first_page + page;
            let rows = rows_mask(to.top.max(page * 8), to.bottom);
            // The source of the page's top row, a page too low so that it is never negative.
            let source = page * 8 + 8 + from.top - to.top;
            for x in safe_order(to.width(), from.left, to.left) {
                let column = |page: usize| {
                    let index = page.checked_sub(1)? * plane.stride + from.left + x;
                    plane.bytes.get(index).copied()
                };
                let pair = [source / 8, source / 8 + 1].map(|page| column(page).unwrap_or(0));
                let bits = (u16::from_le_bytes(pair) >> (source % 8)) as u8;
                let byte = plane.bytes.get_mut(page * plane.stride + to.left + x)?;
                *byte = *byte & !rows | bits & rows;
            }
        }
        Some(())
    }
}

/// The bits of the rows `top..bottom` that lie in the page of `top`.
#[inline(always)]
pub(super) fn rows_mask(top: usize, bottom: usize) -> u8 {
    let count = (bottom - top).min(8);
    (((1_u32 << count) - 1) << (top % 8)) as u8
}

/// Turns a row-major image into pages, eight by eight pixels at a time.
///
/// `combine` takes a byte of the plane, the image's bits for it, and the rows that the image covers.
#[inline(always)]
fn blend(
    plane: &mut Plane<'_>,
    area: &Area,
    image: &Crop<'_>,
    combine: impl Fn(u8, u8, u8) -> u8,
) -> Option<()> {
    let mut y = area.top;
    while y < area.bottom {
        let rows = rows_mask(y, area.bottom);
        let end = area.bottom.min((y | 7) + 1);
        let source = image.rows(y - area.top..end - area.top)?;
        let mut target = plane.run(y / 8, area.left..area.right)?;
        let (mut index, mut skip) = (image.left / 8, image.left % 8);
        while !target.is_empty() {
            let columns = transpose(source.get(index..)?, image.stride, y % 8);
            let columns = columns.get(skip..)?;
            let (now, later) = target.split_at_mut_checked(columns.len().min(target.len()))?;
            for (byte, &bits) in now.iter_mut().zip(columns) {
                *byte = combine(*byte, bits, rows);
            }
            (target, index, skip) = (later, index + 1, 0);
        }
        y = end;
    }
    Some(())
}

/// The eight columns in the first byte of each of up to eight `rows`. The top one gives bit `first`.
#[inline(never)]
pub(super) fn transpose(rows: &[u8], stride: usize, first: usize) -> [u8; 8] {
    // Multiplying lays copies of a nibble seven bits apart, which leaves its bit n in byte n.
    let spread = |nibble: u8| (u32::from(nibble) * 0x0020_4081) & 0x0101_0101;
    let (mut left, mut right) = (0_u32, 0_u32);
    let (mut index, mut bit) = (0, 1_u32 << (first % 8));
    while let Some(byte) = rows.get(index) {
        left |= spread(byte >> 4).wrapping_mul(bit);
        right |= spread(byte & 0xF).wrapping_mul(bit);
        (index, bit) = (index + stride, bit << 1);
    }
    (u64::from(left) << 32 | u64::from(right)).to_be_bytes()
}

/// Fills the `rows` of `page` from the first two bytes of each row of `source`, shifted right.
#[inline(never)]
fn turn_bits(page: &mut [u8], source: &[u8], stride: usize, shift: usize, rows: u8) {
    const REVERSED: [u8; 16] = [0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15];
    let mut index = 0;
    for column in page {
        let Some(&first) = source.get(index) else {
            return;
        };
        let mut bits = usize::from(first) << 8;
        if let Some(&second) = source.get(index + 1) {
            bits |= usize::from(second);
        }
        bits >>= shift % 16;
        let bits = REVERSED[bits & 15] << 4 | REVERSED[bits >> 4 & 15];
        *column ^= (*column ^ bits) & rows;
        index += stride;
    }
}
