//! Display RAM, with its address window and pointer.

use std::ops::Range;

use crate::spec::Layout;

/// Where the pointer goes after each cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Advance {
    Horizontal,
    Vertical,
    /// Round and round one row of cells, whatever the window.
    WithinRow,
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
    /// From the first parameter of the SSD1322's and SSD1357's remap command.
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

/// The window and the pointer in one direction. Addresses beyond the RAM wrap around.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Axis {
    length: usize,
    start: usize,
    end: usize,
    position: usize,
}

impl Axis {
    fn whole(length: usize) -> Self {
        Self {
            length,
            start: 0,
            end: length - 1,
            position: 0,
        }
    }

    pub fn is_whole(&self) -> bool {
        (self.start, self.end) == (0, self.length - 1)
    }

    pub fn position(&self) -> usize {
        self.position
    }

    pub fn move_to(&mut self, address: u8) {
        self.position = usize::from(address) % self.length;
    }

    pub fn set_start(&mut self, address: u8) {
        self.move_to(address);
        self.start = self.position;
    }

    pub fn set_end(&mut self, address: u8) {
        self.end = usize::from(address) % self.length;
    }

    fn step_ignoring_window(&mut self) {
        self.position = if self.position + 1 == self.length {
            0
        } else {
            self.position + 1
        };
    }

    /// Moves on, and carries into `outer` at the end of the window.
    fn step(&mut self, outer: Option<&mut Self>) {
        if self.position != self.end {
            return self.step_ignoring_window();
        }
        self.position = self.start;
        if let Some(outer) = outer {
            outer.step(None);
        }
    }
}

#[derive(Clone, Copy, Debug)]
struct Cell {
    /// The dots, from the lowest segment or row in the lowest bits.
    dots: u16,
    /// The bits of `dots` that have been written since reset.
    written: u16,
}

#[derive(Debug)]
pub(crate) struct Ram {
    layout: Layout,
    cells: Vec<Cell>,
    pub column: Axis,
    pub row: Axis,
}

impl Ram {
    /// RAM full of noise, which is the same for the same seed.
    pub fn noise(layout: Layout, seed: u32) -> Self {
        let (columns, rows) = (
            layout.segments / layout.cell_width,
            layout.rows / layout.cell_height,
        );
        let cell_mask = u16::MAX >> (16 - layout.bits * layout.cell_width * layout.cell_height);
        let cell = |index: u32| {
            let mixed = (index ^ seed << 16)
                .wrapping_add(1)
                .wrapping_mul(0x9E37_79B1);
            let mixed = (mixed ^ mixed >> 15).wrapping_mul(0x85EB_CA6B);
            Cell {
                dots: (mixed >> 16) as u16 & cell_mask,
                written: 0,
            }
        };
        let cells = (0..(columns * rows) as u32).map(cell).collect();
        Self {
            layout,
            cells,
            column: Axis::whole(columns),
            row: Axis::whole(rows),
        }
    }

    /// The content stays, but no datasheet promises that, so it counts as unwritten.
    pub fn reset(&mut self) {
        self.column = Axis::whole(self.column.length);
        self.row = Axis::whole(self.row.length);
        self.cells.iter_mut().for_each(|cell| cell.written = 0);
    }

    pub fn write(&mut self, access: Access, cells: impl Iterator<Item = u16>) {
        for dots in cells {
            *self.next_cell(access) = Cell {
                dots,
                written: u16::MAX,
            };
        }
    }

    pub fn read(&mut self, access: Access) -> u16 {
        self.next_cell(access).dots
    }

    #[inline]
    pub fn advance(&mut self, advance: Advance) {
        match advance {
            Advance::Horizontal => self.column.step(Some(&mut self.row)),
            Advance::Vertical => self.row.step(Some(&mut self.column)),
            Advance::WithinRow => self.column.step_ignoring_window(),
        }
    }

    pub fn dot(&self, segment: usize, row: usize) -> u16 {
        let (index, shift) = self.locate(segment, row);
        self.cells[index].dots >> shift & self.layout.top_level()
    }

    pub fn is_written(&self, segment: usize, row: usize) -> bool {
        let (index, shift) = self.locate(segment, row);
        self.cells[index].written >> shift & 1 != 0
    }

    pub fn set_dot(&mut self, segment: usize, row: usize, level: u16) {
        let (index, shift) = self.locate(segment, row);
        let (cell, mask) = (&mut self.cells[index], self.layout.top_level() << shift);
        cell.dots = cell.dots & !mask | level << shift;
        cell.written |= mask;
    }

    /// Moves a band towards higher segments. What leaves at one end enters at the other.
    pub fn rotate(&mut self, band: &Band, columns: i128) {
        if band.columns.is_empty() {
            return;
        }
        let distance = columns.rem_euclid(band.columns.len() as i128) as usize;
        for row in band.rows.clone() {
            self.cells[row * self.column.length..][band.columns.clone()].rotate_right(distance);
        }
    }

    #[inline]
    fn next_cell(&mut self, access: Access) -> &mut Cell {
        let Axis {
            length, position, ..
        } = self.column;
        let column = if access.mirrored {
            length - 1 - position
        } else {
            position
        };
        let index = self.row.position * length + column;
        self.advance(access.advance);
        &mut self.cells[index]
    }

    /// The cell of a dot, and the dot's lowest bit in it. Cell sizes are powers of two, and shifts
    /// are several times faster than divisions here.
    fn locate(&self, segment: usize, row: usize) -> (usize, usize) {
        let Layout {
            cell_width,
            cell_height,
            bits,
            ..
        } = self.layout;
        let index = (row >> cell_height.trailing_zeros()) * self.column.length
            + (segment >> cell_width.trailing_zeros());
        (
            index,
            ((segment & (cell_width - 1)) + (row & (cell_height - 1))) * bits,
        )
    }
}
