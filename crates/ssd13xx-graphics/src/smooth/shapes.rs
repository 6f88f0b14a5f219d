//! What embedded-graphics' primitives and styles mean as geometry.

use embedded_graphics::{
    prelude::*,
    primitives::{Arc, Circle, Ellipse, Line, Rectangle, RoundedRectangle, StrokeAlignment},
};

use super::{
    angle::{QUARTER, Sweep, on_ellipse},
    area, line,
    path::Path,
    pen::{Ink, Pen},
    round::Round,
    vector::{Bounds, Grid, PIXEL, Vector},
};

/// A shape that [`draw_smooth`](crate::Canvas::draw_smooth) takes. This trait is sealed.
///
/// These are embedded-graphics' `Line`, `Polyline`, `Circle`, `Arc`, `Ellipse`, `Rectangle`,
/// `RoundedRectangle` and `Triangle`, and our [`AreaChart`](crate::AreaChart).
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be drawn smooth",
    note = "for a `Sector`, draw an `Arc` whose stroke is aligned inside and as wide as its radius"
)]
pub trait SmoothShape: Sealed {}

#[diagnostic::do_not_recommend]
impl<T: Sealed> SmoothShape for T {}

pub trait Sealed {
    fn draw_with(&self, pen: &mut Pen<'_>, style: &Style);
}

/// The lengths of a style.
#[derive(Debug)]
pub struct Style {
    pub(super) grid: Grid,
    /// The width of the stroke.
    pub(super) width: i64,
    alignment: StrokeAlignment,
}

impl Style {
    pub(super) fn new(grid: Grid, width: u32, alignment: StrokeAlignment, is_sharp: bool) -> Self {
        // A thinner sharp stroke would have gaps.
        let thinnest = if is_sharp && width != 0 { PIXEL } else { 0 };
        Self {
            grid,
            width: grid.length(width).max(thinnest),
            alignment,
        }
    }

    /// How much of the stroke lies outside an outline through the centres of pixels.
    pub(super) fn outside_of_line(&self) -> i64 {
        match self.alignment {
            StrokeAlignment::Inside => 0,
            StrokeAlignment::Center => self.width / 2,
            StrokeAlignment::Outside => self.width,
        }
    }

    /// How much of it lies outside a box. As in embedded-graphics, a centred stroke stays on whole
    /// pixels, and an odd one lies further inside.
    fn outside_of_box(&self) -> i64 {
        match self.alignment {
            StrokeAlignment::Center => self.width / 2 / PIXEL * PIXEL,
            _ => self.outside_of_line(),
        }
    }

    /// Draws the stroke and the fill of a shape whose stroke reaches so far `outside`.
    ///
    /// `draw` paints the shape grown by one length, without the shape grown by another.
    pub(super) fn draw_closed(
        &self,
        pen: &mut Pen<'_>,
        outside: i64,
        draw: &dyn Fn(&mut Pen<'_>, i64, Option<i64>),
    ) {
        let (inside, has_fill) = (outside - self.width, pen.dip(Ink::Fill));
        if pen.dip(Ink::Stroke) {
            // The stroke goes on under a fill, or the background would show in the seam.
            draw(pen, outside, (!has_fill).then_some(inside));
        }
        if pen.dip(Ink::Fill) {
            draw(pen, inside, None);
        }
    }

    fn bounds(&self, top_left: Point, size: Size) -> Bounds {
        let min = self.grid.corner(top_left);
        let max = min + self.grid.size(size);
        Bounds { min, max }
    }
}

impl Sealed for Line {
    fn draw_with(&self, pen: &mut Pen<'_>, style: &Style) {
        if pen.dip(Ink::Stroke) {
            let (from, to) = (style.grid.centre(self.start), style.grid.centre(self.end));
            line::draw(pen, from, to, style.width);
        }
    }
}

impl Sealed for Circle {
    fn draw_with(&self, pen: &mut Pen<'_>, style: &Style) {
        Ellipse::new(self.top_left, Size::new_equal(self.diameter)).draw_with(pen, style);
    }
}

impl Sealed for Ellipse {
    fn draw_with(&self, pen: &mut Pen<'_>, style: &Style) {
        RoundedBox::ellipse(style.bounds(self.top_left, self.size)).draw_styled(pen, style);
    }
}

impl Sealed for Rectangle {
    fn draw_with(&self, pen: &mut Pen<'_>, style: &Style) {
        let bounds = style.bounds(self.top_left, self.size);
        let square = |by| RoundedBox::new(bounds.grown(by), [Vector::default(); 4]);
        style.draw_closed(pen, style.outside_of_box(), &|pen, outer, hole| {
            if let Some(outer) = &square(outer) {
                outer.draw(pen, hole.and_then(square).as_ref());
            }
        });
    }
}

impl Sealed for RoundedRectangle {
    fn draw_with(&self, pen: &mut Pen<'_>, style: &Style) {
        let (Rectangle { top_left, size }, all) = (self.rectangle, self.corners);
        let radii = [
            all.bottom_right,
            all.bottom_left,
            all.top_left,
            all.top_right,
        ];
        let (bounds, radii) = (
            style.bounds(top_left, size),
            radii.map(|size| style.grid.size(size)),
        );
        RoundedBox { bounds, radii }
            .confined()
            .draw_styled(pen, style);
    }
}

impl Sealed for Arc {
    fn draw_with(&self, pen: &mut Pen<'_>, style: &Style) {
        let circle = style.bounds(self.top_left, Size::new_equal(self.diameter));
        let bounds = circle.grown(style.outside_of_box());
        if !pen.dip(Ink::Stroke) || pen.pixels_in(&bounds).is_none() {
            return;
        }
        let ring = RoundedBox::ellipse(bounds);
        let Some(sweep) = Sweep::new(self.angle_start, self.angle_sweep) else {
            return ring.draw(pen, ring.grown(-style.width).as_ref());
        };
        if sweep.start == sweep.end {
            return;
        }
        let round = Round::new(bounds, bounds.size().x, Some(style.width));
        if let Some(round) = round.and_then(|round| round.cut(sweep)) {
            return round.draw(pen);
        }
        let (centre, outer) = (bounds.min.halfway_to(bounds.max), ring.radii[0]);
        let inner = Vector::both((outer.x - style.width).max(0));
        let start = centre + on_ellipse(inner, sweep.start);
        let end = centre + on_ellipse(inner, sweep.end);
        area::fill(pen, &bounds, &|path| {
            path.move_to(start);
            path.curve(centre, outer, sweep);
            path.line_to(end);
            path.reverse();
            path.move_to(start);
            path.curve(centre, inner, sweep);
        });
    }
}

/// A box whose corners are quarters of ellipses.
#[derive(Clone, Copy)]
struct RoundedBox {
    bounds: Bounds,
    /// Clockwise from the bottom right corner, as angles count.
    radii: [Vector; 4],
}

impl RoundedBox {
    /// `None` if it is empty.
    fn new(bounds: Bounds, radii: [Vector; 4]) -> Option<Self> {
        let Vector { x, y } = bounds.size();
        (x > 0 && y > 0).then(|| Self { bounds, radii }.confined())
    }

    fn ellipse(bounds: Bounds) -> Self {
        let radii = [bounds.size().halfway_to(Vector::default()); 4];
        Self { bounds, radii }
    }

    /// Shrinks all corners alike, until none overlaps another.
    fn confined(mut self) -> Self {
        let (size, [a, b, c, d]) = (self.bounds.size(), &self.radii);
        let across = (size.x, (a.x + b.x).max(c.x + d.x));
        let down = (size.y, (b.y + c.y).max(d.y + a.y));
        let (room, needed) = if shrink(1 << 30, across) < shrink(1 << 30, down) {
            across
        } else {
            down
        };
        for Vector { x, y } in &mut self.radii {
            (*x, *y) = (shrink(*x, (room, needed)), shrink(*y, (room, needed)));
        }
        self
    }

    fn grown(&self, by: i64) -> Option<Self> {
        let radii = (self.radii).map(|radii| (radii + Vector::both(by)).max(Vector::default()));
        Self::new(self.bounds.grown(by), radii)
    }

    fn draw_styled(&self, pen: &mut Pen<'_>, style: &Style) {
        style.draw_closed(pen, style.outside_of_box(), &|pen, outer, hole| {
            let hole = hole.and_then(|hole| self.grown(hole));
            if let Some(outer) = &self.grown(outer) {
                outer.draw(pen, hole.as_ref());
            }
        });
    }

    fn draw(&self, pen: &mut Pen<'_>, hole: Option<&Self>) {
        let radius = self.radii[0].x;
        let stroke = hole.map(|hole| hole.bounds.min.x - self.bounds.min.x);
        let is_even = self
            .radii
            .iter()
            .all(|&radii| radii == Vector::both(radius));
        match Round::new(self.bounds, 2 * radius, stroke).filter(|_| is_even) {
            Some(round) => round.draw(pen),
            None => area::fill(pen, &self.bounds, &|path| {
                self.trace(path);
                path.reverse();
                if let Some(hole) = hole {
                    hole.trace(path);
                }
            }),
        }
    }

    fn trace(&self, path: &mut Path<'_>) {
        let Bounds { min, max } = &self.bounds;
        path.move_to(Vector::new(max.x, min.y + self.radii[3].y));
        for (quarter, &radii) in (0..4).zip(&self.radii) {
            let x = if matches!(quarter, 1 | 2) {
                min.x + radii.x
            } else {
                max.x - radii.x
            };
            let y = if quarter < 2 {
                max.y - radii.y
            } else {
                min.y + radii.y
            };
            let (start, end) = (quarter * QUARTER, (quarter + 1) * QUARTER);
            path.curve(Vector::new(x, y), radii, Sweep { start, end });
        }
    }
}

/// `length` times `room / needed`, unless that makes it longer.
#[inline(never)]
fn shrink(length: i64, (mut room, mut needed): (i64, i64)) -> i64 {
    if room >= needed {
        return length;
    }
    // Only boxes of millions of pixels lose precision here.
    let spare = length.leading_zeros() - 2;
    while room >> spare != 0 {
        (room, needed) = (room >> 1, needed >> 1);
    }
    (length * room).checked_div(needed).unwrap_or(0)
}
