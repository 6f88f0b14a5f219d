//! The size of a panel's glass, and where it is wired to the chip.

use super::{Axes, Chip, ReverseScan, geometry::Geometry};
use crate::{
    error::{Error, attempt, check_multiple, check_range},
    pixels::{format::Format, kernel::MAX_ROWS},
};

/// The direction in which the chip's segment or common numbers run across upright glass.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Order {
    /// The lowest segment is at the left, or the lowest common at the top. The chips reset to this.
    Ascending,
    /// The lowest segment is at the right, or the lowest common at the bottom.
    Descending,
}

/// The size of a panel's glass, and where it is wired to the chip.
///
/// The *glass* is the part that lights up. The chip drives its columns with *segments* and its rows
/// with *commons*, and glass that is smaller than the chip uses only some of them. The driver computes
/// the offsets of all eight orientations from this description.
///
/// Count segments and commons in the order in which the chip scans them, even if the pads are wired
/// odd and even in turn. Width and height are always those of upright glass, also on a chip whose
/// [axes are exchanged](Axes::Exchanged).
///
/// ```
/// use ssd13xx_core::{Glass, Order};
///
/// // 64 x 32 pixels in the middle of 128 segments. Its maker's code sends A1 and C8.
/// const GLASS: Glass = Glass::new(64, 32)
///     .with_segments(32, Order::Descending)
///     .with_commons(0, Order::Descending);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Glass {
    pub(crate) width: u16,
    pub(crate) height: u16,
    pub(crate) first_segment: u16,
    pub(crate) first_common: u16,
    pub(crate) segments: Order,
    pub(crate) commons: Order,
}

impl Glass {
    /// Describes glass of this many pixels, with segment 0 at its left and common 0 at its top.
    ///
    /// On a module with two controllers, describe the left half.
    pub const fn new(width: u16, height: u16) -> Self {
        Self {
            width,
            height,
            first_segment: 0,
            first_common: 0,
            segments: Order::Ascending,
            commons: Order::Ascending,
        }
    }

    /// Sets the lowest segment that the glass uses, and which way the segments run.
    #[must_use]
    pub const fn with_segments(mut self, first: u16, order: Order) -> Self {
        self.first_segment = first;
        self.segments = order;
        self
    }

    /// Sets the lowest common that the glass uses, and which way the commons run.
    #[must_use]
    pub const fn with_commons(mut self, first: u16, order: Order) -> Self {
        self.first_common = first;
        self.commons = order;
        self
    }

    /// The same glass with its width along the segments of chip `C`, as the driver counts it.
    pub(crate) const fn along_the_axes_of<C: Chip>(mut self) -> Self {
        if matches!(C::AXES, Axes::Exchanged) {
            (self.width, self.height) = (self.height, self.width);
        }
        self
    }

    /// Refuses glass that chip `C` cannot show in every orientation.
    pub(crate) const fn check<C: Chip>(&self) -> Result<(), Error> {
        let (width, height) = (self.width as u32, self.height as u32);
        let (segment, common) = (self.first_segment as u32, self.first_common as u32);
        let (segments, rows) = (C::SEGMENTS as u32, C::ROWS as u32);
        let per_pixel = <C::Format as Format>::SEGMENTS_PER_PIXEL as u32;
        let grid = Geometry::<C>::GRID;

        attempt!(check_range("the chip's rows", rows, 1, MAX_ROWS as u32));
        let widest = Geometry::<C>::RAM_WIDTH as u32;
        let (across, down) = match C::AXES {
            Axes::Usual => ("the glass's width", "the glass's height"),
            Axes::Exchanged => ("the glass's height", "the glass's width"),
        };
        attempt!(check_range(across, width, grid.width, widest));
        attempt!(check_multiple(across, width, grid.width));
        let fewest = C::MIN_ROWS as u32;
        attempt!(check_range(down, height, fewest, rows));

        let spare = segments - width * per_pixel;
        let name = "the first segment of glass this wide";
        attempt!(check_range(name, segment, 0, spare));
        let step = C::SEGMENTS_PER_COLUMN as u32;
        attempt!(check_multiple("the first segment", segment, step));
        let spare = match C::REVERSE_SCAN {
            ReverseScan::UnknownOffset => 0,
            _ => rows - height,
        };
        check_range("the first common of this glass", common, 0, spare)
    }
}
