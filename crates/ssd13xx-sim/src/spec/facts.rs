//! The fixed properties of a chip.

use std::time::Duration;

use super::bonding::Bonding;
use super::command::Command;
use super::feature::Feature;
use super::layout::Layout;
use super::wiring::PadWiring;

/// The fixed properties of a chip.
#[derive(Debug)]
pub(crate) struct Facts {
    pub name: &'static str,
    /// Sister chips share a table, and each adds one of its own.
    pub command_tables: &'static [&'static [Command]],
    pub framing: Framing,
    pub layout: Layout,
    pub features: &'static [Feature],
    /// The commands that set the columns and the rows of the address window.
    pub window: Option<[u8; 2]>,
    pub pump: Option<Pump>,
    pub mirror: Mirror,
    /// The status byte while the display is on.
    pub status: u8,
    pub buses: BusLimits,
    pub waits: Waits,
    pub pads: Pads,
    pub panels: &'static [Bonding],
    pub habits: Habits,
}

impl Facts {
    pub fn commands(&self) -> impl Iterator<Item = &'static Command> + use<> {
        self.command_tables.iter().copied().flatten()
    }

    pub fn command(&self, opcode: u8) -> Option<&'static Command> {
        self.commands().find(|command| command.has_opcode(opcode))
    }

    pub fn has(&self, feature: Feature) -> bool {
        match feature {
            Feature::AddressWindow => self.window.is_some(),
            Feature::ChargePump => self.pump.is_some(),
            listed => self.features.contains(&listed),
        }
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

/// How many data lines a transfer uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Width {
    Byte,
    Word,
}

/// The command that makes the panel's drive voltage from VBAT.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pump {
    pub opcode: u8,
    /// The bit of the parameter that switches the pump on.
    pub enable_bit: u8,
    /// The usual parameter.
    pub on: u8,
}

/// When a change of the column remap acts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mirror {
    OnLaterWrites,
    /// No document says whether it moves what RAM already holds. In the emulator it does not.
    Unspecified,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct BusLimits {
    pub spi_hertz: u32,
    pub three_wire_hertz: u32,
    pub i2c_hertz: u32,
    pub cycle_8080: Duration,
    pub cycle_6800: Duration,
}

impl BusLimits {
    /// SPI of either kind at this clock, and the other buses as most chips have them.
    pub const fn with_spi_at(hertz: u32) -> Self {
        Self {
            spi_hertz: hertz,
            three_wire_hertz: hertz,
            i2c_hertz: 400_000,
            cycle_8080: Duration::from_nanos(300),
            cycle_6800: Duration::from_nanos(300),
        }
    }
}

/// The shortest times of the power-on sequence.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Waits {
    /// The reset pulse, and the time from its start to VCC.
    pub reset_pulse: Duration,
    /// From the end of the reset pulse to the first byte.
    pub reset_to_command: Duration,
    /// From a stable logic supply to the reset pulse.
    pub power_to_reset: Duration,
    /// From a stable logic supply to the first command.
    pub power_to_command: Duration,
    /// From switching VCC on to switching the display on.
    pub vcc_to_display: Duration,
}

impl Waits {
    /// A reset pulse and the pause after it, in microseconds, and no wait for the supplies.
    pub const fn reset_micros(pulse: u64, pause: u64) -> Self {
        Self {
            reset_pulse: Duration::from_micros(pulse),
            reset_to_command: Duration::from_micros(pause),
            power_to_reset: Duration::ZERO,
            power_to_command: Duration::ZERO,
            vcc_to_display: Duration::ZERO,
        }
    }
}

/// The outputs whose order the chip can change.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Pads {
    Segments(&'static [PadWiring]),
    Commons(&'static [PadWiring]),
}

impl Pads {
    /// The orders that the chip can drive. The first is the one after reset.
    pub fn orders(self) -> &'static [PadWiring] {
        let (Self::Segments(orders) | Self::Commons(orders)) = self;
        orders
    }

    /// The order that a register selects, with one bit that alternates the banks and one that
    /// swaps them. A chip that cannot swap ignores the second.
    pub fn selected_by(self, register: u8, [alternate, swap]: [u8; 2]) -> PadWiring {
        let can_swap = self.orders().contains(&PadWiring::SequentialSwapped);
        PadWiring::from_bits(register, [alternate, if can_swap { swap } else { 0 }])
    }

    /// The order of the segments and that of the commons, when the chip is set to `wiring`.
    pub fn in_order(self, wiring: PadWiring) -> (PadWiring, PadWiring) {
        match self {
            Self::Segments(_) => (wiring, PadWiring::Sequential),
            Self::Commons(_) => (PadWiring::Sequential, wiring),
        }
    }
}

/// What tells the traffic of a chip's drivers from other traffic.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Habits {
    /// Of chips that fit some traffic equally, the one with the lowest rank is the most common.
    pub rank: u8,
    /// The settings that drivers send only when they start the chip.
    pub init_opcodes: &'static [u8],
    /// Commands that the chip lacks, and that popular drivers send to it all the same.
    pub strays: &'static [Command],
}
