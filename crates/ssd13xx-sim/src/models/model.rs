//! What each chip has to define for itself.

use std::fmt;

use crate::spec::{Facts, PadWiring, Scan, Width};
use crate::state::{Access, ChipState, RegisterFile};

/// The behaviour of one chip. Its state is in the [`ChipState`].
pub(crate) trait Model: fmt::Debug + Sync {
    fn facts(&self) -> &'static Facts;

    /// Does what a command does beyond filling its register. A command that was cut short comes
    /// with fewer parameters than it takes.
    fn execute(&self, state: &mut ChipState, opcode: u8, parameters: &[u8]);

    /// Takes pixel data from a serial or 8-bit bus.
    fn write(&self, state: &mut ChipState, bytes: &[u8]);

    /// Takes one strobe of pixel data from a 16-bit bus.
    fn write_word(&self, state: &mut ChipState, word: u16) {
        self.write(state, &[word as u8]);
    }

    /// Whether the pixel data so far ends inside a RAM cell.
    fn is_mid_cell(&self, state: &ChipState) -> bool {
        !state.partial_cell.is_empty()
    }

    /// Reads at the pointer, and gives the transfers that carry the result.
    fn read(&self, state: &mut ChipState, width: Width) -> Vec<u16>;

    fn access(&self, registers: &RegisterFile) -> Access;

    fn scan(&self, registers: &RegisterFile) -> Scan;

    /// The RAM row on a scanned line, or none if the line is left dark.
    fn row_on_line(&self, state: &ChipState, line: usize) -> Option<usize>;

    /// The time for which each line is driven, in nanoseconds.
    fn line_period(&self, registers: &RegisterFile) -> u128;

    /// The time from one frame to the next, in nanoseconds.
    fn frame_period(&self, registers: &RegisterFile) -> u128 {
        self.line_period(registers) * self.scan(registers).lines as u128
    }

    /// The light of each level of red, green and blue, from 0 to 1.
    fn light(&self, registers: &RegisterFile) -> [Vec<f32>; 3];

    /// The commands, each with its parameters, with which a usual driver sets the chip up.
    fn usual_init(&self, setup: Setup) -> Vec<Vec<u8>>;
}

/// What an init sequence chooses to suit its glass.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Setup {
    /// The multiplex ratio, less one.
    pub last_line: u8,
    pub offset: u8,
    pub mirrors_columns: bool,
    pub reverses_scan: bool,
    pub pads: PadWiring,
    pub paging: Paging,
}

impl Setup {
    /// The bits of a register that mirror the columns and reverse the scan, as far as they are set.
    pub(super) fn flips(self, [mirror, reverse]: [u8; 2]) -> u8 {
        (u8::from(self.mirrors_columns) * mirror) | (u8::from(self.reverses_scan) * reverse)
    }

    /// The commands of the chips that have `A0`/`A1`, `C0`/`C8`, `A8` and `D3`.
    pub(super) fn scan_commands(self) -> Vec<Vec<u8>> {
        vec![
            vec![0xA0 | self.flips([1, 0])],
            vec![0xC0 | self.flips([0, 8])],
            vec![0xA8, self.last_line],
            vec![0xD3, self.offset],
        ]
    }
}

/// How the driver of a monochrome chip says where its pixels go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Paging {
    Windows,
    Pages,
}
