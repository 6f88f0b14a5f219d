//! The settings that are the SSD1320's own.

use ssd13xx_core::{
    Error, Setting,
    chip::{Field, Settings},
    settings::{HasTiming, LinearGray, LowGray},
};

use crate::{Controller, Count};

pub(crate) const GRAY_TABLE: u8 = 0xBE;
pub(crate) const LINEAR_GRAY: u8 = 0xBF;

/// The pulse widths of levels 1 to 15, in 1..=127 display clocks. The chip resets to 4, 8, ... 60.
///
/// The last must exceed the sum of the [`Phases`](crate::Phases). No known panel goes above 63.
///
/// ```
/// use ssd1320::{GrayTable, checked, panels};
///
/// let panel = panels::P160X80.with(checked!(GrayTable::from_gamma(2.2, 63)))?;
/// # Ok::<(), ssd1320::Error>(())
/// ```
pub type GrayTable = ssd13xx_core::settings::GrayTable<15, 1, 127>;

impl<N: Count> Setting<Controller<N>> for GrayTable {
    fn apply(self, settings: &mut Settings<Controller<N>>) -> Result<(), Error> {
        self.store(settings, GRAY_TABLE)
    }
}

impl<N: Count> Setting<Controller<N>> for LinearGray {
    fn apply(self, settings: &mut Settings<Controller<N>>) -> Result<(), Error> {
        settings.omit(GRAY_TABLE)?;
        settings.send(LINEAR_GRAY)
    }
}

/// The linear table is long enough for any phases.
pub(crate) fn check_gray_table<N: Count>(settings: &Settings<Controller<N>>) -> Result<(), Error> {
    let longest = settings.read(Field::parameter(GRAY_TABLE, 14));
    match (longest, Controller::phase_clocks(settings)) {
        (Some(longest), Some(phases)) if u32::from(longest) <= phases => Err(Error::Rule(
            "the longest pulse of the gray table must exceed both phases together",
        )),
        _ => Ok(()),
    }
}

impl<N: Count> Setting<Controller<N>> for LowGray {
    fn apply(self, settings: &mut Settings<Controller<N>>) -> Result<(), Error> {
        let code = if self == Self::Enhanced { 0xD5 } else { 0xF5 };
        settings.store(&[0xD8, code])
    }
}

/// The reference for the segment current.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Iref {
    /// A resistor on the IREF pin, for 10 µA. The reset value.
    External = 0x00,
    /// The chip's own, with the pin left open.
    Internal = 0x10,
}

impl<N: Count> Setting<Controller<N>> for Iref {
    fn apply(self, settings: &mut Settings<Controller<N>>) -> Result<(), Error> {
        settings.store(&[0xAD, self as u8])
    }
}

/// How the columns of the glass are wired to the two banks of SEG pads.
///
/// If neighbouring pixels change places, take the other of the two alternating orders. The next
/// flush sends the whole picture.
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
        settings.store(&[0xDA, self as u8])
    }
}
