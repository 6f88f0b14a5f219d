//! Which parts of a frame have yet to be sent.

use core::ops::Range;

use bytemuck::{cast_slice, cast_slice_mut};

use crate::{
    area::Area,
    kernel::{Layout, MAX_ROWS},
};

/// What a frame tells of the pixels that it changes.
pub trait Tracker {
    /// The most rows that it can keep track of.
    const MAX_ROWS: usize = usize::MAX;

    fn mark(&mut self, area: &Area);

    fn mark_pixel(&mut self, x: usize, y: usize);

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
    fn mark(&mut self, _: &Area) {}

    fn mark_pixel(&mut self, _: usize, _: usize) {}

    fn first_row(&self) -> usize {
        self.first_row
    }
}

/// Cuts each line into at most 16 tiles, and keeps a bit for each.
///
/// Unlike one bounding box, this keeps far-apart changes apart, at a fixed cost for each pixel.
#[allow(missing_debug_implementations)] // Users cannot name it.
#[repr(C)]
pub struct Damage<L: Layout> {
    /// A power of two, and at least 4, the coarsest grid of any chip.
    tile_width: usize,
    /// `1 << 27` over `tile_width`. Multiplying by it is the cheapest division on a Cortex-M0.
    reciprocal: u32,
    /// A `u16` for each line, kept in words so that tall areas are marked two lines at a time.
    masks: L::Masks,
}

impl<L: Layout> Tracker for Damage<L> {
    const MAX_ROWS: usize = MAX_ROWS;

    #[inline(always)]
    fn mark(&mut self, area: &Area) {
        self.write(area, u32::MAX);
    }

    #[inline(always)]
    fn mark_pixel(&mut self, x: usize, y: usize) {
        let tile = self.tile(x);
        if let Some(mask) = self.masks_mut().get_mut(y / L::LINE_HEIGHT) {
            *mask |= tile as u16;
        }
    }
}

impl<L: Layout> Damage<L> {
    #[inline(always)]
    pub(crate) const fn new(width: usize) -> Self {
        let mut shift = 2;
        while width > 16 << shift {
            shift += 1;
        }
        Self {
            tile_width: 1 << shift,
            reciprocal: 1 << (27 - shift),
            masks: L::NO_DAMAGE,
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.masks().iter().all(|&mask| mask == 0)
    }

    /// Forgets the tiles under `area`.
    pub(crate) fn clear(&mut self, area: &Area) {
        self.write(area, 0);
    }

    /// Keeps only the marked tiles that `keep` is true of. It takes a line and its columns.
    pub(crate) fn retain(&mut self, mut keep: impl FnMut(usize, Range<usize>) -> bool) {
        let width = self.tile_width;
        for (line, mask) in self.masks_mut().iter_mut().enumerate() {
            let (mut unseen, mut tile) = (*mask, 0);
            while unseen != 0 {
                if unseen & 1 != 0 && !keep(line, tile * width..(tile + 1) * width) {
                    *mask &= !(1 << tile);
                }
                (unseen, tile) = (unseen >> 1, tile + 1);
            }
        }
    }

    /// The smallest area of whole tiles that holds every mark.
    pub(crate) fn bounds(&self) -> Area {
        let lines = self.masks().iter().enumerate();
        let spans = lines
            .filter(|(_, mask)| **mask != 0)
            .map(|(line, mask)| Area {
                left: mask.trailing_zeros() as usize * self.tile_width,
                top: line * L::LINE_HEIGHT,
                right: (mask.ilog2() as usize + 1) * self.tile_width,
                bottom: (line + 1) * L::LINE_HEIGHT,
            });
        spans.fold(Area::EMPTY, Area::union)
    }

    /// The next window to send, at or below row `from`. It may reach past the frame's edges.
    ///
    /// It starts at the first marked tile and grows right, down and right again. It bridges a gap
    /// that costs no more than a new window: `spare` is that cost in pixels of one line.
    #[inline]
    pub(crate) fn next_window(&self, from: usize, spare: usize) -> Option<Area> {
        let masks = self.masks();
        let mut top = from / L::LINE_HEIGHT;
        while *masks.get(top)? == 0 {
            top += 1;
        }
        // The tiles that are marked on every line of the window.
        let mut common = u32::from(*masks.get(top)?);

        let (mut left, mut edge) = (0, 1);
        while common & edge == 0 {
            (left, edge) = (left + self.tile_width, edge << 1);
        }
        let (mut right, mut span) = (left, 0);
        while common & edge != 0 {
            (right, span, edge) = (right + self.tile_width, span | edge, edge << 1);
        }

        let (mut bottom, mut line) = (top + 1, top + 1);
        while let Some(&mask) = masks.get(line) {
            line += 1;
            if span & !u32::from(mask) == 0 {
                (bottom, common) = (line, common & u32::from(mask));
            } else if (line - bottom) * (right - left) > spare {
                break;
            }
        }

        let mut x = right;
        while edge <= common {
            x += self.tile_width;
            if common & edge != 0 {
                right = x;
            } else if (x - right) * (bottom - top) > spare {
                break;
            }
            edge <<= 1;
        }
        Some(Area {
            left,
            top: top * L::LINE_HEIGHT,
            right,
            bottom: bottom * L::LINE_HEIGHT,
        })
    }

    /// The bit of the tile that holds column `x`.
    #[inline(always)]
    fn tile(&self, x: usize) -> u32 {
        1 << ((x as u32).wrapping_mul(self.reciprocal) >> 27)
    }

    /// Gives the tiles under `area` the value `marks`: all ones or all zeros.
    #[inline(never)]
    fn write(&mut self, area: &Area, marks: u32) -> Option<()> {
        let last = self.tile(area.right.wrapping_sub(1));
        let tiles = (last << 1).wrapping_sub(self.tile(area.left));
        let tiles = tiles.wrapping_mul(0x1_0001);
        let write = |mask: u32| mask & !tiles | marks & tiles;

        let (first, last) = (
            area.top / L::LINE_HEIGHT,
            area.bottom.wrapping_sub(1) / L::LINE_HEIGHT,
        );
        let masks = self.masks_mut();
        let mask = masks.get_mut(last)?;
        *mask = write((*mask).into()) as u16;
        let mask = masks.get_mut(first)?;
        *mask = write((*mask).into()) as u16;
        for pair in self
            .masks
            .as_mut()
            .get_mut(first.div_ceil(2)..last.div_ceil(2))?
        {
            *pair = write(*pair);
        }
        Some(())
    }

    #[inline(always)]
    fn masks(&self) -> &[u16] {
        cast_slice(self.masks.as_ref())
    }

    #[inline(always)]
    fn masks_mut(&mut self) -> &mut [u16] {
        cast_slice_mut(self.masks.as_mut())
    }
}
