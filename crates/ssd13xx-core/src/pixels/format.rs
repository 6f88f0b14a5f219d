//! How colours become the bytes that a chip takes.
//!
//! A framebuffer holds its pixels in the chip's own format, so that it can go to the bus as it is. It
//! consists of lines, from the top down. A line is one row of pixels, or a *page* of eight rows in
//! [`MonoPages`].

use embedded_graphics_core::pixelcolor::{
    BinaryColor, Gray4, GrayColor, IntoStorage, PixelColor, Rgb565, raw::RawU16,
};

use super::kernel::Kernel;
pub use super::kernel::{Bits, Bytes, HighNibbleFirst, Layout, LowNibbleFirst, Nibbles, Pages};

/// A pixel format: a colour type, and how it is packed into the bytes on the bus.
///
/// Bytes of zero must mean black.
pub trait Format {
    /// The colour that is drawn with.
    type Color: PixelColor + From<<Self::Color as PixelColor>::Raw>;
    /// How the values of pixels are packed.
    type Layout: Layout;

    /// Whether [`encode`](Self::encode) gives the colour's own raw value, so that images can be
    /// copied with no conversion.
    const KEEPS_RAW: bool = false;
    /// The segments that drive one pixel.
    const SEGMENTS_PER_PIXEL: u8 = 1;
    /// The pixels that must be sent together: 1, 2 or 4.
    const PIXELS_PER_GROUP: u8 = 1;
    /// The width of the bus that the format is for.
    const BUS_WIDTH: BusWidth = BusWidth::Byte;

    /// Returns the bits that stand for `color`.
    fn encode(color: Self::Color) -> u32;

    /// Returns the colour that the bits `value` stand for.
    fn decode(value: u32) -> Self::Color;
}

/// How much pixel data one strobe of the bus carries.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum BusWidth {
    /// One byte: every serial bus, and the 8-bit parallel ones.
    Byte,
    /// Two bytes, with the first on the upper lines.
    Word,
}

/// One bit a pixel. A byte is a column of eight, with bit 0 on top.
#[derive(Clone, Copy, Debug)]
pub enum MonoPages {}

impl Format for MonoPages {
    type Color = BinaryColor;
    type Layout = Pages;
    const KEEPS_RAW: bool = true;

    #[inline]
    fn encode(color: BinaryColor) -> u32 {
        color.is_on().into()
    }

    fn decode(value: u32) -> BinaryColor {
        (value != 0).into()
    }
}

/// One bit a pixel. A byte is a row of eight, with bit 0 at the left.
#[derive(Clone, Copy, Debug)]
pub enum MonoRows {}

impl Format for MonoRows {
    type Color = BinaryColor;
    type Layout = Bits;
    const KEEPS_RAW: bool = true;

    #[inline]
    fn encode(color: BinaryColor) -> u32 {
        MonoPages::encode(color)
    }

    fn decode(value: u32) -> BinaryColor {
        MonoPages::decode(value)
    }
}

/// Four bits a pixel, with the left one of a pair in the low nibble.
pub type GrayLowFirst = GrayNibbles<LowNibbleFirst>;

/// Four bits a pixel, with the left one of a pair in the high nibble.
pub type GrayHighFirst = GrayNibbles<HighNibbleFirst>;

/// Four bits a pixel: see [`GrayLowFirst`] and [`GrayHighFirst`].
#[derive(Clone, Copy, Debug)]
pub struct GrayNibbles<O>(O);

impl<O> Format for GrayNibbles<O>
where
    Nibbles<O>: Layout,
{
    type Color = Gray4;
    type Layout = Nibbles<O>;
    const KEEPS_RAW: bool = true;

    #[inline]
    fn encode(color: Gray4) -> u32 {
        color.luma().into()
    }

    fn decode(value: u32) -> Gray4 {
        Gray4::new(value as u8)
    }
}

/// One byte a pixel with the gray level in both nibbles, for glass with two segments a pixel.
#[derive(Clone, Copy, Debug)]
pub enum GrayTwoSegments {}

impl Format for GrayTwoSegments {
    type Color = Gray4;
    type Layout = Bytes<1>;
    const SEGMENTS_PER_PIXEL: u8 = 2;

    #[inline]
    fn encode(color: Gray4) -> u32 {
        u32::from(color.luma()) * 0x11
    }

    fn decode(value: u32) -> Gray4 {
        Gray4::new(value as u8)
    }
}

/// RGB565, high byte first.
#[derive(Clone, Copy, Debug)]
pub enum Color65k {}

impl Format for Color65k {
    type Color = Rgb565;
    type Layout = Bytes<2>;
    const KEEPS_RAW: bool = true;

    #[inline]
    fn encode(color: Rgb565) -> u32 {
        color.into_storage().into()
    }

    fn decode(value: u32) -> Rgb565 {
        RawU16::new(value as u16).into()
    }
}

/// The rows in one line: 8 for pages, or else 1.
pub(crate) const fn line_height<F: Format>() -> usize {
    F::Layout::LINE_HEIGHT
}

/// The bytes of one line that is `width` pixels wide.
pub(crate) const fn line_len<F: Format>(width: usize) -> usize {
    match F::Layout::BITS * F::Layout::LINE_HEIGHT {
        1 => width.div_ceil(8),
        4 => width.div_ceil(2),
        bits => width * (bits / 8),
    }
}

/// The bytes of a frame. Where a 16-bit `usize` saturates, no buffer is that long.
pub(crate) const fn frame_len<F: Format>(width: usize, height: usize) -> usize {
    let len = line_len::<F>(width) as u32 * height.div_ceil(line_height::<F>()) as u32;
    if len as u64 > usize::MAX as u64 {
        usize::MAX
    } else {
        len as usize
    }
}
