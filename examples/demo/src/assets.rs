//! The scene's pictures and fonts, already packed.
//!
//! Firmware gets the same from `include_image!` and `include_font!`, as in `graphics.rs`.

use embedded_graphics::pixelcolor::{BinaryColor, Gray4, PixelColor, Rgb565, Rgb888};
use ssd13xx::graphics::Font;
use ssd13xx_core::{PackedImage, TransparentImage};

macro_rules! packed {
    ($($part:expr),*) => {
        include_bytes!(concat!("../packed/", $($part,)* ".bin"))
    };
}

/// Makes a function for the sunset in some sizes, from the smallest on.
macro_rules! sunsets {
    ($name:ident, $color:ident: $($side:literal),*) => {
        pub fn $name() -> Vec<PackedImage<'static, $color>> {
            vec![$(image(packed!("sunset-", stringify!($color), "-", $side), $side)),*]
        }
    };
}

sunsets!(mono_sunsets, BinaryColor: 96, 160, 448);
sunsets!(gray_sunsets, Gray4: 96, 160, 448);
sunsets!(color_sunsets, Rgb565: 96, 160);

pub fn boat() -> TransparentImage<'static, Rgb888> {
    let boat = image(packed!("boat"), 16).with_alpha(image(packed!("boat-alpha"), 16));
    boat.expect("both have the same size")
}

/// Makes a function for some fonts, from the largest to the smallest.
macro_rules! fonts {
    ($name:ident: $($file:literal),*) => {
        pub fn $name() -> [Font; 6] {
            [$(Font::from_packed(packed!($file))),*]
        }
    };
}

fonts!(smooth_fonts: "Inter-22", "Inter-14", "Inter-12", "Inter-10", "Inter-9", "Inter-8");
fonts!(one_bit_fonts:
    "FONT_10X20", "FONT_9X15_BOLD", "FONT_7X13_BOLD", "FONT_6X10", "FONT_5X7", "FONT_4X6");

fn image<C: PixelColor + From<C::Raw>>(
    bytes: &'static [u8],
    width: u32,
) -> PackedImage<'static, C> {
    PackedImage::new(bytes, width).expect("the file holds whole rows")
}
