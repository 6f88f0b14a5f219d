//! Feeds events to the emulator, and watches what they do.

use embedded_hal::digital::PinState;

use super::darkness::History;
use super::film::Film;
use super::frames::{Frames, PixelWrite};
use super::plan::{Plan, Start};
use super::usual_init;
use crate::emulator::Emulator;
use crate::event::Event;
use crate::picture::PictureError;
use crate::report::Place;
use crate::spec::{Framing, WRITE_RAM};
use crate::stream::{DISPLAY_ADDRESSES, bytes_of, last_control_byte};

pub(super) struct Player<'a> {
    pub emulator: Emulator,
    pub history: History,
    pub frames: Frames,
    /// It is there if the events themselves are filmed.
    pub film: Option<Film<'a>>,
    /// The last byte with D/C# low.
    last_command: Option<u8>,
    follows_commands: bool,
    /// Data before the first command has no known address.
    skips_data: bool,
}

impl<'a> Player<'a> {
    pub fn new(plan: &Plan, film: Option<Film<'a>>) -> Self {
        let emulator = Emulator::new(plan.panel.clone());
        if let Start::Running(paging) = plan.start {
            usual_init::clear_ram(&emulator);
            usual_init::apply(&emulator, paging);
        }
        Self {
            emulator,
            history: History::new(plan.start),
            frames: Frames::default(),
            film,
            last_command: None,
            follows_commands: false,
            skips_data: plan.skips_first_data,
        }
    }

    pub fn play(&mut self, place: Place, event: &Event) -> Result<(), PictureError> {
        match (event, &mut self.film) {
            (Event::Wait(wait), Some(film)) => film.wait(&self.emulator, *wait)?,
            (Event::I2c { address, bytes }, _) if DISPLAY_ADDRESSES.contains(address) => {
                // One write can hold commands and then pixels. A frame may start between them.
                let (commands, rest) = bytes.split_at(last_control_byte(bytes).unwrap_or(0));
                if !commands.is_empty() {
                    self.send(&i2c(*address, commands))?;
                }
                self.send(&i2c(*address, rest))?;
            }
            _ => self.send(event)?,
        }
        self.history.follow(place, event, &self.emulator);
        Ok(())
    }

    fn send(&mut self, event: &Event) -> Result<(), PictureError> {
        let panel = self.emulator.panel();
        let takes_any_data = panel.chip().facts().framing == Framing::ParametersAsCommands;
        let is_second_chip =
            panel.chip_count() == 2 && matches!(event, Event::I2c { address: 0x3D, .. });
        let (mut pixels, mut data) = (0, 0);
        for (dc, byte) in bytes_of(event) {
            self.history.has_traffic = true;
            if dc == PinState::Low {
                (self.last_command, self.skips_data) = (Some(byte), false);
                self.follows_commands |= !is_second_chip;
            } else {
                data += 1;
                pixels += u32::from(takes_any_data || self.last_command == Some(WRITE_RAM.opcode));
            }
        }
        if self.skips_data && data > 0 {
            return Ok(());
        }
        if pixels > 0 && !is_second_chip {
            self.before_pixels(pixels)?;
        }
        self.emulator.apply(event);
        Ok(())
    }

    fn before_pixels(&mut self, bytes: u32) -> Result<(), PictureError> {
        self.history.has_pixels = true;
        let start = {
            let mut board = self.emulator.board();
            let ram = &board.controller(0).state.ram;
            (ram.row.position(), ram.column.position())
        };
        let finished_at = self.frames.last_write_at();
        let starts_frame = self.frames.add(PixelWrite {
            time: self.emulator.now(),
            bytes,
            start,
            follows_commands: std::mem::take(&mut self.follows_commands),
        });
        match &mut self.film {
            Some(film) if starts_frame && self.frames.count > 1 => {
                film.shoot(&self.emulator, finished_at)
            }
            _ => Ok(()),
        }
    }
}

fn i2c(address: u8, bytes: &[u8]) -> Event {
    let bytes = bytes.to_vec();
    Event::I2c { address, bytes }
}
