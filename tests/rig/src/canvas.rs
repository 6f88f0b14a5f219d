//! The reference picture. It works out each pixel by itself, and shares no code with the drivers.

use embedded_graphics::{prelude::*, primitives::Rectangle};
use ssd13xx_core::{Orientation, Rotation};
use ssd13xx_sim::Picture;

use crate::{Drawing, noise};

pub const ORIENTATIONS: [Orientation; 8] = {
    use Rotation::*;
    let (up, right) = (Orientation::new(Deg0), Orientation::new(Deg90));
    let (down, left) = (Orientation::new(Deg180), Orientation::new(Deg270));
    [
        up,
        right,
        down,
        left,
        left.mirrored(),
        right.mirrored(),
        down.mirrored(),
        up.mirrored(),
    ]
};

pub fn is_sideways(orientation: Orientation) -> bool {
    matches!(orientation.rotation(), Rotation::Deg90 | Rotation::Deg270)
}

/// The size that upright `glass` has for someone who draws in `orientation`.
pub fn turned(glass: Size, orientation: Orientation) -> Size {
    match is_sideways(orientation) {
        true => Size::new(glass.height, glass.width),
        false => glass,
    }
}

/// Pixels as they were drawn, row by row.
#[derive(Clone)]
pub struct Canvas {
    pub size: Size,
    values: Vec<u32>,
}

impl Canvas {
    pub fn black(size: Size) -> Self {
        let values = vec![0; (size.width * size.height) as usize];
        Self { size, values }
    }

    pub fn area(&self) -> Rectangle {
        Rectangle::new(Point::zero(), self.size)
    }

    pub fn get(&self, x: i64, y: i64) -> Option<u32> {
        index_in(&self.area(), x, y).map(|index| self.values[index as usize])
    }

    pub fn draw(&mut self, drawing: &Drawing) {
        let (width, height) = (i64::from(self.size.width), i64::from(self.size.height));
        let points = (0..height).flat_map(|y| (0..width).map(move |x| (x, y)));
        let drawn = points.zip(&self.values);
        self.values =
            (drawn.map(|((x, y), &old)| self.painted(drawing, x, y).unwrap_or(old))).collect();
    }

    /// The colour that `drawing` gives to a pixel, if any.
    pub fn painted(&self, drawing: &Drawing, x: i64, y: i64) -> Option<u32> {
        match *drawing {
            Drawing::Pixels(ref pixels) => {
                let here = Point::new(x as i32, y as i32);
                Some(pixels.iter().rfind(|pixel| pixel.0 == here)?.1)
            }
            Drawing::Solid(area, value) => index_in(&area, x, y).map(|_| value),
            Drawing::Contiguous { area, seed, len } => {
                let index = index_in(&area, x, y)?;
                (index < len).then(|| noise(seed, index))
            }
            Drawing::Clear(value) => Some(value),
            Drawing::Blit { area, seed } => Some(noise(seed, index_in(&area, x, y)?)),
            Drawing::Mask {
                area,
                seed,
                ink,
                paper,
            } => match noise(seed, index_in(&area, x, y)?) & 1 {
                0 => paper,
                _ => Some(ink),
            },
            Drawing::Shift { area, by, fill } => {
                index_in(&area, x, y)?;
                let (x, y) = (x - i64::from(by.x), y - i64::from(by.y));
                let moved = index_in(&area, x, y).and_then(|_| self.get(x, y));
                Some(moved.unwrap_or(fill))
            }
        }
    }

    /// The upright glass: the picture is flipped left to right, and then turned clockwise.
    pub fn glass(&self, orientation: Orientation, shade: impl Fn(u32) -> [u8; 3]) -> Picture {
        let (right, bottom) = (self.size.width - 1, self.size.height - 1);
        let glass = turned(self.size, orientation);
        Picture::from_fn(glass.width, glass.height, |across, down| {
            let (x, y) = match orientation.rotation() {
                Rotation::Deg0 => (across, down),
                Rotation::Deg90 => (down, bottom - across),
                Rotation::Deg180 => (right - across, bottom - down),
                Rotation::Deg270 => (right - down, across),
            };
            let x = match orientation.is_mirrored() {
                true => right - x,
                false => x,
            };
            shade(self.values[(y * self.size.width + x) as usize])
        })
    }
}

/// How many pixels of `area` come before this one, if it lies inside.
fn index_in(area: &Rectangle, x: i64, y: i64) -> Option<u64> {
    let x = u64::try_from(x - i64::from(area.top_left.x)).ok()?;
    let y = u64::try_from(y - i64::from(area.top_left.y)).ok()?;
    let (width, height) = (u64::from(area.size.width), u64::from(area.size.height));
    (x < width && y < height).then(|| y * width + x)
}
