//! A number that a register holds in code.

use core::ops::RangeInclusive;

use crate::{
    chip::{Chip, Field, Settings},
    error::{Error, check_range, illegal},
};

/// Describes a number in the datasheet's units, for a chip's own code: its legal values, and the codes that
/// stand for them in a command's first parameter.
#[derive(Clone, Copy, Debug)]
pub struct Quantity {
    opcode: u8,
    mask: u8,
    min: u16,
    max: u16,
    scale: Scale,
}

#[derive(Clone, Copy, Debug)]
enum Scale {
    Plain,
    LessOne,
    Halved,
    Exponent,
}

impl Quantity {
    /// Describes a number that is its own code, in the adjoining bits `mask` of the parameter of `opcode`.
    pub const fn new(opcode: u8, mask: u8, legal: RangeInclusive<u16>) -> Self {
        Self {
            opcode,
            mask,
            min: *legal.start(),
            max: *legal.end(),
            scale: Scale::Plain,
        }
    }

    /// The code is the number less one.
    #[must_use]
    pub const fn less_one(mut self) -> Self {
        self.scale = Scale::LessOne;
        self
    }

    /// The legal numbers go in steps of two from the lowest, and the code is half, rounded down.
    #[must_use]
    pub const fn halved(mut self) -> Self {
        self.scale = Scale::Halved;
        self
    }

    /// The legal numbers are powers of two, and the code is the exponent.
    #[must_use]
    pub const fn exponent(mut self) -> Self {
        self.scale = Scale::Exponent;
        self
    }

    /// Writes the code of `value` to `settings`.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfRange`] or [`Error::Illegal`] if the value has no code. The error calls it `name`.
    #[inline]
    pub fn write<C: Chip>(
        self,
        settings: &mut Settings<C>,
        name: &'static str,
        value: u32,
    ) -> Result<(), Error> {
        check_range(name, value, self.min.into(), self.max.into())?;
        let code = match self.scale {
            Scale::Plain => value,
            Scale::LessOne => value.saturating_sub(1),
            Scale::Halved if value % 2 == u32::from(self.min % 2) => value / 2,
            Scale::Halved if value % 2 == 0 => return Err(illegal(name, value, "odd")),
            Scale::Halved => return Err(illegal(name, value, "even")),
            Scale::Exponent if value.is_power_of_two() => value.trailing_zeros(),
            Scale::Exponent => return Err(illegal(name, value, "a power of two")),
        };
        settings.write(self.field(), (code << self.mask.trailing_zeros()) as u8)
    }

    /// Returns the present number, or `None` if its register is not being sent.
    pub fn read<C: Chip>(self, settings: &Settings<C>) -> Option<u32> {
        let code = u32::from(settings.read(self.field())?) >> self.mask.trailing_zeros();
        match self.scale {
            Scale::Plain => Some(code),
            Scale::LessOne => Some(code + 1),
            Scale::Halved => Some(2 * code + u32::from(self.min % 2)),
            Scale::Exponent => 1_u32.checked_shl(code),
        }
    }

    /// The lowest legal number.
    pub(super) const fn min(self) -> u16 {
        self.min
    }

    const fn field(self) -> Field {
        Field::parameter(self.opcode, 0).bits(self.mask)
    }
}
