//! The status bar, and the slide between the two pages. Like them, it needs no `std` and no heap.

use embedded_graphics::{
    prelude::*,
    primitives::{Arc, Circle, PrimitiveStyle, Rectangle, RoundedRectangle},
    text::{Alignment, Text},
};
use ssd13xx::{
    graphics::{ColorLevels, FontStyle},
    prelude::*,
};

use crate::{
    dashboard::Dashboard,
    machine::{Machine, WHOLE_WAY},
    menu,
    theme::Theme,
};

pub struct Screen<C: 'static> {
    theme: &'static Theme<C>,
    dashboard: Dashboard<C>,
    /// Whether the canvas shows the dashboard at rest.
    is_on_dashboard: bool,
}

impl<C: ColorLevels> Screen<C> {
    pub fn new(theme: &'static Theme<C>) -> Self {
        Self {
            theme,
            dashboard: Dashboard::new(theme),
            is_on_dashboard: false,
        }
    }

    pub fn draw(&mut self, canvas: &mut impl Canvas<Color = C>, machine: Machine) {
        let (theme, slide) = (self.theme, machine.slide());
        let was_on_dashboard = core::mem::replace(&mut self.is_on_dashboard, slide == 0);
        if was_on_dashboard && self.is_on_dashboard {
            return self.dashboard.update(canvas, machine);
        }
        let Ok(()) = canvas.clear(theme.paper);
        let title = if slide < WHOLE_WAY / 2 {
            "Espresso"
        } else {
            "Settings"
        };
        status_bar(canvas, theme, title);

        let size = canvas.bounding_box().size;
        let (width, top) = (size.width as i32, theme.bar_height as i32);
        let moved = width * slide / WHOLE_WAY;
        self.dashboard
            .draw(&mut canvas.offset(Point::new(-moved, 0)), machine);
        let page = Size::new(size.width, size.height - theme.bar_height);
        menu::draw(
            &mut canvas.offset(Point::new(width - moved, top)),
            theme,
            page,
            machine,
        );
    }
}

fn status_bar<C: ColorLevels>(canvas: &mut impl Canvas<Color = C>, theme: &Theme<C>, title: &str) {
    let right = canvas.bounding_box().size.width as i32;
    let (fill, stroke) = (PrimitiveStyle::with_fill, PrimitiveStyle::with_stroke);
    let style = FontStyle::new(theme.small, theme.text);
    canvas.draw_text(&Text::new(title, Point::new(2, 8), style));
    canvas.draw_text(&Text::with_alignment(
        "7:45",
        Point::new(right - 39, 8),
        style,
        Alignment::Right,
    ));

    let antenna = Point::new(right - 27, 8);
    canvas.draw_smooth(&Circle::with_center(antenna, 1).into_styled(fill(theme.text)));
    for diameter in [7, 13] {
        let wave = Arc::with_center(antenna, diameter, 225.0.deg(), 90.0.deg());
        canvas.draw_smooth(&wave.into_styled(stroke(theme.text, 1)));
    }

    let battery = Rectangle::new(Point::new(right - 18, 1), Size::new(15, 8));
    let case = RoundedRectangle::with_equal_corners(battery, Size::new_equal(2));
    canvas.draw_smooth(&case.into_styled(stroke(theme.muted, 1)));
    let charge = Rectangle::new(battery.top_left + Point::new(2, 2), Size::new(8, 4));
    let Ok(()) = canvas.fill_solid(&charge, theme.curve);
    let pole = Rectangle::new(Point::new(right - 3, 4), Size::new(1, 2));
    let Ok(()) = canvas.fill_solid(&pole, theme.muted);
}
