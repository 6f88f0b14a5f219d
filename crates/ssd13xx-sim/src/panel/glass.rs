//! A panel, as the pads of the chip that its glass is bonded to.

use std::fmt;

use crate::models::Chip;
use crate::spec::Bonding;

/// A piece of glass, and how it is wired to one or two controller chips.
///
/// A panel holds no register values. As on real hardware, a driver that sets the wrong offset,
/// remap or pad order gets a wrong picture.
///
/// ```
/// use ssd13xx_sim::{Chip, Panel};
///
/// let panel = Panel::named("ssd1322-256x64")?;
/// assert_eq!((panel.chip(), panel.width(), panel.height()), (Chip::Ssd1322, 256, 64));
/// # Ok::<(), ssd13xx_sim::UnknownPanel>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Panel {
    pub(super) name: String,
    pub(super) chip: Chip,
    pub(super) bonding: Bonding,
    /// One equal part for each controller, from left to right.
    pub(crate) glass: Vec<Glass>,
}

impl Panel {
    /// Returns the panel's name, such as `ssd1315-128x64`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Returns the kind of controller.
    pub fn chip(&self) -> Chip {
        self.chip
    }

    /// Returns the number of controllers, which is one or two.
    pub fn chip_count(&self) -> u8 {
        self.glass.len() as u8
    }

    /// Returns the width of the upright display, in pixels.
    pub fn width(&self) -> u32 {
        self.bonding.width * u32::from(self.chip_count())
    }

    /// Returns the height of the upright display, in pixels.
    pub fn height(&self) -> u32 {
        self.bonding.height
    }
}

impl fmt::Debug for Panel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Panel")
            .field("name", &self.name)
            .finish_non_exhaustive()
    }
}

/// The pads behind the part of the glass that one controller drives.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Glass {
    /// From left to right, or from top to bottom if the commons run across.
    pub segment_pads: Vec<usize>,
    /// In the other direction.
    pub common_pads: Vec<usize>,
    pub segments_per_pixel: usize,
}
