//! Settings that are one number: currents, voltages and the second pre-charge.

use super::{Quantity, Setting};
use crate::{
    chip::{Chip, Settings},
    error::Error,
};

/// A chip that has the one-number setting `S`, such as [`Vcomh`].
pub trait HasLevel<S>: Chip {
    /// Its range and its register.
    const LEVEL: Quantity;
}

macro_rules! level {
    ($(#[$doc:meta])* $setting:ident, $name:literal) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub struct $setting(pub u8);

        impl<C: HasLevel<Self>> Setting<C> for $setting {
            fn apply(self, settings: &mut Settings<C>) -> Result<(), Error> {
                C::LEVEL.write(settings, $name, self.0.into())
            }
        }
    };
}

/// Sets the segment current, and so the brightness.
///
/// Every value from 0 to 255 works on every chip. Where a datasheet begins at 1, 0 gives 1. The
/// dimmest level is not dark: for that, use [`Output::Off`](super::Output).
///
/// On a colour chip it is the value of the strongest colour, and the other two keep their proportion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Contrast(pub u8);

impl<C: HasLevel<Self>> Setting<C> for Contrast {
    fn apply(self, settings: &mut Settings<C>) -> Result<(), Error> {
        let level = u16::from(self.0).max(C::LEVEL.min());
        C::LEVEL.write(settings, "the contrast", level.into())
    }
}

/// A chip whose [`Contrast`] can be read back from the driver's settings.
pub trait HasContrast: Chip {
    /// Returns the present contrast.
    fn contrast(settings: &Settings<Self>) -> u8;
}

impl<C: HasLevel<Contrast>> HasContrast for C {
    fn contrast(settings: &Settings<C>) -> u8 {
        C::LEVEL.read(settings).unwrap_or(0) as u8
    }
}

level! {
    /// Scales the brightness to (value + 1) / 16, on top of [`Contrast`].
    ///
    /// The range is 0..=15, and the chips reset to 15.
    MasterCurrent, "the master current"
}

level! {
    /// Sets VCOMH, the voltage on the rows that are not being driven, as a step of the chip's scale.
    ///
    /// The range and the voltages are on the family's page of the manual, `ssd13xx::manual`.
    Vcomh, "the VCOMH level"
}

level! {
    /// Sets the voltage to which a pixel is charged before it is lit, as a step of the chip's scale.
    ///
    /// The range and the voltages are on the family's page of the manual, `ssd13xx::manual`.
    PrechargeVoltage, "the pre-charge voltage"
}

level! {
    /// Sets the length of the second pre-charge, in up to 15 display clocks.
    SecondPrecharge, "the second pre-charge"
}
