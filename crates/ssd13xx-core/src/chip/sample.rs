//! Takes the commands of a panel maker's sample code into the script.

use super::{
    Chip, Field, Register,
    script::{self, Entry, MISFIT},
};
use crate::error::{Error, attempt};

/// Makes the `script` of chip `C` leave the chip as `command` would.
pub(super) const fn take<C: Chip>(script: &mut [u8], command: &[u8]) -> Result<(), Error> {
    let [opcode, parameters @ ..] = command else {
        return Err(MISFIT);
    };
    let (opcode, mut skipped) = (*opcode, C::SKIPPED);
    while let [(opcodes, len), rest @ ..] = skipped {
        if *opcodes.start() <= opcode && opcode <= *opcodes.end() && *len == parameters.len() {
            return Ok(());
        }
        skipped = rest;
    }

    let mut result = Err(Error::UnknownCommand { opcode });
    let mut registers = C::REGISTERS;
    while let [register, rest @ ..] = registers {
        let field = opcode_of(register);
        if matches!(register.follows, Some(leader) if leader == opcode) {
            attempt!(Entry::find(script, field)).touch();
        }
        if field.is_in(opcode) && register.command.len() == command.len() {
            let mut entry = attempt!(Entry::find(script, field));
            script::copy(entry.command, command);
            entry.touch();
            if let Some(undone) = register.undoes {
                attempt!(Entry::find(script, Field::opcode(undone, 0))).omit();
            }
            result = Ok(());
        }
        registers = rest;
    }
    result
}

const fn opcode_of(register: &Register) -> Field {
    match register.command {
        [opcode, ..] => Field::opcode(*opcode, register.value_bits),
        [] => Field::NONE,
    }
}
