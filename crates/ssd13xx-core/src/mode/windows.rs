//! Groups dirty tiles into the windows that take the least time to send.

use core::ops::Range;

use crate::pixels::{
    damage::dirty,
    format::{Format, line_height},
};

/// So many dirty rows after a crowded one go out whole with no closer look. On a screen full of
/// scattered changes, looking at every row would add 5% to the flush.
const TRUSTED_ROWS: usize = 3;

/// The tiles and the number of lines of the window that begins at the first dirty tile of `masks`.
///
/// A line has `width` tiles. The window takes in clean ones as long as they cost less than a new
/// window, which costs as much as `spare` tiles.
pub(super) fn grow<F: Format>(
    mut masks: &[u32],
    width: usize,
    spare: usize,
) -> (Range<usize>, usize) {
    let (mut left, mut right, mut lines) = (0, 0, 0);
    // The clean tiles that the last lines have added. Older ones count for less.
    let mut waste = 0;
    // A line that fills the window, so that one like it needs no closer look.
    let mut filled = u32::MAX;
    // The lines that are still taken to be crowded, because one above them was.
    let mut trusted = 0;
    while let [mask, below @ ..] = masks {
        let tiles = dirty(*mask);
        if trusted != 0 && tiles != 0 {
            trusted -= 1;
        } else if tiles != filled {
            let from = usize::saturating_sub(left, spare);
            if tiles >> from == 0 {
                break;
            }
            let (start, end) = if is_crowded(tiles, below, width, spare) {
                trusted = TRUSTED_ROWS / line_height::<F>();
                (0, width)
            } else {
                run(tiles, from, spare)
            };
            if lines == 0 {
                (left, right) = (start, end);
            }
            let (new_left, new_right) = (start.min(left), end.max(right));
            let unused = new_right - new_left - (end - start);
            let widening = new_right - new_left - (right - left);
            waste = waste - waste / 4 + widening * lines + unused;
            if waste > spare {
                break;
            }
            (left, right) = (new_left, new_right);
            filled = if unused == 0 { tiles } else { u32::MAX };
        }
        (masks, lines) = (below, lines + 1);
    }
    (left..right, lines)
}

/// Whether a line costs more in pieces than whole. Without this, scattered changes would take a fifth
/// longer than a flush of everything.
///
/// A run of tiles that goes on in the line `below` can share its window, so it does not count as one.
fn is_crowded(tiles: u32, below: &[u32], width: usize, spare: usize) -> bool {
    let starts = |tiles: u32| tiles & !(tiles << 1);
    let mut windows = starts(tiles) & !starts(below.first().map_or(0, |&mask| dirty(mask)));
    if windows & windows.wrapping_sub(1) == 0 {
        return false;
    }
    // On a Cortex-M0 this loop is smaller than two calls of `count_ones`.
    let (mut cost, mut tiles) = (0, tiles);
    while tiles != 0 {
        cost += 1 + if windows != 0 { spare } else { 0 };
        (tiles, windows) = (tiles & (tiles - 1), windows & windows.wrapping_sub(1));
    }
    cost >= width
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
