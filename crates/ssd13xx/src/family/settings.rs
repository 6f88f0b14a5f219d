//! Settings that chips of several families share.

use ssd13xx_core::{
    Error, Setting,
    chip::{Settings, check_range, illegal},
};

use super::{Has, choice};

choice! {
    /// Selects the source of VDD, the supply of the chip's core logic.
    pub enum Vdd {
        /// The chip's regulator, which needs over 2.6 V on VCI. The reset value.
        Internal = 0x01,
        /// The VDD pin. With the regulator off, the chip draws 10 µA in sleep, and not 50 or more.
        External = 0x00,
    }
}

choice! {
    /// What a GPIO pin of the chip does. On a chip with only one, this is the setting itself.
    pub enum GpioMode {
        /// It floats, with its input off.
        Disabled = 0b00,
        /// It floats, with its input on. The datasheets give no way to read it.
        Input = 0b01,
        /// It is driven low. The reset value.
        Low = 0b10,
        /// It is driven high.
        High = 0b11,
    }
}

/// Sets the chip's GPIO0 or GPIO1 pin. Check first how your module wires them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Gpio {
    /// GPIO0.
    Pin0(GpioMode),
    /// GPIO1.
    Pin1(GpioMode),
}

impl<C: Has<Self>> Setting<C> for Gpio {
    fn apply(self, settings: &mut Settings<C>) -> Result<(), Error> {
        let (mode, shift) = match self {
            Self::Pin0(mode) => (mode as u8, 0),
            Self::Pin1(mode) => (mode as u8, 2),
        };
        settings.write(C::FIELD.bits(0b11 << shift), mode << shift)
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

impl<C: Has<Self>> Setting<C> for Fade {
    fn apply(self, settings: &mut Settings<C>) -> Result<(), Error> {
        let code = match self {
            Self::Off => 0x00,
            Self::Out { frames } => 0x20 | fade_step(frames)?,
            Self::Blink { frames } => 0x30 | fade_step(frames)?,
        };
        settings.write(C::FIELD, code)
    }
}

/// The code for a step of brightness that lasts so many `frames`.
pub(crate) fn fade_step(frames: u8) -> Result<u8, Error> {
    let name = "the frames of a fade step";
    check_range(name, frames.into(), 8, 128)?;
    match frames % 8 {
        0 => Ok(frames / 8 - 1),
        _ => Err(illegal(name, frames.into(), "a multiple of 8")),
    }
}
