//! Reads fonts in the Glyph Bitmap Distribution Format.

use super::{BitmapFont, Properties};
use crate::font::face::Bitmap;

/// What the lines so far have said.
#[derive(Default)]
struct Bdf {
    properties: Properties,
    /// The width, the height, and the lower left corner of a box that holds every glyph.
    bounds: [i32; 4],
    /// The advance of the glyphs that state none.
    advance: Option<i32>,
    /// The number of glyphs that the file promises.
    count: usize,
    /// A glyph with a negative code stands for no character.
    glyphs: Vec<(i64, Bitmap)>,
}

/// `None` if the text is not a BDF font. All that matters in it is ASCII, so its comments may have been
/// in any code page.
pub fn parse(text: &str) -> Option<Result<BitmapFont, String>> {
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let mut lines = Lines {
        rest: text.lines(),
        number: 0,
    };
    let ("STARTFONT", _) = lines.next()? else {
        return None;
    };
    Some(read_font(&mut lines).map_err(|cause| format!("line {}: {cause}", lines.number)))
}

struct Lines<'a> {
    rest: std::str::Lines<'a>,
    /// The number of the line that was read last.
    number: usize,
}

impl<'a> Lines<'a> {
    /// The first word and the rest of the next line that is neither empty nor a comment.
    fn next(&mut self) -> Option<(&'a str, &'a str)> {
        loop {
            let line = self.rest.next()?;
            self.number += 1;
            let line = line.trim();
            match line.split_once(char::is_whitespace).unwrap_or((line, "")) {
                ("" | "COMMENT", _) => {}
                (keyword, values) => return Some((keyword, values.trim())),
            }
        }
    }

    fn next_in_glyph(&mut self) -> Result<(&'a str, &'a str), &'static str> {
        self.next().ok_or("the file ends inside a glyph")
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

fn read_font(lines: &mut Lines<'_>) -> Result<BitmapFont, String> {
    let mut font = Bdf::default();
    loop {
        // Many fonts stop after their last glyph, with no ENDFONT.
        let Some((keyword, values)) = lines.next() else {
            let (found, count) = (font.glyphs.len(), font.count.max(1));
            return match found < count {
                true => Err(format!("the file ends after {found} of {count} glyphs")),
                false => Ok(font.finish()),
            };
        };
        let number = || numbers(keyword, values).map(|[number]| Some(number));
        match keyword {
            "FONTBOUNDINGBOX" => font.bounds = numbers(keyword, values)?,
            "FONT_ASCENT" => font.properties.ascent = number()?,
            "FONT_DESCENT" => font.properties.descent = number()?,
            "DWIDTH" => font.advance = number()?,
            "CHARS" => font.count = values.parse().unwrap_or(0),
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
            "ENDFONT" => return Ok(font.finish()),
            _ => font.properties.note(keyword, values.trim_matches('"')),
        }
    }
}

impl Bdf {
    fn read_glyph(&mut self, lines: &mut Lines<'_>) -> Result<(), String> {
        let (mut code, mut advance, mut bounds) = (None, self.advance, self.bounds);
        loop {
            let (keyword, values) = lines.next_in_glyph()?;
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
        let advance = advance.ok_or("DWIDTH is missing before BITMAP")?;
        self.glyphs
            .push((code, read_bitmap(lines, advance, bounds)?));
        Ok(())
    }

    fn finish(mut self) -> BitmapFont {
        let [_, height, _, bottom] = self.bounds;
        self.properties.ascent.get_or_insert(height + bottom);
        self.properties.descent.get_or_insert(-bottom);
        let glyphs = self.glyphs.into_iter();
        let glyphs = glyphs.filter_map(|(code, bitmap)| Some((code.try_into().ok()?, bitmap)));
        BitmapFont::new(&self.properties, glyphs)
    }
}

/// Reads the rows of a bitmap, and the ENDCHAR after them.
fn read_bitmap(lines: &mut Lines<'_>, advance: i32, bounds: [i32; 4]) -> Result<Bitmap, String> {
    let [width, height, left, bottom] = bounds;
    let width = width.max(0) as usize;
    let (mut coverage, mut rows) = (Vec::new(), 0);
    loop {
        let (row, rest) = lines.next_in_glyph()?;
        if row == "ENDCHAR" {
            break;
        }
        let digits: Option<Vec<u32>> = row.chars().map(|digit| digit.to_digit(16)).collect();
        let Some(digits) = digits.filter(|d| rest.is_empty() && d.len() * 4 >= width) else {
            return Err(format!(
                "expected ENDCHAR or {width} pixels in hexadecimal, but found `{row}`"
            ));
        };
        coverage.extend((0..width).map(|x| (digits[x / 4] >> (3 - x % 4) & 1) as u8 * u8::MAX));
        rows += 1;
    }
    // The rows of a glyph with no width are empty lines.
    match rows == height || width == 0 {
        true => Ok(Bitmap::new(
            advance,
            (left, -height - bottom),
            width,
            &coverage,
        )),
        false => Err(format!("the bitmap has {rows} rows, but BBX says {height}")),
    }
}
