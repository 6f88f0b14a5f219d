//! Takes the glyphs that the user asked for from a font and its fallbacks.

use std::collections::{BTreeMap, BTreeSet};

use super::{
    chars::{Chars, has_no_width, is_invisible},
    face::{Bitmap, Depth, Face, Metrics, Pair},
    open_type::Figures,
    pack::{MAX_BYTES, describe, too_many_bytes},
};

/// A console's cell has 15 bits for the number of its glyph, and some numbers mean "blank".
const MAX_GLYPHS: usize = 32000;

/// The space that is as wide as a digit.
const FIGURE_SPACE: char = '\u{2007}';

#[derive(Default)]
pub struct Selection {
    pub chars: Option<Chars>,
    pub replacement: Option<char>,
    pub figures: Figures,
    pub spacing: Spacing,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Spacing {
    #[default]
    Plain,
    Kerned,
}

/// All that goes into flash.
pub struct Glyphs {
    pub metrics: Metrics,
    pub bitmaps: BTreeMap<char, Bitmap>,
    /// It stands for every kind of space that is not among the `bitmaps`.
    pub space: Bitmap,
    /// It stands for every other character.
    pub replacement: Bitmap,
    pub pairs: Vec<Pair>,
}

pub struct Failure {
    /// The index of the face that is to blame.
    pub face: usize,
    pub cause: String,
}

impl From<String> for Failure {
    fn from(cause: String) -> Self {
        Self { face: 0, cause }
    }
}

pub fn select(
    faces: &[Box<dyn Face + '_>],
    selection: &Selection,
    depth: Depth,
) -> Result<Glyphs, Failure> {
    let stack = Stack(faces);
    let metrics = faces[0].metrics();
    let chars = match &selection.chars {
        Some(chars) => stack.find(chars)?,
        None => stack.find_default()?,
    };
    let mut bitmaps = stack.bitmaps(&chars, depth)?;
    let mut space = stack.space(&bitmaps)?;
    let mut pairs = match selection.spacing {
        Spacing::Plain => Vec::new(),
        Spacing::Kerned => stack.kerning(&chars)?,
    };
    if selection.figures == Figures::Tabular {
        if let Some(width) = make_tabular(&mut bitmaps, &mut pairs) {
            // Where no space was asked for, there are no words, and a space pads a number.
            space = bitmaps.get(&' ').cloned().unwrap_or(Bitmap::blank(width));
        }
    }
    let replacement = match (
        selection.replacement,
        stack.bitmap(selection.replacement.unwrap_or('?'))?,
    ) {
        (_, Some(bitmap)) => bitmap,
        (Some(' '), None) => space.clone(),
        (Some(character), None) => return Err(stack.lacks([character]).into()),
        (None, None) => hollow_box(widest(bitmaps.values()).unwrap_or(0), metrics),
    };
    Ok(Glyphs {
        metrics,
        bitmaps,
        space,
        replacement,
        pairs,
    })
}

/// A font and its fallbacks. A character comes from the first that has it.
struct Stack<'a>(&'a [Box<dyn Face + 'a>]);

impl Stack<'_> {
    fn face_of(&self, character: char) -> Option<usize> {
        // Fonts have pictures of the invisible characters for editors, which we must not show.
        let is_hidden = |face: &dyn Face| {
            character < ' ' || (is_invisible(character) && !face.draws_every_code())
        };
        self.0
            .iter()
            .position(|face| face.has(character) && !is_hidden(face.as_ref()))
    }

    fn has(&self, character: char) -> bool {
        self.face_of(character).is_some()
    }

    fn bitmap(&self, character: char) -> Result<Option<Bitmap>, Failure> {
        let Some(face) = self.face_of(character) else {
            return Ok(None);
        };
        let bitmap = (self.0[face].bitmap(character)).map_err(|cause| Failure { face, cause })?;
        let is_icon = character != ' ' && self.0[face].draws_every_code();
        Ok(Some(match character.is_whitespace() && !is_icon {
            true => Bitmap::blank(bitmap.advance),
            false => bitmap,
        }))
    }

    fn find_default(&self) -> Result<BTreeSet<char>, String> {
        let chars = self.0.iter().flat_map(|face| face.default_chars());
        let chars = BTreeSet::from_iter(chars.filter(|&character| self.has(character)));
        match chars.iter().all(|&character| character == ' ') {
            true => {
                Err(self
                    .advise("the font has no ASCII character; name its characters with `chars`"))
            }
            false => Ok(chars),
        }
    }

    fn find(&self, chars: &Chars) -> Result<BTreeSet<char>, String> {
        // Any font can show these, and so a whole text with its line breaks can serve as the set.
        let needs_glyph = |c: &char| !c.is_whitespace() && !has_no_width(*c);
        let (mut found, mut missing): (BTreeSet<char>, BTreeSet<char>) = chars
            .named
            .iter()
            .partition(|&&character| self.has(character));
        missing.retain(needs_glyph);
        if !missing.is_empty() {
            return Err(self.lacks(missing));
        }
        for range in &chars.ranges {
            let part = Vec::from_iter(range.clone().filter(|&character| self.has(character)));
            if part.is_empty() && range.clone().any(|character| needs_glyph(&character)) {
                return Err(self.lacks(range.clone().filter(needs_glyph)));
            }
            found.extend(part);
        }
        match found.len() {
            0 => Err("`chars` has no printable character".into()),
            1..=MAX_GLYPHS => Ok(found),
            count => Err(format!(
                "`chars` has {count} characters, but the limit is {MAX_GLYPHS}"
            )),
        }
    }

    /// It stops as soon as the glyphs cannot fit.
    fn bitmaps(
        &self,
        chars: &BTreeSet<char>,
        depth: Depth,
    ) -> Result<BTreeMap<char, Bitmap>, Failure> {
        let (mut bitmaps, mut len) = (BTreeMap::new(), 0);
        for &character in chars {
            let bitmap = self.bitmap(character)?.unwrap_or_default();
            len += depth.packed_len(&bitmap);
            if len > MAX_BYTES {
                return Err(too_many_bytes(len).into());
            }
            bitmaps.insert(character, bitmap);
        }
        match len {
            0 => Err(self.advise("none of the glyphs has any ink").into()),
            _ => Ok(bitmaps),
        }
    }

    /// The font's own space. Failing that, the width that all glyphs have, that of a digit, or a
    /// third of a line.
    fn space(&self, bitmaps: &BTreeMap<char, Bitmap>) -> Result<Bitmap, Failure> {
        if let Some(space) = self.bitmap(' ')? {
            return Ok(space);
        }
        let advances = BTreeSet::from_iter(bitmaps.values().map(|bitmap| bitmap.advance));
        let fixed = advances.first().copied().filter(|_| advances.len() == 1);
        let digit = bitmaps.get(&'0').map(|digit| digit.advance);
        let Metrics {
            ascent, descent, ..
        } = self.0[0].metrics();
        let advance = fixed.or(digit).unwrap_or((ascent + descent + 1) / 3);
        Ok(Bitmap::blank(advance.max(1)))
    }

    fn kerning(&self, chars: &BTreeSet<char>) -> Result<Vec<Pair>, Failure> {
        let mut pairs = Vec::new();
        for (index, face) in self.0.iter().enumerate() {
            let own = Vec::from_iter(
                chars
                    .iter()
                    .copied()
                    .filter(|&c| self.face_of(c) == Some(index)),
            );
            pairs.extend(
                face.kerning(&own)
                    .map_err(|cause| Failure { face: index, cause })?,
            );
        }
        Ok(pairs)
    }

    fn lacks(&self, missing: impl IntoIterator<Item = char>) -> String {
        let mut missing = missing.into_iter();
        let names = Vec::from_iter(missing.by_ref().take(8).map(describe)).join(", ");
        let subject = match self.0.len() {
            1 => "the font lacks",
            _ => "the font and its fallbacks lack",
        };
        self.advise(&match missing.count() {
            0 => format!("{subject} {names}"),
            more => format!("{subject} {names} and {more} more"),
        })
    }

    fn advise(&self, problem: &str) -> String {
        match self.0[0].advice() {
            Some(advice) => format!("{problem}; {advice}"),
            None => problem.into(),
        }
    }
}

fn widest<'a>(bitmaps: impl Iterator<Item = &'a Bitmap>) -> Option<i32> {
    bitmaps.map(|bitmap| bitmap.advance).max()
}

/// Puts each digit in the middle of the widest one's advance, and returns that.
fn make_tabular(bitmaps: &mut BTreeMap<char, Bitmap>, pairs: &mut Vec<Pair>) -> Option<i32> {
    let width = widest(bitmaps.range('0'..='9').map(|digit| digit.1))?;
    for (_, digit) in bitmaps.range_mut('0'..='9') {
        digit.left += (width - digit.advance) / 2;
        digit.advance = width;
    }
    bitmaps.insert(FIGURE_SPACE, Bitmap::blank(width));
    let is_figure = |character: char| character.is_ascii_digit() || character == FIGURE_SPACE;
    pairs.retain(|&(first, second, _)| !is_figure(first) && !is_figure(second));
    Some(width)
}

fn hollow_box(advance: i32, metrics: Metrics) -> Bitmap {
    let width = advance.clamp(2, 255) as usize - 1;
    let height = (metrics.ascent * 3 / 4).clamp(1, 255) as usize;
    let is_edge = |x, y| x == 0 || x == width - 1 || y == 0 || y == height - 1;
    Bitmap::from_bits(advance, (0, -(height as i32)), (width, height), is_edge)
}
