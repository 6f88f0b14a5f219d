//! Where areas of the screen lie in the frame and in RAM, in the present orientation.

use embedded_graphics_core::primitives::Rectangle;

use super::Settings;
use crate::{
    chip::{
        Axes, Chip, Towards, geometry::Geometry, glass::Glass, ram::RamWindow, switches::Direction,
    },
    error::Error,
    pixels::area::{Area, check_grid},
};

impl<C: Chip> Settings<C> {
    /// Returns the whole screen, in the coordinates of the present orientation.
    pub fn screen(&self) -> Rectangle {
        self.whole().to_rectangle(self.is_transposed())
    }

    /// Returns the RAM addresses under `area` of the screen, as the scroll engine needs them.
    ///
    /// # Errors
    ///
    /// [`Error::Rule`] if the area is empty or leaves the screen, and [`Error::OffGrid`] if its
    /// edges fall between two addresses.
    pub fn ram_window(&self, area: &Rectangle) -> Result<RamWindow, Error> {
        let area = self.exact_area(area)?;
        let first_column = self.placement.first_column(self.layout.flips);
        Ok(RamWindow::around::<C>(area, first_column))
    }

    /// Returns whether column addresses run against the segments, in the present orientation.
    pub fn mirrors_columns(&self) -> bool {
        self.placement.mirrors_columns(self.layout.flips)
    }

    /// Returns which way along the segments `direction` is, in the present orientation.
    pub fn towards(&self, direction: Direction) -> Towards {
        if (direction == Direction::Right) != self.mirrors_columns() {
            Towards::LastSegment
        } else {
            Towards::FirstSegment
        }
    }

    pub(crate) const fn is_transposed(&self) -> bool {
        self.orientation.rotation().is_quarter_turn() != matches!(C::AXES, Axes::Exchanged)
    }

    /// The whole frame.
    pub(crate) const fn whole(&self) -> Area {
        let Glass { width, height, .. } = self.glass;
        Area::sized(width as usize * C::CONTROLLERS, height as usize)
    }

    /// The part of the frame under `area` of the screen.
    pub(crate) fn visible(&self, area: &Rectangle) -> Area {
        self.whole().clip(area, self.is_transposed())
    }

    /// `area` in the frame, if it lies wholly on the screen and on the grid.
    pub(crate) fn exact_area(&self, area: &Rectangle) -> Result<Area, Error> {
        let visible = self.visible(area);
        if visible.is_empty() || visible.to_rectangle(self.is_transposed()) != *area {
            return Err(Error::Rule("the area must hold pixels, all on the screen"));
        }
        self.check_grid(area)?;
        Ok(visible)
    }

    /// Refuses an `area` of the screen whose edges fall between two addresses.
    pub(crate) fn check_grid(&self, area: &Rectangle) -> Result<(), Error> {
        let (grid, height) = (Geometry::<C>::GRID, self.glass.height);
        check_grid(area, grid, height, self.is_transposed())
    }
}
