//! A font in flash.
//!
//! `include_font!` packs it as four parts. Numbers are little-endian.
//!
//! | Part | Bytes |
//! |---|---|
//! | Header | Bits a pixel, line height, baseline, cell width, underline row, strikethrough row, their thickness, number of ranges (2), number of glyphs (2) |
//! | Each range of characters, in order | First character (4), length (2), first glyph (2) |
//! | Each glyph, with the replacement last | Offset of its pixels (3), advance, left (signed), top, width, height |
//! | Pixels | As [`Glyph`] describes them |

use core::{fmt, str::Chars};

use embedded_graphics::geometry::{Point, Size};
use ssd13xx_core::text::Glyph;

/// A fixed font of 6x10 pixels, with printable ASCII, `°`, `±` and `µ`. It is in the public domain.
pub static DEFAULT_FONT: Font = Font::from_packed(include_bytes!("../fonts/6x10.bin"));

const RECORD_LEN: usize = 8;

/// A proportional or fixed font, with one-bit or anti-aliased glyphs.
///
/// `include_font!` of `ssd13xx-assets` makes one from a file, and [`DEFAULT_FONT`] is ready to use.
/// To draw with it, put it in a [`FontStyle`](crate::FontStyle) or a [`Console`](crate::Console).
/// A character that the font lacks is drawn as its replacement glyph, which is usually `?`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Font {
    pub(crate) is_smooth: bool,
    pub(crate) height: u8,
    /// The last row above the baseline. All rows count from the top of the line.
    pub(crate) baseline: u8,
    pub(crate) cell_width: u8,
    pub(crate) underline_row: u8,
    pub(crate) strikethrough_row: u8,
    pub(crate) thickness: u8,
    /// Most text is in the first range, which is kept here to spare it the search.
    first_range: Range,
    ranges: &'static [u8],
    glyphs: &'static [u8],
    pixels: &'static [u8],
}

/// Consecutive characters, whose glyphs are consecutive too.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Range {
    first: u32,
    len: u16,
    first_glyph: u16,
}

impl Range {
    const fn read(bytes: &[u8]) -> Self {
        let [a, b, c, d, e, f, g, h] = split(bytes).0;
        Self {
            first: u32::from_le_bytes([a, b, c, d]),
            len: u16::from_le_bytes([e, f]),
            first_glyph: u16::from_le_bytes([g, h]),
        }
    }

    #[inline(always)]
    fn glyph_of(self, character: char) -> Option<u16> {
        let place = u32::from(character).wrapping_sub(self.first);
        (place < self.len.into()).then(|| self.first_glyph.wrapping_add(place as u16))
    }
}

impl Font {
    /// Reads what `include_font!` has packed. Other bytes give wrong glyphs, but do no harm.
    #[doc(hidden)]
    pub const fn from_packed(bytes: &'static [u8]) -> Self {
        let ([bits, height, baseline, cell_width], rest) = split(bytes);
        let ([underline_row, strikethrough_row, thickness], rest) = split(rest);
        let (range_count, rest) = split(rest);
        let (glyph_count, rest) = split(rest);
        let (ranges, rest) = split_records(rest, u16::from_le_bytes(range_count));
        let (glyphs, pixels) = split_records(rest, u16::from_le_bytes(glyph_count));
        Self {
            is_smooth: bits > 1,
            height,
            baseline,
            cell_width,
            underline_row,
            strikethrough_row,
            thickness,
            first_range: Range::read(ranges),
            ranges,
            glyphs,
            pixels,
        }
    }

    /// Returns the size that holds any one character. Its height is that of a line of text.
    pub const fn cell_size(&self) -> Size {
        Size::new(self.cell_width as u32, self.height as u32)
    }

    /// Returns the number of cells that a [`Console`](crate::Console) in this font needs for a
    /// `screen` of this size, whether it is rotated or not.
    pub const fn cell_count(&self, screen: Size) -> usize {
        let upright = self.grid(screen);
        let turned = self.grid(Size::new(screen.height, screen.width));
        let upright = upright.width.saturating_mul(upright.height);
        let turned = turned.width.saturating_mul(turned.height);
        (if upright > turned { upright } else { turned }) as usize
    }

    /// The columns and rows of whole cells on a `screen`.
    pub(crate) const fn grid(&self, screen: Size) -> Size {
        let cell = self.cell_size();
        match (
            screen.width.checked_div(cell.width),
            screen.height.checked_div(cell.height),
        ) {
            (Some(columns), Some(rows)) => Size::new(columns, rows),
            _ => Size::zero(),
        }
    }

    /// The number of the glyph that shows `character`.
    #[inline(always)]
    pub(crate) fn number_of(&self, character: char) -> u16 {
        (self.first_range.glyph_of(character)).unwrap_or_else(|| self.search(character))
    }

    #[inline(never)]
    fn search(&self, character: char) -> u16 {
        let (mut low, mut high) = (0, self.ranges.len() / RECORD_LEN);
        while low < high {
            let middle = low + (high - low) / 2;
            let range = Range::read(self.ranges.get(middle * RECORD_LEN..).unwrap_or_default());
            match range.glyph_of(character) {
                Some(number) => return number,
                None if u32::from(character) < range.first => high = middle,
                None => low = middle + 1,
            }
        }
        (self.glyphs.len() / RECORD_LEN).saturating_sub(1) as u16
    }

    /// The glyph `number` with the top of its line at `pen`, and how far it moves the pen on.
    #[inline(always)]
    pub(crate) fn glyph(&self, number: u16, pen: Point) -> (Glyph<'static>, u8) {
        let record = (self.glyphs).get(usize::from(number).wrapping_mul(RECORD_LEN)..);
        let record = record.and_then(<[u8]>::first_chunk);
        let &[low, middle, high, advance, left, top, width, height] =
            record.unwrap_or(&[0; RECORD_LEN]);
        let offset = u32::from(low) | u32::from(middle) << 8 | u32::from(high) << 16;
        let glyph = Glyph {
            top_left: Point::new(
                pen.x.wrapping_add((left as i8).into()),
                pen.y.wrapping_add(top.into()),
            ),
            width,
            height,
            pixels: self.pixels.get(offset as usize..).unwrap_or_default(),
        };
        (glyph, advance)
    }

    /// The glyph `number` in the middle of the cell at `corner`, and wholly inside that.
    pub(crate) fn glyph_in_cell(&self, number: u16, corner: Point) -> Glyph<'static> {
        let (mut glyph, advance) = self.glyph(number, corner);
        let spare = |width: u8| i32::from(self.cell_width.saturating_sub(width));
        let x = glyph.top_left.x + spare(advance) / 2;
        glyph.top_left.x = x.min(corner.x + spare(glyph.width)).max(corner.x);
        glyph
    }

    /// The glyphs of one line of `text`, whose top left corner is at `pen`.
    pub(crate) fn layout<'a>(&'a self, text: &'a str, pen: Point) -> Layout<'a> {
        Layout {
            font: self,
            chars: text.chars(),
            pen,
        }
    }
}

/// Places the glyphs of a line one after the other.
#[derive(Clone)]
pub(crate) struct Layout<'a> {
    font: &'a Font,
    chars: Chars<'a>,
    pub(crate) pen: Point,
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
        let (glyph, advance) = self.font.glyph(number, self.pen);
        self.pen.x = self.pen.x.saturating_add(advance.into());
        Some(glyph)
    }
}

/// `line` without the `\r` that is left of a line break from Windows.
pub(crate) fn without_return(line: &str) -> &str {
    let len = line.len() - usize::from(line.as_bytes().last() == Some(&b'\r'));
    line.get(..len).unwrap_or_default()
}

impl fmt::Debug for Font {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Font")
            .field("cell_size", &self.cell_size())
            .field("glyphs", &(self.glyphs.len() / RECORD_LEN))
            .field("is_smooth", &self.is_smooth)
            .finish_non_exhaustive()
    }
}

/// The first `N` bytes and the rest, or zeros if there are too few.
const fn split<const N: usize>(bytes: &[u8]) -> ([u8; N], &[u8]) {
    match bytes.split_first_chunk() {
        Some((first, rest)) => (*first, rest),
        None => ([0; N], &[]),
    }
}

const fn split_records(bytes: &[u8], count: u16) -> (&[u8], &[u8]) {
    match bytes.split_at_checked((count as usize).saturating_mul(RECORD_LEN)) {
        Some(parts) => parts,
        None => (&[], &[]),
    }
}
