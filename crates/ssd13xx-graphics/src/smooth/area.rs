//! Fills any outline that does not cross itself, by the area that it covers of each pixel.

use embedded_graphics::geometry::Point;
use ssd13xx_core::text::OPAQUE;

use super::{
    path::{Edge, Path, tile},
    pen::{Pen, alpha},
    vector::{self, Bounds, Direction, fraction},
};

const PIXEL: i32 = vector::PIXEL as i32;
const BITS: u32 = PIXEL.ilog2();
/// The pixels of a tile. More would take more stack, and trace the outline less often.
const CELLS: usize = 320;
const MAX_WIDTH: i32 = 64;

/// Fills the outline that `trace` gives, which lies within `bounds`. It is traced for each tile.
pub fn fill(pen: &mut Pen<'_>, bounds: &Bounds, trace: &dyn Fn(&mut Path<'_>)) {
    let Some((columns, rows)) = pen.pixels_in(bounds) else {
        return;
    };
    let mut cells = [0; CELLS];
    let mut left = columns.start;
    while left < columns.end {
        let width = (columns.end - left).min(MAX_WIDTH);
        let mut top = rows.start;
        while top < rows.end {
            let height = (rows.end - top).min(CELLS as i32 / width.max(1));
            let (cells, is_sharp) = (&mut cells, pen.is_sharp);
            let mut cover = Cover {
                cells,
                width,
                height,
            };
            let mut take = |edge: &Edge| match is_sharp {
                true => cover.add_sharp(edge),
                false => cover.add_smooth(edge),
            };
            let bounds = tile(&(left..left + width), &(top..top + height));
            trace(&mut Path::new(bounds, &mut take));
            cover.paint(pen, Point::new(left, top));
            top += height;
        }
        left += width;
    }
}

/// For each pixel of a tile, how much more of it is covered than of its left neighbour.
struct Cover<'a> {
    cells: &'a mut [i16; CELLS],
    width: i32,
    height: i32,
}

impl Cover<'_> {
    #[inline(always)]
    fn add(&mut self, column: i32, row: i32, change: i32) {
        let index = (row * self.width + column.max(0)) as usize;
        if let (true, Some(cell)) = (column < self.width, self.cells.get_mut(index)) {
            *cell = cell.wrapping_add(change as i16);
        }
    }

    /// Covers the pixels whose centres lie to the right of `edge`.
    fn add_sharp(&mut self, edge: &Edge) {
        for row in edge.lines(BITS, self.height) {
            let column = (edge.x_on(row, BITS) + PIXEL / 2 - 1) >> BITS;
            self.add(column, row, edge.winding * PIXEL);
        }
    }

    /// Covers what lies to the right of `edge`.
    fn add_smooth(&mut self, edge: &Edge) {
        let run = edge.bottom.x - edge.top.x;
        let steepness = fraction(edge.bottom.y - edge.top.y, run.abs());
        let (mut y, end) = (edge.top.y.max(0), edge.bottom.y.min(self.height << BITS));
        while y < end {
            let (row, next_y) = (y >> BITS, end.min((y | (PIXEL - 1)) + 1));
            let (a, b, height) = (edge.x_at(y), edge.x_at(next_y), next_y - y);
            let (left, right) = (a.min(b), a.max(b));
            // Each step takes the piece of the edge that lies in one pixel.
            let (mut x, mut risen) = (left, 0);
            loop {
                let (column, border) = (x >> BITS, (x | (PIXEL - 1)) + 1);
                let (next_x, rise) = match border < right {
                    true => (border, ((border - left) * steepness) >> Direction::BITS),
                    false => (right, height),
                };
                let piece = rise.min(height) - risen;
                let here = (piece * (2 * border - x - next_x) + PIXEL) >> (BITS + 1);
                self.add(column, row, here * edge.winding);
                self.add(column + 1, row, (piece - here) * edge.winding);
                if next_x == right {
                    break;
                }
                (x, risen) = (next_x, risen + piece);
            }
            y = next_y;
        }
    }

    /// Paints the tile, whose first pixel is at `corner`, and leaves the cells empty.
    fn paint(&mut self, pen: &mut Pen<'_>, corner: Point) -> Option<()> {
        let (mut rest, mut alphas) = (self.cells.as_mut_slice(), [0; MAX_WIDTH as usize]);
        let at = |x: usize| corner.x + x as i32;
        for y in corner.y..corner.y + self.height {
            let row;
            (row, rest) = rest.split_at_mut_checked(self.width as usize)?;
            let mut covered = 0_i16;
            // The alphas from `first` to `x` have yet to be painted.
            let (mut first, mut x) = (0, 0);
            while let Some((cell, after)) = row.get_mut(x..)?.split_first_mut() {
                covered = covered.wrapping_add(core::mem::take(cell));
                let alpha = alpha(i32::from(covered).abs().min(PIXEL), BITS);
                let end = x + 1 + after.iter().take_while(|&&change| change == 0).count();
                if alpha == 0 || (alpha == OPAQUE && end - x > Pen::SHORT_RUN as usize) {
                    if first < x {
                        pen.blend(at(first), y, alphas.get(first..x)?);
                    }
                    if alpha != 0 {
                        pen.fill(at(x)..at(end), y);
                    }
                    first = end;
                } else {
                    alphas.get_mut(x..end)?.fill(alpha);
                }
                x = end;
            }
            if first < x {
                pen.blend(at(first), y, alphas.get(first..x)?);
            }
        }
        Some(())
    }
}
