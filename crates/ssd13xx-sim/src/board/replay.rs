//! Applies trace events to the board.

use embedded_hal::digital::PinState;

use super::Board;
use crate::controller::Supply;
use crate::event::Event;
use crate::finding::Rule;
use crate::spec::Width;

/// The most reads that one event carries out: many times any chip's RAM.
const MOST_READS: usize = 1 << 20;

impl Board {
    pub fn apply(&mut self, event: &Event) {
        let chip = self.selected;
        match event {
            Event::Command(bytes) => self.deliver(chip, PinState::Low, bytes),
            Event::Data(bytes) => self.deliver(chip, PinState::High, bytes),
            Event::Words(words) => {
                self.ports[chip].width = Width::Word;
                words.iter().for_each(|&word| self.deliver_word(chip, word));
            }
            Event::I2c { address, bytes } => {
                if let Ok(chip) = self.chip_at(*address) {
                    self.deliver_i2c(chip, *address, bytes);
                }
            }
            Event::I2cRead { address, count } => {
                if let Ok(chip) = self.chip_at(*address) {
                    self.answer_i2c(chip, *address, &mut vec![0; MOST_READS.min(*count)]);
                }
            }
            Event::Reset(level) => self.set_reset(*level),
            Event::Vcc(level) => self.set_supply(Supply::Vcc, *level),
            Event::Vbat(level) => self.set_supply(Supply::Vbat, *level),
            Event::Wait(duration) => self.wait(duration.as_nanos()),
            Event::Chip(number) => match self.index_of(*number) {
                Some(index) => self.selected = index,
                None => self.warn(
                    chip,
                    Rule::Bus,
                    format_args!("the panel has no chip {number}"),
                ),
            },
            Event::ReadStatus => {
                self.read(chip, PinState::Low);
            }
            Event::ReadData(count) => {
                for _ in 0..MOST_READS.min(*count) {
                    self.read(chip, PinState::High);
                }
            }
        }
    }
}
