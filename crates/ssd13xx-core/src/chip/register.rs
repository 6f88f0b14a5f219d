//! How a chip lists its registers, and names the bits in them.

/// A command that sets a register of the chip. The driver keeps a copy of it.
#[derive(Clone, Copy, Debug)]
pub struct Register {
    pub(super) command: &'static [u8],
    pub(super) optional: bool,
    /// The opcode of the command that needs this one after it.
    pub(crate) follows: Option<u8>,
    /// The opcode of the optional command that this one undoes.
    pub(super) undoes: Option<u8>,
    /// The bits of the opcode that hold a value.
    pub(super) value_bits: u8,
    pub(super) is_sent_while_off: bool,
}

impl Register {
    /// Makes a register from the command that gives it its first value: an opcode and up to 63
    /// parameters.
    pub const fn new(command: &'static [u8]) -> Self {
        Self {
            command,
            optional: false,
            follows: None,
            undoes: None,
            value_bits: 0,
            is_sent_while_off: false,
        }
    }

    /// Makes a register that is not sent until a panel or a setting writes to it, such as a gray table.
    pub const fn optional(command: &'static [u8]) -> Self {
        Self {
            optional: true,
            ..Self::new(command)
        }
    }

    /// Sends this command too, if a panel's commands include `opcode`. A repair never parts the two.
    #[must_use]
    pub const fn following(mut self, opcode: u8) -> Self {
        self.follows = Some(opcode);
        self
    }

    /// Where this command comes after the optional `opcode` in a panel's commands, it cancels that.
    #[must_use]
    pub const fn undoing(mut self, opcode: u8) -> Self {
        self.undoes = Some(opcode);
        self
    }

    /// Says that the bits `mask` of the opcode hold the value, as in A0 and A1. A panel's commands
    /// may then have any of those opcodes.
    #[must_use]
    pub const fn with_value_bits(mut self, mask: u8) -> Self {
        self.value_bits = mask;
        self
    }

    /// Sends this register, and any between it and the start line, only while the display is off.
    ///
    /// To change or repair it, the driver switches a lit panel off for a few bytes. `refresh` leaves
    /// it out.
    #[must_use]
    pub const fn while_off(mut self) -> Self {
        self.is_sent_while_off = true;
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
    /// Lies in no command.
    pub(super) const NONE: Self = Self::parameter(0, u8::MAX);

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
