//! Whole bytes for each pixel.

use core::ops::Range;

use super::{Kernel, MAX_ROWS, Plane, fill_pattern, safe_order};
use crate::{area::Area, image::Crop};

/// `N` bytes a pixel, from 1 to 4, with the most significant first.
#[derive(Clone, Copy, Debug)]
pub enum Bytes<const N: usize> {}

impl<const N: usize> Bytes<N> {
    #[inline(always)]
    fn split(value: u32) -> [u8; N] {
        const { assert!(matches!(N, 1..=4), "a pixel has 1 to 4 bytes") };
        let mut pixel = [0; N];
        for (index, byte) in pixel.iter_mut().enumerate() {
            *byte = (value >> (8 * (N - 1 - index))) as u8;
        }
        pixel
    }

    /// Writes `pixel` to every `step`-th byte of `bytes`.
    #[inline(always)]
    fn repeat(bytes: &mut [u8], step: usize, pixel: [u8; N]) {
        let mut index = 0;
        while let Some(place) = bytes.get_mut(index..).and_then(<[u8]>::first_chunk_mut) {
            *place = pixel;
            index += step;
        }
    }
}

impl<const N: usize> Kernel for Bytes<N> {
    const BITS: usize = N * 8;
    const LINE_HEIGHT: usize = 1;
    type Masks = [u16; MAX_ROWS];
    const NO_DAMAGE: Self::Masks = [0; MAX_ROWS];

    #[inline]
    fn get(bytes: &[u8], stride: usize, x: usize, y: usize) -> Option<u32> {
        let pixel: &[u8; N] = bytes.get(y * stride + x * N..)?.first_chunk()?;
        Some((pixel.iter()).fold(0, |value, &byte| value << 8 | u32::from(byte)))
    }

    #[inline(always)]
    fn set(plane: &mut Plane<'_>, x: usize, y: usize, value: u32) -> Option<()> {
        let start = y * plane.stride + x * N;
        *plane.bytes.get_mut(start..)?.first_chunk_mut()? = Self::split(value);
        Some(())
    }

    #[inline]
    fn fill(plane: &mut Plane<'_>, area: &Area, value: u32) -> Option<()> {
        let pixel = Self::split(value);
        let (stride, bytes) = (plane.stride, area.left * N..area.right * N);
        if bytes.len() == N {
            Self::repeat(plane.block(area, bytes.start, bytes.end)?, stride, pixel);
        } else if N == 3 {
            // Such pixels do not repeat within a word.
            for y in area.top..area.bottom {
                Self::repeat(plane.run(y, bytes.clone())?, N, pixel);
            }
        } else {
            let pattern = u32::from_le_bytes([pixel[0], pixel[1 % N], pixel[2 % N], pixel[3 % N]]);
            let block = plane.block(area, bytes.start, bytes.end)?;
            fill_pattern(block, stride, bytes.len(), pattern);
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
            target.copy_from_slice(source.get(..target.len())?);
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
