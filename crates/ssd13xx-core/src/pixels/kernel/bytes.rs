//! Whole bytes for each pixel.

use core::ops::Range;

use bytemuck::{try_cast_slice, try_cast_slice_mut};

use super::{Kernel, MAX_ROWS, Plane, expand::by_fours, runs::copy_run, safe_order};
use crate::pixels::{area::Area, image::Crop};

/// `N` bytes a pixel, from 1 to 4, with the most significant first.
#[derive(Clone, Copy, Debug)]
pub enum Bytes<const N: usize> {}

impl<const N: usize> Bytes<N> {
    #[inline(always)]
    fn split(value: u32) -> [u8; N] {
        const { assert!(matches!(N, 1..=4), "a pixel has 1 to 4 bytes") };
        let bytes = [
            (value >> 24) as u8,
            (value >> 16) as u8,
            (value >> 8) as u8,
            value as u8,
        ];
        *bytes.last_chunk().unwrap_or(&[0; N])
    }

    /// Writes `pixels` to the start of each line of `column`.
    #[inline(never)]
    fn copy_down(column: &mut [u8], stride: usize, pixels: &[[u8; N]]) -> Option<()> {
        let whole = column.len() / N * N;
        let column = try_cast_slice_mut::<u8, [u8; N]>(column.get_mut(..whole)?).ok()?;
        let (mut index, step) = (0, stride / N);
        for pixel in pixels {
            match (column.get_mut(index)?.as_mut_slice(), pixel.as_slice()) {
                // Copied apart, they need no call of `memcpy`.
                ([high, low], &[a, b]) => (*high, *low) = (a, b),
                (to, from) => to.copy_from_slice(from),
            }
            index += step;
        }
        Some(())
    }

    /// Writes `value` at every `step`-th byte from `index` on.
    #[inline(never)]
    fn repeat(bytes: &mut [u8], mut index: usize, step: usize, value: u32) -> Option<()> {
        let pixel = Self::split(value);
        let last = bytes.len().checked_sub(N)?;
        while index <= last {
            *bytes.get_mut(index..)?.first_chunk_mut()? = pixel;
            index += step;
        }
        Some(())
    }
}

impl<const N: usize> Kernel for Bytes<N> {
    const BITS: usize = N * 8;
    const LINE_HEIGHT: usize = 1;
    type Masks = [u32; MAX_ROWS];
    const NO_DAMAGE: Self::Masks = [0; MAX_ROWS];

    #[inline]
    fn get(bytes: &[u8], stride: usize, x: usize, y: usize) -> Option<u32> {
        let pixel: &[u8; N] = bytes.get(y * stride + x * N..)?.first_chunk()?;
        Some((pixel.iter()).fold(0, |value, &byte| value << 8 | u32::from(byte)))
    }

    #[inline(always)]
    fn set(plane: &mut Plane<'_>, x: usize, y: usize, value: u32) -> Option<()> {
        // Counting in pixels takes one comparison, against a length that a loop computes once.
        let whole = plane.bytes.len() / N * N;
        let pixels = try_cast_slice_mut::<u8, [u8; N]>(plane.bytes.get_mut(..whole)?).ok()?;
        let pixel = pixels.get_mut(y * (plane.stride / N) + x)?;
        match pixel.as_mut_slice() {
            // Stored apart, they need no register for a swapped copy.
            [high, low] => (*low, *high) = (value as u8, (value >> 8) as u8),
            _ => *pixel = Self::split(value),
        }
        Some(())
    }

    #[inline]
    fn fill(plane: &mut Plane<'_>, area: &Area, value: u32) -> Option<()> {
        let pixel = Self::split(value);
        let (stride, bytes) = (plane.stride, area.left * N..area.right * N);
        if area.right - area.left <= 3 {
            // Narrow areas are filled by columns, which saves starting a run on each row.
            let (row, plane) = (area.top * stride, plane.down_to(area)?);
            let mut first = row + bytes.start;
            loop {
                Self::repeat(plane, first, stride, value)?;
                first += N;
                if first >= row + bytes.end {
                    return Some(());
                }
            }
        } else if N == 3 {
            // Such pixels do not repeat within a word.
            (area.top..area.bottom)
                .try_for_each(|y| Self::repeat(plane.run(y, bytes.clone())?, 0, N, value))
        } else {
            let pattern = u32::from_le_bytes([pixel[0], pixel[1 % N], pixel[2 % N], pixel[3 % N]]);
            plane.fill(area.top..area.bottom, bytes, pattern)
        }
    }

    #[inline(always)]
    fn pack_row(
        plane: &mut Plane<'_>,
        columns: Range<usize>,
        y: usize,
        values: &mut impl Iterator<Item = u32>,
    ) -> Option<()> {
        let mut rest = plane.run(y, columns.start * N..columns.end * N)?;
        while let Some((pixel, after)) = rest.split_first_chunk_mut() {
            *pixel = Self::split(values.next()?);
            rest = after;
        }
        Some(())
    }

    fn copy_image(plane: &mut Plane<'_>, area: &Area, image: &Crop<'_>) -> Option<()> {
        for (row, y) in (area.top..area.bottom).enumerate() {
            let target = plane.run(y, area.left * N..area.right * N)?;
            let source = image.rows(row..row + 1)?.get(image.left * N..)?;
            copy_run(target, source)?;
        }
        Some(())
    }

    fn copy_turned_image(plane: &mut Plane<'_>, area: &Area, image: &Crop<'_>) -> Option<()> {
        let bytes = image.left * N..(image.left + area.height()) * N;
        for (row, x) in (area.left..area.right).enumerate() {
            let source = image.rows(row..row + 1)?.get(bytes.clone())?;
            let column = plane.bytes.get_mut(area.top * plane.stride + x * N..)?;
            Self::copy_down(column, plane.stride, try_cast_slice(source).ok()?);
        }
        Some(())
    }

    #[inline(always)]
    fn expand_fours(
        line: &mut [u8],
        columns: &[u8],
        row: usize,
        colors: [u32; 2],
    ) -> Option<usize> {
        // In a little-endian word, the first byte of a pixel is its lowest.
        let swap = |value: u32| value.swap_bytes() >> (32 - Self::BITS);
        let (paper, ink) = (swap(colors[0]), swap(colors[1]));
        match N {
            1 => by_fours(line, columns, row, |bits| {
                (bits.wrapping_mul(ink ^ paper) ^ paper.wrapping_mul(0x0101_0101)).to_le()
            }),
            2 => {
                let pair = |left: u32, right: u32| (left | right << 16).to_le();
                let pairs = [
                    pair(paper, paper),
                    pair(ink, paper),
                    pair(paper, ink),
                    pair(ink, ink),
                ];
                by_fours(line, columns, row, |bits| {
                    let both = bits | bits >> 7;
                    [pairs[(both & 3) as usize], pairs[(both >> 16 & 3) as usize]]
                })
            }
            _ => None,
        }
    }

    fn copy_area(plane: &mut Plane<'_>, from: &Area, to: &Area) -> Option<()> {
        for row in safe_order(to.height(), from.top, to.top) {
            let bytes = from.left * N..from.right * N;
            plane.copy(from.top + row, bytes, to.top + row, to.left * N)?;
        }
        Some(())
    }
}
