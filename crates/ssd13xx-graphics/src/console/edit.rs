//! What escape sequences do: they move the cursor, and erase.

use core::ops::Range;

use ssd13xx_core::ColorLevels;

use super::{Cell, Console, replace};

impl<C: ColorLevels, const CELLS: usize> Console<'_, C, CELLS> {
    /// Carries out the control sequence that ends in `letter`.
    pub(super) fn obey(&mut self, letter: char, numbers: [u16; 2]) {
        let [count, second] = numbers.map(|number| usize::from(number.max(1)));
        let (column, row, here) = (self.column, self.row, self.cursor_index());
        let line = row * self.columns..(row + 1) * self.columns;
        match letter {
            'A' => self.move_to(column, row.saturating_sub(count)),
            'B' => self.move_to(column, row.saturating_add(count)),
            'C' => self.move_to(column.saturating_add(count), row),
            'D' => self.move_to(column.saturating_sub(count), row),
            'E' => self.move_to(0, row.saturating_add(count)),
            'F' => self.move_to(0, row.saturating_sub(count)),
            'G' => self.move_to(count - 1, row),
            'd' => self.move_to(column, (count - 1).min(self.rows.saturating_sub(1))),
            'H' | 'f' => self.move_to(second - 1, (count - 1).min(self.rows.saturating_sub(1))),
            'J' => self.erase_part(0..self.rows * self.columns, numbers[0]),
            'K' => self.erase_part(line, numbers[0]),
            'X' => self.erase(here..here.saturating_add(count).min(line.end)),
            's' => self.saved = (column as u16, row as u16),
            'u' => (self.column, self.row) = (self.saved.0.into(), self.saved.1.into()),
            _ => {}
        }
    }

    /// Moves the cursor as far as the screen lets it. A cursor that waits below the last row, for
    /// the text to scroll, may stay there.
    fn move_to(&mut self, column: usize, row: usize) {
        self.column = column.min(self.columns.saturating_sub(1));
        self.row = row.min(self.rows.saturating_sub(1).max(self.row));
    }

    /// Erases the cells of `whole` from the cursor on (0), up to the cursor (1), or all (2).
    fn erase_part(&mut self, whole: Range<usize>, part: u16) {
        let past_cursor = self.cursor_index() + usize::from(self.column < self.columns);
        match part {
            0 => self.erase(self.cursor_index()..whole.end),
            1 => self.erase(whole.start..past_cursor),
            2 => self.erase(whole),
            _ => {}
        }
    }

    fn erase(&mut self, cells: Range<usize>) {
        let cells = cells.start..cells.end.min(self.rows * self.columns);
        self.split_wide_characters(cells.clone());
        for cell in self.cells.get_mut(cells).unwrap_or_default() {
            replace(cell, Cell::blank(self.paper));
        }
    }

    /// Erases the wide characters that have only one half among `cells`, which are about to change.
    pub(super) fn split_wide_characters(&mut self, cells: Range<usize>) {
        for edge in [cells.start, cells.end] {
            match self
                .cells
                .get_mut(edge.wrapping_sub(1)..edge.saturating_add(1))
            {
                Some([head, tail]) if tail.is_tail() => {
                    (*head, *tail) = (Cell::blank(head.paper), Cell::blank(tail.paper));
                }
                _ => {}
            }
        }
    }
}
