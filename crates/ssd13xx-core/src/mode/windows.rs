//! Groups dirty tiles into the windows that take the least time to send.

use crate::pixels::{area::Area, damage::dirty};

/// Tiles and lines. The ends lie just outside.
pub(super) type Tiles = Area;

/// The first line at or after `from` that has a dirty tile.
pub(super) fn first_dirty_line(masks: &[u32], from: usize) -> Option<usize> {
    let rest = masks.get(from..)?;
    Some(from + rest.iter().position(|&mask| dirty(mask) != 0)?)
}

/// The window that begins with the first dirty tile of line `top`.
///
/// It takes in clean tiles as long as they cost less than a new window, which costs as much as
/// `spare` tiles.
pub(super) fn grow(masks: &[u32], top: usize, spare: usize) -> Tiles {
    let mut window = Tiles::EMPTY;
    // The clean tiles that the last lines have added. Older ones count for less.
    let mut waste = 0;
    let mut line = top;
    while let Some(&mask) = masks.get(line) {
        let (left, right) = run(dirty(mask), window.left.saturating_sub(spare), spare);
        if line == top {
            (window.left, window.right) = (left, right);
        }
        let (new_left, new_right) = (left.min(window.left), right.max(window.right));
        let width = new_right - new_left;
        let widening = (width - (window.right - window.left)) * (line - top);
        waste = waste / 2 + widening + width - (right - left);
        if left == right || waste > spare {
            break;
        }
        line += 1;
        window = Tiles {
            left: new_left,
            top,
            right: new_right,
            bottom: line,
        };
    }
    window
}

/// The first run of `tiles` from number `from` on, across gaps of up to `spare`.
fn run(tiles: u32, from: usize, spare: usize) -> (usize, usize) {
    let (mut rest, mut tile) = (tiles >> from, from);
    while rest & 1 == 0 && rest != 0 {
        (rest, tile) = (rest >> 1, tile + 1);
    }
    let (left, reach) = (tile, (2 << spare) - 1);
    while rest & reach != 0 {
        (rest, tile) = (rest >> 1, tile + 1);
    }
    (left, tile)
}
