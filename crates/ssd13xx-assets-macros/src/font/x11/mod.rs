//! The bitmap fonts of the X Window System: BDF is their source, and PCF its compiled form.

pub mod bdf;
mod charset;
pub mod pcf;

use std::collections::BTreeMap;

use charset::Charset;

use super::face::{Bitmap, Face, Metrics};

/// What both formats say about a whole font.
#[derive(Default)]
struct Properties {
    ascent: Option<i32>,
    descent: Option<i32>,
    /// The font's name, which ends in its character set if it has X11's fourteen fields.
    name: String,
    registry: String,
    encoding: String,
}

impl Properties {
    /// Keeps a property that is a string, if it matters.
    fn note(&mut self, name: &str, value: &str) {
        match name {
            "FONT" => self.name = value.to_uppercase(),
            "CHARSET_REGISTRY" => self.registry = value.to_uppercase(),
            "CHARSET_ENCODING" => self.encoding = value.to_uppercase(),
            _ => {}
        }
    }

    /// The character set, and its name.
    fn charset(&self) -> (Charset, String) {
        let named = |registry, encoding| {
            let name = format!("{registry}-{encoding}");
            (Charset::named(registry, encoding), name)
        };
        match Vec::from_iter(self.name.split('-')).get(13..) {
            Some(&[registry, encoding]) if self.registry.is_empty() => {
                match named(registry, encoding) {
                    (Charset::Unknown, name) => (Charset::Own, name),
                    known => known,
                }
            }
            _ => named(&self.registry, &self.encoding),
        }
    }
}

pub struct BitmapFont {
    metrics: Metrics,
    charset: Charset,
    charset_name: String,
    bitmaps: BTreeMap<char, Bitmap>,
}

impl BitmapFont {
    /// Takes each glyph with its code in the font's character set.
    fn new(properties: &Properties, glyphs: impl Iterator<Item = (u32, Bitmap)>) -> Self {
        let (charset, charset_name) = properties.charset();
        let [ascent, descent] = [properties.ascent, properties.descent].map(|n| n.unwrap_or(0));
        let bitmaps = glyphs.filter_map(|(code, bitmap)| Some((charset.character(code)?, bitmap)));
        Self {
            metrics: Metrics::with_plain_lines(ascent, descent),
            charset,
            charset_name,
            bitmaps: bitmaps.collect(),
        }
    }
}

impl Face for BitmapFont {
    fn metrics(&self) -> Metrics {
        self.metrics
    }

    fn has(&self, character: char) -> bool {
        self.bitmaps.contains_key(&character)
    }

    fn bitmap(&self, character: char) -> Result<Bitmap, String> {
        Ok(self.bitmaps.get(&character).cloned().unwrap_or_default())
    }

    fn draws_every_code(&self) -> bool {
        self.charset == Charset::Own
    }

    fn advice(&self) -> Option<String> {
        (self.charset == Charset::Unknown).then(|| {
            format!(
                "it is encoded in {}, of which only ASCII can be read, so use its Unicode \
                 (ISO10646) edition",
                self.charset_name
            )
        })
    }
}
