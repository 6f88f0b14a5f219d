//! How a chip drives its glass, in terms that hold for every chip.

use super::wiring::PadWiring;

/// The settings that act while the glass is being driven.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scan {
    /// The multiplex ratio.
    pub lines: usize,
    pub offset: usize,
    /// If the scan runs backwards, the number of COM positions that it is mirrored over.
    pub reversed_over: Option<usize>,
    pub mode: DisplayMode,
    pub segment_pads: PadWiring,
    pub common_pads: PadWiring,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DisplayMode {
    AllOff,
    AllOn,
    Normal,
    Inverted,
}

impl DisplayMode {
    /// On chips where `A4` to `A7` are four values of one setting.
    pub fn from_opcode(opcode: u8) -> Self {
        [Self::AllOff, Self::AllOn, Self::Normal, Self::Inverted][usize::from(opcode & 3)]
    }

    /// On chips where they are two settings.
    pub fn from_switches(all_on: u8, inversion: u8) -> Self {
        Self::from_opcode(if all_on == 0xA5 { all_on } else { inversion })
    }
}
