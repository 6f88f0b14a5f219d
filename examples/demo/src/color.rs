//! From the 24-bit colours that the demo draws in to those of each chip.

use embedded_graphics::pixelcolor::{BinaryColor, Gray4, Gray8, Rgb565, Rgb666, Rgb888};
use embedded_graphics::prelude::*;
use ssd13xx::ssd1357::Rgb332;
use ssd13xx_core::ColorLevels;

/// What a pixel can show.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shades {
    Two,
    Grays,
    Colors,
}

/// The colour type of a chip.
pub trait ChipColor: ColorLevels + From<BinaryColor> {
    const SHADES: Shades = Shades::Colors;

    /// Keeps the top bits. `From` rounds, and so changes bits that the glass could have shown.
    fn narrow(color: Rgb888) -> Self;
}

/// How bright a colour looks.
pub fn luma(color: Rgb888) -> u8 {
    Gray8::from(color).luma()
}

impl ChipColor for BinaryColor {
    const SHADES: Shades = Shades::Two;

    fn narrow(color: Rgb888) -> Self {
        (luma(color) >= 128).into()
    }
}

impl ChipColor for Gray4 {
    const SHADES: Shades = Shades::Grays;

    fn narrow(color: Rgb888) -> Self {
        Self::new(luma(color) >> 4)
    }
}

impl ChipColor for Rgb332 {
    fn narrow(color: Rgb888) -> Self {
        Self::new(color.r() >> 5, color.g() >> 5, color.b() >> 6)
    }
}

impl ChipColor for Rgb565 {
    fn narrow(color: Rgb888) -> Self {
        Self::new(color.r() >> 3, color.g() >> 2, color.b() >> 3)
    }
}

impl ChipColor for Rgb666 {
    fn narrow(color: Rgb888) -> Self {
        Self::new(color.r() >> 2, color.g() >> 2, color.b() >> 2)
    }
}
