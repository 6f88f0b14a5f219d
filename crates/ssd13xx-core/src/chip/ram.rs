//! Access to the chip's RAM by its own addresses.

use core::ops::RangeInclusive;

use super::{Chip, Field, Pointer, Settings, geometry::Geometry, script};
use crate::{
    error::{Error, check_range},
    pixels::{
        area::Area,
        format::{line_height, line_len},
    },
};

/// The direction in which the chip's address pointer moves through a [`RamWindow`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Increment {
    /// Along a row or page, then on to the next one.
    #[default]
    Horizontal,
    /// Down a column, then on to the next one.
    Vertical,
}

/// A rectangle of the chip's RAM, in the chip's own addresses.
///
/// It does not depend on the glass or the orientation. The chip fills it with the data that follows.
/// On a chip with no windows the driver does that, and [`Increment::Vertical`] is an error.
///
/// ```
/// use ssd13xx_core::{Increment, RamWindow};
///
/// let strip = RamWindow::new(10..=11, 0..=7).with_increment(Increment::Vertical);
/// assert_eq!(strip.columns(), 10..=11);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct RamWindow {
    pub(crate) columns: [u8; 2],
    pub(crate) rows: [u8; 2],
    increment: Increment,
}

impl RamWindow {
    /// Makes a window from column addresses and rows. In a format of pages, `rows` counts those.
    pub const fn new(columns: RangeInclusive<u8>, rows: RangeInclusive<u8>) -> Self {
        Self {
            columns: [*columns.start(), *columns.end()],
            rows: [*rows.start(), *rows.end()],
            increment: Increment::Horizontal,
        }
    }

    /// Sets which way the address pointer moves.
    #[must_use]
    pub const fn with_increment(mut self, increment: Increment) -> Self {
        self.increment = increment;
        self
    }

    /// Returns the column addresses.
    pub const fn columns(&self) -> RangeInclusive<u8> {
        self.columns[0]..=self.columns[1]
    }

    /// Returns the rows, or the pages in a format that has them.
    pub const fn rows(&self) -> RangeInclusive<u8> {
        self.rows[0]..=self.rows[1]
    }

    /// The window of a non-empty `area` of RAM, whose x counts from `first_column`.
    pub(crate) const fn around<C: Chip>(area: Area, first_column: u8) -> Self {
        let left = first_column as usize + Geometry::<C>::columns(area.left);
        let right = first_column as usize + Geometry::<C>::columns(area.right) - 1;
        let line = line_height::<C::Format>();
        let (top, bottom) = (area.top / line, (area.bottom - 1) / line);
        Self::new(left as u8..=right as u8, top as u8..=bottom as u8)
    }
}

/// A way to place the chip's address pointer, for [`Display::write_ram`](crate::Display::write_ram).
pub trait Addressing<C: Chip> {
    /// Adds the commands that prepare the chip for `len` bytes.
    ///
    /// # Errors
    ///
    /// Any [`Error`] that says why the place or the length does not suit the chip.
    fn select(
        &self,
        len: usize,
        settings: &Settings<C>,
        commands: &mut Commands,
    ) -> Result<(), Error>;
}

/// If there is more data than the window holds, the chip goes on at the window's start.
impl<C: Chip> Addressing<C> for RamWindow {
    fn select(
        &self,
        len: usize,
        settings: &Settings<C>,
        commands: &mut Commands,
    ) -> Result<(), Error> {
        let ([left, right], [top, bottom]) = (self.columns, self.rows);
        let last = u32::from(Geometry::<C>::COLUMNS) - 1;
        check_range("the first column", left.into(), 0, last)?;
        check_range("the last column", right.into(), left.into(), last)?;
        let grid = Geometry::<C>::GRID;
        let last = u32::from(C::ROWS) / grid.height - 1;
        check_range("the first row or page", top.into(), 0, last)?;
        check_range("the last row or page", bottom.into(), top.into(), last)?;
        let step = line_len::<C::Format>(grid.width as usize);
        if len % step != 0 {
            let (name, step) = ("the number of bytes", step as u32);
            return Err(Error::OffGrid { name, step });
        }

        if settings.pointer() == Pointer::Page {
            if self.increment == Increment::Vertical {
                return Err(Error::Rule("addressing by pages has no vertical increment"));
            }
            commands.by_lines = Some(*self);
            return Ok(());
        }
        if self.increment == Increment::Vertical {
            commands.push_changed(settings, C::VERTICAL_INCREMENT, 0xFF)?;
        }
        commands.push(&[C::COLUMN_WINDOW, left, right])?;
        commands.push(&[C::ROW_WINDOW, top, bottom])
    }
}

/// A few commands that are sent once. The next call puts back the registers that they change.
#[derive(Clone, Debug, Default)]
pub struct Commands {
    script: [u8; 24],
    len: usize,
    /// A window that the chip cannot open, so that its pointer has to be placed for each line.
    pub(crate) by_lines: Option<RamWindow>,
}

impl Commands {
    /// Adds an opcode with its parameters.
    ///
    /// # Errors
    ///
    /// [`Error::Rule`] if the commands take more than 24 bytes, counting one more for each.
    pub fn push(&mut self, command: &[u8]) -> Result<(), Error> {
        if !command.is_empty() {
            script::append(self.script.get_mut(self.len..).unwrap_or_default(), command)?;
            self.len += 1 + command.len();
        }
        Ok(())
    }

    /// Adds the command that gives `field` another value, and keeps the rest of its register.
    ///
    /// # Errors
    ///
    /// The same as for [`push`](Self::push).
    pub fn push_changed<C: Chip>(
        &mut self,
        settings: &Settings<C>,
        field: Field,
        value: u8,
    ) -> Result<(), Error> {
        let start = self.len + 1;
        self.push(settings.command(field).unwrap_or_default())?;
        let command = self.script.get_mut(start..self.len).unwrap_or_default();
        field.write(command, value);
        Ok(())
    }

    /// The commands in the order in which they were added.
    pub(crate) fn iter(&self) -> impl Iterator<Item = &[u8]> {
        script::commands(self.script.get(..self.len).unwrap_or_default())
    }
}
