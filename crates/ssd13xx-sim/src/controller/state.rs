//! The state that a chip's commands work on.

use super::{Access, Checker, LOCK, Motion, POWER, Ram, RegisterFile};
use crate::Rule;
use crate::chip::{Facts, Feature, Model};

#[derive(Debug)]
pub(crate) struct Core {
    pub model: &'static dyn Model,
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

impl Core {
    pub fn new(model: &'static dyn Model, checker: Checker, seed: u32) -> Self {
        let facts = model.facts();
        Self {
            model,
            registers: RegisterFile::at_reset(facts.commands),
            ram: Ram::noise(facts.layout, seed),
            motion: Motion::at_reset(facts.layout.rows),
            checker,
            partial_cell: Vec::new(),
            gray_table_enable: None,
            now: 0,
        }
    }

    pub fn reset(&mut self) {
        self.registers = RegisterFile::at_reset(self.facts().commands);
        self.motion = Motion::at_reset(self.facts().layout.rows);
        self.ram.reset();
        self.partial_cell.clear();
        self.gray_table_enable = None;
    }

    pub fn facts(&self) -> &'static Facts {
        self.model.facts()
    }

    pub fn is_on(&self) -> bool {
        self.registers.bit(POWER.opcode, 0)
    }

    pub fn is_locked(&self) -> bool {
        self.facts().has(Feature::CommandLock) && self.registers.bit(LOCK.opcode, 2)
    }

    /// In nanoseconds.
    pub fn frame_period(&self) -> u128 {
        self.model.line_period(&self.registers) * self.model.scan(&self.registers).lines as u128
    }

    /// Brings scroll and fade up to the time `now`. They stand still while the display is off.
    pub fn catch_up(&mut self, now: u128) {
        let elapsed = now - std::mem::replace(&mut self.now, now);
        if self.motion.is_moving() && self.is_on() {
            let frame_period = self.frame_period();
            self.motion.run(&mut self.ram, elapsed, frame_period);
        }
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
