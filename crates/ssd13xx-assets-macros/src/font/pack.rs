//! Packs glyphs in the format that `font.rs` of `ssd13xx-graphics` describes and reads.

use std::collections::{BTreeMap, BTreeSet};

use super::face::{Bitmap, Depth, Face, Metrics};
use crate::bits::{narrow, pack_rows};

/// A console's cell has 15 bits for the number of its glyph, and one number means "blank".
const MAX_GLYPHS: usize = 32000;
const MAX_BYTES: usize = 4 << 20;

/// The characters that the user asked for.
#[derive(Default)]
pub struct Selection {
    pub chars: Option<BTreeSet<char>>,
    pub replacement: Option<char>,
}

pub fn pack(face: &dyn Face, selection: &Selection, depth: Depth) -> Result<Vec<u8>, String> {
    let bitmaps = select(face, selection)?;
    let mut ranges = pack_ranges(bitmaps.keys().copied());
    let chars = Vec::from_iter(bitmaps.keys().copied());
    let replacement = replacement(face, selection, &bitmaps)?;
    let glyphs = bitmaps.into_values().chain([replacement]);
    let glyphs = Vec::from_iter(glyphs.map(|bitmap| Glyph::new(&bitmap, depth)));

    // The line grows to hold every glyph, so that a band can skip it by its height alone.
    let metrics = face.metrics();
    let inked = || glyphs.iter().filter(|glyph| glyph.width != 0);
    let ascent = inked().fold(metrics.ascent.max(1), |most, glyph| most.max(-glyph.top));
    let descent = inked().fold(metrics.descent.max(0), |most, glyph| {
        most.max(glyph.top + glyph.height)
    });
    let height = byte("the height of a line", ascent + descent)?;
    let thickness = metrics.thickness.clamp(1, height.into());
    let line_row = |row: i32| (ascent + row).clamp(0, i32::from(height) - thickness) as u8;
    let widths = glyphs.iter().map(|glyph| glyph.advance.max(glyph.width));

    let (mut records, mut pixels) = (Vec::new(), Vec::new());
    for (index, glyph) in glyphs.iter().enumerate() {
        let record = glyph.record(pixels.len(), ascent);
        let owner = chars.get(index).map_or("the replacement".into(), describe);
        records.extend(record.map_err(|cause| format!("in {owner}, {cause}"))?);
        pixels.extend(&glyph.bytes);
    }
    let mut bytes = vec![
        depth as u8,
        height,
        (ascent - 1) as u8,
        widths.fold(1, i32::max) as u8,
        line_row(metrics.underline_row),
        line_row(metrics.strikethrough_row),
        thickness as u8,
    ];
    bytes.extend(((ranges.len() / 8) as u16).to_le_bytes());
    bytes.extend((glyphs.len() as u16).to_le_bytes());
    bytes.append(&mut ranges);
    bytes.append(&mut records);
    bytes.append(&mut pixels);
    match bytes.len() {
        ..=MAX_BYTES => Ok(bytes),
        len => Err(format!(
            "the glyphs take {len} bytes, but the limit is {MAX_BYTES}; ask for fewer `chars`"
        )),
    }
}

fn select(face: &dyn Face, selection: &Selection) -> Result<BTreeMap<char, Bitmap>, String> {
    let mut chars = (selection.chars.clone()).unwrap_or_else(|| face.default_chars());
    // They are never drawn, and so a whole text with its line breaks can serve as the set.
    chars.retain(|character| !character.is_control());
    if chars.len() > MAX_GLYPHS {
        let count = chars.len();
        return Err(format!(
            "`chars` has {count} characters, but the limit is {MAX_GLYPHS}"
        ));
    }
    let (mut bitmaps, mut missing) = (BTreeMap::new(), Vec::new());
    for character in chars {
        match face.bitmap(character)? {
            Some(bitmap) => drop(bitmaps.insert(character, bitmap)),
            None => missing.push(character),
        }
    }
    match &selection.chars {
        Some(_) if !missing.is_empty() => Err(lacks(&missing)),
        Some(_) if bitmaps.is_empty() => Err("`chars` has no printable character".into()),
        None if bitmaps.is_empty() => {
            Err("the font has no ASCII character; name its characters with `chars`".into())
        }
        _ => Ok(bitmaps),
    }
}

/// The glyph that stands for every character outside the selection.
fn replacement(
    face: &dyn Face,
    selection: &Selection,
    bitmaps: &BTreeMap<char, Bitmap>,
) -> Result<Bitmap, String> {
    match (
        selection.replacement,
        face.bitmap(selection.replacement.unwrap_or('?'))?,
    ) {
        (_, Some(bitmap)) => Ok(bitmap),
        (Some(character), None) => Err(lacks(&[character])),
        (None, None) => {
            let widest = bitmaps.values().map(|bitmap| bitmap.advance).max();
            Ok(hollow_box(widest.unwrap_or(0), face.metrics()))
        }
    }
}

fn hollow_box(advance: i32, metrics: Metrics) -> Bitmap {
    let (right, top) = (
        advance.clamp(2, 255) - 2,
        -(metrics.ascent * 3 / 4).clamp(1, 255),
    );
    let points = (top..0).flat_map(|y| (0..=right).map(move |x| (x, y, u8::MAX)));
    let pixels = points.filter(|&(x, y, _)| x == 0 || x == right || y == top || y == -1);
    Bitmap {
        advance,
        pixels: pixels.collect(),
    }
}

fn lacks(missing: &[char]) -> String {
    const SHOWN: usize = 8;
    let names = Vec::from_iter(missing.iter().take(SHOWN).map(describe)).join(", ");
    match missing.len().saturating_sub(SHOWN) {
        0 => format!("the font lacks {names}"),
        more => format!("the font lacks {names} and {more} more"),
    }
}

fn describe(character: &char) -> String {
    format!("{character:?} (U+{:04X})", u32::from(*character))
}

fn byte(name: &str, value: i32) -> Result<u8, String> {
    u8::try_from(value).map_err(|_| format!("{name} is {value}, but must be from 0 to 255"))
}

/// A record for each run of consecutive `chars`.
fn pack_ranges(chars: impl Iterator<Item = char>) -> Vec<u8> {
    let mut ranges: Vec<(u32, u16, u16)> = Vec::new();
    for (code, glyph) in chars.map(u32::from).zip(0..) {
        match ranges.last_mut() {
            Some((first, count, _)) if *first + u32::from(*count) == code => *count += 1,
            _ => ranges.push((code, 1, glyph)),
        }
    }
    let record = |(first, count, glyph): (u32, u16, u16)| {
        (u64::from(first) | u64::from(count) << 32 | u64::from(glyph) << 48).to_le_bytes()
    };
    ranges.into_iter().flat_map(record).collect()
}

/// A bitmap that has been cut to its ink and packed.
struct Glyph {
    left: i32,
    top: i32,
    width: i32,
    height: i32,
    advance: i32,
    bytes: Vec<u8>,
}

impl Glyph {
    fn new(bitmap: &Bitmap, depth: Depth) -> Self {
        let max = (1 << depth as u32) - 1;
        let levels = (bitmap.pixels.iter()).map(|&(x, y, coverage)| (x, y, narrow(coverage, max)));
        let ink = Vec::from_iter(levels.filter(|&(_, _, level)| level != 0));
        let span = |places: Vec<i32>| {
            let first = places.iter().copied().min().unwrap_or(0);
            (
                first,
                places.iter().max().map_or(0, |last| last - first + 1),
            )
        };
        let (left, width) = span(ink.iter().map(|pixel| pixel.0).collect());
        let (top, height) = span(ink.iter().map(|pixel| pixel.1).collect());
        let placed = ink.iter().map(|&(x, y, level)| (x - left, y - top, level));
        let bytes = match depth {
            Depth::OneBit => {
                let mut bytes = vec![0; ((height + 7) / 8 * width) as usize];
                placed.for_each(|(x, y, _)| bytes[(y / 8 * width + x) as usize] |= 1 << (y % 8));
                bytes
            }
            Depth::Smooth => {
                let mut levels = vec![0; (height * width) as usize];
                placed.for_each(|(x, y, level)| levels[(y * width + x) as usize] = level);
                pack_rows(&levels, width as usize, 4)
            }
        };
        Self {
            left,
            top,
            width,
            height,
            advance: bitmap.advance,
            bytes,
        }
    }

    /// The glyph's entry in the table, if its pixels start at `offset`.
    fn record(&self, offset: usize, ascent: i32) -> Result<[u8; 8], String> {
        let [low, middle, high, _] = (offset as u32).to_le_bytes();
        let left = i8::try_from(self.left).map_err(|_| {
            format!(
                "the left edge is {}, but must be from -128 to 127",
                self.left
            )
        })?;
        Ok([
            low,
            middle,
            high,
            byte("the advance", self.advance)?,
            left as u8,
            if self.width == 0 {
                0
            } else {
                (ascent + self.top) as u8
            },
            byte("the width", self.width)?,
            self.height as u8,
        ])
    }
}
