//! Async use of a bus that only blocks.

use display_interface::{
    AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand,
};
use embassy_futures::yield_now;
use ssd13xx_core::{AsyncReadBus, ReadBus};

/// Lets an async driver use a blocking bus, such as those of display-interface-parallel-gpio.
///
/// Each call yields to the executor once, and then blocks until the whole write is done. So a call
/// that is dropped has sent nothing. To limit how long other tasks have to wait, wrap this type in
/// a [`Capped`](crate::Capped).
///
/// ```
/// use display_interface::{AsyncWriteOnlyDataCommand, DataFormat};
/// use ssd13xx_bus::BlockingAsAsync;
/// # use embedded_hal_mock::eh1::i2c::{Mock, Transaction};
/// # let mut i2c = Mock::new(&[Transaction::write(0x3C, vec![0x00, 0xAF])]);
/// # let blocking_bus = display_interface_i2c::I2CInterface::new(i2c.clone(), 0x3C, 0x40);
/// # embassy_futures::block_on(async {
///
/// let mut bus = BlockingAsAsync::new(blocking_bus);
/// bus.send_commands(DataFormat::U8(&[0xAF])).await?;
/// # i2c.done();
/// # Ok::<(), display_interface::DisplayError>(())
/// # }).unwrap();
/// ```
#[derive(Debug)]
pub struct BlockingAsAsync<DI>(DI);

impl<DI> BlockingAsAsync<DI> {
    /// Wraps a blocking bus.
    pub const fn new(inner: DI) -> Self {
        Self(inner)
    }

    /// Returns the blocking bus.
    pub fn release(self) -> DI {
        self.0
    }
}

impl<DI: WriteOnlyDataCommand> AsyncWriteOnlyDataCommand for BlockingAsAsync<DI> {
    async fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        yield_now().await;
        self.0.send_commands(commands)
    }

    async fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        yield_now().await;
        self.0.send_data(data)
    }
}

impl<DI: ReadBus> AsyncReadBus for BlockingAsAsync<DI> {
    async fn read_status(&mut self) -> Result<u8, DisplayError> {
        yield_now().await;
        self.0.read_status()
    }

    async fn read_data(&mut self, bytes: &mut [u8]) -> Result<(), DisplayError> {
        yield_now().await;
        self.0.read_data(bytes)
    }
}
