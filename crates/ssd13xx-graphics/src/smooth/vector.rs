//! Places and lengths in 256ths of a pixel. In 64 bits, no coordinate of a shape overflows.

use core::ops::{Add, Neg, Sub};

use embedded_graphics::geometry::{Point, Size};

/// The length of a pixel. The first pixel of the window reaches from 0 to this.
pub const PIXEL: i64 = 256;
pub const HALF_PIXEL: i64 = PIXEL / 2;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Vector {
    pub x: i64,
    pub y: i64,
}

impl Vector {
    pub const fn new(x: i64, y: i64) -> Self {
        Self { x, y }
    }

    pub const fn both(length: i64) -> Self {
        Self::new(length, length)
    }

    pub fn of_pixels(point: Point) -> Self {
        Self::new(i64::from(point.x) * PIXEL, i64::from(point.y) * PIXEL)
    }

    pub fn min(self, other: Self) -> Self {
        Self::new(self.x.min(other.x), self.y.min(other.y))
    }

    pub fn max(self, other: Self) -> Self {
        Self::new(self.x.max(other.x), self.y.max(other.y))
    }

    pub fn halfway_to(self, other: Self) -> Self {
        Self::new((self.x + other.x) >> 1, (self.y + other.y) >> 1)
    }

    /// The longer of its two parts.
    pub fn extent(self) -> i64 {
        self.x.abs().max(self.y.abs())
    }

    /// The point with the same numbers, which must fit.
    pub const fn narrow(self) -> Point {
        Point::new(self.x as i32, self.y as i32)
    }
}

impl Add for Vector {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Vector {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Neg for Vector {
    type Output = Self;

    fn neg(self) -> Self {
        Self::new(-self.x, -self.y)
    }
}

/// A vector of the length [`Direction::ONE`].
#[derive(Clone, Copy, Debug)]
pub struct Direction {
    pub x: i32,
    pub y: i32,
}

impl Direction {
    pub const BITS: u32 = 15;
    pub const ONE: i32 = 1 << Self::BITS;

    /// The direction of `vector`. One of no length points to the right.
    pub fn of(mut vector: Vector) -> Self {
        while vector.extent() >= Self::ONE.into() {
            vector = Vector::new(vector.x / 2, vector.y / 2);
        }
        let Point { mut x, mut y } = vector.narrow();
        let mut size = x.abs() | y.abs();
        if size == 0 {
            return Self { x: Self::ONE, y: 0 };
        }
        // The root is precise only if the numbers are large.
        while size < Self::ONE / 2 {
            (x, y, size) = (2 * x, 2 * y, 2 * size);
        }
        let length = root((x * x + y * y) as u32);
        // Rounding up leaves a level or an upright direction exact.
        let factor = ((1 << (2 * Self::BITS)) / length.max(1) + 1) as i32;
        Self {
            x: x * factor / Self::ONE,
            y: y * factor / Self::ONE,
        }
    }

    /// A quarter turn to the left, as seen on the screen.
    pub const fn left(self) -> Self {
        Self {
            x: self.y,
            y: -self.x,
        }
    }

    /// The cosine of the angle to `other`, times [`ONE`](Self::ONE).
    pub const fn dot(self, other: Self) -> i32 {
        (self.x * other.x + self.y * other.y) >> Self::BITS
    }

    /// The sine of the clockwise angle to `other`, times [`ONE`](Self::ONE).
    pub const fn cross(self, other: Self) -> i32 {
        self.dot(other.left())
    }

    pub fn times(self, length: i64) -> Vector {
        let part = |part: i32| i64::from(part) * length / i64::from(Self::ONE);
        Vector::new(part(self.x), part(self.y))
    }

    /// How far `vector` leads in this direction.
    pub fn along(self, vector: Vector) -> i64 {
        (vector.x * i64::from(self.x) + vector.y * i64::from(self.y)) >> Self::BITS
    }
}

/// The square root of `square`. Unlike `isqrt`, it does not divide.
fn root(square: u32) -> u32 {
    let (mut root, mut bit) = (0, 1 << 15);
    while bit != 0 {
        if (root + bit) * (root + bit) <= square {
            root += bit;
        }
        bit >>= 1;
    }
    root
}

/// `part / whole` times [`Direction::ONE`], or 0 if `whole` is 0. `part` has at most 15 bits.
pub fn fraction(part: i32, whole: i32) -> i32 {
    let size = (part.unsigned_abs() << Direction::BITS).checked_div(whole.unsigned_abs());
    size.unwrap_or(0) as i32 * ((part ^ whole) >> 31 | 1)
}

/// `length` times `factor / 2^30`. It rounds towards zero, so that mirror images stay alike.
pub fn scale(length: i64, factor: i32) -> i64 {
    let (size, by) = (length.abs(), i64::from(factor).abs());
    let product = ((size >> 15) * by + (((size & 0x7FFF) * by) >> 15)) >> 15;
    match (length < 0) == (factor < 0) {
        true => product,
        false => -product,
    }
}

pub fn saturate(number: i64) -> i32 {
    number.clamp(i32::MIN.into(), i32::MAX.into()) as i32
}

/// Turns the coordinates of a shape into vectors from the corner of the window.
#[derive(Clone, Copy, Debug)]
pub struct Grid {
    origin: Vector,
    /// A step of the shape's coordinates is 2 to this power.
    shift: u32,
}

impl Grid {
    pub fn new(window_corner: Point, shift: u32) -> Self {
        let origin = Vector::of_pixels(window_corner);
        Self { origin, shift }
    }

    pub fn length(&self, length: impl Into<i64>) -> i64 {
        // The mask tells the compiler that the shift is a short one.
        length.into() << (self.shift & 15)
    }

    pub fn size(&self, size: Size) -> Vector {
        Vector::new(self.length(size.width), self.length(size.height))
    }

    /// How far `point` lies from (0, 0).
    pub fn distance(&self, point: Point) -> Vector {
        Vector::new(self.length(point.x), self.length(point.y))
    }

    /// The steps of a `distance`, rounded down, or as near to that as a point can be.
    pub fn steps(&self, distance: Vector) -> Point {
        let steps = |length: i64| saturate(length >> (self.shift & 15));
        Point::new(steps(distance.x), steps(distance.y))
    }

    /// The top left corner of the pixel at `point`.
    pub fn corner(&self, point: Point) -> Vector {
        self.distance(point) - self.origin
    }

    /// The centre of the pixel at `point`.
    pub fn centre(&self, point: Point) -> Vector {
        self.corner(point) + Vector::both(HALF_PIXEL)
    }
}

/// A box with upright sides.
#[derive(Clone, Copy, Debug)]
pub struct Bounds {
    pub min: Vector,
    pub max: Vector,
}

impl Bounds {
    pub fn between(a: Vector, b: Vector) -> Self {
        Self {
            min: a.min(b),
            max: a.max(b),
        }
    }

    /// The smallest box around `points`, if there are any.
    pub fn around(points: impl IntoIterator<Item = Vector>) -> Option<Self> {
        let boxes = points.into_iter().map(|at| Self { min: at, max: at });
        boxes.reduce(Self::union)
    }

    pub fn union(self, other: Self) -> Self {
        Self {
            min: self.min.min(other.min),
            max: self.max.max(other.max),
        }
    }

    pub fn grown(self, by: i64) -> Self {
        Self {
            min: self.min - Vector::both(by),
            max: self.max + Vector::both(by),
        }
    }

    pub fn size(&self) -> Vector {
        self.max - self.min
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        (self.min.y < other.max.y && other.min.y < self.max.y)
            && (self.min.x < other.max.x && other.min.x < self.max.x)
    }
}
