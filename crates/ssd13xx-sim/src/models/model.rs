//! What each chip has to define for itself.

use std::fmt;

use crate::spec::{Facts, Scan, Width};
use crate::state::{ChipState, RegisterFile};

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

    /// Whether the panel's drive voltage is made from VBAT.
    fn uses_charge_pump(&self, _registers: &RegisterFile) -> bool {
        false
    }
}
