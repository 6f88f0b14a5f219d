//! What sets the four chips apart. All that they share is in [`crate::controller`].

mod command;
mod rules;
mod ssd1315;
mod ssd1320;
mod ssd1322;
mod ssd1357;

use std::fmt;
use std::time::Duration;

pub(crate) use command::{Command, Parameter};

use crate::controller::{Core, Layout, RegisterFile, Scan};

/// A controller that the emulator models.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Chip {
    /// 128 x 64, monochrome.
    Ssd1315,
    /// 160 x 160, 16 gray levels.
    Ssd1320,
    /// 480 x 128, 16 gray levels.
    Ssd1322,
    /// 128 x 128, RGB565.
    Ssd1357,
}

impl Chip {
    pub(crate) fn model(self) -> &'static dyn Model {
        match self {
            Self::Ssd1315 => &ssd1315::Ssd1315,
            Self::Ssd1320 => &ssd1320::Ssd1320,
            Self::Ssd1322 => &ssd1322::Ssd1322,
            Self::Ssd1357 => &ssd1357::Ssd1357,
        }
    }

    pub(crate) fn facts(self) -> &'static Facts {
        self.model().facts()
    }
}

impl fmt::Display for Chip {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.facts().name)
    }
}

/// The fixed properties of a chip.
#[derive(Debug)]
pub(crate) struct Facts {
    pub name: &'static str,
    pub commands: &'static [Command],
    pub framing: Framing,
    pub layout: Layout,
    pub features: &'static [Feature],
    /// The shortest reset pulse, and the shortest time from its start to VCC.
    pub reset_pulse: Duration,
    /// From a stable logic supply to the reset pulse.
    pub power_to_reset: Duration,
    /// From a stable logic supply to the first command.
    pub power_to_command: Duration,
    /// From switching VCC on to switching the display on.
    pub vcc_to_display: Duration,
}

impl Facts {
    pub fn has(&self, feature: Feature) -> bool {
        self.features.contains(&feature)
    }
}

/// The level of D/C# for parameters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Framing {
    /// Low. All data goes to RAM.
    ParametersAsCommands,
    /// High. RAM is reached through the write and read commands.
    ParametersAsData,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Feature {
    I2c,
    SixteenBitBus,
    FrameSync,
    CommandLock,
}

/// How many data lines a transfer uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Width {
    Byte,
    Word,
}

/// The behaviour of one chip. Its state is in the [`Core`].
pub(crate) trait Model: fmt::Debug + Sync {
    fn facts(&self) -> &'static Facts;

    /// Does what a command does beyond filling its register. A command that was cut short comes
    /// with fewer parameters than it takes.
    fn execute(&self, core: &mut Core, opcode: u8, parameters: &[u8]);

    /// Takes pixel data from a serial or 8-bit bus.
    fn write(&self, core: &mut Core, bytes: &[u8]);

    /// Takes one strobe of pixel data from a 16-bit bus.
    fn write_word(&self, core: &mut Core, word: u16) {
        self.write(core, &[word as u8]);
    }

    /// Whether the pixel data so far ends inside a RAM cell.
    fn is_mid_cell(&self, core: &Core) -> bool {
        !core.partial_cell.is_empty()
    }

    /// Reads at the pointer, and gives the transfers that carry the result.
    fn read(&self, core: &mut Core, width: Width) -> Vec<u16>;

    fn scan(&self, registers: &RegisterFile) -> Scan;

    /// The RAM row on a scanned line, or none if the line is left dark.
    fn row_on_line(&self, core: &Core, line: usize) -> Option<usize>;

    /// The time for which each line is driven, in nanoseconds.
    fn line_period(&self, registers: &RegisterFile) -> u128;

    /// The light of each level of red, green and blue, from 0 to 1.
    fn light(&self, registers: &RegisterFile) -> [Vec<f32>; 3];

    /// Whether the panel's drive voltage is made from VBAT.
    fn uses_charge_pump(&self, _registers: &RegisterFile) -> bool {
        false
    }
}

/// The nanoseconds that `clocks` periods of an oscillator take.
fn nanoseconds(clocks: u32, oscillator_khz: u32) -> u128 {
    u128::from(u64::from(clocks) * 1_000_000 / u64::from(oscillator_khz))
}

/// The light of level 0 and of each level in a table of pulse widths.
fn light_of_levels(widths: &[u8], current: f32) -> Vec<f32> {
    let longest = widths.iter().copied().fold(1, u8::max);
    let light = |&width: &u8| current * f32::from(width) / f32::from(longest);
    [0].iter().chain(widths).map(light).collect()
}

/// A contrast value as a share of the greatest current.
fn share(contrast: u8) -> f32 {
    f32::from(contrast) / 255.0
}

/// A master current value as a share of the greatest current.
fn sixteenths(master: u8) -> f32 {
    f32::from(master + 1) / 16.0
}
