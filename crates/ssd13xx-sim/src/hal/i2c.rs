//! The I2C bus.

use embedded_hal::i2c::{ErrorType, Operation};

use crate::emulator::Emulator;
use crate::fault::BusError;

/// A blocking and async I2C bus with the display on it.
///
/// A single chip answers at both `0x3C` and `0x3D`, unless the board has
/// [`Quirk::I2cAddress`](crate::Quirk::I2cAddress). On a module with two chips, chip 1 is at `0x3C`
/// and chip 2 is at `0x3D`. Adjacent writes of a transaction are joined into one write, unless the
/// board has [`Quirk::I2cRestarts`](crate::Quirk::I2cRestarts).
///
/// A read from an SH1106 or SH1107 gives the status or RAM, as D/C# in the last control byte
/// selects. The other chips define no read over I2C. They acknowledge it and repeat their status
/// byte, and the checker adds a note.
#[derive(Clone, Debug)]
pub struct I2c(Emulator);

impl Emulator {
    /// Returns the I2C bus. A chip with no I2C interface never answers.
    pub fn i2c(&self) -> I2c {
        I2c(self.clone())
    }
}

impl I2c {
    fn run(&self, address: u8, operations: &mut [Operation<'_>]) -> Result<(), BusError> {
        let mut board = self.0.board();
        let mut unsent: Option<Vec<u8>> = None;
        for operation in operations {
            match operation {
                Operation::Write(bytes) if board.quirks.i2c_restarts => {
                    board.write_i2c(address, bytes)?
                }
                Operation::Write(bytes) => unsent.get_or_insert_default().extend_from_slice(bytes),
                Operation::Read(buffer) => {
                    unsent
                        .take()
                        .map_or(Ok(()), |bytes| board.write_i2c(address, &bytes))?;
                    board.read_i2c(address, buffer)?;
                }
            }
        }
        unsent.map_or(Ok(()), |bytes| board.write_i2c(address, &bytes))
    }
}

impl ErrorType for I2c {
    type Error = BusError;
}

impl embedded_hal::i2c::I2c for I2c {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), BusError> {
        self.run(address, operations)
    }
}

impl embedded_hal_async::i2c::I2c for I2c {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), BusError> {
        self.0.transfer(|| self.run(address, operations)).await
    }
}
