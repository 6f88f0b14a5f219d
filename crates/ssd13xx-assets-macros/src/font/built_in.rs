//! The fonts that come with embedded-graphics.

use std::{collections::BTreeSet, ops::RangeInclusive};

use embedded_graphics::{
    image::GetPixel,
    mono_font::{self, MonoFont, mapping::StrGlyphMapping},
    pixelcolor::BinaryColor,
    prelude::*,
};

use super::face::{Bitmap, Face, Metrics};

pub struct BuiltIn {
    font: &'static MonoFont<'static>,
    chars: BTreeSet<char>,
}

/// A module of `mono_font`, its characters, and its fonts by name.
type Module = (
    &'static str,
    &'static StrGlyphMapping<'static>,
    &'static [(&'static str, &'static MonoFont<'static>)],
);

macro_rules! module {
    ($module:ident, $chars:ident) => {
        module!($module, $chars:
            FONT_4X6 FONT_5X7 FONT_5X8 FONT_6X9 FONT_6X10 FONT_6X12 FONT_6X13 FONT_6X13_BOLD
            FONT_6X13_ITALIC FONT_7X13 FONT_7X13_BOLD FONT_7X13_ITALIC FONT_7X14 FONT_7X14_BOLD
            FONT_8X13 FONT_8X13_BOLD FONT_8X13_ITALIC FONT_9X15 FONT_9X15_BOLD FONT_9X18
            FONT_9X18_BOLD FONT_10X20)
    };
    ($module:ident, $chars:ident: $($font:ident)*) => {
        (
            stringify!($module),
            &mono_font::mapping::$chars,
            &[$((stringify!($font), &mono_font::$module::$font)),*],
        )
    };
}

const MODULES: [Module; 14] = [
    module!(ascii, ASCII),
    module!(iso_8859_1, ISO_8859_1),
    module!(iso_8859_2, ISO_8859_2),
    module!(iso_8859_3, ISO_8859_3),
    module!(iso_8859_4, ISO_8859_4),
    module!(iso_8859_5, ISO_8859_5),
    module!(iso_8859_7, ISO_8859_7),
    module!(iso_8859_9, ISO_8859_9),
    module!(iso_8859_10, ISO_8859_10),
    module!(iso_8859_13, ISO_8859_13),
    module!(iso_8859_14, ISO_8859_14),
    module!(iso_8859_15, ISO_8859_15),
    module!(iso_8859_16, ISO_8859_16),
    module!(jis_x0201, JIS_X0201: FONT_6X13 FONT_7X14 FONT_8X13 FONT_9X15 FONT_9X18 FONT_10X20),
];

/// The font at the end of `path`. With no module before it, it is the one in `ascii`.
pub fn find(path: &[String]) -> Result<BuiltIn, String> {
    let mut names = path.iter().rev().map(String::as_str);
    let (font, module) = (names.next().unwrap_or(""), names.next().unwrap_or("ascii"));
    let Some((_, chars, fonts)) = MODULES.iter().find(|known| known.0 == module) else {
        let known = MODULES.map(|known| known.0).join(", ");
        return Err(format!("embedded-graphics has its fonts in {known}"));
    };
    match fonts.iter().find(|known| known.0 == font) {
        Some((_, font)) => Ok(BuiltIn {
            font,
            chars: chars.chars().filter(|c| !c.is_control()).collect(),
        }),
        None => Err(format!(
            "expected a file's name in quotes, or one of embedded-graphics' fonts {}",
            Vec::from_iter(fonts.iter().map(|known| known.0)).join(", ")
        )),
    }
}

impl Face for BuiltIn {
    fn metrics(&self) -> Metrics {
        let ascent = self.font.baseline as i32 + 1;
        Metrics {
            ascent,
            descent: self.font.character_size.height as i32 - ascent,
            underline_row: self.font.underline.offset as i32 - ascent,
            strikethrough_row: self.font.strikethrough.offset as i32 - ascent,
            thickness: self.font.underline.height as i32,
            underline_may_hang: true,
        }
    }

    fn has(&self, character: char) -> bool {
        self.chars.contains(&character)
    }

    fn bitmap(&self, character: char) -> Result<Bitmap, String> {
        let (font, size) = (self.font, self.font.character_size);
        let index = font.glyph_mapping.index(character) as u32;
        let across = font.image.size().width / size.width;
        let corner = Point::zero() + size.component_mul(Size::new(index % across, index / across));
        Ok(Bitmap::from_bits(
            (size.width + font.character_spacing) as i32,
            (0, -self.metrics().ascent),
            (size.width as usize, size.height as usize),
            |x, y| {
                font.image.pixel(corner + Point::new(x as i32, y as i32)) == Some(BinaryColor::On)
            },
        ))
    }

    fn default_chars(&self) -> RangeInclusive<char> {
        ' '..=self.chars.last().copied().unwrap_or('~')
    }

    /// embedded-graphics draws a soft hyphen, and so do we in its fonts.
    fn draws_every_code(&self) -> bool {
        true
    }
}
