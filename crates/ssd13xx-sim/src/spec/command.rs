//! The vocabulary of the command tables.

use std::fmt;

// These commands are the same on every chip that has them.
pub(crate) const POWER: Command = Command::switch(0xAE, 0xAF, "display on", &[0xAE]);
pub(crate) const LOCK: Command = Command::setting(
    0xFD,
    "command lock",
    &[Parameter::one_of(&[0x12, 0x16])],
    &[0x12],
);
/// The second byte of the lock's register, while the guarded commands are closed.
pub(crate) const GUARD_CLOSED: u8 = 0xB0;
pub(crate) const WRITE_RAM: Command = Command::action(0x5C, "write RAM", &[]);
pub(crate) const READ_RAM: Command = Command::action(0x5D, "read RAM", &[]);

/// One row of a chip's command table.
#[derive(Debug)]
pub(crate) struct Command {
    /// The lowest opcode, which also names the register.
    pub opcode: u8,
    last_opcode: u8,
    pub name: &'static str,
    pub parameters: &'static [Parameter],
    /// The register's content after reset. A command without a register has none.
    pub reset: &'static [u8],
    pub handling: Handling,
}

/// How the parser treats a command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Handling {
    Usual,
    /// The chip ignores it until the second switch of its lock is opened.
    Guarded,
    /// Its register is no copy of its parameters, so the model fills it.
    ByModel,
}

impl Command {
    /// A command whose parameters are kept in a register.
    pub const fn setting(
        opcode: u8,
        name: &'static str,
        parameters: &'static [Parameter],
        reset: &'static [u8],
    ) -> Self {
        Self {
            opcode,
            last_opcode: opcode,
            name,
            parameters,
            reset,
            handling: Handling::Usual,
        }
    }

    /// A run of opcodes of which the latest is kept in a register.
    pub const fn switch(
        opcode: u8,
        last_opcode: u8,
        name: &'static str,
        reset: &'static [u8],
    ) -> Self {
        Self::setting(opcode, name, &[], reset).through(last_opcode)
    }

    /// A command that has an effect but no register.
    pub const fn action(opcode: u8, name: &'static str, parameters: &'static [Parameter]) -> Self {
        Self::setting(opcode, name, parameters, &[])
    }

    /// Extends the command to a run of opcodes.
    pub const fn through(self, last_opcode: u8) -> Self {
        Self {
            last_opcode,
            ..self
        }
    }

    pub const fn handled(self, handling: Handling) -> Self {
        Self { handling, ..self }
    }

    pub fn has_opcode(&self, opcode: u8) -> bool {
        (self.opcode..=self.last_opcode).contains(&opcode)
    }

    pub fn has_register(&self) -> bool {
        !self.reset.is_empty()
    }
}

/// What one parameter byte may be. `Display` gives the legal values.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Parameter {
    legal: Legal,
    /// Bits that the datasheet leaves to the sender.
    ignored: u8,
    /// A value outside the table that panel makers prescribe.
    maker_value: Option<u8>,
}

#[derive(Clone, Copy, Debug)]
enum Legal {
    Range(u8, u8),
    OneOf(&'static [u8]),
    Nibbles {
        high: (u8, u8),
        low: (u8, u8),
    },
    /// The bits of `free` may be anything, and the others are those of `fixed`.
    Bits {
        fixed: u8,
        free: u8,
    },
    /// The command itself is missing from the table.
    Undocumented,
}

impl Parameter {
    pub const ANY: Self = Self::range(0, 0xFF);
    pub const UNDOCUMENTED: Self = Self::new(Legal::Undocumented);

    const fn new(legal: Legal) -> Self {
        Self {
            legal,
            ignored: 0,
            maker_value: None,
        }
    }

    pub const fn range(min: u8, max: u8) -> Self {
        Self::new(Legal::Range(min, max))
    }

    pub const fn one_of(values: &'static [u8]) -> Self {
        Self::new(Legal::OneOf(values))
    }

    /// Two fields, each with its least and greatest value.
    pub const fn nibbles(high: (u8, u8), low: (u8, u8)) -> Self {
        Self::new(Legal::Nibbles { high, low })
    }

    /// The bits of `free` may be anything, and the others must be those of `fixed`.
    pub const fn bits(fixed: u8, free: u8) -> Self {
        Self::new(Legal::Bits { fixed, free })
    }

    /// A number from 0 to `max`, whose unused upper bits are left to the sender.
    pub const fn field(max: u8) -> Self {
        Self::range(0, max).ignoring(!(u8::MAX >> max.leading_zeros()))
    }

    pub const fn ignoring(self, ignored: u8) -> Self {
        Self { ignored, ..self }
    }

    pub const fn or_from_makers(self, value: u8) -> Self {
        Self {
            maker_value: Some(value),
            ..self
        }
    }

    pub fn allows(self, byte: u8) -> bool {
        let byte = byte & !self.ignored;
        let within = |value, (min, max)| (min..=max).contains(&value);
        match self.legal {
            Legal::Range(min, max) => within(byte, (min, max)),
            Legal::OneOf(values) => values.contains(&byte),
            Legal::Nibbles { high, low } => within(byte >> 4, high) && within(byte & 0xF, low),
            Legal::Bits { fixed, free } => byte & !free == fixed,
            Legal::Undocumented => false,
        }
    }

    pub fn is_from_makers(self, byte: u8) -> bool {
        self.maker_value == Some(byte)
    }

    /// What the chip keeps of a byte: a numeric field is as wide as its greatest value.
    pub fn latch(self, byte: u8) -> u8 {
        let field = match self.legal {
            Legal::Range(_, max) => u8::MAX.checked_shr(max.leading_zeros()).unwrap_or(0),
            _ => u8::MAX,
        };
        byte & field & !self.ignored
    }
}

impl fmt::Display for Parameter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.legal {
            Legal::Range(min, max) => write!(f, "{min:02X} to {max:02X}"),
            Legal::OneOf(values) => write!(f, "one of {values:02X?}"),
            Legal::Nibbles {
                high: (a, b),
                low: (c, d),
            } => {
                write!(
                    f,
                    "{a:X} to {b:X} in the high nibble and {c:X} to {d:X} in the low one"
                )
            }
            Legal::Bits { fixed, free } => {
                write!(f, "{fixed:02X} plus any of the bits of {free:02X}")
            }
            Legal::Undocumented => f.write_str("the panel maker's value, as no other is known"),
        }
    }
}

/// The gray table `first`, `first + step`, `first + 2 * step` and so on.
pub(crate) const fn linear_table<const N: usize>(first: u8, step: u8) -> [u8; N] {
    let mut table = [first; N];
    let mut level = 1;
    while level < N {
        table[level] = table[level - 1] + step;
        level += 1;
    }
    table
}
