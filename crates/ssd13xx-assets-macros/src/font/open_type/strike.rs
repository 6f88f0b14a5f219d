//! The bitmaps that a TrueType or OTB file stores. Those of one size are called a strike.

use skrifa::{
    FontRef, GlyphId, Tag,
    bitmap::MaskData,
    raw::{
        FontRead,
        tables::{
            bitmap::{BitmapContent, BitmapDataFormat, BitmapMetrics, BitmapSize},
            ebdt::Ebdt,
            eblc::Eblc,
        },
    },
};

use super::broken;
use crate::font::face::{Bitmap, Depth};

pub struct Strike<'a> {
    size: BitmapSize,
    locations: Eblc<'a>,
    data: Ebdt<'a>,
}

impl<'a> Strike<'a> {
    pub fn all(font: &FontRef<'a>) -> Vec<Self> {
        // Apple has its own names for the same tables.
        let table = |names: [&[u8; 4]; 2]| names.iter().find_map(|n| font.table_data(Tag::new(n)));
        let locations = table([b"EBLC", b"bloc"]).and_then(|data| Eblc::read(data).ok());
        let data = table([b"EBDT", b"bdat"]).and_then(|data| Ebdt::read(data).ok());
        let Some((locations, data)) = locations.zip(data) else {
            return Vec::new();
        };
        let strike = |&size| Self {
            size,
            locations: locations.clone(),
            data: data.clone(),
        };
        locations.bitmap_sizes().iter().map(strike).collect()
    }

    /// The pixels of an em.
    pub fn size(&self) -> u32 {
        self.size.ppem_y().into()
    }

    /// How far its bits a pixel are from `depth`.
    pub fn distance(&self, depth: Depth) -> u8 {
        self.size.bit_depth().abs_diff(depth as u8)
    }

    /// The ascent and the descent, if it states them. Files differ on the sign of the descent.
    pub fn line(&self) -> Option<(i32, i32)> {
        let line = self.size.hori();
        (line.ascender() > 0).then(|| (line.ascender().into(), i32::from(line.descender()).abs()))
    }

    pub fn has(&self, id: GlyphId) -> bool {
        let location = self.size.location(self.locations.offset_data(), id);
        location.is_ok_and(|location| !location.is_empty())
    }

    pub fn bitmap(&self, id: GlyphId, depth: Depth) -> Result<Bitmap, String> {
        let mut whole = self.read(id, &mut 32)?;
        if depth == Depth::OneBit {
            (whole.coverage.iter_mut()).for_each(|pixel| *pixel = *pixel / 128 * u8::MAX);
        }
        let corner = (whole.left, whole.top);
        Ok(Bitmap::new(
            whole.advance,
            corner,
            whole.width,
            &whole.coverage,
        ))
    }

    /// The glyph with its blank margins. It may be put together from `parts_left` others.
    fn read(&self, id: GlyphId, parts_left: &mut u8) -> Result<Bitmap, String> {
        *parts_left =
            (parts_left.checked_sub(1)).ok_or_else(|| broken("a glyph has too many parts"))?;
        let location = self.size.location(self.locations.offset_data(), id);
        let glyph = location
            .and_then(|at| self.data.data(&at))
            .map_err(broken)?;
        let (advance, left, ascent, width, height) = match glyph.metrics {
            BitmapMetrics::Small(m) => (
                m.advance(),
                m.bearing_x(),
                m.bearing_y(),
                m.width(),
                m.height(),
            ),
            BitmapMetrics::Big(m) => (
                m.hori_advance(),
                m.hori_bearing_x(),
                m.hori_bearing_y(),
                m.width(),
                m.height(),
            ),
        };
        let mut bitmap = Bitmap {
            advance: advance.into(),
            left: left.into(),
            top: -i32::from(ascent),
            width: width.into(),
            coverage: vec![0; usize::from(width) * usize::from(height)],
        };
        match glyph.content {
            BitmapContent::Data(format, data) => {
                let (bpp, is_packed) = (
                    self.size.bit_depth(),
                    format == BitmapDataFormat::BitAligned,
                );
                // skrifa takes every row that it is given.
                let len = (bitmap.width * usize::from(bpp)).div_ceil(8) * usize::from(height);
                let data = &data[..len.min(data.len())];
                let mask = MaskData {
                    bpp,
                    is_packed,
                    data,
                };
                (mask.decode_to_slice(width.into(), height.into(), &mut bitmap.coverage))
                    .map_err(|_| broken("a bitmap is cut short"))?;
            }
            BitmapContent::Composite(parts) => {
                for part in parts {
                    let picture = self.read(part.glyph_id().into(), parts_left)?;
                    overlay(&mut bitmap, &picture, part.x_offset(), part.y_offset());
                }
            }
        }
        Ok(bitmap)
    }
}

/// Adds the pixels of `part` to `whole`, so far from its top left corner.
fn overlay(whole: &mut Bitmap, part: &Bitmap, right: i8, down: i8) {
    for (index, &coverage) in part.coverage.iter().enumerate() {
        let x = (index % part.width).wrapping_add_signed(right.into());
        let y = (index / part.width).wrapping_add_signed(down.into());
        if x < whole.width && y < whole.height() {
            whole.coverage[y * whole.width + x] |= coverage;
        }
    }
}
