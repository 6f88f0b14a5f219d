//! Where an area of the frame lies in RAM.

use super::Cursor;
use crate::{
    RamWindow,
    area::Area,
    chip::{Chip, Geometry, View},
    format::line_height,
};

/// A part of an area that one window of one controller can take.
pub(super) struct Piece {
    pub(super) controller: usize,
    pub(super) window: RamWindow,
    pub(super) cursor: Cursor,
}

impl Piece {
    /// An area has a part on each controller, and each is cut again where RAM wraps round.
    pub(super) const fn count<C: Chip>() -> usize {
        2 * C::CONTROLLERS
    }

    /// The piece of `area` that has `index` more after it, unless it is empty.
    #[inline(always)]
    pub(super) fn new<C: Chip>(view: &View, area: &Area, index: usize) -> Option<Self> {
        let mut ram = *area;
        let (mut controller, mut frame_x) = (0, 0);
        if C::CONTROLLERS > 1 {
            let width = usize::from(view.glass.width);
            let half = 1 - index / 2;
            controller = half ^ usize::from(view.orientation.flips_columns());
            frame_x = half * width;
            ram.left = ram.left.saturating_sub(frame_x);
            ram.right = ram.right.saturating_sub(frame_x).min(width);
            (ram.left < ram.right).then_some(())?;
        }

        let (rows, line) = (usize::from(C::ROWS), line_height::<C::Format>());
        let first_row = usize::from(view.first_row);
        ram.top = (ram.top + first_row) / line * line;
        ram.bottom += first_row;
        if index % 2 == 1 {
            ram.bottom = ram.bottom.min(rows);
        } else {
            ram.top = ram.top.saturating_sub(rows);
            ram.bottom = ram.bottom.checked_sub(rows)?;
        }
        let lines = (ram.bottom + line - 1).checked_sub(ram.top)? / line;
        (lines != 0).then(|| Self {
            controller,
            window: RamWindow::around::<C>(ram, view.first_column[controller % 2]),
            cursor: Cursor {
                left: frame_x + ram.left,
                right: frame_x + ram.right,
                x: frame_x + ram.left,
                y: Geometry::<C>::wrap(ram.top + rows - first_row),
                lines,
            },
        })
    }
}
