//! Lines that are joined. Their pieces overlap, so each pixel is sampled at 128 places.

use core::ops::Range;

use embedded_graphics::{geometry::Point, primitives::Polyline};

use super::{
    area, line,
    path::{Edge, Path, tile},
    pen::{Ink, Pen, alpha},
    shapes::{Sealed, Style},
    triangle::Corner,
    vector::{Bounds, Direction, HALF_PIXEL, PIXEL, Vector},
};

/// A word holds a line of samples: eight for each of these columns.
const COLUMNS: i32 = 4;
const ROWS: i32 = 8;
/// The lines of samples in a row of pixels.
const LINES: usize = 16;

type Samples = [u32; ROWS as usize * LINES];

impl Sealed for Polyline<'_> {
    fn draw_with(&self, pen: &mut Pen<'_>, style: &Style) {
        let ([first, second, rest @ ..], true) = (self.vertices, pen.dip(Ink::Stroke)) else {
            return;
        };
        let stroke = Stroke {
            points: self.vertices,
            origin: style.grid.centre(self.translate),
            style,
        };
        if rest.iter().all(|point| point == second) {
            line::draw(
                pen,
                stroke.place(*first),
                stroke.place(*second),
                style.width,
            );
        } else if let Some((columns, rows)) = stroke.pixels_around(self.vertices, pen) {
            match pen.is_sharp {
                true => stroke.draw_sharp(pen, &tile(&columns, &rows)),
                false => stroke.draw_smooth(pen, columns, rows),
            }
        }
    }
}

struct Stroke<'a> {
    points: &'a [Point],
    origin: Vector,
    style: &'a Style,
}

impl Stroke<'_> {
    fn place(&self, point: Point) -> Vector {
        self.origin + self.style.grid.distance(point)
    }

    /// How far a piece and its joint may reach past its ends.
    fn reach(&self) -> i64 {
        self.style.width / 2 * Corner::MAX_REACH + self.style.width / 64 + HALF_PIXEL
    }

    /// Those of some `pieces` that have a length and may touch `area`. A piece has the number of
    /// its first point.
    fn near(&self, pieces: Range<usize>, area: &Bounds) -> impl Iterator<Item = usize> {
        // In the shape's own coordinates, most pieces are passed over with a few instructions.
        let steps = |reach: i64| {
            let Bounds { min, max } = area.grown(reach);
            [min, max].map(|corner| self.style.grid.steps(corner - self.origin))
        };
        let (by_body, by_joint) = (
            steps(self.style.width / 4 * 3 + HALF_PIXEL),
            steps(self.reach()),
        );
        let touches = |[min, max]: &[Point; 2], a: &Point, b: &Point| {
            (a.x.max(b.x) > min.x && a.x.min(b.x) <= max.x)
                && (a.y.max(b.y) > min.y && a.y.min(b.y) <= max.y)
        };
        pieces.filter(move |&index| match self.points.get(index..) {
            Some([a, b, rest @ ..]) => {
                // A joint that turns by at most a right angle reaches hardly further than the line.
                let goes_on =
                    |c: &Point| b != c && (a.x < b.x) == (b.x < c.x) && (a.y < b.y) == (b.y < c.y);
                let by_tip = || touches(&by_joint, b, b) && !rest.first().is_none_or(goes_on);
                (touches(&by_body, a, b) || by_tip()) && a != b
            }
            _ => false,
        })
    }

    fn ends(&self, index: usize) -> [Vector; 2] {
        match self.points.get(index..) {
            Some(&[from, to, ..]) => [self.place(from), self.place(to)],
            _ => [self.origin; 2],
        }
    }

    /// The outline of a piece with the joint at its end, unless it misses `area`.
    fn outline(&self, index: usize, area: &Bounds) -> Option<[Vector; 6]> {
        let (earlier, later) = self.points.split_at_checked(index + 1).unwrap_or_default();
        let [mut from, mut to] = self.ends(index);
        let before = Direction::of(to - from);
        // A long piece passes by most of the tiles in its box. The last term allows for rounding.
        let aside = || {
            before
                .left()
                .along(area.min.halfway_to(area.max) - from)
                .abs()
        };
        let length = (to - from).extent();
        if length > 8 * PIXEL && aside() > area.size().extent() + self.reach() + (length >> 10) {
            return None;
        }
        if earlier
            .iter()
            .rev()
            .all(|point| Some(point) == earlier.last())
        {
            from = from - before.times(HALF_PIXEL);
        }
        let after = match later.iter().find(|&point| Some(point) != later.first()) {
            Some(&next) => Direction::of(self.place(next) - to),
            None => {
                to = to + before.times(HALF_PIXEL);
                before
            }
        };
        // The joint fills the gap on the outside of the bend.
        let by = self.style.width / 2 * if before.cross(after) < 0 { -1 } else { 1 };
        let (side, next_side) = (before.left().times(by), after.left().times(by));
        let [tip, _] = Corner {
            at: to,
            before,
            after,
        }
        .moved(by);
        let body = Bounds::between(from, to).grown(side.extent());
        let bounds = body.union(Bounds::between(tip, to + next_side));
        (bounds.overlaps(area))
            .then(|| [from + side, tip, to + next_side, to, to - side, from - side])
    }

    /// With no blending, the pieces can be drawn one by one.
    fn draw_sharp(&self, pen: &mut Pen<'_>, window: &Bounds) {
        for index in self.near(0..self.points.len(), window) {
            let [from, to] = self.ends(index);
            if line::is_hairline(pen, self.style.width) {
                line::draw(pen, from, to, self.style.width);
            } else if let Some(outline) = self.outline(index, window) {
                let bounds = Bounds::between(from, to).grown(self.reach());
                area::fill(pen, &bounds, &|path| path.polygon(&outline));
            }
        }
    }

    fn draw_smooth(&self, pen: &mut Pen<'_>, columns: Range<i32>, rows: Range<i32>) {
        let mut sampler = Sampler {
            covered: [0; ROWS as usize * LINES],
            piece: [0; ROWS as usize * LINES],
        };
        // A wide strip is searched for its pieces first, which spares its narrow ones most of them.
        for wide in split(columns, 8 * COLUMNS) {
            let pieces = self.span_near(0..self.points.len(), &tile(&wide, &rows));
            for columns in split(wide, COLUMNS) {
                let pieces = self.span_near(pieces.clone(), &tile(&columns, &rows));
                let points = self
                    .points
                    .get(pieces.start..pieces.end + 1)
                    .filter(|_| !pieces.is_empty());
                let Some((_, rows)) = points.and_then(|points| self.pixels_around(points, pen))
                else {
                    continue;
                };
                for rows in split(rows, ROWS) {
                    let area = tile(&columns, &rows);
                    let mut is_inked = false;
                    for index in self.near(pieces.clone(), &area) {
                        if let Some(outline) = self.outline(index, &area) {
                            sampler.add(area, rows.end - rows.start, &outline);
                            is_inked = true;
                            if sampler.is_full(rows.len()) {
                                break;
                            }
                        }
                    }
                    if is_inked {
                        sampler.paint(pen, &columns, rows);
                    }
                }
            }
        }
    }

    /// Of some `pieces`, the first to the last that may touch `area`.
    fn span_near(&self, pieces: Range<usize>, area: &Bounds) -> Range<usize> {
        let mut near = self.near(pieces, area);
        (near.next()).map_or(0..0, |first| first..near.last().unwrap_or(first) + 1)
    }

    /// The columns and the rows of the window that the stroke through `points` may touch.
    fn pixels_around(&self, points: &[Point], pen: &Pen<'_>) -> Option<(Range<i32>, Range<i32>)> {
        let (mut min, mut max) = (*points.first()?, *points.first()?);
        for &point in points {
            (min, max) = (min.component_min(point), max.component_max(point));
        }
        let (min, max) = (self.place(min), self.place(max));
        pen.pixels_in(&Bounds { min, max }.grown(self.reach()))
    }
}

/// `range` in parts of at most `len`.
fn split(range: Range<i32>, len: i32) -> impl Iterator<Item = Range<i32>> {
    let starts = core::iter::successors(Some(range.start), move |start| Some(start + len));
    (starts.take_while(move |&start| start < range.end))
        .map(move |start| start..range.end.min(start + len))
}

struct Sampler {
    /// The samples that lie in any piece.
    covered: Samples,
    /// Those in the piece that is being added.
    piece: Samples,
}

impl Sampler {
    fn add(&mut self, bounds: Bounds, rows: i32, outline: &[Vector]) {
        let (mut first, mut end) = (usize::MAX, 0);
        let mut flip_right_of = |edge: &Edge| {
            let lines = edge.lines(4, rows * LINES as i32);
            (first, end) = (
                first.min(lines.start as usize),
                end.max(lines.end.max(0) as usize),
            );
            for line in lines {
                // Every other line is moved by half a step, which doubles the levels of a steep edge.
                let sample = (edge.x_on(line, 4) + 23 - (line & 1) * 16) >> 5;
                if let (Some(word), ..32) = (self.piece.get_mut(line as usize), sample) {
                    *word ^= u32::MAX << sample.max(0);
                }
            }
        };
        Path::new(bounds, &mut flip_right_of).polygon(outline);
        let covered = self.covered.get_mut(first..end).unwrap_or_default();
        for (covered, piece) in
            (covered.iter_mut()).zip(self.piece.get_mut(first..end).unwrap_or_default())
        {
            *covered |= core::mem::take(piece);
        }
    }

    /// Whether more pieces could add nothing. A very wide stroke is soon done with each tile.
    fn is_full(&self, rows: usize) -> bool {
        (self.covered.iter().take(rows * LINES)).all(|&line| line == u32::MAX)
    }

    /// Paints the tile, and leaves it empty.
    fn paint(&mut self, pen: &mut Pen<'_>, columns: &Range<i32>, rows: Range<i32>) {
        for (y, lines) in rows.zip(self.covered.chunks_exact_mut(LINES)) {
            // Each byte counts the samples of one pixel.
            let mut counts = 0_u32;
            for line in lines.iter_mut().filter(|line| **line != 0) {
                let bits = core::mem::take(line);
                let pairs = bits - (bits >> 1 & 0x5555_5555);
                let fours = (pairs & 0x3333_3333) + (pairs >> 2 & 0x3333_3333);
                counts += (fours + (fours >> 4)) & 0x0F0F_0F0F;
            }
            if counts != 0 {
                let count = |x: i32| (counts >> (8 * (x - columns.start)) & 0xFF) as i32;
                pen.shade(columns.clone(), y, |x| alpha(count(x), 7));
            }
        }
    }
}
