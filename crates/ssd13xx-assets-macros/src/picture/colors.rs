//! Reduces a picture to the levels of a colour type.

use image::{Rgba, RgbaImage};

use super::tone::brightness;
use crate::bits::narrow;

/// A colour type, as the bits of each channel from the highest down. Gray types have one channel.
#[derive(Clone, Copy)]
pub struct Colors(&'static [u32]);

const TYPES: [(&str, Colors); 8] = [
    ("BinaryColor", Colors(&[1])),
    ("Gray2", Colors(&[2])),
    ("Gray4", Colors(&[4])),
    ("Gray8", Colors(&[8])),
    ("Rgb332", Colors(&[3, 3, 2])),
    ("Rgb565", Colors(&[5, 6, 5])),
    ("Rgb666", Colors(&[6, 6, 6])),
    ("Rgb888", Colors(&[8, 8, 8])),
];

/// What becomes of a colour between two levels.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rounding {
    Nearest,
    Dithered,
}

impl Colors {
    pub fn named(name: &str) -> Result<Self, String> {
        let found = TYPES.iter().find(|(known, _)| *known == name);
        found.map(|&(_, colors)| colors).ok_or_else(|| {
            let known = TYPES.map(|(name, _)| name).join(", ");
            format!("`{name}` is not one of the colour types {known}")
        })
    }

    /// The bits that a pixel takes in an image.
    pub fn bits(self) -> usize {
        match self.0.iter().sum::<u32>() as usize {
            bits @ ..8 => bits,
            bits => bits.next_multiple_of(8),
        }
    }

    /// The raw value of each pixel.
    pub fn convert(self, picture: &RgbaImage, rounding: Rounding) -> Vec<u32> {
        let mut raws = vec![0; picture.pixels().len()];
        for (channel, &bits) in self.0.iter().enumerate() {
            let value = |pixel: &Rgba<u8>| match self.0 {
                [_] => brightness(pixel),
                _ => pixel[channel],
            };
            let (values, max) = (picture.pixels().map(value), (1 << bits) - 1);
            let levels = match rounding {
                Rounding::Nearest => values.map(|value| narrow(value, max)).collect(),
                Rounding::Dithered => dither(values.collect(), picture.width() as usize, max),
            };
            for (raw, level) in raws.iter_mut().zip(levels) {
                *raw = *raw << bits | level;
            }
        }
        raws
    }
}

/// Reduces `values` to `0..=max` by Floyd and Steinberg's error diffusion.
fn dither(values: Vec<u8>, width: usize, max: u32) -> Vec<u32> {
    let step = 255.0 / max as f32;
    let mut levels = vec![0; values.len()];
    let mut errors = vec![0.0; values.len() + width];
    for y in 0..values.len() / width {
        // Rows run in turn to the right and to the left, which avoids diagonal streaks.
        let ahead = if y % 2 == 0 { 1 } else { -1 };
        for n in 0..width {
            let x = if ahead == 1 { n } else { width - 1 - n };
            let index = y * width + x;
            let value = f32::from(values[index]);
            // A colour that the panel has stays as it is, so that black gets no stray dots.
            let is_exact = (value - (value / step).round() * step).abs() < 0.99;
            let wanted = value + if is_exact { 0.0 } else { errors[index] };
            let level = (wanted / step).round().clamp(0.0, max as f32);
            levels[index] = level as u32;
            for (right, down, share) in [(1, 0, 7.0), (-1, 1, 3.0), (0, 1, 5.0), (1, 1, 1.0)] {
                if let Some(x) = x.checked_add_signed(right * ahead).filter(|&x| x < width) {
                    errors[(y + down) * width + x] += (wanted - level * step) * share / 16.0;
                }
            }
        }
    }
    levels
}
