//! What embedded-graphics costs by itself.

use core::{convert::Infallible, hint::black_box, marker::PhantomData};

use embedded_graphics::{prelude::*, primitives::Rectangle};

/// A target that stores nothing: what embedded-graphics itself costs, and so the floor for a driver.
pub struct Floor<C>(pub Size, pub PhantomData<C>);

impl<C> OriginDimensions for Floor<C> {
    fn size(&self) -> Size {
        self.0
    }
}

impl<C: PixelColor> DrawTarget for Floor<C> {
    type Color = C;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<C>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        for pixel in pixels {
            black_box(pixel);
        }
        Ok(())
    }

    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = C>,
    {
        for color in colors
            .into_iter()
            .take((area.size.width * area.size.height) as usize)
        {
            black_box(color);
        }
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: C) -> Result<(), Infallible> {
        black_box((area, color));
        Ok(())
    }
}
