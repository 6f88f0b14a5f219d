//! A font at one size, whatever kind of file it came from.

use std::collections::BTreeSet;

/// The bits of a glyph's pixel.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Depth {
    #[default]
    OneBit = 1,
    Smooth = 4,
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
        }
    }
}

/// The picture of one character.
#[derive(Clone, Default)]
pub struct Bitmap {
    /// How far the pen moves on.
    pub advance: i32,
    /// The column, the row and the coverage of each pixel. The pen is at column 0, and rows count
    /// as in [`Metrics`]. Coverage runs up to 255.
    pub pixels: Vec<(i32, i32, u8)>,
}

pub trait Face {
    fn metrics(&self) -> Metrics;

    /// `None` if the font lacks `character`.
    fn bitmap(&self, character: char) -> Result<Option<Bitmap>, String>;

    /// The characters to take, as far as the font has them, if the user names none.
    fn default_chars(&self) -> BTreeSet<char> {
        (' '..='~').collect()
    }
}
