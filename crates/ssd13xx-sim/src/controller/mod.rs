//! One chip with its glass: all that the four chips have in common.

mod checker;
mod motion;
mod parser;
mod power;
mod ram;
mod registers;
mod render;
mod scan;
mod state;

pub(crate) use checker::Checker;
pub(crate) use motion::{Fade, Motion, Scroll};
pub(crate) use power::Supply;
pub(crate) use ram::{Access, Advance, Axis, Band, Layout, Ram};
pub use registers::Registers;
pub(crate) use registers::{RegisterFile, Snapshot};
pub(crate) use render::Shading;
pub(crate) use scan::{DisplayMode, Scan};
pub(crate) use state::Core;

use crate::chip::{Command, Feature, Parameter};
use crate::panel::Glass;
use crate::{Chip, Rule};

// These commands are the same on every chip that has them.
pub(crate) const POWER: Command = Command::switch(0xAE, 0xAF, "display on", &[0xAE]);
pub(crate) const LOCK: Command = Command::setting(
    0xFD,
    "command lock",
    &[Parameter::one_of(&[0x12, 0x16])],
    &[0x12],
);
pub(crate) const WRITE_RAM: Command = Command::action(0x5C, "write RAM", &[]);
pub(crate) const READ_RAM: Command = Command::action(0x5D, "read RAM", &[]);

#[derive(Debug)]
pub(crate) struct Controller {
    pub core: Core,
    glass: Glass,
    parser: parser::Parser,
    power: power::Power,
    switched_on_at: u128,
    /// Unwritten RAM was on the glass at the last look, and has been reported.
    showed_unwritten_ram: bool,
}

/// The pulses on the FR pin, in nanoseconds.
#[derive(Clone, Copy, Debug)]
pub(crate) struct FrameSync {
    pub period: u128,
    pub pulse: u128,
    /// The time since the last rising edge.
    pub phase: u128,
}

impl Controller {
    pub fn new(chip: Chip, glass: Glass, checker: Checker, seed: u32) -> Self {
        Self {
            core: Core::new(chip.model(), checker, seed),
            glass,
            parser: parser::Parser::default(),
            power: power::Power::default(),
            switched_on_at: 0,
            showed_unwritten_ram: false,
        }
    }

    pub fn reset(&mut self) {
        self.core.reset();
        self.parser = parser::Parser::default();
        self.showed_unwritten_ram = false;
    }

    /// Reports the use of a bus that the chip lacks.
    pub fn require(&mut self, feature: Feature, bus: &str) {
        let facts = self.core.facts();
        if !facts.has(feature) {
            self.core
                .checker
                .warn(Rule::Bus, format_args!("the {} has no {bus}", facts.name));
        }
    }

    /// FR is high during the first line of each frame, while the display is on.
    pub fn frame_sync(&self) -> Option<FrameSync> {
        let core = &self.core;
        (core.facts().has(Feature::FrameSync) && core.is_on()).then(|| {
            let period = core.frame_period();
            let pulse = core.model.line_period(&core.registers).min(period / 2);
            FrameSync {
                period,
                pulse,
                phase: (core.now - self.switched_on_at) % period,
            }
        })
    }

    /// Any changed setting may have brought other RAM into view.
    fn check_shown_ram(&mut self) {
        if !std::mem::take(&mut self.core.registers.changed) {
            return;
        }
        let shows =
            self.core.is_on() && scan::View::new(&self.core, &self.glass).shows_unwritten_ram();
        if shows && !self.showed_unwritten_ram {
            self.core.checker.warn(
                Rule::UnwrittenRam,
                "the panel is lit over RAM that has not been written since reset, which shows as noise",
            );
        }
        self.showed_unwritten_ram = shows;
    }
}
