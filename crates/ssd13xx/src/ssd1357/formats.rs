//! The colour depths, and their bytes on each width of bus.

use embedded_graphics_core::pixelcolor::{IntoStorage, Rgb565, Rgb666, RgbColor, raw::RawU8};
use ssd13xx_core::format::{BusWidth, Bytes, Color65k, Format};

use crate::ssd1357::color::Rgb332;

/// A colour depth and wire format of the SSD1357. Choose one with `Panel::with_depth`.
///
/// | Format | Colour type | Bytes a pixel | Bus |
/// |---|---|---|---|
/// | [`Color256`] | [`Rgb332`] | 1 | serial or 8 bits |
/// | [`Color65k`] | `Rgb565` | 2 | serial or 8 bits |
/// | [`Color262k`] | `Rgb666` | 3 | serial or 8 bits |
/// | [`Color65kWide`] | `Rgb565` | 2 | 16 bits |
/// | [`Color262kWide`] | `Rgb666` | 4 | 16 bits |
/// | [`Color262kWidePairs`] | `Rgb666` | 3 | 16 bits |
///
/// The chip's RAM holds 16 bits for each pixel, so the 262k formats show no more colours than 65k:
/// red and blue lose their lowest bit.
///
/// The formats come from the datasheet. The codes that select them are assumed from the SSD1351,
/// except the one for 65k colours.
pub trait Depth: Format + sealed::Depth {}

mod sealed {
    pub trait Depth {
        /// The top two bits of the remap register.
        const CODE: u8;
    }
}

macro_rules! depths {
    ($($format:ty = $code:literal),*) => {$(
        impl Depth for $format {}

        impl sealed::Depth for $format {
            const CODE: u8 = $code;
        }
    )*};
}

depths!(Color256 = 0x00, Color65k = 0x40, Color65kWide = 0x40);
depths!(
    Color262k = 0x80,
    Color262kWide = 0x80,
    Color262kWidePairs = 0xC0
);

/// 256 colours, in half the memory and bus time of [`Color65k`].
#[derive(Clone, Copy, Debug)]
pub enum Color256 {}

impl Format for Color256 {
    type Color = Rgb332;
    type Layout = Bytes<1>;
    const KEEPS_RAW: bool = true;

    #[inline]
    fn encode(color: Rgb332) -> u32 {
        color.into_storage().into()
    }

    fn decode(value: u32) -> Rgb332 {
        RawU8::new(value as u8).into()
    }
}

/// [`Color65k`] on a 16-bit bus: one word a pixel.
#[derive(Clone, Copy, Debug)]
pub enum Color65kWide {}

impl Format for Color65kWide {
    type Color = Rgb565;
    type Layout = Bytes<2>;
    const KEEPS_RAW: bool = true;
    const BUS_WIDTH: BusWidth = BusWidth::Word;

    #[inline]
    fn encode(color: Rgb565) -> u32 {
        Color65k::encode(color)
    }

    fn decode(value: u32) -> Rgb565 {
        Color65k::decode(value)
    }
}

/// The 262k formats all hold red, green and blue in the low six bits of a byte each.
macro_rules! pseudo_262k {
    ($(#[$doc:meta])* $format:ident: $bytes:literal bytes, $bus:ident bus, $group:literal together) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug)]
        pub enum $format {}

        impl Format for $format {
            type Color = Rgb666;
            type Layout = Bytes<$bytes>;
            const PIXELS_PER_GROUP: u8 = $group;
            const BUS_WIDTH: BusWidth = BusWidth::$bus;

            #[inline]
            fn encode(color: Rgb666) -> u32 {
                u32::from_be_bytes([0, color.r(), color.g(), color.b()])
            }

            fn decode(value: u32) -> Rgb666 {
                let [_, red, green, blue] = value.to_be_bytes();
                Rgb666::new(red, green, blue)
            }
        }
    };
}

pseudo_262k! {
    /// Pseudo 262k colours: three bytes a pixel.
    Color262k: 3 bytes, Byte bus, 1 together
}

pseudo_262k! {
    /// Pseudo 262k colours on a 16-bit bus, format 1: two words a pixel.
    Color262kWide: 4 bytes, Word bus, 1 together
}

pseudo_262k! {
    /// Pseudo 262k colours on a 16-bit bus, format 2: three words for two pixels.
    Color262kWidePairs: 3 bytes, Word bus, 2 together
}
