//! The size of the result, and how a picture gets there.

use image::{
    DynamicImage, GenericImageView, Rgba, Rgba32FImage, RgbaImage,
    imageops::{self, FilterType},
};

use super::{options::Options, tone::weight_by_alpha};
use crate::arguments::in_range;

/// The limits of the result. They catch a photo that would fill the flash.
pub const MAX_SIDE: u32 = 4096;
pub const MAX_BYTES: usize = 1 << 20;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scaling {
    Smooth,
    /// Colours are never mixed, and a picture grows only by a whole factor.
    Pixelated,
}

/// What a picture is scaled to.
#[derive(Clone, Copy)]
pub struct Target {
    pub width: u32,
    pub height: u32,
    pub scaling: Scaling,
    factor: f64,
}

impl Target {
    /// What the `options` make of a picture of this `size`, if that is within the limits.
    pub fn new<T: Into<f64>>(size: (T, T), options: &Options) -> Result<Self, String> {
        let (width, height) = (size.0.into(), size.1.into());
        let mut factor = 1.0;
        if let Some([most_width, most_height]) = &options.fit {
            let most_width = in_range(most_width, "the width to fit", 1..=MAX_SIDE)?;
            let most_height = in_range(most_height, "the height to fit", 1..=MAX_SIDE)?;
            factor = (f64::from(most_width) / width).min(f64::from(most_height) / height);
        }
        if options.scaling == Scaling::Pixelated && factor > 1.0 {
            factor = factor.floor();
        }
        let [width, height] = [width, height].map(|side| ((side * factor).round() as u32).max(1));

        let row_len = (u64::from(width) * options.colors.bits() as u64).div_ceil(8);
        let len = row_len.saturating_mul(height.into());
        if width.max(height) > MAX_SIDE || len > MAX_BYTES as u64 {
            return Err(format!(
                "{width}x{height} pixels take {len} bytes, but the limits are {MAX_SIDE} pixels a \
                 side and {MAX_BYTES} bytes; scale it down with `fit = (WIDTH, HEIGHT)`"
            ));
        }
        Ok(Self {
            width,
            height,
            scaling: options.scaling,
            factor,
        })
    }

    pub fn scale(&self, picture: RgbaImage) -> RgbaImage {
        match self.scaling {
            _ if picture.dimensions() == (self.width, self.height) => picture,
            Scaling::Pixelated => sample(&picture, self.width, self.height),
            Scaling::Smooth => self.scale_smoothly(picture),
        }
    }

    fn scale_smoothly(&self, mut picture: RgbaImage) -> RgbaImage {
        // Colours are weighted by their alpha, or those of hidden pixels would bleed into the edges.
        weight_by_alpha(&mut picture);
        if self.factor < 0.25 {
            // Cargo does not optimise macros, and this cheap first step saves most of a photo's time.
            picture = imageops::thumbnail(&picture, 3 * self.width, 3 * self.height);
        }
        let exact: Rgba32FImage = DynamicImage::from(picture).into_rgba32f();
        let mut scaled = imageops::resize(&exact, self.width, self.height, FilterType::CatmullRom);
        for pixel in scaled.pixels_mut() {
            let alpha = pixel[3].max(f32::EPSILON);
            pixel.0[..3].iter_mut().for_each(|value| *value /= alpha);
        }
        DynamicImage::from(scaled).into_rgba8()
    }
}

/// Gives each new pixel the colour of the old one under its centre.
pub fn sample(
    picture: &impl GenericImageView<Pixel = Rgba<u8>>,
    width: u32,
    height: u32,
) -> RgbaImage {
    let centres = |old: u32, new: u32| {
        let centre = |n| (2 * u64::from(n) + 1) * u64::from(old) / (2 * u64::from(new));
        Vec::from_iter((0..new).map(|n| centre(n) as u32))
    };
    let columns = centres(picture.width(), width);
    let rows = centres(picture.height(), height);
    RgbaImage::from_fn(width, height, |x, y| {
        picture.get_pixel(columns[x as usize], rows[y as usize])
    })
}
