//! A chip's settings, each under the opcode that sets it.

use std::collections::BTreeMap;
use std::fmt;

use crate::chip::Command;

#[derive(Clone, Debug)]
pub(crate) struct RegisterFile {
    values: BTreeMap<u8, Vec<u8>>,
    /// Some value has changed since this was last cleared.
    pub changed: bool,
}

impl RegisterFile {
    pub fn at_reset(commands: &[Command]) -> Self {
        let settings = commands.iter().filter(|command| command.has_register());
        let values = settings
            .map(|command| (command.opcode, command.reset.to_vec()))
            .collect();
        Self {
            values,
            changed: false,
        }
    }

    pub fn bytes(&self, opcode: u8) -> &[u8] {
        &self.values[&opcode]
    }

    pub fn byte(&self, opcode: u8) -> u8 {
        self.bytes(opcode)[0]
    }

    pub fn number(&self, opcode: u8) -> usize {
        self.byte(opcode).into()
    }

    pub fn bit(&self, opcode: u8, bit: u8) -> bool {
        self.byte(opcode) >> bit & 1 != 0
    }

    /// The high and the low nibble.
    pub fn nibbles(&self, opcode: u8) -> (u32, u32) {
        let byte = u32::from(self.byte(opcode));
        (byte >> 4, byte & 0xF)
    }

    pub fn set(&mut self, opcode: u8, bytes: &[u8]) {
        for (index, &byte) in bytes.iter().enumerate() {
            self.set_byte(opcode, index, byte);
        }
    }

    pub fn set_byte(&mut self, opcode: u8, index: usize, byte: u8) {
        if let Some(register) = self.values.get_mut(&opcode) {
            self.changed |= std::mem::replace(&mut register[index], byte) != byte;
        }
    }
}

/// Every setting of the emulated chips at one moment, for comparing two runs.
///
/// It leaves out RAM, the address window, the pointer and the set-up of a scroll that is not
/// running. `Debug` lists the settings by name.
///
/// ```
/// use ssd13xx_sim::{Emulator, trace::Event};
///
/// let emulator = Emulator::named("ssd1315-128x64")?;
/// let at_reset = emulator.registers();
/// emulator.apply(&Event::Command(vec![0x81, 0x20]));
///
/// assert_ne!(emulator.registers(), at_reset);
/// assert_eq!(emulator.registers().get(0x81), Some(&[0x20][..]));
/// # Ok::<(), ssd13xx_sim::UnknownPanel>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Registers {
    pub(crate) chips: Vec<Snapshot>,
    /// The controller that `get` looks at.
    pub(crate) chip: usize,
}

impl Registers {
    /// The parameters that the chip holds for a command, or `None` if it is no setting.
    ///
    /// Where the opcode itself is the value, as with `A6` and `A7`, ask for the lowest opcode of
    /// the group and get the one in force. On a module with two controllers this looks at the one
    /// whose handle took the snapshot.
    pub fn get(&self, opcode: u8) -> Option<&[u8]> {
        let settings = &self.chips[self.chip].settings;
        settings
            .iter()
            .find(|setting| setting.0 == opcode)
            .map(|setting| &setting.2[..])
    }

    /// Whether a continuous scroll is running on any controller.
    pub fn is_scrolling(&self) -> bool {
        self.chips.iter().any(|chip| chip.scroll.is_some())
    }
}

impl fmt::Debug for Registers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(&self.chips).finish()
    }
}

/// The settings of one controller.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Snapshot {
    settings: Vec<(u8, &'static str, Vec<u8>)>,
    scroll: Option<super::motion::RunningScroll>,
}

impl Snapshot {
    pub fn of(core: &super::Core) -> Self {
        let commands = core
            .facts()
            .commands
            .iter()
            .filter(|command| command.has_register());
        let setting = |command: &Command| {
            (
                command.opcode,
                command.name,
                core.registers.bytes(command.opcode).to_vec(),
            )
        };
        Self {
            settings: commands.map(setting).collect(),
            scroll: core.motion.running_scroll(),
        }
    }
}

impl fmt::Debug for Snapshot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut map = f.debug_map();
        for (opcode, name, bytes) in &self.settings {
            let bytes = format!("{bytes:02X?}");
            map.entry(
                &format_args!("{opcode:02X} {name}"),
                &format_args!("{bytes}"),
            );
        }
        map.entry(&format_args!("scroll"), &self.scroll).finish()
    }
}
