//! The colour type of the 256-colour depth.

use embedded_graphics_core::pixelcolor::{
    BinaryColor, PixelColor, Rgb565, Rgb888, RgbColor,
    raw::{RawData, RawU8},
};
use ssd13xx_core::ColorLevels;

/// A colour in one byte: three bits of red, three of green and two of blue, from the top down.
///
/// Conversions round to the nearest level.
///
/// ```
/// use embedded_graphics::pixelcolor::{Rgb888, RgbColor};
/// use ssd13xx::ssd1357::Rgb332;
///
/// assert_eq!(Rgb332::from(Rgb888::new(255, 150, 0)), Rgb332::new(7, 4, 0));
/// assert_eq!(Rgb888::from(Rgb332::WHITE), Rgb888::WHITE);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Rgb332(u8);

impl Rgb332 {
    /// Creates a colour from red and green in 0..=7, and blue in 0..=3.
    ///
    /// Higher bits are ignored, as in embedded-graphics' own colours.
    pub const fn new(red: u8, green: u8, blue: u8) -> Self {
        Self(((red & 7) << 5) | ((green & 7) << 2) | (blue & 3))
    }
}

impl PixelColor for Rgb332 {
    type Raw = RawU8;
}

impl RgbColor for Rgb332 {
    const MAX_R: u8 = 7;
    const MAX_G: u8 = 7;
    const MAX_B: u8 = 3;

    const BLACK: Self = Self::new(0, 0, 0);
    const RED: Self = Self::new(7, 0, 0);
    const GREEN: Self = Self::new(0, 7, 0);
    const BLUE: Self = Self::new(0, 0, 3);
    const YELLOW: Self = Self::new(7, 7, 0);
    const MAGENTA: Self = Self::new(7, 0, 3);
    const CYAN: Self = Self::new(0, 7, 3);
    const WHITE: Self = Self::new(7, 7, 3);

    fn r(&self) -> u8 {
        self.0 >> 5
    }

    fn g(&self) -> u8 {
        (self.0 >> 2) & 7
    }

    fn b(&self) -> u8 {
        self.0 & 3
    }
}

impl ColorLevels for Rgb332 {
    const MAX_LEVELS: [u8; 3] = [Self::MAX_R, Self::MAX_G, Self::MAX_B];
    const IS_GRAY: bool = false;

    #[inline]
    fn levels(self) -> [u8; 3] {
        [self.r(), self.g(), self.b()]
    }

    #[inline]
    fn from_levels([red, green, blue]: [u8; 3]) -> Self {
        Self::new(red, green, blue)
    }
}

impl From<RawU8> for Rgb332 {
    fn from(raw: RawU8) -> Self {
        Self(raw.into_inner())
    }
}

impl From<Rgb332> for RawU8 {
    fn from(color: Rgb332) -> Self {
        Self::new(color.0)
    }
}

/// Scales `value` from the range `0..=from` to the nearest in `0..=to`. If `from` is 0, gives `to`.
#[inline]
pub(crate) fn rescale(value: u8, from: u8, to: u8) -> u8 {
    let scaled = u16::from(value) * u16::from(to) + u16::from(from / 2);
    scaled.checked_div(from.into()).map_or(to, |new| new as u8)
}

macro_rules! convert {
    ($($from:ty => $to:ty),*) => {$(
        impl From<$from> for $to {
            #[inline]
            fn from(color: $from) -> Self {
                Self::new(
                    rescale(color.r(), <$from>::MAX_R, Self::MAX_R),
                    rescale(color.g(), <$from>::MAX_G, Self::MAX_G),
                    rescale(color.b(), <$from>::MAX_B, Self::MAX_B),
                )
            }
        }
    )*};
}

convert!(Rgb888 => Rgb332, Rgb332 => Rgb888, Rgb565 => Rgb332, Rgb332 => Rgb565);

impl From<BinaryColor> for Rgb332 {
    fn from(color: BinaryColor) -> Self {
        match color {
            BinaryColor::Off => Self::BLACK,
            BinaryColor::On => Self::WHITE,
        }
    }
}

/// A colour of at least half brightness is on.
impl From<Rgb332> for BinaryColor {
    fn from(color: Rgb332) -> Self {
        Rgb888::from(color).into()
    }
}
