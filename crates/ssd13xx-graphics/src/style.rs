//! A font with its colours.

use embedded_graphics::{
    prelude::*,
    primitives::Rectangle,
    text::{Baseline, DecorationColor, renderer::CharacterStyle},
};

use crate::font::Font;

/// A [`Font`] and its colours: the style for embedded-graphics' `Text`, or for embedded-text.
///
/// There are two ways to draw with it:
///
/// - [`draw_text`](crate::DrawText::draw_text) is the fastest, and blends anti-aliased glyphs with
///   what is under them. It works on any [`Canvas`](crate::Canvas).
/// - `Text::draw` works on any `DrawTarget`. It cannot read the target, so it blends anti-aliased
///   glyphs with the background colour, or with black if there is none.
///
/// Underline and strikethrough are set through `CharacterStyle`.
///
/// ```
/// use embedded_graphics::{mock_display::MockDisplay, pixelcolor::Gray4, prelude::*, text::Text};
/// use ssd13xx_graphics::{DEFAULT_FONT, FontStyle};
/// # let mut target = MockDisplay::new();
/// # target.set_allow_overdraw(true);
///
/// let style = FontStyle::new(&DEFAULT_FONT, Gray4::WHITE).with_background(Gray4::new(2));
/// let next = Text::new("21.5 °C", Point::new(0, 10), style).draw(&mut target)?;
/// assert_eq!(next, Point::new(42, 10));
/// # Ok::<(), core::convert::Infallible>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FontStyle<'a, C> {
    pub(crate) font: &'a Font,
    pub(crate) ink: Option<C>,
    pub(crate) paper: Option<C>,
    underline: DecorationColor<C>,
    strikethrough: DecorationColor<C>,
}

impl<'a, C: PixelColor> FontStyle<'a, C> {
    /// Creates a style that draws `font` in `color`, with no background.
    pub const fn new(font: &'a Font, color: C) -> Self {
        Self {
            font,
            ink: Some(color),
            paper: None,
            underline: DecorationColor::None,
            strikethrough: DecorationColor::None,
        }
    }

    /// Returns a style that first fills the line behind the text with `color`.
    ///
    /// The glyphs are then cut off at both ends of the line, so that the same text, or other text of
    /// that width, replaces it exactly. If the tail of a first `j` or a last `f` is lost, add a space.
    #[must_use]
    pub const fn with_background(mut self, color: C) -> Self {
        self.paper = Some(color);
        self
    }

    /// The top left corner of a line that has its `baseline` at `position`.
    pub(crate) fn line_start(&self, position: Point, baseline: Baseline) -> Point {
        let last_row = self.font.height.saturating_sub(1);
        let rows = match baseline {
            Baseline::Top => 0,
            Baseline::Bottom => last_row,
            Baseline::Middle => last_row / 2,
            Baseline::Alphabetic => self.font.baseline,
        };
        Point::new(position.x, position.y.saturating_sub(rows.into()))
    }

    /// Fills the background of a line from `start`, and returns its area. `end_x` is called only if
    /// there is one. No ink may go outside that area, because nothing would erase it.
    pub(crate) fn draw_background<D: DrawTarget<Color = C>>(
        &self,
        start: Point,
        end_x: impl FnOnce() -> i32,
        target: &mut D,
    ) -> Result<Option<Rectangle>, D::Error> {
        let Some(color) = self.paper else {
            return Ok(None);
        };
        let area = span(start, end_x(), 0, self.font.height);
        target.fill_solid(&area, color)?;
        Ok(Some(area))
    }

    /// The rows that a line draws on.
    pub(crate) fn rows(&self) -> u8 {
        match self.underline {
            DecorationColor::None => self.font.height,
            _ => self.font.depth(),
        }
    }

    /// Draws the strikethrough and the underline of a line from `start` to `end_x`.
    pub(crate) fn draw_decorations<D: DrawTarget<Color = C>>(
        &self,
        start: Point,
        end_x: i32,
        target: &mut D,
    ) -> Result<(), D::Error> {
        let mut draw = |decoration, row| {
            let color = match decoration {
                DecorationColor::None => None,
                DecorationColor::TextColor => self.ink,
                DecorationColor::Custom(color) => Some(color),
            };
            color.map_or(Ok(()), |color| {
                target.fill_solid(&span(start, end_x, row, self.font.thickness), color)
            })
        };
        draw(self.strikethrough, self.font.strikethrough_row)?;
        draw(self.underline, self.font.underline_row)
    }
}

/// So many `rows` from `first_row` on, of the line from `start` to `end_x`.
pub(crate) fn span(start: Point, end_x: i32, first_row: u8, rows: u8) -> Rectangle {
    let top_left = Point::new(start.x, start.y.saturating_add(first_row.into()));
    // embedded-graphics overflows on a rectangle that reaches past `i32::MAX`.
    let rows = u32::from(rows).min(top_left.y.abs_diff(i32::MAX));
    Rectangle::new(top_left, Size::new(end_x.abs_diff(start.x), rows))
}

impl<C: PixelColor> CharacterStyle for FontStyle<'_, C> {
    type Color = C;

    fn set_text_color(&mut self, color: Option<C>) {
        self.ink = color;
    }

    fn set_background_color(&mut self, color: Option<C>) {
        self.paper = color;
    }

    fn set_underline_color(&mut self, color: DecorationColor<C>) {
        self.underline = color;
    }

    fn set_strikethrough_color(&mut self, color: DecorationColor<C>) {
        self.strikethrough = color;
    }
}
