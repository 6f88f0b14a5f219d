//! Reads fonts in the Glyph Bitmap Distribution Format.

use std::collections::BTreeMap;

use super::face::{Bitmap, Face, Metrics};

#[derive(Default)]
pub struct Bdf {
    ascent: Option<i32>,
    descent: Option<i32>,
    /// The width, the height, and the lower left corner of a box that holds every glyph.
    bounds: [i32; 4],
    /// The advance of the glyphs that state none.
    advance: Option<i32>,
    registry: String,
    encoding: String,
    bitmaps: BTreeMap<char, Bitmap>,
}

pub fn parse(bytes: &[u8]) -> Result<Bdf, String> {
    let text = decode(bytes).replace("\r\n", "\n").replace('\r', "\n");
    let mut lines = Lines {
        rest: text.lines(),
        number: 0,
    };
    if !matches!(lines.next(), Ok(("STARTFONT", _))) {
        return Err("it is not a TrueType, OpenType or BDF font".into());
    }
    read_font(&mut lines).map_err(|cause| format!("line {}: {cause}", lines.number))
}

/// The text of a file. All that matters in it is ASCII, so comments may be in any code page.
fn decode(bytes: &[u8]) -> String {
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        let units = bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]]));
        String::from_utf16_lossy(&Vec::from_iter(units))
    };
    let text = match bytes {
        [0xFF, 0xFE, ..] | [_, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, _, ..] => utf16(bytes, u16::from_be_bytes),
        _ => String::from_utf8_lossy(bytes).into(),
    };
    text.trim_start_matches('\u{FEFF}').into()
}

struct Lines<'a> {
    rest: std::str::Lines<'a>,
    /// The number of the line that was read last.
    number: usize,
}

impl<'a> Lines<'a> {
    /// The first word and the rest of the next line that is neither empty nor a comment.
    fn next(&mut self) -> Result<(&'a str, &'a str), String> {
        loop {
            let line = self.rest.next().ok_or("the file ends before ENDFONT")?;
            self.number += 1;
            let line = line.trim();
            match line.split_once(char::is_whitespace).unwrap_or((line, "")) {
                ("" | "COMMENT", _) => {}
                (keyword, values) => return Ok((keyword, values.trim())),
            }
        }
    }
}

/// The first `N` numbers of a line. They are kept small, so that sums of them cannot overflow.
fn numbers<const N: usize>(keyword: &str, values: &str) -> Result<[i32; N], String> {
    let words = values.split_whitespace().take(N);
    let numbers = words.map_while(|word| word.trim_matches('"').parse::<i16>().ok());
    Vec::from_iter(numbers.map(i32::from))
        .try_into()
        .map_err(|_| format!("{keyword} needs {N} whole numbers up to 32767, but has `{values}`"))
}

fn read_font(lines: &mut Lines<'_>) -> Result<Bdf, String> {
    let mut font = Bdf::default();
    loop {
        let (keyword, values) = lines.next()?;
        let number = || numbers(keyword, values).map(|[number]| Some(number));
        let name = || values.trim_matches('"').to_uppercase();
        match keyword {
            "FONTBOUNDINGBOX" => font.bounds = numbers(keyword, values)?,
            "FONT_ASCENT" => font.ascent = number()?,
            "FONT_DESCENT" => font.descent = number()?,
            "DWIDTH" => font.advance = number()?,
            "CHARSET_REGISTRY" => font.registry = name(),
            "CHARSET_ENCODING" => font.encoding = name(),
            "SIZE"
                if values
                    .split_whitespace()
                    .nth(3)
                    .is_some_and(|bits| bits != "1") =>
            {
                return Err("the font has more than one bit a pixel".into());
            }
            "STARTCHAR" => font.read_glyph(lines)?,
            "ENCODING" | "BITMAP" | "ENDCHAR" => {
                return Err(format!("STARTCHAR is missing before {keyword}"));
            }
            "ENDFONT" => return Ok(font),
            _ => {}
        }
    }
}

impl Bdf {
    fn read_glyph(&mut self, lines: &mut Lines<'_>) -> Result<(), String> {
        let (mut code, mut advance, mut bounds) = (None, self.advance, self.bounds);
        loop {
            let (keyword, values) = lines.next()?;
            match keyword {
                "ENCODING" => {
                    let first = values.split_whitespace().next().unwrap_or("");
                    let wrong = |_| format!("ENCODING needs a whole number, but has `{values}`");
                    code = Some(first.parse::<i64>().map_err(wrong)?);
                }
                "DWIDTH" => advance = numbers(keyword, values).map(|[x]| Some(x))?,
                "BBX" => bounds = numbers(keyword, values)?,
                "BITMAP" => break,
                "STARTCHAR" | "ENDCHAR" | "ENDFONT" => {
                    return Err(format!("BITMAP is missing before {keyword}"));
                }
                _ => {}
            }
        }
        let code = code.ok_or("ENCODING is missing before BITMAP")?;
        let bitmap = Bitmap {
            advance: advance.ok_or("DWIDTH is missing before BITMAP")?,
            pixels: read_pixels(lines, bounds)?,
        };
        // A glyph with a negative code stands for no character.
        if let Some(character) = u32::try_from(code).ok().and_then(char::from_u32) {
            self.bitmaps.insert(character, bitmap);
        }
        Ok(())
    }

    /// Whether the code of `character` in this font is known to be its code in Unicode.
    fn has_unicode_for(&self, character: char) -> bool {
        let is_latin_1 = self.registry == "ISO8859" && self.encoding == "1";
        // The characters of an icon font have no meaning, and are named by their codes.
        let is_own = self.registry.is_empty()
            || self.registry.contains("FONTSPECIFIC")
            || self.encoding == "FONTSPECIFIC";
        let is_unicode = self.registry.starts_with("ISO10646") || self.registry == "UNICODE";
        character.is_ascii() || is_latin_1 || is_own || is_unicode
    }
}

/// Reads the rows of a bitmap, and the ENDCHAR after them.
fn read_pixels(lines: &mut Lines<'_>, bounds: [i32; 4]) -> Result<Vec<(i32, i32, u8)>, String> {
    let [width, height, left, bottom] = bounds;
    let (mut pixels, mut rows) = (Vec::new(), 0);
    loop {
        let (row, rest) = lines.next()?;
        if row == "ENDCHAR" {
            break;
        }
        let digits: Option<Vec<u32>> = row.chars().map(|digit| digit.to_digit(16)).collect();
        let Some(digits) = digits.filter(|d| rest.is_empty() && d.len() as i32 * 4 >= width) else {
            return Err(format!(
                "expected ENDCHAR or {width} pixels in hexadecimal, but found `{row}`"
            ));
        };
        let lit = (0..width).filter(|x| digits[*x as usize / 4] & 8 >> (x % 4) != 0);
        pixels.extend(lit.map(|x| (left + x, rows - height - bottom, u8::MAX)));
        rows += 1;
    }
    // The rows of a glyph with no width are empty lines.
    match rows == height || width == 0 {
        true => Ok(pixels),
        false => Err(format!("the bitmap has {rows} rows, but BBX says {height}")),
    }
}

impl Face for Bdf {
    fn metrics(&self) -> Metrics {
        let [_, height, _, bottom] = self.bounds;
        let ascent = self.ascent.unwrap_or(height + bottom);
        Metrics::with_plain_lines(ascent, self.descent.unwrap_or(-bottom))
    }

    fn bitmap(&self, character: char) -> Result<Option<Bitmap>, String> {
        if !self.has_unicode_for(character) {
            return Err(format!(
                "the font is encoded in {}-{}, so {character:?} cannot be found; use its Unicode \
                 (ISO10646) edition, or only ASCII characters",
                self.registry, self.encoding
            ));
        }
        Ok(self.bitmaps.get(&character).cloned())
    }
}
