//! One model for each chip: its command table, and what its commands do to its state.

mod drive;
mod model;
mod mono;
mod rules;
mod ssd1320;
mod ssd1322;
mod ssd1357;

use std::fmt;

pub(crate) use model::Model;

use crate::spec::Facts;

/// A controller that the emulator models.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Chip {
    /// 128 x 64, monochrome.
    Ssd1315,
    /// 160 x 160, 16 gray levels.
    Ssd1320,
    /// 480 x 128, 16 gray levels.
    Ssd1322,
    /// 128 x 128, RGB565.
    Ssd1357,
    /// 128 x 64, monochrome. It is the SSD1315's forerunner, and this project has no driver for it.
    Ssd1306,
}

impl Chip {
    pub(crate) fn model(self) -> &'static dyn Model {
        match self {
            Self::Ssd1315 => &mono::SSD1315,
            Self::Ssd1306 => &mono::SSD1306,
            Self::Ssd1320 => &ssd1320::Ssd1320,
            Self::Ssd1322 => &ssd1322::Ssd1322,
            Self::Ssd1357 => &ssd1357::Ssd1357,
        }
    }

    pub(crate) fn facts(self) -> &'static Facts {
        self.model().facts()
    }
}

impl fmt::Display for Chip {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.facts().name)
    }
}
