//! Smooth shapes against floating-point geometry, and sharp ones against embedded-graphics.

use std::fmt::Debug;

use embedded_graphics::{
    pixelcolor::{BinaryColor, Gray4},
    prelude::*,
    primitives::*,
};
use ssd13xx_core::{
    ColorLevels, Rotation,
    format::{Color65k, Format, GrayHighFirst, GrayLowFirst, GrayTwoSegments, MonoPages, MonoRows},
};
use ssd13xx_graphics::{AreaChart, Canvas, SUBPIXELS, SmoothShape, polar};

use crate::{
    geometry::{self, Place, Region, intersection, nothing, outside},
    support::{EXTREMES, ROTATIONS, Random, Sheet, black, picture},
};

const SIZE: Size = Size::new(72, 32);
const ALIGNMENTS: [StrokeAlignment; 3] = [
    StrokeAlignment::Inside,
    StrokeAlignment::Center,
    StrokeAlignment::Outside,
];
const FILL: Gray4 = Gray4::new(9);

/// One random trial, in coordinates that count `steps` to a pixel.
struct Trial {
    random: Random,
    steps: i32,
    style: PrimitiveStyle<Gray4>,
}

/// `SMOOTH_TRIALS=50 cargo test` runs 50 times as many.
fn trials(count: u32) -> impl Iterator<Item = Trial> {
    let factor = std::env::var("SMOOTH_TRIALS").map_or(1, |text| text.parse().unwrap());
    (0..count * factor).map(|seed| {
        let mut random = Random(seed.wrapping_mul(0x9E37_79B9));
        let steps = random.pick(&[1, SUBPIXELS]);
        let mut style = PrimitiveStyle::new();
        style.stroke_color = Some(Gray4::WHITE);
        style.stroke_alignment = random.pick(&ALIGNMENTS);
        let widest = random.pick(&[1, 2, 4, 12]);
        style.stroke_width = random.between(1, widest * steps) as u32;
        match random.between(0, 3) {
            0 => style = PrimitiveStyle::with_fill(Gray4::WHITE),
            1 if style.stroke_width >= steps as u32 => style.fill_color = Some(FILL),
            _ => {}
        }
        Trial {
            random,
            steps,
            style,
        }
    })
}

impl Trial {
    fn length(&mut self, most: i32) -> u32 {
        let most = self.random.pick(&[most / 8, most / 2, most]);
        self.random.between(0, most * self.steps) as u32
    }

    fn point(&mut self) -> Point {
        let mut along = |len: u32| {
            self.random
                .between(-8 * self.steps, len as i32 * self.steps)
        };
        Point::new(along(SIZE.width), along(SIZE.height))
    }

    /// A point near `start`, or now and then far from it.
    fn near(&mut self, start: Point) -> Point {
        let reach = self.random.pick(&[2, 6, 20, 40, 3000]) * self.steps;
        start + self.random.point(-reach, reach)
    }

    fn pixels(&self, length: impl Into<f64>) -> f64 {
        length.into() / f64::from(self.steps)
    }

    fn centre(&self, point: Point) -> Place {
        [point.x, point.y].map(|n| self.pixels(n) + 0.5)
    }

    fn width(&self) -> f64 {
        self.pixels(self.style.stroke_width)
    }

    /// Checks a closed shape. `grown` gives its region, with the border moved outwards.
    fn check_closed(
        &self,
        shape: impl SmoothShape + Debug,
        half: f64,
        grown: impl Fn(f64) -> Region,
    ) {
        let outer = self.outside(half);
        let inner = || grown(outer - self.width());
        self.check(
            shape,
            intersection(vec![grown(outer), outside(inner())]),
            inner(),
        );
    }

    /// How much of the stroke is outside, if that is `half` for a centred one.
    fn outside(&self, half: f64) -> f64 {
        match self.style.stroke_alignment {
            StrokeAlignment::Inside => 0.0,
            StrokeAlignment::Center => half,
            StrokeAlignment::Outside => self.width(),
        }
    }

    fn check(&self, shape: impl SmoothShape + Debug, stroke: Region, fill: Region) {
        let shape = Styled::new(shape, self.style);
        let mut sheet = black::<GrayHighFirst>(SIZE, Rotation::Deg0);
        match self.steps {
            1 => sheet.draw_smooth(&shape),
            _ => sheet.draw_subpixel(&shape),
        }
        let layers = [
            (stroke, self.style.stroke_color),
            (fill, self.style.fill_color),
        ];
        for at in sheet.bounding_box().points() {
            let lit = layers.iter().filter_map(|(region, color)| {
                color.map(|color| geometry::share(region, at) * f64::from(color.luma()))
            });
            let (level, right) = (sheet.color_at(at).unwrap().luma(), lit.sum::<f64>());
            assert!(
                level.abs_diff(right.round() as u8) <= 2,
                "{at:?} is {level}, not {right}, in 1/{} pixels: {shape:?}",
                self.steps
            );
        }
    }
}

#[test]
fn lines() {
    for mut trial in trials(300) {
        let start = trial.point();
        let end = trial.near(start);
        let bar = geometry::bar(
            trial.centre(start),
            trial.centre(end),
            trial.width(),
            [0.5; 2],
        );
        trial.check(Line::new(start, end), bar, nothing());
    }
}

#[test]
fn polylines() {
    for mut trial in trials(150) {
        let mut points = vec![trial.point()];
        for _ in 0..trial.random.between(2, 6) {
            points.push(trial.near(points[points.len() - 1]));
        }
        let mut places: Vec<_> = points.iter().map(|&point| trial.centre(point)).collect();
        places.dedup();
        if has_corner_at_the_limit(&places) || places.len() < 2 {
            continue;
        }
        points.insert(1, points[trial.random.between(0, 1) as usize]);
        let by = trial.point();
        let moved: Vec<_> = points.iter().map(|&point| point - by).collect();
        let region = geometry::polyline(&places, trial.width());
        trial.check(Polyline::new(&moved).translate(by), region, nothing());
    }
}

/// Whether rounding may decide if a corner is pointed or cut off.
fn has_corner_at_the_limit(points: &[Place]) -> bool {
    let turn = |three: &[Place]| geometry::turn(three.try_into().unwrap());
    (points.windows(3)).any(|three| (turn(three).cos() + 0.875).abs() < 1e-3)
}

#[test]
fn triangles() {
    for mut trial in trials(200) {
        let first = trial.point();
        let corners = [first, trial.near(first), trial.near(first)];
        let places @ [a, b, c] = corners.map(|point| trial.centre(point));
        let is_flat = geometry::turn(places).sin().abs() < 1e-9 || a == b || b == c;
        if !is_flat && !has_corner_at_the_limit(&[a, b, c, a, b]) {
            let (shape, half) = (Triangle::from_slice(&corners), trial.width() / 2.0);
            trial.check_closed(shape, half, |by| geometry::triangle(places, by));
        }
    }
}

#[test]
fn circles_and_arcs() {
    for mut trial in trials(300) {
        let most = trial
            .random
            .pick(&[40, 40, 40, 1500, 1_000_000 / trial.steps]);
        let (diameter, on_rim) = (trial.length(most).max(1), trial.point());
        // The rim, and an end of the arc, pass through the screen.
        let start = trial.random.between(-7200, 7200) as f32 / 10.0;
        let radius = diameter as i32 / 2;
        let top_left = polar(on_rim, -radius, start.deg()) - Point::new_equal(radius);
        let area = Rectangle::new(top_left, Size::new_equal(diameter));
        let (steps, radius) = (f64::from(trial.steps), trial.pixels(diameter) / 2.0);
        let disc = |by| geometry::rounded(area, steps, [[radius; 2]; 4], by);
        let half = (trial.width() / 2.0).floor();
        trial.check_closed(Circle::new(top_left, diameter), half, disc);

        let most = trial.random.pick(&[50, 1000, 4000]);
        let any = trial.random.between(-most, most) as f32 / 10.0;
        let sweep = trial
            .random
            .pick(&[any, any, any, 90.0, -180.0, 357.0, 360.0]);
        let arc = Arc::new(top_left, diameter, start.deg(), sweep.deg());
        let centre = [top_left.x, top_left.y].map(|n| trial.pixels(n) + radius);
        let [start, sweep] = [arc.angle_start, arc.angle_sweep].map(|a| a.to_radians().into());
        let outer = trial.outside(half);
        let hole = outside(disc(outer - trial.width()));
        let parts = vec![disc(outer), hole, geometry::wedge(centre, start, sweep)];
        trial.check(arc, intersection(parts), nothing());
    }
}

#[test]
fn boxes_and_ellipses() {
    for mut trial in trials(150) {
        let size = Size::new(trial.length(90).max(1), trial.length(40).max(1));
        let area = Rectangle::new(trial.point() - size / 2, size);
        let mut corners = [(); 4].map(|()| Size::new(trial.length(16), trial.length(16)));
        if trial.random.pick(&[true, false]) {
            corners = [Size::new_equal(corners[0].width); 4];
        }
        let [top_left, top_right, bottom_right, bottom_left] = corners;
        let shape = RoundedRectangle::new(
            area,
            CornerRadii {
                top_left,
                top_right,
                bottom_right,
                bottom_left,
            },
        );

        let pixels = |size: Size| [size.width, size.height].map(|n| trial.pixels(n));
        let (steps, half) = (f64::from(trial.steps), (trial.width() / 2.0).floor());
        let radii = geometry::confine(corners.map(pixels), pixels(size));
        trial.check_closed(shape, half, |by| geometry::rounded(area, steps, radii, by));
        trial.check_closed(area, half, |by| {
            geometry::rounded(area, steps, [[-by; 2]; 4], by)
        });
        let (ellipse, radii) = (
            Ellipse::new(area.top_left, size),
            [pixels(size).map(|n| n / 2.0); 4],
        );
        trial.check_closed(ellipse, half, |by| {
            geometry::rounded(area, steps, radii, by)
        });
    }
}

#[test]
fn areas_under_charts() {
    for mut trial in trials(12) {
        let mut x = -3 * trial.steps;
        let mut points = [(); 12].map(|()| {
            x += trial.length(20) as i32;
            Point::new(x, trial.point().y)
        });
        let baseline = trial.point().y;
        let region = geometry::under(
            &points.map(|point| trial.centre(point)),
            trial.pixels(baseline),
        );
        if trial.random.pick(&[true, false]) {
            points.reverse();
        }
        trial.style = PrimitiveStyle::with_fill(Gray4::WHITE);
        trial.check(AreaChart::new(&points, baseline), nothing(), region);
    }
}

#[test]
fn a_chart_has_its_line_on_its_area() {
    let points = [Point::new(2, 9), Point::new(20, 3), Point::new(30, 25)];
    let (fill, stroke) = (
        PrimitiveStyle::with_fill(FILL),
        PrimitiveStyle::with_stroke(Gray4::WHITE, 2),
    );
    let [mut together, mut apart] = [(); 2].map(|()| black::<GrayHighFirst>(SIZE, Rotation::Deg0));
    let (chart, both) = (
        AreaChart::new(&points, 20),
        PrimitiveStyleBuilder::from(&stroke).fill_color(FILL),
    );
    together.draw_smooth(&chart.into_styled(both.build()));
    apart.draw_smooth(&chart.into_styled(fill));
    apart.draw_smooth(&Polyline::new(&points).into_styled(stroke));
    assert_eq!(picture(&together), picture(&apart));
    assert_eq!(
        chart.bounding_box(),
        Rectangle::with_corners(Point::new(2, 3), Point::new(30, 25))
    );
}

#[test]
fn a_line_from_far_away_keeps_its_place() {
    let trial = Trial {
        random: Random(0),
        steps: 1,
        style: PrimitiveStyle::with_stroke(Gray4::WHITE, 3),
    };
    let points = [
        Point::new(-2_000_000_000, -500_000_000),
        Point::new(2_000_000_000, 500_000_017),
        Point::new(i32::MAX, 0),
    ];
    let bar = || {
        geometry::bar(
            trial.centre(points[0]),
            trial.centre(points[1]),
            3.0,
            [0.5; 2],
        )
    };
    trial.check(Line::new(points[0], points[1]), bar(), nothing());
    trial.check(Polyline::new(&points), bar(), nothing());
}

/// Draws the shape number `kind`, of which there are eight.
fn draw_any<C: ColorLevels>(
    canvas: &mut impl Canvas<Color = C>,
    kind: u32,
    points: [Point; 4],
    style: PrimitiveStyle<C>,
) {
    let [a, b, c, d] = points;
    let [size, corner] = [b, c].map(|at| Size::new(at.x.abs_diff(a.x), at.y.abs_diff(a.y)));
    let angle = |n: i32| match n {
        i32::MIN => f32::NAN.rad(),
        i32::MAX => f32::INFINITY.rad(),
        _ => (n as f32 * 9.0).deg(),
    };
    let rounded = |corner| RoundedRectangle::with_equal_corners(Rectangle::new(a, size), corner);
    match kind % 8 {
        0 => canvas.draw_smooth(&Line::new(a, b).into_styled(style)),
        1 => canvas.draw_smooth(&Polyline::new(&points).into_styled(style)),
        2 => canvas.draw_smooth(&Circle::new(a, size.width).into_styled(style)),
        3 => {
            canvas.draw_smooth(&Arc::new(a, size.width, angle(d.x), angle(d.y)).into_styled(style))
        }
        4 => canvas.draw_smooth(&rounded(corner).into_styled(style)),
        5 => canvas.draw_smooth(&rounded(Size::new_equal(corner.width / 4)).into_styled(style)),
        6 => canvas.draw_smooth(&Triangle::new(a, b, c).into_styled(style)),
        _ => canvas.draw_smooth(&AreaChart::new(&[a, b, c], d.y).into_styled(style)),
    }
}

fn any_style<C: ColorLevels>(random: &mut Random, widths: &[u32]) -> PrimitiveStyle<C> {
    let mut style = PrimitiveStyle::with_stroke(random.color(), random.pick(widths));
    style.stroke_alignment = random.pick(&ALIGNMENTS);
    style.fill_color = random.pick(&[true, false]).then_some(random.color());
    style
}

/// Strips, as in bands, and an offset and a rotation leave every pixel as it is.
fn pieces_make_the_same_picture<F: Format<Color: ColorLevels>>() {
    for kind in 0..160 {
        let mut random = Random(kind);
        let style = any_style(&mut random, &[0, 1, 2, 5]);
        let reach = random.pick(&[40, 40, 900]);
        let points = [40, reach, 40, 40].map(|reach| random.point(30 - reach, reach));
        let [mut whole, mut pieces] =
            ROTATIONS.map(|rotation| Random(kind).sheet::<F>(SIZE, rotation));
        if kind % 16 < 8 {
            std::mem::swap(&mut whole, &mut pieces);
        }
        draw_any(&mut whole, kind, points, style);
        for (x, y) in [0, 13, 26].into_iter().flat_map(|y| [(0, y), (37, y)]) {
            let piece = Rectangle::new(Point::new(x, y), Size::new(37, 13));
            let by = if kind % 8 == 3 {
                Point::zero()
            } else {
                random.point(-99, 99)
            };
            draw_any(
                &mut pieces.clip(&piece).offset(by),
                kind,
                points.map(|at| at - by),
                style,
            );
        }
        assert!(picture(&whole) == picture(&pieces), "{kind}: {points:?}");
    }
}

#[test]
fn clips_offsets_and_rotations_change_no_pixel() {
    pieces_make_the_same_picture::<MonoPages>();
    pieces_make_the_same_picture::<MonoRows>();
    pieces_make_the_same_picture::<GrayLowFirst>();
    pieces_make_the_same_picture::<GrayTwoSegments>();
    pieces_make_the_same_picture::<Color65k>();
}

#[test]
fn edges_blend_with_what_is_there() {
    let mut random = Random(5);
    let (mut sheet, ink) = (
        random.sheet::<Color65k>(SIZE, Rotation::Deg0),
        random.color(),
    );
    let (before, line) = (
        picture(&sheet),
        Line::new(Point::new(3, 4), Point::new(60, 25)),
    );
    sheet.draw_smooth(&line.into_styled(PrimitiveStyle::with_stroke(ink, 4)));
    let bar = geometry::bar([3.5, 4.5], [60.5, 25.5], 4.0, [0.5; 2]);
    for ((at, old), new) in sheet
        .bounding_box()
        .points()
        .zip(before)
        .zip(picture(&sheet))
    {
        for ((old, new), ink) in old.into_iter().zip(new).zip(ink.levels()) {
            let change = f64::from(ink) - f64::from(old);
            let error = f64::from(old) + change * geometry::share(&bar, at) - f64::from(new);
            assert!(error.abs() <= 0.5 + change.abs() * 2.0 / 15.0, "{at:?}");
        }
    }
}

fn extremes<F: Format<Color: ColorLevels>>() {
    let (mut random, mut sheet) = (Random(1), black::<F>(Size::new(20, 16), Rotation::Deg0));
    for kind in 0..8000 {
        let style = any_style(&mut random, &[0, 1, 7, 70_000, i32::MAX as u32, u32::MAX]);
        let [by, points @ ..] =
            [(); 5].map(|()| Point::new(random.pick(&EXTREMES), random.pick(&EXTREMES)));
        let by = random.pick(&[by, Point::zero()]);
        draw_any(&mut sheet.offset(by), kind, points, style);
    }
    // A disc far larger than the screen covers all of it.
    let (ink, disc) = (
        F::Color::from_levels([1; 3]),
        Circle::new(Point::new_equal(i32::MIN), u32::MAX),
    );
    sheet.draw_smooth(&disc.into_styled(PrimitiveStyle::with_fill(ink)));
    assert!(picture(&sheet).iter().all(|&levels| levels == [1; 3]));
}

#[test]
fn no_coordinate_or_width_panics() {
    extremes::<MonoPages>();
    extremes::<GrayLowFirst>();
}

fn sharp(shape: impl SmoothShape, style: PrimitiveStyle<BinaryColor>) -> Sheet<MonoPages> {
    let mut sheet = black(SIZE, Rotation::Deg0);
    sheet.draw_smooth(&Styled::new(shape, style));
    sheet
}

fn jagged(shape: &impl Drawable<Color = BinaryColor>) -> Sheet<MonoPages> {
    let mut sheet = black(SIZE, Rotation::Deg0);
    let Ok(_) = shape.draw(&mut sheet);
    sheet
}

#[test]
fn sharp_circles_and_boxes_are_those_of_embedded_graphics() {
    let mut random = Random(2);
    for diameter in (1..300).map(|n| n % 50 + 1) {
        let style = any_style(&mut random, &[0, 1, 2, 3]);
        let circle = Circle::new(random.point(-9, 20), diameter);
        assert!(
            picture(&sharp(circle, style)) == picture(&jagged(&circle.into_styled(style))),
            "{circle:?} {style:?}"
        );
        let area = Rectangle::new(random.point(-9, 20), Size::new(20 + diameter, 24));
        let shape = RoundedRectangle::with_equal_corners(area, Size::new_equal(6 + diameter % 7));
        assert!(
            picture(&sharp(shape, style)) == picture(&jagged(&shape.into_styled(style))),
            "{shape:?} {style:?}"
        );
    }
}

#[test]
fn a_sharp_thin_line_has_one_pixel_in_each_step() {
    let (mut random, style) = (Random(3), PrimitiveStyle::with_stroke(BinaryColor::On, 1));
    for _ in 0..500 {
        let line = Line::new(random.point(0, 31), random.point(0, 31));
        let (sheet, delta) = (sharp(line, style), line.delta());
        let is_lit = |at: &Point| sheet.color_at(*at) == Some(BinaryColor::On);
        let step = |at: Point| {
            if delta.x.abs() > delta.y.abs() {
                at.x
            } else {
                at.y
            }
        };
        let mut steps: Vec<_> = sheet
            .bounding_box()
            .points()
            .filter(is_lit)
            .map(step)
            .collect();
        let mut right: Vec<_> = line.points().map(step).collect();
        steps.sort_unstable();
        right.sort_unstable();
        assert_eq!(steps, right, "{line:?}");
        assert!(is_lit(&line.start) && is_lit(&line.end));
    }
}

#[test]
fn a_sharp_thin_line_between_pixels_joins_the_nearest_ones() {
    let (mut random, thin) = (Random(6), |width| {
        PrimitiveStyle::with_stroke(BinaryColor::On, width)
    });
    for width in 1..=16 {
        let pixels = [(); 5].map(|()| random.point(0, 31));
        let between = pixels.map(|at| at * SUBPIXELS + random.point(-8, 7));
        let mut sheet = black::<MonoPages>(SIZE, Rotation::Deg0);
        sheet.draw_subpixel(&Polyline::new(&between).into_styled(thin(width)));
        assert!(picture(&sheet) == picture(&sharp(Polyline::new(&pixels), thin(1))));
    }
}

#[test]
fn sharp_shapes_have_the_pixels_whose_centres_they_cover() {
    let check = |sheet: Sheet<MonoPages>, region: Region| {
        for at in sheet.bounding_box().points() {
            let distance = region([at.x, at.y].map(|n| f64::from(n) + 0.5));
            let is_on = sheet.color_at(at).unwrap().is_on();
            assert!(is_on == (distance < 0.0) || distance.abs() < 0.05, "{at:?}");
        }
    };
    let mut random = Random(4);
    for _ in 0..100 {
        let points = [0, 20, 40].map(|x| random.point(0, 19) + Point::new(x, 5));
        let places = points.map(|at| [at.x, at.y].map(|n| f64::from(n) + 0.5));
        let width = random.between(2, 7);
        let stroke = PrimitiveStyle::with_stroke(BinaryColor::On, width as u32);
        let (fill, width) = (PrimitiveStyle::with_fill(BinaryColor::On), f64::from(width));
        check(
            sharp(Line::new(points[0], points[1]), stroke),
            geometry::polyline(&places[..2], width),
        );
        check(
            sharp(Polyline::new(&points), stroke),
            geometry::polyline(&places, width),
        );
        check(
            sharp(Triangle::from_slice(&points), fill),
            geometry::triangle(places, 0.0),
        );

        let [start, sweep] = [(); 2].map(|()| (random.between(-359, 359) as f32).deg());
        let area = Rectangle::new(Point::new(4, 4), Size::new_equal(25));
        let disc = |by| geometry::rounded(area, 1.0, [[12.5; 2]; 4], by);
        let wedge = geometry::wedge(
            [16.5; 2],
            start.to_radians().into(),
            sweep.to_radians().into(),
        );
        let ring = vec![
            disc((width / 2.0).floor()),
            outside(disc(-(width / 2.0).ceil())),
            wedge,
        ];
        check(
            sharp(Arc::new(area.top_left, 25, start, sweep), stroke),
            intersection(ring),
        );
    }
}

#[test]
fn an_arc_runs_as_in_embedded_graphics() {
    let style = PrimitiveStyle::with_stroke(BinaryColor::On, 3);
    let arc = Arc::new(Point::new(2, 2), 28, 90.0.deg(), -270.0.deg());
    assert_eq!(
        picture(&sharp(arc, style)),
        picture(&jagged(&arc.into_styled(style)))
    );
}
