//! Glass, and how it is wired to a chip.

mod builder;
mod named;
mod wiring;

use std::fmt;

pub use builder::{PanelBuilder, PanelError};
pub(crate) use wiring::Glass;
pub use wiring::{Order, PadWiring};

use crate::Chip;

/// A piece of glass wired to the pads of a chip, or of two.
///
/// It holds no register values. As on hardware, a driver that sets the wrong offset, remap or pad
/// order gets a wrong picture.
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
    name: String,
    chip: Chip,
    width: u32,
    height: u32,
    /// One equal part for each controller, from left to right.
    pub(crate) glass: Vec<Glass>,
}

impl Panel {
    /// One of the panels in [`Panel::names`].
    ///
    /// # Errors
    ///
    /// If there is none of that name. The message lists the names.
    pub fn named(name: &str) -> Result<Self, UnknownPanel> {
        let found = named::PANELS.iter().find(|(known, _)| *known == name);
        let (_, builder) = found.ok_or_else(|| UnknownPanel { name: name.into() })?;
        let mut panel = builder.assemble(name.into());
        if name == named::TWO_CHIP_MODULE {
            panel.glass.push(builder.upside_down().glass());
            panel.width *= 2;
        }
        Ok(panel)
    }

    /// The names of the known panels.
    pub fn names() -> impl ExactSizeIterator<Item = &'static str> + Clone {
        named::PANELS.iter().map(|(name, _)| *name)
    }

    /// Starts to describe other glass, of this size in pixels when upright.
    pub const fn builder(chip: Chip, width: u32, height: u32) -> PanelBuilder {
        PanelBuilder::new(chip, width, height)
    }

    /// The name, such as `ssd1315-128x64`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The kind of controller.
    pub fn chip(&self) -> Chip {
        self.chip
    }

    /// The number of controllers: one or two.
    pub fn chip_count(&self) -> u8 {
        self.glass.len() as u8
    }

    /// The width of the upright glass, in pixels.
    pub fn width(&self) -> u32 {
        self.width
    }

    /// The height of the upright glass, in pixels.
    pub fn height(&self) -> u32 {
        self.height
    }
}

impl fmt::Debug for Panel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Panel")
            .field("name", &self.name)
            .finish_non_exhaustive()
    }
}

impl std::str::FromStr for Panel {
    type Err = UnknownPanel;

    fn from_str(name: &str) -> Result<Self, UnknownPanel> {
        Self::named(name)
    }
}

/// No panel has this name. The message lists those that exist.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownPanel {
    name: String,
}

impl fmt::Display for UnknownPanel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names = Panel::names().collect::<Vec<_>>().join(", ");
        write!(f, "unknown panel {:?}; the panels are {names}", self.name)
    }
}

impl std::error::Error for UnknownPanel {}
