//! Text straight into a frame's bytes.

use embedded_graphics::{
    prelude::*,
    primitives::Rectangle,
    text::{Alignment, Text},
};
use ssd13xx_core::{ColorLevels, canvas::Surface, text::Glyph};

use crate::{
    font::{Font, Layout},
    style::FontStyle,
};

/// Adds [`draw_text`](Self::draw_text) to every [`Canvas`](crate::Canvas).
/// This trait is sealed.
pub trait DrawText: Surface {
    /// Draws `text`, and returns the position for the text that follows it.
    ///
    /// It places the glyphs as `text.draw(target)` does, with the same alignment, baseline and line
    /// height, but it is faster. Anti-aliased glyphs blend with what is under them. In a band, the
    /// lines that lie outside it cost next to nothing.
    ///
    /// ```
    /// use embedded_graphics::{pixelcolor::Gray4, prelude::*, text::Text};
    /// use ssd13xx_graphics::{DEFAULT_FONT, DrawText, FontStyle};
    /// # let oled = ssd13xx_sim::Emulator::named("ssd1322-256x64")?;
    /// # let bus = display_interface_spi::SPIInterface::new(oled.spi(), oled.dc());
    /// # let mut display = ssd1322::Ssd1322::new(bus, ssd1322::panels::P256X64, [0; 8192]);
    /// # display.init(&mut oled.delay())?;
    ///
    /// let style = FontStyle::new(&DEFAULT_FONT, Gray4::WHITE);
    /// display.draw_text(&Text::new("Hello", Point::new(0, 10), style));
    /// display.flush()?;
    /// # assert_eq!(oled.picture().pixel(0, 10), Some([255; 3]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    fn draw_text(&mut self, text: &Text<'_, FontStyle<'_, Self::Color>>) -> Point
    where
        Self::Color: ColorLevels;
}

impl<T: Surface> DrawText for T {
    fn draw_text(&mut self, text: &Text<'_, FontStyle<'_, Self::Color>>) -> Point
    where
        Self::Color: ColorLevels,
    {
        let (style, layout) = (&text.character_style, text.text_style);
        let line_height = layout.line_height.to_absolute(style.font.height.into());
        let (mut position, mut rest) = (text.position, text.text);
        let held = self.stored_area();
        loop {
            let (line, after) = split_line(rest);
            let mut start = style.line_start(position, layout.baseline);
            let is_held = reaches(&held, start.y, style.font);
            if is_held || after.is_none() {
                start.x = start
                    .x
                    .saturating_sub(indent(style.font, line, layout.alignment));
                position.x = match is_held {
                    true => draw_line(self, style, line, start),
                    false => style.font.layout(line, start).end().x,
                };
            }
            let Some(after) = after else {
                return position;
            };
            rest = after;
            position = Point::new(
                text.position.x,
                position.y.saturating_add_unsigned(line_height),
            );
        }
    }
}

/// The first line of `text`, and the text after its line break if it has one. The break stays on the
/// line, where it has no width.
pub(crate) fn split_line(text: &str) -> (&str, Option<&str>) {
    // `str::split` would take a kilobyte of flash, and could panic.
    let len = text.bytes().position(|byte| byte == b'\n');
    match len.and_then(|len| text.split_at_checked(len + 1)) {
        Some((line, after)) => (line, Some(after)),
        None => (text, None),
    }
}

/// Whether a line from row `top` on has a row in the `held` area.
pub(crate) fn reaches(held: &Rectangle, top: i32, font: &Font) -> bool {
    let first = held.top_left.y;
    top < first.saturating_add_unsigned(held.size.height)
        && top > first.saturating_sub(font.depth().into())
}

/// How far to the left of its position a `line` starts.
pub(crate) fn indent(font: &Font, line: &str, alignment: Alignment) -> i32 {
    if alignment == Alignment::Left {
        return 0;
    }
    let last_x = font.layout(line, Point::zero()).end().x - 1;
    match alignment {
        Alignment::Center => last_x / 2,
        _ => last_x,
    }
}

/// Draws one line with its top left corner at `start`, and returns where it ends.
fn draw_line<T: Surface<Color: ColorLevels>>(
    target: &mut T,
    style: &FontStyle<'_, T::Color>,
    text: &str,
    start: Point,
) -> i32 {
    let mut line = style.font.layout(text, start);
    let Ok(filled) = style.draw_background(start, || line.clone().end().x, target);
    match filled.filter(|_| style.font.overhangs) {
        Some(area) => draw_glyphs(&mut target.as_view().into_clipped(&area), style, &mut line),
        None => draw_glyphs(target, style, &mut line),
    }
    let Ok(()) = style.draw_decorations(start, line.pen.x, target);
    line.pen.x
}

#[inline(always)]
fn draw_glyphs<T: Surface<Color: ColorLevels>>(
    target: &mut T,
    style: &FontStyle<'_, T::Color>,
    line: &mut Layout<'_>,
) {
    #[allow(clippy::while_let_on_iterator)] // A build for size would not inline `by_ref`.
    while let Some(glyph) = line.next() {
        if let (Some(ink), 1..) = (style.ink, glyph.width) {
            draw_glyph(target, style.font, &glyph, ink);
        }
    }
}

#[inline(always)]
pub(crate) fn draw_glyph<T: Surface<Color: ColorLevels>>(
    target: &mut T,
    font: &Font,
    glyph: &Glyph<'_>,
    ink: T::Color,
) {
    match font.is_smooth {
        true => target.blend_glyph(glyph, ink),
        false => target.stamp_glyph(glyph, ink),
    }
}
