//! The margins are the parts of RAM outside the picture. They must be black wherever they show.
//!
//! Scrolls and turns leave old pixels there. The driver clears those only once a setting is about to
//! bring them into view, so most programs never pay for it.

use core::ops::Range;

use crate::{
    chip::{Chip, Settings, geometry::Geometry, layout::RamLayout},
    pixels::format::line_height,
};

/// The margins in the order of clearing.
#[derive(Clone, Copy, Debug)]
pub(super) enum Margin {
    Above,
    Below,
    Left,
    Right,
}

/// A margin and a row or page in it, which tells how far the clearing has come.
///
/// The margin's number is in the high byte, so that later positions compare as greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct MarginPosition(u16);

impl MarginPosition {
    pub(super) const START: Self = Self::start_of(Margin::Above);
    /// The rows above and below the picture come before this, and the columns beside it after.
    pub(super) const SIDES: Self = Self::start_of(Margin::Left);
    pub(super) const END: Self = Self::start_of(Margin::Right).next_margin();

    const fn start_of(margin: Margin) -> Self {
        Self((margin as u16) << 8)
    }

    pub(super) const fn margin(self) -> Margin {
        match self.0 >> 8 {
            0 => Margin::Above,
            1 => Margin::Below,
            2 => Margin::Left,
            _ => Margin::Right,
        }
    }

    pub(super) const fn line(self) -> usize {
        self.0 as u8 as usize
    }

    pub(super) const fn with_line(self, line: usize) -> Self {
        Self(self.0 & 0xFF00 | line as u16)
    }

    pub(super) const fn next_margin(self) -> Self {
        Self((self.0 | 0xFF) + 1)
    }
}

/// Column addresses, and rows or pages. Either range may be empty.
pub(super) struct Addresses {
    pub(super) columns: Range<usize>,
    pub(super) lines: Range<usize>,
}

impl Addresses {
    pub(super) const fn of_all_ram<C: Chip>() -> Self {
        Self {
            columns: 0..Geometry::<C>::COLUMNS as usize,
            lines: 0..Geometry::<C>::LINES,
        }
    }

    /// A page that the picture shares is left out: a flush writes black to its other rows.
    pub(super) fn of_margin<C: Chip>(
        margin: Margin,
        settings: &Settings<C>,
        layout: RamLayout,
    ) -> Self {
        let glass = &settings.glass;
        let Self { columns, lines } = Self::of_all_ram::<C>();
        let top = usize::from(layout.first_row);
        let end = (top + usize::from(glass.height)).div_ceil(line_height::<C::Format>());
        let left = usize::from(settings.placement.first_column(layout.flips));
        let (columns, lines) = match margin {
            // The picture's lower end may wrap round to the top of RAM.
            Margin::Above => {
                let first = end.saturating_sub(lines.end);
                (columns, first..top / line_height::<C::Format>())
            }
            Margin::Below => (columns, end..lines.end),
            // Only a scroll engine shows the sides, and it has the picture at the top of RAM.
            _ if C::STOP_SCROLL.is_empty() => (0..0, 0..0),
            Margin::Left => (0..left, 0..end.min(lines.end)),
            Margin::Right => {
                let right = left + Geometry::<C>::columns(glass.width.into());
                (right..columns.end, 0..end.min(lines.end))
            }
        };
        Self { columns, lines }
    }
}
