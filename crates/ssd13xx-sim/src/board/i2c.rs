//! The I2C bus: addresses, control bytes and reads.

use embedded_hal::digital::PinState;

use super::Board;
use super::traffic::BusWrite;
use crate::event::Event;
use crate::fault::BusError;
use crate::finding::Rule;
use crate::spec::{Feature, Width};
use crate::stream::is_control_byte;

const FIRST_ADDRESS: u8 = 0x3C;
/// In a control byte: one byte follows, and then another control byte.
const CONTINUATION: u8 = 0x80;
/// In a control byte: D/C#.
const DATA: u8 = 0x40;

impl Board {
    pub fn write_i2c(&mut self, address: u8, bytes: &[u8]) -> Result<(), BusError> {
        let chip = self.addressed_chip(address)?;
        let dc = PinState::from(bytes.first().is_some_and(|control| control & DATA != 0));
        let (arriving, outcome) = self.begin_serial_write(BusWrite {
            len: bytes.len(),
            dc,
        })?;
        self.traffic.bytes += 1 + arriving as u64;
        self.deliver_i2c(chip, address, &bytes[..arriving]);
        self.spend_i2c_time(chip, arriving);
        self.end_write(outcome)
    }

    pub fn read_i2c(&mut self, address: u8, buffer: &mut [u8]) -> Result<(), BusError> {
        let chip = self.addressed_chip(address)?;
        if self.injector.strike_read() {
            return Err(BusError::AddressNack);
        }
        self.answer_i2c(chip, address, buffer);
        self.spend_i2c_time(chip, buffer.len());
        Ok(())
    }

    /// The controller that answers at an address. A single one answers at both.
    pub(super) fn chip_at(&mut self, address: u8) -> Result<usize, BusError> {
        let index = usize::from(address.wrapping_sub(FIRST_ADDRESS));
        if !self.controller(0).require(Feature::I2c, "I2C interface") {
            Err(BusError::AddressNack)
        } else if index > 1 {
            self.warn(
                0,
                Rule::Bus,
                format_args!("nothing answers at I2C address {address:02X}; use 3C or 3D"),
            );
            Err(BusError::AddressNack)
        } else {
            Ok(index % self.controllers.len())
        }
    }

    pub(super) fn deliver_i2c(&mut self, chip: usize, address: u8, mut bytes: &[u8]) {
        if let Some(recorder) = self.recorder.as_mut().filter(|_| !bytes.is_empty()) {
            recorder.push(Event::I2c {
                address,
                bytes: bytes.into(),
            });
        }
        while let [control, rest @ ..] = bytes {
            if !is_control_byte(*control) {
                self.warn(
                    chip,
                    Rule::Bus,
                    format_args!(
                        "the I2C control byte is {control:02X}; its low six bits must be 0"
                    ),
                );
            }
            let count = if control & CONTINUATION == 0 {
                rest.len()
            } else {
                rest.len().min(1)
            };
            let dc = PinState::from(control & DATA != 0);
            self.ports[chip].i2c_dc = dc;
            self.feed(chip, dc, &rest[..count]);
            bytes = &rest[count..];
        }
    }

    pub(super) fn answer_i2c(&mut self, chip: usize, address: u8, buffer: &mut [u8]) {
        if buffer.is_empty() {
            return;
        }
        let count = buffer.len();
        self.record(Event::I2cRead { address, count });
        let name = self.panel.chip();
        let dc = if name.has(Feature::I2cRead) {
            self.ports[chip].i2c_dc
        } else {
            // Owners see a status byte here. It is no warning, as a probe has to try.
            self.controllers[chip].state.checker.note(
                Rule::Bus,
                format_args!("the {name} defines no read over I2C, and gives no RAM"),
            );
            PinState::Low
        };
        buffer.fill_with(|| self.fetch(chip, dc, Width::Byte) as u8);
    }

    /// Like `chip_at`, on a board that may be strapped to one address.
    fn addressed_chip(&mut self, address: u8) -> Result<usize, BusError> {
        let chip = self.chip_at(address)?;
        match self.quirks.i2c_address {
            Some(strapped) if strapped != address => Err(BusError::AddressNack),
            _ => Ok(chip),
        }
    }

    /// The address and each byte have an acknowledge bit. Start and stop take a cycle each.
    fn spend_i2c_time(&mut self, chip: usize, bytes: usize) {
        self.check_clock(chip, "I2C", self.panel.chip().facts().buses.i2c_hertz);
        self.spend_bus_time(9 * (1 + bytes) + 2);
    }
}
