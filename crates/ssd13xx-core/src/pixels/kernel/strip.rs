//! Paints up to eight rows of a one-bit glyph, in any layout.

use super::{Kernel, Plane};

/// A byte for each column, with the top row in `first_bit`.
pub(crate) struct Strip<'a> {
    pub(crate) columns: &'a [u8],
    pub(crate) first_bit: usize,
    /// A bit for each row, from bit 0 on.
    pub(crate) mask: u32,
}

impl Strip<'_> {
    #[inline(always)]
    fn bits(&self, column: u8) -> u32 {
        u32::from(column) >> self.first_bit & self.mask
    }

    /// Paints the ones in `ink`, with the first pixel at (`x`, `y`).
    #[inline(always)]
    pub(crate) fn stamp<L: Kernel>(
        &self,
        plane: &mut Plane<'_>,
        mut x: usize,
        y: usize,
        ink: u32,
    ) -> Option<()> {
        if L::LINE_HEIGHT == 8 {
            return self.stamp_pages(plane, x, y, ink);
        }
        for &column in self.columns {
            stamp_column::<L>(plane, x, y, self.bits(column), ink);
            x += 1;
        }
        Some(())
    }

    /// The same with x and y of the strip exchanged, so that its columns become rows.
    #[inline(never)]
    pub(crate) fn stamp_turned<L: Kernel>(
        &self,
        plane: &mut Plane<'_>,
        left: usize,
        mut y: usize,
        ink: u32,
    ) -> Option<()> {
        for &column in self.columns {
            let (mut bits, mut x) = (self.bits(column), left);
            while bits != 0 {
                if bits & 1 != 0 {
                    L::set(plane, x, y, ink)?;
                }
                (bits, x) = (bits >> 1, x + 1);
            }
            y += 1;
        }
        Some(())
    }

    /// A column of the strip is a byte of one page, or parts of two.
    #[inline(always)]
    fn stamp_pages(&self, plane: &mut Plane<'_>, x: usize, y: usize, ink: u32) -> Option<()> {
        let (mut rows, mut page) = (self.mask << (y % 8), y / 8);
        // Turning right by this much takes the top row to its bit in the page.
        let mut turn = self.first_bit.wrapping_sub(y % 8) as u32;
        while rows != 0 {
            let bytes = plane.run(page, x..x + self.columns.len())?;
            stamp_page(bytes, self.columns, turn, rows as u8, ink);
            (rows, page, turn) = (rows >> 8, page + 1, turn.wrapping_add(8));
        }
        Some(())
    }
}

#[inline(always)]
fn stamp_page(bytes: &mut [u8], columns: &[u8], turn: u32, rows: u8, ink: u32) {
    let pairs = bytes.iter_mut().zip(columns);
    let bits = |column: &u8| u32::from(*column).rotate_right(turn) as u8 & rows;
    match ink {
        0 => pairs.for_each(|(byte, column)| *byte &= !bits(column)),
        _ => pairs.for_each(|(byte, column)| *byte |= bits(column)),
    }
}

#[inline(always)]
fn stamp_column<L: Kernel>(
    plane: &mut Plane<'_>,
    x: usize,
    mut y: usize,
    mut bits: u32,
    ink: u32,
) -> Option<()> {
    while bits != 0 {
        if bits & 1 != 0 {
            L::set(plane, x, y, ink)?;
        }
        (bits, y) = (bits >> 1, y + 1);
    }
    Some(())
}
