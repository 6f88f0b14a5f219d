//! What is drawn: the scene, the test card, an image or a text.

use std::convert::identity;

use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use ssd13xx::graphics::Dithered;
use ssd13xx_core::TestCard;
use ssd13xx_sim::{Panel, Picture};

use crate::canvas::Canvas;
use crate::color::{ChipColor, luma};
use crate::scene::Layout;

pub enum Content {
    Scene,
    TestCard,
    Image(Picture),
    DitheredImage(Picture),
    Console(String),
}

/// The two colours of the mono mode.
#[derive(Clone, Copy)]
pub struct Palette {
    pub ink: Rgb888,
    pub paper: Rgb888,
}

impl Content {
    /// Draws on a black `target`, whose colours `convert` gives.
    pub fn draw<D: DrawTarget<Color: ChipColor>>(
        &self,
        target: &mut D,
        convert: impl Fn(Rgb888) -> D::Color,
        panel: &Panel,
    ) -> Result<(), D::Error> {
        match self {
            Self::Scene => {
                let (layout, shades) = (Layout::new(target.bounding_box()), D::Color::SHADES);
                let mut dithered = Dithered::new(target);
                layout.draw_pictures(&mut Canvas::new(&mut dithered, identity), shades)?;
                layout.draw_label(&mut Canvas::new(target, convert), shades, panel)
            }
            Self::TestCard => TestCard::new().draw(&mut Canvas::new(target, convert)),
            Self::Image(image) => draw_image(&mut Canvas::new(target, convert), image),
            Self::DitheredImage(image) => draw_image(
                &mut Canvas::new(&mut Dithered::new(target), identity),
                image,
            ),
            // It needs the display itself, in order to scroll.
            Self::Console(_) => Ok(()),
        }
    }

    /// The colours of an image that has at most two. The brighter one is the ink.
    pub fn palette(&self) -> Option<Palette> {
        let Self::Image(image) = self else {
            return None;
        };
        let mut colors = colors(image, bounds(image));
        let first = colors.next()?;
        let second = colors
            .find(|&color| color != first)
            .unwrap_or(Rgb888::BLACK);
        let mut pair = [first, second];
        pair.sort_by_key(|&color| (luma(color), color));
        let [paper, ink] = pair;
        colors
            .all(|color| pair.contains(&color))
            .then_some(Palette { ink, paper })
    }
}

fn draw_image<E>(canvas: &mut Canvas<E>, image: &Picture) -> Result<(), E> {
    let area = bounds(image).intersection(&canvas.bounding_box());
    canvas.fill_contiguous(&area, colors(image, area))
}

fn bounds(image: &Picture) -> Rectangle {
    Rectangle::new(Point::zero(), Size::new(image.width(), image.height()))
}

fn colors(image: &Picture, area: Rectangle) -> impl Iterator<Item = Rgb888> {
    area.points()
        .filter_map(|point| image.pixel(point.x as u32, point.y as u32))
        .map(|[red, green, blue]| Rgb888::new(red, green, blue))
}
