//! A recipe for a display on an emulator: a panel, a mode and a bus.

use std::{fmt, ops::Deref, rc::Rc};

use embedded_graphics::prelude::Size;
use ssd13xx_core::{Increment, ResetTiming, format::BusWidth};

use crate::{Board, Call, Change, Drawing, Driver, Feature, Framing, Module};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Buffered,
    Diff,
    Mono,
    Unbuffered,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Blocking,
    Async,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pins {
    None,
    /// Only in the buffered mode, as each kind of display takes time to compile.
    ResetAndVcc,
}

/// How many faults and random calls a chip gets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    /// It is the first chip with its kind of engine, or `THOROUGH` is set.
    Full,
    Short,
}

#[derive(Clone)]
pub struct Setup {
    pub module: Module,
    pub mode: Mode,
    pub style: Style,
    pub pins: Pins,
    pub framing: Framing,
    /// The bytes by which the framebuffer begins after a word boundary.
    pub skew: usize,
    pub reset_timing: Option<ResetTiming>,
    pub has_stable_supply: bool,
    pub(crate) own_driver: Option<Rc<BuildDriver>>,
}

type BuildDriver = dyn Fn(&Board) -> Driver;

impl Deref for Setup {
    type Target = Module;

    fn deref(&self) -> &Module {
        &self.module
    }
}

impl Setup {
    pub fn on(&self, framing: Framing) -> Self {
        Self {
            framing,
            ..self.clone()
        }
    }

    /// The same display on each of `framings` that its chip and its pixel format can use.
    pub fn on_each(&self, framings: &[Framing]) -> Vec<Self> {
        let is_usable = |framing: &&Framing| {
            let is_wide = **framing == Framing::Wide8080;
            is_wide == (self.bus_width == BusWidth::Word)
                && framing.needs().is_none_or(|it| self.chip().has(it))
        };
        Vec::from_iter(framings.iter().filter(is_usable).map(|&bus| self.on(bus)))
    }

    /// The same, with a display that the test has put together.
    pub fn driven_by(mut self, build: impl Fn(&Board) -> Driver + 'static) -> Self {
        self.own_driver = Some(Rc::new(build));
        self
    }

    pub(crate) fn driver(&self, board: &Board) -> Driver {
        match &self.own_driver {
            Some(build) => build(board),
            None => self.panel.driver(self, board),
        }
    }

    /// Whether the emulated chip has what `change` needs.
    pub fn offers(&self, change: Change) -> bool {
        match change {
            Change::Lock(_) => self.chip().has(Feature::CommandLock),
            Change::Gamma(_) => self.chip().has(Feature::GrayTable),
            Change::Scroll(_) | Change::StopScroll => self.chip().has(Feature::Scroll),
            _ => true,
        }
    }

    pub fn scrolls_content(&self) -> bool {
        self.chip().has(Feature::ContentScroll)
    }

    pub fn draws_directly(&self) -> bool {
        (self.mode, self.style, self.grid()) == (Mode::Unbuffered, Style::Blocking, Size::new(1, 1))
    }

    /// Whether `read_ram` works. A pair of controllers cannot be read.
    pub fn can_read(&self) -> bool {
        self.framing.is_parallel() && self.glass.chip_count() == 1
    }

    /// The ways in which the pointer can run through a window of RAM. The usual one comes last.
    pub fn increments(&self) -> &'static [Increment] {
        match self.chip().has(Feature::AddressWindow) {
            true => &[Increment::Vertical, Increment::Horizontal],
            false => &[Increment::Horizontal],
        }
    }

    /// The calls that put a whole picture on the glass.
    pub fn show(&self, picture: Drawing) -> Vec<Call> {
        match self.mode {
            Mode::Unbuffered => vec![Call::Bands(self.line_len * 5, vec![picture])],
            _ => vec![Call::Draw(picture), Call::Flush],
        }
    }
}

impl fmt::Display for Setup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (chip, name, bits) = (self.chip(), self.glass.name(), self.bits);
        let Self {
            mode,
            style,
            framing,
            ..
        } = self;
        write!(
            f,
            "{chip} {name}, {bits} bits, {mode:?}, {style:?}, {framing:?}"
        )
    }
}
