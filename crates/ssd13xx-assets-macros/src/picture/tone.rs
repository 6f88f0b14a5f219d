//! What `invert`, `mask` and `transparent` do to a picture's colours.

use embedded_graphics::pixelcolor::{Gray8, GrayColor, Rgb888};
use image::{Rgba, RgbaImage};

use super::options::Options;
use crate::bits::narrow;

/// Where a picture keeps the shape that `mask` takes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    Opacity,
    Brightness,
}

impl Shape {
    pub fn of(picture: &RgbaImage) -> Self {
        match picture.pixels().all(|pixel| pixel[3] == u8::MAX) {
            true => Self::Brightness,
            false => Self::Opacity,
        }
    }
}

pub fn apply(picture: &mut RgbaImage, shape: Shape, options: &Options) {
    if options.is_inverted {
        image::imageops::invert(picture);
    }
    if options.is_mask {
        for pixel in picture.pixels_mut() {
            let alpha = match shape {
                Shape::Opacity => pixel[3],
                Shape::Brightness => narrow(brightness(pixel), pixel[3].into()) as u8,
            };
            *pixel = Rgba([u8::MAX, u8::MAX, u8::MAX, alpha]);
        }
    }
    if !options.is_transparent {
        // As it would look on a dark panel.
        weight_by_alpha(picture);
        picture.pixels_mut().for_each(|pixel| pixel[3] = u8::MAX);
    }
}

pub fn brightness(&Rgba([red, green, blue, _]): &Rgba<u8>) -> u8 {
    Gray8::from(Rgb888::new(red, green, blue)).luma()
}

pub fn weight_by_alpha(picture: &mut RgbaImage) {
    let mut rest: &mut [u8] = picture;
    while let [red, green, blue, alpha, after @ ..] = rest {
        if *alpha != u8::MAX {
            for value in [red, green, blue] {
                *value = narrow(*value, u32::from(*alpha)) as u8;
            }
        }
        rest = after;
    }
}
