//! From RAM through the pads to the glass.

use super::Core;
use crate::PadWiring;
use crate::panel::Glass;

/// The settings that act while the glass is being driven.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scan {
    /// The multiplex ratio.
    pub lines: usize,
    pub offset: usize,
    /// If the scan runs backwards, the number of COM positions that it is mirrored over.
    pub reversed_over: Option<usize>,
    pub mode: DisplayMode,
    pub segment_pads: PadWiring,
    pub common_pads: PadWiring,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DisplayMode {
    AllOff,
    AllOn,
    Normal,
    Inverted,
}

impl DisplayMode {
    /// On chips where `A4` to `A7` are four values of one setting.
    pub fn from_opcode(opcode: u8) -> Self {
        [Self::AllOff, Self::AllOn, Self::Normal, Self::Inverted][usize::from(opcode & 3)]
    }

    /// On chips where they are two settings.
    pub fn from_switches(all_on: u8, inversion: u8) -> Self {
        Self::from_opcode(if all_on == 0xA5 { all_on } else { inversion })
    }
}

/// Which dot of RAM is behind each dot of the glass, at one moment.
pub(crate) struct View<'a> {
    core: &'a Core,
    mode: DisplayMode,
    /// From left to right.
    segments: Vec<usize>,
    /// From top to bottom. A row that is not scanned has no RAM behind it.
    rows: Vec<Option<usize>>,
}

impl<'a> View<'a> {
    pub fn new(core: &'a Core, glass: &Glass) -> Self {
        let scan = core.model.scan(&core.registers);
        let layout = core.facts().layout;
        let segment = |&pad: &usize| scan.segment_pads.position(pad, layout.segments);
        let row = |&pad: &usize| {
            let position = scan.common_pads.position(pad, layout.rows);
            let position = scan
                .reversed_over
                .map_or(position, |span| layout.rows + span - 1 - position);
            let line = (position + scan.offset) % layout.rows;
            core.model
                .row_on_line(core, line)
                .filter(|_| line < scan.lines)
        };
        Self {
            core,
            mode: scan.mode,
            segments: glass.segment_pads.iter().map(segment).collect(),
            rows: glass.common_pads.iter().map(row).collect(),
        }
    }

    pub fn shows_unwritten_ram(&self) -> bool {
        let is_written = |&row: &usize| {
            self.segments
                .iter()
                .all(|&segment| self.core.ram.is_written(segment, row))
        };
        matches!(self.mode, DisplayMode::Normal | DisplayMode::Inverted)
            && !self.rows.iter().flatten().all(is_written)
    }

    /// The levels of red, green and blue at which a dot is driven. Gray has the same in all three.
    pub fn levels(&self, dot: usize, y: usize) -> [u16; 3] {
        let layout = self.core.facts().layout;
        let stored = self.rows[y].map(|row| self.core.ram.dot(self.segments[dot], row));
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
