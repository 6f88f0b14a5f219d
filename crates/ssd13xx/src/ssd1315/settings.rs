//! Settings such as contrast and rotation, as typed values.
//!
//! Pass one to [`Display::set`](crate::ssd1315::Display::set) to change a running display, or to the `with`
//! method of a [`Panel`](crate::ssd1315::Panel) to start with it. A value outside its range is an error, and
//! changes nothing. The page of [`Ssd1315`](crate::ssd1315::Ssd1315) lists the settings by purpose.
//!
//! The [glossary](crate::manual::glossary) explains terms such as glass, segment and common.

pub use ssd13xx_core::{
    DisplayOffset, Multiplex, Orientation, Output, Rotation, Setting, StartLine,
    settings::{Clock, Contrast, Direction, DisplayMode, HasContrast, Phases, StopScroll, Vcomh},
};
use ssd13xx_core::{
    Error,
    chip::{Settings, check_range, illegal},
};

pub use crate::ssd1315::scroll::Scroll;
use crate::ssd1315::{command, controller::Controller};

/// Switches the charge pump, which makes the panel supply VCC, and sets its voltage.
///
/// The chip resets to `ExternalVcc`, but a new [`Panel`](crate::ssd1315::Panel) starts with `Volts7_5`. The
/// pump starts when the display is switched on, so set it before `init` or while the display is
/// asleep.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Pump {
    /// The pump is off, and the board supplies VCC.
    ExternalVcc = 0x10,
    /// 7.5 V and up to 8 mA, from a VBAT of at least 3.0 V.
    Volts7_5 = 0x14,
    /// 8.5 V and up to 12 mA, from a VBAT of at least 3.6 V.
    Volts8_5 = 0x94,
    /// 9.0 V and up to 12 mA, from a VBAT of at least 3.8 V.
    Volts9_0 = 0x95,
}

impl Setting<Controller> for Pump {
    fn apply(self, settings: &mut Settings<Controller>) -> Result<(), Error> {
        settings.store(&[command::CHARGE_PUMP_SETTING, self as u8])
    }
}

/// Selects the reference current, which scales the brightness of all pixels.
///
/// A module that has no resistor on its IREF pin is very dim with `External`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Iref {
    /// A resistor on the IREF pin. The reset value.
    External = 0x00,
    /// 19 µA, for up to 150 µA a segment.
    Internal = 0x10,
    /// 30 µA, for up to 240 µA a segment.
    InternalHigh = 0x30,
}

impl Setting<Controller> for Iref {
    fn apply(self, settings: &mut Settings<Controller>) -> Result<(), Error> {
        settings.store(&[command::IREF_SELECTION, self as u8])
    }
}

/// Tells the chip how the panel's rows are wired to its two banks of COM pads.
///
/// With the wrong value, rows are interleaved or swapped.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ComPads {
    /// One bank after the other.
    Sequential = 0x02,
    /// Like `Sequential`, with the banks exchanged.
    SequentialSwapped = 0x22,
    /// Even rows on the first bank and odd rows on the second. The reset value.
    Alternating = 0x12,
    /// Like `Alternating`, with the banks exchanged.
    AlternatingSwapped = 0x32,
}

impl Setting<Controller> for ComPads {
    fn apply(self, settings: &mut Settings<Controller>) -> Result<(), Error> {
        settings.store(&[command::SET_COM_PINS, self as u8])
    }
}

/// Makes the chip fade the picture out, or blink it, with no further calls.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Fade {
    /// No fading: the picture stays at the set contrast. The reset value.
    Off,
    /// The picture fades out and stays dark.
    Out {
        /// How many refreshes of the panel each step of brightness lasts: a multiple of 8 in
        /// 8..=128.
        frames: u8,
    },
    /// The picture fades out and in again, over and over.
    Blink {
        /// How many refreshes of the panel each step of brightness lasts: a multiple of 8 in
        /// 8..=128.
        frames: u8,
    },
}

impl Setting<Controller> for Fade {
    fn apply(self, settings: &mut Settings<Controller>) -> Result<(), Error> {
        let (mode, frames) = match self {
            Self::Off => (0x00, 8),
            Self::Out { frames } => (0x20, frames),
            Self::Blink { frames } => (0x30, frames),
        };
        let name = "the frames of a fade step";
        check_range(name, frames.into(), 8, 128)?;
        if frames % 8 != 0 {
            return Err(illegal(name, frames.into(), "a multiple of 8"));
        }
        settings.store(&[command::SET_FADE_OUT_AND_BLINKING, mode | (frames / 8 - 1)])
    }
}

/// Doubles the height of the picture, by showing each of the first 32 rows twice.
///
/// It is an error unless [`ComPads`] is one of the alternating orders.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Zoom {
    /// Each row once. The reset value.
    Off = 0x00,
    /// Each row twice.
    On = 0x01,
}

impl Setting<Controller> for Zoom {
    fn apply(self, settings: &mut Settings<Controller>) -> Result<(), Error> {
        settings.store(&[command::SET_ZOOM_IN, self as u8])
    }
}
