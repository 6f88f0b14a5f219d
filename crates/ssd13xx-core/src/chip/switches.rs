//! The two-way choices that every chip shares.

/// Switches the panel on or off. The picture in RAM and the supplies stay as they are.
///
/// [`Display::sleep`](crate::Display::sleep) saves more power.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Output {
    /// The panel is lit, once `init` has written RAM. This is the default.
    On,
    /// The panel is dark.
    Off,
}

/// Makes the chip ignore its bus between the driver's calls, as a guard against noise.
///
/// The driver unlocks the chip for each of its own calls, which costs four bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Lock {
    /// The chip listens. The reset value.
    Unlocked,
    /// The chip ignores all but the command that unlocks it.
    Locked,
}

/// The direction of a hardware scroll.
///
/// The chip scrolls along its own rows. With a rotation by 90 or 270 degrees, `Left` therefore means
/// up and `Right` means down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Direction {
    /// Towards x = 0.
    Left,
    /// Away from x = 0.
    Right,
}
