//! Scores traffic against each chip.

use std::collections::BTreeSet;
use std::ops::Range;

use embedded_hal::digital::PinState;

use crate::models::Chip;
use crate::spec::{Command, Dot, Facts, Framing, WRITE_RAM};

/// An init sequence shows within this many of its first bytes.
pub(crate) const INIT_START: usize = 32;

const HIGH_COLUMN_NIBBLE: u8 = 0x10;
const ADDRESSING: u8 = 0x20;
const CHARGE_PUMP: u8 = 0x8D;
const PAGE: u8 = 0xB0;

/// How well some traffic fits each chip, with the most common chip first.
#[derive(Clone)]
pub(crate) struct Fits(Vec<Fit>);

impl Fits {
    pub fn new() -> Self {
        let mut fits = Vec::from_iter(Chip::ALL.iter().copied().map(Fit::new));
        fits.sort_by_key(|fit| fit.facts.habits.rank);
        Self(fits)
    }

    pub fn of(bytes: impl IntoIterator<Item = (PinState, u8)>) -> Self {
        let mut fits = Self::new();
        fits.extend(bytes);
        fits
    }

    pub fn extend(&mut self, bytes: impl IntoIterator<Item = (PinState, u8)>) {
        for (dc, byte) in bytes {
            self.0.iter_mut().for_each(|fit| fit.take(dc, byte));
        }
    }

    /// The chip that fits best. Of several, it is the most common one.
    pub fn best(&self) -> &Fit {
        let better = |best: &'_ Fit, fit: &'_ Fit| fit.score() > best.score();
        (self.0.iter()).fold(
            &self.0[0],
            |best, fit| if better(best, fit) { fit } else { best },
        )
    }

    /// The chips that fit as well as the best one, with the most common first.
    pub fn tied(&self) -> impl Iterator<Item = &Fit> {
        let best = self.best().score();
        self.0.iter().filter(move |fit| fit.score() == best)
    }

    pub fn for_chip(&self, chip: Chip) -> &Fit {
        let found = self.0.iter().find(|fit| fit.chip == chip);
        found.expect("every chip is listed")
    }
}

/// How well some traffic fits one chip.
#[derive(Clone)]
pub(crate) struct Fit {
    pub chip: Chip,
    facts: &'static Facts,
    /// Points for what drivers send. Rare bytes count more than common ones.
    pub merit: u64,
    /// Points for what is not in the command table.
    blame: u64,
    pixel_bytes: u64,
    /// The opcodes of the valid commands, each as the first of its group.
    commands: BTreeSet<u8>,
    /// An init sequence came before much had gone wrong.
    has_clean_init: bool,
    /// The command that waits for parameters, and those that it has.
    waiting: Option<&'static Command>,
    parameters: Vec<u8>,
    last_opcode: Option<u8>,
    /// Data that the last opcode does not take has been blamed.
    has_stray_data: bool,
    /// The columns and rows of the address window.
    window: [u64; 2],
    /// The column that the nibble commands have set, on a chip that has them.
    column: u8,
    /// The columns that runs of pixels cover, if each starts at `column` and none wraps.
    pub page_columns: Option<Range<usize>>,
    /// The length of the current run of pixel bytes, and of the run before it.
    run: u64,
    last_run: u64,
}

impl Fit {
    fn new(chip: Chip) -> Self {
        Self {
            chip,
            facts: chip.facts(),
            merit: 0,
            blame: 0,
            pixel_bytes: 0,
            commands: BTreeSet::new(),
            has_clean_init: false,
            waiting: None,
            parameters: Vec::new(),
            last_opcode: None,
            has_stray_data: false,
            window: [0; 2],
            column: 0,
            page_columns: None,
            run: 0,
            last_run: 0,
        }
    }

    pub fn score(&self) -> i64 {
        (self.merit + self.merit_of_run()) as i64 - self.blame as i64
    }

    /// Whether this is traffic for the chip, and no chance likeness.
    #[cfg(feature = "capture")]
    pub fn is_convincing(&self) -> bool {
        self.has_clean_init || self.is_drawing()
    }

    /// Whether the traffic says where pixels go and then sends some, with few mistakes.
    pub fn is_drawing(&self) -> bool {
        (self.has_window() || self.uses_pages()) && self.pixel_bytes >= 8 && self.is_clean()
    }

    /// Whether the pixels for a monochrome chip go to a window, or run on from page to page.
    pub fn needs_window(&self) -> bool {
        (self.page_columns.as_ref()).is_some_and(|columns| {
            self.has_window()
                || self.has(ADDRESSING) && columns.len() >= 2 * self.facts.layout.segments
        })
    }

    /// Whether the traffic is for the page addressing mode of a monochrome chip.
    pub fn uses_pages(&self) -> bool {
        let has_window = (self.facts.window).is_some_and(|[columns, _]| self.has(columns));
        self.has(PAGE) && self.has(HIGH_COLUMN_NIBBLE) && !has_window
    }

    /// Whether the traffic has the settings that drivers send only when they start the chip.
    pub fn has_init(&self) -> bool {
        let count = |opcodes: &[u8]| opcodes.iter().filter(|opcode| self.has(**opcode)).count();
        // A running driver may switch the pump, or turn the picture, but rarely does both.
        count(self.facts.habits.init_opcodes) >= 2
            || self.has(CHARGE_PUMP) && count(&[ADDRESSING, 0xA0, 0xC0, 0xC8]) >= 1
    }

    fn has(&self, opcode: u8) -> bool {
        self.commands.contains(&opcode)
    }

    fn has_window(&self) -> bool {
        (self.facts.window).is_some_and(|sides| sides.map(|side| self.has(side)) == [true; 2])
    }

    fn is_clean(&self) -> bool {
        self.merit >= 2 * self.blame
    }

    fn take(&mut self, dc: PinState, byte: u8) {
        let parameters_are_data = self.facts.framing == Framing::ParametersAsData;
        match self.waiting.take() {
            Some(command) if dc == PinState::from(parameters_are_data) => {
                self.parameters.push(byte);
                return self.go_on(command);
            }
            // Some drivers send the parameters with D/C# low. That still tells which chip they mean.
            Some(command)
                if parameters_are_data
                    && command.parameters[self.parameters.len()].allows(byte) =>
            {
                self.blame += 1;
                self.parameters.push(byte);
                return self.go_on(command);
            }
            Some(_) => self.blame += 3,
            None => {}
        }
        if dc == PinState::Low {
            self.take_opcode(byte);
        } else if !parameters_are_data
            || self.last_opcode.is_none_or(|last| last == WRITE_RAM.opcode)
        {
            self.pixel_bytes += 1;
            self.run += 1;
            let start = usize::from(self.column);
            let end = start + self.run as usize;
            let columns = self.page_columns.get_or_insert(start..end);
            *columns = columns.start.min(start)..columns.end.max(end);
        } else if !std::mem::replace(&mut self.has_stray_data, true) {
            self.blame += 3;
        }
    }

    fn take_opcode(&mut self, opcode: u8) {
        let is_repeat = self.last_opcode.replace(opcode) == Some(opcode) && self.run == 0;
        if self.run > 0 {
            self.merit += self.merit_of_run();
            self.last_run = std::mem::take(&mut self.run);
        }
        self.parameters.clear();
        self.has_stray_data = false;
        match opcode {
            _ if self.facts.layout.dot != Dot::Mono => {}
            0x00..=0x0F => self.column = self.column & 0xF0 | opcode,
            0x10..=0x1F => self.column = opcode << 4 | self.column & 0x0F,
            _ => {}
        }
        let stray = || (self.facts.habits.strays.iter()).find(|stray| stray.has_opcode(opcode));
        match self.facts.command(opcode).or_else(stray) {
            // Pixels and slow signals that are mistaken for commands often repeat.
            Some(command) if is_repeat && command.parameters.is_empty() => {}
            Some(command) => self.go_on(command),
            None => self.blame += 3,
        }
    }

    /// Waits for the next parameter, or judges the command if it has them all.
    fn go_on(&mut self, command: &'static Command) {
        let parameters = &self.parameters[..];
        if parameters.len() < command.parameters.len() {
            self.waiting = Some(command);
            return;
        }
        let mut checks = command.parameters.iter().zip(parameters);
        if !checks
            .all(|(parameter, &byte)| parameter.allows(byte) || parameter.is_from_makers(byte))
        {
            self.blame += 1;
            return;
        }
        if parameters.first() == Some(&command.opcode) {
            return;
        }
        let opcodes = (command.opcode..=u8::MAX).take_while(|&next| command.has_opcode(next));
        self.merit += match opcodes.count() {
            _ if !parameters.is_empty() => 3,
            // Sparse pixels are full of the column nibbles, which are below 20.
            1..=16 if command.opcode >= 0x20 => 2,
            _ => 0,
        };
        let side =
            (self.facts.window.iter().flatten()).position(|&opcode| opcode == command.opcode);
        if let (Some(side), &[start, end]) = (side, parameters) {
            self.window[side] = u64::from(end.wrapping_sub(start)) + 1;
        }
        if self.commands.insert(command.opcode) {
            self.has_clean_init |= self.has_init() && self.merit >= 4 * self.blame;
        }
    }

    /// Drivers fill the window, or send the same amount again. Another device's bytes spoil that.
    fn merit_of_run(&self) -> u64 {
        let cell_bytes = self.facts.layout.cell_bits() as u64 / 8;
        match self
            .run
            .checked_rem(self.window[0] * self.window[1] * cell_bytes)
        {
            _ if self.run < 8 => 0,
            Some(0) => 8,
            _ => 2 * u64::from(self.run == self.last_run && self.uses_pages()),
        }
    }
}
