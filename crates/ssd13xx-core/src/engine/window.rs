//! Finds the RAM windows that an area of the frame lies in.

use super::cursor::Cursor;
use crate::{
    chip::{Chip, Settings, geometry::Geometry, ram::RamWindow},
    pixels::{area::Area, format::line_height},
};

/// A part of an area that one controller can take in one go.
pub(super) struct Window {
    pub(super) controller: u8,
    pub(super) addresses: RamWindow,
    /// The window's first pixel in the frame.
    pub(super) cursor: Cursor,
}

impl Window {
    /// An area has a part on each controller, and each is cut again where RAM wraps round.
    pub(super) const fn most_for_an_area<C: Chip>() -> u8 {
        2 * C::CONTROLLERS as u8
    }

    /// The window of `area` that has `rest` more after it, unless it is empty.
    pub(super) fn new<C: Chip>(settings: &Settings<C>, area: &Area, rest: u8) -> Option<Self> {
        let mut ram = *area;
        let (mut controller, mut frame_x) = (0, 0);
        if C::CONTROLLERS > 1 {
            let width = usize::from(settings.glass.width);
            let is_right_half = rest < 2;
            controller = u8::from(is_right_half != settings.orientation.flips_columns());
            frame_x = if is_right_half { width } else { 0 };
            ram.left = ram.left.saturating_sub(frame_x);
            ram.right = ram.right.saturating_sub(frame_x).min(width);
            if ram.left >= ram.right {
                return None;
            }
        }

        let (rows, line) = (usize::from(C::ROWS), line_height::<C::Format>());
        let first_row = usize::from(settings.layout.first_row);
        ram.top = (ram.top + first_row) / line * line;
        ram.bottom += first_row;
        let is_wrapped = rest % 2 == 0;
        if is_wrapped {
            ram.bottom = ram.bottom.checked_sub(rows)?;
            ram.top = ram.top.saturating_sub(rows);
        } else {
            ram.bottom = ram.bottom.min(rows);
        }
        if ram.top >= ram.bottom {
            return None;
        }

        let first_column = settings.layout.flips[usize::from(controller % 2)].first_column;
        let top = Geometry::<C>::wrap(ram.top + rows - first_row);
        let lines = (ram.bottom - ram.top).div_ceil(line);
        Some(Self {
            controller,
            addresses: RamWindow::around::<C>(ram, first_column),
            cursor: Cursor::new(frame_x + ram.left..frame_x + ram.right, top, lines),
        })
    }
}
