//! A menu that scrolls. A name that is too long runs through its row.

use embedded_graphics::{
    prelude::*,
    primitives::{Circle, PrimitiveStyle, Rectangle, RoundedRectangle},
    text::{Alignment, Text},
};
use ssd13xx::{
    graphics::{ColorLevels, FontStyle},
    prelude::*,
};

use crate::{
    machine::{Machine, WHOLE_WAY},
    theme::Theme,
};

enum Value {
    Text(&'static str),
    On,
    Off,
}

const ITEMS: [(&str, Value); 7] = [
    ("Dose", Value::Text("18 g")),
    ("Steam", Value::Text("128°")),
    ("Preheat cups at wake-up and after a shot", Value::On),
    ("Eco mode", Value::Off),
    ("Wake at", Value::Text("6:30")),
    ("Descale", Value::Text("12 d")),
    ("Sounds", Value::On),
];

/// Draws a page of this `size`, with its top left corner at (0, 0).
pub fn draw<C: ColorLevels>(
    canvas: &mut impl Canvas<Color = C>,
    theme: &Theme<C>,
    size: Size,
    machine: Machine,
) {
    let mut page = canvas.clip(&Rectangle::new(Point::zero(), size));
    let (row, shown) = (theme.row_height as i32, size.height as i32);
    let (cursor, length) = (machine.cursor() * row / WHOLE_WAY, ITEMS.len() as i32 * row);
    // The cursor stays in the middle row, where it can.
    let scrolled = (cursor - shown / row / 2 * row).clamp(0, length - shown);
    let thumb = Rectangle::new(
        Point::new(size.width as i32 - 2, scrolled * shown / length),
        Size::new(2, (shown * shown / length) as u32),
    );
    rounded(&mut page, thumb, 1, PrimitiveStyle::with_fill(theme.muted));

    let mut list = page.offset(Point::new(0, -scrolled));
    let width = size.width - 5;
    let plain = Inks {
        name: theme.text,
        value: theme.muted,
        switch: theme.curve,
        paper: theme.paper,
    };
    items(&mut list, theme, width, &plain, 0);

    // Under the bar, the same items are drawn again in other colours. So it can rest between two.
    let bar = Rectangle::new(Point::new(0, cursor), Size::new(width, theme.row_height));
    let Ok(()) = list.fill_solid(&bar, theme.paper);
    rounded(
        &mut list,
        bar,
        theme.row_height / 4,
        PrimitiveStyle::with_fill(theme.highlight),
    );
    let ink = theme.on_highlight;
    let chosen = Inks {
        name: ink,
        value: ink,
        switch: ink,
        paper: theme.highlight,
    };
    items(&mut list.clip(&bar), theme, width, &chosen, machine.rest());
}

struct Inks<C> {
    name: C,
    value: C,
    switch: C,
    paper: C,
}

/// Draws every item, with its name moved so far to the left as the `marquee` has run.
fn items<C: ColorLevels>(
    canvas: &mut impl Canvas<Color = C>,
    theme: &Theme<C>,
    width: u32,
    inks: &Inks<C>,
    marquee: i32,
) {
    let (right, height, baseline) = (width as i32 - 5, theme.row_height, theme.row_baseline);
    for ((name, value), index) in ITEMS.iter().zip(0..) {
        let mut row = canvas.offset(Point::new(0, index * height as i32));
        let window = Rectangle::new(Point::new(5, 0), Size::new(width - 37, height));
        let style = FontStyle::new(theme.body, inks.name);
        let name = Text::new(name, Point::new(5, baseline), style);
        let hidden = name
            .bounding_box()
            .size
            .width
            .saturating_sub(window.size.width);
        let moved = Point::new(-(3 * marquee).min(hidden as i32), 0);
        row.clip(&window).offset(moved).draw_text(&name);

        if let Value::Text(text) = value {
            let (at, style) = (
                Point::new(right, baseline),
                FontStyle::new(theme.body, inks.value),
            );
            row.draw_text(&Text::with_alignment(text, at, style, Alignment::Right));
        } else {
            let size = (height / 2).max(8) / 2 * 2 + 1;
            let corner = Point::new(
                right + 3 - 2 * size as i32,
                (height - size).div_ceil(2) as i32,
            );
            switch(&mut row.offset(corner), size, value, inks);
        }
    }
}

fn switch<C: ColorLevels>(
    canvas: &mut impl Canvas<Color = C>,
    height: u32,
    value: &Value,
    inks: &Inks<C>,
) {
    let track = Rectangle::new(Point::zero(), Size::new(2 * height - 2, height));
    let (style, x, knob) = match value {
        Value::On => (
            PrimitiveStyle::with_fill(inks.switch),
            height as i32,
            inks.paper,
        ),
        _ => (PrimitiveStyle::with_stroke(inks.value, 1), 2, inks.value),
    };
    rounded(canvas, track, height, style);
    let circle = Circle::new(Point::new(x, 2), height - 4);
    canvas.draw_smooth(&circle.into_styled(PrimitiveStyle::with_fill(knob)));
}

fn rounded<C: ColorLevels>(
    canvas: &mut impl Canvas<Color = C>,
    area: Rectangle,
    radius: u32,
    style: PrimitiveStyle<C>,
) {
    let shape = RoundedRectangle::with_equal_corners(area, Size::new_equal(radius));
    canvas.draw_smooth(&shape.into_styled(style));
}
