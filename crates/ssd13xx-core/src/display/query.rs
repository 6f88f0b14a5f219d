//! The calls that only ask.

use core::fmt;

use embedded_graphics_core::{
    geometry::{OriginDimensions, Size},
    primitives::Rectangle,
};

use super::Display;
use crate::{
    chip::{Chip, geometry::Geometry},
    mode::Mode,
    pixels::{area::transpose_size, orientation::Orientation},
    settings::{Contrast, HasContrast},
};

/// # Reading the settings
///
/// These calls answer from the driver's memory, and do not use the bus.
impl<C: Chip, DI, M: Mode, P> Display<C, DI, M, P> {
    /// Returns the orientation that you draw in.
    pub fn orientation(&self) -> Orientation {
        self.state.settings().orientation
    }

    /// Returns the contrast that was set last, or else the one that the panel starts with.
    pub fn contrast(&self) -> Contrast
    where
        C: HasContrast,
    {
        Contrast(C::contrast(self.state.settings()))
    }

    /// Returns how often the chip typically scans the panel, in thousandths of a hertz.
    ///
    /// It is `None` if the oscillator is at a step for which the datasheet gives no frequency.
    pub fn frame_rate_millihertz(&self) -> Option<u32> {
        C::frame_rate_millihertz(self.state.settings())
    }

    /// Returns the size of the smallest block of pixels that the chip can be sent, in the present
    /// orientation. An area is on the grid if it consists of whole blocks.
    pub fn grid(&self) -> Size {
        transpose_size(Geometry::<C>::GRID, self.state.settings().is_transposed())
    }

    /// Returns the part of `area` that is on the screen, grown to the [`grid`](Self::grid).
    pub fn round_to_grid(&self, area: &Rectangle) -> Rectangle {
        let settings = self.state.settings();
        let visible = settings.visible(area);
        if visible.is_empty() {
            return Rectangle::zero();
        }
        let mut grown = visible.round_out(Geometry::<C>::GRID);
        grown.bottom = grown.bottom.min(settings.whole().bottom);
        grown.to_rectangle(settings.is_transposed())
    }
}

impl<C: Chip, DI, M: Mode, P> OriginDimensions for Display<C, DI, M, P> {
    fn size(&self) -> Size {
        self.state.settings().screen().size
    }
}

impl<C: Chip, DI, M: Mode, P> fmt::Debug for Display<C, DI, M, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Display")
            .field("size", &self.size())
            .field("orientation", &self.orientation())
            .finish_non_exhaustive()
    }
}
