//! The reference picture, and a panel to compare with it.

use std::convert::Infallible;

use embedded_graphics::{prelude::*, primitives::Rectangle};
use ssd13xx_core::{
    ColorLevels, Display, Orientation, Panel, Rotation, Unbuffered, format::Format,
};
use ssd13xx_sim::{Emulator, Picture};

use rig::{Color, Drivable, Typed, compare, driver::Blocking, noise, rgb};

pub trait Shade: Color + ColorLevels + std::fmt::Debug {}

impl<C: Color + ColorLevels + std::fmt::Debug> Shade for C {}

pub type ColorOf<C> = <<C as ssd13xx_core::chip::Chip>::Format as Format>::Color;

/// A `DrawTarget` with no fast path.
#[derive(Clone, Debug, PartialEq)]
pub struct Sheet<C> {
    size: Size,
    pub pixels: Vec<C>,
}

impl<C: Shade> Sheet<C> {
    pub fn black(size: Size) -> Self {
        let pixels = vec![C::of(0); (size.width * size.height) as usize];
        Self { size, pixels }
    }

    pub fn noise(size: Size) -> Self {
        let indices = 0..u64::from(size.width * size.height);
        let pixels = indices.map(|index| C::of(noise(7, index))).collect();
        Self { size, pixels }
    }

    pub fn at(&mut self, Point { x, y }: Point) -> Option<&mut C> {
        let is_inside = (x as u32) < self.size.width && (y as u32) < self.size.height;
        is_inside.then(|| &mut self.pixels[(y * self.size.width as i32 + x) as usize])
    }

    /// Puts `alpha` fifteenths of `color` over the pixel at `point`.
    pub fn blend(&mut self, point: Point, color: C, alpha: u8) {
        if let Some(pixel) = self.at(point) {
            let (under, share) = (pixel.levels(), f64::from(alpha) / 15.0);
            *pixel = C::from_levels([0, 1, 2].map(|channel| {
                let [under, over] = [under, color.levels()].map(|c| f64::from(c[channel]));
                (under * (1.0 - share) + over * share).round() as u8
            }));
        }
    }

    pub fn copy_to(&self, target: &mut impl DrawTarget<Color = C, Error = Infallible>) {
        let Ok(()) = target.fill_contiguous(&self.bounding_box(), self.pixels.iter().copied());
    }
}

impl<C> OriginDimensions for Sheet<C> {
    fn size(&self) -> Size {
        self.size
    }
}

impl<C: Shade> DrawTarget for Sheet<C> {
    type Color = C;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<C>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        for Pixel(point, color) in pixels {
            if let Some(pixel) = self.at(point) {
                *pixel = color;
            }
        }
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: C) -> Result<(), Infallible> {
        let is_in = |place: i32, start: i32, len: u32| {
            (0..i64::from(len)).contains(&(i64::from(place) - i64::from(start)))
        };
        let Rectangle { top_left, size } = *area;
        let inside = (self.bounding_box().points()).filter(|at| {
            is_in(at.x, top_left.x, size.width) && is_in(at.y, top_left.y, size.height)
        });
        self.draw_iter(inside.map(|point| Pixel(point, color)))
    }
}

/// An emulated panel in one orientation.
pub struct Screen<C: Drivable> {
    pub oled: Emulator,
    pub panel: Panel<C>,
    orientation: Orientation,
}

impl<C: Drivable> Screen<C> {
    pub fn new(module: &Typed<C>, orientation: Orientation) -> Self {
        Self {
            oled: Emulator::new(module.glass.clone()),
            panel: module.panel.with(orientation).unwrap(),
            orientation,
        }
    }

    pub fn bus(&self) -> C::Wires {
        Typed::<C>::bus(&self.oled)
    }

    pub fn start<M: ssd13xx_core::Mode>(&self, mut display: Blocking<C, M>) -> Blocking<C, M> {
        display.init(&mut self.oled.delay()).unwrap();
        display
    }

    pub fn buffered(&self) -> Blocking<C, ssd13xx_core::Buffered<Vec<u8>>> {
        self.start(Display::new(
            self.bus(),
            self.panel,
            vec![0; self.panel.buffer_len()],
        ))
    }

    pub fn diff(&self) -> Blocking<C, ssd13xx_core::Diff<Vec<u8>>> {
        let buffer = vec![0; self.panel.diff_buffer_len()];
        self.start(Display::new_diff(self.bus(), self.panel, buffer))
    }

    pub fn mono(&self) -> Blocking<C, ssd13xx_core::Mono<Vec<u8>>> {
        let buffer = vec![0; self.panel.mono_buffer_len()];
        self.start(Display::new_mono(self.bus(), self.panel, buffer))
    }

    pub fn unbuffered(&self) -> Blocking<C, Unbuffered> {
        self.start(Display::new_unbuffered(self.bus(), self.panel))
    }

    pub fn set_orientation(&mut self, orientation: Orientation) {
        self.orientation = orientation;
    }

    #[track_caller]
    pub fn assert_shows<S: Shade>(&self, sheet: &Sheet<S>, what: &str) {
        let glass = self.oled.panel();
        let (right, bottom) = (glass.width() - 1, glass.height() - 1);
        let wanted = Picture::from_fn(glass.width(), glass.height(), |x, y| {
            let (x, y) = match self.orientation.rotation() {
                Rotation::Deg0 => (x, y),
                Rotation::Deg90 => (y, right - x),
                Rotation::Deg180 => (right - x, bottom - y),
                Rotation::Deg270 => (bottom - y, x),
            };
            let width = sheet.size.width;
            let x = if self.orientation.is_mirrored() {
                width - 1 - x
            } else {
                x
            };
            rgb(raw(sheet.pixels[(y * width + x) as usize]), S::BITS)
        });
        if let Err(problem) = compare(&self.oled.picture(), &wanted) {
            panic!(
                "{what}, {}, {:?}: {problem}",
                glass.name(),
                self.orientation
            );
        }
        self.oled.assert_no_warnings();
    }
}

fn raw<C: Shade>(color: C) -> u32 {
    let channels = color.levels().into_iter().zip(C::MAX_LEVELS);
    (channels.take(if C::IS_GRAY { 1 } else { 3 })).fold(0, |raw, (level, max)| {
        raw << max.count_ones() | u32::from(level)
    })
}
