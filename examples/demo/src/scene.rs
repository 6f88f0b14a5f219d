//! The scene, laid out for any screen: a label, a sunset, a ramp and orientation marks.

use embedded_graphics::{
    geometry::AnchorPoint,
    pixelcolor::Rgb888,
    prelude::*,
    primitives::{Polyline, PrimitiveStyle, Rectangle, Triangle},
    text::{Baseline, Text, renderer::TextRenderer},
};
use ssd13xx::graphics::{Font, FontStyle};
use ssd13xx_sim::Panel;

use crate::canvas::Canvas;
use crate::color::Shades;
use crate::{assets, sunset};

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

/// The places of the scene's parts.
pub struct Layout {
    label: Rectangle,
    view: Rectangle,
    ramp: Rectangle,
}

impl Layout {
    pub fn new(screen: Rectangle) -> Self {
        let Size { width, height } = screen.size;
        let ramp_height = (height / 10).clamp(2, 12);
        let body = Rectangle::new(Point::zero(), Size::new(width, height - ramp_height - 1));
        // The label is beside the view on a wide screen, and above it on any other.
        let (label, view) = if width > height * 3 / 2 {
            let label = Size::new((width * 7 / 16).min(128), body.size.height);
            (label, body.size - label.x_axis())
        } else {
            let label = Size::new(width, (height * 3 / 8).min(48));
            (label, body.size - label.y_axis())
        };
        Self {
            label: Rectangle::new(Point::zero(), label),
            view: body.resized(view, AnchorPoint::BottomRight),
            ramp: screen.resized(Size::new(width, ramp_height), AnchorPoint::BottomLeft),
        }
    }

    /// Draws the sunset and the ramp, on a canvas that dithers.
    pub fn draw_pictures<E>(&self, canvas: &mut Canvas<E>, shades: Shades) -> Result<(), E> {
        sunset::draw(canvas, &self.view, shades)?;
        let ramp = &self.ramp;
        let colors = ramp.points().map(|point| {
            let is_hue = shades == Shades::Colors && point.y <= ramp.center().y;
            gradient(if is_hue { HUES } else { GRAYS }, point.x, ramp.size.width)
        });
        canvas.fill_contiguous(ramp, colors)
    }

    /// Draws the names of the chip and the glass, between a wedge at the origin and a bracket opposite.
    pub fn draw_label<E>(
        &self,
        canvas: &mut Canvas<E>,
        shades: Shades,
        panel: &Panel,
    ) -> Result<(), E> {
        let size = self.label.size;
        let mark = (size.width.min(size.height) / 5).clamp(2, 9) as i32;
        Triangle::new(Point::zero(), Point::new(mark, 0), Point::new(0, mark))
            .into_styled(PrimitiveStyle::with_fill(Rgb888::WHITE))
            .draw(canvas)?;
        let corner = Point::new(size.width as i32 - 3, size.height as i32 - 2);
        Polyline::new(&[
            corner - Point::new(mark, 0),
            corner,
            corner - Point::new(0, mark),
        ])
        .into_styled(PrimitiveStyle::with_stroke(CAPTION, 1))
        .draw(canvas)?;

        let chip = panel.chip().to_string();
        let glass = format!("{}x{}", panel.width(), panel.height());
        let (smooth, one_bit) = (assets::smooth_fonts(), assets::one_bit_fonts());
        let fonts = if shades == Shades::Two {
            &one_bit
        } else {
            &smooth
        };
        let tiny = &one_bit[5];
        let mut pairs =
            (0..fonts.len()).map(|n| [(&*chip, &fonts[n]), (&*glass, &fonts[(n + 2).min(5)])]);
        let lines = pairs.find(|lines| {
            let [first, second] = lines.map(measure);
            first.width + 4 <= size.width && first.height + second.height <= size.height
        });
        let halves = <[_; 2]>::from(chip.split_at(chip.find(char::is_numeric).unwrap_or(0)));
        let lines = lines.unwrap_or(halves.map(|half| (half, tiny)));

        let height: u32 = lines.map(|line| measure(line).height).iter().sum();
        let mut top = size.height.saturating_sub(height) / 2;
        for (line @ (text, font), color) in lines.into_iter().zip([Rgb888::WHITE, CAPTION]) {
            let start =
                Point::zero() + Size::new(size.width.saturating_sub(measure(line).width) / 2, top);
            Text::with_baseline(text, start, FontStyle::new(font, color), Baseline::Top)
                .draw(canvas)?;
            top += font.cell_size().height;
        }
        Ok(())
    }
}

fn measure((text, font): (&str, &Font)) -> Size {
    let style = FontStyle::new(font, Rgb888::WHITE);
    style
        .measure_string(text, Point::zero(), Baseline::Top)
        .bounding_box
        .size
}

/// The colour at `step` out of `steps`, on a gradient through two or more `stops`.
fn gradient(stops: &[Rgb888], step: i32, steps: u32) -> Rgb888 {
    let position = step as f32 / (steps.max(2) - 1) as f32 * (stops.len() - 1) as f32;
    let index = (position as usize).min(stops.len() - 2);
    let mix = |channel: fn(&Rgb888) -> u8| {
        let [from, to] = [index, index + 1].map(|stop| f32::from(channel(&stops[stop])));
        (from + (to - from) * (position - index as f32)).round() as u8
    };
    Rgb888::new(mix(Rgb888::r), mix(Rgb888::g), mix(Rgb888::b))
}
