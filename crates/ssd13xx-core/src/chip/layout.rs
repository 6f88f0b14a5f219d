//! Where the picture lies in RAM, and how the chip maps RAM to the glass.

use super::{
    Chip, Field, ReverseScan,
    geometry::Geometry,
    glass::{Glass, Order},
};
use crate::pixels::orientation::Orientation;

/// The place of the picture in RAM. RAM holds a right picture for only one layout, so a new layout
/// reaches the chip only together with pixels.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RamLayout {
    /// For the first controller, and for the second one of a module that has two.
    pub(crate) flips: [Flips; 2],
    /// The RAM row of the picture's top row. `scroll_up` moves it.
    pub(crate) first_row: u8,
}

impl RamLayout {
    pub(crate) fn has_flips_of<C: Chip>(&self, other: &Self) -> bool {
        self.flips[0] == other.flips[0] && (C::CONTROLLERS == 1 || self.flips[1] == other.flips[1])
    }
}

/// What one controller needs for an orientation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Flips {
    pub(crate) mirrors_columns: bool,
    mirrors_rows: bool,
    /// The display offset that puts the first scanned row at the edge of the glass.
    offset: u8,
    /// The column address of the picture's first pixel.
    pub(crate) first_column: u8,
}

impl Flips {
    /// The flips of both controllers that show `orientation` on `glass`, which must fit the chip.
    pub(super) const fn of<C: Chip>(glass: &Glass, orientation: Orientation) -> [Self; 2] {
        let columns = matches!(glass.segments, Order::Descending) ^ orientation.flips_columns();
        let rows = matches!(glass.commons, Order::Descending) ^ orientation.flips_rows();
        let first = Self::new::<C>(glass, columns, rows);
        match C::CONTROLLERS {
            1 => [first; 2],
            // The second controller is mounted upside down.
            _ => [first, Self::new::<C>(glass, !columns, !rows)],
        }
    }

    const fn new<C: Chip>(glass: &Glass, mirrors_columns: bool, mirrors_rows: bool) -> Self {
        let mut segment = glass.first_segment as usize;
        if mirrors_columns {
            let used = glass.width as usize * Geometry::<C>::SEGMENTS_PER_PIXEL;
            segment = C::SEGMENTS as usize - segment - used;
        }
        let common = glass.first_common as usize;
        let edge = match (mirrors_rows, C::REVERSE_SCAN) {
            (false, _) => C::ROWS as usize - common,
            (true, ReverseScan::AllRows) => common + glass.height as usize,
            (true, _) => common,
        };
        Self {
            mirrors_columns,
            mirrors_rows,
            offset: Geometry::<C>::wrap(edge) as u8,
            first_column: (segment / C::SEGMENTS_PER_COLUMN as usize) as u8,
        }
    }

    /// The register fields of these flips, with their values. `offset` is the user's own.
    pub(crate) const fn fields<C: Chip>(&self, offset: u8) -> [(Field, u8); 3] {
        const fn bits(is_set: bool) -> u8 {
            if is_set { 0xFF } else { 0 }
        }
        let offset = Geometry::<C>::wrap(self.offset as usize + offset as usize);
        [
            (C::MIRROR_COLUMNS, bits(self.mirrors_columns)),
            (C::MIRROR_ROWS, bits(self.mirrors_rows)),
            (C::OFFSET, offset as u8),
        ]
    }

    /// Whether `command` sets one of the [`fields`](Self::fields).
    pub(crate) fn are_set_by<C: Chip>(command: &[u8]) -> bool {
        command.first().is_some_and(|&opcode| {
            C::MIRROR_COLUMNS.is_in(opcode)
                || C::MIRROR_ROWS.is_in(opcode)
                || C::OFFSET.is_in(opcode)
        })
    }

    /// Writes the [`fields`](Self::fields) that lie in `command`.
    pub(crate) fn write<C: Chip>(&self, offset: u8, command: &mut [u8]) {
        let [columns, rows, offset] = self.fields::<C>(offset);
        columns.0.write(command, columns.1);
        rows.0.write(command, rows.1);
        offset.0.write(command, offset.1);
    }
}
