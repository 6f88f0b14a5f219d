//! 3-wire SPI, and what all serial buses have in common.

use embedded_hal::digital::PinState;

use super::Board;
use super::traffic::BusWrite;
use crate::event::Event;
use crate::fault::BusError;
use crate::finding::Rule;
use crate::spec::Feature;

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

    pub fn refuse_serial_read(&mut self, chip: usize) {
        self.warn(chip, Rule::Bus, "the chip cannot be read over SPI");
    }

    /// Notes a bus clock above the chip's limit. Many boards work like that, so it is no warning.
    pub(super) fn check_clock(&mut self, chip: usize, bus: &str, limit: u32) {
        if self.bus_clock > limit {
            let (name, clock) = (self.panel.chip(), self.bus_clock);
            self.controllers[chip].state.checker.note(
                Rule::CycleTime,
                format_args!("{bus} runs at {clock} Hz, but the {name} is rated for {limit} Hz"),
            );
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

    fn deliver_words(&mut self, chip: usize, words: &[u16]) {
        if !(self.controller(chip)).require(Feature::ThreeWireSpi, "3-wire SPI") {
            return;
        }
        let limit = self.panel.chip().facts().buses.three_wire_hertz;
        self.check_clock(chip, "3-wire SPI", limit);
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
