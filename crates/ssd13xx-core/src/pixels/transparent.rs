//! Images with transparent pixels.

use embedded_graphics_core::{
    Pixel,
    draw_target::DrawTarget,
    geometry::{Dimensions, OriginDimensions, Point, Size},
    image::{GetPixel, ImageDrawable},
    pixelcolor::{BinaryColor, Gray4, GrayColor, PixelColor},
    primitives::{PointsIter, Rectangle},
};

use super::{image::PackedImage, levels::OPAQUE};
use crate::error::Error;

/// An image with transparent pixels, such as a logo, for `blit_transparent`.
///
/// [`PackedImage::with_mask`] and [`PackedImage::with_alpha`] make one.
///
/// It is also an `ImageDrawable`. embedded-graphics cannot blend, so that draws the pixels that are
/// more than half opaque, and leaves the others out.
///
/// ```
/// use embedded_graphics::{image::GetPixel, pixelcolor::Gray4, prelude::*};
/// use ssd13xx_core::{Frame, PackedImage, format::GrayHighFirst};
///
/// let white = PackedImage::<Gray4>::new(&[0xFF, 0xFF], 4)?;
/// let fade = white.with_alpha(PackedImage::new(&[0x05, 0xAF], 4)?)?;
///
/// let mut frame = Frame::<GrayHighFirst, _>::new([0x33, 0x33], Size::new(4, 1))?;
/// frame.blit_transparent(&fade, Point::zero());
/// assert_eq!(frame.as_bytes(), [0x37, 0xBF]);
/// # Ok::<(), ssd13xx_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct TransparentImage<'a, C> {
    pub(crate) colors: PackedImage<'a, C>,
    opacity: Opacity<'a>,
}

#[derive(Clone, Copy, Debug)]
enum Opacity<'a> {
    Mask(PackedImage<'a, BinaryColor>),
    Alpha(PackedImage<'a, Gray4>),
}

impl<'a, C: PixelColor> PackedImage<'a, C> {
    /// Returns this image with the pixels made transparent where `mask` is `Off`.
    ///
    /// # Errors
    ///
    /// [`Error::Rule`] if `mask` has another size.
    pub const fn with_mask(
        self,
        mask: PackedImage<'a, BinaryColor>,
    ) -> Result<TransparentImage<'a, C>, Error> {
        self.with_opacity(Opacity::Mask(mask), mask.size)
    }

    /// Returns this image with an `alpha` for each pixel, from 0 for transparent to 15 for opaque.
    ///
    /// # Errors
    ///
    /// [`Error::Rule`] if `alpha` has another size.
    pub const fn with_alpha(
        self,
        alpha: PackedImage<'a, Gray4>,
    ) -> Result<TransparentImage<'a, C>, Error> {
        self.with_opacity(Opacity::Alpha(alpha), alpha.size)
    }

    const fn with_opacity(
        self,
        opacity: Opacity<'a>,
        size: Size,
    ) -> Result<TransparentImage<'a, C>, Error> {
        if size.width != self.size.width || size.height != self.size.height {
            return Err(Error::Rule(
                "a mask or alpha must have the size of its image",
            ));
        }
        Ok(TransparentImage {
            colors: self,
            opacity,
        })
    }
}

impl<C: PixelColor> TransparentImage<'_, C> {
    /// Returns the part of the image in `area`. See [`PackedImage::sprite`].
    #[must_use]
    pub const fn sprite(&self, area: &Rectangle) -> Self {
        Self {
            colors: self.colors.sprite(area),
            opacity: match &self.opacity {
                Opacity::Mask(mask) => Opacity::Mask(mask.sprite(area)),
                Opacity::Alpha(alpha) => Opacity::Alpha(alpha.sprite(area)),
            },
        }
    }

    pub(crate) fn alpha(&self, point: Point) -> u8 {
        match &self.opacity {
            Opacity::Mask(mask) => OPAQUE * u8::from(mask.pixel(point) == Some(BinaryColor::On)),
            Opacity::Alpha(alpha) => alpha.pixel(point).map_or(0, |alpha| alpha.luma()),
        }
    }
}

impl<C> OriginDimensions for TransparentImage<'_, C> {
    fn size(&self) -> Size {
        self.colors.size
    }
}

impl<C: PixelColor + From<C::Raw>> ImageDrawable for TransparentImage<'_, C> {
    type Color = C;

    fn draw<D: DrawTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        let shown = (self.bounding_box().points()).filter(|&at| self.alpha(at) > OPAQUE / 2);
        target.draw_iter(shown.filter_map(|at| Some(Pixel(at, self.colors.pixel(at)?))))
    }

    fn draw_sub_image<D: DrawTarget<Color = C>>(
        &self,
        target: &mut D,
        area: &Rectangle,
    ) -> Result<(), D::Error> {
        self.sprite(area).draw(target)
    }
}
