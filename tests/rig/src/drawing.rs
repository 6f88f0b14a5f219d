//! Drawing calls as data, so that a driver and the reference can be given the same ones.

use std::convert::Infallible;

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use ssd13xx_core::{Display, Frame, FrameMode, PackedImage, chip::Chip, format::Format};

use crate::{Color, Noise, noise};

/// The length of a colour iterator that no area can use up.
pub const ENDLESS: u64 = u64::MAX;

/// Colours are numbers, of which a target takes the low bits. Images are the noise of a seed.
#[derive(Clone, Debug)]
pub enum Drawing {
    Pixels(Vec<(Point, u32)>),
    Solid(Rectangle, u32),
    Contiguous {
        area: Rectangle,
        seed: u32,
        len: u64,
    },
    Clear(u32),
    Blit {
        area: Rectangle,
        seed: u32,
    },
    Mask {
        area: Rectangle,
        seed: u32,
        ink: u32,
        paper: Option<u32>,
    },
    Shift {
        area: Rectangle,
        by: Point,
        fill: u32,
    },
}

pub fn rect(x: i32, y: i32, width: u32, height: u32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width, height))
}

impl Drawing {
    pub fn noise_in(area: Rectangle, seed: u32) -> Self {
        let len = ENDLESS;
        Self::Contiguous { area, seed, len }
    }

    /// Noise over any screen, in any orientation.
    pub fn noise(seed: u32) -> Self {
        Self::noise_in(rect(0, 0, 480, 480), seed)
    }

    /// Draws with the four methods of `DrawTarget`.
    pub fn on_target<T: DrawTarget<Color: Color>>(&self, target: &mut T) -> Result<(), T::Error> {
        let color = T::Color::of;
        match *self {
            Self::Pixels(ref pixels) => {
                target.draw_iter(pixels.iter().map(|&(at, value)| Pixel(at, color(value))))
            }
            Self::Solid(area, value) => target.fill_solid(&area, color(value)),
            Self::Contiguous { area, seed, len } => {
                target.fill_contiguous(&area, Noise::new(seed, len).colors())
            }
            Self::Clear(value) => target.clear(color(value)),
            _ => panic!("{self:?} needs a frame"),
        }
    }

    pub fn on<S: Surface>(&self, surface: &mut S) {
        let color = S::Color::of;
        match *self {
            Self::Blit { area, seed } => {
                let bytes = image_bytes(area.size, S::Color::BITS, seed);
                let image = PackedImage::new(&bytes, area.size.width).unwrap();
                surface.blit(&image, area.top_left);
            }
            Self::Mask {
                area,
                seed,
                ink,
                paper,
            } => {
                let bytes = image_bytes(area.size, 1, seed);
                let image = PackedImage::new(&bytes, area.size.width).unwrap();
                surface.blit_mask(&image, area.top_left, color(ink), paper.map(color));
            }
            Self::Shift { area, by, fill } => surface.shift(&area, by, color(fill)),
            _ => self.on_target(surface).unwrap(),
        }
    }
}

/// Noise in the layout of `ImageRaw`. The padding of each row is set, and must not show.
pub(crate) fn image_bytes(size: Size, bits: usize, seed: u32) -> Vec<u8> {
    let width = size.width as usize;
    let stride = (width * bits).div_ceil(8);
    let mut bytes = vec![0xFF; stride * size.height as usize];
    for index in 0..width * size.height as usize {
        for bit in 0..bits {
            if noise(seed, index as u64) >> (bits - 1 - bit) & 1 == 0 {
                let place = index % width * bits + bit;
                bytes[index / width * stride + place / 8] &= !(0x80 >> (place % 8));
            }
        }
    }
    bytes
}

/// The calls that frames and displays have beyond `DrawTarget`.
pub trait Surface: DrawTarget<Color: Color, Error = Infallible> {
    fn blit(&mut self, image: &PackedImage<'_, Self::Color>, at: Point);
    fn blit_mask(&mut self, mask: &Mask, at: Point, ink: Self::Color, paper: Option<Self::Color>);
    fn shift(&mut self, area: &Rectangle, by: Point, fill: Self::Color);
}

type Mask<'a> = PackedImage<'a, BinaryColor>;

macro_rules! inherent_methods {
    () => {
        fn blit(&mut self, image: &PackedImage<'_, Self::Color>, at: Point) {
            self.blit(image, at);
        }

        fn blit_mask(&mut self, mask: &Mask, at: Point, ink: Self::Color, on: Option<Self::Color>) {
            self.blit_mask(mask, at, ink, on);
        }

        fn shift(&mut self, area: &Rectangle, by: Point, fill: Self::Color) {
            self.shift(area, by, fill);
        }
    };
}

impl<F: Format, B: AsMut<[u8]>> Surface for Frame<F, B> {
    inherent_methods!();
}

impl<C: Chip, DI, M: FrameMode, P> Surface for Display<C, DI, M, P> {
    inherent_methods!();
}
