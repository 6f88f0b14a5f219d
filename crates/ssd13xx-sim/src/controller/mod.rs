//! One running chip. It joins a model to its state, to the bus and supplies, and to its glass.

mod inspection;
mod parser;
mod power;
mod render;
mod view;

use embedded_hal::digital::PinState;

pub(crate) use inspection::Inspection;
pub(crate) use power::Supply;
pub(crate) use render::Shading;

use crate::finding::Rule;
use crate::models::{Chip, Model};
use crate::panel::Glass;
use crate::spec::{Feature, Framing, Mirror, POWER, Width};
use crate::state::{Checker, ChipState, FrameClock, Ram};
use parser::Parser;
use power::{Drive, Power};
use view::View;

/// The status bit that is set while the display is off.
const STATUS_OFF: u16 = 0x40;

#[derive(Debug)]
pub(crate) struct Controller {
    pub state: ChipState,
    model: &'static dyn Model,
    glass: Glass,
    parser: Parser,
    power: Power,
    /// It is there while the display is on, and runs on the chips that have an FR pin.
    scan_clock: Option<FrameClock>,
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
            state: ChipState::new(chip.facts(), checker, seed),
            model: chip.model(),
            glass,
            parser: Parser::new(chip.model()),
            power: Power::default(),
            scan_clock: None,
            showed_unwritten_ram: false,
        }
    }

    pub fn reset(&mut self) {
        self.state.reset();
        self.parser = Parser::new(self.model);
        self.scan_clock = None;
        self.showed_unwritten_ram = false;
    }

    /// Brings scroll and fade up to the time `now`. They stand still while the display is off.
    pub fn catch_up(&mut self, now: u128) {
        let state = &mut self.state;
        let elapsed = now - std::mem::replace(&mut state.now, now);
        if elapsed == 0 {
            return;
        }
        let frame_period = || self.model.frame_period(&state.registers);
        if state.motion.is_shifting_content() {
            state.motion.run_content_shift(elapsed, frame_period());
        }
        if state.motion.is_moving() && state.is_on() {
            state.motion.run(&mut state.ram, elapsed, frame_period());
        }
        if let (Some(scan), true) = (&mut self.scan_clock, state.facts.has(Feature::FrameSync)) {
            scan.run(elapsed, frame_period());
        }
    }

    /// The colour of each pixel of this controller's glass, by x and y.
    pub fn render(&self, shading: Shading) -> impl Fn(usize, usize) -> [u8; 3] {
        render::render(self.model, &self.state, &self.glass, shading, self.drive())
    }

    /// Tells whether the chip has a bus, and reports its use if not.
    pub fn require(&mut self, feature: Feature, bus: &str) -> bool {
        let facts = self.state.facts;
        if !facts.has(feature) {
            self.state
                .checker
                .warn(Rule::Bus, format_args!("the {} has no {bus}", facts.name));
        }
        facts.has(feature)
    }

    /// FR is high during the first line of each frame, while the display is on.
    pub fn frame_sync(&self) -> Option<FrameSync> {
        let mut clock = self
            .scan_clock
            .filter(|_| self.state.facts.has(Feature::FrameSync))?;
        let registers = &self.state.registers;
        let period = self.model.frame_period(registers);
        clock.run(0, period);
        Some(FrameSync {
            period,
            pulse: self.model.line_period(registers).min(period / 2),
            phase: clock.phase(),
        })
    }
}

/// # Reset and supplies
impl Controller {
    /// Whether the display is on and has its drive voltage.
    pub fn is_lit(&self) -> bool {
        self.drive() == Drive::Lit
    }

    pub fn set_reset(&mut self, level: PinState) {
        let begins_pulse = level == PinState::Low && !self.power.is_in_reset();
        self.power.set_reset(&mut self.state, level);
        if begins_pulse {
            self.reset();
            self.state.checker.wiped = false;
        }
    }

    pub fn set_supply(&mut self, supply: Supply, level: PinState) {
        let drives = self.drive_supply();
        self.power
            .set_supply(&mut self.state, supply, level, drives);
    }

    /// The logic supply has come up at this very moment.
    pub fn cold_start(&mut self, seed: u32) {
        self.lose_ram_and_settings(seed);
        self.power.cold_start(self.state.now);
    }

    /// RES# is low since power-on, without a pulse from the driver.
    pub fn hold_in_reset(&mut self) {
        self.power.hold_in_reset();
    }

    pub fn lose_ram_and_settings(&mut self, seed: u32) {
        self.reset();
        self.state.ram = Ram::noise(self.state.facts.layout, seed);
    }

    fn drive(&self) -> Drive {
        self.power.drive(&self.state, self.drive_supply())
    }

    fn drive_supply(&self) -> Supply {
        if self.state.uses_charge_pump() {
            Supply::Vbat
        } else {
            Supply::Vcc
        }
    }
}

/// # Traffic
impl Controller {
    /// Takes bytes with D/C# low.
    pub fn write_commands(&mut self, bytes: &[u8]) {
        if bytes.is_empty() || !self.accepts_traffic() {
            return;
        }
        for &byte in bytes {
            let completed = if self.parser.awaits(Framing::ParametersAsCommands) {
                self.parser.take_parameter(&mut self.state, byte)
            } else {
                self.end_command(Some(byte));
                self.parser.take_opcode(&mut self.state, byte)
            };
            self.after_command(completed);
        }
    }

    /// Takes bytes with D/C# high.
    pub fn write_data(&mut self, mut bytes: &[u8]) {
        if bytes.is_empty() || !self.accepts_traffic() {
            return;
        }
        while let (true, [byte, rest @ ..]) = (self.parser.awaits(Framing::ParametersAsData), bytes)
        {
            let completed = self.parser.take_parameter(&mut self.state, *byte);
            self.after_command(completed);
            bytes = rest;
        }
        if !bytes.is_empty() && self.parser.may_write_ram(&mut self.state) {
            self.model.write(&mut self.state, bytes);
        }
    }

    /// Takes one strobe of a 16-bit bus with D/C# high.
    pub fn write_word(&mut self, word: u16) {
        if !self.require(Feature::SixteenBitBus, "16-bit bus") {
            return;
        }
        if self.parser.awaits(Framing::ParametersAsData) {
            self.write_data(&[word as u8]);
        } else if self.accepts_traffic() && self.parser.may_write_ram(&mut self.state) {
            self.model.write_word(&mut self.state, word);
        }
    }

    pub fn read_status(&mut self) -> u16 {
        let is_on = self.accepts_traffic() && self.state.is_on();
        u16::from(self.state.facts.status) | if is_on { 0 } else { STATUS_OFF }
    }

    pub fn read_data(&mut self, width: Width) -> u16 {
        if self.accepts_traffic() {
            self.parser.read_data(&mut self.state, width)
        } else {
            0
        }
    }

    /// Reports what is unfinished at the end of the traffic.
    pub fn finish(&mut self) {
        self.end_command(None);
        if self.state.facts.mirror == Mirror::Unspecified
            && self.state.is_on()
            && View::new(self.model, &self.state, &self.glass).shows_ram_of_other_mirror()
        {
            self.state.checker.warn(
                Rule::Conflict,
                "the panel shows RAM that was written before the column remap changed; no \
                 document says whether that moves, so draw it again",
            );
        }
    }

    /// Reports what is unfinished, because the traffic has ended or a new opcode has come.
    fn end_command(&mut self, next_opcode: Option<u8>) {
        self.parser.end_command(&mut self.state, next_opcode);
        self.check_shown_ram();
    }

    fn accepts_traffic(&mut self) -> bool {
        self.power.accepts_traffic(&mut self.state)
    }

    /// Follows up the command that a byte has completed, if it completed one.
    fn after_command(&mut self, completed: Option<u8>) {
        let Some(opcode) = completed else { return };
        if !self.state.is_on() {
            self.scan_clock = None;
        } else if self.scan_clock.is_none() {
            self.scan_clock = Some(FrameClock::START);
            let supply = self.drive_supply();
            self.power.check_display_on(&mut self.state, supply);
        }
        self.check_shown_ram();
        if POWER.has_opcode(opcode) {
            self.state.checker.wiped = false;
        }
    }

    /// Any changed setting may have brought other RAM into view.
    fn check_shown_ram(&mut self) {
        if !std::mem::take(&mut self.state.registers.changed) {
            return;
        }
        let shows = self.state.is_on()
            && View::new(self.model, &self.state, &self.glass).shows_unwritten_ram();
        if shows && !self.showed_unwritten_ram {
            self.state.checker.warn(
                Rule::UnwrittenRam,
                "the panel is lit over RAM that has not been written since reset, which shows as noise",
            );
        }
        self.showed_unwritten_ram = shows;
    }
}
