//! The panels that are known by name.

use std::fmt;

use super::builder::Order::Descending;
use super::builder::PanelBuilder;
use super::glass::Panel;
use crate::models::Chip;
use crate::spec::PadWiring::{Alternating, AlternatingSwapped, Dual, Sequential};

/// The module of two controllers. Its row in [`PANELS`] is the left half; the right half is the
/// same glass upside down.
const TWO_CHIP_MODULE: &str = "ssd1320-320x132";

const fn ssd1315(width: u32, height: u32) -> PanelBuilder {
    PanelBuilder::new(Chip::Ssd1315, width, height)
        .segment_order(Descending)
        .common_order(Descending)
}

/// All known SSD1320 glass is centred on the COM lines.
const fn ssd1320(width: u32, height: u32) -> PanelBuilder {
    PanelBuilder::new(Chip::Ssd1320, width, height).first_common((160 - height) / 2)
}

const fn ssd1322(width: u32, height: u32) -> PanelBuilder {
    PanelBuilder::new(Chip::Ssd1322, width, height).common_order(Descending)
}

const fn ssd1357(width: u32, height: u32) -> PanelBuilder {
    PanelBuilder::new(Chip::Ssd1357, width, height).first_segment((128 - width) / 2)
}

#[rustfmt::skip]
const PANELS: &[(&str, PanelBuilder)] = &[
    ("ssd1315-128x64", ssd1315(128, 64)),
    ("ssd1315-64x32", ssd1315(64, 32).first_segment(32)),
    ("ssd1315-72x40", ssd1315(72, 40).first_segment(28)),
    ("ssd1315-64x48", ssd1315(64, 48).first_segment(32)),
    ("ssd1315-128x32", ssd1315(128, 32).pad_wiring(Sequential)),
    ("ssd1315-96x16", ssd1315(96, 16).first_segment(32).pad_wiring(Sequential)),
    ("ssd1320-160x32", ssd1320(160, 32).segment_order(Descending)),
    ("ssd1320-160x80", ssd1320(160, 80).common_order(Descending).pad_wiring(AlternatingSwapped)),
    ("ssd1320-128x72", ssd1320(128, 72).first_segment(32).common_order(Descending).pad_wiring(AlternatingSwapped)),
    ("ssd1320-160x132", ssd1320(160, 132).common_order(Descending)),
    ("ssd1320-160x160", ssd1320(160, 160).common_order(Descending)),
    (TWO_CHIP_MODULE, ssd1320(160, 132).common_order(Descending)),
    ("ssd1322-256x64", ssd1322(256, 64).first_segment(112).pad_wiring(Dual)),
    ("ssd1322-128x64", ssd1322(128, 64).first_segment(112).segment_order(Descending).pad_wiring(Dual).segments_per_pixel(2)),
    ("ssd1322-256x64-zjy", ssd1322(256, 64).first_segment(128).segment_order(Descending).pad_wiring(Dual)),
    ("ssd1322-240x128", ssd1322(240, 128).first_segment(144).segment_order(Descending).pad_wiring(Alternating)),
    ("ssd1322-480x128", ssd1322(480, 128)),
    ("ssd1357-64x64", ssd1357(64, 64).segment_order(Descending).common_order(Descending)),
    ("ssd1357-64x128", ssd1357(64, 128)),
    ("ssd1357-128x128", ssd1357(128, 128)),
];

/// Each has the glass of the SSD1315 panel of its size.
const SSD1306_NAMES: [&str; 6] = [
    "ssd1306-128x64",
    "ssd1306-64x32",
    "ssd1306-72x40",
    "ssd1306-64x48",
    "ssd1306-128x32",
    "ssd1306-96x16",
];

fn find(name: &str) -> Option<PanelBuilder> {
    if SSD1306_NAMES.contains(&name) {
        let glass = find(&name.replace("ssd1306", "ssd1315"))?;
        return Some(glass.on_chip(Chip::Ssd1306));
    }
    let (_, builder) = PANELS.iter().find(|(known, _)| *known == name)?;
    Some(*builder)
}

impl Panel {
    /// Returns the panel with this name. [`Panel::all_names`] lists the names.
    ///
    /// # Errors
    ///
    /// Fails if no panel has this name. The error's message lists the names.
    pub fn named(name: &str) -> Result<Self, UnknownPanel> {
        let builder = find(name).ok_or_else(|| UnknownPanel { name: name.into() })?;
        let mut panel = builder.assemble(name.into());
        if name == TWO_CHIP_MODULE {
            panel.glass.push(builder.upside_down().glass());
            panel.width *= 2;
        }
        Ok(panel)
    }

    /// Lists the names of the panels for which this project has a driver.
    pub fn names() -> impl ExactSizeIterator<Item = &'static str> + Clone {
        PANELS.iter().map(|(name, _)| *name)
    }

    /// Lists every name that [`Panel::named`] accepts: those of [`Panel::names`], and then the
    /// SSD1306 panels.
    pub fn all_names() -> impl Iterator<Item = &'static str> + Clone {
        Self::names().chain(SSD1306_NAMES)
    }
}

impl std::str::FromStr for Panel {
    type Err = UnknownPanel;

    fn from_str(name: &str) -> Result<Self, UnknownPanel> {
        Self::named(name)
    }
}

/// The error for a name that no panel has. Its message lists the names that exist.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownPanel {
    name: String,
}

impl fmt::Display for UnknownPanel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names = Panel::all_names().collect::<Vec<_>>().join(", ");
        write!(f, "unknown panel {:?}; the panels are {names}", self.name)
    }
}

impl std::error::Error for UnknownPanel {}
