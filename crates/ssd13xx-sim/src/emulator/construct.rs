//! Creating an emulator, and choosing its board.

use std::sync::{Arc, Mutex};

use super::Emulator;
use crate::board::Board;
use crate::panel::{Panel, UnknownPanel};
use crate::quirk::Quirk;

/// # Creating an emulator
impl Emulator {
    /// Creates an emulator of `panel`.
    pub fn new(panel: Panel) -> Self {
        let board = Arc::new(Mutex::new(Board::new(panel.clone())));
        Self {
            board,
            panel: Arc::new(panel),
            chip: 0,
        }
    }

    /// Creates an emulator of the panel with this name. [`Panel::all_names`] lists the names.
    ///
    /// # Errors
    ///
    /// Fails if no panel has this name.
    pub fn named(name: &str) -> Result<Self, UnknownPanel> {
        Panel::named(name).map(Self::new)
    }

    /// Returns a handle for controller 1 or 2 of a module with two chips. A new emulator is the
    /// handle for controller 1.
    ///
    /// The handle's SPI bus, parallel bus, CS# and FR belong to that controller. The picture, the
    /// findings, the clock, the I2C bus, D/C#, RES# and the supplies belong to the whole module.
    ///
    /// # Panics
    ///
    /// Panics if the panel has no controller with this number.
    #[track_caller]
    pub fn chip(&self, number: u8) -> Self {
        let Some(chip) = self.board().index_of(number) else {
            panic!("{} has no chip {number}", self.panel.name());
        };
        Self {
            chip,
            ..self.clone()
        }
    }

    /// Returns the panel that is emulated.
    pub fn panel(&self) -> &Panel {
        &self.panel
    }

    /// Makes the board behave like a real HAL or circuit in one more way. A quirk replaces an
    /// earlier one of the same kind.
    pub fn add_quirk(&self, quirk: Quirk) {
        self.board().quirks.add(quirk);
    }
}
