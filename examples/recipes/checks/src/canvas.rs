//! A picture in memory that shares no code with the drivers.

use std::convert::Infallible;

use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use ssd13xx_sim::Emulator;

/// A plain `DrawTarget`. Draw a screen on it to learn what a display should show.
pub struct Canvas<C> {
    size: Size,
    pixels: Vec<C>,
}

impl<C: PixelColor + From<Rgb888> + Into<Rgb888>> Canvas<C> {
    /// Creates a black canvas.
    pub fn new(size: Size) -> Self {
        let pixels = vec![Rgb888::BLACK.into(); (size.width * size.height) as usize];
        Self { size, pixels }
    }

    /// Checks that `oled` shows exactly this picture, and that the emulator has no warning.
    pub fn assert_shown_by(&self, oled: &Emulator) {
        let picture = oled.picture();
        assert_eq!(Size::new(picture.width(), picture.height()), self.size);
        let is_blank = self.pixels.iter().all(|&color| color == self.pixels[0]);
        assert!(!is_blank, "nothing was drawn");

        for point in self.bounding_box().points() {
            let (x, y) = (point.x as u32, point.y as u32);
            let [red, green, blue] = picture.pixel(x, y).expect("the sizes are equal");
            // The emulator widens colours to 8 bits in its own way, so narrow them again.
            let shown = C::from(Rgb888::new(red, green, blue));
            assert_eq!(shown.into(), self.color_at(x, y), "at {point}");
        }
        oled.assert_no_warnings();
    }

    pub(crate) fn color_at(&self, x: u32, y: u32) -> Rgb888 {
        self.pixels[(y * self.size.width + x) as usize].into()
    }
}

impl<C> OriginDimensions for Canvas<C> {
    fn size(&self) -> Size {
        self.size
    }
}

impl<C: PixelColor> DrawTarget for Canvas<C> {
    type Color = C;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<C>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        for Pixel(point, color) in pixels {
            if self.bounding_box().contains(point) {
                self.pixels[(point.y * self.size.width as i32 + point.x) as usize] = color;
            }
        }
        Ok(())
    }
}
