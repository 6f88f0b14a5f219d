//! A chip's settings, each under the opcode that sets it.

use std::collections::BTreeMap;

use crate::spec::Facts;

#[derive(Clone, Debug)]
pub(crate) struct RegisterFile {
    values: BTreeMap<u8, Vec<u8>>,
    /// Some value has changed since this was last cleared.
    pub changed: bool,
}

impl RegisterFile {
    pub fn at_reset(facts: &Facts) -> Self {
        let settings = facts.commands().filter(|command| command.has_register());
        let values = settings
            .map(|command| (command.opcode, command.reset.to_vec()))
            .collect();
        Self {
            values,
            changed: false,
        }
    }

    pub fn bytes(&self, opcode: u8) -> &[u8] {
        &self.values[&opcode]
    }

    pub fn byte(&self, opcode: u8) -> u8 {
        self.bytes(opcode)[0]
    }

    pub fn number(&self, opcode: u8) -> usize {
        self.byte(opcode).into()
    }

    pub fn bit(&self, opcode: u8, bit: u8) -> bool {
        self.byte(opcode) >> bit & 1 != 0
    }

    /// The high and the low nibble.
    pub fn nibbles(&self, opcode: u8) -> (u32, u32) {
        let byte = u32::from(self.byte(opcode));
        (byte >> 4, byte & 0xF)
    }

    pub fn set(&mut self, opcode: u8, bytes: &[u8]) {
        for (index, &byte) in bytes.iter().enumerate() {
            self.set_byte(opcode, index, byte);
        }
    }

    pub fn set_byte(&mut self, opcode: u8, index: usize, byte: u8) {
        if let Some(register) = self.values.get_mut(&opcode) {
            self.changed |= std::mem::replace(&mut register[index], byte) != byte;
        }
    }
}
