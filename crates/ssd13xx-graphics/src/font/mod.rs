//! A font in flash.
//!
//! `include_font!` packs it as a header and five tables. Each table starts with its length in bytes
//! (4). Numbers are little-endian, and take one byte unless it says otherwise.
//!
//! | Part | Bytes |
//! |---|---|
//! | Header | The fields of [`Font`] from `is_smooth`, as bits a pixel, to `quick_len` |
//! | Ranges | For each range of characters, in order: first character (4), length (2), first glyph (2) |
//! | Glyphs | A record for each: offset of its pixels (3), advance, left (signed), top, width, height. Or a [`Slot`] for each |
//! | Pixels | As [`Glyph`] describes them |
//! | Classes | For each glyph up to the last that is kerned: its row (2) and its column (2) in the next table |
//! | Kerning | The pixels to add (signed), in the row of the first glyph and the column of the second |

mod blank;
mod layout;

use core::fmt;

use blank::{StandIn, stand_in};
use embedded_graphics::geometry::{Point, Size};
pub(crate) use layout::Layout;
use ssd13xx_core::text::Glyph;

/// A fixed font of 6x10 pixels, with printable ASCII, `°`, `±` and `µ`. It is in the public domain.
pub static DEFAULT_FONT: Font = Font::from_packed(include_bytes!("../../fonts/6x10.bin"));

const RECORD_LEN: usize = 8;

/// The number of a glyph that has no ink and no advance. It lies past the end of every font.
pub(crate) const NOTHING: u16 = 0x7FFF;

/// A proportional or fixed font, with one-bit or anti-aliased glyphs.
///
/// `include_font!` of `ssd13xx-assets` makes one from a file, and [`DEFAULT_FONT`] is ready to use.
/// To draw with it, put it in a [`FontStyle`](crate::FontStyle) or a [`Console`](crate::Console).
/// A character that the font lacks is drawn as its replacement glyph, which is usually `?`.
/// Spaces are always blank, and characters of no width draw nothing.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(C)] // A Cortex-M0 reaches the bytes at the start with one instruction.
pub struct Font {
    pub(crate) is_smooth: bool,
    /// Whether ink can lie before the start of a line, or after its end.
    pub(crate) overhangs: bool,
    pub(crate) height: u8,
    /// The last row above the baseline. All rows count from the top of the line.
    pub(crate) baseline: u8,
    pub(crate) cell_width: u8,
    /// That of a console. A glyph that is wider takes two columns.
    pub(crate) column_width: u8,
    /// It may be below the line.
    pub(crate) underline_row: u8,
    pub(crate) strikethrough_row: u8,
    pub(crate) thickness: u8,
    slot: Slot,
    /// The numbers of two glyphs.
    pub(crate) space: u16,
    replacement: u16,
    /// The length of a row of `kerning`.
    row_len: u16,
    /// Most text is in the first range. So many of its characters are spared the search: those in
    /// ASCII, or none if the font has kerning.
    quick_start: u8,
    quick_len: u8,
    ranges: &'static [u8],
    glyphs: &'static [u8],
    pixels: &'static [u8],
    classes: &'static [u8],
    kerning: &'static [u8],
}

/// What the glyphs of a fixed one-bit font share, so that they need no records.
///
/// A glyph's slot has a byte with its height in the high five bits and its top in the low three, and
/// then its pixels. If those are too many, the slot has their offset (2) in their place.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Slot {
    advance: u8,
    /// It is 0 in a font with records.
    width: u8,
    /// In bytes.
    len: u8,
    /// The height up to which the pixels fit.
    rows: u8,
}

impl Font {
    /// Reads what `include_font!` has packed. Other bytes give wrong glyphs, but do no harm.
    #[doc(hidden)]
    pub const fn from_packed(bytes: &'static [u8]) -> Self {
        let ([bits, overhangs, height, baseline], rest) = split(bytes);
        let ([cell_width, column_width], rest) = split(rest);
        let ([underline_row, strikethrough_row, thickness], rest) = split(rest);
        let ([advance, width, len, rows], rest) = split(rest);
        let (space, rest) = split(rest);
        let (replacement, rest) = split(rest);
        let (row_len, rest) = split(rest);
        let ([quick_start, quick_len], rest) = split(rest);
        let (ranges, rest) = split_table(rest);
        let (glyphs, rest) = split_table(rest);
        let (pixels, rest) = split_table(rest);
        let (classes, rest) = split_table(rest);
        Self {
            is_smooth: bits > 1,
            overhangs: overhangs != 0,
            height,
            baseline,
            cell_width,
            column_width,
            underline_row,
            strikethrough_row,
            thickness,
            slot: Slot {
                advance,
                width,
                len,
                rows,
            },
            space: u16::from_le_bytes(space),
            replacement: u16::from_le_bytes(replacement),
            row_len: u16::from_le_bytes(row_len),
            quick_start,
            quick_len,
            ranges,
            glyphs,
            pixels,
            classes,
            kerning: split_table(rest).0,
        }
    }

    /// Returns the size that holds any one character. Its height is that of a line of text.
    pub const fn cell_size(&self) -> Size {
        Size::new(self.cell_width as u32, self.height as u32)
    }

    /// Returns the number of cells that a [`Console`](crate::Console) in this font needs for a
    /// `screen` of this size, whether it is rotated or not.
    pub const fn cell_count(&self, screen: Size) -> usize {
        let upright = self.grid(screen, self.column_width);
        let turned = self.grid(Size::new(screen.height, screen.width), self.column_width);
        let upright = upright.width.saturating_mul(upright.height);
        let turned = turned.width.saturating_mul(turned.height);
        (if upright > turned { upright } else { turned }) as usize
    }

    /// The whole columns of this `width`, and the whole rows, on a `screen`.
    pub(crate) const fn grid(&self, screen: Size, width: u8) -> Size {
        match (
            screen.width.checked_div(width as u32),
            screen.height.checked_div(self.height as u32),
        ) {
            (Some(columns), Some(rows)) => Size::new(columns, rows),
            _ => Size::zero(),
        }
    }

    /// The rows that a line can draw on, with its underline.
    pub(crate) fn depth(&self) -> u8 {
        (self.underline_row.saturating_add(self.thickness)).max(self.height)
    }

    /// The number of the glyph that shows the character with this `code`.
    #[inline(always)]
    pub(crate) fn number_of(&self, code: u32) -> u16 {
        search(self.ranges, code, [self.space, self.replacement])
    }

    /// The glyph `number` with the top of its line at `pen`, and how far it moves the pen on.
    #[inline(always)]
    pub(crate) fn glyph(&self, number: u16, pen: Point) -> (Glyph<'static>, u8) {
        match self.slot.width {
            0 => self.read_record(number, pen),
            _ => self.read_slot(number, pen),
        }
    }

    #[inline(always)]
    fn read_record(&self, number: u16, pen: Point) -> (Glyph<'static>, u8) {
        let record = entry(self.glyphs, number, RECORD_LEN).and_then(<[u8]>::first_chunk);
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

    #[inline(always)]
    fn read_slot(&self, number: u16, pen: Point) -> (Glyph<'static>, u8) {
        let Slot {
            advance,
            width,
            len,
            rows,
        } = self.slot;
        let (shape, mut pixels, advance) = match entry(self.glyphs, number, len.into()) {
            Some([shape, pixels @ ..]) => (*shape, pixels, advance),
            _ => (0, &[][..], 0),
        };
        let height = shape >> 3;
        if height > rows {
            let offset = u16::from_le_bytes(split(pixels).0);
            pixels = self.pixels.get(offset.into()..).unwrap_or_default();
        }
        let glyph = Glyph {
            top_left: Point::new(pen.x, pen.y.wrapping_add((shape & 7).into())),
            width: if height == 0 { 0 } else { width },
            height,
            pixels,
        };
        (glyph, advance)
    }

    /// The pixels to add between two glyphs.
    #[inline(never)]
    fn kerning_between(&self, first: u16, second: u16) -> i8 {
        let classes = |number| split(entry(self.classes, number, 4).unwrap_or_default()).0;
        let ([low, high, _, _], [_, _, column @ ..]) = (classes(first), classes(second));
        let row = entry(
            self.kerning,
            u16::from_le_bytes([low, high]),
            self.row_len.into(),
        );
        let by = row.and_then(|row| row.get(usize::from(u16::from_le_bytes(column))));
        by.map_or(0, |&by| by as i8)
    }
}

/// The number of the glyph for `code` in `ranges`, or of the one that stands in for it. It takes
/// no `Font`, so that a program with one font has all its fields as constants.
#[inline(never)]
fn search(mut ranges: &[u8], code: u32, [space, replacement]: [u16; 2]) -> u16 {
    while let Some((before, rest)) =
        ranges.split_at_checked(ranges.len() / 2 / RECORD_LEN * RECORD_LEN)
    {
        let Some((&[a, b, c, _, d, e, low, high], after)) = rest.split_first_chunk() else {
            break;
        };
        let first = u32::from_le_bytes([a, b, c, 0]);
        ranges = match code.checked_sub(first) {
            Some(place) if place < u16::from_le_bytes([d, e]).into() => {
                return u16::from_le_bytes([low, high]).wrapping_add(place as u16);
            }
            Some(_) => after,
            None => before,
        };
    }
    match stand_in(code) {
        StandIn::Nothing => NOTHING,
        StandIn::Space => space,
        StandIn::Replacement => replacement,
    }
}

impl fmt::Debug for Font {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Font")
            .field("cell_size", &self.cell_size())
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

/// A table without its length, and the rest.
const fn split_table(bytes: &[u8]) -> (&[u8], &[u8]) {
    let (len, rest) = split(bytes);
    match rest.split_at_checked(u32::from_le_bytes(len) as usize) {
        Some(parts) => parts,
        None => (&[], &[]),
    }
}

/// A `table` of entries of `len` bytes, from the one at `index` on.
#[inline(always)]
fn entry(table: &[u8], index: u16, len: usize) -> Option<&[u8]> {
    let start = usize::try_from(u32::from(index).wrapping_mul(len as u32)).ok()?;
    if start < table.len() {
        table.get(start..)
    } else {
        None
    }
}
