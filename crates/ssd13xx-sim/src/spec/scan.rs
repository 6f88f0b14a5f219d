//! How a chip drives its glass, in terms that hold for every chip.

use super::wiring::PadWiring;

/// The settings that act while the glass is being driven.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scan {
    /// The multiplex ratio.
    pub lines: usize,
    pub offset: usize,
    /// It is there if the scan runs backwards.
    pub reversal: Option<Reversal>,
    pub mode: DisplayMode,
    pub pads: PadWiring,
}

/// The COM positions that a reversed scan is mirrored over.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Reversal {
    ScannedLines,
    AllCommons,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DisplayMode {
    AllOff,
    AllOn,
    Normal,
    Inverted,
}

impl DisplayMode {
    /// On chips where `A4` to `A7` are four values of one setting, and `A6` is the normal one.
    pub fn from_opcode(opcode: u8) -> Self {
        [Self::AllOff, Self::AllOn, Self::Normal, Self::Inverted][usize::from(opcode & 3)]
    }

    /// The same on chips where `A4` is the normal one.
    pub fn from_opcode_with_a4_normal(opcode: u8) -> Self {
        [Self::Normal, Self::AllOn, Self::AllOff, Self::Inverted][usize::from(opcode & 3)]
    }

    /// On chips where they are two settings.
    pub fn from_switches(all_on: u8, inversion: u8) -> Self {
        Self::from_opcode(if all_on == 0xA5 { all_on } else { inversion })
    }
}
