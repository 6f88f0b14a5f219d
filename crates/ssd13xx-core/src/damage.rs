//! Which parts of a frame have yet to be sent.

use core::ops::Range;

use crate::{area::Area, kernel::Layout};

/// What a frame tells of the pixels that it changes.
pub trait Tracker {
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
    /// A tile is `1 << shift` pixels wide: at least 4, the coarsest grid of any chip.
    shift: u32,
    masks: L::Masks,
}

impl<L: Layout> Tracker for Damage<L> {
    #[inline]
    fn mark(&mut self, area: &Area) {
        let tiles = self.tiles(area);
        for mask in self.lines_mut(area) {
            *mask |= tiles;
        }
    }

    #[inline(always)]
    fn mark_pixel(&mut self, x: usize, y: usize) {
        if let Some(mask) = self.masks.as_mut().get_mut(y / L::LINE_HEIGHT) {
            *mask |= bit(x.wrapping_shr(self.shift)) as u16;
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
            shift,
            masks: L::NO_DAMAGE,
        }
    }

    pub(crate) fn tile_width(&self) -> usize {
        1_usize.wrapping_shl(self.shift)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.masks.as_ref().iter().all(|&mask| mask == 0)
    }

    /// Forgets the tiles under `area`.
    pub(crate) fn clear(&mut self, area: &Area) {
        let tiles = self.tiles(area);
        for mask in self.lines_mut(area) {
            *mask &= !tiles;
        }
    }

    /// Keeps only the marked tiles that `keep` is true of. It takes a line and its columns.
    pub(crate) fn retain(&mut self, mut keep: impl FnMut(usize, Range<usize>) -> bool) {
        let width = self.tile_width();
        for (line, mask) in self.masks.as_mut().iter_mut().enumerate() {
            let (mut unseen, mut tile) = (*mask, 0);
            while unseen != 0 {
                if unseen & 1 != 0 && !keep(line, tile * width..(tile + 1) * width) {
                    *mask &= !(bit(tile) as u16);
                }
                (unseen, tile) = (unseen >> 1, tile + 1);
            }
        }
    }

    /// The smallest area of whole tiles that holds every mark.
    pub(crate) fn bounds(&self) -> Area {
        let lines = self.masks.as_ref().iter().enumerate();
        let spans = lines.filter(|(_, mask)| **mask != 0).map(|(line, mask)| {
            let tiles = mask.trailing_zeros() as usize..mask.ilog2() as usize + 1;
            self.area(tiles, line..line + 1)
        });
        spans.fold(Area::EMPTY, Area::union)
    }

    /// The next window to send, at or below row `from`. It may reach past the frame's edges.
    ///
    /// It starts at the first marked tile and grows right, down and right again. It takes in clean
    /// tiles while they cost no more than a new window: `spare` is that cost in pixels of a line.
    pub(crate) fn next_window(&self, from: usize, spare: usize) -> Option<Area> {
        let masks = self.masks.as_ref();
        let mut top = from / L::LINE_HEIGHT;
        while *masks.get(top)? == 0 {
            top += 1;
        }
        let first = u32::from(*masks.get(top)?);
        let mut left = 0;
        while first & bit(left) == 0 {
            left += 1;
        }
        let mut right = left;
        while first & bit(right) != 0 {
            right += 1;
        }

        let spare = spare.wrapping_shr(self.shift);
        let span = bit(right) - bit(left);
        let bottom = grow(top + 1, spare, |line| Some((masks.get(line..=line)?, span)));
        let lines = masks.get(top..bottom)?;
        let right = grow(right, spare, |tile| {
            (tile < 16).then_some((lines, bit(tile)))
        });
        Some(self.area(left..right, top..bottom))
    }

    fn area(&self, tiles: Range<usize>, lines: Range<usize>) -> Area {
        Area {
            left: tiles.start.wrapping_shl(self.shift),
            top: lines.start * L::LINE_HEIGHT,
            right: tiles.end.wrapping_shl(self.shift),
            bottom: lines.end * L::LINE_HEIGHT,
        }
    }

    #[inline(always)]
    fn tiles(&self, area: &Area) -> u16 {
        let first = area.left.wrapping_shr(self.shift);
        let last = area.right.wrapping_sub(1).wrapping_shr(self.shift);
        (bit(last) << 1).wrapping_sub(bit(first)) as u16
    }

    #[inline(always)]
    fn lines_mut(&mut self, area: &Area) -> &mut [u16] {
        let lines = area.top / L::LINE_HEIGHT..area.bottom.div_ceil(L::LINE_HEIGHT);
        self.masks.as_mut().get_mut(lines).unwrap_or_default()
    }
}

#[inline(always)]
fn bit(index: usize) -> u32 {
    1_u32.wrapping_shl(index as u32)
}

/// Moves an edge on from `end`, strip by strip, and returns where the last marked strip ends.
///
/// `strip` gives some lines and the tiles of them to look at. The edge stops once more than
/// `spare` clean tiles lie between it and the next marks.
#[inline(always)]
fn grow<'a>(
    mut end: usize,
    spare: usize,
    strip: impl Fn(usize) -> Option<(&'a [u16], u32)>,
) -> usize {
    let (mut next, mut clean) = (end, 0);
    while let Some((lines, tiles)) = strip(next) {
        let mut marked = 0;
        for &mask in lines {
            marked |= tiles & u32::from(mask);
            let mut gaps = tiles & !u32::from(mask);
            while gaps != 0 {
                gaps &= gaps - 1;
                clean += 1;
            }
        }
        if clean > spare {
            break;
        }
        next += 1;
        if marked != 0 {
            (end, clean) = (next, 0);
        }
    }
    end
}
