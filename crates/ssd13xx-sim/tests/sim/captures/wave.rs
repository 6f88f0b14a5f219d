//! Turns events into the signals that a logic analyser would see.

use embedded_hal::digital::PinState;
use ssd13xx_sim::trace::Event;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bus {
    I2c,
    Spi {
        mode: u8,
        has_cs: bool,
    },
    ThreeWire {
        mode: u8,
        has_cs: bool,
    },
    /// 3-wire SPI from a peripheral with 8-bit words, which pads each write.
    PackedThreeWire,
    Intel8080,
}

pub const SPI: Bus = Bus::Spi {
    mode: 0,
    has_cs: true,
};

/// One sample is a microsecond.
#[derive(Clone)]
pub struct Wave {
    pub bus: Bus,
    pub names: Vec<String>,
    /// The sample from which each set of levels holds. Channel `n` is bit `n`.
    pub rows: Vec<(u64, u64)>,
    pub now: u64,
    /// Samples in half a period of the clock.
    pub half: u64,
    /// Whether I2C bytes are acknowledged.
    pub answers: bool,
}

impl Wave {
    pub fn new(bus: Bus) -> Self {
        let (names, idle_high) = match bus {
            Bus::I2c => ("SCL SDA RES", "SCL SDA RES"),
            Bus::Spi { has_cs: true, .. } => ("CLK MOSI DC CS RES", "CS RES"),
            Bus::Spi { .. } => ("CLK MOSI DC RES", "RES"),
            Bus::ThreeWire { has_cs: false, .. } => ("CLK MOSI RES", "RES"),
            Bus::ThreeWire { .. } | Bus::PackedThreeWire => ("CLK MOSI CS RES", "CS RES"),
            Bus::Intel8080 => ("D0 D1 D2 D3 D4 D5 D6 D7 WR DC CS RES", "WR CS RES"),
        };
        let mut wave = Self {
            bus,
            names: names.split(' ').map(str::to_owned).collect(),
            rows: vec![(0, 0)],
            now: 0,
            half: 3,
            answers: true,
        };
        idle_high.split(' ').for_each(|name| wave.set(name, true));
        wave.set("CLK", wave.mode() == 3);
        wave.now = 200;
        wave
    }

    pub fn of(bus: Bus, events: &[Event]) -> Self {
        let mut wave = Self::new(bus);
        wave.play(events);
        wave
    }

    /// Gives the channels the names that an analyser starts with.
    pub fn unnamed(mut self) -> Self {
        self.names = (0..self.names.len())
            .map(|n| format!("Channel {n}"))
            .collect();
        self
    }

    pub fn bit_of(&self, name: &str) -> u64 {
        let position = self.names.iter().position(|known| known == name);
        position.map_or(0, |channel| 1 << channel)
    }

    /// Sets a channel, if the capture has it.
    pub fn set(&mut self, name: &str, is_high: bool) {
        let (bit, &(time, old)) = (self.bit_of(name), self.rows.last().unwrap());
        let levels = if is_high { old | bit } else { old & !bit };
        if time == self.now {
            self.rows.pop();
        }
        if self.rows.last().is_none_or(|last| last.1 != levels) {
            self.rows.push((self.now, levels));
        }
    }

    /// Sets a channel, and lets half a period pass.
    pub fn hold(&mut self, name: &str, is_high: bool) {
        self.set(name, is_high);
        self.now += self.half;
    }

    pub fn play(&mut self, events: &[Event]) {
        for event in events {
            match event {
                Event::Command(bytes) => self.write(false, bytes),
                Event::Data(bytes) => self.write(true, bytes),
                Event::I2c { address, bytes } => self.i2c(*address, bytes),
                Event::Reset(level) => self.hold("RES", *level == PinState::High),
                Event::Wait(time) => self.now += time.as_micros() as u64,
                _ => {}
            }
        }
    }

    fn mode(&self) -> u8 {
        match self.bus {
            Bus::Spi { mode, .. } | Bus::ThreeWire { mode, .. } => mode,
            _ => 0,
        }
    }

    fn write(&mut self, is_data: bool, bytes: &[u8]) {
        if self.bus == Bus::I2c {
            return self.i2c(0x3C, &[&[0x40 * u8::from(is_data)], bytes].concat());
        }
        self.hold("DC", is_data);
        self.hold("CS", false);
        for &byte in bytes {
            match self.bus {
                Bus::Intel8080 => self.strobe(byte),
                Bus::Spi { .. } => self.shift(bits(byte)),
                _ => self.shift([is_data].into_iter().chain(bits(byte))),
            }
        }
        if self.bus == Bus::PackedThreeWire {
            self.shift(vec![false; (8 - bytes.len() % 8) % 8]);
        }
        self.now += self.half;
        self.hold("CS", true);
    }

    pub fn shift(&mut self, bits: impl IntoIterator<Item = bool>) {
        for bit in bits {
            self.set("MOSI", bit);
            self.hold("CLK", false);
            self.hold("CLK", true);
        }
        self.set("CLK", self.mode() == 3);
    }

    fn strobe(&mut self, byte: u8) {
        (0..8).for_each(|bit| self.set(&format!("D{bit}"), byte >> bit & 1 == 1));
        self.hold("WR", false);
        self.hold("WR", true);
    }

    /// SDA changes in the very sample in which SCL falls, as it does in real captures.
    pub fn i2c(&mut self, address: u8, bytes: &[u8]) {
        self.hold("SDA", false);
        self.i2c_after_start(address, bytes);
    }

    pub fn i2c_after_start(&mut self, address: u8, bytes: &[u8]) {
        let nak = !self.answers;
        let bytes = [address << 1].into_iter().chain(bytes.iter().copied());
        for bit in bytes
            .flat_map(|byte| bits(byte).chain([nak]))
            .chain([false])
        {
            self.set("SDA", bit);
            self.hold("SCL", false);
            self.hold("SCL", true);
        }
        self.hold("SDA", true);
        self.now += self.half;
    }
}

pub fn bits(byte: u8) -> impl Iterator<Item = bool> {
    (0..8).rev().map(move |bit| byte >> bit & 1 == 1)
}

/// What reaches a chip, however it is cut into events.
pub fn content(events: impl IntoIterator<Item = Event>) -> Vec<Event> {
    let mut content = Vec::new();
    let mut is_in_reset = false;
    for event in events {
        match (content.last_mut(), event) {
            (Some(Event::Command(run)), Event::Command(bytes))
            | (Some(Event::Data(run)), Event::Data(bytes)) => run.extend(bytes),
            (_, event @ (Event::Command(_) | Event::Data(_) | Event::I2c { .. })) => {
                content.push(event)
            }
            (_, Event::Reset(level)) if is_in_reset != (level == PinState::Low) => {
                is_in_reset = !is_in_reset;
                content.push(Event::Reset(level));
            }
            _ => {}
        }
    }
    content
}
