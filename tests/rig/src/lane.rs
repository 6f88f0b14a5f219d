//! Each kind of bus, behind one trait.

use std::{cell::Cell, num::NonZeroUsize, pin::Pin, rc::Rc};

use display_interface::{
    AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand,
};
use display_interface_i2c::I2CInterface;
use display_interface_spi::SPIInterface;
use embedded_hal::digital::{ErrorKind, ErrorType, OutputPin};
use ssd13xx::bus::{
    Address, BulkI2c, Capped, OpenDrainBus, PackedThreeWireSpi, Parallel6800, Parallel8080,
    PortableI2c, ThreeWireSpi,
};
use ssd13xx_core::{AsyncReadBus, ReadBus};

use crate::{Board, Feature};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Framing {
    Spi,
    /// SPI as the manual has it for Linux.
    CappedSpi,
    /// SPI that fails each time that it has carried so many bytes, as under a time limit.
    Rationed(u64),
    I2c,
    BulkI2c,
    PortableI2c,
    ThreeWire,
    PackedThreeWire,
    Intel8080,
    Motorola6800,
    /// 8080 with 16 data lines.
    Wide8080,
}

impl Framing {
    /// What a chip needs for this bus. All have 4-wire SPI and 8 data lines.
    pub fn needs(self) -> Option<Feature> {
        match self {
            Self::Spi | Self::CappedSpi | Self::Rationed(_) => None,
            Self::Intel8080 | Self::Motorola6800 => None,
            Self::I2c | Self::BulkI2c | Self::PortableI2c => Some(Feature::I2c),
            Self::ThreeWire | Self::PackedThreeWire => Some(Feature::ThreeWireSpi),
            Self::Wide8080 => Some(Feature::SixteenBitBus),
        }
    }

    pub fn is_parallel(self) -> bool {
        matches!(self, Self::Intel8080 | Self::Motorola6800 | Self::Wide8080)
    }
}

/// The bus to one controller.
pub enum Lane {
    Serial(Box<dyn Writer>),
    Parallel(Box<dyn Reader>),
}

impl Lane {
    pub fn new(board: &Board, chip: u8, framing: Framing) -> Self {
        let oled = board.oled.chip(chip);
        let address = [Address::X3C, Address::X3D][usize::from(chip) - 1];
        let spi = || SPIInterface::new(oled.spi(), oled.dc());
        macro_rules! intel {
            ($lines:literal) => {{
                let pins = oled.pins_8080::<$lines>();
                let port = OpenDrainBus::new(pins.data);
                let strobe = Sticky(pins.wr, board.is_wr_stuck.clone());
                let bus = Parallel8080::new(port, pins.dc, strobe, oled.delay());
                Self::Parallel(Box::new(bus.with_read_pin(pins.rd)))
            }};
        }
        Self::Serial(match framing {
            Framing::Spi | Framing::Rationed(_) => Box::new(spi()),
            Framing::CappedSpi => Box::new(Capped::new(spi(), NonZeroUsize::new(4096).unwrap())),
            Framing::I2c => Box::new(I2CInterface::new(oled.i2c(), 0x3B + chip, 0x40)),
            Framing::BulkI2c => Box::new(BulkI2c::new(oled.i2c(), address)),
            Framing::PortableI2c => Box::new(PortableI2c::new(oled.i2c(), address)),
            Framing::ThreeWire => Box::new(ThreeWireSpi::new(oled.spi3_words())),
            Framing::PackedThreeWire => Box::new(PackedThreeWireSpi::new(oled.spi3_packed())),
            Framing::Intel8080 => return intel!(8),
            Framing::Wide8080 => return intel!(16),
            Framing::Motorola6800 => {
                let pins = oled.pins_6800::<8>();
                let port = OpenDrainBus::new(pins.data);
                let bus = Parallel6800::new(port, pins.dc, pins.e, oled.delay());
                return Self::Parallel(Box::new(bus.with_read_pin(pins.rw)));
            }
        })
    }

    pub fn writer(&mut self) -> &mut dyn Writer {
        match self {
            Self::Serial(bus) => &mut **bus,
            Self::Parallel(bus) => bus.writer(),
        }
    }

    pub fn reader(&mut self) -> &mut dyn Reader {
        match self {
            Self::Serial(_) => panic!("a serial bus cannot read"),
            Self::Parallel(bus) => &mut **bus,
        }
    }
}

/// A pin that cannot rise while it is stuck, as on a port expander that has stopped answering.
struct Sticky(ssd13xx_sim::Pin, Rc<Cell<bool>>);

impl ErrorType for Sticky {
    type Error = ErrorKind;
}

impl OutputPin for Sticky {
    fn set_low(&mut self) -> Result<(), ErrorKind> {
        self.0.set_low().or(Err(ErrorKind::Other))
    }

    fn set_high(&mut self) -> Result<(), ErrorKind> {
        match self.1.get() {
            true => Err(ErrorKind::Other),
            false => self.0.set_high().or(Err(ErrorKind::Other)),
        }
    }
}

pub type Sent = Result<(), DisplayError>;
type Sending<'a, T = ()> = Pin<Box<dyn Future<Output = Result<T, DisplayError>> + 'a>>;

pub trait Writer {
    fn send(&mut self, is_command: bool, words: DataFormat<'_>) -> Sent;
    fn start<'a, 'b: 'a>(&'a mut self, is_command: bool, words: DataFormat<'b>) -> Sending<'a>;
}

impl<T: WriteOnlyDataCommand + AsyncWriteOnlyDataCommand> Writer for T {
    fn send(&mut self, is_command: bool, words: DataFormat<'_>) -> Sent {
        match is_command {
            true => WriteOnlyDataCommand::send_commands(self, words),
            false => WriteOnlyDataCommand::send_data(self, words),
        }
    }

    fn start<'a, 'b: 'a>(&'a mut self, is_command: bool, words: DataFormat<'b>) -> Sending<'a> {
        match is_command {
            true => Box::pin(AsyncWriteOnlyDataCommand::send_commands(self, words)),
            false => Box::pin(AsyncWriteOnlyDataCommand::send_data(self, words)),
        }
    }
}

pub trait Reader {
    fn writer(&mut self) -> &mut dyn Writer;
    fn read(&mut self, bytes: &mut [u8]) -> Sent;
    fn start_reading<'a>(&'a mut self, bytes: &'a mut [u8]) -> Sending<'a>;
    fn status(&mut self) -> Result<u8, DisplayError>;
    fn start_status(&mut self) -> Sending<'_, u8>;
}

impl<T: Writer + ReadBus + AsyncReadBus> Reader for T {
    fn writer(&mut self) -> &mut dyn Writer {
        self
    }

    fn read(&mut self, bytes: &mut [u8]) -> Sent {
        ReadBus::read_data(self, bytes)
    }

    fn start_reading<'a>(&'a mut self, bytes: &'a mut [u8]) -> Sending<'a> {
        Box::pin(AsyncReadBus::read_data(self, bytes))
    }

    fn status(&mut self) -> Result<u8, DisplayError> {
        ReadBus::read_status(self)
    }

    fn start_status(&mut self) -> Sending<'_, u8> {
        Box::pin(AsyncReadBus::read_status(self))
    }
}
