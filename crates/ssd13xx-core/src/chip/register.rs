//! How a chip lists its registers, and names the bits in them.

/// A command that sets a register of the chip. The driver keeps a copy of it.
#[derive(Clone, Copy, Debug)]
pub struct Register {
    pub(super) command: &'static [u8],
    pub(super) optional: bool,
    /// The opcode of the command that needs this one after it.
    pub(super) follows: Option<u8>,
}

impl Register {
    /// Makes a register from the command that gives it its first value: an opcode and up to 63
    /// parameters.
    pub const fn new(command: &'static [u8]) -> Self {
        Self {
            command,
            optional: false,
            follows: None,
        }
    }

    /// Makes a register that is not sent until a panel or a setting writes to it, such as a gray table.
    pub const fn optional(command: &'static [u8]) -> Self {
        Self {
            command,
            optional: true,
            follows: None,
        }
    }

    /// Sends this optional command too, if a panel's commands include `opcode`.
    #[must_use]
    pub const fn following(mut self, opcode: u8) -> Self {
        self.follows = Some(opcode);
        self
    }
}

/// Some bits in one byte of a [`Register`]. Values are read and written in place, unshifted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Field {
    pub(super) opcode: u8,
    /// 0 is the opcode itself.
    pub(super) index: u8,
    pub(super) mask: u8,
}

impl Field {
    /// Selects the bits `mask` of the opcode itself, as in A0 and A1.
    pub const fn opcode(opcode: u8, mask: u8) -> Self {
        Self {
            opcode,
            index: 0,
            mask,
        }
    }

    /// Selects a whole parameter of the command `opcode`. The first has the `index` 0.
    pub const fn parameter(opcode: u8, index: u8) -> Self {
        Self {
            opcode,
            index: index.saturating_add(1),
            mask: 0xFF,
        }
    }

    /// Narrows the field to the bits `mask`.
    #[must_use]
    pub const fn bits(mut self, mask: u8) -> Self {
        self.mask = mask;
        self
    }

    /// Whether the field lies in a command that starts with `opcode`.
    pub(crate) const fn is_in(self, opcode: u8) -> bool {
        let variable = if self.index == 0 { self.mask } else { 0 };
        (opcode ^ self.opcode) & !variable == 0
    }

    /// The field's value in `command`, if it lies there.
    pub(crate) const fn read(self, command: &[u8]) -> Option<u8> {
        let index = self.index as usize;
        if index < command.len() && self.is_in(command[0]) {
            return Some(command[index] & self.mask);
        }
        None
    }

    /// Writes the field, if it lies in `command`.
    pub(crate) const fn write(self, command: &mut [u8], value: u8) {
        let index = self.index as usize;
        if index < command.len() && self.is_in(command[0]) {
            command[index] = command[index] & !self.mask | value & self.mask;
        }
    }
}
