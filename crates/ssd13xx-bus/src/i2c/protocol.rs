//! The two bytes that start every I2C write: the address and the control byte.

use crate::payload::Kind;

/// The controller's 7-bit I2C address. Its D/C# pin, also called SA0, selects one of two.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Address {
    /// 0x3C, with SA0 low. Boards often print it shifted left by one bit, as 0x78.
    #[default]
    X3C = 0x3C,
    /// 0x3D, with SA0 high. Boards often print it shifted left by one bit, as 0x7A.
    X3D = 0x3D,
}

/// The byte that tells the controller whether commands or data follow.
pub(super) fn control_byte(kind: Kind) -> u8 {
    // D/C# is bit 6. Co, bit 7, stays clear: no other control byte follows.
    (kind as u8) << 6
}
