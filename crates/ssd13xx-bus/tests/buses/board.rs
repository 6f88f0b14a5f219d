//! A chip on a parallel bus, whose pins take no time. It panics when a datasheet rule is broken.

use std::cell::{RefCell, RefMut};
use std::ops::Range;
use std::rc::Rc;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorKind, ErrorType, InputPin, OutputPin};

use crate::support::Dc;

// The strictest of the SSD1320's, SSD1322's and SSD1357's AC tables, in ns.
const CYCLE: u64 = 300;
const ADDRESS_SETUP: u64 = 24;
const DATA_SETUP: u64 = 40;
const DATA_HOLD: u64 = 20;
const WRITE_PULSE: u64 = 60;
const READ_PULSE: u64 = 180;
const BETWEEN_PULSES: u64 = 60;
const ACCESS: u64 = 180;
const OUTPUT_DISABLE: u64 = 70;

// Lines 0 to 15 are data.
pub const DC: usize = 16;
/// WR# or E.
pub const STROBE: usize = 17;
/// RD# or R/W#.
pub const READ: usize = 18;

pub const STATUS: u16 = 0xFF40;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Family {
    I8080,
    M6800,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Cycle {
    Write,
    Read,
}

pub struct Chip {
    family: Family,
    width: usize,
    levels: [bool; 19],
    changed: [u64; 19],
    started: u64,
    ended: u64,
    last_cycle: Cycle,
    pub now: u64,
    pub latched: Vec<(Dc, u16)>,
    /// What RAM reads give, from the dummy word on.
    pub ram: Vec<u16>,
    pub ram_reads: usize,
    pub pin_calls: usize,
    /// The pin calls that fail, and whether they still take effect.
    pub faults: (Range<usize>, bool),
}

impl Chip {
    fn cycle(&self) -> Option<Cycle> {
        match (self.family, self.levels[STROBE], self.levels[READ]) {
            (Family::I8080, true, true) | (Family::M6800, false, _) => None,
            (Family::I8080, false, true) | (Family::M6800, true, false) => Some(Cycle::Write),
            (Family::I8080, true, false) | (Family::M6800, true, true) => Some(Cycle::Read),
            (Family::I8080, false, false) => panic!("WR# and RD# are both low"),
        }
    }

    fn dc(&self) -> Dc {
        if self.levels[DC] {
            Dc::Data
        } else {
            Dc::Command
        }
    }

    #[track_caller]
    fn require(&self, ns: u64, since: u64) {
        assert!(self.now - since >= ns, "{} ns of {ns}", self.now - since);
    }

    fn set(&mut self, line: usize, level: bool) {
        if self.levels[line] == level {
            return;
        }
        let before = self.cycle();
        self.levels[line] = level;
        match (before, self.cycle(), self.last_cycle) {
            (None, Some(cycle), _) => self.start(cycle),
            (Some(cycle), None, _) => self.end(cycle),
            (None, None, Cycle::Write) => self.require(DATA_HOLD, self.ended),
            (None, None, Cycle::Read) => self.require(OUTPUT_DISABLE, self.ended),
            _ => panic!("line {line} changed during a strobe"),
        }
        self.changed[line] = self.now;
    }

    fn start(&mut self, cycle: Cycle) {
        self.require(CYCLE, self.started);
        self.require(BETWEEN_PULSES, self.ended);
        self.require(ADDRESS_SETUP, self.changed[DC]);
        if self.family == Family::M6800 {
            self.require(ADDRESS_SETUP, self.changed[READ]);
        }
        let floating = self.levels[..self.width].iter().all(|&high| high);
        assert!(
            cycle == Cycle::Write || floating,
            "both sides drive the bus"
        );
        self.started = self.now;
    }

    fn end(&mut self, cycle: Cycle) {
        if cycle == Cycle::Write {
            self.require(WRITE_PULSE, self.started);
            (0..self.width).for_each(|line| self.require(DATA_SETUP, self.changed[line]));
            let word = (0..self.width)
                .map(|line| u16::from(self.levels[line]) << line)
                .sum();
            self.latched.push((self.dc(), word));
        } else {
            self.require(READ_PULSE, self.started);
            self.ram_reads += usize::from(self.dc() == Dc::Data);
        }
        (self.ended, self.last_cycle) = (self.now, cycle);
    }

    fn sample(&self, line: usize) -> bool {
        assert_eq!(self.cycle(), Some(Cycle::Read));
        self.require(ACCESS, self.started);
        let word = match self.dc() {
            Dc::Command => STATUS,
            Dc::Data => self.ram[self.ram_reads],
        };
        (word >> line) & 1 == 1
    }

    fn count_call(&mut self) -> Result<(), ErrorKind> {
        let fails = self.faults.0.contains(&self.pin_calls);
        self.pin_calls += 1;
        if fails { Err(ErrorKind::Other) } else { Ok(()) }
    }
}

/// Hands out the chip's pins, and is the delay that moves its clock.
#[derive(Clone)]
pub struct Board(Rc<RefCell<Chip>>);

impl Board {
    pub fn new(family: Family, width: usize) -> Self {
        Self(Rc::new(RefCell::new(Chip {
            family,
            width,
            levels: [family == Family::I8080; 19],
            changed: [0; 19],
            started: 0,
            ended: 0,
            last_cycle: Cycle::Write,
            now: 1000,
            latched: vec![],
            ram: vec![],
            ram_reads: 0,
            pin_calls: 0,
            faults: (0..0, false),
        })))
    }

    pub fn chip(&self) -> RefMut<'_, Chip> {
        self.0.borrow_mut()
    }

    pub fn pin(&self, line: usize) -> Pin {
        Pin(self.clone(), line)
    }

    pub fn data_pins<const N: usize>(&self) -> [Pin; N] {
        std::array::from_fn(|line| self.pin(line))
    }

    pub fn take(&self) -> Vec<(Dc, u16)> {
        std::mem::take(&mut self.chip().latched)
    }
}

impl DelayNs for Board {
    fn delay_ns(&mut self, ns: u32) {
        assert_ne!(ns, 0);
        self.chip().now += u64::from(ns);
    }
}

pub struct Pin(Board, usize);

impl Pin {
    fn set(&self, level: bool) -> Result<(), ErrorKind> {
        let mut chip = self.0.chip();
        let result = chip.count_call();
        if result.is_ok() || chip.faults.1 {
            chip.set(self.1, level);
        }
        result
    }
}

impl ErrorType for Pin {
    type Error = ErrorKind;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), ErrorKind> {
        self.set(false)
    }

    fn set_high(&mut self) -> Result<(), ErrorKind> {
        self.set(true)
    }
}

impl InputPin for Pin {
    fn is_high(&mut self) -> Result<bool, ErrorKind> {
        let mut chip = self.0.chip();
        chip.count_call().map(|()| chip.sample(self.1))
    }

    fn is_low(&mut self) -> Result<bool, ErrorKind> {
        self.is_high().map(|high| !high)
    }
}
