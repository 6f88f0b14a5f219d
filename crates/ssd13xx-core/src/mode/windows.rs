//! Groups dirty tiles into the windows that take the least time to send.

use core::ops::Range;

use super::DamageOf;
use crate::{
    chip::{Chip, Framing, Pointer},
    engine::Pace,
    pixels::{
        area::Area,
        damage::{TileBlock, dirty},
        format::{Format, line_height},
        kernel::Kernel,
    },
};

/// The bytes of a window while the driver is recovering from a fault.
const CAREFUL_BYTES: usize = 128;

/// The time that placing the pointer takes on a chip with no windows, as [`window_cost`] counts it.
const POINTER_COST: usize = 12;

/// The time that opening a window takes, as a number of pixel bytes that take as long.
///
/// On the chips that suit I2C its commands are one write. That takes 10 bytes there and 30 on SPI,
/// where the processor's work counts. On the others they are five writes, and the bus is mostly SPI.
const fn window_cost<C: Chip>() -> usize {
    match C::FRAMING {
        Framing::ParametersAsCommands => 16,
        Framing::ParametersAsData => 48,
    }
}

/// So many dirty rows after a crowded one go out whole with no closer look. On a screen full of
/// scattered changes, looking at every row would add 5% to the flush.
const TRUSTED_ROWS: usize = 3;

/// The next window of `unsent` tiles for chip `C`, in a frame of the format `F`.
#[inline(always)] // Returning the window through memory would take a slow `memcpy`.
pub(super) fn next<C: Chip, F: Format>(
    unsent: &mut DamageOf<F>,
    width: usize,
    height: usize,
    pace: Pace,
) -> Option<(TileBlock, Area)> {
    let line = line_height::<F>();
    // The bits on the bus for one column of a line.
    let column_bits = const { <C::Format as Format>::Layout::BITS * line_height::<F>() };
    let shift = unsent.tile_shift();
    let (top, masks) = unsent.first_dirty(height)?;
    let tiles_in = |bytes: usize| (bytes * 8 / column_bits) >> shift;
    // The optimiser cannot see through `dyn Source` that most chips never go by lines.
    let has_lines = C::POINTER == Pointer::Page;
    // The lines to look at, the clean tiles to take in, and the widest window.
    let (masks, spare, most) = match pace {
        Pace::ByLines if has_lines => (masks.get(..1)?, tiles_in(POINTER_COST), 16),
        Pace::Fast | Pace::ByLines => (masks, tiles_in(window_cost::<C>()), 16),
        Pace::Careful => (masks.get(..1)?, 0, tiles_in(CAREFUL_BYTES).max(1)),
    };
    let tiles_in_line = ((width - 1) >> shift) + 1;
    let (tiles, lines) = grow::<F>(masks, tiles_in_line, spare);
    let (left, right, bottom) = (tiles.start, tiles.end.min(tiles.start + most), top + lines);
    let tiles = TileBlock {
        lines: top..bottom,
        tiles: (1 << right) - (1 << left),
    };
    let window = Area {
        left: left << shift,
        top: top * line,
        right: width.min(right << shift),
        bottom: height.min(bottom * line),
    };
    Some((tiles, window))
}

/// The tiles and the number of lines of the window that begins at the first dirty tile of `masks`.
///
/// A line has `width` tiles. The window takes in clean ones as long as they cost less than a new
/// window, which costs as much as `spare` tiles.
fn grow<F: Format>(mut masks: &[u32], width: usize, spare: usize) -> (Range<usize>, usize) {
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
