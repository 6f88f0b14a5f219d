//! What the edges on the pins do, the parallel buses included.

use embedded_hal::digital::PinState::{self, High, Low};

use super::Board;
use super::port::Port;
use super::serial::event_of;
use super::traffic::BusWrite;
use crate::controller::Supply;
use crate::event::Event;
use crate::fault::{BusError, Line};
use crate::finding::Rule;
use crate::spec::Width;

impl Board {
    /// Spends the time of one GPIO access, which an injected fault may fail.
    pub fn use_pin(&mut self, line: Line) -> Result<(), BusError> {
        self.spend_gpio_time();
        let fails = self.injector.strike_pin(line);
        self.end_write(if fails {
            Err(BusError::Injected)
        } else {
            Ok(())
        })
    }

    pub fn set_pin(&mut self, chip: usize, line: Line, level: PinState) -> Result<(), BusError> {
        let outcome = self.use_pin(line);
        let port = &mut self.ports[chip];
        let ends_write = match (line, level) {
            (Line::Wr, High) => port.wr == Low,
            (Line::E, Low) => (port.e, port.rw) == (High, Low),
            _ => false,
        };
        port.is_overdue |= ends_write && outcome.is_err();
        outcome?;
        let begins_strobe = match (line, level) {
            (Line::Wr, Low) => port.wr == High,
            (Line::Rd, Low) => port.rd == High,
            (Line::E, High) => port.e == Low,
            _ => false,
        };
        if begins_strobe {
            port.strobe_began_at = self.now;
        }
        match (line, level) {
            (Line::Dc, _) => self.dc = level,
            (Line::Cs, _) => port.cs = Some(level),
            (Line::Reset, _) => self.drive_reset(level),
            (Line::Vcc, _) => self.set_supply(Supply::Vcc, level),
            (Line::Vbat, _) => self.set_supply(Supply::Vbat, level),
            (Line::Rw, _) => port.rw = level,
            (Line::Wr, _) => {
                if (std::mem::replace(&mut port.wr, level), level) == (Low, High) {
                    return self.write_cycle(chip, line);
                }
            }
            (Line::Rd, _) => match (std::mem::replace(&mut port.rd, level), level) {
                (High, Low) => self.read_cycle(chip, line),
                (_, High) => port.chip_data = None,
                _ => {}
            },
            (Line::E, _) => match (std::mem::replace(&mut port.e, level), level, port.rw) {
                (Low, High, High) => self.read_cycle(chip, line),
                (High, Low, rw) if port.chip_data.take().is_none() && rw == Low => {
                    return self.write_cycle(chip, line);
                }
                _ => {}
            },
            (Line::Fr | Line::Data, _) => {}
        }
        Ok(())
    }

    pub fn set_data_pin(
        &mut self,
        chip: usize,
        bit: usize,
        level: PinState,
    ) -> Result<(), BusError> {
        self.use_pin(Line::Data)?;
        let data = &mut self.ports[chip].host_data;
        *data = *data & !(1 << bit) | u16::from(level == High) << bit;
        Ok(())
    }

    pub fn data_pin_is_high(&mut self, chip: usize, bit: usize) -> Result<bool, BusError> {
        self.use_pin(Line::Data)?;
        let port = &self.ports[chip];
        Ok(port.chip_data.unwrap_or(port.host_data) >> bit & 1 != 0)
    }

    pub(super) fn set_supply(&mut self, supply: Supply, level: PinState) {
        self.record(match supply {
            Supply::Vcc => Event::Vcc(level),
            Supply::Vbat => Event::Vbat(level),
        });
        self.controllers()
            .for_each(|controller| controller.set_supply(supply, level));
    }

    pub(super) fn deliver_word(&mut self, chip: usize, word: u16) {
        if let Some(recorder) = self.recorder_for(chip) {
            recorder.push_strobe(Event::Words(vec![word]));
        }
        self.controller(chip).write_word(word);
    }

    pub(super) fn read(&mut self, chip: usize, dc: PinState) -> u16 {
        if let Some(recorder) = self.recorder_for(chip) {
            recorder.push_strobe(if dc == Low {
                Event::ReadStatus
            } else {
                Event::ReadData(1)
            });
        }
        self.fetch(chip, dc, self.ports[chip].width)
    }

    pub(super) fn fetch(&mut self, chip: usize, dc: PinState, width: Width) -> u16 {
        match dc {
            Low => self.controller(chip).read_status(),
            High => self.controller(chip).read_data(width),
        }
    }

    fn write_cycle(&mut self, chip: usize, strobe: Line) -> Result<(), BusError> {
        let Port {
            cs,
            width,
            host_data,
            ..
        } = self.ports[chip];
        let dc = self.dc;
        let (arriving, outcome) = self.begin_write(BusWrite { len: 1, dc });
        if arriving > 0 && cs != Some(High) {
            self.check_cycle_time(chip, strobe);
            self.traffic.bytes += if width == Width::Word { 2 } else { 1 };
            if (width, dc) == (Width::Word, High) {
                self.deliver_word(chip, host_data);
            } else {
                let byte = [host_data as u8];
                if let Some(recorder) = self.recorder_for(chip) {
                    recorder.push_strobe(event_of(dc, &byte));
                }
                self.feed(chip, dc, &byte);
            }
        }
        if std::mem::take(&mut self.ports[chip].is_overdue) {
            self.tear();
        }
        self.end_write(outcome)
    }

    fn read_cycle(&mut self, chip: usize, strobe: Line) {
        if self.ports[chip].cs != Some(High) {
            self.check_cycle_time(chip, strobe);
            self.ports[chip].chip_data = Some(self.read(chip, self.dc));
        }
    }

    fn check_cycle_time(&mut self, chip: usize, strobe: Line) {
        let limits = self.panel.chip().facts().buses;
        let cycle = if strobe == Line::E {
            limits.cycle_6800
        } else {
            limits.cycle_8080
        }
        .as_nanos();
        let began = self.ports[chip].strobe_began_at;
        let previous = self.ports[chip].last_cycle_at.replace(began);
        if previous.is_some_and(|then| began - then < cycle) {
            self.warn(
                chip,
                Rule::CycleTime,
                format_args!("parallel strobes must be at least {cycle} ns apart"),
            );
        }
    }
}
