//! TrueType and OpenType fonts, with outlines, stored bitmaps or both.

mod features;
mod outline;
mod raster;
mod strike;

use std::{collections::BTreeMap, fmt::Display};

use outline::Outlines;
use skrifa::{
    FontRef, GlyphId, MetadataProvider, Tag,
    charmap::Charmap,
    instance::{Location, Size},
    raw::TableProvider,
    string::StringId,
};
use strike::Strike;

use super::face::{Bitmap, Depth, Face, Metrics, Pair};

/// No glyph within the limits reaches this far from the pen. It bounds the rasteriser's memory.
const REACH: f32 = 400.0;

pub fn is_open_type(bytes: &[u8]) -> bool {
    matches!(
        bytes.first_chunk(),
        Some(b"\0\x01\0\0" | b"OTTO" | b"true" | b"ttcf")
    )
}

/// Which of the fonts in a file to take, and how.
#[derive(Default)]
pub struct Style {
    /// The pixels of an em.
    pub size: Option<u32>,
    pub depth: Depth,
    pub weight: Option<u32>,
    /// The font's place in a collection.
    pub face: u32,
    pub figures: Figures,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Figures {
    #[default]
    Usual,
    /// All digits have one width.
    Tabular,
}

pub struct OpenType<'a> {
    font: FontRef<'a>,
    glyphs: Glyphs<'a>,
    size: Size,
    location: Location,
    depth: Depth,
    outlines: Option<Outlines<'a>>,
    /// The bitmaps that are stored for this size.
    strike: Option<Strike<'a>>,
}

/// Finds the glyph of a character.
struct Glyphs<'a> {
    charmap: Charmap<'a>,
    /// The digits that have another form.
    forms: BTreeMap<char, GlyphId>,
}

impl Glyphs<'_> {
    fn id(&self, character: char) -> Option<GlyphId> {
        let id = self.forms.get(&character).copied();
        (id.or_else(|| self.charmap.map(character))).filter(|&id| id != GlyphId::NOTDEF)
    }
}

impl<'a> OpenType<'a> {
    pub fn new(bytes: &'a [u8], style: &Style) -> Result<Self, String> {
        let font = choose_face(bytes, style.face)?;
        let location = choose_weight(&font, style.weight)?;
        let has_outlines = outline::exist(&font);
        let mut strikes = Strike::all(&font);
        let size = choose_size(style.size, has_outlines, &strikes)?;
        strikes.retain(|strike| strike.size() == size);
        let size = Size::new(size as f32);

        let (charmap, mut forms) = (font.charmap(), BTreeMap::new());
        if style.figures == Figures::Tabular {
            let form = |digit| Some((digit, features::tabular_form(&font, charmap.map(digit)?)));
            forms.extend(('0'..='9').filter_map(form));
        }
        let glyphs = Glyphs { charmap, forms };
        let outlines =
            has_outlines.then(|| Outlines::new(&font, size, &location, style.depth, &glyphs));
        Ok(Self {
            outlines: outlines.transpose()?,
            strike: strikes
                .into_iter()
                .min_by_key(|strike| strike.distance(style.depth)),
            font,
            glyphs,
            size,
            location,
            depth: style.depth,
        })
    }
}

fn choose_face(bytes: &[u8], face: u32) -> Result<FontRef<'_>, String> {
    let font = FontRef::from_index(bytes, face).map_err(|cause| {
        let fonts = FontRef::fonts(bytes).take(100).map_while(Result::ok);
        let names = Vec::from_iter(fonts.enumerate().map(|(index, font)| {
            let name = font
                .localized_strings(StringId::FULL_NAME)
                .english_or_first();
            format!(
                "{index} ({})",
                name.map_or("no name".into(), |name| name.to_string())
            )
        }));
        match face == 0 || names.is_empty() {
            true => broken(cause),
            false => format!(
                "the face is {face}, but the file has only {}",
                names.join(", ")
            ),
        }
    })?;
    let mut tables = font.table_directory().table_records().iter();
    if tables.any(|table| font.table_data(table.tag()).is_none() && table.length() != 0) {
        return Err(broken("the file ends early"));
    }
    font.cmap().map_err(broken)?;
    Ok(font)
}

fn choose_weight(font: &FontRef<'_>, weight: Option<u32>) -> Result<Location, String> {
    const WEIGHT: Tag = Tag::new(b"wght");
    let Some(weight) = weight.map(|weight| weight as f32) else {
        return Ok(Location::default());
    };
    let axis = (font.axes().get_by_tag(WEIGHT))
        .ok_or("the font has only one weight; leave `weight` out, or take a variable font")?;
    let (min, max) = (axis.min_value(), axis.max_value());
    match (min..=max).contains(&weight) {
        true => Ok(font.axes().location([(WEIGHT, weight)])),
        false => Err(format!(
            "the weight is {weight}, but must be from {min} to {max}"
        )),
    }
}

fn choose_size(
    size: Option<u32>,
    has_outlines: bool,
    strikes: &[Strike<'_>],
) -> Result<u32, String> {
    let stored = Vec::from_iter(strikes.iter().map(Strike::size));
    match (size, &stored[..]) {
        (Some(size), _) if has_outlines || stored.contains(&size) => Ok(size),
        (None, _) if has_outlines => {
            Err("a TrueType or OpenType font needs a size in pixels, such as `size = 14`".into())
        }
        (None, &[only]) => Ok(only),
        (_, []) => Err(
            "the font has no ink: it has neither outlines nor plain bitmaps, and \
                        pictures in colour cannot be used"
                .into(),
        ),
        _ => Err(format!(
            "the font has only bitmaps, so `size` must be one of {stored:?}"
        )),
    }
}

impl Face for OpenType<'_> {
    fn metrics(&self) -> Metrics {
        let font = self.font.metrics(self.size, &self.location);
        let rows = |length: f32| length.clamp(-REACH, REACH).round() as i32;
        let strike = self.strike.as_ref().filter(|_| self.outlines.is_none());
        let line = strike.and_then(Strike::line);
        let (ascent, descent) = line.unwrap_or((rows(font.ascent), rows(-font.descent)));
        let mut metrics = Metrics::with_plain_lines(ascent, descent);
        if let Some(line) = font.underline {
            metrics.underline_row = rows(-line.offset).max(1);
            metrics.thickness = rows(line.thickness);
        }
        if let Some(line) = font.strikeout.filter(|line| line.offset > 0.0) {
            metrics.strikethrough_row = rows(-line.offset);
        }
        metrics
    }

    fn has(&self, character: char) -> bool {
        let is_stored = |id| self.strike.as_ref().is_some_and(|strike| strike.has(id));
        (self.glyphs.id(character)).is_some_and(|id| self.outlines.is_some() || is_stored(id))
    }

    fn bitmap(&self, character: char) -> Result<Bitmap, String> {
        let id = self.glyphs.id(character).unwrap_or_default();
        let strike = self.strike.as_ref().filter(|strike| strike.has(id));
        let stored = || strike.map(|strike| strike.bitmap(id, self.depth));
        let drawn = || self.outlines.as_ref().map(|outlines| outlines.bitmap(id));
        let bitmap = match self.depth {
            Depth::OneBit => stored().or_else(drawn),
            // Stored bitmaps are rarely smooth, so they only stand in for empty outlines.
            Depth::Smooth => match drawn() {
                Some(Ok(blank)) if !blank.has_ink() => stored().or(Some(Ok(blank))),
                drawn => drawn.or_else(stored),
            },
        };
        bitmap.unwrap_or_else(|| Ok(Bitmap::default()))
    }

    fn kerning(&self, chars: &[char]) -> Result<Vec<Pair>, String> {
        let glyphs = chars.iter().filter_map(|&c| Some((c, self.glyphs.id(c)?)));
        features::kerning(
            &self.font,
            self.size,
            &self.location,
            &Vec::from_iter(glyphs),
        )
    }

    fn advice(&self) -> Option<String> {
        let stored = Vec::from_iter(Strike::all(&self.font).iter().map(Strike::size));
        (self.strike.is_none() && !stored.is_empty())
            .then(|| format!("it has bitmaps for the sizes {stored:?}"))
    }
}

fn broken(cause: impl Display) -> String {
    format!("cannot decode the font: {cause}")
}
