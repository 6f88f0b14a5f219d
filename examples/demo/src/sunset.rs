//! A sunset at sea, which the compiler has scaled and dithered.

use embedded_graphics::{
    image::Image,
    pixelcolor::{BinaryColor, Gray4, Rgb565, Rgb888},
    prelude::*,
    primitives::Rectangle,
};
use ssd13xx_assets::include_image;
use ssd13xx_core::{PackedImage, TransparentImage};

use crate::color::Shades;

/// The picture in some sizes, from the smallest on. Firmware needs only the one for its panel.
macro_rules! sunsets {
    ($file:tt, $color:ident: $($side:tt),*) => {
        &[$(include_image!($file, $color, fit = ($side, $side), dither)),*]
    };
}

const MONO: &[PackedImage<BinaryColor>] =
    sunsets!("../assets/sunset-contrast.jpg", BinaryColor: 96, 160, 448);
const GRAY: &[PackedImage<Gray4>] = sunsets!("../assets/sunset.jpg", Gray4: 96, 160, 448);
const COLOR: &[PackedImage<Rgb565>] = sunsets!("../assets/sunset.jpg", Rgb565: 96, 160);
const BOAT: TransparentImage<Rgb888> =
    include_image!("../assets/boat.png", Rgb888, fit = (16, 16), transparent);

pub fn draw<D: DrawTarget<Color = Rgb888>>(
    target: &mut D,
    view: &Rectangle,
    shades: Shades,
) -> Result<(), D::Error> {
    match shades {
        Shades::Two => draw_middle(target, view, MONO)?,
        Shades::Grays => draw_middle(target, view, GRAY)?,
        Shades::Colors => draw_middle(target, view, COLOR)?,
    }
    if view.size.width.min(view.size.height) < 3 * BOAT.size().height {
        return Ok(());
    }
    let place = view.top_left + Size::new(view.size.width / 4, view.size.height - 11);
    Image::with_center(&BOAT, place).draw(target)
}

/// Fills `view` with the middle of the first of `pictures` that covers it.
fn draw_middle<C: PixelColor + From<C::Raw> + Into<Rgb888>, D: DrawTarget<Color = Rgb888>>(
    target: &mut D,
    view: &Rectangle,
    pictures: &[PackedImage<C>],
) -> Result<(), D::Error> {
    let side = view.size.width.max(view.size.height);
    let covering = pictures.iter().find(|picture| picture.size().width >= side);
    let picture = covering.unwrap_or(&pictures[pictures.len() - 1]);
    let middle = Rectangle::with_center(picture.bounding_box().center(), view.size);
    Image::new(&picture.sprite(&middle), view.top_left).draw(&mut target.color_converted())
}
