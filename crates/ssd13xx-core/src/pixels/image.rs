//! Images in embedded-graphics' raw layout, for copying without the pixel iterator.

use core::{marker::PhantomData, ops::Range};

use embedded_graphics_core::{
    draw_target::DrawTarget,
    geometry::{Dimensions, OriginDimensions, Point, Size},
    image::{GetPixel, ImageDrawable},
    pixelcolor::{PixelColor, raw::RawData},
    primitives::Rectangle,
};

use crate::error::{Error, attempt, check_range};

/// An image for `blit` and `write_image`, laid out as embedded-graphics' `ImageRaw` is by default.
///
/// `include_image!` of `ssd13xx-assets` makes one from a file. It is also an `ImageDrawable`, so
/// embedded-graphics' `Image` draws it on any target, though more slowly than `blit`.
///
/// Rows run from the top and are padded to whole bytes. The leftmost pixel has the highest bits,
/// and a pixel of several bytes starts with its highest.
///
/// ```
/// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
/// use ssd13xx_core::PackedImage;
///
/// let arrow = PackedImage::<BinaryColor>::new(&[0b0010_0000, 0b0111_0000, 0b1111_1000], 5)?;
/// assert_eq!(arrow.size(), Size::new(5, 3));
/// # Ok::<(), ssd13xx_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct PackedImage<'a, C> {
    data: &'a [u8],
    stride: usize,
    /// The pixels before the image in each row of `data`. Only a sprite has any.
    left: usize,
    pub(crate) size: Size,
    color: PhantomData<C>,
}

impl<'a, C: PixelColor> PackedImage<'a, C> {
    /// Creates an image of `width` pixels a row.
    ///
    /// # Errors
    ///
    /// - [`Error::OutOfRange`] unless `width` is from 1 to 16383.
    /// - [`Error::OffGrid`] unless `data` holds whole rows.
    pub const fn new(data: &'a [u8], width: u32) -> Result<Self, Error> {
        // The limit keeps a row within a 16-bit `usize`.
        attempt!(check_range("the image's width", width, 1, 16383));
        let stride = (width * C::Raw::BITS_PER_PIXEL as u32).div_ceil(8) as usize;
        let (Some(height), Some(0)) = (
            data.len().checked_div(stride),
            data.len().checked_rem(stride),
        ) else {
            let (name, step) = ("the image's length in bytes", stride as u32);
            return Err(Error::OffGrid { name, step });
        };
        Ok(Self {
            data,
            stride,
            left: 0,
            size: Size::new(width, height as u32),
            color: PhantomData,
        })
    }

    /// Returns the part of the image in `area`, with no copy. What lies outside the image is left out.
    ///
    /// ```
    /// use embedded_graphics::{image::GetPixel, pixelcolor::Gray4, prelude::*, primitives::Rectangle};
    /// use ssd13xx_core::PackedImage;
    ///
    /// let sheet = PackedImage::<Gray4>::new(&[0x12, 0x34, 0x56, 0x78], 4)?;
    /// let sprite = sheet.sprite(&Rectangle::new(Point::new(1, 0), Size::new(2, 2)));
    /// assert_eq!(sprite.pixel(Point::new(0, 1)), Some(Gray4::new(6)));
    /// # Ok::<(), ssd13xx_core::Error>(())
    /// ```
    #[must_use]
    pub const fn sprite(&self, area: &Rectangle) -> Self {
        let (left, width) = overlap(area.top_left.x, area.size.width, self.size.width);
        let (top, height) = overlap(area.top_left.y, area.size.height, self.size.height);
        Self {
            data: match self.data.split_at_checked(top as usize * self.stride) {
                Some((_, rest)) => rest,
                None => &[],
            },
            left: self.left + left as usize,
            size: Size::new(width, height),
            ..*self
        }
    }

    /// The image from pixel (`left`, `top`) on.
    pub(crate) fn crop(&self, left: usize, top: usize) -> Option<Crop<'a>> {
        Some(Crop {
            data: self.data.get(top * self.stride..)?,
            stride: self.stride,
            left: self.left + left,
        })
    }
}

/// The start and the length of the part of a span that lies within `0..limit`.
const fn overlap(start: i32, len: u32, limit: u32) -> (u32, u32) {
    const fn clamp(place: i64, limit: u32) -> u32 {
        match place {
            ..0 => 0,
            _ if place > limit as i64 => limit,
            _ => place as u32,
        }
    }
    let first = clamp(start as i64, limit);
    (first, clamp(start as i64 + len as i64, limit) - first)
}

impl<C> OriginDimensions for PackedImage<'_, C> {
    fn size(&self) -> Size {
        self.size
    }
}

impl<C: PixelColor + From<C::Raw>> GetPixel for PackedImage<'_, C> {
    type Color = C;

    #[inline]
    fn pixel(&self, Point { x, y }: Point) -> Option<C> {
        // As unsigned numbers, negative ones are too large.
        if x as u32 >= self.size.width || y as u32 >= self.size.height {
            return None;
        }
        let crop = self.crop(x as usize, y as usize)?;
        let raw = crop.values(0, C::Raw::BITS_PER_PIXEL)?.next()?;
        Some(C::Raw::from_u32(raw).into())
    }
}

impl<C: PixelColor + From<C::Raw>> ImageDrawable for PackedImage<'_, C> {
    type Color = C;

    fn draw<D: DrawTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        let (image, next) = (*self, Point::zero());
        target.fill_contiguous(&self.bounding_box(), Colors { image, next })
    }

    fn draw_sub_image<D: DrawTarget<Color = C>>(
        &self,
        target: &mut D,
        area: &Rectangle,
    ) -> Result<(), D::Error> {
        self.sprite(area).draw(target)
    }
}

/// The colours of an image, row by row.
struct Colors<'a, C> {
    image: PackedImage<'a, C>,
    next: Point,
}

impl<C: PixelColor + From<C::Raw>> Iterator for Colors<'_, C> {
    type Item = C;

    #[inline]
    fn next(&mut self) -> Option<C> {
        let color = self.image.pixel(self.next)?;
        self.next.x += 1;
        if self.next.x as u32 == self.image.size.width {
            self.next = Point::new(0, self.next.y.saturating_add(1));
        }
        Some(color)
    }

    /// A band skips most of an image, and need not read that.
    fn nth(&mut self, count: usize) -> Option<C> {
        let place = (self.next.x as usize).saturating_add(count);
        let width = self.image.size.width as usize;
        let rows = i32::try_from(place.checked_div(width)?).unwrap_or(i32::MAX);
        self.next.x = place.checked_rem(width)? as i32;
        self.next.y = self.next.y.saturating_add(rows);
        self.next()
    }
}

/// The visible part of an image.
#[derive(Debug)]
pub struct Crop<'a> {
    /// Starts with the first visible row.
    data: &'a [u8],
    pub(crate) stride: usize,
    /// The first visible column.
    pub(crate) left: usize,
}

impl<'a> Crop<'a> {
    /// The bytes of some whole rows.
    #[inline(always)]
    pub(crate) fn rows(&self, rows: Range<usize>) -> Option<&'a [u8]> {
        (self.data).get(rows.start * self.stride..rows.end * self.stride)
    }

    /// The raw values of a row with `bits` a pixel, from the first visible column on.
    #[inline(always)]
    pub(crate) fn values(&self, row: usize, bits: usize) -> Option<impl Iterator<Item = u32> + 'a> {
        let bytes = self.rows(row..row + 1)?;
        Some((self.left..).map_while(move |x| match bits {
            ..8 => {
                let shift = 8 - bits - x * bits % 8;
                Some(u32::from(*bytes.get(x * bits / 8)?) >> shift & ((1 << bits) - 1))
            }
            _ => {
                let pixel = bytes.get(x * (bits / 8)..)?.get(..bits / 8)?;
                Some((pixel.iter()).fold(0, |value, &byte| value << 8 | u32::from(byte)))
            }
        }))
    }
}
