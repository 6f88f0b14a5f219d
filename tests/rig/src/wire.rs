//! Every bus behind one type, so that a display is compiled once for all of them.

use std::{cell::Cell, rc::Rc};

use display_interface::{
    AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand,
};
use ssd13xx_core::{
    Async, AsyncBus, AsyncReadBus, Bus, ControlPins, Display, Error, Mode, Pair, ReadBus,
    chip::Chip,
};
use ssd13xx_sim::{Cut, Emulator, Fault};

use crate::{
    Call,
    drivable::LACKING,
    lane::{Framing, Lane, Sent, Writer},
};

/// An emulated panel, and the bus that leads to it.
#[derive(Clone)]
pub struct Board {
    pub oled: Emulator,
    pub framing: Framing,
    /// While set, traffic goes over SPI, on which setting a scene takes far less time.
    pub(crate) shortcut: Rc<Cell<bool>>,
    /// While set, the WR# of an 8080 bus cannot rise.
    pub is_wr_stuck: Rc<Cell<bool>>,
}

impl Board {
    pub fn new(oled: Emulator, framing: Framing) -> Self {
        Self {
            oled,
            framing,
            shortcut: Rc::default(),
            is_wr_stuck: Rc::default(),
        }
    }
}

/// The bus to one controller, blocking and async.
///
/// It panics on what the stock bus crates cannot take: an empty write, or a long command.
pub struct Wire {
    /// The board's own bus, and the shortcut.
    lanes: [Lane; 2],
    board: Board,
}

impl Wire {
    fn new(board: &Board, chip: u8) -> Self {
        let framings = [board.framing, Framing::Spi];
        Self {
            lanes: framings.map(|framing| Lane::new(board, chip, framing)),
            board: board.clone(),
        }
    }

    fn lane_for(&mut self, is_command: bool, words: &DataFormat<'_>) -> &mut dyn Writer {
        let Board { oled, framing, .. } = &self.board;
        let takes_shortcut = self.board.shortcut.get() && *framing != Framing::Wide8080;
        if let DataFormat::U8(bytes) = words {
            assert!(!bytes.is_empty(), "an empty write");
            assert!(!is_command || bytes.len() <= 7, "{bytes:02X?} is too long");
            if let (Framing::Rationed(ration), false) = (framing, takes_shortcut) {
                let left = (ration - oled.bus_bytes() % ration) as usize;
                if bytes.len() >= left {
                    let cut = Cut::After(left);
                    oled.inject(Fault::Write { nth: 0, cut });
                }
            }
        }
        self.lanes[usize::from(takes_shortcut)].writer()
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

impl ReadBus for Wire {
    fn read_status(&mut self) -> Result<u8, DisplayError> {
        self.lanes[0].reader().status()
    }

    fn read_data(&mut self, bytes: &mut [u8]) -> Sent {
        self.lanes[0].reader().read(bytes)
    }
}

impl AsyncReadBus for Wire {
    async fn read_status(&mut self) -> Result<u8, DisplayError> {
        self.lanes[0].reader().start_status().await
    }

    async fn read_data(&mut self, bytes: &mut [u8]) -> Sent {
        self.lanes[0].reader().start_reading(bytes).await
    }
}

/// The buses to all controllers of a panel. A pair of them cannot read.
#[allow(async_fn_in_trait)]
pub trait Wires: Bus + AsyncBus + Sized + 'static {
    fn on(board: &Board) -> Self;

    fn read<C: Chip, M: Mode, P: ControlPins>(
        _: &mut Display<C, Self, M, P>,
        _: &Call,
    ) -> Result<(), Error> {
        LACKING
    }

    async fn read_async<C: Chip, M: Mode, P: ControlPins>(
        _: &mut Display<C, Async<Self>, M, P>,
        _: &Call,
    ) -> Result<(), Error> {
        LACKING
    }
}

impl Wires for Wire {
    fn on(board: &Board) -> Self {
        Self::new(board, 1)
    }

    fn read<C: Chip, M: Mode, P: ControlPins>(
        display: &mut Display<C, Self, M, P>,
        call: &Call,
    ) -> Result<(), Error> {
        match call {
            Call::ReadRam(window, bytes) => display.read_ram(*window, &mut bytes.borrow_mut()),
            Call::ReadStatus(status) => display.read_status().map(|it| status.set(it)),
            _ => LACKING,
        }
    }

    async fn read_async<C: Chip, M: Mode, P: ControlPins>(
        display: &mut Display<C, Async<Self>, M, P>,
        call: &Call,
    ) -> Result<(), Error> {
        match call {
            Call::ReadRam(window, bytes) => {
                let mut read = bytes.borrow().clone();
                display.read_ram(*window, &mut read).await?;
                bytes.replace(read);
                Ok(())
            }
            Call::ReadStatus(status) => display.read_status().await.map(|it| status.set(it)),
            _ => LACKING,
        }
    }
}

impl Wires for Pair<Wire> {
    fn on(board: &Board) -> Self {
        Pair(Wire::new(board, 1), Wire::new(board, 2))
    }
}
