//! The panels that are known by name.

use std::fmt;

use super::builder::PanelBuilder;
use super::glass::Panel;
use crate::models::Chip;

/// The chips of [`Panel::names`]. Programs rely on that list staying as it is.
const FIRST_CHIPS: [Chip; 4] = [Chip::Ssd1315, Chip::Ssd1320, Chip::Ssd1322, Chip::Ssd1357];

impl Panel {
    /// Returns the panel with this name. [`Panel::all_names`] lists the names.
    ///
    /// A name that starts with `ssd1306b-` in place of `ssd1306-` gives the same glass on the
    /// later revision of that chip.
    ///
    /// # Errors
    ///
    /// Fails if no panel has this name. The error's message lists the names.
    pub fn named(name: &str) -> Result<Self, UnknownPanel> {
        let chip = Chip::ALL.iter().find(|&&chip| is_named_after(name, chip));
        chip.and_then(|&chip| Self::all_of(chip).find(|panel| panel.name == name))
            .ok_or_else(|| UnknownPanel { name: name.into() })
    }

    /// Lists the names of the SSD1315, SSD1320, SSD1322 and SSD1357 panels.
    /// [`Panel::all_names`] has those of every chip.
    pub fn names() -> impl ExactSizeIterator<Item = &'static str> + Clone {
        Vec::from_iter(FIRST_CHIPS.into_iter().flat_map(names_of)).into_iter()
    }

    /// Lists the names of all panels.
    pub fn all_names() -> impl Iterator<Item = &'static str> + Clone {
        Chip::ALL.iter().copied().flat_map(names_of)
    }

    /// The known glass on a chip, each named after that chip.
    pub(crate) fn all_of(chip: Chip) -> impl Iterator<Item = Self> {
        chip.facts().panels.iter().map(move |&bonding| {
            let size = bonding.name.split_once('-').map_or("", |(_, size)| size);
            PanelBuilder { chip, bonding }.assemble(format!("{chip}-{size}").to_lowercase())
        })
    }
}

/// A revision that shares its glass with another chip adds no names.
fn names_of(chip: Chip) -> impl Iterator<Item = &'static str> + Clone {
    let names = chip.facts().panels.iter().map(|bonding| bonding.name);
    names.filter(move |name| is_named_after(name, chip))
}

fn is_named_after(name: &str, chip: Chip) -> bool {
    (name.split_once('-')).is_some_and(|(start, _)| start.eq_ignore_ascii_case(chip.facts().name))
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
