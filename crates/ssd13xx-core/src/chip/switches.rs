//! The two-way choices that every chip shares.

/// Whether the panel is lit. RAM and supplies stay as they are.
///
/// [`Display::sleep`](crate::Display::sleep) saves more power.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Output {
    /// Lit, once `init` has written RAM. The default.
    On,
    /// Dark.
    Off,
}

/// Whether the chip ignores its bus between the driver's calls, as a guard against noise.
///
/// The driver opens the lock for each of its own calls, at a cost of four bytes. On the SSD1357,
/// that it guards RAM too is assumed from the SSD1351.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Lock {
    /// The chip listens. The reset value.
    Unlocked,
    /// The chip ignores all but the command that unlocks it.
    Locked,
}

/// Which way a chip's scroll engine moves the picture.
///
/// The engine works along the segments. After a quarter turn, left is up and right is down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Direction {
    /// Towards x = 0.
    Left,
    /// Away from x = 0.
    Right,
}
