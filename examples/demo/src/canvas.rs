//! One 24-bit `DrawTarget` in front of every display, so that the scene is not compiled for each.

use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};

/// Passes each drawing call on to a target whose error is `E`.
pub struct Canvas<'a, E>(Box<dyn Surface<E> + 'a>);

impl<'a, E> Canvas<'a, E> {
    /// A canvas whose colours reach `target` through `convert`.
    pub fn new<D: DrawTarget<Error = E>>(
        target: &'a mut D,
        convert: impl Fn(Rgb888) -> D::Color + 'a,
    ) -> Self {
        Self(Box::new(Converting { target, convert }))
    }
}

impl<E> OriginDimensions for Canvas<'_, E> {
    fn size(&self) -> Size {
        self.0.size()
    }
}

impl<E> DrawTarget for Canvas<'_, E> {
    type Color = Rgb888;
    type Error = E;

    fn draw_iter<I: IntoIterator<Item = Pixel<Rgb888>>>(&mut self, pixels: I) -> Result<(), E> {
        self.0.plot(&mut pixels.into_iter())
    }

    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), E>
    where
        I: IntoIterator<Item = Rgb888>,
    {
        self.0.paint(area, &mut colors.into_iter())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: Rgb888) -> Result<(), E> {
        self.0.fill(area, color)
    }
}

/// `DrawTarget` in a form that can be a trait object.
trait Surface<E> {
    fn size(&self) -> Size;
    fn plot(&mut self, pixels: &mut dyn Iterator<Item = Pixel<Rgb888>>) -> Result<(), E>;
    fn paint(
        &mut self,
        area: &Rectangle,
        colors: &mut dyn Iterator<Item = Rgb888>,
    ) -> Result<(), E>;
    fn fill(&mut self, area: &Rectangle, color: Rgb888) -> Result<(), E>;
}

struct Converting<'a, D, F> {
    target: &'a mut D,
    convert: F,
}

impl<E, D: DrawTarget<Error = E>, F: Fn(Rgb888) -> D::Color> Surface<E> for Converting<'_, D, F> {
    fn size(&self) -> Size {
        self.target.bounding_box().size
    }

    fn plot(&mut self, pixels: &mut dyn Iterator<Item = Pixel<Rgb888>>) -> Result<(), E> {
        let pixels = pixels.map(|Pixel(point, color)| Pixel(point, (self.convert)(color)));
        self.target.draw_iter(pixels)
    }

    fn paint(
        &mut self,
        area: &Rectangle,
        colors: &mut dyn Iterator<Item = Rgb888>,
    ) -> Result<(), E> {
        self.target.fill_contiguous(area, colors.map(&self.convert))
    }

    fn fill(&mut self, area: &Rectangle, color: Rgb888) -> Result<(), E> {
        self.target.fill_solid(area, (self.convert)(color))
    }
}
