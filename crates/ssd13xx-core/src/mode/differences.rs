//! Finds the tiles and the columns in which two frames differ.

use core::{marker::PhantomData, ops::Range};

use super::{
    DamageOf,
    compare::{Comparison, equal_from_end, equal_from_start},
};
use crate::pixels::{
    area::Area,
    damage::Tracker,
    format::{Format, line_height, line_len},
    kernel::Kernel,
};

/// A frame, and a copy of what the chip holds.
pub(super) struct Differences<'a, F> {
    drawn: &'a [u8],
    copy: &'a [u8],
    stride: usize,
    format: PhantomData<F>,
}

impl<'a, F: Format> Differences<'a, F> {
    /// The bits of one column of a line.
    const COLUMN_BITS: usize = F::Layout::BITS * line_height::<F>();

    pub(super) fn new(drawn: &'a [u8], copy: &'a [u8], stride: usize) -> Self {
        Self {
            drawn,
            copy,
            stride,
            format: PhantomData,
        }
    }

    /// Marks the tiles of `lines` in which the frames differ.
    ///
    /// Whole lines are one run of bytes, and one long comparison is faster than many short ones.
    #[inline(never)]
    pub(super) fn mark(&self, lines: Range<usize>, unsent: &mut DamageOf<F>) {
        let comparison = Comparison::new(self.drawn, self.copy);
        let last_column = (1 << unsent.tile_shift()) - 1;
        let (mut y, mut line_start) = (lines.start * line_height::<F>(), lines.start * self.stride);
        let (mut index, end) = (line_start, lines.end * self.stride);
        while index < end {
            // In a busy picture, the first byte of a tile settles it.
            if self.drawn.get(index) == self.copy.get(index) {
                index = comparison.first_difference(index..end);
                if index >= end {
                    break;
                }
            }
            while index >= line_start + self.stride {
                (y, line_start) = (y + line_height::<F>(), line_start + self.stride);
            }
            let x = (index - line_start) * 8 / Self::COLUMN_BITS;
            unsent.expect_pixels();
            unsent.mark_pixel(x, y);
            index = line_start + line_len::<F>((x | last_column) + 1).min(self.stride);
        }
    }

    /// Narrows `window` to the columns from its first difference to its last.
    #[inline(always)] // As for `windows::next`.
    pub(super) fn trim(&self, window: Area) -> Area {
        let (left, len) = (
            line_len::<F>(window.left),
            line_len::<F>(window.right) - line_len::<F>(window.left),
        );
        // Each line is searched only outside of what the lines before it have found.
        let (mut first, mut end) = (len, 0);
        for line in lines::<F>(&window) {
            let start = line * self.stride + left;
            first = equal_from_start(self.both(start..start + first));
            let known = end.max(first);
            match equal_from_end(self.both(start + known..start + len)) {
                equal if equal < len - known => end = len - equal,
                _ => {}
            }
        }
        if first >= end {
            return window;
        }
        Area {
            left: window.left + first * 8 / Self::COLUMN_BITS,
            right: window.left + (end * 8).div_ceil(Self::COLUMN_BITS),
            ..window
        }
    }

    #[inline(always)]
    fn both(&self, bytes: Range<usize>) -> Option<(&[u8], &[u8])> {
        Some((self.drawn.get(bytes.clone())?, self.copy.get(bytes)?))
    }
}

/// The rows or pages that `area` touches.
pub(super) fn lines<F: Format>(area: &Area) -> Range<usize> {
    area.top / line_height::<F>()..area.bottom.div_ceil(line_height::<F>())
}
