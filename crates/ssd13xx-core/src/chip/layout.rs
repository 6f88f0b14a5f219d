//! Where the picture lies in RAM, and how the chip maps RAM to the glass.

use super::{
    Axes, Chip, Field, ReverseScan,
    geometry::Geometry,
    glass::{Glass, Order},
};
use crate::pixels::orientation::Orientation;

/// The place of the picture in RAM. RAM holds a right picture for only one layout, so a new layout
/// reaches the chip only together with pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct RamLayout {
    pub(crate) flips: Flips,
    /// The RAM row of the picture's top row. `scroll_up` moves it.
    pub(crate) first_row: u8,
}

impl RamLayout {
    /// An upright picture at the top of RAM.
    pub(crate) const UPRIGHT: Self = Self {
        flips: Flips::None,
        first_row: 0,
    };
}

/// What the chip mirrors, compared with upright glass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flips {
    None = 0b00,
    Columns = 0b01,
    Rows = 0b10,
    Both = 0b11,
}

impl Flips {
    /// A frame exchanges x and y for a quarter turn. The chip does the flips that remain.
    pub(super) const fn of(orientation: Orientation, axes: Axes) -> Self {
        let (columns, rows) = (orientation.flips_columns(), orientation.flips_rows());
        match axes {
            Axes::Usual => Self::new(columns, rows),
            Axes::Exchanged => Self::new(rows, columns),
        }
    }

    const fn new(columns: bool, rows: bool) -> Self {
        match (columns, rows) {
            (false, false) => Self::None,
            (true, false) => Self::Columns,
            (false, true) => Self::Rows,
            (true, true) => Self::Both,
        }
    }

    /// The flips of a `controller`. The second one of a module is mounted upside down.
    pub(crate) const fn on(self, controller: usize) -> Self {
        match controller {
            0 => self,
            _ => Self::new(!self.has_columns(), !self.has_rows()),
        }
    }

    pub(crate) const fn has_columns(self) -> bool {
        self as u8 & Self::Columns as u8 != 0
    }

    const fn has_rows(self) -> bool {
        self as u8 & Self::Rows as u8 != 0
    }
}

/// What the registers must hold for some glass. Each pair is without and with its flip.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Placement {
    mirrors_columns: [bool; 2],
    /// The column address of the picture's first pixel.
    first_column: [u8; 2],
    mirrors_rows: [bool; 2],
    /// The display offset, or the start line, that puts the first scanned row at the glass's edge.
    offset: [u8; 2],
}

impl Placement {
    /// The `glass` must fit the chip.
    pub(super) const fn of<C: Chip>(glass: &Glass) -> Self {
        let columns = matches!(glass.segments, Order::Descending);
        let rows = matches!(glass.commons, Order::Descending);
        Self {
            mirrors_columns: [columns, !columns],
            first_column: [
                first_column::<C>(glass, columns),
                first_column::<C>(glass, !columns),
            ],
            mirrors_rows: [rows, !rows],
            offset: [offset::<C>(glass, rows), offset::<C>(glass, !rows)],
        }
    }

    /// Whether column addresses run against the segments.
    pub(super) const fn mirrors_columns(&self, flips: Flips) -> bool {
        self.mirrors_columns[flips.has_columns() as usize]
    }

    pub(crate) const fn first_column(&self, flips: Flips) -> u8 {
        self.first_column[flips.has_columns() as usize]
    }

    pub(crate) const fn mirrors_rows(&self, flips: Flips) -> bool {
        self.mirrors_rows[flips.has_rows() as usize]
    }

    /// The start line that shows the picture from `first_row` of RAM on.
    pub(crate) const fn start_line<C: Chip>(&self, flips: Flips, first_row: usize) -> usize {
        match C::REVERSE_SCAN {
            ReverseScan::KnownForAllRows => {
                Geometry::<C>::wrap(first_row + self.offset[flips.has_rows() as usize] as usize)
            }
            _ => first_row,
        }
    }

    /// The register fields for `flips`, with their values. `offset` is the user's own.
    pub(crate) const fn fields<C: Chip>(&self, flips: Flips, offset: u8) -> [(Field, u8); 3] {
        const fn bits(is_set: bool) -> u8 {
            if is_set { 0xFF } else { 0 }
        }
        let rows = flips.has_rows() as usize;
        let offset = match C::REVERSE_SCAN {
            ReverseScan::KnownForAllRows => offset as usize,
            _ => Geometry::<C>::wrap(self.offset[rows] as usize + offset as usize),
        };
        [
            (C::MIRROR_COLUMNS, bits(self.mirrors_columns(flips))),
            (C::MIRROR_ROWS, bits(self.mirrors_rows(flips))),
            (C::OFFSET, offset as u8),
        ]
    }
}

const fn first_column<C: Chip>(glass: &Glass, mirrors_columns: bool) -> u8 {
    let mut segment = glass.first_segment as usize;
    if mirrors_columns {
        let used = glass.width as usize * Geometry::<C>::SEGMENTS_PER_PIXEL;
        segment = C::SEGMENTS as usize - segment - used;
    }
    (segment / C::SEGMENTS_PER_COLUMN as usize) as u8
}

const fn offset<C: Chip>(glass: &Glass, mirrors_rows: bool) -> u8 {
    let common = glass.first_common as usize;
    let edge = match (mirrors_rows, C::REVERSE_SCAN) {
        (false, _) => C::ROWS as usize - common,
        (true, ReverseScan::AllRows | ReverseScan::KnownForAllRows) => {
            common + glass.height as usize
        }
        (true, _) => common,
    };
    Geometry::<C>::wrap(edge) as u8
}
