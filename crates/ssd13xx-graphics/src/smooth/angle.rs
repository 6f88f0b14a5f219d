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
    let (cosine, sine) = (sine(angle + QUARTER), sine(angle));
    Vector::new(scale(radii.x, cosine), scale(radii.y, sine))
}

/// The sine times 2^30.
fn sine(angle: i64) -> i32 {
    /// The Taylor series of sin(x * pi / 2), from x^13 down to x.
    const SERIES: [i64; 7] = [
        61,
        -3_864,
        172_272,
        -5_026_995,
        85_569_306,
        -693_598_668,
        1_686_629_713,
    ];
    let within_half = angle & (2 * QUARTER - 1);
    let x = within_half.min(2 * QUARTER - within_half);
    let size = match x {
        // The corners of boxes need only these, and need them exact.
        0 | QUARTER => x,
        _ => {
            let square = (x * x) >> 30;
            (x * (SERIES.iter()).fold(0, |sum, term| term + ((sum * square) >> 30))) >> 30
        }
    };
    (if angle & (2 * QUARTER) == 0 {
        size
    } else {
        -size
    }) as i32
}
