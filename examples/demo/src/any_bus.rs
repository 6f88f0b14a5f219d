//! One type for every bus, so that the drivers are compiled once and not for each bus.

use std::pin::Pin;

use display_interface::{
    AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand,
};
use ssd13xx::bus::BlockingAsAsync;

type Outcome = Result<(), DisplayError>;
type Sending<'a> = Pin<Box<dyn Future<Output = Outcome> + 'a>>;

/// A blocking and an async bus on the same wires. A display uses one of them.
pub struct AnyBus {
    blocking: Box<dyn WriteOnlyDataCommand>,
    awaited: Box<dyn BoxedAsync>,
}

impl AnyBus {
    /// For a bus that can be both.
    pub fn new<DI>(make: impl Fn() -> DI) -> Self
    where
        DI: WriteOnlyDataCommand + AsyncWriteOnlyDataCommand + 'static,
    {
        Self {
            blocking: Box::new(make()),
            awaited: Box::new(make()),
        }
    }

    /// For a bus that can only block.
    pub fn from_blocking<DI: WriteOnlyDataCommand + 'static>(make: impl Fn() -> DI) -> Self {
        Self {
            blocking: Box::new(make()),
            awaited: Box::new(BlockingAsAsync::new(make())),
        }
    }
}

impl WriteOnlyDataCommand for AnyBus {
    fn send_commands(&mut self, commands: DataFormat<'_>) -> Outcome {
        self.blocking.send_commands(commands)
    }

    fn send_data(&mut self, data: DataFormat<'_>) -> Outcome {
        self.blocking.send_data(data)
    }
}

impl AsyncWriteOnlyDataCommand for AnyBus {
    async fn send_commands(&mut self, commands: DataFormat<'_>) -> Outcome {
        self.awaited.commands(commands).await
    }

    async fn send_data(&mut self, data: DataFormat<'_>) -> Outcome {
        self.awaited.data(data).await
    }
}

/// [`AsyncWriteOnlyDataCommand`] in a form that can be a trait object.
trait BoxedAsync {
    fn commands<'a, 'b: 'a>(&'a mut self, commands: DataFormat<'b>) -> Sending<'a>;
    fn data<'a, 'b: 'a>(&'a mut self, data: DataFormat<'b>) -> Sending<'a>;
}

impl<DI: AsyncWriteOnlyDataCommand> BoxedAsync for DI {
    fn commands<'a, 'b: 'a>(&'a mut self, commands: DataFormat<'b>) -> Sending<'a> {
        Box::pin(self.send_commands(commands))
    }

    fn data<'a, 'b: 'a>(&'a mut self, data: DataFormat<'b>) -> Sending<'a> {
        Box::pin(self.send_data(data))
    }
}
