//! Whole bytes for each pixel.

use core::ops::Range;

use bytemuck::try_cast_slice_mut;

use super::{Kernel, MAX_ROWS, Plane, runs::copy_run, safe_order};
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
        if area.right - area.left == 1 {
            let first = area.top * stride + bytes.start;
            Self::repeat(plane.down_to(area)?, first, stride, value)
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

    fn copy_area(plane: &mut Plane<'_>, from: &Area, to: &Area) -> Option<()> {
        for row in safe_order(to.height(), from.top, to.top) {
            let bytes = from.left * N..from.right * N;
            plane.copy(from.top + row, bytes, to.top + row, to.left * N)?;
        }
        Some(())
    }
}
