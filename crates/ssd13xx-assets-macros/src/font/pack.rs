//! Packs glyphs in the format that `font/mod.rs` of `ssd13xx-graphics` describes and reads.

use std::collections::BTreeMap;

use super::{
    face::{Bitmap, Depth, Metrics},
    select::Glyphs,
};
use crate::bits::narrow;

pub const MAX_BYTES: usize = 4 << 20;

pub fn too_many_bytes(len: usize) -> String {
    format!(
        "the glyphs take {len} bytes or more, but the limit is {MAX_BYTES}; ask for fewer `chars`"
    )
}

pub fn describe(character: char) -> String {
    format!("{character:?} (U+{:04X})", u32::from(character))
}

pub fn pack(glyphs: &Glyphs, depth: Depth) -> Result<Vec<u8>, String> {
    let mut bitmaps = Vec::from_iter(glyphs.bitmaps.values());
    let [space, replacement] = [&glyphs.space, &glyphs.replacement].map(|bitmap| {
        bitmaps
            .iter()
            .position(|&other| other == bitmap)
            .unwrap_or_else(|| {
                bitmaps.push(bitmap);
                bitmaps.len() - 1
            })
    });

    // The line grows to hold every glyph, so that a band can skip it by its height alone.
    let metrics = glyphs.metrics;
    let inked = || bitmaps.iter().filter(|bitmap| bitmap.has_ink());
    let ascent = inked().fold(metrics.ascent.max(1), |most, bitmap| most.max(-bitmap.top));
    let descent = inked().fold(metrics.descent.max(0), |most, bitmap| {
        most.max(bitmap.bottom())
    });
    let height = byte("the height of a line", ascent + descent)?;

    let (mut records, mut pixels) = (Vec::new(), Vec::new());
    for (index, bitmap) in bitmaps.iter().enumerate() {
        records.extend(record(bitmap, pixels.len(), ascent).map_err(|cause| {
            let owner = glyphs.bitmaps.keys().nth(index).copied().map(describe);
            format!(
                "in {}, {cause}",
                owner.unwrap_or("the space or the replacement".into())
            )
        })?);
        pixels.extend(match depth {
            Depth::OneBit => strips(bitmap, (bitmap.left, bitmap.top), bitmap.width),
            Depth::Smooth => alphas(bitmap),
        });
    }
    let overhangs = !glyphs.pairs.is_empty()
        || inked().any(|bitmap| bitmap.left < 0 || bitmap.right() > bitmap.advance);
    let slots = (depth == Depth::OneBit && !overhangs).then(|| slots(&bitmaps, ascent));
    let (slot, records, pixels) = match slots.flatten() {
        Some((slot, slots, rest)) if slots.len() + rest.len() < records.len() + pixels.len() => {
            (slot, slots, rest)
        }
        _ => ([0; 4], records, pixels),
    };

    let cell_width = bitmaps
        .iter()
        .map(|bitmap| extent(bitmap))
        .fold(1, i32::max);
    let (row_len, classes, kerning) = kerning(glyphs)?;
    let mut bytes = vec![depth as u8, overhangs.into(), height, (ascent - 1) as u8];
    bytes.extend([cell_width, column_width(glyphs, cell_width)].map(|width| width as u8));
    bytes.extend(decorations(metrics, ascent, height.into()));
    bytes.extend(slot);
    bytes.extend(
        [space, replacement, row_len]
            .iter()
            .flat_map(|&n| (n as u16).to_le_bytes()),
    );
    bytes.extend(quick_range(glyphs));
    for table in [
        ranges(glyphs.bitmaps.keys().copied()),
        records,
        pixels,
        classes,
        kerning,
    ] {
        bytes.extend((table.len() as u32).to_le_bytes());
        bytes.extend(table);
    }
    match bytes.len() {
        ..=MAX_BYTES => Ok(bytes),
        len => Err(too_many_bytes(len)),
    }
}

fn byte(name: &str, value: i32) -> Result<u8, String> {
    u8::try_from(value).map_err(|_| format!("{name} is {value}, but must be from 0 to 255"))
}

/// The room that a glyph needs in a console.
fn extent(bitmap: &Bitmap) -> i32 {
    bitmap.advance.max(bitmap.width as i32)
}

/// The width of a console's column. It is less than the `cell_width` if some glyphs are much wider
/// than those of ASCII, and these then take two columns.
fn column_width(glyphs: &Glyphs, cell_width: i32) -> i32 {
    let ascii = glyphs
        .bitmaps
        .range(..='~')
        .map(|(_, bitmap)| extent(bitmap));
    let narrow = ascii.max().unwrap_or(cell_width).max((cell_width + 1) / 2);
    if narrow * 4 <= cell_width * 3 {
        narrow
    } else {
        cell_width
    }
}

/// The rows of the underline and the strikethrough, and their thickness.
fn decorations(metrics: Metrics, ascent: i32, height: i32) -> [u8; 3] {
    let thickness = metrics.thickness.clamp(1, height);
    let inside = |row: i32| (ascent + row).clamp(0, height - thickness);
    let underline = match metrics.underline_may_hang {
        true => (ascent + metrics.underline_row).min(255 - thickness),
        false => inside(metrics.underline_row),
    };
    [underline, inside(metrics.strikethrough_row), thickness].map(|rows| rows as u8)
}

/// The first character and the length of the run of ASCII that needs neither a search nor kerning.
fn quick_range(glyphs: &Glyphs) -> [u8; 2] {
    let codes = glyphs
        .bitmaps
        .range(..='~')
        .map(|(&character, _)| character as u8);
    let first = codes.clone().next().unwrap_or(0);
    let run = codes.zip(first..).take_while(|(code, next)| code == next);
    [
        first,
        if glyphs.pairs.is_empty() {
            run.count() as u8
        } else {
            0
        },
    ]
}

/// An entry for each run of consecutive `chars`.
fn ranges(chars: impl Iterator<Item = char>) -> Vec<u8> {
    let mut ranges: Vec<(u32, u16, u16)> = Vec::new();
    for (code, glyph) in chars.map(u32::from).zip(0..) {
        match ranges.last_mut() {
            Some((first, count, _)) if *first + u32::from(*count) == code => *count += 1,
            _ => ranges.push((code, 1, glyph)),
        }
    }
    let entry = |(first, count, glyph): (u32, u16, u16)| {
        (u64::from(first) | u64::from(count) << 32 | u64::from(glyph) << 48).to_le_bytes()
    };
    ranges.into_iter().flat_map(entry).collect()
}

/// The record of a glyph whose pixels start at `offset`.
fn record(bitmap: &Bitmap, offset: usize, ascent: i32) -> Result<[u8; 8], String> {
    let [low, middle, high, _] = (offset as u32).to_le_bytes();
    let left = i8::try_from(bitmap.left).map_err(|_| {
        format!(
            "the left edge is {}, but must be from -128 to 127",
            bitmap.left
        )
    })?;
    let top = if bitmap.has_ink() {
        ascent + bitmap.top
    } else {
        0
    };
    let advance = byte("the advance", bitmap.advance)?;
    let width = byte("the width", bitmap.width as i32)?;
    Ok([
        low,
        middle,
        high,
        advance,
        left as u8,
        top as u8,
        width,
        bitmap.height() as u8,
    ])
}

/// The smallest packing of a fixed font in slots, if it can have one: the header's fields for a slot,
/// the slots, and the pixels that do not fit in them.
fn slots(bitmaps: &[&Bitmap], ascent: i32) -> Option<([u8; 4], Vec<u8>, Vec<u8>)> {
    let advance = bitmaps[0].advance;
    if bitmaps.iter().any(|bitmap| bitmap.advance != advance) {
        return None;
    }
    let inked = bitmaps.iter().filter(|bitmap| bitmap.has_ink());
    let width = inked.map(|bitmap| bitmap.right()).fold(2, i32::max) as usize;
    let with_strips = |count: usize| {
        let (mut slots, mut rest) = (Vec::new(), Vec::new());
        for bitmap in bitmaps {
            let top = (ascent + bitmap.top).min(7);
            let height = if bitmap.has_ink() {
                ascent + bitmap.bottom() - top
            } else {
                0
            };
            slots.push(u8::try_from(height << 3 | top).ok()?);
            let mut pixels = strips(bitmap, (0, top - ascent), width);
            if pixels.len() > count * width {
                let offset = u16::try_from(rest.len()).ok()?;
                rest.append(&mut pixels);
                pixels.extend(offset.to_le_bytes());
            }
            pixels.resize(count * width, 0);
            slots.extend(pixels);
        }
        let len = u8::try_from(1 + count * width).ok()?;
        Some((
            [advance as u8, width as u8, len, count as u8 * 8],
            slots,
            rest,
        ))
    };
    let packings = (1..=4)
        .filter_map(with_strips)
        .filter(|_| width as i32 <= advance);
    packings.min_by_key(|(_, slots, rest)| slots.len() + rest.len())
}

/// The pixels of a one-bit glyph in strips of `width` columns, from `(left, top)` to its last row.
fn strips(bitmap: &Bitmap, (left, top): (i32, i32), width: usize) -> Vec<u8> {
    let mut bytes = Vec::new();
    let rows = bitmap.coverage.chunks(bitmap.width.max(1));
    for (y, row) in ((bitmap.top - top) as usize..).zip(rows) {
        bytes.resize((y / 8 + 1) * width, 0);
        let columns = &mut bytes[y / 8 * width + (bitmap.left - left) as usize..];
        for (column, coverage) in columns.iter_mut().zip(row) {
            *column |= coverage >> 7 << (y % 8);
        }
    }
    bytes
}

/// The pixels of a smooth glyph, two in a byte.
fn alphas(bitmap: &Bitmap) -> Vec<u8> {
    let alpha = |coverage: Option<&u8>| coverage.map_or(0, |&coverage| narrow(coverage, 15) as u8);
    let rows = bitmap.coverage.chunks(bitmap.width.max(1));
    let pairs = rows.flat_map(|row| row.chunks(2));
    pairs
        .map(|pair| alpha(pair.first()) << 4 | alpha(pair.get(1)))
        .collect()
}

/// The length of a row in the table of kerning, each glyph's row and column there, and the table.
/// Glyphs that kern alike share a row or a column.
fn kerning(glyphs: &Glyphs) -> Result<(usize, Vec<u8>, Vec<u8>), String> {
    let pairs = glyphs.pairs.iter();
    let (rows, row_count) = classes(
        pairs
            .clone()
            .map(|&(first, second, by)| (first, (second, by))),
    );
    let (columns, row_len) = classes(
        pairs
            .clone()
            .map(|&(first, second, by)| (second, (first, by))),
    );
    let Some(last) = rows.keys().chain(columns.keys()).max() else {
        return Ok(Default::default());
    };
    if row_count * row_len > MAX_BYTES {
        return Err(too_many_bytes(row_count * row_len));
    }
    let mut table = vec![0; row_count * row_len];
    for (first, second, by) in pairs {
        table[rows[first] * row_len + columns[second]] = *by as u8;
    }
    let places = glyphs.bitmaps.range(..=last).flat_map(|(character, _)| {
        [&rows, &columns].map(|classes| classes.get(character).map_or(0, |&class| class as u16))
    });
    Ok((row_len, places.flat_map(u16::to_le_bytes).collect(), table))
}

/// Gives characters with the same partners the same number, from 1 on. Class 0 is for those with
/// none, and is counted in the number of classes.
fn classes(pairs: impl Iterator<Item = (char, (char, i8))>) -> (BTreeMap<char, usize>, usize) {
    let mut partners = BTreeMap::<char, Vec<_>>::new();
    pairs.for_each(|(character, partner)| partners.entry(character).or_default().push(partner));
    let (mut numbers, mut classes) = (BTreeMap::new(), BTreeMap::new());
    for (character, partners) in partners {
        let next = numbers.len() + 1;
        classes.insert(character, *numbers.entry(partners).or_insert(next));
    }
    (classes, numbers.len() + 1)
}
