//! Colours as levels of red, green and blue, for blending and dithering.

use embedded_graphics_core::pixelcolor::{
    Bgr555, Bgr565, Bgr666, Bgr888, BinaryColor, Gray2, Gray4, Gray8, GrayColor, PixelColor,
    Rgb555, Rgb565, Rgb666, Rgb888, RgbColor,
};

/// A colour type that can be blended and dithered to.
///
/// The colour types of embedded-graphics and of these drivers implement it. Implement it for a type of
/// your own to draw text and transparent images in that.
pub trait ColorLevels: PixelColor {
    /// The levels of white.
    const MAX_LEVELS: [u8; 3];
    /// Whether the type has only shades of gray, so that its three levels are always equal.
    const IS_GRAY: bool;

    /// Returns the levels of red, green and blue. Black has zeros.
    fn levels(self) -> [u8; 3];

    /// Creates the colour with `levels`, none of which is above [`MAX_LEVELS`](Self::MAX_LEVELS).
    fn from_levels(levels: [u8; 3]) -> Self;
}

/// The alpha of a pixel that hides what is under it.
pub const OPAQUE: u8 = 15;

/// Returns the colour nearest to `alpha` fifteenths of `over`, with the rest from `under`.
#[inline(always)]
pub fn blend<C: ColorLevels>(under: C, over: C, alpha: u8) -> C {
    let mix = |under: u8, over: u8| {
        under.wrapping_add(fifteenths(i32::from(over) - i32::from(under), alpha & OPAQUE) as u8)
    };
    let ([r, g, b], [red, green, blue]) = (under.levels(), over.levels());
    C::from_levels([mix(r, red), mix(g, green), mix(b, blue)])
}

/// `alpha` fifteenths of `difference`, rounded.
#[inline(always)]
pub(crate) fn fifteenths(difference: i32, alpha: u8) -> i32 {
    // 4369 / 65536 is a fifteenth, and a Cortex-M0 cannot divide.
    (difference * (i32::from(alpha) * 4369) + 0x8000) >> 16
}

impl ColorLevels for BinaryColor {
    const MAX_LEVELS: [u8; 3] = [1; 3];
    const IS_GRAY: bool = true;

    #[inline(always)]
    fn levels(self) -> [u8; 3] {
        [self.is_on().into(); 3]
    }

    #[inline(always)]
    fn from_levels([level, ..]: [u8; 3]) -> Self {
        (level != 0).into()
    }
}

macro_rules! grays {
    ($($color:ty: $max:literal),*) => {$(
        impl ColorLevels for $color {
            const MAX_LEVELS: [u8; 3] = [$max; 3];
            const IS_GRAY: bool = true;

            #[inline(always)]
            fn levels(self) -> [u8; 3] {
                [self.luma(); 3]
            }

            #[inline(always)]
            fn from_levels([level, ..]: [u8; 3]) -> Self {
                Self::new(level)
            }
        }
    )*};
}

grays!(Gray2: 3, Gray4: 15, Gray8: 255);

macro_rules! colors {
    ($($color:ty),*) => {$(
        impl ColorLevels for $color {
            const MAX_LEVELS: [u8; 3] = [Self::MAX_R, Self::MAX_G, Self::MAX_B];
            const IS_GRAY: bool = false;

            #[inline(always)]
            fn levels(self) -> [u8; 3] {
                [self.r(), self.g(), self.b()]
            }

            #[inline(always)]
            fn from_levels([red, green, blue]: [u8; 3]) -> Self {
                Self::new(red, green, blue)
            }
        }
    )*};
}

colors!(Rgb555, Rgb565, Rgb666, Rgb888);
colors!(Bgr555, Bgr565, Bgr666, Bgr888);
