//! I2C with one transaction a write.

use display_interface::{
    AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand,
};
use embedded_hal::i2c::{I2c, Operation};
use embedded_hal_async::i2c::I2c as AsyncI2c;

use super::protocol::{Address, control_byte};
use crate::payload::{Bytes, Kind, Payload, Turns, bus_error, stage};

/// Bytes in one transaction, for the formats that have to be converted.
const CHUNK: usize = 64;

/// An I2C bus with no buffer, only for HALs that join the writes of a transaction. If in doubt, use
/// [`PortableI2c`](crate::PortableI2c).
///
/// Going by the HALs' source code:
///
/// | Result | HALs |
/// |---|---|
/// | It works | embassy-rp, rp2040-hal, esp-hal, esp-idf-hal, avr-hal, stm32f4xx-hal's `I2c`, nrf-hal's `Twi`, atsamd-hal without DMA |
/// | It works if a flush takes under the HAL's time limit, 1 s by default | embassy-stm32 |
/// | It needs a [`Capped`](crate::Capped) of 254 bytes or less | nrf-hal's `Twim`, atsamd-hal with DMA |
/// | **The panel stays dark, and no error is returned** | embassy-nrf, linux-embedded-hal, stm32f4xx-hal's `I2CMasterDma` |
/// | It hangs | stm32f4xx-hal's FMPI2C |
///
/// The bus passes the control byte and your byte slice to [`I2c::transaction`] as two writes.
/// embedded-hal requires the HAL to join them. If the HAL sends a repeated start between them
/// instead, the chip takes the first byte of the slice for a control byte.
///
/// A slice of any length is sent in one transaction and is not copied, so 1024 bytes take 1026 on
/// the wire. The other [`DataFormat`]s are converted on the stack, in transactions of 64 bytes.
///
/// ```
/// use display_interface::{DataFormat, WriteOnlyDataCommand};
/// use ssd13xx_bus::{Address, BulkI2c};
/// # use embedded_hal_mock::eh1::i2c::{Mock, Transaction as T};
/// # let i2c = Mock::new(&[T::transaction_start(0x3C), T::write(0x3C, vec![0x40]), T::write(0x3C, vec![0; 1024]), T::transaction_end(0x3C)]);
///
/// let mut bus = BulkI2c::new(i2c, Address::X3C);
/// let frame = [0; 1024];
/// bus.send_data(DataFormat::U8(&frame))?;
/// # bus.release().done();
/// # Ok::<(), display_interface::DisplayError>(())
/// ```
#[derive(Debug)]
pub struct BulkI2c<I2C> {
    i2c: I2C,
    address: Address,
}

impl<I2C> BulkI2c<I2C> {
    /// Creates the bus. `i2c` is the HAL's I2C peripheral, or one device on a shared bus.
    pub const fn new(i2c: I2C, address: Address) -> Self {
        Self { i2c, address }
    }

    /// Returns the HAL's I2C peripheral or device.
    pub fn release(self) -> I2C {
        self.i2c
    }
}

impl<I2C: I2c> BulkI2c<I2C> {
    fn send(&mut self, kind: Kind, format: DataFormat<'_>) -> Result<(), DisplayError> {
        let mut transfers = Transfers::new(kind, format)?;
        while let Some(mut operations) = transfers.next() {
            let sent = self.i2c.transaction(self.address as u8, &mut operations);
            sent.map_err(bus_error)?;
        }
        Ok(())
    }
}

impl<I2C: AsyncI2c> BulkI2c<I2C> {
    async fn send_async(&mut self, kind: Kind, format: DataFormat<'_>) -> Result<(), DisplayError> {
        let mut transfers = Transfers::new(kind, format)?;
        let mut turns = Turns::default();
        while let Some(mut operations) = transfers.next() {
            turns.before_piece().await;
            let sent = self.i2c.transaction(self.address as u8, &mut operations);
            sent.await.map_err(bus_error)?;
        }
        Ok(())
    }
}

impl<I2C: I2c> WriteOnlyDataCommand for BulkI2c<I2C> {
    fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        self.send(Kind::Command, commands)
    }

    fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        self.send(Kind::Data, data)
    }
}

impl<I2C: AsyncI2c> AsyncWriteOnlyDataCommand for BulkI2c<I2C> {
    async fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        self.send_async(Kind::Command, commands).await
    }

    async fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        self.send_async(Kind::Data, data).await
    }
}

/// The transactions of one write.
struct Transfers<'a> {
    /// A field rather than a constant, because some DMA engines cannot read flash.
    control: [u8; 1],
    body: Body<'a>,
}

enum Body<'a> {
    Borrowed(&'a [u8]),
    Staged(Bytes<'a>, [u8; CHUNK]),
}

impl<'a> Transfers<'a> {
    fn new(kind: Kind, format: DataFormat<'a>) -> Result<Self, DisplayError> {
        let body = match format {
            DataFormat::U8(bytes) => Body::Borrowed(bytes),
            other => Body::Staged(Payload::new(other)?.bytes(), [0; CHUNK]),
        };
        let control = [control_byte(kind)];
        Ok(Self { control, body })
    }

    fn next(&mut self) -> Option<[Operation<'_>; 2]> {
        let bytes = match &mut self.body {
            Body::Borrowed([]) => return None,
            Body::Borrowed(bytes) => core::mem::take(bytes),
            Body::Staged(bytes, buffer) => stage(bytes, buffer)?,
        };
        Some([Operation::Write(&self.control), Operation::Write(bytes)])
    }
}
