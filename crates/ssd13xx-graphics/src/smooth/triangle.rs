//! Triangles, and the corners of strokes.

use embedded_graphics::primitives::Triangle;

use super::{
    area, line,
    path::Path,
    pen::{Ink, Pen},
    shapes::{Sealed, Style},
    vector::{Bounds, Direction, Vector},
};

/// A place where an outline changes its direction.
#[derive(Clone, Copy)]
pub struct Corner {
    pub at: Vector,
    pub before: Direction,
    pub after: Direction,
}

impl Corner {
    /// A pointed corner reaches at most this many times as far as the sides are moved.
    pub const MAX_REACH: i64 = 4;

    /// The outline of the corner, with its sides moved `by` so much to the left. As in
    /// embedded-graphics, a very sharp one is cut off.
    pub fn moved(&self, by: i64) -> [Vector; 2] {
        let is_blunt = self.before.dot(self.after) >= -Direction::ONE / 8 * 7;
        match is_blunt.then(|| self.tip(by)).flatten() {
            Some(tip) => [tip; 2],
            None => [self.before, self.after].map(|side| self.at + side.left().times(by)),
        }
    }

    /// Where the sides meet, once they are moved `by` so much to the left.
    fn tip(&self, by: i64) -> Option<Vector> {
        let (before, after, cosine) = (self.before, self.after, self.before.dot(self.after));
        // Both forms give the same point. Each is precise where the other divides by nearly 0.
        let (x, y, divisor) = match cosine >= 0 {
            true => (
                before.y + after.y,
                -before.x - after.x,
                Direction::ONE + cosine,
            ),
            false => (before.x - after.x, before.y - after.y, before.cross(after)),
        };
        let part = |part: i32| (i64::from(part) * by).checked_div(divisor.into());
        Some(self.at + Vector::new(part(x)?, part(y)?))
    }
}

impl Sealed for Triangle {
    fn draw_with(&self, pen: &mut Pen<'_>, style: &Style) {
        let [a, b, c] = self.vertices.map(|point| style.grid.centre(point));
        let is_clockwise = Direction::of(b - a).cross(Direction::of(c - b)) >= 0;
        let (b, c) = if is_clockwise { (b, c) } else { (c, b) };
        let bounds = Bounds::between(a, b).union(Bounds::between(b, c));

        if a == b || b == c || c == a {
            if pen.dip(Ink::Stroke) {
                line::draw(pen, a, if a == b { c } else { b }, style.width);
            }
        } else if style.width == 0 || line::is_hairline(pen, style.width) {
            if pen.dip(Ink::Fill) {
                area::fill(pen, &bounds, &|path| path.polygon(&[a, b, c]));
            }
            if pen.dip(Ink::Stroke) {
                for (from, to) in [(a, b), (b, c), (c, a)] {
                    line::draw(pen, from, to, style.width);
                }
            }
        } else {
            let [ab, bc, ca] = [b - a, c - b, a - c].map(Direction::of);
            let corners = [(a, ca, ab), (b, ab, bc), (c, bc, ca)];
            let corners = corners.map(|(at, before, after)| Corner { at, before, after });
            let outside = style.outside_of_line();
            let bounds = bounds.grown(Corner::MAX_REACH * outside + outside / 64);
            style.draw_closed(pen, outside, &|pen, outer, hole| {
                let Some(outer) = grown(&corners, outer) else {
                    return;
                };
                let hole = hole.and_then(|hole| grown(&corners, hole));
                area::fill(pen, &bounds, &|path: &mut Path<'_>| {
                    path.polygon(outer.as_flattened());
                    path.reverse();
                    if let Some(hole) = &hole {
                        path.polygon(hole.as_flattened());
                    }
                });
            });
        }
    }
}

/// The outline of a clockwise triangle with its sides moved outwards `by` so much, if any is left.
fn grown(corners: &[Corner; 3], by: i64) -> Option<[[Vector; 2]; 3]> {
    if by >= 0 {
        return Some(corners.map(|corner| corner.moved(by)));
    }
    let size = Bounds::around(corners.map(|corner| corner.at))?
        .size()
        .extent();
    let tip = |corner: &Corner| {
        let tip = corner.tip(by)?;
        ((tip - corner.at).extent() <= size).then_some(tip)
    };
    let [a, b, c] = [tip(&corners[0])?, tip(&corners[1])?, tip(&corners[2])?];
    // A triangle that shrinks to less than a point comes out turned around.
    let sides = corners.iter().zip([b - a, c - b, a - c]);
    let perimeter: i64 = sides.map(|(corner, side)| corner.after.along(side)).sum();
    (perimeter > 0).then_some([[a; 2], [b; 2], [c; 2]])
}
