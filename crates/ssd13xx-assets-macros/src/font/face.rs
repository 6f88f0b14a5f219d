//! A font at one size, whatever kind of file it came from.

use std::ops::RangeInclusive;

/// The bits of a glyph's pixel.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Depth {
    #[default]
    OneBit = 1,
    Smooth = 4,
}

impl Depth {
    /// The bytes that the pixels of `bitmap` take in flash.
    pub fn packed_len(self, bitmap: &Bitmap) -> usize {
        match self {
            Self::OneBit => bitmap.height().div_ceil(8) * bitmap.width,
            Self::Smooth => bitmap.height() * bitmap.width.div_ceil(2),
        }
    }
}

/// Rows are counted downwards, and row 0 is the first one below the baseline.
#[derive(Clone, Copy)]
pub struct Metrics {
    /// The rows of a line above the baseline.
    pub ascent: i32,
    /// The rows of a line below the baseline.
    pub descent: i32,
    pub underline_row: i32,
    pub strikethrough_row: i32,
    /// The rows that those two lines take.
    pub thickness: i32,
    /// Whether the underline stays in its row even if that is below the line of text.
    pub underline_may_hang: bool,
}

impl Metrics {
    /// The metrics of a font that says nothing about its lines.
    pub fn with_plain_lines(ascent: i32, descent: i32) -> Self {
        Self {
            ascent,
            descent,
            underline_row: 1,
            strikethrough_row: -(ascent + 2) / 3 - 1,
            thickness: 1,
            underline_may_hang: false,
        }
    }
}

/// The picture of one character, cut to its ink.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Bitmap {
    /// How far the pen moves on.
    pub advance: i32,
    /// The first column. The pen is at column 0.
    pub left: i32,
    /// The first row, as in [`Metrics`].
    pub top: i32,
    pub width: usize,
    /// How much of each pixel is covered, up to 255, row by row.
    pub coverage: Vec<u8>,
}

impl Bitmap {
    /// Takes rows of `width` pixels, of which the first is at `(left, top)`.
    pub fn new(advance: i32, (left, top): (i32, i32), width: usize, coverage: &[u8]) -> Self {
        // Anything fainter is no ink at four bits a pixel.
        let is_ink = |&coverage: &u8| coverage > 8;
        let rows = Vec::from_iter(coverage.chunks_exact(width.max(1)));
        let has_ink = |row: &&[u8]| row.iter().any(is_ink);
        let Some((first, last)) =
            (rows.iter().position(has_ink)).zip(rows.iter().rposition(has_ink))
        else {
            return Self::blank(advance);
        };
        let rows = &rows[first..=last];
        let is_used = |&x: &usize| rows.iter().any(|row| is_ink(&row[x]));
        let start = (0..width).find(is_used).unwrap_or(0);
        let end = (0..width).rfind(is_used).unwrap_or(0) + 1;
        Self {
            advance,
            left: left + start as i32,
            top: top + first as i32,
            width: end - start,
            coverage: Vec::from_iter(rows.iter().map(|row| &row[start..end])).concat(),
        }
    }

    /// The same, with a pixel for each column and row for which `is_lit` holds.
    pub fn from_bits(
        advance: i32,
        corner: (i32, i32),
        (width, height): (usize, usize),
        is_lit: impl Fn(usize, usize) -> bool,
    ) -> Self {
        let coverage =
            (0..width * height).map(|n| u8::MAX * u8::from(is_lit(n % width, n / width)));
        Self::new(advance, corner, width, &Vec::from_iter(coverage))
    }

    pub fn blank(advance: i32) -> Self {
        Self {
            advance,
            ..Self::default()
        }
    }

    pub fn has_ink(&self) -> bool {
        self.width != 0
    }

    pub fn height(&self) -> usize {
        self.coverage.len() / self.width.max(1)
    }

    /// The column after the ink.
    pub fn right(&self) -> i32 {
        self.left + self.width as i32
    }

    /// The row below the ink.
    pub fn bottom(&self) -> i32 {
        self.top + self.height() as i32
    }
}

/// Two characters, and the pixels to add between them.
pub type Pair = (char, char, i8);

pub trait Face {
    fn metrics(&self) -> Metrics;

    fn has(&self, character: char) -> bool;

    /// The picture of a character that the font [has](Self::has).
    fn bitmap(&self, character: char) -> Result<Bitmap, String>;

    /// The pairs among `chars` that the font sets closer together or further apart.
    fn kerning(&self, _chars: &[char]) -> Result<Vec<Pair>, String> {
        Ok(Vec::new())
    }

    /// The characters to take, as far as the font has them, if the user names none.
    fn default_chars(&self) -> RangeInclusive<char> {
        ' '..='~'
    }

    /// Whether a glyph is to be drawn even if Unicode says that its code shows nothing.
    fn draws_every_code(&self) -> bool {
        false
    }

    /// What the user should know when a character is missing.
    fn advice(&self) -> Option<String> {
        None
    }
}
