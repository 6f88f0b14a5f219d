//! Tracks which parts of a frame are dirty, which means that they have yet to be sent.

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
}

/// The tracker of a frame that is always sent whole.
#[derive(Clone, Copy, Debug)]
pub struct Untracked {
    pub(crate) first_row: usize,
}

impl Tracker for Untracked {
    fn first_row(&self) -> usize {
        self.first_row
    }
}

/// The mark of a tile that has yet to be sent, for the first tile of a line.
const DIRTY: u32 = 1;
/// The mark of a tile that may hold something other than the background.
const INKED: u32 = 1 << 16;

/// Cuts each line into at most 16 tiles, and keeps two marks for each: dirty and inked.
///
/// Unlike one bounding box, tiles keep far-apart changes apart. The inked marks let a `clear` dirty
/// only what it erases. Both marks share a word, so that a pixel sets them with one store.
#[allow(missing_debug_implementations)] // Users cannot name it.
#[repr(C)] // A Cortex-M0 reaches the fields before the masks with one instruction.
pub struct Damage<L: Layout> {
    /// While this is false no tile is dirty, which saves an idle flush the search.
    may_be_dirty: bool,
    /// The width of a tile is 2 to this power. It is at least 4, the coarsest grid of any chip.
    tile_shift: u8,
    /// The pixel value of the last `clear`.
    background: u32,
    /// For each line, the dirty marks in the low half and the inked marks in the high half.
    masks: L::Masks,
}

impl<L: Layout> Tracker for Damage<L> {
    const MAX_ROWS: usize = MAX_ROWS;

    #[inline]
    fn mark(&mut self, area: &Area) {
        self.may_be_dirty = true;
        let marks = self.tiles(area).wrapping_mul(DIRTY | INKED);
        for mask in self.lines(area) {
            *mask |= marks;
        }
    }

    #[inline(always)]
    fn expect_pixels(&mut self) {
        self.may_be_dirty = true;
    }

    #[inline(always)]
    fn mark_pixel(&mut self, x: usize, y: usize) {
        let marks = (DIRTY | INKED) << (x >> self.tile_shift);
        if let Some(mask) = self.masks.as_mut().get_mut(y / L::LINE_HEIGHT) {
            *mask |= marks;
        }
    }

    fn mark_cleared(&mut self, whole: &Area, background: u32) {
        let is_new = core::mem::replace(&mut self.background, background) != background;
        let recolored = if is_new { self.tiles(whole) } else { 0 };
        self.may_be_dirty = true;
        for mask in self.lines(whole) {
            *mask = dirty(*mask) | *mask >> 16 | recolored;
        }
    }
}

impl<L: Layout> Damage<L> {
    /// The tracker of a black frame that is `width` pixels wide, with nothing to send.
    pub(crate) const fn new(width: usize) -> Self {
        let mut tile_shift = 2;
        while width > 16 << tile_shift {
            tile_shift += 1;
        }
        Self {
            may_be_dirty: false,
            tile_shift,
            background: 0,
            masks: L::NO_DAMAGE,
        }
    }

    pub(crate) const fn tile_shift(&self) -> u8 {
        self.tile_shift
    }

    /// False only if no tile is dirty.
    pub(crate) const fn may_be_dirty(&self) -> bool {
        self.may_be_dirty
    }

    /// The masks of the lines above row `height`. Read them with [`dirty`].
    pub(crate) fn masks(&self, height: usize) -> &[u32] {
        let lines = height.div_ceil(L::LINE_HEIGHT);
        self.masks.as_ref().get(..lines).unwrap_or_default()
    }

    /// The tiles under `area` have been sent.
    pub(crate) fn mark_sent(&mut self, area: &Area) {
        let tiles = self.tiles(area);
        for mask in self.lines(area) {
            *mask &= !tiles;
        }
    }

    /// The caller has found that no tile is dirty.
    pub(crate) fn mark_all_sent(&mut self) {
        self.may_be_dirty = false;
    }

    /// Moves the dirty marks above row `height` to `other`, as far as `filter` keeps them. It takes
    /// the number of a line and its dirty tiles.
    pub(crate) fn move_dirty(
        &mut self,
        other: &mut Self,
        height: usize,
        mut filter: impl FnMut(usize, u32) -> u32,
    ) {
        self.may_be_dirty = false;
        other.may_be_dirty = true;
        let masks = self.lines(&Area::sized(1, height)).iter_mut();
        for (line, (from, to)) in masks.zip(other.masks.as_mut()).enumerate() {
            let tiles = dirty(*from);
            if tiles != 0 {
                *from ^= tiles;
                *to |= filter(line, tiles);
            }
        }
    }

    /// The pixels of `area` have moved `by` some distance within it, and their marks go along.
    pub(crate) fn mark_moved(&mut self, area: Area, by: embedded_graphics_core::geometry::Point) {
        let moved = self.dirty_bounds().moved(by, area);
        if !moved.is_empty() {
            self.mark(&moved);
        }
        let inked = self.tiles(&area).wrapping_mul(INKED);
        for mask in self.lines(&area) {
            *mask |= inked;
        }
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

    /// A bit for each tile in the columns of `area`.
    #[inline(always)]
    fn tiles(&self, area: &Area) -> u32 {
        let last = area.right.wrapping_sub(1) >> self.tile_shift;
        let first = area.left >> self.tile_shift;
        (2_u32.wrapping_shl(last as u32)).wrapping_sub(1_u32.wrapping_shl(first as u32))
    }

    /// The masks of the lines that `area` touches.
    #[inline(always)]
    fn lines(&mut self, area: &Area) -> &mut [u32] {
        let lines = area.top / L::LINE_HEIGHT..area.bottom.div_ceil(L::LINE_HEIGHT);
        self.masks.as_mut().get_mut(lines).unwrap_or_default()
    }
}

/// A bit for each dirty tile in the `mask` of a line.
#[inline(always)]
pub(crate) const fn dirty(mask: u32) -> u32 {
    mask & 0xFFFF
}
