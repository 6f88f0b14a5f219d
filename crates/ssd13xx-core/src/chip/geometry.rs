//! Where the picture lies in a chip's RAM and on its pads, in any orientation.

use core::marker::PhantomData;

use embedded_graphics_core::geometry::Size;

use super::{Chip, ReverseScan, View, script};
use crate::{
    Error, Order, RamWindow,
    area::Area,
    error::attempt,
    format::{Format, line_height, line_len},
};

/// Figures that follow from a chip and its pixel format.
pub(crate) struct Geometry<C>(PhantomData<C>);

impl<C: Chip> Geometry<C> {
    const SEGMENTS_PER_PIXEL: usize = <C::Format as Format>::SEGMENTS_PER_PIXEL as usize;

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

    pub(crate) const WHOLE_RAM: RamWindow =
        RamWindow::around::<C>(Area::sized(Self::RAM_WIDTH, C::ROWS as usize), 0);

    /// The bus bytes that fill RAM, which can be more than a 16-bit `usize` holds.
    pub(crate) const RAM_LEN: u32 =
        line_len::<C::Format>(Self::RAM_WIDTH) as u32 * (C::ROWS as u32 / Self::GRID.height);

    /// The bus bytes that opening a window takes.
    pub(crate) const WINDOW_BYTES: usize = 6 + !C::WRITE_RAM.is_empty() as usize;

    /// The column addresses that `pixels` take.
    pub(crate) const fn columns(pixels: usize) -> usize {
        pixels * Self::SEGMENTS_PER_PIXEL / C::SEGMENTS_PER_COLUMN as usize
    }

    /// `row` modulo the height of RAM, for less than twice that. A Cortex-M0 cannot divide.
    pub(crate) const fn wrap(row: usize) -> usize {
        let rows = C::ROWS as usize;
        if row >= rows { row - rows } else { row }
    }

    // The second controller is mounted upside down, so it needs the opposite of both flips.

    pub(crate) const fn mirrors_columns(view: &View, controller: usize) -> bool {
        matches!(view.glass.segments, Order::Descending)
            ^ view.orientation.flips_columns()
            ^ (controller == 1)
    }

    const fn mirrors_rows(view: &View, controller: usize) -> bool {
        matches!(view.glass.commons, Order::Descending)
            ^ view.orientation.flips_rows()
            ^ (controller == 1)
    }

    /// The display offset that puts the first scanned row at the edge of the glass.
    const fn offset(view: &View, controller: usize) -> u8 {
        let first = view.glass.first_common as usize;
        let edge = match (Self::mirrors_rows(view, controller), C::REVERSE_SCAN) {
            (false, _) => C::ROWS as usize - first,
            (true, ReverseScan::AllRows) => first + view.glass.height as usize,
            (true, _) => first,
        };
        Self::wrap(Self::wrap(edge) + view.offset as usize) as u8
    }

    /// The registers that follow the orientation, and their values.
    pub(crate) const fn scan(view: &View, controller: usize) -> [(super::Field, u8); 3] {
        const fn flag(set: bool) -> u8 {
            if set { 0xFF } else { 0 }
        }
        let columns = flag(Self::mirrors_columns(view, controller));
        [
            (C::MIRROR_COLUMNS, columns),
            (C::MIRROR_ROWS, flag(Self::mirrors_rows(view, controller))),
            (C::OFFSET, Self::offset(view, controller)),
        ]
    }

    /// Writes `fields` to `script`.
    pub(crate) const fn write_all(
        script: &mut [u8],
        mut fields: &[(super::Field, u8)],
    ) -> Result<(), Error> {
        while let [(field, value), rest @ ..] = fields {
            attempt!(script::write(script, *field, *value));
            fields = rest;
        }
        Ok(())
    }

    /// Brings `view` and `script` in line with the orientation.
    pub(crate) const fn orient(view: &mut View, script: &mut [u8]) -> Result<(), Error> {
        view.first_column = [Self::first_column(view, 0), Self::first_column(view, 1)];
        Self::write_all(script, &Self::scan(view, 0))
    }

    const fn first_column(view: &View, controller: usize) -> u8 {
        let mut segment = view.glass.first_segment as usize;
        if Self::mirrors_columns(view, controller) {
            let used = view.glass.width as usize * Self::SEGMENTS_PER_PIXEL;
            segment = C::SEGMENTS as usize - segment - used;
        }
        (segment / C::SEGMENTS_PER_COLUMN as usize) as u8
    }
}
