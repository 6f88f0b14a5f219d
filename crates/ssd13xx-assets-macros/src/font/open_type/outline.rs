//! Hints outlines, and settles how far each moves the pen.

use std::{cell::RefCell, collections::BTreeMap};

use skrifa::{
    FontRef, GlyphId, MetadataProvider,
    instance::{Location, Size},
    outline::{
        DrawSettings, Engine, HintingInstance, HintingOptions, OutlineGlyphCollection, SmoothMode,
        Target,
    },
    raw::TableProvider,
};

use super::{Glyphs, broken, raster::Path};
use crate::font::face::{Bitmap, Depth};

/// Up to this size, the gap between two one-bit digits can be rounded away.
const SMALL: f32 = 16.0;

/// Whether any glyph that stands for a character has an outline. A font of bitmaps may have a
/// table of empty ones.
pub fn exist(font: &FontRef<'_>) -> bool {
    let outlines = font.outline_glyphs();
    let ids = 1..font.maxp().map_or(0, |maxp| maxp.num_glyphs());
    ids.filter_map(|id| outlines.get(id.into())).any(|outline| {
        let mut path = Path::default();
        outline.draw(Size::unscaled(), &mut path).is_err() || !path.is_empty()
    })
}

pub struct Outlines<'a> {
    font: FontRef<'a>,
    outlines: OutlineGlyphCollection<'a>,
    size: Size,
    location: Location,
    hinter: HintingInstance,
    depth: Depth,
    /// The glyphs of printable ASCII, each with its advance before rounding.
    ascii: Vec<(GlyphId, f32)>,
    digits: Vec<GlyphId>,
    is_monospace: bool,
    /// The advance in pixels for the bits of each advance before rounding, as far as it is settled.
    advances: RefCell<BTreeMap<u32, i32>>,
}

impl<'a> Outlines<'a> {
    pub fn new(
        font: &FontRef<'a>,
        size: Size,
        location: &Location,
        depth: Depth,
        glyphs: &Glyphs<'_>,
    ) -> Result<Self, String> {
        let outlines = font.outline_glyphs();
        // Hinting moves stems onto whole pixels, which keeps small text sharp. One-bit text needs
        // that in both directions, and only TrueType's own hints or the autohinter give it.
        let has_own_hints = font.glyf().is_ok() && outlines.prefer_interpreter();
        let (engine, target) = match depth {
            Depth::OneBit if has_own_hints => (Engine::Interpreter, Target::Mono),
            Depth::OneBit => (Engine::Auto(None), Target::Mono),
            Depth::Smooth => (Engine::Auto(None), SmoothMode::Normal.into()),
        };
        let hinter =
            HintingInstance::new(&outlines, size, location, HintingOptions { engine, target });
        let metrics = font.glyph_metrics(size, location);
        let with_advance = |id| (id, metrics.advance_width(id).unwrap_or(0.0));
        let ascii = Vec::from_iter((' '..='~').filter_map(|c| glyphs.id(c)).map(with_advance));
        let is_even = ascii.len() > 52 && ascii.iter().all(|glyph| glyph.1 == ascii[0].1);
        Ok(Self {
            hinter: hinter.map_err(broken)?,
            is_monospace: is_even || font.metrics(size, location).is_monospace,
            font: font.clone(),
            outlines,
            size,
            location: location.clone(),
            depth,
            ascii,
            digits: ('0'..='9').filter_map(|digit| glyphs.id(digit)).collect(),
            advances: RefCell::default(),
        })
    }

    pub fn bitmap(&self, id: GlyphId) -> Result<Bitmap, String> {
        let Drawn { mut bitmap, room } = self.rasterise(id)?;
        let exact = self.exact_advance(id);
        let settled = self.advances.borrow().get(&exact.to_bits()).copied();
        let advance = match settled {
            Some(advance) => advance,
            None => (self.shared_advance(exact)?).unwrap_or(bitmap.advance.max(room.unwrap_or(0))),
        };
        self.advances.borrow_mut().insert(exact.to_bits(), advance);
        bitmap.left += (advance - bitmap.advance) / 2;
        bitmap.advance = advance;
        if let Some(room) = room {
            bitmap.left = bitmap.left.min(advance - room).max(0);
        }
        Ok(bitmap)
    }

    fn exact_advance(&self, id: GlyphId) -> f32 {
        let metrics = self.font.glyph_metrics(self.size, &self.location);
        metrics.advance_width(id).unwrap_or(0.0)
    }

    /// Hinting rounds each advance by itself, but those that are equal in the file must stay equal.
    /// They get the middle one of those in ASCII that have ink, or more if one needs the room.
    fn shared_advance(&self, exact: f32) -> Result<Option<i32>, String> {
        if self.is_monospace {
            return Ok(Some(exact.round() as i32));
        }
        let twins = self.ascii.iter().filter(|glyph| glyph.1 == exact);
        let mut twins: Vec<_> =
            (twins.map(|glyph| self.rasterise(glyph.0))).collect::<Result<_, _>>()?;
        if twins.iter().any(|twin| twin.bitmap.has_ink()) {
            twins.retain(|twin| twin.bitmap.has_ink());
        }
        twins.sort_by_key(|twin| twin.bitmap.advance);
        let middle = twins.get(twins.len() / 2).map(|twin| twin.bitmap.advance);
        Ok(twins.iter().map(|twin| twin.room).fold(middle, Option::max))
    }

    /// The glyph with the advance that it would take by itself.
    fn rasterise(&self, id: GlyphId) -> Result<Drawn, String> {
        let outline = (self.outlines.get(id)).ok_or_else(|| broken("a glyph has no outline"))?;
        let draw = |settings| {
            let mut path = Path::default();
            let metrics = outline.draw(settings, &mut path).map_err(broken)?;
            Ok::<_, String>((path, metrics.advance_width))
        };
        let exact = self.exact_advance(id);
        let (plain, _) = draw(DrawSettings::unhinted(self.size, &self.location))?;
        let free = |bitmap| Ok(Drawn { bitmap, room: None });
        if plain.is_empty() {
            // A space that is rounded down makes small words run together.
            return free(Bitmap::blank((exact - Path::TOLERANCE).ceil() as i32));
        }
        // A pixel font at its own size needs no hinting, and would be bent by it.
        if let Some(snapped) = plain.on_grid() {
            return free(snapped.one_bit(exact.round() as i32));
        }
        let (path, hinted) = draw(DrawSettings::hinted(&self.hinter, false))?;
        // Hinting would widen what is meant to stand in columns.
        let is_digit = self.digits.contains(&id);
        let is_tabular = is_digit
            && self
                .digits
                .iter()
                .all(|&id| self.exact_advance(id) == exact);
        let advance = hinted
            .filter(|_| !self.is_monospace && !is_tabular)
            .unwrap_or(exact)
            .round() as i32;
        if self.depth == Depth::Smooth {
            return free(path.smooth(advance));
        }
        let (bitmap, (left, right)) = (path.one_bit(advance), plain.reach());
        let stands_apart = left >= 0.0 && right <= exact && right - left < exact;
        let is_small_digit = is_digit && self.size.ppem() <= Some(SMALL);
        let room = (is_small_digit && stands_apart).then_some(bitmap.width as i32 + 1);
        Ok(Drawn { bitmap, room })
    }
}

struct Drawn {
    bitmap: Bitmap,
    /// Its columns and a dark one, if it is a small digit that was designed not to touch its neighbours.
    room: Option<i32>,
}
