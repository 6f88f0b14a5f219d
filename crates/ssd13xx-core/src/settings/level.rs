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

/// Sets the segment current, and so the brightness. The chips reset to 127.
///
/// Every value from 0 to 255 works on every chip. The datasheets of the SSD1315 and SSD1320 begin
/// at 1, so 0 gives 1 there. The dimmest level is not dark: for that, use
/// [`Output::Off`](super::Output).
///
/// On the SSD1357 it is the value of the strongest colour, and the other two keep their proportion.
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
    /// | Chip | Range | Share of VCC | Reset |
    /// |---|---|---|---|
    /// | SSD1315 | 0..=3 | 0.65, 0.71, 0.77, 0.83 | 2 |
    /// | SSD1320 | 0..=3 | 0.72, 0.76, 0.80, 0.84 | 2 |
    /// | SSD1322 | 0..=7 | 0.72 to 0.86 | 4 |
    /// | SSD1357 | 0..=7 | 0.72 to 0.86, known from other drivers | 5 |
    Vcomh, "the VCOMH level"
}

level! {
    /// Sets the voltage to which a pixel is charged before it is lit, as a step in 0..=31.
    ///
    /// | Chip | Share of VCC | Reset |
    /// |---|---|---|
    /// | SSD1320 | 0.10 to 0.51 | 30 |
    /// | SSD1322 | 0.20 to 0.60 | 23 |
    /// | SSD1357 | about 0.10 to 0.51, inferred from other drivers | 30 |
    PrechargeVoltage, "the pre-charge voltage"
}

level! {
    /// Sets the length of the second pre-charge, in display clocks. The chips reset to 8.
    ///
    /// The range is 0..=15 on the SSD1322. On the SSD1357 it is 1..=15, assumed from the SSD1351.
    SecondPrecharge, "the second pre-charge"
}
