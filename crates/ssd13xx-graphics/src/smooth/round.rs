//! Circles, arcs and rounded boxes that lie on whole pixels, by each pixel's distance from the centre.
//!
//! Distances count half pixels, because a centre may lie between two. So a radius is the same
//! number as the diameter in pixels.

use core::ops::Range;

use embedded_graphics::geometry::Point;
use ssd13xx_core::text::OPAQUE;

use super::{
    angle::{QUARTER, Sweep, TURN, on_ellipse},
    pen::{Pen, alpha, seek},
    vector::{Bounds, PIXEL, Vector},
};

const MAX_SIZE: i64 = 512 * PIXEL;
/// At that size, an edge fades over at most 23 pixels of a row. This holds two, and a short run.
const MAX_ALPHAS: usize = 56;
/// Near the centre, the two ends of an arc would meet within a pixel.
const MIN_ARC_HOLE: i64 = 6 * PIXEL;
/// A covered pixel is 2 to this power.
const BITS: u32 = 22;

/// A box whose corners are the quarters of a ring.
pub struct Round {
    bounds: Bounds,
    diameter: i32,
    /// The width of the ring, or `None` if the box is filled.
    stroke: Option<i32>,
    wedge: Option<Wedge>,
}

impl Round {
    /// `None` if the shape must be drawn from its outline.
    pub fn new(bounds: Bounds, diameter: i64, stroke: Option<i64>) -> Option<Self> {
        let (Bounds { min, max }, width) = (bounds, stroke.unwrap_or(0));
        let is_whole = (min.x | min.y | max.x | max.y | diameter | width) % PIXEL == 0;
        let size = bounds.size();
        // Only a circle can have a pixel in its middle.
        let has_quarters = diameter % (2 * PIXEL) == 0 || size == Vector::both(diameter);
        let fits = size.extent() <= MAX_SIZE && 2 * width <= diameter;
        (is_whole && has_quarters && fits).then(|| Self {
            bounds,
            diameter: (diameter / PIXEL) as i32,
            stroke: stroke.map(|width| (width / PIXEL) as i32),
            wedge: None,
        })
    }

    /// Keeps only `sweep` of a ring. `None` if the shape must be drawn from its outline.
    pub fn cut(mut self, sweep: Sweep) -> Option<Self> {
        self.wedge = Some(Wedge::new(sweep));
        (i64::from(self.hole()) * PIXEL >= MIN_ARC_HOLE).then_some(self)
    }

    fn hole(&self) -> i32 {
        self.stroke.map_or(0, |width| self.diameter - 2 * width)
    }

    pub fn draw(&self, pen: &mut Pen<'_>) {
        let Some((_, rows)) = pen.pixels_in(&self.bounds) else {
            return;
        };
        let pixels = |at: Vector| Point::new(at.x as i32 >> 8, at.y as i32 >> 8);
        let (min, max, diameter) = (
            pixels(self.bounds.min),
            pixels(self.bounds.max),
            self.diameter,
        );
        let mut slice = Slice::new(diameter, self.hole(), pen);
        // The last pixels of the upper left corner, and the first of the lower right one. In a
        // circle with a pixel in its middle, they are the same.
        let first = min + Point::new_equal((diameter - 1) >> 1);
        let last = max - Point::new_equal((diameter + 1) >> 1);

        for y in rows.start.max(first.y + 1)..rows.end.min(last.y) {
            match self.stroke {
                None => pen.fill(min.x..max.x, y),
                Some(width) => {
                    pen.fill(min.x..min.x + width, y);
                    pen.fill(max.x - width..max.x, y);
                }
            }
        }
        // The four corners mirror each other, so each slice is worked out once.
        for step in 0..(diameter + 1) >> 1 {
            let (above, below) = (first.y - step, last.y + step);
            let (has_above, has_below) = (rows.contains(&above), rows.contains(&below));
            if !has_above && !has_below {
                continue;
            }
            let (v, wedge) = (slice.distance(step), self.wedge.as_ref());
            slice.move_to(v, pen);
            if has_above && above != below {
                slice.draw(pen, [first.x, last.x], above, -v, wedge);
            }
            if has_below {
                slice.draw(pen, [first.x, last.x], below, v, wedge);
            }
        }
    }
}

/// The edge of a disc, in squares of the distance from its centre.
struct Rim {
    /// Pixels below this are wholly inside.
    solid: i32,
    /// Pixels from this on are wholly outside.
    clear: i32,
    slope: i32,
}

impl Rim {
    fn new(diameter: i32, pen: &Pen<'_>) -> Self {
        let (square, blur) = match (pen.is_sharp, diameter) {
            // As in embedded-graphics, this is a cross and not a square.
            (true, 3) => (8, 0),
            (true, _) => (diameter * diameter, 0),
            (false, _) => (diameter * diameter, 2 * diameter),
        };
        Self {
            solid: square - blur,
            clear: square + blur,
            slope: ((1 << BITS) / (2 * blur as u32).max(1)) as i32,
        }
    }

    #[inline(always)]
    fn covered(&self, square: i32) -> i32 {
        match square {
            _ if square >= self.clear => 0,
            _ if square < self.solid => 1 << BITS,
            _ => (self.clear - square) * self.slope,
        }
    }
}

/// A row of a quarter of a ring. Its pixels are counted in steps from the centre.
struct Slice {
    outer: Rim,
    inner: Rim,
    /// How far the first step lies from the centre.
    nearest: i32,
    steps: Range<i32>,
    /// The steps at which the ink begins, is solid, begins to fade, and ends.
    borders: [i32; 4],
    /// Whether the row passes above or below the hole.
    is_closed: bool,
    /// The alphas of the inked steps, without a long solid part.
    alphas: [u8; MAX_ALPHAS],
    /// The same from the end backwards, for the left half.
    mirrored: [u8; MAX_ALPHAS],
}

impl Slice {
    fn new(diameter: i32, hole: i32, pen: &Pen<'_>) -> Self {
        let steps = 0..(diameter + 1) >> 1;
        Self {
            outer: Rim::new(diameter, pen),
            inner: Rim::new(hole, pen),
            nearest: !diameter & 1,
            borders: [hole >> 1, hole >> 1, steps.end, steps.end],
            steps,
            is_closed: false,
            alphas: [0; MAX_ALPHAS],
            mirrored: [0; MAX_ALPHAS],
        }
    }

    #[inline(always)]
    fn distance(&self, step: i32) -> i32 {
        2 * step + self.nearest
    }

    #[inline(always)]
    fn covered(&self, u: i32, v: i32) -> i32 {
        let square = u * u + v * v;
        self.outer.covered(square) - self.inner.covered(square)
    }

    /// The steps that are filled in one go, as they are many or as there is no blending.
    #[inline(always)]
    fn solid(&self, pen: &Pen<'_>) -> Range<i32> {
        match self.borders {
            [_, solid, fade, _] if pen.is_sharp || fade - solid > Pen::SHORT_RUN => solid..fade,
            [.., end] => end..end,
        }
    }

    /// Becomes the row that lies `v` from the centre.
    #[inline(never)]
    fn move_to(&mut self, v: i32, pen: &Pen<'_>) {
        let limits = [
            self.inner.solid,
            self.inner.clear,
            self.outer.solid,
            self.outer.clear,
        ];
        for (border, limit) in self.borders.iter_mut().zip(&limits) {
            let room = limit - v * v;
            seek(border, &self.steps, |step| {
                (2 * step + self.nearest).pow(2) >= room
            });
        }
        self.is_closed = 2 * v * v > self.inner.solid + self.inner.clear;
        let (solid, [mut step, .., end]) = (self.solid(pen), self.borders);
        for index in 0..MAX_ALPHAS {
            if step == solid.start {
                step = solid.end;
            }
            if step >= end {
                break;
            }
            let alpha = alpha(self.covered(self.distance(step), v), BITS);
            (self.alphas[index], self.mirrored[MAX_ALPHAS - 1 - index]) = (alpha, alpha);
            step += 1;
        }
    }

    /// Draws the row at `y`, from the first steps of its `left` and its `right` half.
    #[inline(never)]
    fn draw(
        &self,
        pen: &mut Pen<'_>,
        [left, right]: [i32; 2],
        y: i32,
        v: i32,
        wedge: Option<&Wedge>,
    ) -> Option<()> {
        let (solid, [begin, .., end]) = (self.solid(pen), self.borders);
        let (inner, outer) = ((solid.start - begin) as usize, (end - solid.end) as usize);
        let (near, far) = (self.distance(begin), self.distance(end - 1));
        if wedge.is_none() && self.is_closed && solid.start == 0 && !solid.is_empty() {
            // Across a disc or a box, the two solid parts make one run.
            let alphas = self.mirrored.get(MAX_ALPHAS.checked_sub(outer)?..)?;
            pen.blend(left + 1 - end, y, alphas);
            pen.fill(left + 1 - solid.end..right + solid.end, y);
            pen.blend(right + solid.end, y, self.alphas.get(..outer)?);
            return Some(());
        }
        // A pixel in the middle belongs to the right half.
        let shared = i32::from(left == right && begin == 0);
        // Whether a half has no end of an arc in it. One that has is drawn here.
        let is_whole = |pen: &mut Pen<'_>, columns: Range<i32>, us: [i32; 2]| {
            let Some(wedge) = wedge else { return true };
            wedge.holds(us[0], us[1], v).unwrap_or_else(|| {
                self.draw_cut(pen, columns, y, Point::new(us[0], v), wedge);
                false
            })
        };

        if self.is_closed && left + 1 < right {
            pen.fill(left + 1..right, y);
        }
        if is_whole(
            pen,
            left + 1 - end..left + 1 - begin - shared,
            [-far, -near],
        ) {
            let alphas = self
                .mirrored
                .get(MAX_ALPHAS.checked_sub(inner + outer)?..)?;
            if !solid.is_empty() {
                pen.blend(left + 1 - end, y, alphas.get(..outer)?);
                pen.fill(left + 1 - solid.end..left + 1 - solid.start, y);
            }
            let alphas = alphas.get(outer..alphas.len().saturating_sub(shared as usize));
            pen.blend(left + 1 - solid.start, y, alphas.unwrap_or_default());
        }
        if is_whole(pen, right + begin..right + end, [near, far]) {
            pen.blend(right + begin, y, self.alphas.get(..inner)?);
            if !solid.is_empty() {
                pen.fill(right + solid.start..right + solid.end, y);
                pen.blend(right + solid.end, y, self.alphas.get(inner..inner + outer)?);
            }
        }
        Some(())
    }

    /// Draws what an arc has of some `columns`. The first of them is at `first` from the centre.
    #[inline(never)]
    fn draw_cut(
        &self,
        pen: &mut Pen<'_>,
        columns: Range<i32>,
        y: i32,
        first: Point,
        wedge: &Wedge,
    ) {
        let (is_sharp, start) = (pen.is_sharp, columns.start);
        pen.shade(columns, y, |x| {
            let (u, v) = (first.x + 2 * (x - start), first.y);
            match is_sharp {
                true => OPAQUE * u8::from(wedge.contains(u, v)),
                false => alpha(
                    (self.covered(u, v) >> (BITS - 8)) * wedge.covered(u, v),
                    Wedge::BITS + 8,
                ),
            }
        });
    }
}

/// At most half a turn, which is either an arc or its gap.
struct Wedge {
    /// The directions of its two sides. Their length is half a pixel.
    sides: [Point; 2],
    is_narrow: bool,
    is_gap: bool,
}

impl Wedge {
    /// A pixel is 2 to this power in distances from the sides.
    const BITS: u32 = 16;
    const ONE: i32 = 1 << Self::BITS;
    const HALF: i32 = Self::ONE / 2;

    fn new(Sweep { start, end }: Sweep) -> Self {
        let is_gap = end - start > TURN / 2;
        let (start, end) = if is_gap {
            (end, start + TURN)
        } else {
            (start, end)
        };
        let side = |angle| on_ellipse(Vector::both(Self::HALF.into()), angle).narrow();
        Self {
            sides: [side(start), side(end)],
            is_narrow: end - start < QUARTER,
            is_gap,
        }
    }

    /// How far a point lies inside each side.
    #[inline(always)]
    fn depths(&self, u: i32, v: i32) -> (i32, i32) {
        let [start, end] = self.sides;
        (start.x * v - start.y * u, end.y * u - end.x * v)
    }

    /// Whether the arc has all the pixels from `first` to `last`, or none. `None` if it has some.
    fn holds(&self, first: i32, last: i32, v: i32) -> Option<bool> {
        let ((a, b), (c, d)) = (self.depths(first, v), self.depths(last, v));
        if a.max(c).min(b.max(d)) <= -Self::HALF {
            return Some(self.is_gap);
        }
        (a.min(b).min(c).min(d) >= Self::HALF).then_some(!self.is_gap)
    }

    /// Whether the arc has a point. Its ends belong to it, even if the sines are a little off.
    fn contains(&self, u: i32, v: i32) -> bool {
        let ((a, b), slack) = (self.depths(u, v), u.abs() + v.abs());
        let is_ahead = !self.is_narrow || self.sides[0].x * u + self.sides[0].y * v > 0;
        match self.is_gap {
            false => a.min(b) >= -slack && is_ahead,
            true => a.min(b) <= slack,
        }
    }

    /// How much the arc has of a pixel.
    fn covered(&self, u: i32, v: i32) -> i32 {
        let (a, b) = self.depths(u, v);
        let inside = |depth: i32| (depth + Self::HALF).clamp(0, Self::ONE);
        // The sides of a narrow wedge cut opposite parts off a pixel, and those of a wide one the same.
        let covered = match self.is_narrow {
            true => (inside(a) + inside(b) - Self::ONE).max(0),
            false => inside(a.min(b)),
        };
        if self.is_gap {
            Self::ONE - covered
        } else {
            covered
        }
    }
}
