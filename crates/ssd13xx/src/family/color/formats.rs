//! The colour depths, and their bytes on each width of bus.

use embedded_graphics_core::pixelcolor::{IntoStorage, Rgb565, Rgb666, RgbColor, raw::RawU8};
use ssd13xx_core::format::{BusWidth, Bytes, Color65k, Format};

use super::Rgb332;

/// The code of a format in the top two bits of the remap register.
pub trait DepthCode: Format {
    /// Those bits, in place.
    const CODE: u8;
}

macro_rules! depth_codes {
    ($($format:ty = $code:literal,)*) => {$(
        impl DepthCode for $format {
            const CODE: u8 = $code;
        }
    )*};
}

depth_codes! {
    Color256 = 0x00,
    Color65k = 0x40,
    Color65kWide = 0x40,
    Color262k = 0x80,
    Color262kWide = 0x80,
    Color262kWidePairs = 0xC0,
}

/// A format in which each pixel can be sent by itself.
pub trait Unpaired {}

impl Unpaired for Color256 {}
impl Unpaired for Color65k {}
impl Unpaired for Color65kWide {}
impl Unpaired for Color262k {}
impl Unpaired for Color262kWide {}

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
macro_rules! format_262k {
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

format_262k! {
    /// 262k colours, as `Rgb666`: three bytes a pixel.
    Color262k: 3 bytes, Byte bus, 1 together
}

format_262k! {
    /// 262k colours on a 16-bit bus, format 1: two words a pixel.
    Color262kWide: 4 bytes, Word bus, 1 together
}

format_262k! {
    /// 262k colours on a 16-bit bus, format 2: three words for two pixels.
    Color262kWidePairs: 3 bytes, Word bus, 2 together
}
