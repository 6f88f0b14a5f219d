//! Places the glyphs of a line. All text outside the console is laid out here.

use core::{ops::Range, slice};

use embedded_graphics::geometry::Point;
use ssd13xx_core::text::Glyph;

use super::{Font, NOTHING};

/// Gives one glyph for each character, in its place. That of a space, or of a character with no
/// width, has a `width` of 0. A glyph may reach out of its advance to either side.
#[derive(Clone)]
pub(crate) struct Layout<'a> {
    font: &'a Font,
    /// The rest of the text, in UTF-8.
    bytes: slice::Iter<'a, u8>,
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
            bytes: text.as_bytes().iter(),
            previous: NOTHING,
            pen,
        }
    }
}

impl<'a> Layout<'a> {
    /// Goes on from the same place with `text`, in place of what is left.
    pub(crate) fn with_text(&self, text: &'a str) -> Self {
        Self {
            bytes: text.as_bytes().iter(),
            ..*self
        }
    }

    /// Whether the glyphs that are left are sure to be those of `other`.
    pub(crate) fn goes_on_like(&self, other: &Self) -> bool {
        (self.pen, self.previous) == (other.pen, other.previous)
            && self.bytes.as_slice() == other.bytes.as_slice()
    }

    /// Whether all glyphs have one advance, and each stays within that.
    #[inline(always)]
    fn is_in_cells(&self) -> bool {
        let Font { slot, kerning, .. } = self.font;
        slot.width != 0 && slot.width <= slot.advance && kerning.is_empty()
    }

    /// Goes to the end, and returns a column before which all the ink on the way lies.
    pub(crate) fn pass_over(&mut self) -> i32 {
        if !self.is_in_cells() {
            return self.fold(i32::MIN, |end, glyph| end.max(glyph.columns().end));
        }
        // Looking at no glyph takes a third of the time.
        let mut width = 0_u32;
        while let Some(number) = self.next_number() {
            if number != NOTHING {
                width = width.wrapping_add(self.font.slot.advance.into());
            }
        }
        self.pen.x = self.pen.x.saturating_add_unsigned(width);
        self.pen.x
    }

    /// The next glyph that has ink in these `columns`.
    #[inline(never)]
    pub(crate) fn next_within(&mut self, columns: &Range<i32>) -> Option<Glyph<'static>> {
        while self.pen.x < columns.end || !self.is_in_cells() {
            let glyph = self.next()?;
            let own = glyph.columns();
            if glyph.width != 0 && own.start < columns.end && columns.start < own.end {
                return Some(glyph);
            }
        }
        None
    }

    /// Where the pen is after the last glyph.
    pub(crate) fn end(mut self) -> Point {
        while self.next().is_some() {}
        self.pen
    }

    /// Takes the next character, kerns it, and returns the number of its glyph.
    #[inline(always)]
    fn next_number(&mut self) -> Option<u16> {
        let first = *self.bytes.next()?;
        Some(
            match u32::from(first).wrapping_sub(self.font.quick_start.into()) {
                number if number < self.font.quick_len.into() => number as u16,
                _ => self.look_up(first),
            },
        )
    }

    /// The same for any character, which starts with the byte `first`.
    #[inline(always)]
    fn look_up(&mut self, first: u8) -> u16 {
        // `str::Chars` would take twice the flash at each place where a line is laid out. Each further
        // byte brings six bits, and takes one from the first byte.
        let (mut code, mut mask) = (u32::from(first), 0x3F);
        while let Some(next @ 0x80..0xC0) = self.bytes.as_slice().first() {
            (code, mask) = (
                (code & mask) << 6 | u32::from(next & 0x3F),
                mask << 5 | 0x1F,
            );
            self.bytes.next();
        }
        let number = self.font.number_of(code);
        if !self.font.kerning.is_empty() && number != NOTHING {
            let by = self.font.kerning_between(self.previous, number);
            (self.pen.x, self.previous) = (self.pen.x.saturating_add(by.into()), number);
        }
        number
    }
}

impl Iterator for Layout<'_> {
    type Item = Glyph<'static>;

    #[inline(always)]
    fn next(&mut self) -> Option<Glyph<'static>> {
        let number = self.next_number()?;
        let (glyph, advance) = self.font.glyph(number, self.pen);
        self.pen.x = self.pen.x.saturating_add(advance.into());
        Some(glyph)
    }
}
