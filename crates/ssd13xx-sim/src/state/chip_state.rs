//! The state that a chip's commands work on.

use super::checker::Checker;
use super::motion::Motion;
use super::ram::{Access, Ram};
use super::registers::RegisterFile;
use crate::finding::{Rule, Severity};
use crate::spec::{Facts, Feature, GUARD_CLOSED, LOCK, POWER};

#[derive(Debug)]
pub(crate) struct ChipState {
    pub facts: &'static Facts,
    pub registers: RegisterFile,
    pub ram: Ram,
    pub motion: Motion,
    pub checker: Checker,
    /// The bytes received of a cell that takes several.
    pub partial_cell: Vec<u8>,
    pub sequel: Option<Sequel>,
    pub busy: Option<Busy>,
    pub vdd: Vdd,
    /// Nanoseconds on the virtual clock.
    pub now: u128,
}

/// A command that must come next.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sequel {
    pub opcode: u8,
    /// What is reported if another one comes.
    pub rule: Rule,
    pub message: &'static str,
}

/// The chip is changing RAM by itself.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Busy {
    pub until: u128,
    /// What is reported if RAM is accessed before then.
    pub severity: Severity,
    pub message: &'static str,
}

/// The supply of the core, on a chip with a deep sleep.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Vdd {
    /// For all that the traffic shows, the board has its own.
    MaybeExternal,
    /// The internal regulator gives it, since this time if it has been off.
    Regulated(Option<u128>),
    Off,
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
            sequel: None,
            busy: None,
            vdd: Vdd::MaybeExternal,
            now: 0,
        }
    }

    pub fn reset(&mut self) {
        self.registers = RegisterFile::at_reset(self.facts);
        self.motion = Motion::at_reset(self.facts.layout.rows);
        self.ram.reset();
        self.partial_cell.clear();
        (self.sequel, self.busy, self.vdd) = (None, None, Vdd::MaybeExternal);
    }

    /// Some chips have a dimmed mode, which is on too.
    pub fn is_on(&self) -> bool {
        self.registers.byte(POWER.opcode) != POWER.opcode
    }

    pub fn is_locked(&self) -> bool {
        self.facts.has(Feature::CommandLock) && self.registers.bit(LOCK.opcode, 2)
    }

    /// Whether the second switch of the lock is closed, on a chip that has one.
    pub fn is_guarded(&self) -> bool {
        self.registers.bytes(LOCK.opcode).get(1) == Some(&GUARD_CLOSED)
    }

    /// Whether the panel's drive voltage is made from VBAT.
    pub fn uses_charge_pump(&self) -> bool {
        (self.facts.pump).is_some_and(|pump| self.registers.bit(pump.opcode, pump.enable_bit))
    }

    /// Tells whether RAM can be accessed now, and reports what speaks against it.
    pub fn may_access_ram(&mut self) -> bool {
        if self.vdd == Vdd::Off {
            let message = "RAM access was ignored: the VDD regulator (AB) is off for deep sleep";
            self.checker.note(Rule::Locked, message);
            return false;
        }
        if self.motion.is_scrolling() {
            self.checker.warn(
                Rule::Scrolling,
                "RAM was accessed during a scroll; stop the scroll first",
            );
        }
        match self.busy.take().filter(|busy| self.now < busy.until) {
            Some(busy) if busy.severity == Severity::Note => {
                self.checker.note(Rule::Busy, busy.message)
            }
            Some(busy) => self.checker.warn(Rule::Busy, busy.message),
            None => {}
        }
        true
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
        decode: impl Fn([u8; N]) -> u32,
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
