//! The shape of a chip's RAM.

/// How a chip's dots are grouped into cells. A cell is what one address holds.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Layout {
    pub segments: usize,
    /// One for each common.
    pub rows: usize,
    /// The segments of a cell.
    pub cell_width: usize,
    /// The rows of a cell.
    pub cell_height: usize,
    pub dot: Dot,
    pub axes: Axes,
}

impl Layout {
    /// A byte holds eight rows of one segment.
    pub const fn mono(segments: usize, rows: usize) -> Self {
        Self {
            segments,
            rows,
            cell_width: 1,
            cell_height: 8,
            dot: Dot::Mono,
            axes: Axes::SegmentsAcross,
        }
    }

    /// A byte holds two segments of one row.
    pub const fn gray(segments: usize, rows: usize) -> Self {
        Self {
            cell_width: 2,
            cell_height: 1,
            dot: Dot::Gray,
            ..Self::mono(segments, rows)
        }
    }

    /// An address holds one pixel.
    pub const fn colour(segments: usize, rows: usize) -> Self {
        Self {
            cell_height: 1,
            dot: Dot::Colour,
            ..Self::mono(segments, rows)
        }
    }

    /// The bits that carry one cell on the bus, at the usual colour depth.
    pub fn cell_bits(self) -> usize {
        self.cell_width * self.cell_height * self.dot.usual_bits()
    }
}

/// What one dot can show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dot {
    Mono,
    Gray,
    /// It is stored as red, green and blue widened to a byte each, which keeps any depth exactly.
    Colour,
}

impl Dot {
    pub fn usual_bits(self) -> usize {
        match self {
            Self::Mono => 1,
            Self::Gray => 4,
            Self::Colour => 16,
        }
    }

    pub fn stored_bits(self) -> usize {
        match self {
            Self::Colour => 24,
            Self::Mono | Self::Gray => self.usual_bits(),
        }
    }

    pub fn top_level(self) -> u32 {
        (1 << self.stored_bits()) - 1
    }

    /// A stored colour from levels of 5, 6 and 5 bits.
    pub fn from_rgb565(pixel: u16) -> u32 {
        let [red, green, blue] = [pixel >> 11, pixel >> 5 & 0x3F, pixel & 0x1F].map(u32::from);
        (red << 3 | red >> 2) << 16 | (green << 2 | green >> 4) << 8 | blue << 3 | blue >> 2
    }

    pub fn to_rgb565(dot: u32) -> u16 {
        (dot >> 8 & 0xF800 | dot >> 5 & 0x07E0 | dot >> 3 & 0x1F) as u16
    }
}

/// Which outputs run from left to right on the upright glass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Axes {
    SegmentsAcross,
    CommonsAcross,
}

impl Axes {
    /// Turns a pair for x and y into one for segments and commons, or back.
    pub fn exchange<T>(self, (first, second): (T, T)) -> (T, T) {
        match self {
            Self::SegmentsAcross => (first, second),
            Self::CommonsAcross => (second, first),
        }
    }
}
