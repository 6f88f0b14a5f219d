//! How long each gray level is driven.

use super::Setting;
use crate::{
    chip::{Chip, Settings},
    error::{Error, attempt, check_range},
};

/// Sets how bright each gray level is, for example to correct the gamma.
///
/// It holds a pulse width for each of the levels 1 to `LEVELS`: the display clocks for which a pixel is
/// lit. Level 0 is always dark. Each width must lie in `MIN..=MAX`, and exceed the last by `STEP` or
/// more. Each chip's module names the table that the chip takes.
///
/// Wrap a constructor in [`checked!`](crate::checked) to have it run at compile time.
///
/// ```
/// use ssd13xx_core::{checked, settings::GrayTable};
///
/// const TABLE: GrayTable<3, 0, 180> = checked!(GrayTable::from_gamma(2.0, 90));
/// assert_eq!(TABLE.widths(), &[10, 40, 90]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct GrayTable<const LEVELS: usize, const MIN: u8, const MAX: u8, const STEP: u8 = 1>(
    [u8; LEVELS],
);

impl<const LEVELS: usize, const MIN: u8, const MAX: u8, const STEP: u8>
    GrayTable<LEVELS, MIN, MAX, STEP>
{
    /// Makes a table of these widths.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfRange`] if a width lies outside `MIN..=MAX`, and [`Error::Rule`] if one does not
    /// exceed the one before by `STEP`.
    pub const fn new(widths: [u8; LEVELS]) -> Result<Self, Error> {
        let mut index = 0;
        while index < LEVELS {
            let width = widths[index] as u32;
            attempt!(check_range("a pulse width", width, MIN as u32, MAX as u32));
            if index > 0 && widths[index] <= widths[index - 1] {
                return Err(Error::Rule("each pulse width must exceed the one before"));
            }
            if index > 0 {
                let step = width - widths[index - 1] as u32;
                attempt!(check_range(
                    "a step between pulse widths",
                    step,
                    STEP as u32,
                    MAX as u32
                ));
            }
            index += 1;
        }
        Ok(Self(widths))
    }

    /// Makes a table in which level n lasts `longest` × (n / `LEVELS`) ^ `gamma` clocks.
    ///
    /// `gamma` lies in 0.1..=10, and 2.2 suits photographs. Where the curve is too flat for whole
    /// clocks, the widths rise by `STEP`, as the chips demand.
    ///
    /// # Errors
    ///
    /// [`Error::Rule`] if `gamma` is outside its range, and [`Error::OutOfRange`] if `longest` is above
    /// `MAX` or too short for all levels.
    pub const fn from_gamma(gamma: f32, longest: u8) -> Result<Self, Error> {
        if !(gamma >= 0.1 && gamma <= 10.0) {
            return Err(Error::Rule("gamma must lie in 0.1..=10"));
        }
        let (levels, longest, step) = (LEVELS as u32, longest as u32, STEP as u32);
        let least = (MIN as u32).saturating_add(levels.saturating_sub(1).saturating_mul(step));
        attempt!(check_range("the longest pulse", longest, least, MAX as u32));

        let exponent = (gamma * (1 << EXPONENT_BITS) as f32 + 0.5) as u32;
        let mut widths = [0; LEVELS];
        let (mut level, mut floor) = (1, MIN as u32);
        while level <= levels {
            let share = power(ONE * level as u64 / levels as u64, exponent);
            let ideal = ((longest as u64 * share + ONE / 2) / ONE) as u32;
            let ceiling = longest - (levels - level) * step;
            let width = if ideal < floor { floor } else { ideal };
            let width = if width > ceiling { ceiling } else { width };
            widths[level as usize - 1] = width as u8;
            (level, floor) = (level + 1, width + step);
        }
        Ok(Self(widths))
    }

    /// Returns the widths, from level 1 up.
    pub const fn widths(&self) -> &[u8; LEVELS] {
        &self.0
    }

    /// Makes the widths the parameters of the register `opcode`. This is for a chip's own code.
    ///
    /// # Errors
    ///
    /// [`Error::UnknownCommand`] if the chip lists no such register.
    pub fn store<C: Chip>(&self, settings: &mut Settings<C>, opcode: u8) -> Result<(), Error> {
        for (parameter, width) in settings.parameters(opcode)?.iter_mut().zip(self.0) {
            *parameter = width;
        }
        settings.send(opcode)
    }
}

/// 1 in the fixed point of [`power`].
const ONE: u64 = 1 << 30;
/// The binary places of an exponent.
const EXPONENT_BITS: u32 = 16;

/// Raises a `base` of at most [`ONE`] to `exponent`. `core` has no `powf`.
const fn power(base: u64, exponent: u32) -> u64 {
    // Taking the root of the running product halves the weight of all the lower bits in it.
    let (mut result, mut bit) = (ONE, 0);
    while bit < EXPONENT_BITS {
        let factor = if exponent >> bit & 1 == 1 { base } else { ONE };
        (result, bit) = ((result * factor).isqrt(), bit + 1);
    }
    let mut whole = exponent >> EXPONENT_BITS;
    while whole > 0 {
        (result, whole) = (result * base / ONE, whole - 1);
    }
    result
}

/// Goes back to the chip's own gray table, whose steps are even. The reset value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct LinearGray;

/// A chip with one command that takes a [`GrayTable`], and one for [`LinearGray`]. The first is an
/// optional register, listed after the second.
pub trait HasGrayTable: Chip {
    /// The table that it takes.
    type Table;
    /// The opcode that takes the table.
    const SET_TABLE: u8;
    /// The opcode that goes back to the chip's own.
    const LINEAR_TABLE: u8;
}

impl<C, const LEVELS: usize, const MIN: u8, const MAX: u8, const STEP: u8> Setting<C>
    for GrayTable<LEVELS, MIN, MAX, STEP>
where
    C: HasGrayTable<Table = Self>,
{
    fn apply(self, settings: &mut Settings<C>) -> Result<(), Error> {
        self.store(settings, C::SET_TABLE)
    }
}

impl<C: HasGrayTable> Setting<C> for LinearGray {
    fn apply(self, settings: &mut Settings<C>) -> Result<(), Error> {
        settings.omit(C::SET_TABLE)?;
        settings.send(C::LINEAR_TABLE)
    }
}

/// Sets how the chip drives the darkest gray levels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum LowGray {
    /// Like the others. The reset value.
    Normal,
    /// With the chip's enhancement for them.
    Enhanced,
}
