//! The scene, laid out for any screen: a label, a sunset, a ramp and orientation marks.

use embedded_graphics::{
    geometry::AnchorPoint,
    mono_font::{MonoFont, MonoTextStyle, ascii::*},
    pixelcolor::Rgb888,
    prelude::*,
    primitives::{Polyline, PrimitiveStyle, Rectangle, Triangle},
    text::{Baseline, Text},
};
use ssd13xx_sim::{Chip, Panel};

use crate::canvas::Canvas;
use crate::shading::{Shading, gradient};
use crate::sunset;

const FONTS: [&MonoFont; 6] = [
    &FONT_10X20,
    &FONT_9X15_BOLD,
    &FONT_7X13_BOLD,
    &FONT_6X10,
    &FONT_5X7,
    &FONT_4X6,
];
const GRAYS: &[Rgb888] = &[Rgb888::BLACK, Rgb888::WHITE];
const HUES: &[Rgb888] = &[
    Rgb888::RED,
    Rgb888::YELLOW,
    Rgb888::GREEN,
    Rgb888::CYAN,
    Rgb888::BLUE,
    Rgb888::MAGENTA,
];
const CAPTION: Rgb888 = Rgb888::new(96, 192, 255);

pub fn draw<E>(canvas: &mut Canvas<E>, panel: &Panel, shading: Shading) -> Result<(), E> {
    let screen = canvas.bounding_box();
    let Size { width, height } = screen.size;
    let ramp_height = (height / 10).clamp(2, 12);
    let ramp = screen.resized(Size::new(width, ramp_height), AnchorPoint::BottomLeft);
    let body = Rectangle::new(Point::zero(), Size::new(width, height - ramp_height - 1));

    // The label is beside the view on a wide screen, and above it on any other.
    let (label, view) = if width > height * 3 / 2 {
        let label = Size::new((width * 7 / 16).min(128), body.size.height);
        (label, body.size - label.x_axis())
    } else {
        let label = Size::new(width, (height / 3).min(44));
        (label, body.size - label.y_axis())
    };
    let view = body.resized(view, AnchorPoint::BottomRight);
    sunset::draw(&mut canvas.clipped(&view), shading)?;
    draw_label(canvas, Rectangle::new(Point::zero(), label), panel)?;

    let has_hues = panel.chip() == Chip::Ssd1357 && shading == Shading::Smooth;
    shading.fill(canvas, &ramp, |at| {
        let is_hue = has_hues && at.y < ramp_height as i32 / 2;
        gradient(if is_hue { HUES } else { GRAYS }, at.x, width)
    })
}

/// The names of the chip and the glass, between a wedge at the origin and a bracket opposite.
fn draw_label<E>(canvas: &mut Canvas<E>, area: Rectangle, panel: &Panel) -> Result<(), E> {
    let mark = (area.size.width.min(area.size.height) / 5).clamp(2, 9) as i32;
    Triangle::new(Point::zero(), Point::new(mark, 0), Point::new(0, mark))
        .into_styled(PrimitiveStyle::with_fill(Rgb888::WHITE))
        .draw(canvas)?;
    let corner = Point::new(area.size.width as i32 - 3, area.size.height as i32 - 2);
    Polyline::new(&[
        corner - Point::new(mark, 0),
        corner,
        corner - Point::new(0, mark),
    ])
    .into_styled(PrimitiveStyle::with_stroke(CAPTION, 1))
    .draw(canvas)?;

    let chip = panel.chip().to_string();
    let glass = format!("{}x{}", panel.width(), panel.height());
    let room = area.size.saturating_sub(Size::new(6, 4));
    let fits = |font: &MonoFont| {
        font.character_size.width * chip.len() as u32 <= room.width
            && font.character_size.height * 2 <= room.height
    };
    let lines = match FONTS.iter().position(|font| fits(font)) {
        Some(size) => [
            (&*chip, FONTS[size]),
            (&*glass, *FONTS.get(size + 2).unwrap_or(&&FONT_4X6)),
        ],
        None => <[_; 2]>::from(chip.split_at("SSD".len())).map(|part| (part, &FONT_4X6)),
    };

    let height: u32 = lines
        .iter()
        .map(|(_, font)| font.character_size.height)
        .sum();
    let mut top = area.size.height.saturating_sub(height) / 2;
    for ((text, font), color) in lines.into_iter().zip([Rgb888::WHITE, CAPTION]) {
        let width = font.character_size.width * text.len() as u32;
        let start = Point::zero() + Size::new(area.size.width.saturating_sub(width) / 2, top);
        Text::with_baseline(text, start, MonoTextStyle::new(font, color), Baseline::Top)
            .draw(canvas)?;
        top += font.character_size.height;
    }
    Ok(())
}
