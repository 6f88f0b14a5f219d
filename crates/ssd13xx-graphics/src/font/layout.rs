//! Places the glyphs of a line. All text outside the console is laid out here.

use core::str::Chars;

use embedded_graphics::geometry::Point;
use ssd13xx_core::text::Glyph;

use super::{Font, NOTHING};

/// Gives one glyph for each character, in its place. That of a space, or of a character with no
/// width, has a `width` of 0. A glyph may reach out of its advance to either side.
#[derive(Clone)]
pub(crate) struct Layout<'a> {
    font: &'a Font,
    chars: Chars<'a>,
    /// The number of the last glyph, which the next one is kerned against.
    previous: u16,
    /// The top of the line, after the last glyph's advance.
    pub(crate) pen: Point,
}

impl Font {
    /// The glyphs of one line of `text`, whose top left corner is at `pen`.
    pub(crate) fn layout<'a>(&'a self, text: &'a str, pen: Point) -> Layout<'a> {
        Layout {
            font: self,
            chars: text.chars(),
            previous: NOTHING,
            pen,
        }
    }
}

impl Layout<'_> {
    /// Where the pen is after the last glyph.
    pub(crate) fn end(mut self) -> Point {
        while self.next().is_some() {}
        self.pen
    }
}

impl Iterator for Layout<'_> {
    type Item = Glyph<'static>;

    #[inline(always)]
    fn next(&mut self) -> Option<Glyph<'static>> {
        let number = self.font.number_of(self.chars.next()?);
        if !self.font.kerning.is_empty() && number != NOTHING {
            let by = self.font.kerning_between(self.previous, number);
            (self.pen.x, self.previous) = (self.pen.x.saturating_add(by.into()), number);
        }
        let (glyph, advance) = self.font.glyph(number, self.pen);
        self.pen.x = self.pen.x.saturating_add(advance.into());
        Some(glyph)
    }
}
