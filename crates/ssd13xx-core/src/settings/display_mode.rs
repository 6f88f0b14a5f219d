//! Inversion, and the modes that override RAM.

use super::Setting;
use crate::{
    chip::{Chip, Field, Settings},
    error::Error,
};

/// Inverts the picture, or makes every pixel lit or dark. The picture in RAM does not change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum DisplayMode {
    /// The picture is shown as you drew it. This is the reset value.
    Normal,
    /// Dark and bright are exchanged.
    Inverted,
    /// Every pixel is fully lit.
    AllOn,
    /// Every pixel is dark. A chip that lacks this mode refuses it: use [`Output::Off`](super::Output).
    AllOff,
}

/// What the opcodes A4 to A7 mean to a chip.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ModeOpcodes {
    /// Two registers: A4 or A5 for all on, and A6 or A7 for inversion.
    TwoSwitches,
    /// One register: all off, all on, normal or inverted.
    OneOfFour,
    /// One register: normal, all on, all off or inverted.
    NormalFirst,
}

/// A chip that has [`DisplayMode`].
pub trait HasDisplayMode: Chip {
    /// How it is selected.
    const MODE_OPCODES: ModeOpcodes;
}

impl<C: HasDisplayMode> Setting<C> for DisplayMode {
    fn apply(self, settings: &mut Settings<C>) -> Result<(), Error> {
        let opcode = match self {
            Self::Normal if C::MODE_OPCODES == ModeOpcodes::NormalFirst => 0xA4,
            Self::AllOff if C::MODE_OPCODES == ModeOpcodes::NormalFirst => 0xA6,
            Self::AllOff => 0xA4,
            Self::AllOn => 0xA5,
            Self::Normal => 0xA6,
            Self::Inverted => 0xA7,
        };
        match (C::MODE_OPCODES, self) {
            (ModeOpcodes::OneOfFour | ModeOpcodes::NormalFirst, _) => {
                settings.write(Field::opcode(0xA4, 0x03), opcode)
            }
            (ModeOpcodes::TwoSwitches, Self::AllOff) => Err(Error::Rule(
                "this chip has no all-off mode: use Output::Off",
            )),
            (ModeOpcodes::TwoSwitches, _) => {
                settings.write(Field::opcode(0xA4, 0x01), (self == Self::AllOn).into())?;
                settings.write(Field::opcode(0xA6, 0x01), (self == Self::Inverted).into())
            }
        }
    }
}
