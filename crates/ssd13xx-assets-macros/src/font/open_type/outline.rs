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

use super::{broken, raster::Path};
use crate::font::face::{Bitmap, Depth};

/// Up to this size, the gap between two one-bit glyphs can be rounded away.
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
        ascii: Vec<GlyphId>,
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
        let ascii = Vec::from_iter(ascii.into_iter().map(with_advance));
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
            advances: RefCell::default(),
        })
    }

    pub fn bitmap(&self, id: GlyphId) -> Result<Bitmap, String> {
        let mut bitmap = self.rasterise(id)?;
        let exact = self.exact_advance(id);
        let settled = self.advances.borrow().get(&exact.to_bits()).copied();
        bitmap.advance = match settled {
            Some(advance) => advance,
            None => self.shared_advance(exact)?.unwrap_or(bitmap.advance),
        };
        self.advances
            .borrow_mut()
            .insert(exact.to_bits(), bitmap.advance);
        Ok(bitmap)
    }

    fn exact_advance(&self, id: GlyphId) -> f32 {
        let metrics = self.font.glyph_metrics(self.size, &self.location);
        metrics.advance_width(id).unwrap_or(0.0)
    }

    /// Hinting rounds each advance by itself, but those that are equal in the file must stay equal.
    /// They get the largest that any of them needs in ASCII, where ink counts before a space.
    fn shared_advance(&self, exact: f32) -> Result<Option<i32>, String> {
        let twins = self.ascii.iter().filter(|glyph| glyph.1 == exact);
        let twins: Result<Vec<_>, _> = twins.map(|glyph| self.rasterise(glyph.0)).collect();
        let needs = twins?
            .into_iter()
            .map(|twin| (twin.has_ink(), twin.advance));
        Ok(needs.max().map(|(_, advance)| advance))
    }

    /// The glyph with the advance that it would take by itself.
    fn rasterise(&self, id: GlyphId) -> Result<Bitmap, String> {
        let outline = (self.outlines.get(id)).ok_or_else(|| broken("a glyph has no outline"))?;
        let draw = |settings| {
            let mut path = Path::default();
            let metrics = outline.draw(settings, &mut path).map_err(broken)?;
            Ok::<_, String>((path, metrics.advance_width))
        };
        let exact = self.exact_advance(id);
        let (plain, _) = draw(DrawSettings::unhinted(self.size, &self.location))?;
        if plain.is_empty() && !self.is_monospace {
            // A space that is rounded down makes small words run together.
            return Ok(Bitmap::blank((exact - Path::TOLERANCE).ceil() as i32));
        }
        // A pixel font at its own size needs no hinting, and would be bent by it.
        if let Some(snapped) = plain.on_grid() {
            return Ok(snapped.one_bit(exact.round() as i32));
        }
        let (path, hinted) = draw(DrawSettings::hinted(&self.hinter, false))?;
        let advance = hinted
            .filter(|_| !self.is_monospace)
            .unwrap_or(exact)
            .round() as i32;
        if self.depth == Depth::Smooth {
            return Ok(path.smooth(advance));
        }
        let mut bitmap = path.one_bit(advance);
        let (left, right) = plain.reach();
        if self.size.ppem() <= Some(SMALL) && left >= 0.0 && right <= exact && right - left < exact
        {
            self.keep_apart(&mut bitmap);
        }
        Ok(bitmap)
    }

    /// Leaves a dark column after a glyph that was designed not to touch its neighbours.
    fn keep_apart(&self, bitmap: &mut Bitmap) {
        let width = bitmap.width as i32;
        if !self.is_monospace {
            bitmap.advance = bitmap.advance.max(width + 1);
        }
        bitmap.left = bitmap.left.min(bitmap.advance - 1 - width).max(0);
    }
}
