//! Every bus behind one type, so that a display is compiled once for all of them.

use std::{cell::Cell, pin::Pin, rc::Rc};

use display_interface::{
    AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand,
};
use display_interface_i2c::I2CInterface;
use display_interface_spi::SPIInterface;
use ssd13xx_bus::{
    Address, BulkI2c, OpenDrainBus, PackedThreeWireSpi, Parallel6800, Parallel8080, ThreeWireSpi,
};
use ssd13xx_core::{AsyncBus, Bus, Pair};
use ssd13xx_sim::Emulator;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Framing {
    Spi,
    I2c,
    BulkI2c,
    ThreeWire,
    PackedThreeWire,
    Intel8080,
    Motorola6800,
}

/// An emulated panel, and the bus that leads to it.
#[derive(Clone)]
pub struct Board {
    pub oled: Emulator,
    pub framing: Framing,
    /// While set, traffic goes over SPI, on which setting a scene takes far less time.
    pub shortcut: Rc<Cell<bool>>,
}

/// The bus to one controller, blocking and async.
///
/// It panics on what the stock bus crates cannot take: an empty write, or a long command.
pub struct Wire {
    lanes: [Box<dyn Lane>; 2],
    shortcut: Rc<Cell<bool>>,
}

impl Wire {
    fn new(board: &Board, chip: u8) -> Self {
        Self {
            lanes: [board.framing, Framing::Spi].map(|framing| lane(&board.oled, chip, framing)),
            shortcut: board.shortcut.clone(),
        }
    }

    fn lane_for(&mut self, is_command: bool, words: &DataFormat<'_>) -> &mut dyn Lane {
        if let DataFormat::U8(bytes) = words {
            assert!(!bytes.is_empty(), "an empty write");
            assert!(!is_command || bytes.len() <= 7, "{bytes:02X?} is too long");
        }
        &mut *self.lanes[usize::from(self.shortcut.get())]
    }
}

fn lane(oled: &Emulator, chip: u8, framing: Framing) -> Box<dyn Lane> {
    let oled = oled.chip(chip);
    match framing {
        Framing::Spi => Box::new(SPIInterface::new(oled.spi(), oled.dc())),
        Framing::I2c => Box::new(I2CInterface::new(oled.i2c(), 0x3B + chip, 0x40)),
        Framing::BulkI2c => {
            let address = [Address::X3C, Address::X3D][usize::from(chip) - 1];
            Box::new(BulkI2c::new(oled.i2c(), address))
        }
        Framing::ThreeWire => Box::new(ThreeWireSpi::new(oled.spi3_words())),
        Framing::PackedThreeWire => Box::new(PackedThreeWireSpi::new(oled.spi3_packed())),
        Framing::Intel8080 => {
            let pins = oled.pins_8080::<8>();
            let port = OpenDrainBus::new(pins.data);
            Box::new(Parallel8080::new(port, pins.dc, pins.wr, oled.delay()))
        }
        Framing::Motorola6800 => {
            let pins = oled.pins_6800::<8>();
            let port = OpenDrainBus::new(pins.data);
            Box::new(Parallel6800::new(port, pins.dc, pins.e, oled.delay()).with_read_pin(pins.rw))
        }
    }
}

type Sent = Result<(), DisplayError>;
type Sending<'a> = Pin<Box<dyn Future<Output = Sent> + 'a>>;

trait Lane {
    fn send(&mut self, is_command: bool, words: DataFormat<'_>) -> Sent;
    fn start<'a, 'b: 'a>(&'a mut self, is_command: bool, words: DataFormat<'b>) -> Sending<'a>;
}

impl<T: WriteOnlyDataCommand + AsyncWriteOnlyDataCommand> Lane for T {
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

impl WriteOnlyDataCommand for Wire {
    fn send_commands(&mut self, words: DataFormat<'_>) -> Sent {
        self.lane_for(true, &words).send(true, words)
    }

    fn send_data(&mut self, words: DataFormat<'_>) -> Sent {
        self.lane_for(false, &words).send(false, words)
    }
}

impl AsyncWriteOnlyDataCommand for Wire {
    async fn send_commands(&mut self, words: DataFormat<'_>) -> Sent {
        self.lane_for(true, &words).start(true, words).await
    }

    async fn send_data(&mut self, words: DataFormat<'_>) -> Sent {
        self.lane_for(false, &words).start(false, words).await
    }
}

/// The buses to all controllers of a panel.
pub trait Wires: Bus + AsyncBus + 'static {
    fn on(board: &Board) -> Self;
}

impl Wires for Wire {
    fn on(board: &Board) -> Self {
        Self::new(board, 1)
    }
}

impl Wires for Pair<Wire> {
    fn on(board: &Board) -> Self {
        Pair(Wire::new(board, 1), Wire::new(board, 2))
    }
}
