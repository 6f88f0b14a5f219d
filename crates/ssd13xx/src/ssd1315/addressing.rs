//! Page addressing.

use ssd13xx_core::{
    Error,
    chip::{Addressing, Commands, Settings, check_range},
};

use crate::ssd1315::{command, controller::Controller};

/// An address in the chip's page addressing mode, for
/// [`Display::write_ram`](crate::ssd1315::Display::write_ram).
///
/// A page is a strip of eight rows, in which each byte is one column. The bytes that you write must
/// end by column 127, because the datasheet does not say where the next one goes. For horizontal
/// and vertical addressing, use a [`RamWindow`](crate::ssd1315::ram::RamWindow).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Page {
    /// The page of eight rows, in 0..=7.
    pub page: u8,
    /// The first column, in 0..=127.
    pub column: u8,
}

impl Addressing<Controller> for Page {
    fn select(
        &self,
        len: usize,
        settings: &Settings<Controller>,
        commands: &mut Commands,
    ) -> Result<(), Error> {
        let Self { page, column } = *self;
        check_range("the page", page.into(), 0, 7)?;
        check_range("the first column", column.into(), 0, 127)?;
        let len = u32::try_from(len).unwrap_or(u32::MAX);
        check_range("the number of bytes", len, 0, 128 - u32::from(column))?;
        commands.push_changed(settings, command::ADDRESSING, 0x02)?;
        commands.push(&[command::SET_PAGE_START | page])?;
        commands.push(&[command::SET_LOWER_COLUMN_START | (column & 0x0F)])?;
        commands.push(&[command::SET_HIGHER_COLUMN_START | (column >> 4)])
    }
}
