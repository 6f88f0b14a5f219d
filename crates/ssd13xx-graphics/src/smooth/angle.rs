//! Angles and their sines, with no floating-point arithmetic.

use embedded_graphics::geometry::{Angle, Point};

use super::vector::{Vector, saturate, scale};

/// Angles count clockwise from three o'clock, and this is a whole turn.
pub const TURN: i64 = 1 << 32;
pub const QUARTER: i64 = TURN / 4;

/// Returns the point that lies `radius` from `center` at `angle`, such as the tip of a needle.
///
/// As in an `Arc`, angles count clockwise from three o'clock.
///
/// ```
/// use embedded_graphics::prelude::*;
///
/// let tip = ssd13xx_graphics::polar(Point::new(500, 500), 200, 30.0.deg());
/// assert_eq!(tip, Point::new(673, 600));
/// ```
pub fn polar(center: Point, radius: i32, angle: Angle) -> Point {
    let Vector { x, y } = on_ellipse(Vector::both(i64::from(radius) * 256), turns(angle));
    let add = |start: i32, length: i64| saturate(i64::from(start) + ((length + 128) >> 8));
    Point::new(add(center.x, x), add(center.y, y))
}

/// The part of a circle from `start` clockwise to `end`, at most a turn later.
#[derive(Clone, Copy, Debug)]
pub struct Sweep {
    pub start: i64,
    pub end: i64,
}

impl Sweep {
    /// `None` stands for the whole circle.
    pub fn new(start: Angle, sweep: Angle) -> Option<Self> {
        let sweep = turns(sweep);
        let start = (turns(start) + sweep.min(0)) & (TURN - 1);
        let end = start + sweep.abs();
        // As an `f32`, 360 degrees may be a little less than a turn.
        (sweep.abs() < TURN - 1024).then_some(Self { start, end })
    }
}

/// Reads the bits of the angle's `f32`, so that no floating-point routine is linked.
fn turns(angle: Angle) -> i64 {
    const RADIAN: i64 = 683_565_276;
    let bits = angle.to_radians().to_bits();
    let (exponent, mantissa) = (bits >> 23 & 0xFF, bits & 0x7F_FFFF | 0x80_0000);
    let size = (i64::from(mantissa) * RADIAN) >> 150_u32.saturating_sub(exponent).min(63);
    if bits >> 31 == 0 { size } else { -size }
}

/// The point at `angle` of the ellipse around (0, 0) that has these `radii`.
pub fn on_ellipse(radii: Vector, angle: i64) -> Vector {
    Vector::new(
        times_sine(radii.x, angle + QUARTER),
        times_sine(radii.y, angle),
    )
}

fn times_sine(length: i64, angle: i64) -> i64 {
    let within_half = angle & (2 * QUARTER - 1);
    let x = within_half.min(2 * QUARTER - within_half);
    let size = match x {
        // The corners of boxes need these exact.
        0 => 0,
        QUARTER => length,
        _ if (0..1 << 15).contains(&length) => {
            ((length as i32 * rough_sine(x) + (1 << 14)) >> 15).into()
        }
        _ => scale(length, fine_sine(x)),
    };
    if angle & (2 * QUARTER) == 0 {
        size
    } else {
        -size
    }
}

/// The Taylor series of sin(x * pi / 2), from x^13 down to x, times 2^30.
const SERIES: [i32; 7] = [
    61,
    -3_864,
    172_272,
    -5_026_995,
    85_569_306,
    -693_598_668,
    1_686_629_713,
];

/// The sine of an angle in the first quarter, times 2^30.
fn fine_sine(x: i64) -> i32 {
    let square = (x * x) >> 30;
    let sum = (SERIES.iter()).fold(0, |sum, &term| i64::from(term) + ((sum * square) >> 30));
    ((x * sum) >> 30) as i32
}

/// The same times 2^15, which is enough for short lengths and several times as quick.
fn rough_sine(x: i64) -> i32 {
    let x = (x as i32 + (1 << 14)) >> 15;
    let times = |a: i32, b: i32| (a * b + (1 << 14)) >> 15;
    let square = times(x, x);
    let sum = (SERIES[2..].iter()).fold(0, |sum, term| {
        ((term + (1 << 14)) >> 15) + times(sum, square)
    });
    times(x, sum)
}
