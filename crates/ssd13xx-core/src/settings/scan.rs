//! Settings that work alike on every chip: where and whether the picture is scanned.

use super::Setting;
use crate::{
    Error, Orientation, Rotation,
    chip::{Chip, Geometry, Settings, check_range},
};

impl<C: Chip> Setting<C> for Orientation {
    fn apply(self, settings: &mut Settings<C>) -> Result<(), Error> {
        // Glass that is off centre moves in RAM, and leaves its old picture beside it.
        let moves = self.flips_columns() != settings.view.orientation.flips_columns();
        settings.view.margins_are_used |= moves;
        settings.view.orientation = self;
        Geometry::<C>::orient(&mut settings.view, settings.script.as_mut())
    }
}

/// Sets the orientation to this rotation, with no mirror.
impl<C: Chip> Setting<C> for Rotation {
    fn apply(self, settings: &mut Settings<C>) -> Result<(), Error> {
        Orientation::new(self).apply(settings)
    }
}

/// Whether the panel is lit. RAM and supplies stay as they are.
///
/// [`Display::sleep`](crate::Display::sleep) saves more power.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Output {
    /// Lit, once `init` has written RAM. The default.
    On,
    /// Dark.
    Off,
}

impl<C: Chip> Setting<C> for Output {
    fn apply(self, settings: &mut Settings<C>) -> Result<(), Error> {
        settings.view.output = self;
        Ok(())
    }
}

/// Whether the chip ignores its bus between the driver's calls, as a guard against noise.
///
/// The driver opens the lock for each of its own calls, at a cost of four bytes. On the SSD1357,
/// that it guards RAM too is assumed from the SSD1351.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Lock {
    /// The chip listens. The reset value.
    Unlocked,
    /// The chip ignores all but the command that unlocks it.
    Locked,
}

impl<C: Chip> Setting<C> for Lock {
    fn apply(self, settings: &mut Settings<C>) -> Result<(), Error> {
        if C::LOCK.is_empty() {
            return Err(Error::Rule("this chip has no command lock"));
        }
        settings.view.lock = self;
        Ok(())
    }
}

/// The number of rows that the chip scans. A panel starts with the height of its glass.
///
/// Fewer rows are brighter and raise the frame rate. Where the commons are scanned in reverse they
/// can end up at the far edge of the glass, which [`DisplayOffset`] corrects. A module with two
/// controllers refuses any other value, as its halves would part.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Multiplex(pub u8);

impl<C: Chip> Setting<C> for Multiplex {
    fn apply(self, settings: &mut Settings<C>) -> Result<(), Error> {
        let height = settings.view.glass.height.into();
        let (min, max) = match C::CONTROLLERS {
            1 => (C::MIN_ROWS.into(), C::ROWS.into()),
            _ => (height, height),
        };
        check_range("the multiplex ratio", self.0.into(), min, max)?;
        settings.write(C::MULTIPLEX, self.0.wrapping_sub(1))
    }
}

/// Rolls the picture up by this many rows, through the whole height of RAM. Resets to 0.
///
/// Drawing is not affected. To scroll new rows into view, use
/// [`Display::scroll_up`](crate::Display::scroll_up). RAM outside the frame is black after `init`,
/// but keeps the rows that `scroll_up` has moved out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct StartLine(pub u8);

impl<C: Chip> Setting<C> for StartLine {
    fn apply(self, settings: &mut Settings<C>) -> Result<(), Error> {
        check_range("the start line", self.0.into(), 0, u32::from(C::ROWS) - 1)?;
        settings.view.start_line = self.0;
        settings.set_first_row(settings.view.first_row)
    }
}

/// Moves the scanned rows along the commons by this many lines. Resets to 0.
///
/// It is added to the offset that the glass needs in the present orientation. Which way it moves a
/// reversed scan is inferred on the SSD1320, and not documented on the SSD1322 and SSD1357.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct DisplayOffset(pub u8);

impl<C: Chip> Setting<C> for DisplayOffset {
    fn apply(self, settings: &mut Settings<C>) -> Result<(), Error> {
        let last = u32::from(C::ROWS) - 1;
        check_range("the display offset", self.0.into(), 0, last)?;
        settings.view.offset = self.0;
        let [.., (field, offset)] = Geometry::<C>::scan(&settings.view, 0);
        settings.write(field, offset)
    }
}

/// Which way a chip's scroll engine moves the picture.
///
/// The engine works along the segments. After a quarter turn, left is up and right is down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Direction {
    /// Towards x = 0.
    Left,
    /// Away from x = 0.
    Right,
}
