//! What the drawing commands of the SSD1325 and the SSD1331 have in common.
//!
//! Their coordinates are addresses, so the column remap applies as it does to pixel data.

use std::ops::RangeInclusive;

use super::rules::check_order;
use crate::finding::{Rule, Severity};
use crate::state::{Access, Busy, ChipState};

/// Neither datasheet gives a time. This is the SSD1351's figure, in nanoseconds.
const TIME_FOR_A_DOT: usize = 500;

/// A column address and a row address.
pub(super) type Address = (usize, usize);

/// A rectangle of addresses.
pub(super) struct Area {
    columns: RangeInclusive<usize>,
    rows: RangeInclusive<usize>,
}

impl Area {
    pub fn new(state: &mut ChipState, [left, top, right, bottom]: [u8; 4]) -> Self {
        let mut side = |what, start: u8, end: u8| {
            check_order(&mut state.checker, what, start, end);
            start.min(end).into()..=start.max(end).into()
        };
        Self {
            columns: side("drawing's columns", left, right),
            rows: side("drawing's rows", top, bottom),
        }
    }

    pub fn addresses(&self) -> impl Iterator<Item = Address> {
        (self.rows.clone()).flat_map(|row| self.columns.clone().map(move |column| (column, row)))
    }

    pub fn is_on_edge(&self, (column, row): Address) -> bool {
        let is_end = |side: &RangeInclusive<usize>, at| at == *side.start() || at == *side.end();
        is_end(&self.columns, column) || is_end(&self.rows, row)
    }

    /// Each address that is in RAM, with its cell.
    pub fn cells(&self, state: &ChipState, access: Access) -> Vec<(Address, u32)> {
        let in_ram = self.addresses().filter(|&at| is_in_ram(state, at));
        in_ram.map(|at| (at, state.ram.cell(access, at))).collect()
    }

    /// The cells of a copy whose first corner is at `column` and `row`.
    pub fn copied_to(
        &self,
        state: &mut ChipState,
        access: Access,
        [column, row]: [u8; 2],
    ) -> Vec<(Address, u32)> {
        let mut cells = self.cells(state, access);
        for ((x, y), _) in &mut cells {
            *x = *x - self.columns.start() + usize::from(column);
            *y = *y - self.rows.start() + usize::from(row);
        }
        let is_inside = |(x, y): &Address| self.columns.contains(x) && self.rows.contains(y);
        if cells.iter().any(|(at, _)| is_inside(at)) {
            let message = "no document says what a copy gives that overlaps its source";
            state.checker.warn(Rule::Conflict, message);
        }
        cells
    }
}

/// Puts cells into RAM, and leaves out those beyond it.
pub(super) fn paint(
    state: &mut ChipState,
    access: Access,
    cells: impl IntoIterator<Item = (Address, u32)>,
) {
    state.may_access_ram();
    let (mut count, mut is_clipped) = (0, false);
    for (address, dots) in cells {
        if is_in_ram(state, address) {
            state.ram.set_cell(access, address, dots);
            count += state.facts.layout.cell_width;
        } else {
            is_clipped = true;
        }
    }
    if is_clipped {
        let message = "no document says how a drawing beyond the edge of RAM is clipped";
        state.checker.warn(Rule::Conflict, message);
    }
    state.busy = Some(Busy {
        until: state.now.saturating_add((count * TIME_FOR_A_DOT) as u128),
        severity: Severity::Note,
        message: "RAM was accessed right after a drawing command; no document gives its time, \
                  and 500 ns a pixel should be safe",
    });
}

fn is_in_ram(state: &ChipState, (column, row): Address) -> bool {
    column < state.ram.column.length() && row < state.ram.row.length()
}
