//! Settings such as contrast and rotation, as typed values.
//!
//! Pass one to [`Display::set`](crate::ssd1322::Display::set) to change a running display, or to the `with`
//! method of a [`Panel`](crate::ssd1322::Panel) to start with it. A value outside its range is an error, and
//! changes nothing. The page of [`Ssd1322`](crate::ssd1322::Ssd1322) lists the settings by purpose.
//!
//! The [glossary](crate::manual::glossary) explains terms such as glass, segment and common.

pub use ssd13xx_core::{
    DisplayOffset, Multiplex, Orientation, Output, Rotation, Setting, StartLine,
    settings::{
        Clock, Contrast, DisplayMode, HasContrast, LinearGray, Lock, LowGray, MasterCurrent,
        Phases, PrechargeVoltage, SecondPrecharge, Vcomh,
    },
};
use ssd13xx_core::{
    Error,
    chip::{Field, Settings, check_range},
};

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

/// Selects the source of VDD, the supply of the chip's core logic.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Vdd {
    /// The chip's regulator, which needs over 2.6 V on VCI. The reset value.
    Internal = 0x01,
    /// The VDD pin. With the regulator off, sleep draws up to 10 µA instead of 50 µA.
    External = 0x00,
}

impl<F: Wiring> Setting<Controller<F>> for Vdd {
    fn apply(self, settings: &mut Settings<Controller<F>>) -> Result<(), Error> {
        settings.store(&[command::FUNCTION_SELECTION, self as u8])
    }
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

/// Sets the chip's GPIO0 or GPIO1 pin. Both reset to [`GpioMode::Low`].
///
/// The datasheet's list of pins calls them reserved, so check how your module wires them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Gpio {
    /// GPIO0.
    Pin0(GpioMode),
    /// GPIO1.
    Pin1(GpioMode),
}

/// What a [`Gpio`] pin does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum GpioMode {
    /// It floats, with its input off.
    Disabled = 0b00,
    /// It floats, with its input on. The datasheet gives no way to read it.
    Input = 0b01,
    /// It is driven low.
    Low = 0b10,
    /// It is driven high.
    High = 0b11,
}

impl<F: Wiring> Setting<Controller<F>> for Gpio {
    fn apply(self, settings: &mut Settings<Controller<F>>) -> Result<(), Error> {
        let (mode, shift) = match self {
            Self::Pin0(mode) => (mode as u8, 0),
            Self::Pin1(mode) => (mode as u8, 2),
        };
        settings.write(
            Field::parameter(command::SET_GPIO, 0).bits(0b11 << shift),
            mode << shift,
        )
    }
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
