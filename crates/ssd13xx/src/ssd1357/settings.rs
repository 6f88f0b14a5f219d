//! Settings such as contrast and rotation, as typed values.
//!
//! Pass one to [`Display::set`](crate::ssd1357::Display::set) to change a running display, or to the `with`
//! method of a [`Panel`](crate::ssd1357::Panel) to start with it. A value outside its range is an error, and
//! changes nothing. The page of [`Ssd1357`](crate::ssd1357::Ssd1357) lists the settings by purpose.
//!
//! The [glossary](crate::manual::glossary) explains terms such as glass, segment and common.

pub use ssd13xx_core::{
    DisplayOffset, Multiplex, Orientation, Output, Rotation, Setting, StartLine,
    settings::{
        Clock, Contrast, Direction, DisplayMode, HasContrast, LinearGray, Lock, MasterCurrent,
        Phases, PrechargeVoltage, SecondPrecharge, StopScroll, Vcomh,
    },
};
use ssd13xx_core::{
    Error,
    chip::{Field, Settings},
};

pub use crate::ssd1357::scroll::{Scroll, ScrollSpeed};
use crate::ssd1357::{color::rescale, command, controller::Controller, formats::Depth};

/// Sets the brightness of red, green and blue separately, in 0..=255. Each resets to 127.
///
/// This is the white balance, which a later [`Contrast`] keeps. With [`ColorOrder::Bgr`], red and
/// blue may be exchanged: no document says whether they are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ColorContrast {
    /// The datasheet's colour C.
    pub red: u8,
    /// Colour B.
    pub green: u8,
    /// Colour A.
    pub blue: u8,
}

impl<F: Depth> Setting<Controller<F>> for ColorContrast {
    fn apply(self, settings: &mut Settings<Controller<F>>) -> Result<(), Error> {
        settings.parameters(command::BALANCE)?.fill(0);
        settings.store(&[
            command::SET_CONTRAST_CURRENT,
            self.blue,
            self.green,
            self.red,
        ])
    }
}

/// Sets the strongest colour to this value, and scales the other two with it. That keeps the white
/// balance of the panel, or of the last [`ColorContrast`].
impl<F: Depth> Setting<Controller<F>> for Contrast {
    fn apply(self, settings: &mut Settings<Controller<F>>) -> Result<(), Error> {
        let present = color_contrasts(settings);
        let [a, b, c] = settings.parameters(command::BALANCE)? else {
            return Err(Error::Rule("the colour balance has three values"));
        };
        if *a | *b | *c == 0 {
            [*a, *b, *c] = present;
        }
        let strongest = (*a).max(*b).max(*c);
        let [a, b, c] = [*a, *b, *c].map(|share| rescale(share, strongest, self.0));
        settings.store(&[command::SET_CONTRAST_CURRENT, a, b, c])
    }
}

impl<F: Depth> HasContrast for Controller<F> {
    fn contrast(settings: &Settings<Self>) -> u8 {
        let [a, b, c] = color_contrasts(settings);
        a.max(b).max(c)
    }
}

fn color_contrasts<F: Depth>(settings: &Settings<Controller<F>>) -> [u8; 3] {
    [0, 1, 2].map(|color| {
        let contrast = settings.read(Field::parameter(command::SET_CONTRAST_CURRENT, color));
        contrast.unwrap_or_default()
    })
}

/// Sets the brightness of each level of all three colours, for example to correct gamma.
///
/// The table holds the pulse widths of levels 1 to 63, in 0..=180 display clocks. The chip resets
/// to 0, 2, ... 124. The datasheet's widths end at 124, but one panel maker's own table goes up to
/// 180.
///
/// ```
/// use ssd13xx::ssd1357::{GrayTable, checked, panels};
///
/// let panel = panels::P64X128.with(checked!(GrayTable::from_gamma(2.2, 124)))?;
/// # Ok::<(), ssd13xx::Error>(())
/// ```
pub type GrayTable = ssd13xx_core::settings::GrayTable<63, 0, 180>;

/// The pulse widths of levels 1 to 31 of red or blue, for [`ColorGrayTables`].
///
/// The limits are those of [`GrayTable`]. The chip resets to 0, 4, ... 120.
pub type ShortGrayTable = ssd13xx_core::settings::GrayTable<31, 0, 180>;

impl<F: Depth> Setting<Controller<F>> for GrayTable {
    fn apply(self, settings: &mut Settings<Controller<F>>) -> Result<(), Error> {
        settings.omit(command::LOOK_UP_TABLE_A)?;
        settings.omit(command::LOOK_UP_TABLE_C)?;
        self.store(settings, command::MASTER_LOOK_UP_TABLE)
    }
}

/// Sets a separate gray table for each colour.
///
/// A later [`GrayTable`] or [`LinearGray`] is assumed to replace all three. With
/// [`ColorOrder::Bgr`], red and blue may be exchanged.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ColorGrayTables {
    /// The datasheet's colour C.
    pub red: ShortGrayTable,
    /// Colour B.
    pub green: GrayTable,
    /// Colour A.
    pub blue: ShortGrayTable,
}

impl<F: Depth> Setting<Controller<F>> for ColorGrayTables {
    fn apply(self, settings: &mut Settings<Controller<F>>) -> Result<(), Error> {
        self.green.store(settings, command::MASTER_LOOK_UP_TABLE)?;
        self.blue.store(settings, command::LOOK_UP_TABLE_A)?;
        self.red.store(settings, command::LOOK_UP_TABLE_C)
    }
}

impl<F: Depth> Setting<Controller<F>> for LinearGray {
    fn apply(self, settings: &mut Settings<Controller<F>>) -> Result<(), Error> {
        for table in [
            command::MASTER_LOOK_UP_TABLE,
            command::LOOK_UP_TABLE_A,
            command::LOOK_UP_TABLE_C,
        ] {
            settings.omit(table)?;
        }
        settings.send(command::USE_LINEAR_LOOK_UP_TABLE)
    }
}

/// Tells the chip in which order the panel has its red and blue subpixels.
///
/// After a change, the next flush sends the whole picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum ColorOrder {
    /// The order of every known panel. The reset value.
    Rgb = 0x00,
    /// Red and blue exchanged.
    Bgr = 0x04,
}

impl<F: Depth> Setting<Controller<F>> for ColorOrder {
    fn apply(self, settings: &mut Settings<Controller<F>>) -> Result<(), Error> {
        settings.redraw();
        settings.write(command::REMAP.bits(0x04), self as u8)
    }
}

/// Tells the chip how the panel's rows are wired to its two banks of COM pads.
///
/// With the wrong value, rows are interleaved.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ComPads {
    /// One bank after the other.
    Sequential = 0x00,
    /// Even rows on one bank and odd rows on the other, as on every known panel. The reset value.
    Alternating = 0x20,
}

impl<F: Depth> Setting<Controller<F>> for ComPads {
    fn apply(self, settings: &mut Settings<Controller<F>>) -> Result<(), Error> {
        settings.write(command::REMAP.bits(0x20), self as u8)
    }
}
