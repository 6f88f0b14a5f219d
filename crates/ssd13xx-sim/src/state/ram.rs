//! Display RAM, with its address window and pointer.

use std::ops::Range;

use super::axis::Axis;
use crate::spec::{Dot, Layout};

/// Where the pointer goes after each cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Advance {
    Horizontal,
    Vertical,
    /// Round and round one row of cells, whatever the window.
    WithinRow,
    /// Round and round one column of cells, whatever the window.
    WithinColumn,
}

impl Advance {
    pub fn from_bit_0(register: u8) -> Self {
        if register & 1 == 0 {
            Self::Horizontal
        } else {
            Self::Vertical
        }
    }
}

/// The settings that act when RAM is written or read.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Access {
    pub advance: Advance,
    /// Column 0 is at the last segment.
    pub mirrored: bool,
}

impl Access {
    /// From the first parameter of the remap command of the SSD1322 and the colour chips.
    pub fn from_remap(remap: u8) -> Self {
        Self {
            advance: Advance::from_bit_0(remap),
            mirrored: remap & 2 != 0,
        }
    }
}

/// A rectangle of cells that scrolls sideways.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Band {
    pub rows: Range<usize>,
    pub columns: Range<usize>,
}

#[derive(Clone, Copy, Debug)]
struct Cell {
    /// The dots, from the lowest segment or row in the lowest bits.
    dots: u32,
    /// For each dot that has been written since reset, the place of its lowest bit is set.
    written: u16,
    /// The column remap under which it was written.
    mirrored: bool,
}

#[derive(Debug)]
pub(crate) struct Ram {
    layout: Layout,
    cells: Vec<Cell>,
    pub column: Axis,
    pub row: Axis,
    /// During read-modify-write, the column and the row at which it began.
    modifying_from: Option<(Axis, Axis)>,
    /// How the pointer last moved by itself.
    last_advance: Option<Advance>,
}

impl Ram {
    /// RAM full of noise, which is the same for the same seed.
    pub fn noise(layout: Layout, seed: u32) -> Self {
        let (columns, rows) = (
            layout.segments / layout.cell_width,
            layout.rows / layout.cell_height,
        );
        let cell = |index: u32| {
            let mixed = (index ^ seed << 16)
                .wrapping_add(1)
                .wrapping_mul(0x9E37_79B1);
            let mixed = (mixed ^ mixed >> 15).wrapping_mul(0x85EB_CA6B) >> 16;
            let dots = match layout.dot {
                Dot::Colour => Dot::from_rgb565(mixed as u16),
                Dot::Mono | Dot::Gray => mixed % (1 << layout.cell_bits()),
            };
            Cell {
                dots,
                written: 0,
                mirrored: false,
            }
        };
        Self {
            layout,
            cells: (0..(columns * rows) as u32).map(cell).collect(),
            column: Axis::whole(columns),
            row: Axis::whole(rows),
            modifying_from: None,
            last_advance: None,
        }
    }

    /// The content stays, but no datasheet promises that, so it counts as unwritten.
    pub fn reset(&mut self) {
        self.column = Axis::whole(self.column.length());
        self.row = Axis::whole(self.row.length());
        (self.modifying_from, self.last_advance) = (None, None);
        self.cells.iter_mut().for_each(|cell| cell.written = 0);
    }

    pub fn write(&mut self, access: Access, cells: impl Iterator<Item = u32>) {
        for dots in cells {
            self.set_cell(access, (self.column.position(), self.row.position()), dots);
            self.advance(access.advance);
        }
        self.last_advance = Some(access.advance);
    }

    pub fn read(&mut self, access: Access) -> u32 {
        let dots = self.cell(access, (self.column.position(), self.row.position()));
        if !self.is_modifying() {
            self.advance(access.advance);
        }
        dots
    }

    #[inline]
    pub fn advance(&mut self, advance: Advance) {
        match advance {
            Advance::Horizontal => self.column.step(Some(&mut self.row)),
            Advance::Vertical => self.row.step(Some(&mut self.column)),
            Advance::WithinRow => self.column.step_ignoring_window(),
            Advance::WithinColumn => self.row.step_ignoring_window(),
        }
    }

    /// The cell at a column address and a row address.
    pub fn cell(&self, access: Access, address: (usize, usize)) -> u32 {
        self.cells[self.index(access, address)].dots
    }

    #[inline]
    pub fn set_cell(&mut self, access: Access, address: (usize, usize), dots: u32) {
        let index = self.index(access, address);
        self.cells[index] = Cell {
            dots,
            written: u16::MAX,
            mirrored: access.mirrored,
        };
    }

    pub fn dot(&self, segment: usize, row: usize) -> u32 {
        let (index, shift) = self.locate(segment, row);
        self.cells[index].dots >> shift & self.layout.dot.top_level()
    }

    pub fn is_written(&self, segment: usize, row: usize) -> bool {
        let (index, shift) = self.locate(segment, row);
        self.cells[index].written >> shift & 1 != 0
    }

    /// The column remap under which a dot was written.
    pub fn was_mirrored(&self, segment: usize, row: usize) -> bool {
        self.cells[self.locate(segment, row).0].mirrored
    }

    pub fn set_dot(&mut self, segment: usize, row: usize, level: u32) {
        let (index, shift) = self.locate(segment, row);
        let (cell, mask) = (&mut self.cells[index], self.layout.dot.top_level() << shift);
        cell.dots = cell.dots & !mask | level << shift;
        cell.written |= 1 << shift;
    }

    /// Moves a band towards higher segments. What leaves at one end enters at the other.
    pub fn rotate(&mut self, band: &Band, columns: i128) {
        let width = self.column.length();
        let inside = band.columns.start..band.columns.end.min(width);
        if inside.is_empty() {
            return;
        }
        let distance = columns.rem_euclid(inside.len() as i128) as usize;
        let rows = self.cells.chunks_exact_mut(width);
        for row in rows.take(band.rows.end).skip(band.rows.start) {
            row[inside.clone()].rotate_right(distance);
        }
    }

    #[inline]
    fn index(&self, access: Access, (column, row): (usize, usize)) -> usize {
        let width = self.column.length();
        let column = if access.mirrored {
            width - 1 - column
        } else {
            column
        };
        row * width + column
    }

    /// The cell of a dot, and the dot's lowest bit in it. Cell sizes are powers of two, and shifts
    /// are several times faster than divisions here.
    fn locate(&self, segment: usize, row: usize) -> (usize, usize) {
        let Layout {
            cell_width,
            cell_height,
            dot,
            ..
        } = self.layout;
        let index = (row >> cell_height.trailing_zeros()) * self.column.length()
            + (segment >> cell_width.trailing_zeros());
        let place = (segment & (cell_width - 1)) + (row & (cell_height - 1));
        (index, place * dot.stored_bits())
    }
}

/// # What else moves the pointer
impl Ram {
    pub fn is_modifying(&self) -> bool {
        self.modifying_from.is_some()
    }

    pub fn begin_modifying(&mut self) {
        self.modifying_from = Some((self.column, self.row));
    }

    /// Puts back the parts of the pointer that `advance` moves.
    pub fn end_modifying(&mut self, advance: Advance) {
        let Some((column, row)) = self.modifying_from.take() else {
            return;
        };
        if advance != Advance::WithinColumn {
            self.column.move_to(column.position() as u8);
        }
        if advance != Advance::WithinRow {
            self.row.move_to(row.position() as u8);
        }
    }

    /// Follows a command that selects the addressing mode.
    pub fn select_advance(&mut self, advance: Advance) {
        if self.last_advance.take_if(|last| *last != advance).is_some() {
            self.doubt_pointer("a change of the addressing mode");
        }
    }

    /// No document says where the pointer is after `cause`.
    pub fn doubt_pointer(&mut self, cause: &'static str) {
        self.column.doubt(cause);
        self.row.doubt(cause);
    }

    /// The cause of such a doubt, unless the pointer has been placed since.
    pub fn take_pointer_doubt(&mut self) -> Option<&'static str> {
        self.column.take_doubt().or(self.row.take_doubt())
    }
}
