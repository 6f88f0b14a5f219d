//! Reads fonts in the Portable Compiled Format.

use super::{BitmapFont, Properties};
use crate::font::face::Bitmap;

// The kinds of tables.
const PROPERTIES: u32 = 1;
const ACCELERATORS: u32 = 2;
const METRICS: u32 = 4;
const BITMAPS: u32 = 8;
const ENCODINGS: u32 = 32;
const BDF_ACCELERATORS: u32 = 256;

// The bits of a table's format.
const HIGH_BYTE_FIRST: u32 = 4;
const HIGH_BIT_FIRST: u32 = 8;
const SHORT_METRICS: u32 = 256;

/// Glyphs may share their bytes, so the size of a file sets no limit to its pixels.
const MAX_PIXELS: usize = 64 << 20;

/// `None` if the file is not a PCF font.
pub fn parse(bytes: &[u8]) -> Option<Result<BitmapFont, String>> {
    bytes.starts_with(b"\x01fcp").then(|| read_font(bytes))
}

fn read_font(file: &[u8]) -> Result<BitmapFont, String> {
    let broken = |part| format!("cannot decode the font: its {part} are missing or broken");
    let table = |kind| Table::find(file, kind);
    let mut properties =
        (table(PROPERTIES).and_then(read_properties)).ok_or_else(|| broken("properties"))?;
    let line = table(BDF_ACCELERATORS).or_else(|| table(ACCELERATORS));
    let (ascent, descent) = (line.and_then(read_line)).ok_or_else(|| broken("line metrics"))?;
    (properties.ascent, properties.descent) = (Some(ascent), Some(descent));
    let shapes = (table(METRICS).and_then(read_shapes)).ok_or_else(|| broken("glyph metrics"))?;
    let codes = (table(ENCODINGS).and_then(read_codes)).ok_or_else(|| broken("encodings"))?;
    let bitmaps = (table(BITMAPS).and_then(Bitmaps::read)).ok_or_else(|| broken("bitmaps"))?;

    let (mut glyphs, mut pixels) = (Vec::new(), 0);
    for (code, index) in codes {
        let shape = shapes.get(index).ok_or_else(|| broken("encodings"))?;
        pixels += shape.width * shape.height;
        if pixels > MAX_PIXELS {
            return Err(format!(
                "its glyphs are too large: the limit is {MAX_PIXELS} pixels"
            ));
        }
        glyphs.push((
            code,
            bitmaps.get(index, shape).ok_or_else(|| broken("bitmaps"))?,
        ));
    }
    Ok(BitmapFont::new(&properties, glyphs.into_iter()))
}

/// What is still to be read of a table.
struct Table<'a> {
    format: u32,
    rest: &'a [u8],
}

impl<'a> Table<'a> {
    fn find(file: &'a [u8], kind: u32) -> Option<Self> {
        let at = |offset| {
            Some(Self {
                format: 0,
                rest: file.get(offset..)?,
            })
        };
        let mut contents = at(4)?;
        for _ in 0..contents.number(4)? {
            let [found, _format, _len, offset] = contents.numbers(4)?;
            if found == kind as usize {
                let mut table = at(offset)?;
                table.format = table.number(4)? as u32;
                return Some(table);
            }
        }
        None
    }

    fn bytes(&mut self, len: usize) -> Option<&'a [u8]> {
        let bytes;
        (bytes, self.rest) = self.rest.split_at_checked(len)?;
        Some(bytes)
    }

    /// A number of `len` bytes.
    fn number(&mut self, len: usize) -> Option<usize> {
        let bytes = self.bytes(len)?.iter();
        let append = |number, &byte| number << 8 | usize::from(byte);
        Some(match self.format & HIGH_BYTE_FIRST {
            0 => bytes.rfold(0, append),
            _ => bytes.fold(0, append),
        })
    }

    fn numbers<const N: usize>(&mut self, len: usize) -> Option<[usize; N]> {
        let mut numbers = [0; N];
        for number in &mut numbers {
            *number = self.number(len)?;
        }
        Some(numbers)
    }
}

fn read_properties(mut table: Table<'_>) -> Option<Properties> {
    let count = table.number(4)?;
    let entries = (0..count).map(|_| Some((table.number(4)?, table.number(1)?, table.number(4)?)));
    let entries: Vec<_> = entries.collect::<Option<_>>()?;
    table.bytes(count.next_multiple_of(4) - count)?;
    let len = table.number(4)?;
    let strings = table.bytes(len)?;
    // No name or value that we need is longer than 255 bytes.
    let string = |offset| {
        let bytes = strings
            .get(offset..)?
            .iter()
            .take(255)
            .take_while(|&&byte| byte != 0);
        Some(String::from_iter(bytes.map(|&byte| char::from(byte))))
    };
    let mut properties = Properties::default();
    for (name, is_string, value) in entries.into_iter().take(1000) {
        if is_string != 0 {
            properties.note(&string(name)?, &string(value)?);
        }
    }
    Some(properties)
}

/// The ascent and the descent.
fn read_line(mut table: Table<'_>) -> Option<(i32, i32)> {
    table.bytes(8)?;
    let rows = table.numbers(4)?;
    let [ascent, descent] = rows.map(|rows| i16::try_from(rows as i32).ok());
    Some((ascent?.into(), descent?.into()))
}

struct Shape {
    advance: i32,
    corner: (i32, i32),
    width: usize,
    height: usize,
}

fn read_shapes(mut table: Table<'_>) -> Option<Vec<Shape>> {
    let is_short = table.format & SHORT_METRICS != 0;
    // A code refers to its glyph by 16 bits.
    let count = table.number(if is_short { 2 } else { 4 })?.min(1 << 16);
    let mut read = || {
        let [left, right, advance, ascent, descent] = if is_short {
            table.numbers(1)?.map(|value| value as i32 - 128)
        } else {
            let [values @ .., _attributes] = table.numbers::<6>(2)?;
            values.map(|value| i32::from(value as i16))
        };
        Some(Shape {
            advance,
            corner: (left, -ascent),
            width: (right - left).max(0) as usize,
            height: (ascent + descent).max(0) as usize,
        })
    };
    (0..count).map(|_| read()).collect()
}

/// Each code, with the index of its glyph.
fn read_codes(mut table: Table<'_>) -> Option<Vec<(u32, usize)>> {
    const NO_GLYPH: usize = 0xFFFF;
    let [first_low, last_low, first_high, last_high, _default] = table.numbers(2)?;
    if last_low.max(last_high) > 0xFF {
        return None;
    }
    let mut codes = Vec::new();
    for high in first_high..=last_high {
        for low in first_low..=last_low {
            codes.push(((high << 8 | low) as u32, table.number(2)?));
        }
    }
    codes.retain(|&(_, index)| index != NO_GLYPH);
    Some(codes)
}

struct Bitmaps<'a> {
    offsets: Vec<usize>,
    /// At the first glyph.
    table: Table<'a>,
}

impl<'a> Bitmaps<'a> {
    fn read(mut table: Table<'a>) -> Option<Self> {
        let offsets = (0..table.number(4)?).map(|_| table.number(4));
        let offsets = offsets.collect::<Option<_>>()?;
        let _lengths: [usize; 4] = table.numbers(4)?;
        Some(Self { offsets, table })
    }

    fn get(&self, index: usize, shape: &Shape) -> Option<Bitmap> {
        let Table { format, rest } = self.table;
        let (padding, unit) = (1 << (format & 3), 1 << (format >> 4 & 3));
        let stride = shape.width.div_ceil(8).next_multiple_of(padding);
        let start = *self.offsets.get(index)?;
        rest.get(start..)?.get(..stride * shape.height)?;
        // Pixels come in units of some bytes. If the two orders differ, a unit is read backwards.
        let is_high_bit_first = format & HIGH_BIT_FIRST != 0;
        let byte_flip = if is_high_bit_first == (format & HIGH_BYTE_FIRST != 0) {
            0
        } else {
            unit - 1
        };
        let bit_flip = if is_high_bit_first { 7 } else { 0 };
        let is_lit = |x: usize, y: usize| {
            let byte = rest.get((start + y * stride + x / 8) ^ byte_flip);
            byte.is_some_and(|byte| byte >> ((x % 8) ^ bit_flip) & 1 != 0)
        };
        let size = (shape.width, shape.height);
        Some(Bitmap::from_bits(shape.advance, shape.corner, size, is_lit))
    }
}
