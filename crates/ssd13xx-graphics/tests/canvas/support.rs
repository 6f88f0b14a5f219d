//! Frames full of noise, and numbers that are the same on every run.

use embedded_graphics::{prelude::*, primitives::Rectangle};
use ssd13xx_core::{ColorLevels, Frame, Rotation, format::Format};
use ssd13xx_graphics::Canvas;

pub type Sheet<F> = Frame<F, Vec<u8>>;

pub const ROTATIONS: [Rotation; 2] = [Rotation::Deg0, Rotation::Deg90];

/// Coordinates at which sums and products overflow.
pub const EXTREMES: [i32; 9] = [
    i32::MIN,
    i32::MIN + 9,
    -70_000,
    -3,
    0,
    11,
    70_000,
    i32::MAX - 9,
    i32::MAX,
];

pub struct Random(pub u32);

impl Random {
    /// A number from `low` to `high`, both included.
    pub fn between(&mut self, low: i32, high: i32) -> i32 {
        self.0 = self.0.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        low + ((self.0 >> 8) % (high - low + 1) as u32) as i32
    }

    pub fn point(&mut self, low: i32, high: i32) -> Point {
        Point::new(self.between(low, high), self.between(low, high))
    }

    pub fn area(&mut self) -> Rectangle {
        let size = Size::new(self.between(0, 50) as u32, self.between(0, 50) as u32);
        Rectangle::new(self.point(-10, 20), size)
    }

    pub fn pick<T: Copy>(&mut self, all: &[T]) -> T {
        all[self.between(0, all.len() as i32 - 1) as usize]
    }

    pub fn color<C: ColorLevels>(&mut self) -> C {
        let levels = C::MAX_LEVELS.map(|most| self.between(0, most.into()) as u8);
        C::from_levels(if C::IS_GRAY { [levels[0]; 3] } else { levels })
    }

    pub fn sheet<F: Format<Color: ColorLevels>>(
        &mut self,
        size: Size,
        rotation: Rotation,
    ) -> Sheet<F> {
        let mut sheet = black(size, rotation);
        let colors = std::iter::repeat_with(|| self.color());
        let Ok(()) = sheet.fill_contiguous(&Rectangle::new(Point::zero(), size), colors);
        sheet
    }
}

pub fn black<F: Format>(size: Size, rotation: Rotation) -> Sheet<F> {
    let len = match Frame::<F, _>::new_rotated([], size, rotation) {
        Err(ssd13xx_core::Error::BufferSize { expected, .. }) => expected,
        other => panic!("{other:?}"),
    };
    Frame::new_rotated(vec![0; len], size, rotation).unwrap()
}

/// The levels of every pixel, row by row.
pub fn picture(canvas: &impl Canvas) -> Vec<[u8; 3]> {
    let points = canvas.bounding_box().points();
    points
        .map(|at| canvas.color_at(at).unwrap().levels())
        .collect()
}
