//! The display clock, the phases of a row, and the frame rate that follows from them.

use super::{Quantity, Setting};
use crate::{
    chip::{Chip, Settings},
    error::Error,
};

/// A chip that has [`Clock`] and [`Phases`].
pub trait HasTiming: Chip {
    /// What the oscillator is divided by.
    const DIVIDER: Quantity;
    /// The oscillator's step.
    const OSCILLATOR: Quantity;
    /// Phase 1, in display clocks.
    const DISCHARGE: Quantity;
    /// Phase 2, in display clocks.
    const PRECHARGE: Quantity;
    /// The one step of the oscillator whose typical frequency is known, and that frequency in kHz.
    const KNOWN_OSCILLATOR: (u8, u16);

    /// Returns the display clocks of both phases together.
    fn phase_clocks(settings: &Settings<Self>) -> Option<u32> {
        Some(Self::DISCHARGE.read(settings)? + Self::PRECHARGE.read(settings)?)
    }

    /// Returns the frame rate in millihertz if a row takes `row_clocks`, or `None` if the oscillator's
    /// frequency is not known.
    fn frame_rate(settings: &Settings<Self>, row_clocks: u32) -> Option<u32> {
        let (step, kilohertz) = Self::KNOWN_OSCILLATOR;
        if Self::OSCILLATOR.read(settings)? != u32::from(step) {
            return None;
        }
        let rows = u32::from(settings.read(Self::MULTIPLEX)?) + 1;
        let frame_clocks = row_clocks.checked_mul(rows)?;
        let cycles = Self::DIVIDER.read(settings)?.checked_mul(frame_clocks)?;
        let millihertz = u32::from(kilohertz).checked_mul(1_000_000)?;
        millihertz.checked_div(cycles)
    }
}

/// Sets the display clock, which decides how often the chip scans the panel.
///
/// The legal dividers and the reset values are on the family's page of the manual, `ssd13xx::manual`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Clock {
    /// What the oscillator's frequency is divided by.
    pub divider: u16,
    /// The oscillator's step, in 0..=15. Higher is faster.
    pub oscillator: u8,
}

impl<C: HasTiming> Setting<C> for Clock {
    fn apply(self, settings: &mut Settings<C>) -> Result<(), Error> {
        C::DIVIDER.write(settings, "the clock divider", self.divider.into())?;
        C::OSCILLATOR.write(settings, "the oscillator step", self.oscillator.into())
    }
}

/// Sets the lengths of the two phases that come before a row is lit, in display clocks.
///
/// The ranges and the reset values are on the family's page of the manual, `ssd13xx::manual`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Phases {
    /// Phase 1, which drains the charge of the row before.
    pub discharge: u8,
    /// Phase 2, the first pre-charge.
    pub precharge: u8,
}

impl<C: HasTiming> Setting<C> for Phases {
    fn apply(self, settings: &mut Settings<C>) -> Result<(), Error> {
        C::DISCHARGE.write(settings, "the discharge phase", self.discharge.into())?;
        C::PRECHARGE.write(settings, "the pre-charge phase", self.precharge.into())
    }
}
