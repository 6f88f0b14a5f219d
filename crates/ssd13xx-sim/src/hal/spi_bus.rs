//! The bare SPI bus, whose CS# is a pin of its own.

use embedded_hal::digital::PinState;
use embedded_hal::spi::ErrorType;

use crate::emulator::Emulator;
use crate::fault::BusError;

/// A blocking and async 4-wire `SpiBus`. Its bytes reach every controller whose CS# is low.
///
/// The chips cannot answer on SPI, so all that comes back is zeros.
#[derive(Clone, Debug)]
pub struct SpiBus(Emulator);

impl Emulator {
    /// The SPI bus without chip select. It goes with [`cs`](Self::cs) and [`dc`](Self::dc).
    pub fn spi_bus(&self) -> SpiBus {
        SpiBus(self.clone())
    }
}

impl SpiBus {
    fn send(&self, bytes: &[u8]) -> Result<(), BusError> {
        let mut board = self.0.board();
        let is_selected = |&chip: &usize| match board.ports[chip].cs {
            Some(level) => level == PinState::Low,
            None => chip == self.0.chip,
        };
        let selected: Vec<usize> = (0..board.ports.len()).filter(is_selected).collect();
        board.write_spi(selected.into_iter(), bytes)
    }

    fn receive(&self, buffer: &mut [u8]) -> Result<(), BusError> {
        self.0.board().refuse_serial_read(self.0.chip);
        self.exchange(buffer, &[])
    }

    fn exchange(&self, buffer: &mut [u8], bytes: &[u8]) -> Result<(), BusError> {
        buffer.fill(0);
        self.send(bytes)
    }

    fn exchange_in_place(&self, buffer: &mut [u8]) -> Result<(), BusError> {
        self.send(buffer).map(|()| buffer.fill(0))
    }
}

impl ErrorType for SpiBus {
    type Error = BusError;
}

impl embedded_hal::spi::SpiBus for SpiBus {
    fn read(&mut self, buffer: &mut [u8]) -> Result<(), BusError> {
        self.receive(buffer)
    }

    fn write(&mut self, bytes: &[u8]) -> Result<(), BusError> {
        self.send(bytes)
    }

    fn transfer(&mut self, buffer: &mut [u8], bytes: &[u8]) -> Result<(), BusError> {
        self.exchange(buffer, bytes)
    }

    fn transfer_in_place(&mut self, buffer: &mut [u8]) -> Result<(), BusError> {
        self.exchange_in_place(buffer)
    }

    fn flush(&mut self) -> Result<(), BusError> {
        Ok(())
    }
}

impl embedded_hal_async::spi::SpiBus for SpiBus {
    async fn read(&mut self, buffer: &mut [u8]) -> Result<(), BusError> {
        self.0.transfer(|| self.receive(buffer)).await
    }

    async fn write(&mut self, bytes: &[u8]) -> Result<(), BusError> {
        self.0.transfer(|| self.send(bytes)).await
    }

    async fn transfer(&mut self, buffer: &mut [u8], bytes: &[u8]) -> Result<(), BusError> {
        self.0.transfer(|| self.exchange(buffer, bytes)).await
    }

    async fn transfer_in_place(&mut self, buffer: &mut [u8]) -> Result<(), BusError> {
        self.0.transfer(|| self.exchange_in_place(buffer)).await
    }

    async fn flush(&mut self) -> Result<(), BusError> {
        self.0.transfer(|| Ok(())).await
    }
}
