//! A sunset at sea, with a boat.

use embedded_graphics::{image::Image, pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use ssd13xx_core::PackedImage;

use crate::assets;
use crate::color::Shades;

pub fn draw<D: DrawTarget<Color = Rgb888>>(
    target: &mut D,
    view: &Rectangle,
    shades: Shades,
) -> Result<(), D::Error> {
    match shades {
        Shades::Two => draw_middle(target, view, &assets::mono_sunsets())?,
        Shades::Grays => draw_middle(target, view, &assets::gray_sunsets())?,
        Shades::Colors => draw_middle(target, view, &assets::color_sunsets())?,
    }
    let boat = assets::boat();
    if view.size.width.min(view.size.height) < 3 * boat.size().height {
        return Ok(());
    }
    let place = view.top_left + Size::new(view.size.width / 4, view.size.height - 11);
    Image::with_center(&boat, place).draw(target)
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
