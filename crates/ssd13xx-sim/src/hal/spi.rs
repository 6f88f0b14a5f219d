//! SPI devices, which work CS# themselves.

use embedded_hal::spi::{ErrorType, Operation, SpiDevice};
use embedded_hal_async::spi::SpiDevice as AsyncSpiDevice;

use crate::board::{Board, Call, SpiTarget};
use crate::emulator::Emulator;
use crate::fault::BusError;

/// A blocking and async `SpiDevice` of bytes. It is 4-wire SPI, or 3-wire SPI with packed words.
#[derive(Clone, Debug)]
pub struct Spi {
    emulator: Emulator,
    wires: Wires,
}

#[derive(Clone, Copy, Debug)]
enum Wires {
    Four,
    Three,
}

/// A blocking and async `SpiDevice` of 9-bit words. Bit 8 of each word is D/C#, and the lower bits
/// are the byte.
#[derive(Clone, Debug)]
pub struct Spi3Words(Emulator);

/// # SPI devices
impl Emulator {
    /// Returns a 4-wire SPI device. Use it with the pin from [`dc`](Self::dc).
    pub fn spi(&self) -> Spi {
        Spi {
            emulator: self.clone(),
            wires: Wires::Four,
        }
    }

    /// Returns a 3-wire SPI device, as a HAL with 9-bit words has it.
    pub fn spi3_words(&self) -> Spi3Words {
        Spi3Words(self.clone())
    }

    /// Returns a 3-wire SPI device, as a HAL with 8-bit words has it.
    ///
    /// The 9-bit words are packed into the bytes, most significant bit first. Bits that are left
    /// over at the end of a transaction are dropped.
    pub fn spi3_packed(&self) -> Spi {
        Spi {
            emulator: self.clone(),
            wires: Wires::Three,
        }
    }

    /// Sends all that a transaction writes as one write. Its delays come after that.
    fn spi_transaction<Word: Copy + Default>(
        &self,
        operations: &mut [Operation<'_, Word>],
        write: impl FnOnce(&mut Board, &[Word]) -> Result<(), BusError>,
    ) -> Result<(), BusError> {
        let mut board = self.board();
        if let [Operation::Write(words)] = operations {
            return write(&mut board, words);
        }
        let (mut sent, mut delay) = (Vec::new(), 0);
        for operation in operations {
            match operation {
                Operation::Write(words) => sent.extend_from_slice(words),
                Operation::DelayNs(nanoseconds) => delay += u128::from(*nanoseconds),
                Operation::Read(buffer) => {
                    board.refuse_serial_read(self.chip);
                    buffer.fill(Word::default());
                }
                Operation::Transfer(buffer, words) => {
                    sent.extend_from_slice(words);
                    buffer.fill(Word::default());
                }
                Operation::TransferInPlace(buffer) => {
                    sent.extend(buffer.iter_mut().map(std::mem::take))
                }
            }
        }
        write(&mut board, &sent)?;
        board.wait(delay);
        Ok(())
    }
}

impl Spi {
    fn run(&self, operations: &mut [Operation<'_, u8>], call: Call) -> Result<(), BusError> {
        let chip = self.emulator.chip;
        self.emulator
            .spi_transaction(operations, |board, bytes| match self.wires {
                Wires::Four => board.write_spi(SpiTarget::Device(chip), bytes, call),
                Wires::Three => board.write_packed(chip, bytes),
            })
    }
}

impl ErrorType for Spi {
    type Error = BusError;
}

impl SpiDevice for Spi {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), BusError> {
        self.run(operations, Call::Blocking)
    }
}

impl AsyncSpiDevice for Spi {
    async fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), BusError> {
        self.emulator
            .transfer(|| self.run(operations, Call::Async))
            .await
    }
}

impl Spi3Words {
    fn run(&self, operations: &mut [Operation<'_, u16>]) -> Result<(), BusError> {
        self.0.spi_transaction(operations, |board, words| {
            board.write_words(self.0.chip, words)
        })
    }
}

impl ErrorType for Spi3Words {
    type Error = BusError;
}

impl SpiDevice<u16> for Spi3Words {
    fn transaction(&mut self, operations: &mut [Operation<'_, u16>]) -> Result<(), BusError> {
        self.run(operations)
    }
}

impl AsyncSpiDevice<u16> for Spi3Words {
    async fn transaction(&mut self, operations: &mut [Operation<'_, u16>]) -> Result<(), BusError> {
        self.0.transfer(|| self.run(operations)).await
    }
}
