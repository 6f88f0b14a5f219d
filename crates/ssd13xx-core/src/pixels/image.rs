//! Images in embedded-graphics' raw layout, for copying without the pixel iterator.

use core::{marker::PhantomData, ops::Range};

use embedded_graphics_core::{
    geometry::{OriginDimensions, Size},
    pixelcolor::{PixelColor, raw::RawData},
};

use crate::error::{Error, attempt, check_range};

/// An image for `blit`, laid out as embedded-graphics' `ImageRaw` is by default.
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
    size: Size,
    color: PhantomData<C>,
}

impl<'a, C: PixelColor> PackedImage<'a, C> {
    /// An image of `width` pixels a row, up to 16383. `data` must hold whole rows.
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
            size: Size::new(width, height as u32),
            color: PhantomData,
        })
    }

    /// The image from pixel (`left`, `top`) on.
    pub(crate) fn crop(&self, left: usize, top: usize) -> Option<Crop<'a>> {
        Some(Crop {
            data: self.data.get(top * self.stride..)?,
            stride: self.stride,
            left,
        })
    }
}

impl<C> OriginDimensions for PackedImage<'_, C> {
    fn size(&self) -> Size {
        self.size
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
