//! The area under a chart.

use embedded_graphics::{
    prelude::*,
    primitives::{Polyline, Rectangle},
};

use super::{
    area,
    path::Path,
    pen::{Ink, Pen},
    shapes::{Sealed, Style},
    vector::{Bounds, HALF_PIXEL, Vector},
};

/// A line through some points, and the area between that and a baseline. It is a shape for
/// [`draw_smooth`](crate::Canvas::draw_smooth).
///
/// The style's fill colour paints the area, and its stroke draws the line as a `Polyline`.
///
/// ```
/// use embedded_graphics::{pixelcolor::Gray4, prelude::*, primitives::PrimitiveStyle};
/// use ssd13xx_graphics::{AreaChart, Canvas};
/// # let mut canvas = ssd1322::Frame::<ssd1322::GrayHighFirst, _>::new([0; 512], Size::new(64, 16))?;
///
/// let points = [Point::new(0, 12), Point::new(20, 3), Point::new(40, 8)];
/// let dim = PrimitiveStyle::with_fill(Gray4::new(4));
/// canvas.draw_smooth(&AreaChart::new(&points, 16).into_styled(dim));
/// assert_eq!(canvas.color_at(Point::new(40, 15)), Some(Gray4::new(4)));
/// # Ok::<(), ssd1322::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct AreaChart<'a> {
    points: &'a [Point],
    baseline: i32,
}

impl<'a> AreaChart<'a> {
    /// Makes a chart of `points`, which are sorted by x in either direction.
    ///
    /// The area ends at the top edge of the row `baseline`. Points may lie above and below that.
    pub const fn new(points: &'a [Point], baseline: i32) -> Self {
        Self { points, baseline }
    }

    fn fill(&self, pen: &mut Pen<'_>, Style { grid, .. }: &Style) -> Option<()> {
        let points = || self.points.iter().map(|&point| grid.centre(point));
        let (mut first, mut last) = (points().next()?, points().next_back()?);
        // The columns of the first and the last point are filled completely.
        let outwards = if first.x <= last.x {
            HALF_PIXEL
        } else {
            -HALF_PIXEL
        };
        (first.x, last.x) = (first.x - outwards, last.x + outwards);
        let baseline = grid.corner(Point::new(0, self.baseline)).y;
        let feet = [first, last].map(|end| Vector::new(end.x, baseline));
        area::fill(pen, &Bounds::around(points().chain(feet))?, &|path| {
            let mut from = feet[0];
            path.move_to(from);
            let mut visit = |to| trace(path, &core::mem::replace(&mut from, to), &to, baseline);
            visit(first);
            points().for_each(&mut visit);
            visit(last);
            visit(feet[1]);
        });
        Some(())
    }
}

#[inline(never)]
fn trace(path: &mut Path<'_>, from: &Vector, to: &Vector, baseline: i64) {
    // Areas below the baseline must add to those above it, not cancel them.
    if (from.y > baseline) != (to.y > baseline) {
        path.line_to(crossing(*from, *to, baseline));
        path.reverse();
    }
    path.line_to(*to);
}

/// Where the line between two points reaches `y`. Halving needs no product, which could overflow.
#[inline(never)]
fn crossing(a: Vector, b: Vector, y: i64) -> Vector {
    let (mut above, mut below) = if a.y < b.y { (a, b) } else { (b, a) };
    while above.y != y && (below - above).extent() > 1 {
        match above.halfway_to(below) {
            middle if middle.y <= y => above = middle,
            middle => below = middle,
        }
    }
    Vector::new(above.x, y)
}

impl Sealed for AreaChart<'_> {
    fn draw_with(&self, pen: &mut Pen<'_>, style: &Style) {
        if pen.dip(Ink::Fill) {
            self.fill(pen, style);
        }
        Polyline::new(self.points).draw_with(pen, style);
    }
}

impl Primitive for AreaChart<'_> {}

impl Dimensions for AreaChart<'_> {
    fn bounding_box(&self) -> Rectangle {
        let Some(first) = self.points.first() else {
            return Rectangle::zero();
        };
        let (mut min, mut end) = (
            Point::new(first.x, self.baseline),
            Point::new(first.x, self.baseline),
        );
        for point in self.points {
            min = min.component_min(*point);
            end = end.component_max(Point::new(
                point.x.saturating_add(1),
                point.y.saturating_add(1),
            ));
        }
        Rectangle::new(min, Size::new(end.x.abs_diff(min.x), end.y.abs_diff(min.y)))
    }
}
