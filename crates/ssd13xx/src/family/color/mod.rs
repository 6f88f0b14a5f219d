//! The colour chips: their pixel formats, their opcodes, and the settings that several of them have.

pub(crate) mod formats;
mod rgb332;
pub(crate) mod scroll;

pub use rgb332::Rgb332;
use rgb332::rescale;
use ssd13xx_core::{
    Error, Setting,
    chip::{Chip, Field, Register, Settings},
};

use super::choice;
pub(crate) use super::gray::{
    CLOCK, COLUMN_WINDOW, COMMAND_LOCK, DISPLAY_OFFSET, DISPLAY_START_LINE, GRAY_TABLE,
    LINEAR_GRAY, LINEAR_GRAY_TABLE, NOP, OSCILLATOR, PHASES, REMAP, REMAP_REGISTER, ROW_WINDOW,
    SECOND_PRECHARGE, VCOMH,
};

pub(crate) const PRECHARGE_VOLTAGE: u8 = 0xBB;

// The SSD1331 has other opcodes for these, or none.
pub(crate) const WRITE_RAM: u8 = 0x5C;
pub(crate) const READ_RAM: u8 = 0x5D;
pub(crate) const CONTRASTS: u8 = 0xC1;
pub(crate) const MASTER_CURRENT: u8 = 0xC7;
pub(crate) const MULTIPLEX_RATIO: u8 = 0xCA;
pub(crate) const DISPLAY_MODE: Register = Register::new(&[0xA6]).with_value_bits(0x03);

/// Never sent. The driver keeps the colour balance here: the three contrasts from before `Contrast`
/// scaled them, or zeros if it has not.
pub(crate) const BALANCE: Register = Register::optional(&[NOP, 0, 0, 0]);

/// A colour chip. Its registers include [`BALANCE`].
pub trait HasColors: Chip {
    /// The contrasts of red, green and blue.
    const CONTRASTS: [Field; 3];
    /// The bit of the remap register that the usual modules need for red to be red.
    const RGB_ORDER: u8;
}

/// Sets the brightness of red, green and blue separately, in 0..=255.
///
/// This is the white balance, which a later [`Contrast`](ssd13xx_core::settings::Contrast) keeps. With
/// [`ColorOrder::Bgr`], red and blue may be exchanged: no document says whether they are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ColorContrast {
    /// The datasheet's colour C, or A on the SSD1351.
    pub red: u8,
    /// Colour B.
    pub green: u8,
    /// Colour A, or C on the SSD1351.
    pub blue: u8,
}

impl<C: HasColors> Setting<C> for ColorContrast {
    fn apply(self, settings: &mut Settings<C>) -> Result<(), Error> {
        settings.parameters(NOP)?.fill(0);
        write_contrasts(settings, [self.red, self.green, self.blue])
    }
}

/// Sets the strongest colour to `contrast`, and scales the other two with it. That keeps the white
/// balance of the panel, or of the last [`ColorContrast`].
pub(crate) fn set_contrast<C: HasColors>(
    settings: &mut Settings<C>,
    contrast: u8,
) -> Result<(), Error> {
    let present = read_contrasts(settings);
    let [red, green, blue] = settings.parameters(NOP)? else {
        return Err(Error::Rule("the colour balance has three values"));
    };
    if *red | *green | *blue == 0 {
        [*red, *green, *blue] = present;
    }
    let strongest = (*red).max(*green).max(*blue);
    let scaled = [*red, *green, *blue].map(|share| rescale(share, strongest, contrast));
    write_contrasts(settings, scaled)
}

/// The contrast of the strongest colour.
pub(crate) fn contrast<C: HasColors>(settings: &Settings<C>) -> u8 {
    let [red, green, blue] = read_contrasts(settings);
    red.max(green).max(blue)
}

fn read_contrasts<C: HasColors>(settings: &Settings<C>) -> [u8; 3] {
    C::CONTRASTS.map(|field| settings.read(field).unwrap_or_default())
}

fn write_contrasts<C: HasColors>(
    settings: &mut Settings<C>,
    contrasts: [u8; 3],
) -> Result<(), Error> {
    let mut fields = C::CONTRASTS.into_iter().zip(contrasts);
    fields.try_for_each(|(field, contrast)| settings.write(field, contrast))
}

/// Tells the chip in which order the panel has its red and blue subpixels.
///
/// After a change, the next flush sends the whole picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum ColorOrder {
    /// The order of the usual modules. A panel starts with it.
    Rgb = 0x00,
    /// Red and blue exchanged.
    Bgr = 0x04,
}

impl<C: HasColors> Setting<C> for ColorOrder {
    fn apply(self, settings: &mut Settings<C>) -> Result<(), Error> {
        settings.redraw();
        settings.write(REMAP.bits(0x04), self as u8 ^ C::RGB_ORDER)
    }
}

choice! {
    /// Tells the chip how the panel's rows are wired to its two banks of COM pads.
    ///
    /// With the wrong value, rows are interleaved.
    #[non_exhaustive]
    pub enum ComPads {
        /// One bank after the other.
        Sequential = 0x00,
        /// Even rows on one bank and odd rows on the other, as on every known panel. The reset value.
        Alternating = 0x20,
    }
}
