//! Finds the RAM windows that an area of the frame lies in.

use super::cursor::Cursor;
use crate::{
    chip::{Chip, Pointer, Settings, geometry::Geometry, ram::RamWindow},
    pixels::{area::Area, format::line_height},
};

/// A part of an area that one controller can take in one go.
pub(super) struct Window {
    pub(super) controller: u8,
    pub(super) addresses: RamWindow,
    /// The window's first pixel in the frame.
    pub(super) cursor: Cursor,
}

/// The windows of an area. It is cut between two controllers, and again where RAM wraps round.
/// A chip with no windows gets each line by itself.
pub(super) struct Windows {
    /// What is left for the present controller.
    area: Area,
    /// The part on the right half of a module, while the left half is being sent.
    right_half: Area,
}

impl Windows {
    pub(super) const NONE: Self = Self {
        area: Area::EMPTY,
        right_half: Area::EMPTY,
    };

    /// Starts on `area`, once the last one is used up.
    pub(super) fn start<C: Chip>(&mut self, settings: &Settings<C>, area: Area) {
        self.area = area;
        let middle = usize::from(settings.glass.width);
        if C::CONTROLLERS > 1 && area.left < middle && middle < area.right {
            self.right_half = area;
            (self.area.right, self.right_half.left) = (middle, middle);
        }
    }

    pub(super) fn next<C: Chip>(&mut self, settings: &Settings<C>) -> Option<Window> {
        if C::CONTROLLERS > 1 && self.area.top >= self.area.bottom {
            self.area = core::mem::take(&mut self.right_half);
        }
        let (area, layout) = (self.area, settings.layout);
        if area.top >= area.bottom {
            return None;
        }
        let (rows, line) = (usize::from(C::ROWS), line_height::<C::Format>());
        let top = Geometry::<C>::wrap(area.top + usize::from(layout.first_row));
        let room = match settings.pointer() {
            Pointer::Window => rows - top,
            Pointer::Page => line - top % line,
        };
        let height = (area.bottom - area.top).min(room);
        self.area.top += height;

        let (mut controller, mut origin) = (0, 0);
        if C::CONTROLLERS > 1 {
            let is_right_half = area.left >= usize::from(settings.glass.width);
            controller = u8::from(is_right_half != layout.flips.has_columns());
            origin = if is_right_half {
                settings.glass.width.into()
            } else {
                0
            };
        }
        let ram = Area {
            left: area.left - origin,
            top,
            right: area.right - origin,
            bottom: top + height,
        };
        let first_column = (settings.placement).first_column(layout.flips.on(controller.into()));
        // A page of RAM may begin above the area, or even above the frame.
        let above = top % line;
        let first_y = match line {
            1 => area.top,
            _ => Geometry::<C>::wrap(area.top + rows - above),
        };
        let lines = (above + height).div_ceil(line);
        Some(Window {
            controller,
            addresses: RamWindow::around::<C>(ram, first_column),
            cursor: Cursor::new(area.left..area.right, first_y, lines),
        })
    }
}
