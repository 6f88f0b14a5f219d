//! From RAM through the pads to the glass.

use crate::models::Model;
use crate::panel::Glass;
use crate::spec::{DisplayMode, Dot, Reversal};
use crate::state::ChipState;

/// Which dot of RAM is behind each dot of the glass, at one moment.
pub(crate) struct View<'a> {
    state: &'a ChipState,
    mode: DisplayMode,
    mirrored: bool,
    /// In the order of the glass.
    pub(super) segments: Vec<usize>,
    /// In the order of the glass. A row that is not scanned has no RAM behind it.
    pub(super) rows: Vec<Option<usize>>,
}

impl<'a> View<'a> {
    pub fn new(model: &dyn Model, state: &'a ChipState, glass: &Glass) -> Self {
        let scan = model.scan(&state.registers);
        let layout = state.facts.layout;
        let (segment_pads, common_pads) = state.facts.pads.in_order(scan.pads);
        let segment = |&pad: &usize| segment_pads.position(pad, layout.segments);
        let row = |&pad: &usize| {
            let position = common_pads.position(pad, layout.rows);
            let position = match scan.reversal {
                None => position,
                Some(Reversal::ScannedLines) => layout.rows + scan.lines - 1 - position,
                Some(Reversal::AllCommons) => layout.rows - 1 - position,
            };
            let line = (position + scan.offset) % layout.rows;
            model.row_on_line(state, line).filter(|_| line < scan.lines)
        };
        Self {
            state,
            mode: scan.mode,
            mirrored: model.access(&state.registers).mirrored,
            segments: glass.segment_pads.iter().map(segment).collect(),
            rows: glass.common_pads.iter().map(row).collect(),
        }
    }

    pub fn shows_unwritten_ram(&self) -> bool {
        self.shows_any(|segment, row| !self.state.ram.is_written(segment, row))
    }

    /// Black looks the same under either remap, so it does not count.
    pub fn shows_ram_of_other_mirror(&self) -> bool {
        let ram = &self.state.ram;
        self.shows_any(|segment, row| {
            ram.was_mirrored(segment, row) != self.mirrored
                && ram.is_written(segment, row)
                && ram.dot(segment, row) != 0
        })
    }

    fn shows_any(&self, is_of_kind: impl Fn(usize, usize) -> bool) -> bool {
        let has_one = |&row: &usize| {
            self.segments
                .iter()
                .any(|&segment| is_of_kind(segment, row))
        };
        matches!(self.mode, DisplayMode::Normal | DisplayMode::Inverted)
            && self.rows.iter().flatten().any(has_one)
    }

    /// The levels of red, green and blue at which a dot is driven. Gray has the same in all three.
    pub fn levels(&self, segment: usize, common: usize) -> [u8; 3] {
        let dot = self.state.facts.layout.dot;
        let stored = self.rows[common].map(|row| self.state.ram.dot(self.segments[segment], row));
        let level = stored.map_or(0, |stored| match self.mode {
            DisplayMode::AllOff => 0,
            DisplayMode::AllOn => dot.top_level(),
            DisplayMode::Normal => stored,
            DisplayMode::Inverted => dot.top_level() - stored,
        });
        let [_, red, green, blue] = level.to_be_bytes();
        match dot {
            Dot::Colour => [red, green, blue],
            Dot::Mono | Dot::Gray => [blue; 3],
        }
    }
}
