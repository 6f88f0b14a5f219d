//! Turns an outline into pixels.

use std::ops::Range;

use skrifa::outline::OutlinePen;
use zeno::{Command, Mask, PathBuilder, Point};

use super::REACH;
use crate::font::face::Bitmap;

/// An outline in pixels, whose y runs downwards.
#[derive(Default)]
pub struct Path(Vec<Command>);

/// The corners of a closed shape of straight lines.
type Polygon = Vec<[f32; 2]>;

impl Path {
    /// How far a font's whole units may miss the edge of a pixel.
    pub const TOLERANCE: f32 = 1.0 / 20.0;

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The least and the greatest x.
    pub fn reach(&self) -> (f32, f32) {
        extent(self.polygons().iter().flatten(), 0)
    }

    /// The outline put exactly on the edges of pixels, if it runs along them anyway.
    pub fn on_grid(&self) -> Option<Self> {
        let snap = |point: Point| {
            let snapped = Point::new(point.x.round(), point.y.round());
            let miss = (snapped.x - point.x).abs().max((snapped.y - point.y).abs());
            (miss <= Self::TOLERANCE).then_some(snapped)
        };
        let mut pen = Point::ZERO;
        let commands = self.0.iter().map(|&command| match command {
            Command::MoveTo(point) => snap(point).inspect(|&to| pen = to).map(Command::MoveTo),
            Command::LineTo(point) => {
                let to = snap(point).filter(|to| to.x == pen.x || to.y == pen.y);
                to.inspect(|&to| pen = to).map(Command::LineTo)
            }
            Command::Close => Some(Command::Close),
            _ => None,
        });
        commands.collect::<Option<_>>().map(Self)
    }

    pub fn smooth(&self, advance: i32) -> Bitmap {
        let (coverage, place) = Mask::new(&self.0).render();
        Bitmap::new(
            advance,
            (place.left, place.top),
            place.width as usize,
            &coverage,
        )
    }

    /// The pixels whose centre is inside the outline, which is what a font's hints are made for, and
    /// those that keep thin strokes and small dots from vanishing. No crate has the latter, which
    /// TrueType calls dropout control.
    pub fn one_bit(&self, advance: i32) -> Bitmap {
        let mut polygons = self.polygons();
        if polygons.is_empty() {
            return Bitmap::blank(advance);
        }
        // With a margin, every pixel that is looked at exists. From here on, centres are whole numbers.
        let [(left, right), (top, bottom)] =
            [0, 1].map(|axis| extent(polygons.iter().flatten(), axis));
        let (left, top) = (left.floor() - 1.0, top.floor() - 1.0);
        let [width, height] = [right - left, bottom - top].map(|length| length as usize + 2);
        for [x, y] in polygons.iter_mut().flatten() {
            (*x, *y) = (*x - left - 0.5, *y - top - 0.5);
        }

        let mut pixels = vec![0; width * height];
        let rows = spans(&polygons, 1, height);
        for (row, spans) in pixels.chunks_mut(width).zip(&rows) {
            spans
                .iter()
                .for_each(|span| row[centres_in(span)].fill(u8::MAX));
        }
        mend_strokes(&mut pixels, &rows, |y, x| y * width + x);
        mend_strokes(&mut pixels, &spans(&polygons, 0, width), |x, y| {
            y * width + x
        });
        // A dot may lie between four centres.
        for polygon in &polygons {
            let [xs, ys] = [0, 1]
                .map(|axis| extent(polygon.iter(), axis))
                .map(|(from, to)| from..to);
            if [&xs, &ys]
                .iter()
                .all(|span| !span.is_empty() && centres_in(span).is_empty())
            {
                pixels[nearest(&ys) * width + nearest(&xs)] = u8::MAX;
            }
        }
        Bitmap::new(advance, (left as i32, top as i32), width, &pixels)
    }

    fn polygons(&self) -> Vec<Polygon> {
        let mut polygons: Vec<Polygon> = Vec::new();
        for &command in &self.0 {
            match (command, polygons.last_mut()) {
                (Command::MoveTo(to), _) => polygons.push(vec![[to.x, to.y]]),
                (Command::LineTo(to), Some(polygon)) => polygon.push([to.x, to.y]),
                (Command::QuadTo(a, to), Some(polygon)) => add_curve(polygon, &[a, to]),
                (Command::CurveTo(a, b, to), Some(polygon)) => add_curve(polygon, &[a, b, to]),
                _ => {}
            }
        }
        polygons
    }
}

/// Follows a Bézier curve from the last corner of `polygon`, in straight lines.
fn add_curve(polygon: &mut Polygon, rest: &[Point]) {
    const STEPS: u8 = 12;
    let mut controls = [Point::from(polygon[polygon.len() - 1]); 4];
    controls[1..=rest.len()].copy_from_slice(rest);
    for step in 1..=STEPS {
        let (mut points, t) = (controls, f32::from(step) / f32::from(STEPS));
        for len in (1..=rest.len()).rev() {
            (0..len).for_each(|n| points[n] = points[n] + (points[n + 1] - points[n]) * t);
        }
        polygon.push([points[0].x, points[0].y]);
    }
}

/// The least and the greatest coordinate on an `axis`.
fn extent<'a>(points: impl Iterator<Item = &'a [f32; 2]>, axis: usize) -> (f32, f32) {
    points.fold((f32::MAX, f32::MIN), |(min, max), point| {
        (min.min(point[axis]), max.max(point[axis]))
    })
}

/// What lies inside `polygons` on each of `count` lines, which cross `axis` at 0, 1 and so on.
fn spans(polygons: &[Polygon], axis: usize, count: usize) -> Vec<Vec<Range<f32>>> {
    let mut lines = vec![Vec::new(); count];
    for polygon in polygons {
        for (a, b) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
            let (from, to, winding) = if a[axis] < b[axis] {
                (a, b, 1)
            } else {
                (b, a, -1)
            };
            let slope = (to[1 - axis] - from[1 - axis]) / (to[axis] - from[axis]);
            let crossed = from[axis].ceil() as usize..to[axis].ceil() as usize;
            for (line, crossings) in crossed.clone().zip(&mut lines[crossed]) {
                crossings.push((from[1 - axis] + (line as f32 - from[axis]) * slope, winding));
            }
        }
    }
    let join = |mut crossings: Vec<(f32, i32)>| {
        crossings.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (mut spans, mut start, mut depth) = (Vec::new(), 0.0, 0);
        for (place, winding) in crossings {
            if depth == 0 {
                start = place;
            }
            depth += winding;
            if depth == 0 && start < place {
                spans.push(start..place);
            }
        }
        spans
    };
    lines.into_iter().map(join).collect()
}

fn centres_in(span: &Range<f32>) -> Range<usize> {
    span.start.ceil() as usize..span.end as usize + 1
}

fn nearest(span: &Range<f32>) -> usize {
    ((span.start + span.end) / 2.0).round() as usize
}

/// Where a stroke passes between two dark centres, lights the nearer one. `index` finds the pixel at
/// a place on one of the `lines`.
fn mend_strokes(
    pixels: &mut [u8],
    lines: &[Vec<Range<f32>>],
    index: impl Fn(usize, usize) -> usize,
) {
    let len = |span: &Range<f32>| span.end - span.start;
    for (line, around) in (1..).zip(lines.windows(3)) {
        for span in around[1].iter().filter(|span| centres_in(span).is_empty()) {
            let is_near =
                |other: &&Range<f32>| other.start < span.end + 1.0 && other.end > span.start - 1.0;
            let widest =
                |spans: &[Range<f32>]| spans.iter().filter(is_near).map(len).reduce(f32::max);
            // The tip of a curve or a corner is no stroke: it is short, and widens on one side only.
            let is_tip = match (widest(&around[0]), widest(&around[2])) {
                (Some(next), None) | (None, Some(next)) => {
                    len(span) < 0.5 && next > 2.0 * len(span)
                }
                _ => false,
            };
            let before = span.start as usize;
            if !is_tip && pixels[index(line, before)] | pixels[index(line, before + 1)] == 0 {
                pixels[index(line, nearest(span))] = u8::MAX;
            }
        }
    }
}

fn point(x: f32, y: f32) -> [f32; 2] {
    [x, -y].map(|place| place.clamp(-REACH, REACH))
}

impl OutlinePen for Path {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to(point(x, y));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to(point(x, y));
    }

    fn quad_to(&mut self, cx: f32, cy: f32, x: f32, y: f32) {
        self.0.quad_to(point(cx, cy), point(x, y));
    }

    fn curve_to(&mut self, cx0: f32, cy0: f32, cx1: f32, cy1: f32, x: f32, y: f32) {
        (self.0).curve_to(point(cx0, cy0), point(cx1, cy1), point(x, y));
    }

    fn close(&mut self) {
        self.0.close();
    }
}
