//! A look inside a chip, for explaining its picture.

use super::Controller;
use super::view::View;
use crate::spec::DisplayMode;

/// How the RAM maps to the glass at one moment, and what keeps the glass dark.
pub(crate) struct Inspection {
    pub is_in_reset: bool,
    pub is_on: bool,
    pub is_lit: bool,
    pub is_locked: bool,
    pub uses_charge_pump: bool,
    pub shows_unwritten_ram: bool,
    pub mode: DisplayMode,
    /// The multiplex ratio.
    pub lines: usize,
    /// The RAM segment behind each dot of the glass, from left to right.
    pub segments: Vec<usize>,
    /// The RAM row behind each row of the glass that is scanned, from top to bottom.
    pub rows: Vec<Option<usize>>,
}

impl Controller {
    pub fn inspect(&self) -> Inspection {
        let view = View::new(self.model, &self.state, &self.glass);
        let scan = self.model.scan(&self.state.registers);
        Inspection {
            is_in_reset: self.power.is_in_reset(),
            is_on: self.state.is_on(),
            is_lit: self.is_lit(),
            is_locked: self.state.is_locked(),
            uses_charge_pump: self.state.uses_charge_pump(),
            shows_unwritten_ram: view.shows_unwritten_ram(),
            mode: scan.mode,
            lines: scan.lines,
            segments: view.segments,
            rows: view.rows,
        }
    }
}
