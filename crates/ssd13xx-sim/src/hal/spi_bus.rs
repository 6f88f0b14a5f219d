//! The bare SPI bus, whose CS# is a pin of its own.

use embedded_hal::spi::ErrorType;

use crate::board::{Call, SpiTarget};
use crate::emulator::Emulator;
use crate::fault::BusError;

/// A blocking and async 4-wire `SpiBus`. Its bytes reach every controller whose CS# is low.
///
/// The chips cannot answer on SPI, so a read returns only zeros.
#[derive(Clone, Debug)]
pub struct SpiBus(Emulator);

impl Emulator {
    /// Returns the SPI bus without chip select. Use it with the pins from [`cs`](Self::cs) and
    /// [`dc`](Self::dc).
    pub fn spi_bus(&self) -> SpiBus {
        SpiBus(self.clone())
    }
}

impl SpiBus {
    fn send(&self, bytes: &[u8], call: Call) -> Result<(), BusError> {
        self.0
            .board()
            .write_spi(SpiTarget::Bus(self.0.chip), bytes, call)
    }

    fn receive(&self, buffer: &mut [u8]) -> Result<(), BusError> {
        self.0.board().refuse_serial_read(self.0.chip);
        buffer.fill(0);
        Ok(())
    }

    fn exchange(&self, buffer: &mut [u8], bytes: &[u8], call: Call) -> Result<(), BusError> {
        buffer.fill(0);
        self.send(bytes, call)
    }

    fn exchange_in_place(&self, buffer: &mut [u8], call: Call) -> Result<(), BusError> {
        self.send(buffer, call).map(|()| buffer.fill(0))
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
        self.send(bytes, Call::Blocking)
    }

    fn transfer(&mut self, buffer: &mut [u8], bytes: &[u8]) -> Result<(), BusError> {
        self.exchange(buffer, bytes, Call::Blocking)
    }

    fn transfer_in_place(&mut self, buffer: &mut [u8]) -> Result<(), BusError> {
        self.exchange_in_place(buffer, Call::Blocking)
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
        self.0.transfer(|| self.send(bytes, Call::Async)).await
    }

    async fn transfer(&mut self, buffer: &mut [u8], bytes: &[u8]) -> Result<(), BusError> {
        self.0
            .transfer(|| self.exchange(buffer, bytes, Call::Async))
            .await
    }

    async fn transfer_in_place(&mut self, buffer: &mut [u8]) -> Result<(), BusError> {
        self.0
            .transfer(|| self.exchange_in_place(buffer, Call::Async))
            .await
    }

    async fn flush(&mut self) -> Result<(), BusError> {
        self.0.transfer(|| Ok(())).await
    }
}
