//! The settings of this chip, for [`Display::set`](crate::Display::set) and for the method `with` of a
//! [`Panel`](super::Panel).

pub use crate::family::every_chip::*;
pub use ssd13xx_core::settings::{LinearGray, Lock, LowGray, PrechargeVoltage};
use ssd13xx_core::{Error, chip::Settings, settings::HasGrayTable};

use crate::ssd1320::{
    command,
    controller::{Controller, Count},
};

/// Sets the brightness of each gray level, for example to correct gamma.
///
/// The table holds the pulse widths of levels 1 to 15, in 1..=127 display clocks. The chip resets
/// to 4, 8, ... 60. The last width must be greater than the sum of the two [`Phases`]. No known
/// panel uses a width above 63.
///
/// ```
/// use ssd13xx::ssd1320::{GrayTable, checked, panels};
///
/// let panel = panels::P160X80.with(checked!(GrayTable::from_gamma(2.2, 63)))?;
/// # Ok::<(), ssd13xx::Error>(())
/// ```
pub type GrayTable = ssd13xx_core::settings::GrayTable<15, 1, 127>;

impl<N: Count> HasGrayTable for Controller<N> {
    type Table = GrayTable;
    const SET_TABLE: u8 = command::SET_GRAY_SCALE_TABLE;
    const LINEAR_TABLE: u8 = command::SELECT_LINEAR_GRAY_SCALE_TABLE;
}

impl<N: Count> Setting<Controller<N>> for LowGray {
    fn apply(self, settings: &mut Settings<Controller<N>>) -> Result<(), Error> {
        let code = if self == Self::Enhanced { 0xD5 } else { 0xF5 };
        settings.store(&[command::DISPLAY_ENHANCEMENT, code])
    }
}

/// Selects the reference current, which scales the brightness of all pixels.
///
/// A module that has no resistor on its IREF pin is very dim with `External`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Iref {
    /// A resistor on the IREF pin, for 10 µA. The reset value.
    External = 0x00,
    /// The chip's internal reference. Leave the IREF pin open.
    Internal = 0x10,
}

impl<N: Count> Setting<Controller<N>> for Iref {
    fn apply(self, settings: &mut Settings<Controller<N>>) -> Result<(), Error> {
        settings.store(&[command::IREF_SELECTION, self as u8])
    }
}

/// Tells the chip how the panel's columns are wired to its two banks of SEG pads.
///
/// If neighbouring pixels are swapped, use the other of the two alternating orders. After a change,
/// the next flush sends the whole picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum SegPads {
    /// One bank after the other.
    Sequential = 0x02,
    /// Like `Sequential`, with the banks exchanged.
    SequentialSwapped = 0x22,
    /// Even columns on the first bank and odd columns on the second. The reset value.
    Alternating = 0x12,
    /// Like `Alternating`, with the banks exchanged.
    AlternatingSwapped = 0x32,
}

impl<N: Count> Setting<Controller<N>> for SegPads {
    fn apply(self, settings: &mut Settings<Controller<N>>) -> Result<(), Error> {
        settings.redraw();
        settings.store(&[command::SET_SEG_PINS, self as u8])
    }
}
