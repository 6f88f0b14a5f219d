//! Gradients, for glass with and without shades.

use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};

use crate::color::luma;

/// The order in which the pixels of a dithered square light up.
const BAYER: [[u8; 4]; 4] = [[0, 8, 2, 10], [12, 4, 14, 6], [3, 11, 1, 9], [15, 7, 13, 5]];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shading {
    Smooth,
    /// Patterns of black and white.
    Dithered,
}

impl Shading {
    /// Fills `area` with the colour that `color_at` gives for each offset from its top left.
    pub fn fill<D: DrawTarget<Color = Rgb888>>(
        self,
        target: &mut D,
        area: &Rectangle,
        color_at: impl Fn(Point) -> Rgb888,
    ) -> Result<(), D::Error> {
        let shade = |point| self.shade(point, color_at(point - area.top_left));
        target.fill_contiguous(area, area.points().map(shade))
    }

    fn shade(self, point: Point, color: Rgb888) -> Rgb888 {
        let threshold = 16 * BAYER[point.y as usize % 4][point.x as usize % 4] + 8;
        // Squared, since a lit pixel among dark ones looks brighter than its share.
        let light = u32::from(luma(color)).pow(2) / 255;
        match self {
            Self::Smooth => color,
            Self::Dithered if light > threshold.into() => Rgb888::WHITE,
            Self::Dithered => Rgb888::BLACK,
        }
    }
}

/// The colour at `step` out of `steps`, on a gradient through two or more `stops`.
pub fn gradient(stops: &[Rgb888], step: i32, steps: u32) -> Rgb888 {
    let position = step as f32 / (steps.max(2) - 1) as f32 * (stops.len() - 1) as f32;
    let index = (position as usize).min(stops.len() - 2);
    let mix = |channel: fn(&Rgb888) -> u8| {
        let [from, to] = [index, index + 1].map(|stop| f32::from(channel(&stops[stop])));
        (from + (to - from) * (position - index as f32)).round() as u8
    };
    Rgb888::new(mix(Rgb888::r), mix(Rgb888::g), mix(Rgb888::b))
}
