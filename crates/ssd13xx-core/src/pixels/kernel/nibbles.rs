//! Four bits a pixel, in either order.

use core::ops::Range;

use super::{
    Kernel, MAX_ROWS, Plane,
    expand::by_fours,
    runs::{convert, copy_run, fill_masked},
    safe_order,
};
use crate::pixels::{area::Area, image::Crop};

/// Four bits a pixel, in the order [`LowNibbleFirst`] or [`HighNibbleFirst`].
#[derive(Clone, Copy, Debug)]
pub struct Nibbles<O>(O);

/// The left pixel of a pair is in bits 3 to 0.
#[derive(Clone, Copy, Debug)]
pub enum LowNibbleFirst {}

/// The left pixel of a pair is in bits 7 to 4.
#[derive(Clone, Copy, Debug)]
pub enum HighNibbleFirst {}

pub trait NibbleOrder {
    /// The lowest bit of the left pixel.
    const LEFT: u32;

    #[inline(always)]
    fn shift(x: usize) -> u32 {
        ((x as u32 % 2) * 4) ^ Self::LEFT
    }

    #[inline(always)]
    fn join(left: u32, right: u32) -> u8 {
        (left << Self::shift(0) | right << Self::shift(1)) as u8
    }
}

impl NibbleOrder for LowNibbleFirst {
    const LEFT: u32 = 0;
}

impl NibbleOrder for HighNibbleFirst {
    const LEFT: u32 = 4;
}

impl<O: NibbleOrder> Kernel for Nibbles<O> {
    const BITS: usize = 4;
    const LINE_HEIGHT: usize = 1;
    const LOW_FIRST: bool = O::LEFT == 0;
    type Masks = [u32; MAX_ROWS];
    const NO_DAMAGE: Self::Masks = [0; MAX_ROWS];

    #[inline]
    fn get(bytes: &[u8], stride: usize, x: usize, y: usize) -> Option<u32> {
        Some(u32::from(*bytes.get(y * stride + x / 2)?) >> O::shift(x) & 0xF)
    }

    #[inline(always)]
    fn set(plane: &mut Plane<'_>, x: usize, y: usize, value: u32) -> Option<()> {
        let byte = plane.bytes.get_mut(y * plane.stride + x / 2)?;
        *byte = *byte & !(0xF << O::shift(x)) | (value << O::shift(x)) as u8;
        Some(())
    }

    #[inline]
    fn fill(plane: &mut Plane<'_>, area: &Area, value: u32) -> Option<()> {
        let pattern = value.wrapping_mul(0x1111_1111);
        let stride = plane.stride;
        // An edge at an odd x cuts a column of bytes in half.
        let mut edge = (area.left, O::join(0, 0xF));
        loop {
            if edge.0 % 2 == 1 {
                let first = area.top * stride + edge.0 / 2;
                fill_masked(plane.down_to(area)?, first, stride, edge.1, pattern as u8);
            }
            if edge.0 == area.right {
                break;
            }
            edge = (area.right, O::join(0xF, 0));
        }
        let pairs = pairs(area.left..area.right);
        match pairs.len() {
            0 => {}
            // A single column of bytes saves starting a run on each row.
            1 => fill_masked(
                plane.down_to(area)?,
                area.top * stride + pairs.start,
                stride,
                0xFF,
                pattern as u8,
            ),
            _ => plane.fill(area.top..area.bottom, pairs, pattern)?,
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
        if columns.start % 2 == 1 {
            Self::set(plane, columns.start, y, values.next()?)?;
        }
        for byte in plane.run(y, pairs(columns.clone()))? {
            let left = values.next()?;
            let Some(right) = values.next() else {
                *byte = *byte & O::join(0, 0xF) | O::join(left, 0);
                return None;
            };
            *byte = O::join(left, right);
        }
        if columns.end % 2 == 1 {
            Self::set(plane, columns.end - 1, y, values.next()?)?;
        }
        Some(())
    }

    fn copy_image(plane: &mut Plane<'_>, area: &Area, image: &Crop<'_>) -> Option<()> {
        let pairs = pairs(area.left..area.right);
        // The image's pixel for the first whole byte. An image has its left pixel on top.
        let first = image.left + area.left % 2;
        for (row, y) in (area.top..area.bottom).enumerate() {
            let source = image.rows(row..row + 1)?;
            let mut copy_pixel = |x: usize| {
                let value = Nibbles::<HighNibbleFirst>::get(source, 0, image.left + x, 0)?;
                Self::set(plane, area.left + x, y, value)
            };
            if area.left % 2 == 1 {
                copy_pixel(0)?;
            }
            if area.right % 2 == 1 {
                copy_pixel(area.width() - 1)?;
            }
            let (target, source) = (plane.run(y, pairs.clone())?, source.get(first / 2..)?);
            match first % 2 {
                0 => copy_pairs::<O>(target, source),
                _ => copy_split_pairs::<O>(target, source),
            };
        }
        Some(())
    }

    fn copy_turned_image(plane: &mut Plane<'_>, area: &Area, image: &Crop<'_>) -> Option<()> {
        // Two bytes of the image, one above the other, make two of the plane.
        let pairs = pairs(area.left..area.right);
        let top = area.top + image.left % 2;
        let bottom = top + area.bottom.saturating_sub(top) / 2 * 2;
        let bytes = image.left.div_ceil(2)..image.left.div_ceil(2) + (bottom - top) / 2;
        for pair in pairs.clone() {
            let row = |index: usize| image.rows(index..index + 1)?.get(bytes.clone());
            let (first, stride) = (2 * pair - area.left, plane.stride);
            let column = plane
                .bytes
                .get_mut(top * stride + pair..)
                .unwrap_or_default();
            turn_pairs::<O>(column, stride, row(first)?, row(first + 1)?);
        }
        // Odd edges are left over.
        for x in area.left..area.right {
            let source = image.rows(x - area.left..x - area.left + 1)?;
            let done = if pairs.contains(&(x / 2)) {
                top..bottom
            } else {
                top..top
            };
            for y in (area.top..done.start.min(area.bottom)).chain(done.end..area.bottom) {
                let value =
                    Nibbles::<HighNibbleFirst>::get(source, 0, image.left + y - area.top, 0)?;
                Self::set(plane, x, y, value)?;
            }
        }
        Some(())
    }

    #[inline(always)]
    fn expand_fours(
        line: &mut [u8],
        columns: &[u8],
        row: usize,
        [paper, ink]: [u32; 2],
    ) -> Option<usize> {
        let (change, paper) = (ink ^ paper, paper.wrapping_mul(0x0011_0011));
        by_fours(line, columns, row, |bits| {
            let pairs = match O::LEFT {
                0 => bits | bits >> 4,
                _ => bits << 4 | bits >> 8,
            };
            let pixels = (pairs & 0x0011_0011).wrapping_mul(change) ^ paper;
            [pixels as u8, (pixels >> 16) as u8]
        })
    }

    fn copy_area(plane: &mut Plane<'_>, from: &Area, to: &Area) -> Option<()> {
        for row in safe_order(to.height(), from.top, to.top) {
            let (source, target) = (from.top + row, to.top + row);
            let get = |plane: &Plane<'_>, x| Self::get(plane.bytes, plane.stride, x, source);
            if from.left % 2 == to.left % 2 {
                let ends = [get(plane, from.left)?, get(plane, from.right - 1)?];
                let first = to.left.div_ceil(2);
                plane.copy(source, pairs(from.left..from.right), target, first)?;
                Self::set(plane, to.left, target, ends[0])?;
                Self::set(plane, to.right - 1, target, ends[1])?;
            } else {
                for x in safe_order(to.width(), from.left, to.left) {
                    Self::set(plane, to.left + x, target, get(plane, from.left + x)?)?;
                }
            }
        }
        Some(())
    }
}

/// The bytes whose two pixels are both in `columns`.
#[inline(always)]
fn pairs(columns: Range<usize>) -> Range<usize> {
    columns.start.div_ceil(2)..columns.end / 2
}

/// Copies an image whose bytes hold the same pairs as those of `target`.
#[inline(never)]
fn copy_pairs<O: NibbleOrder>(target: &mut [u8], source: &[u8]) -> Option<()> {
    match O::LEFT {
        0 => convert(target, source, |byte| byte.rotate_left(4)),
        _ => copy_run(target, source),
    }
}

/// Copies an image from its second pixel on, so that each pair comes from two of its bytes.
#[inline(never)]
fn copy_split_pairs<O: NibbleOrder>(target: &mut [u8], source: &[u8]) -> Option<()> {
    let (&(mut previous), source) = source.split_first()?;
    convert(target, source, |byte| {
        let left = core::mem::replace(&mut previous, byte);
        match O::LEFT {
            0 => byte ^ ((byte ^ left) & 0xF),
            _ => left << 4 | byte >> 4,
        }
    })
}

/// Fills the first byte of each line of `column` from two rows of an image, two lines at a time.
#[inline(never)]
fn turn_pairs<O: NibbleOrder>(
    column: &mut [u8],
    stride: usize,
    left: &[u8],
    right: &[u8],
) -> Option<()> {
    let mut index = 0;
    for (&left, &right) in left.iter().zip(right) {
        let (left, right) = (u32::from(left), u32::from(right));
        *column.get_mut(index)? = O::join(left >> 4, right >> 4);
        index += stride;
        *column.get_mut(index)? = O::join(left & 0xF, right & 0xF);
        index += stride;
    }
    Some(())
}
