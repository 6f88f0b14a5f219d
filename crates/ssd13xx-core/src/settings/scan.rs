//! Settings that work alike on every chip: where and whether the picture is scanned.

use super::Setting;
use crate::{
    chip::{
        Chip, Settings,
        switches::{Lock, Output},
    },
    error::{Error, check_range},
    pixels::orientation::{Orientation, Rotation},
};

impl<C: Chip> Setting<C> for Orientation {
    fn apply(self, settings: &mut Settings<C>) -> Result<(), Error> {
        settings.set_orientation(self);
        Ok(())
    }
}

/// Sets the orientation to this rotation, with no mirror.
impl<C: Chip> Setting<C> for Rotation {
    fn apply(self, settings: &mut Settings<C>) -> Result<(), Error> {
        Orientation::new(self).apply(settings)
    }
}

impl<C: Chip> Setting<C> for Output {
    fn apply(self, settings: &mut Settings<C>) -> Result<(), Error> {
        settings.output = self;
        Ok(())
    }
}

impl<C: Chip> Setting<C> for Lock {
    fn apply(self, settings: &mut Settings<C>) -> Result<(), Error> {
        if C::LOCK.is_empty() {
            return Err(Error::Rule("this chip has no command lock"));
        }
        settings.lock = self;
        Ok(())
    }
}

/// Sets the number of rows that the chip scans. A panel starts with the height of its glass.
///
/// With fewer rows, each is brighter and the frame rate rises. If the chip scans its rows in reverse,
/// they can end up at the far edge of the glass. Correct that with [`DisplayOffset`].
///
/// A module with two controllers refuses every other value, because its halves would no longer line up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Multiplex(pub u8);

impl<C: Chip> Setting<C> for Multiplex {
    fn apply(self, settings: &mut Settings<C>) -> Result<(), Error> {
        let height = settings.glass.height.into();
        let (min, max) = match C::CONTROLLERS {
            1 => (C::MIN_ROWS.into(), C::ROWS.into()),
            _ => (height, height),
        };
        check_range("the multiplex ratio", self.0.into(), min, max)?;
        settings.write(C::MULTIPLEX, self.0.wrapping_sub(1))
    }
}

/// Rolls the picture up by this many rows, through the whole height of RAM. It starts at 0.
///
/// Drawing is not affected. To scroll new rows into view, use
/// [`Display::scroll_up`](crate::Display::scroll_up). The rows of RAM outside the
/// framebuffer are black.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct StartLine(pub u8);

impl<C: Chip> Setting<C> for StartLine {
    fn apply(self, settings: &mut Settings<C>) -> Result<(), Error> {
        check_range("the start line", self.0.into(), 0, u32::from(C::ROWS) - 1)?;
        settings.write(C::START_LINE, self.0)
    }
}

/// Moves the picture vertically on the glass by this many rows. It starts at 0.
///
/// The driver adds it to the offset that the glass needs in the present orientation. If the chip scans
/// its rows in reverse, not every datasheet says which way the picture moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct DisplayOffset(pub u8);

impl<C: Chip> Setting<C> for DisplayOffset {
    fn apply(self, settings: &mut Settings<C>) -> Result<(), Error> {
        let last = u32::from(C::ROWS) - 1;
        check_range("the display offset", self.0.into(), 0, last)?;
        settings.set_offset(self.0)
    }
}
