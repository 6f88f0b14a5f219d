//! Hints and rasterises TrueType and OpenType fonts.

use skrifa::{
    FontRef, GlyphId, MetadataProvider,
    instance::{LocationRef, Size},
    outline::{
        DrawSettings, Engine, HintingInstance, HintingOptions, OutlinePen, SmoothMode, Target,
    },
    raw::TableProvider,
};
use zeno::{Command, PathBuilder};

use super::{
    face::{Bitmap, Depth, Face, Metrics},
    raster,
};

/// No glyph within the limits reaches this far from the pen. It bounds the rasteriser's memory.
const REACH: f32 = 400.0;

pub fn is_outline_font(bytes: &[u8]) -> bool {
    matches!(
        bytes.first_chunk(),
        Some(b"\0\x01\0\0" | b"OTTO" | b"true" | b"ttcf")
    )
}

pub struct Outlines<'a> {
    font: FontRef<'a>,
    size: Size,
    hinter: HintingInstance,
    depth: Depth,
}

impl<'a> Outlines<'a> {
    /// The first font in the file, with an em of `size` pixels.
    pub fn new(bytes: &'a [u8], size: u32, depth: Depth) -> Result<Self, String> {
        let font = FontRef::from_index(bytes, 0).map_err(broken)?;
        let mut tables = font.table_directory().table_records().iter();
        if tables.any(|table| font.table_data(table.tag()).is_none() && table.length() != 0) {
            return Err(broken("the file ends early"));
        }
        font.head().and(font.cmap()).map_err(broken)?;
        let (outlines, size) = (font.outline_glyphs(), Size::new(size as f32));
        if outlines.format().is_none() {
            return Err("the font has no outlines".into());
        }
        // Hinting moves stems onto whole pixels, which keeps small text sharp. One-bit text needs
        // that in both directions, and only TrueType's own hints or the autohinter give it.
        let has_own_hints = font.glyf().is_ok() && outlines.prefer_interpreter();
        let options = match depth {
            Depth::OneBit if has_own_hints => HintingOptions {
                engine: Engine::Interpreter,
                target: Target::Mono,
            },
            Depth::OneBit => HintingOptions {
                engine: Engine::Auto(None),
                target: Target::Mono,
            },
            Depth::Smooth => HintingOptions {
                engine: Engine::Auto(None),
                target: SmoothMode::Normal.into(),
            },
        };
        let hinter = HintingInstance::new(&outlines, size, LocationRef::default(), options);
        Ok(Self {
            hinter: hinter.map_err(broken)?,
            font,
            size,
            depth,
        })
    }

    fn rasterise(&self, id: GlyphId) -> Result<Bitmap, String> {
        let outline = self.font.outline_glyphs().get(id);
        let outline = outline.ok_or_else(|| broken("a glyph has no outline"))?;
        let mut path = Path::default();
        let hinted = outline.draw(DrawSettings::hinted(&self.hinter, false), &mut path);
        let hinted = hinted.map_err(broken)?.advance_width;
        let location = LocationRef::default();
        let plain = self
            .font
            .glyph_metrics(self.size, location)
            .advance_width(id);
        let advance = match plain.unwrap_or(0.0) {
            plain if self.font.metrics(self.size, location).is_monospace => plain.round(),
            // A space that is rounded down makes small words run together.
            plain if path.0.is_empty() => plain.ceil(),
            plain => hinted.unwrap_or(plain).round(),
        } as i32;
        let pixels = match self.depth {
            Depth::OneBit => raster::one_bit(&path.0),
            Depth::Smooth => raster::smooth(&path.0),
        };
        Ok(Bitmap { advance, pixels })
    }
}

impl Face for Outlines<'_> {
    fn metrics(&self) -> Metrics {
        let font = self.font.metrics(self.size, LocationRef::default());
        let rows = |length: f32| length.clamp(-REACH, REACH).round() as i32;
        let mut metrics = Metrics::with_plain_lines(rows(font.ascent), rows(-font.descent));
        if let Some(line) = font.underline {
            metrics.underline_row = rows(-line.offset).max(1);
            metrics.thickness = rows(line.thickness);
        }
        if let Some(line) = font.strikeout.filter(|line| line.offset > 0.0) {
            metrics.strikethrough_row = rows(-line.offset);
        }
        metrics
    }

    fn bitmap(&self, character: char) -> Result<Option<Bitmap>, String> {
        let id = self.font.charmap().map(character);
        let id = id.filter(|&id| id != GlyphId::NOTDEF);
        id.map(|id| self.rasterise(id)).transpose()
    }
}

fn broken(cause: impl std::fmt::Display) -> String {
    format!("cannot decode the font: {cause}")
}

/// An outline whose y runs downwards.
#[derive(Default)]
struct Path(Vec<Command>);

fn point(x: f32, y: f32) -> [f32; 2] {
    [x, -y].map(|place| place.clamp(-REACH, REACH))
}

impl OutlinePen for Path {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to(point(x, y));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to(point(x, y));
    }

    fn quad_to(&mut self, cx: f32, cy: f32, x: f32, y: f32) {
        self.0.quad_to(point(cx, cy), point(x, y));
    }

    fn curve_to(&mut self, cx0: f32, cy0: f32, cx1: f32, cy1: f32, x: f32, y: f32) {
        (self.0).curve_to(point(cx0, cy0), point(cx1, cy1), point(x, y));
    }

    fn close(&mut self) {
        self.0.close();
    }
}
