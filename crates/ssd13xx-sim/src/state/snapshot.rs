//! A copy of the settings at one moment.

use std::fmt;

use super::chip_state::ChipState;
use super::motion::RunningScroll;
use crate::spec::Command;

/// A copy of all settings of the emulated chips. Compare two of them to check that two runs ended
/// in the same state.
///
/// It does not include the RAM, the address window, the address pointer, or the set-up of a scroll
/// that is not running. Print it with `{:?}` to list the settings by name.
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
    /// Returns the parameters that the chip holds for the command `opcode`, or `None` if that
    /// command is not a setting.
    ///
    /// For some settings the opcode itself is the value, as with `A6` and `A7`. Ask for the lowest
    /// opcode of such a group, and you get the opcode that is in force.
    ///
    /// On a module with two controllers, this reads the one whose handle made the copy.
    pub fn get(&self, opcode: u8) -> Option<&[u8]> {
        let settings = &self.chips[self.chip].settings;
        settings
            .iter()
            .find(|setting| setting.0 == opcode)
            .map(|setting| &setting.2[..])
    }

    /// Returns whether a continuous scroll is running on any controller.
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
    scroll: Option<RunningScroll>,
}

impl Snapshot {
    pub fn of(state: &ChipState) -> Self {
        let commands = state
            .facts
            .commands()
            .filter(|command| command.has_register());
        let setting = |command: &Command| {
            (
                command.opcode,
                command.name,
                state.registers.bytes(command.opcode).to_vec(),
            )
        };
        Self {
            settings: commands.map(setting).collect(),
            scroll: state.motion.running_scroll(),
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
