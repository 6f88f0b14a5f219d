//! A sunset at sea, stretched to fill its target.

use embedded_graphics::{
    geometry::AnchorPoint,
    image::{GetPixel, ImageRaw},
    pixelcolor::{BinaryColor, Rgb888},
    prelude::*,
    primitives::{Circle, Line, PrimitiveStyle, PrimitiveStyleBuilder, Rectangle, Triangle},
};

use crate::shading::{Shading, gradient};

const SKY: &[Rgb888] = &[
    Rgb888::new(8, 8, 48),
    Rgb888::new(144, 40, 112),
    Rgb888::new(255, 136, 48),
];
const SEA: &[Rgb888] = &[Rgb888::new(16, 48, 112), Rgb888::new(0, 8, 32)];
const SUN: Rgb888 = Rgb888::new(255, 240, 160);
const ROCK: Rgb888 = Rgb888::new(24, 8, 40);
const GLOW: Rgb888 = Rgb888::new(255, 168, 88);

// Places are in hundredths of the width and the height.
const HORIZON: i32 = 64;
const STARS: [(i32, i32); 6] = [(8, 8), (24, 18), (41, 6), (58, 13), (80, 5), (93, 17)];
/// Left foot, peak and right foot, with the height of the peak.
const HILLS: [([i32; 3], i32); 3] = [
    ([-12, 14, 40], 28),
    ([18, 35, 54], 43),
    ([84, 100, 116], 48),
];

#[rustfmt::skip]
const BOAT: ImageRaw<BinaryColor> = ImageRaw::new(&[
    0b0000_1000,
    0b0001_1000,
    0b0011_1010,
    0b0111_1011,
    0b0000_1000,
    0b1111_1111,
    0b0111_1110,
], 8);

pub fn draw<D: DrawTarget<Color = Rgb888>>(
    target: &mut D,
    shading: Shading,
) -> Result<(), D::Error> {
    let view = target.bounding_box();
    let Size { width, height } = view.size;
    let at = |x: i32, y: i32| view.top_left + Point::new(x * width as i32, y * height as i32) / 100;

    let sky = view.resized_height(height * HORIZON as u32 / 100, AnchorPoint::TopLeft.y());
    shading.fill(target, &sky, |at| gradient(SKY, at.y, sky.size.height))?;
    target.draw_iter(STARS.map(|(x, y)| Pixel(at(x, y), Rgb888::WHITE)))?;

    let diameter = width.min(height) * 2 / 5;
    let sun = at(68, HORIZON) - Size::new(0, diameter / 3);
    Circle::with_center(sun, diameter)
        .into_styled(PrimitiveStyle::with_fill(SUN))
        .draw(target)?;

    let rock = PrimitiveStyleBuilder::new()
        .fill_color(ROCK)
        .stroke_color(GLOW)
        .stroke_width(1);
    for ([left, peak, right], top) in HILLS {
        Triangle::new(at(left, HORIZON), at(peak, top), at(right, HORIZON))
            .into_styled(rock.build())
            .draw(target)?;
    }

    let sea = view.resized_height(height - sky.size.height, AnchorPoint::BottomLeft.y());
    shading.fill(target, &sea, |at| gradient(SEA, at.y, sea.size.height))?;
    for (ripple, y) in (2..).zip(sea.rows().skip(1).step_by(2 + height as usize / 48)) {
        let reach = Point::new(diameter as i32 / ripple, 0);
        let middle = Point::new(sun.x + ripple % 2, y);
        Line::new(middle - reach, middle + reach)
            .into_styled(PrimitiveStyle::with_stroke(GLOW, 1))
            .draw(target)?;
    }

    let scale = (width.min(height) / 28).max(1);
    let boat = Rectangle::with_center(at(26, 80), BOAT.size() * scale);
    let is_boat = |&point: &Point| {
        BOAT.pixel((point - boat.top_left) / scale as i32) == Some(BinaryColor::On)
    };
    target.draw_iter(
        boat.points()
            .filter(is_boat)
            .map(|point| Pixel(point, Rgb888::WHITE)),
    )
}
