//! Portrait addressing.

use ssd13xx_core::{
    Error,
    chip::{Addressing, Chip, Commands, Settings, check_len},
};

use crate::ssd1320::{
    command,
    controller::{Controller, Count},
};

/// The whole RAM in the chip's portrait addressing mode, for
/// [`Display::write_ram`](crate::ssd1320::Display::write_ram).
///
/// Write exactly 12,800 bytes: 80 bytes for each column of pixels, starting at segment 0 whatever
/// the orientation. Each byte holds two rows, with the even row in its low nibble. The datasheet
/// does not describe writing a smaller area in this mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Portrait;

impl<N: Count> Addressing<Controller<N>> for Portrait {
    fn select(
        &self,
        len: usize,
        settings: &Settings<Controller<N>>,
        commands: &mut Commands,
    ) -> Result<(), Error> {
        check_len(len, 12_800)?;
        // The window comes first, as its units in portrait mode are unknown.
        commands.push(&[command::SET_COLUMN_ADDRESS, 0, 79])?;
        commands.push(&[command::SET_ROW_ADDRESS, 0, 159])?;
        commands.push_changed(settings, Controller::<N>::MIRROR_COLUMNS, 0x00)?;
        commands.push_changed(settings, Controller::<N>::VERTICAL_INCREMENT, 0x01)?;
        commands.push_changed(settings, command::PORTRAIT, 0x01)
    }
}
