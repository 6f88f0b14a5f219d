//! The state that a chip's commands work on.

use super::checker::Checker;
use super::motion::Motion;
use super::ram::{Access, Ram};
use super::registers::RegisterFile;
use crate::finding::Rule;
use crate::spec::{Facts, Feature, LOCK, POWER};

#[derive(Debug)]
pub(crate) struct ChipState {
    pub facts: &'static Facts,
    pub registers: RegisterFile,
    pub ram: Ram,
    pub motion: Motion,
    pub checker: Checker,
    /// The bytes received of a cell that takes several.
    pub partial_cell: Vec<u8>,
    /// The opcode that must come next, for the gray table just loaded to take effect.
    pub gray_table_enable: Option<u8>,
    /// Nanoseconds on the virtual clock.
    pub now: u128,
}

impl ChipState {
    pub fn new(facts: &'static Facts, checker: Checker, seed: u32) -> Self {
        Self {
            facts,
            registers: RegisterFile::at_reset(facts),
            ram: Ram::noise(facts.layout, seed),
            motion: Motion::at_reset(facts.layout.rows),
            checker,
            partial_cell: Vec::new(),
            gray_table_enable: None,
            now: 0,
        }
    }

    pub fn reset(&mut self) {
        self.registers = RegisterFile::at_reset(self.facts);
        self.motion = Motion::at_reset(self.facts.layout.rows);
        self.ram.reset();
        self.partial_cell.clear();
        self.gray_table_enable = None;
    }

    pub fn is_on(&self) -> bool {
        self.registers.bit(POWER.opcode, 0)
    }

    pub fn is_locked(&self) -> bool {
        self.facts.has(Feature::CommandLock) && self.registers.bit(LOCK.opcode, 2)
    }

    pub fn start_scroll(&mut self) {
        if self.motion.set_up.is_some() {
            self.motion.start_scroll();
        } else {
            self.checker.warn(
                Rule::Scrolling,
                "a scroll was started, but none has been set up",
            );
        }
    }

    /// Writes cells of `N` bytes each. A cell may be split over calls.
    pub fn write_cells<const N: usize>(
        &mut self,
        access: Access,
        mut bytes: &[u8],
        decode: impl Fn([u8; N]) -> u16,
    ) {
        let decode = |cell: &[u8]| decode(std::array::from_fn(|index| cell[index]));
        if !self.partial_cell.is_empty() {
            let missing = N.saturating_sub(self.partial_cell.len());
            let (head, rest) = bytes.split_at(missing.min(bytes.len()));
            self.partial_cell.extend_from_slice(head);
            if head.len() < missing {
                return;
            }
            self.ram
                .write(access, [decode(&self.partial_cell)].into_iter());
            self.partial_cell.clear();
            bytes = rest;
        }
        let cells = bytes.chunks_exact(N);
        self.partial_cell.extend_from_slice(cells.remainder());
        self.ram.write(access, cells.map(decode));
    }
}
