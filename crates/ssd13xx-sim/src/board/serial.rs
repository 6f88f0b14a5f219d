//! I2C and 3-wire SPI, and what all serial buses have in common.

use embedded_hal::digital::PinState;

use super::Board;
use super::traffic::BusWrite;
use crate::event::Event;
use crate::fault::BusError;
use crate::finding::Rule;
use crate::spec::Feature;

const FIRST_I2C_ADDRESS: u8 = 0x3C;
/// In an I2C control byte: one byte follows, and then another control byte.
const CONTINUATION: u8 = 0x80;
/// In an I2C control byte: D/C#.
const I2C_DATA: u8 = 0x40;
/// In a word of 3-wire SPI: D/C#.
const WORD_DATA: u16 = 0x100;

impl Board {
    /// 3-wire SPI from a HAL with 9-bit words.
    pub fn write_words(&mut self, chip: usize, words: &[u16]) -> Result<(), BusError> {
        let Some(&first) = words.first() else {
            return Ok(());
        };
        let (arriving, outcome) = self.begin_serial_write(BusWrite {
            len: words.len(),
            dc: dc_of_word(first),
        })?;
        self.traffic.bytes += (arriving as u64 * 9).div_ceil(8);
        self.deliver_words(chip, &words[..arriving]);
        self.spend_bus_time(9 * arriving);
        self.end_write(outcome)
    }

    /// 3-wire SPI from a HAL with 8-bit words. Bits that fill no word are dropped.
    pub fn write_packed(&mut self, chip: usize, bytes: &[u8]) -> Result<(), BusError> {
        let Some(&first) = bytes.first() else {
            return Ok(());
        };
        let dc = PinState::from(first & 0x80 != 0);
        let (arriving, outcome) = self.begin_serial_write(BusWrite {
            len: bytes.len(),
            dc,
        })?;
        self.traffic.bytes += arriving as u64;
        let word_at =
            |bit: usize| u16::from_be_bytes([bytes[bit / 8], bytes[bit / 8 + 1]]) >> (7 - bit % 8);
        let words: Vec<u16> = (0..arriving * 8 / 9)
            .map(|index| word_at(index * 9))
            .collect();
        self.deliver_words(chip, &words);
        self.spend_bus_time(8 * arriving);
        self.end_write(outcome)
    }

    pub fn write_i2c(&mut self, address: u8, bytes: &[u8]) -> Result<(), BusError> {
        let chip = self.chip_at(address)?;
        let dc = PinState::from(bytes.first().is_some_and(|control| control & I2C_DATA != 0));
        let (arriving, outcome) = self.begin_serial_write(BusWrite {
            len: bytes.len(),
            dc,
        })?;
        self.traffic.bytes += 1 + arriving as u64;
        self.deliver_i2c(chip, address, &bytes[..arriving]);
        // The address and each byte have an acknowledge bit. Start and stop take a cycle each.
        self.spend_bus_time(9 * (1 + arriving) + 2);
        self.end_write(outcome)
    }

    pub fn refuse_serial_read(&mut self, chip: usize) {
        self.warn(
            chip,
            Rule::Bus,
            "the chip can be read only over a parallel bus",
        );
    }

    /// The controller that answers at an I2C address. A single one answers at both.
    pub fn chip_at(&mut self, address: u8) -> Result<usize, BusError> {
        self.controller(0).require(Feature::I2c, "I2C interface");
        let index = usize::from(address.wrapping_sub(FIRST_I2C_ADDRESS));
        if !self.panel.chip().facts().has(Feature::I2c) {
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

    /// Like `begin_write`, once the bus is free. It fails if the HAL refuses the write.
    pub(super) fn begin_serial_write(
        &mut self,
        write: BusWrite,
    ) -> Result<(usize, Result<(), BusError>), BusError> {
        self.finish_dma();
        if self.quirks.write_limit.is_some_and(|most| write.len > most) {
            self.traffic.count(write);
            self.tear();
            return Err(BusError::TooLong);
        }
        Ok(self.begin_write(write))
    }

    pub(super) fn deliver(&mut self, chip: usize, dc: PinState, bytes: &[u8]) {
        if bytes.is_empty() {
            return;
        }
        if let Some(recorder) = self.recorder_for(chip) {
            recorder.push(event_of(dc, bytes));
        }
        self.feed(chip, dc, bytes);
    }

    pub(super) fn deliver_i2c(&mut self, chip: usize, address: u8, mut bytes: &[u8]) {
        if let Some(recorder) = self.recorder.as_mut().filter(|_| !bytes.is_empty()) {
            recorder.push(Event::I2c {
                address,
                bytes: bytes.into(),
            });
        }
        while let [control, rest @ ..] = bytes {
            if control & !(CONTINUATION | I2C_DATA) != 0 {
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
            self.feed(
                chip,
                PinState::from(control & I2C_DATA != 0),
                &rest[..count],
            );
            bytes = &rest[count..];
        }
    }

    fn deliver_words(&mut self, chip: usize, words: &[u16]) {
        for run in words.chunk_by(|a, b| dc_of_word(*a) == dc_of_word(*b)) {
            let bytes: Vec<u8> = run.iter().map(|&word| word as u8).collect();
            self.deliver(chip, dc_of_word(run[0]), &bytes);
        }
    }

    pub(super) fn feed(&mut self, chip: usize, dc: PinState, bytes: &[u8]) {
        match dc {
            PinState::Low => self.controller(chip).write_commands(bytes),
            PinState::High => self.controller(chip).write_data(bytes),
        }
    }
}

fn dc_of_word(word: u16) -> PinState {
    PinState::from(word & WORD_DATA != 0)
}

pub(super) fn event_of(dc: PinState, bytes: &[u8]) -> Event {
    match dc {
        PinState::Low => Event::Command(bytes.into()),
        PinState::High => Event::Data(bytes.into()),
    }
}
