//! Cuts an outline of any size into the short, straight edges that matter to one tile of pixels.

use core::ops::Range;

use embedded_graphics::geometry::Point;

use super::{
    angle::{QUARTER, Sweep, on_ellipse},
    vector::{Bounds, Direction, PIXEL, Vector, fraction, scale},
};

/// The end of a line or a curve, in the measure that `scale` takes.
const WHOLE_WAY: i32 = 1 << 30;

/// An edge, measured from the corner of a tile. It is less than 128 pixels wide.
pub struct Edge {
    pub top: Point,
    pub bottom: Point,
    /// 1 if the outline runs down here, and -1 if it runs up.
    pub winding: i32,
    slope: i32,
}

impl Edge {
    #[inline(always)]
    pub fn x_at(&self, y: i32) -> i32 {
        self.top.x + (((y - self.top.y) * self.slope) >> Direction::BITS)
    }

    /// Of `count` lines of samples that lie `1 << shift` apart, those that the edge crosses.
    #[inline(always)]
    pub fn lines(&self, shift: u32, count: i32) -> Range<i32> {
        let line = |y: i32| (y + (1 << (shift - 1)) - 1) >> shift;
        line(self.top.y).max(0)..line(self.bottom.y).min(count)
    }

    /// Where it crosses one of those lines.
    #[inline(always)]
    pub fn x_on(&self, line: i32, shift: u32) -> i32 {
        self.x_at((line << shift) + (1 << (shift - 1)))
    }
}

/// The box of the pixels in these `columns` and `rows`.
pub fn tile(columns: &Range<i32>, rows: &Range<i32>) -> Bounds {
    Bounds {
        min: Vector::of_pixels(Point::new(columns.start, rows.start)),
        max: Vector::of_pixels(Point::new(columns.end, rows.end)),
    }
}

/// Takes an outline, and hands on its edges. A pixel depends on those to its left.
pub struct Path<'a> {
    tile: Bounds,
    at: Vector,
    winding: i32,
    take: &'a mut dyn FnMut(&Edge),
}

impl<'a> Path<'a> {
    pub fn new(tile: Bounds, take: &'a mut dyn FnMut(&Edge)) -> Self {
        Self {
            tile,
            at: Vector::default(),
            winding: 1,
            take,
        }
    }

    /// Makes what follows count as if it ran the other way. That turns an outline into a hole.
    pub fn reverse(&mut self) {
        self.winding = -self.winding;
    }

    pub fn move_to(&mut self, point: Vector) {
        self.at = point;
    }

    pub fn line_to(&mut self, to: Vector) {
        let from = core::mem::replace(&mut self.at, to);
        if !self.take_if_short(&from, &to) {
            self.long_line(from, to - from);
        }
    }

    #[inline(never)]
    fn long_line(&mut self, start: Vector, span: Vector) {
        let point = |way| start + Vector::new(scale(span.x, way), scale(span.y, way));
        in_pieces(point, |from, to, _| self.take_if_short(from, to));
    }

    /// Deals with an edge that is short or out of sight, and returns whether it was.
    fn take_if_short(&mut self, from: &Vector, to: &Vector) -> bool {
        let Bounds { min, max } = &self.tile;
        let (top, bottom, winding) = match from.y < to.y {
            true => (from, to, self.winding),
            false => (to, from, -self.winding),
        };
        let is_level = top.y == bottom.y;
        if is_level || bottom.y <= min.y || top.y >= max.y || top.x.min(bottom.x) >= max.x {
            return true;
        }
        let (top, bottom) = if top.x.max(bottom.x) < min.x {
            // To the left of the tile, only the height counts.
            let beside = |y: i64| Vector::new(min.x, y);
            (beside(top.y.max(min.y)), beside(bottom.y.min(max.y)))
        } else if (*bottom - *top).extent() < Direction::ONE.into() {
            (*top, *bottom)
        } else {
            return false;
        };
        let (top, bottom) = ((top - *min).narrow(), (bottom - *min).narrow());
        let slope = fraction(bottom.x - top.x, bottom.y - top.y);
        (self.take)(&Edge {
            top,
            bottom,
            winding,
            slope,
        });
        true
    }

    /// A whole outline with these `corners`.
    pub fn polygon(&mut self, corners: &[Vector]) {
        if let Some(&last) = corners.last() {
            self.move_to(last);
            corners.iter().for_each(|&corner| self.line_to(corner));
        }
    }

    /// Goes straight to the start of a `sweep` of an ellipse, and then along that.
    pub fn curve(&mut self, centre: Vector, radii: Vector, Sweep { mut start, end }: Sweep) {
        // A piece may bulge by a 25th of a pixel. Half the piece bulges a quarter as much.
        let (mut straight, mut radius) = (WHOLE_WAY, radii.extent());
        while radius > PIXEL / 8 {
            (straight, radius) = (straight / 2, radius >> 2);
        }
        self.line_to(centre + on_ellipse(radii, start));
        while start < end {
            // Within a quadrant, a piece stays in the box of its ends.
            let sweep = end.min((start | (QUARTER - 1)) + 1) - start;
            let point = |way| centre + on_ellipse(radii, start + ((sweep * i64::from(way)) >> 30));
            in_pieces(point, |&from, &to, len| {
                let is_done = len <= straight || !Bounds::between(from, to).overlaps(&self.tile);
                if is_done {
                    self.line_to(to);
                }
                is_done
            });
            start += sweep;
        }
    }
}

/// Offers the whole way to `take`, and then the halves of each piece that it refuses.
///
/// So the pieces that touch a tile are the same for every tile, and the rest takes few steps.
#[inline(always)]
fn in_pieces(point: impl Fn(i32) -> Vector, mut take: impl FnMut(&Vector, &Vector, i32) -> bool) {
    let (mut from, mut done, mut len) = (point(0), 0, WHOLE_WAY);
    while done < WHOLE_WAY && len != 0 {
        let to = point(done + len);
        if take(&from, &to, len) {
            (from, done) = (to, done + len);
            len = done & -done;
        } else {
            len /= 2;
        }
    }
}
