//! Cuts an outline of any size into the short, straight edges that matter to one tile of pixels.

use core::ops::Range;

use embedded_graphics::geometry::Point;

use super::{
    angle::{QUARTER, Sweep, on_ellipse},
    vector::{Bounds, Direction, PIXEL, Vector, fraction, scale},
};

/// A curve may be this far from the straight edges that stand for it.
const TOLERANCE: i64 = PIXEL / 32;

/// How far the middle of an arc lies beyond that of its chord: `1 / cos(angle / 2) - 1`, times 2^30.
/// The first is for a quarter turn, and each next one for half the angle.
const BULGES: [i32; 15] = [
    444_758_426,
    88_467_951,
    21_035_846,
    5_195_378,
    1_294_929,
    323_488,
    80_857,
    20_213,
    5_053,
    1_263,
    316,
    79,
    20,
    5,
    1,
];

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

    pub fn line_to(&mut self, point: Vector) {
        let Bounds { min, max } = &self.tile;
        let from = self.at;
        let (top, bottom, winding) = match from.y < point.y {
            true => (from, point, self.winding),
            false => (point, from, -self.winding),
        };
        let is_level = top.y == bottom.y;
        if is_level || bottom.y <= min.y || top.y >= max.y || top.x.min(bottom.x) >= max.x {
            return self.move_to(point);
        }
        let (top, bottom) = if top.x.max(bottom.x) < min.x {
            // To the left of the tile, only the height counts.
            let beside = |y: i64| Vector::new(min.x, y);
            (beside(top.y.max(min.y)), beside(bottom.y.min(max.y)))
        } else if (bottom - top).extent() < Direction::ONE.into() {
            (top, bottom)
        } else {
            self.line_to(from.halfway_to(point));
            return self.line_to(point);
        };
        let (top, bottom) = ((top - *min).narrow(), (bottom - *min).narrow());
        let slope = fraction(bottom.x - top.x, bottom.y - top.y);
        (self.take)(&Edge {
            top,
            bottom,
            winding,
            slope,
        });
        self.move_to(point);
    }

    /// A whole outline with these `corners`.
    pub fn polygon(&mut self, corners: &[Vector]) {
        if let Some(&last) = corners.last() {
            self.move_to(last);
            corners.iter().for_each(|&corner| self.line_to(corner));
        }
    }

    /// Goes straight to the start of a `sweep` of an ellipse, and then along that.
    pub fn curve(&mut self, centre: Vector, radii: Vector, sweep: Sweep) {
        let mark = |angle: i64| Mark {
            angle,
            offset: on_ellipse(radii, angle),
        };
        let mut from = mark(sweep.start & !(QUARTER - 1));
        self.line_to(centre + on_ellipse(radii, sweep.start));
        while from.angle < sweep.end {
            let to = mark(from.angle + QUARTER);
            self.bend(&(centre, sweep), &from, &to, &BULGES);
            from = to;
        }
        self.line_to(centre + on_ellipse(radii, sweep.end));
    }

    /// Follows a curve within one quadrant, by halving it until it is straight or out of sight.
    fn bend(&mut self, curve: &(Vector, Sweep), from: &Mark, to: &Mark, bulges: &[i32]) {
        let &(centre, sweep) = curve;
        if to.angle <= sweep.start || from.angle >= sweep.end {
            return;
        }
        let bounds = Bounds::between(centre + from.offset, centre + to.offset);
        if let (true, [bulge, finer @ ..]) = (bounds.overlaps(&self.tile), bulges) {
            let sum = from.offset + to.offset;
            let bulge = Vector::new(scale(sum.x, *bulge), scale(sum.y, *bulge));
            if bulge.extent() > 2 * TOLERANCE {
                let middle = Mark {
                    angle: (from.angle + to.angle) >> 1,
                    offset: Vector::new((sum.x + bulge.x) / 2, (sum.y + bulge.y) / 2),
                };
                self.bend(curve, from, &middle, finer);
                return self.bend(curve, &middle, to, finer);
            }
        }
        if to.angle < sweep.end {
            self.line_to(centre + to.offset);
        }
    }
}

/// A point of a curve, measured from its centre.
struct Mark {
    angle: i64,
    offset: Vector,
}
