//! The fixed properties of a chip.

use std::time::Duration;

use super::command::Command;

/// The fixed properties of a chip.
#[derive(Debug)]
pub(crate) struct Facts {
    pub name: &'static str,
    /// Sister chips share a table, and each adds one of its own.
    pub command_tables: &'static [&'static [Command]],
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
    pub fn commands(&self) -> impl Iterator<Item = &'static Command> + use<> {
        self.command_tables.iter().copied().flatten()
    }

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
    /// The set-up of a scroll names its first and last column.
    ScrollColumns,
    Zoom,
}

/// How many data lines a transfer uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Width {
    Byte,
    Word,
}

/// How a chip's dots are grouped into cells. A cell is what one address holds.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Layout {
    pub segments: usize,
    pub rows: usize,
    pub cell_width: usize,
    pub cell_height: usize,
    /// Bits a dot.
    pub bits: usize,
}

impl Layout {
    pub fn top_level(self) -> u16 {
        u16::MAX >> (16 - self.bits)
    }
}
