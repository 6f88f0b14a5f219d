//! From RAM through the pads to the glass.

use crate::models::Model;
use crate::panel::Glass;
use crate::spec::DisplayMode;
use crate::state::ChipState;

/// Which dot of RAM is behind each dot of the glass, at one moment.
pub(crate) struct View<'a> {
    state: &'a ChipState,
    mode: DisplayMode,
    /// From left to right.
    pub(super) segments: Vec<usize>,
    /// From top to bottom. A row that is not scanned has no RAM behind it.
    pub(super) rows: Vec<Option<usize>>,
}

impl<'a> View<'a> {
    pub fn new(model: &dyn Model, state: &'a ChipState, glass: &Glass) -> Self {
        let scan = model.scan(&state.registers);
        let layout = state.facts.layout;
        let segment = |&pad: &usize| scan.segment_pads.position(pad, layout.segments);
        let row = |&pad: &usize| {
            let position = scan.common_pads.position(pad, layout.rows);
            let position = scan
                .reversed_over
                .map_or(position, |span| layout.rows + span - 1 - position);
            let line = (position + scan.offset) % layout.rows;
            model.row_on_line(state, line).filter(|_| line < scan.lines)
        };
        Self {
            state,
            mode: scan.mode,
            segments: glass.segment_pads.iter().map(segment).collect(),
            rows: glass.common_pads.iter().map(row).collect(),
        }
    }

    pub fn shows_unwritten_ram(&self) -> bool {
        let is_written = |&row: &usize| {
            self.segments
                .iter()
                .all(|&segment| self.state.ram.is_written(segment, row))
        };
        matches!(self.mode, DisplayMode::Normal | DisplayMode::Inverted)
            && !self.rows.iter().flatten().all(is_written)
    }

    /// The levels of red, green and blue at which a dot is driven. Gray has the same in all three.
    pub fn levels(&self, dot: usize, y: usize) -> [u16; 3] {
        let layout = self.state.facts.layout;
        let stored = self.rows[y].map(|row| self.state.ram.dot(self.segments[dot], row));
        let level = stored.map_or(0, |stored| match self.mode {
            DisplayMode::AllOff => 0,
            DisplayMode::AllOn => layout.top_level(),
            DisplayMode::Normal => stored,
            DisplayMode::Inverted => layout.top_level() - stored,
        });
        if layout.bits == 16 {
            [level >> 11, level >> 5 & 0x3F, level & 0x1F]
        } else {
            [level; 3]
        }
    }
}
