//! The size of a chip's RAM, in pixels, addresses and bytes.

use core::marker::PhantomData;

use embedded_graphics_core::geometry::Size;

use super::Chip;
use crate::pixels::format::{Format, line_height, line_len};

/// Figures that follow from a chip and its pixel format.
pub(crate) struct Geometry<C>(PhantomData<C>);

impl<C: Chip> Geometry<C> {
    pub(super) const SEGMENTS_PER_PIXEL: usize = <C::Format as Format>::SEGMENTS_PER_PIXEL as usize;

    pub(crate) const RAM_WIDTH: usize = C::SEGMENTS as usize / Self::SEGMENTS_PER_PIXEL;

    /// The column addresses of RAM.
    pub(crate) const COLUMNS: u16 = C::SEGMENTS / C::SEGMENTS_PER_COLUMN;

    /// The smallest block of pixels that can be written.
    pub(crate) const GRID: Size = {
        let column = (C::SEGMENTS_PER_COLUMN as usize).div_ceil(Self::SEGMENTS_PER_PIXEL) as u32;
        let group = <C::Format as Format>::PIXELS_PER_GROUP as u32;
        let width = if column > group { column } else { group };
        Size::new(width, line_height::<C::Format>() as u32)
    };

    /// The rows or pages of RAM.
    pub(crate) const LINES: usize = C::ROWS as usize / line_height::<C::Format>();

    /// The column addresses that `pixels` take.
    pub(crate) const fn columns(pixels: usize) -> usize {
        pixels * Self::SEGMENTS_PER_PIXEL / C::SEGMENTS_PER_COLUMN as usize
    }

    /// The bus bytes that fill one line of so many `columns`. They are whole groups of pixels, and
    /// what is too much wraps round in the window.
    pub(crate) const fn columns_len(columns: usize) -> usize {
        let pixels = columns * C::SEGMENTS_PER_COLUMN as usize / Self::SEGMENTS_PER_PIXEL;
        let grid = Self::GRID.width as usize;
        line_len::<C::Format>(pixels.div_ceil(grid) * grid)
    }

    /// `row` modulo the height of RAM, for less than twice that. A Cortex-M0 can divide only by a
    /// power of two.
    pub(crate) const fn wrap(row: usize) -> usize {
        let rows = C::ROWS as usize;
        if rows.is_power_of_two() {
            row % rows
        } else if row >= rows {
            row - rows
        } else {
            row
        }
    }
}
