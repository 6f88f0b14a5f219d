//! Which points lie in a shape, in floating point. The pixel (0, 0) reaches from 0 to 1.

use embedded_graphics::{prelude::*, primitives::Rectangle};

pub type Place = [f64; 2];

/// A set of points, with a distance from its border that is never too large. Inside is negative.
pub type Region = Box<dyn Fn(Place) -> f64>;

/// The share of a pixel that lies in `region`, from 16x16 samples.
pub fn share(region: &Region, pixel: Point) -> f64 {
    let sample = |x: f64, y: f64| region([f64::from(pixel.x) + x, f64::from(pixel.y) + y]);
    match sample(0.5, 0.5) {
        0.75.. => 0.0,
        ..-0.75 => 1.0,
        _ => {
            // The nudges keep samples off the borders of shapes that lie on sixteenths.
            let step = |n: u32| (f64::from(n) + 0.5) / 16.0;
            let inside =
                (0..256).filter(|n| sample(step(n % 16) + 1e-5, step(n / 16) + 3e-5) < 0.0);
            inside.count() as f64 / 256.0
        }
    }
}

pub fn nothing() -> Region {
    union(Vec::new())
}

pub fn union(parts: Vec<Region>) -> Region {
    Box::new(move |at| parts.iter().map(|part| part(at)).fold(f64::MAX, f64::min))
}

pub fn intersection(parts: Vec<Region>) -> Region {
    Box::new(move |at| parts.iter().map(|part| part(at)).fold(f64::MIN, f64::max))
}

pub fn outside(region: Region) -> Region {
    Box::new(move |at| -region(at))
}

/// What lies less than `reach` from `origin`, measured in the direction `angle`.
pub fn half_plane(origin: Place, angle: f64, reach: f64) -> Region {
    let (sin, cos) = angle.sin_cos();
    Box::new(move |[x, y]| (x - origin[0]) * cos + (y - origin[1]) * sin - reach)
}

pub fn heading(from: Place, to: Place) -> f64 {
    (to[1] - from[1]).atan2(to[0] - from[0])
}

const RIGHT_ANGLE: f64 = std::f64::consts::FRAC_PI_2;

/// A line that reaches so far past each of its ends.
pub fn bar(from: Place, to: Place, width: f64, past: [f64; 2]) -> Region {
    let ahead = heading(from, to);
    intersection(vec![
        half_plane(to, ahead, past[1]),
        half_plane(from, ahead + 2.0 * RIGHT_ANGLE, past[0]),
        half_plane(from, ahead + RIGHT_ANGLE, width / 2.0),
        half_plane(from, ahead - RIGHT_ANGLE, width / 2.0),
    ])
}

/// The clockwise angle by which a line turns at `b`.
pub fn turn([a, b, c]: [Place; 3]) -> f64 {
    let angle = heading(b, c) - heading(a, b);
    angle.sin().atan2(angle.cos())
}

/// The half planes that bound the outside of the bend at `b`, for sides that are moved `by` so much.
fn bend(points @ [a, b, _]: [Place; 3], by: f64) -> Vec<Region> {
    let turn = turn(points);
    let outwards = heading(a, b) - RIGHT_ANGLE * turn.signum();
    let mut sides = vec![
        half_plane(b, outwards, by),
        half_plane(b, outwards + turn, by),
    ];
    if by > 0.0 && (turn / 2.0).cos() < 0.25 {
        sides.push(half_plane(
            b,
            outwards + turn / 2.0,
            by * (turn / 2.0).cos(),
        ));
    }
    sides
}

pub fn polyline(points: &[Place], width: f64) -> Region {
    let past = |is_end: bool| if is_end { 0.5 } else { 0.0 };
    let bars = (1..points.len()).map(|n| {
        bar(
            points[n - 1],
            points[n],
            width,
            [past(n == 1), past(n == points.len() - 1)],
        )
    });
    let joints = points.windows(3).map(|three| {
        let [a, b, c] = three.try_into().unwrap();
        let mut sides = bend([a, b, c], width / 2.0);
        sides.extend([
            half_plane(b, heading(b, a), 0.0),
            half_plane(b, heading(b, c), 0.0),
        ]);
        sides.push(Box::new(move |[x, y]| {
            (x - b[0]).hypot(y - b[1]) - 2.0 * width
        }));
        intersection(sides)
    });
    union(bars.chain(joints).collect())
}

/// A triangle with its sides moved outwards `by` so much.
pub fn triangle([a, b, c]: [Place; 3], by: f64) -> Region {
    let corners = [[a, b, c], [b, c, a], [c, a, b]];
    intersection(
        corners
            .into_iter()
            .flat_map(|corner| bend(corner, by))
            .collect(),
    )
}

/// A box, grown `by` so much. `radii` go clockwise from the top left corner.
pub fn rounded(area: Rectangle, steps: f64, radii: [Place; 4], by: f64) -> Region {
    let Rectangle { top_left, size } = area;
    let min = [top_left.x, top_left.y].map(|n| f64::from(n) / steps - by);
    let size = [size.width, size.height].map(|n| f64::from(n) / steps + 2.0 * by);
    if size[0].min(size[1]) <= 0.0 {
        return nothing();
    }
    let radii = confine(radii.map(|radii| radii.map(|r| (r + by).max(0.0))), size);
    Box::new(move |[x, y]| {
        let (left, top) = (x - min[0], y - min[1]);
        let (right, bottom) = (size[0] - left, size[1] - top);
        let depths = [[left, top], [right, top], [right, bottom], [left, bottom]];
        let corners = depths
            .into_iter()
            .zip(radii)
            .map(|([x, y], [a, b])| match a.min(b) {
                0.0 => -x.min(y),
                least => {
                    let (u, v) = ((1.0 - x / a) * least, (1.0 - y / b) * least);
                    (u.max(0.0).hypot(v.max(0.0)) - least).max(-x.min(y))
                }
            });
        corners.fold(f64::MIN, f64::max)
    })
}

/// Shrinks all `radii` alike until they fit in a box of this size.
pub fn confine(radii @ [a, b, c, d]: [Place; 4], [width, height]: Place) -> [Place; 4] {
    let sums = [
        (width, a[0] + b[0]),
        (width, c[0] + d[0]),
        (height, b[1] + c[1]),
        (height, d[1] + a[1]),
    ];
    let factor = sums
        .map(|(room, sum)| room / sum)
        .into_iter()
        .fold(1.0, f64::min);
    radii.map(|radii| radii.map(|radius| radius * factor))
}

/// What lies within `sweep` radians of `start`, as seen from `centre`.
pub fn wedge(centre: Place, start: f64, sweep: f64) -> Region {
    let (first, last) = (start.min(start + sweep), start.max(start + sweep));
    let sides = vec![
        half_plane(centre, first - RIGHT_ANGLE, 0.0),
        half_plane(centre, last + RIGHT_ANGLE, 0.0),
    ];
    match sweep.abs() / RIGHT_ANGLE {
        ..2.0 => intersection(sides),
        ..4.0 => union(sides),
        _ => outside(nothing()),
    }
}

/// The area between `points`, which go from left to right, and the line y = `baseline`.
pub fn under(points: &[Place], baseline: f64) -> Region {
    let (first, last) = (points[0], points[points.len() - 1]);
    let points = [
        &[[first[0] - 0.5, first[1]]],
        points,
        &[[last[0] + 0.5, last[1]]],
    ]
    .concat();
    Box::new(move |[x, y]| {
        let piece = points
            .windows(2)
            .find(|ends| (ends[0][0]..ends[1][0]).contains(&x));
        let is_inside = piece.is_some_and(|ends| {
            let level = ends[0][1] + (x - ends[0][0]) * heading(ends[0], ends[1]).tan();
            (level.min(baseline)..level.max(baseline)).contains(&y)
        });
        if is_inside { -0.1 } else { 0.1 }
    })
}
