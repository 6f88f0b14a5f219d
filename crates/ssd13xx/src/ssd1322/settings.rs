//! The settings of this chip, for [`Display::set`](crate::Display::set) and for the method `with` of a
//! [`Panel`](super::Panel).

pub use crate::family::{
    every_chip::*,
    settings::{Gpio, GpioMode, Vdd},
};
pub use ssd13xx_core::settings::{
    LinearGray, Lock, LowGray, MasterCurrent, PrechargeVoltage, SecondPrecharge,
};
use ssd13xx_core::{
    Error,
    chip::{Field, Settings, check_range},
};

use crate::family::Has;
use crate::ssd1322::{
    command,
    controller::{Controller, Wiring},
};

/// Sets the brightness of each gray level, for example to correct gamma.
///
/// The table holds the pulse widths of levels 1 to 15, in 0..=180 display clocks. The chip resets
/// to 0, 8, ... 112. A longer last pulse makes the picture brighter, and lowers the frame rate.
///
/// ```
/// use ssd13xx::ssd1322::{GrayTable, checked, panels};
///
/// let panel = panels::P256X64.with(checked!(GrayTable::from_gamma(2.2, 180)))?;
/// # Ok::<(), ssd13xx::Error>(())
/// ```
pub type GrayTable = ssd13xx_core::settings::GrayTable<15, 0, 180>;

impl<F: Wiring> Setting<Controller<F>> for GrayTable {
    fn apply(self, settings: &mut Settings<Controller<F>>) -> Result<(), Error> {
        self.store(settings, command::SET_GRAY_SCALE_TABLE)?;
        settings.send(command::ENABLE_GRAY_SCALE_TABLE)
    }
}

impl<F: Wiring> Setting<Controller<F>> for LinearGray {
    fn apply(self, settings: &mut Settings<Controller<F>>) -> Result<(), Error> {
        settings.omit(command::SET_GRAY_SCALE_TABLE)?;
        settings.omit(command::ENABLE_GRAY_SCALE_TABLE)?;
        settings.send(command::SELECT_LINEAR_GRAY_SCALE_TABLE)
    }
}

/// One half of the datasheet's display enhancement A. [`Vsl`] is the other.
impl<F: Wiring> Setting<Controller<F>> for LowGray {
    fn apply(self, settings: &mut Settings<Controller<F>>) -> Result<(), Error> {
        let code = if self == Self::Enhanced { 0xFD } else { 0xB5 };
        settings.write(Field::parameter(command::DISPLAY_ENHANCEMENT_A, 1), code)
    }
}

/// Selects the source of VSL, the low voltage of the column outputs.
///
/// The datasheet calls this and [`LowGray`] together "display enhancement A".
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Vsl {
    /// The chip makes it. The reset value.
    Internal = 0xA2,
    /// A resistor and diodes on the VSL pin, which most modules have.
    External = 0xA0,
}

impl<F: Wiring> Setting<Controller<F>> for Vsl {
    fn apply(self, settings: &mut Settings<Controller<F>>) -> Result<(), Error> {
        settings.write(
            Field::parameter(command::DISPLAY_ENHANCEMENT_A, 0),
            self as u8,
        )
    }
}

/// Display enhancement B. The datasheet does not say what it changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum EnhancementB {
    /// The reset value.
    Normal = 0xA2,
    /// The value that the datasheet's text recommends, and its table calls reserved.
    Enhanced = 0x82,
}

impl<F: Wiring> Setting<Controller<F>> for EnhancementB {
    fn apply(self, settings: &mut Settings<Controller<F>>) -> Result<(), Error> {
        settings.store(&[command::DISPLAY_ENHANCEMENT_B, self as u8, 0x20])
    }
}

impl<F: Wiring> Has<Vdd> for Controller<F> {
    const FIELD: Field = Field::parameter(command::FUNCTION_SELECTION, 0);
}

/// Tells the chip how the panel's rows are wired to its two banks of COM pads.
///
/// With the wrong value, rows are interleaved or dark.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ComPads {
    /// One bank after the other. The reset value.
    Sequential,
    /// Even rows on the first bank and odd rows on the second. The datasheet calls it the odd/even
    /// split.
    Alternating,
    /// Each row on both banks. It is an error with more than 64 rows.
    Dual,
}

impl<F: Wiring> Setting<Controller<F>> for ComPads {
    fn apply(self, settings: &mut Settings<Controller<F>>) -> Result<(), Error> {
        let (split, dual) = match self {
            Self::Sequential => (0x00, 0x00),
            Self::Alternating => (0x20, 0x00),
            Self::Dual => (0x00, 0x10),
        };
        settings.write(command::REMAP.bits(0x20), split)?;
        settings.write(command::DUAL_COM, dual)
    }
}

/// The datasheet's list of pins calls the two reserved.
impl<F: Wiring> Has<Gpio> for Controller<F> {
    const FIELD: Field = Field::parameter(command::SET_GPIO, 0);
}

/// Lights only a range of rows, and leaves the others dark.
///
/// With a rotation by 90 or 270 degrees, these rows are columns of the screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum PartialDisplay {
    /// All rows are lit. The reset value.
    Off,
    /// These rows are lit.
    Rows {
        /// The first lit row, in 0..=127.
        first: u8,
        /// The last lit row, in `first..=127`.
        last: u8,
    },
}

impl<F: Wiring> Setting<Controller<F>> for PartialDisplay {
    fn apply(self, settings: &mut Settings<Controller<F>>) -> Result<(), Error> {
        let Self::Rows { first, last } = self else {
            settings.omit(command::ENABLE_PARTIAL_DISPLAY)?;
            return settings.send(command::EXIT_PARTIAL_DISPLAY);
        };
        check_range("the first lit row", first.into(), 0, 127)?;
        check_range("the last lit row", last.into(), first.into(), 127)?;
        settings.store(&[command::ENABLE_PARTIAL_DISPLAY, first, last])
    }
}
