//! Groups dirty tiles into the windows that take the least time to send.

use core::ops::Range;

use crate::pixels::damage::dirty;

/// The tiles and the number of lines of the window that begins at the first dirty tile of `masks`.
///
/// It takes in clean tiles as long as they cost less than a new window, which costs as much as
/// `spare` tiles.
pub(super) fn grow(masks: &[u32], spare: usize) -> (Range<usize>, usize) {
    let (mut left, mut right, mut lines) = (0, 0, 0);
    // The clean tiles that the last lines have added. Older ones count for less.
    let mut waste = 0;
    // A line that fills the window, so that one like it needs no closer look.
    let mut filled = u32::MAX;
    for &mask in masks {
        let tiles = dirty(mask);
        if tiles != filled {
            let from = usize::saturating_sub(left, spare);
            if tiles >> from == 0 {
                break;
            }
            let (start, end) = run(tiles, from, spare);
            if lines == 0 {
                (left, right) = (start, end);
            }
            let (new_left, new_right) = (start.min(left), end.max(right));
            let width = new_right - new_left;
            let unused = width - (end - start);
            waste = waste - waste / 4 + (width - (right - left)) * lines + unused;
            if waste > spare {
                break;
            }
            (left, right) = (new_left, new_right);
            filled = if unused == 0 { tiles } else { u32::MAX };
        }
        lines += 1;
    }
    (left..right, lines)
}

/// The first run of `tiles` from number `from` on, across gaps of up to `spare`. There must be one.
fn run(tiles: u32, from: usize, spare: usize) -> (usize, usize) {
    let (mut rest, mut tile) = (tiles >> from, from);
    while rest & 1 == 0 {
        (rest, tile) = (rest >> 1, tile + 1);
    }
    let (start, reach) = (tile, (2 << spare) - 1);
    while rest & reach != 0 {
        (rest, tile) = (rest >> 1, tile + 1);
    }
    (start, tile)
}
