//! A gauge, large numerals and a live chart.

use embedded_graphics::{
    prelude::*,
    primitives::{Arc, Circle, Line, Polyline, PrimitiveStyle, Rectangle, Triangle},
    text::{Alignment, Text},
};
use ssd13xx::{
    graphics::{AreaChart, ColorLevels, FontStyle, Label, SUBPIXELS, polar},
    prelude::*,
};

use crate::{machine::Machine, theme::Theme};

/// The end of the scale, in millibar.
const MAX_PRESSURE: i32 = 12_000;

pub struct Dashboard<C: 'static> {
    theme: &'static Theme<C>,
    temperature: Label<'static, C, 8>,
    pressure: Label<'static, C, 8>,
}

impl<C: ColorLevels> Dashboard<C> {
    pub fn new(theme: &'static Theme<C>) -> Self {
        let Rectangle { top_left, size } = theme.gauge;
        let under_hub = top_left + Size::new(size.width / 2, size.height - 2);
        let pressure = Label::new(theme.small, under_hub, theme.accent, theme.paper);
        Self {
            theme,
            temperature: Label::new(theme.numerals, theme.reading, theme.text, theme.paper),
            pressure: pressure.with_alignment(Alignment::Center),
        }
    }

    /// Draws all of it on an empty canvas.
    pub fn draw(&mut self, canvas: &mut impl Canvas<Color = C>, machine: Machine) {
        if let Some(at) = self.theme.caption {
            let style = FontStyle::new(self.theme.small, self.theme.muted);
            canvas.draw_text(&Text::new("Boiler", at, style));
        }
        self.temperature.draw(canvas);
        self.update(canvas, machine);
    }

    /// Draws only what moves.
    pub fn update(&mut self, canvas: &mut impl Canvas<Color = C>, machine: Machine) {
        let (tenths, millibar) = (machine.temperature(), machine.pressure(0));
        self.temperature
            .update(canvas, format_args!("{}.{}°", tenths / 10, tenths % 10));
        self.pressure.update(
            canvas,
            format_args!("{}.{} bar", millibar / 1000, millibar / 100 % 10),
        );

        let Ok(()) = canvas.fill_solid(&self.theme.gauge, self.theme.paper);
        gauge(canvas, self.theme, millibar);
        self.pressure.draw(canvas);

        let area = self.theme.chart;
        let Ok(()) = canvas.fill_solid(&area, self.theme.paper);
        chart(
            &mut canvas.clip(&area).offset(area.top_left),
            self.theme,
            machine,
        );
    }
}

fn gauge<C: ColorLevels>(canvas: &mut impl Canvas<Color = C>, theme: &Theme<C>, millibar: i32) {
    let (fill, stroke) = (PrimitiveStyle::with_fill, PrimitiveStyle::with_stroke);
    let sweep = |millibar: i32| (220.0 * millibar as f32 / MAX_PRESSURE as f32).deg();
    let (start, diameter) = (160.0.deg(), theme.gauge.size.width);
    let ring = Circle::new(theme.gauge.top_left, diameter).offset(-2);
    let track = Arc::from_circle(ring, start, sweep(MAX_PRESSURE));
    canvas.draw_smooth(&track.into_styled(stroke(theme.faint, theme.track_width)));
    let value = Arc::from_circle(ring, start, sweep(millibar));
    canvas.draw_smooth(&value.into_styled(stroke(theme.accent, 4)));

    // The rest is placed between pixels, so that the needle moves evenly.
    let radius = diameter as i32 * SUBPIXELS / 2;
    let hub = theme.gauge.top_left * SUBPIXELS + Point::new_equal(radius - SUBPIXELS / 2);
    for (end, color) in [
        (MAX_PRESSURE, theme.faint),
        (0, theme.accent),
        (millibar, theme.accent),
    ] {
        let width = if end == MAX_PRESSURE {
            theme.track_width as i32
        } else {
            4
        };
        dot(
            canvas,
            polar(hub, radius - 2 * SUBPIXELS, start + sweep(end)),
            width,
            color,
        );
    }
    for bar in (0..=12).step_by(2) {
        let at = |inset: i32| polar(hub, radius - inset * SUBPIXELS, start + sweep(bar * 1000));
        canvas.draw_subpixel(&Line::new(at(7), at(9)).into_styled(stroke(theme.muted, 16)));
    }
    let at = |length, turn: f32| polar(hub, length, start + sweep(millibar) + turn.deg());
    let tip = at(radius - 7 * SUBPIXELS, 0.0);
    let needle = Triangle::new(tip, at(30, 90.0), at(30, -90.0));
    canvas.draw_subpixel(&needle.into_styled(fill(theme.text)));
    canvas.draw_subpixel(&Line::new(hub, tip).into_styled(stroke(theme.text, 16)));
    dot(canvas, hub, 7, theme.text);
    dot(canvas, hub, 3, theme.paper);
}

/// Draws the latest pressures, with the top left corner of the chart at (0, 0).
fn chart<C: ColorLevels>(canvas: &mut impl Canvas<Color = C>, theme: &Theme<C>, machine: Machine) {
    let Size { width, height } = theme.chart.size;
    let (newest, bottom) = ((width as i32 - 5) * SUBPIXELS, height as i32 * SUBPIXELS);
    let points: [Point; 64] = core::array::from_fn(|ago| {
        let rise = machine.pressure(ago as i32) * bottom / MAX_PRESSURE;
        Point::new(newest - ago as i32 * 2 * SUBPIXELS, bottom - rise)
    });

    // Through a clip for each row, the area fades towards the bottom.
    for row in 0..height {
        let strip = Rectangle::new(
            Point::new(0, (height - 1 - row) as i32),
            Size::new(width, 1),
        );
        let shade = PrimitiveStyle::with_fill((theme.glow)(row));
        (canvas.clip(&strip).offset(Point::new(0, theme.glow_gap)))
            .draw_subpixel(&AreaChart::new(&points, bottom).into_styled(shade));
    }
    let line = PrimitiveStyle::with_stroke(theme.curve, theme.curve_width);
    canvas.draw_subpixel(&Polyline::new(&points).into_styled(line));
    dot(canvas, points[0], 5, theme.text);
}

/// Draws a dot of `diameter` pixels, whose `center` counts subpixels.
fn dot<C: ColorLevels>(
    canvas: &mut impl Canvas<Color = C>,
    center: Point,
    diameter: i32,
    color: C,
) {
    let corner = center - Point::new_equal((diameter - 1) * SUBPIXELS / 2);
    let circle = Circle::new(corner, (diameter * SUBPIXELS) as u32);
    canvas.draw_subpixel(&circle.into_styled(PrimitiveStyle::with_fill(color)));
}
