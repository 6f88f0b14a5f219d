//! The driver's copy of the registers, kept as the commands that set them.
//!
//! Each entry is a header byte, an opcode and its parameters. Sending the script from end to end
//! puts a chip in any state into the wanted one, which serves init, recovery and restore alike.

use super::{Chip, Field, Framing, Register};
use crate::error::{Error, attempt, check_range};

/// Header: the number of parameters.
const PARAMETERS: u8 = 0x3F;
/// Header: the entry is not sent.
const OMITTED: u8 = 0x40;
/// Header: the entry has changed since it was sent.
const CHANGED: u8 = 0x80;

pub(super) const MISFIT: Error =
    Error::Rule("a command is empty, or too long for the space kept for it");

/// Returns the number of bytes that the driver's copy of `registers` takes.
pub const fn script_len(mut registers: &[Register]) -> usize {
    let mut len = 0;
    while let [register, rest @ ..] = registers {
        len += 1 + register.command.len();
        registers = rest;
    }
    len
}

/// The place of a field in the script. It is found at compile time, for the fields that most
/// programs use, so that those programs need no code that searches. It is not public API.
#[derive(Clone, Copy, Debug)]
pub struct Slot {
    header: usize,
    field: Field,
}

impl Slot {
    /// If `registers` lack the field, the slot lies past their end.
    pub const fn of(mut registers: &[Register], field: Field) -> Self {
        let mut header = 0;
        while let [register, rest @ ..] = registers {
            if field.read(register.command).is_some() {
                break;
            }
            header += 1 + register.command.len();
            registers = rest;
        }
        Self { header, field }
    }

    #[inline]
    pub(super) fn read(self, script: &[u8]) -> u8 {
        let byte = script.get(self.header + 1 + usize::from(self.field.index));
        byte.map_or(0, |byte| byte & self.field.mask)
    }

    #[inline]
    pub(super) fn write(self, script: &mut [u8], value: u8) {
        let Field { index, mask, .. } = self.field;
        let last = self.header + 1 + usize::from(index);
        if let Some([header, .., byte]) = script.get_mut(self.header..=last) {
            *header |= CHANGED;
            *byte = *byte & !mask | value & mask;
        }
    }
}

/// The last position from which a script of `registers` can be sent on. Later ones might part a
/// register from the one that it has to follow.
pub(crate) const fn last_resume_point(mut registers: &[Register]) -> usize {
    let mut position = 0;
    while let [register, rest @ ..] = registers {
        if matches!(rest, [next, ..] if next.follows.is_some()) {
            return position;
        }
        position += 1 + register.command.len();
        registers = rest;
    }
    usize::MAX
}

/// The position of the first register that may go out only while the display is off.
pub(crate) const fn first_sent_while_off(mut registers: &[Register]) -> Option<usize> {
    let mut position = 0;
    while let [register, rest @ ..] = registers {
        if register.is_sent_while_off {
            return Some(position);
        }
        position += 1 + register.command.len();
        registers = rest;
    }
    None
}

/// Refuses a chip on which a torn command could swallow the commands of the repair.
pub(crate) const fn check_filler<C: Chip>() -> Result<(), Error> {
    if matches!(C::FRAMING, Framing::ParametersAsData) {
        return Ok(());
    }
    let (mut most, mut registers) = (2, C::REGISTERS); // A window has two.
    while let [register, rest @ ..] = registers {
        if register.command.len() > most + 1 {
            most = register.command.len() - 1;
        }
        registers = rest;
    }
    let name = "the length of the chip's FILLER";
    check_range(name, C::FILLER.len() as u32, most as u32, 96)
}

/// One command of a script.
pub(crate) struct Entry<'a> {
    header: &'a mut u8,
    pub(crate) command: &'a mut [u8],
}

impl<'a> Entry<'a> {
    /// Splits the first entry from `script`.
    pub(crate) const fn split(script: &'a mut [u8]) -> Option<(Self, &'a mut [u8])> {
        let [header, rest @ ..] = script else {
            return None;
        };
        match rest.split_at_mut_checked((*header & PARAMETERS) as usize + 1) {
            Some((command, rest)) => Some((Self { header, command }, rest)),
            None => None,
        }
    }

    /// The entry that holds `field`.
    pub(crate) const fn find(mut script: &'a mut [u8], field: Field) -> Result<Self, Error> {
        while let Some((entry, rest)) = Self::split(script) {
            if field.read(entry.command).is_some() {
                return Ok(entry);
            }
            script = rest;
        }
        let opcode = field.opcode;
        Err(Error::UnknownCommand { opcode })
    }

    /// The bytes that the entry takes in the script.
    pub(crate) const fn len(&self) -> usize {
        1 + self.command.len()
    }

    pub(crate) const fn is_omitted(&self) -> bool {
        *self.header & OMITTED != 0
    }

    /// Has the entry sent with the next call, even if it was omitted.
    pub(super) const fn touch(&mut self) {
        *self.header = *self.header & !OMITTED | CHANGED;
    }

    /// Has the entry sent with the next call, unless it is omitted.
    pub(super) const fn resend(&mut self) {
        *self.header |= CHANGED;
    }

    pub(super) const fn omit(&mut self) {
        *self.header = *self.header & !CHANGED | OMITTED;
    }

    pub(crate) const fn has_changed(&self) -> bool {
        *self.header & CHANGED != 0
    }

    /// Whether the entry has changed since this was last asked.
    pub(crate) const fn take_change(&mut self) -> bool {
        let has_changed = self.has_changed();
        *self.header &= !CHANGED;
        has_changed
    }
}

/// Writes `command` as a new entry at the start of `space`, and returns the space that is left.
pub(crate) const fn append<'a>(space: &'a mut [u8], command: &[u8]) -> Result<&'a mut [u8], Error> {
    if command.is_empty() || command.len() > PARAMETERS as usize + 1 {
        return Err(MISFIT);
    }
    match space.split_at_mut_checked(1 + command.len()) {
        Some(([header, bytes @ ..], rest)) => {
            *header = command.len() as u8 - 1;
            copy(bytes, command);
            Ok(rest)
        }
        _ => Err(MISFIT),
    }
}

/// Fills `script` with the reset values of `registers`.
pub(crate) const fn build(mut script: &mut [u8], mut registers: &[Register]) -> Result<(), Error> {
    while let [register, others @ ..] = registers {
        attempt!(append(script, register.command));
        let Some((mut entry, rest)) = Entry::split(script) else {
            return Err(MISFIT);
        };
        if register.optional {
            entry.omit();
        }
        (script, registers) = (rest, others);
    }
    Ok(())
}

pub(crate) const fn write(script: &mut [u8], field: Field, value: u8) -> Result<(), Error> {
    let mut entry = attempt!(Entry::find(script, field));
    field.write(entry.command, value);
    entry.touch();
    Ok(())
}

/// Replaces the entry that has the opcode of `command`.
pub(crate) const fn store(script: &mut [u8], command: &[u8]) -> Result<(), Error> {
    let [opcode, ..] = command else {
        return Err(MISFIT);
    };
    let mut entry = attempt!(Entry::find(script, Field::opcode(*opcode, 0)));
    if entry.command.len() != command.len() {
        return Err(Error::UnknownCommand { opcode: *opcode });
    }
    copy(entry.command, command);
    entry.touch();
    Ok(())
}

/// The commands of `script` that are not omitted.
pub(crate) fn commands(mut script: &[u8]) -> impl Iterator<Item = &[u8]> {
    core::iter::from_fn(move || {
        loop {
            let header = script.first()?;
            let len = usize::from(header & PARAMETERS) + 2;
            let command = script.get(1..len)?;
            script = script.get(len..)?;
            if header & OMITTED == 0 {
                return Some(command);
            }
        }
    })
}

/// `copy_from_slice` is not `const` in the oldest Rust that we support.
pub(super) const fn copy(to: &mut [u8], from: &[u8]) {
    let mut index = 0;
    while index < to.len() && index < from.len() {
        to[index] = from[index];
        index += 1;
    }
}
