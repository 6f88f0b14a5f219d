//! Tracks which parts of a frame are dirty, which means that they have yet to be sent.

use core::ops::Range;

use embedded_graphics_core::geometry::{Point, Size};

use super::{
    area::Area,
    kernel::{Layout, MAX_ROWS},
};

/// What a frame reports about the pixels that it changes.
pub trait Tracker {
    /// The most rows that it can keep track of.
    const MAX_ROWS: usize = usize::MAX;

    /// A non-empty `area` was drawn on.
    fn mark(&mut self, _area: &Area) {}

    /// Must come before a series of [`mark_pixel`](Self::mark_pixel), which it makes cheaper.
    fn expect_pixels(&mut self) {}

    /// One pixel was drawn on.
    fn mark_pixel(&mut self, _x: usize, _y: usize) {}

    /// The `whole` frame was filled with the pixel value `background`.
    fn mark_cleared(&mut self, _whole: &Area, _background: u32) {}

    /// The row of the screen at which the frame's bytes begin.
    fn first_row(&self) -> usize {
        0
    }

    /// Whether the frame still holds what was drawn on it before.
    fn keeps_picture(&self) -> bool {
        true
    }
}

/// The tracker of a frame that is always sent whole.
#[derive(Clone, Copy, Debug)]
pub struct Untracked {
    pub(crate) first_row: usize,
    is_band: bool,
}

impl Untracked {
    pub(crate) const FRAME: Self = Self {
        first_row: 0,
        is_band: false,
    };
    pub(crate) const BAND: Self = Self {
        first_row: 0,
        is_band: true,
    };
}

impl Tracker for Untracked {
    fn first_row(&self) -> usize {
        self.first_row
    }

    fn keeps_picture(&self) -> bool {
        !self.is_band
    }
}

/// The mark of a tile that has yet to be sent, for the first tile of a line.
const DIRTY: u32 = 1;
/// The mark of a tile that may hold something other than the background.
const INKED: u32 = 1 << 16;

/// More lines than any chip has.
const ALL_CLEAN: u8 = u8::MAX;

/// A rectangle of tiles.
#[derive(Clone, Debug, Default)]
pub(crate) struct TileBlock {
    pub(crate) lines: Range<usize>,
    /// A bit for each of its tiles in a line.
    pub(crate) tiles: u32,
}

/// Cuts each line into at most 16 tiles, and keeps two marks for each: dirty and inked.
///
/// Unlike one bounding box, tiles keep far-apart changes apart. The inked marks let a `clear` dirty
/// only what it erases. Both marks share a word, so that a pixel sets them with one store.
#[allow(missing_debug_implementations)] // Users cannot name it.
#[repr(C)] // A Cortex-M0 reaches the fields before the masks with one instruction.
pub struct Damage<L: Layout> {
    /// No tile is dirty in this many lines from the top, which saves a flush from searching them.
    clean_lines: u8,
    /// The width of a tile is 2 to this power. It is at least 4, and on the chip's grid.
    tile_shift: u8,
    /// `1 << 27` over the width of a tile. On a Cortex-M0, multiplying by it beats a shift.
    reciprocal: u32,
    /// The pixel value of the last `clear`.
    background: u32,
    /// For each line, the dirty marks in the low half and the inked marks in the high half.
    masks: L::Masks,
}

impl<L: Layout> Tracker for Damage<L> {
    const MAX_ROWS: usize = MAX_ROWS;

    #[inline]
    fn mark(&mut self, area: &Area) {
        self.clean_lines = 0;
        self.set(area, DIRTY | INKED);
    }

    #[inline(always)]
    fn expect_pixels(&mut self) {
        self.clean_lines = 0;
    }

    #[inline(always)]
    fn mark_pixel(&mut self, x: usize, y: usize) {
        let marks = (DIRTY | INKED) << self.tile(x);
        if let Some(mask) = self.masks.as_mut().get_mut(y / L::LINE_HEIGHT) {
            *mask |= marks;
        }
    }

    fn mark_cleared(&mut self, whole: &Area, background: u32) {
        if core::mem::replace(&mut self.background, background) != background {
            self.mark(whole);
        }
        self.clean_lines = 0;
        let Some(masks) = self.lines(whole) else {
            return;
        };
        for mask in masks {
            *mask = dirty(*mask) | *mask >> 16;
        }
    }
}

impl<L: Layout> Damage<L> {
    /// A frame in pages has too few lines for unrolled loops to pay for their flash.
    const HAS_MANY_LINES: bool = L::LINE_HEIGHT == 1;

    /// The tracker of a black frame that is `width` pixels wide, with nothing to send. The chip
    /// takes pixels in blocks of the size `grid`.
    pub(crate) const fn new(width: usize, grid: Size) -> Self {
        // In this form the optimiser works it out for a constant panel.
        let (mut tile_shift, mut tile) = (2, 4);
        while width > 16 * tile || grid.width as usize > tile {
            (tile_shift, tile) = (tile_shift + 1, 2 * tile);
        }
        Self {
            clean_lines: 0,
            tile_shift,
            reciprocal: 1 << (27 - tile_shift),
            background: 0,
            masks: L::NO_DAMAGE,
        }
    }

    pub(crate) const fn tile_shift(&self) -> u8 {
        self.tile_shift
    }

    /// False only if no tile is dirty.
    pub(crate) const fn may_be_dirty(&self) -> bool {
        self.clean_lines != ALL_CLEAN
    }

    /// The first line that has a dirty tile, and the masks from there on. Read those with [`dirty`].
    pub(crate) fn first_dirty(&mut self, height: usize) -> Option<(usize, &[u32])> {
        let lines = usize::from(self.clean_lines)..height.div_ceil(L::LINE_HEIGHT);
        let mut masks = self.masks.as_ref().get(lines.clone())?;
        // Eight at a time halves the search, which is most of the work for a small flush.
        if Self::HAS_MANY_LINES {
            while let [a, b, c, d, e, f, g, h, rest @ ..] = masks {
                if dirty(a | b | c | d | e | f | g | h) != 0 {
                    break;
                }
                masks = rest;
            }
        }
        while let [mask, rest @ ..] = masks {
            if dirty(*mask) != 0 {
                let line = lines.end - masks.len();
                self.clean_lines = line as u8;
                return Some((line, masks));
            }
            masks = rest;
        }
        self.clean_lines = ALL_CLEAN;
        None
    }

    /// Returns the first dirty lines that follow each other, which are then no longer dirty.
    pub(crate) fn take_dirty_lines(&mut self, height: usize) -> Option<Range<usize>> {
        let (first, masks) = self.first_dirty(height)?;
        let end = first + masks.len();
        let mut line = first;
        for mask in self.masks.as_mut().get_mut(first..end)? {
            if dirty(*mask) == 0 {
                break;
            }
            (*mask, line) = (*mask ^ dirty(*mask), line + 1);
        }
        self.clean_lines = line as u8;
        Some(first..line)
    }

    /// The tiles of `block` have been sent.
    pub(crate) fn mark_sent(&mut self, block: TileBlock) {
        if let Some(masks) = self.masks.as_mut().get_mut(block.lines) {
            for mask in masks {
                *mask &= !block.tiles;
            }
        }
    }

    /// The pixels of `area` have moved `by` some distance within it, and their marks go along.
    pub(crate) fn mark_moved(&mut self, area: Area, by: Point) {
        let moved = self.dirty_bounds().moved(by, area);
        if !moved.is_empty() {
            self.mark(&moved);
        }
        self.set(&area, INKED);
    }

    /// The smallest area of whole tiles that holds every dirty one.
    fn dirty_bounds(&self) -> Area {
        let lines = self.masks.as_ref().iter().map(|&mask| dirty(mask));
        let spans = lines.enumerate().filter_map(|(line, tiles)| {
            Some(Area {
                right: (tiles.checked_ilog2()? as usize + 1) << self.tile_shift,
                left: (tiles.trailing_zeros() as usize) << self.tile_shift,
                top: line * L::LINE_HEIGHT,
                bottom: (line + 1) * L::LINE_HEIGHT,
            })
        });
        spans.fold(Area::EMPTY, Area::union)
    }

    /// Gives the tiles under `area` these `marks`.
    #[inline(never)]
    fn set(&mut self, area: &Area, marks: u32) {
        let marks = self.tiles(area).wrapping_mul(marks);
        let Some(mut masks) = self.lines(area) else {
            return;
        };
        // A rotated shape is made of tall, thin fills. Four lines at a time saves those a fifth.
        if Self::HAS_MANY_LINES {
            while let [a, b, c, d, rest @ ..] = masks {
                (*a, *b, *c, *d) = (*a | marks, *b | marks, *c | marks, *d | marks);
                masks = rest;
            }
        }
        for mask in masks {
            *mask |= marks;
        }
    }

    /// A bit for each tile in the columns of `area`.
    #[inline(always)]
    fn tiles(&self, area: &Area) -> u32 {
        (2_u32 << self.tile(area.right.wrapping_sub(1))).wrapping_sub(1 << self.tile(area.left))
    }

    /// The number of the tile that holds column `x`.
    #[inline(always)]
    fn tile(&self, x: usize) -> u32 {
        (x as u32).wrapping_mul(self.reciprocal) >> 27
    }

    /// The masks of the lines that `area` touches.
    #[inline(always)]
    fn lines(&mut self, area: &Area) -> Option<&mut [u32]> {
        let lines = area.top / L::LINE_HEIGHT
            ..area.bottom.wrapping_add(L::LINE_HEIGHT - 1) / L::LINE_HEIGHT;
        self.masks.as_mut().get_mut(lines)
    }
}

/// A bit for each dirty tile in the `mask` of a line.
#[inline(always)]
pub(crate) const fn dirty(mask: u32) -> u32 {
    mask & 0xFFFF
}
