//! I2C with one transaction a write.

use display_interface::{
    AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand,
};
use embedded_hal::i2c::{I2c, Operation};
use embedded_hal_async::i2c::I2c as AsyncI2c;

use crate::bus_error;
use crate::payload::{Bytes, Kind, Payload, stage};

/// Bytes in one transaction, for the formats that have to be converted.
const CHUNK: usize = 64;

/// The controller's I2C address, which its D/C# pin (SA0) selects.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Address {
    /// 0x3C: SA0 low. Boards often print it shifted left, as 0x78.
    #[default]
    X3C = 0x3C,
    /// 0x3D: SA0 high. Boards often print it shifted left, as 0x7A.
    X3D = 0x3D,
}

/// I2C that sends a byte slice of any length, commands or data, as one transaction with no copy.
///
/// A 1024-byte frame takes 1026 bytes on the wire, where display-interface-i2c takes 1152. The
/// other [`DataFormat`]s are converted on the stack, 64 bytes a transaction.
///
/// The control byte and the slice are two adjacent writes of one [`I2c::transaction`]. The HAL
/// must join them with no repeated start, as embedded-hal requires. **linux-embedded-hal 0.5 does
/// not**, and the chip would take the slice's first byte for a control byte: use
/// display-interface-i2c there. If the HAL limits a buffer's length, add a [`Capped`](crate::Capped).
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
    /// Takes the bus, or one device's share of it.
    pub const fn new(i2c: I2C, address: Address) -> Self {
        Self { i2c, address }
    }

    /// Gives the bus back.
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
        while let Some(mut operations) = transfers.next() {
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
        // D/C# is bit 6. Co, bit 7, stays clear: no other control byte follows.
        let control = [(kind as u8) << 6];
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
