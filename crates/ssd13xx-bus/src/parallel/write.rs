//! Write cycles.

use display_interface::{
    AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand,
};
use display_interface_parallel_gpio::OutputBus;
use embassy_futures::yield_now;
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;

use super::protocol::{ControlPin, OptionalPin, Protocol};
use super::width::Width;
use super::{BURST, Parallel};
use crate::payload::Kind;

impl<P, PORT, DC, STROBE, DELAY, READ> Parallel<P, PORT, DC, STROBE, DELAY, READ>
where
    P: Protocol,
    PORT: OutputBus<Word: Width>,
    DC: OutputPin,
    STROBE: OutputPin,
    DELAY: DelayNs,
    READ: OptionalPin,
{
    fn write(
        &mut self,
        kind: Kind,
        words: impl Iterator<Item = PORT::Word>,
    ) -> Result<(), DisplayError> {
        let mut words = words.peekable();
        if words.peek().is_none() {
            return Ok(());
        }
        self.transfer(kind, |bus| {
            bus.wait(bus.timing.setup_ns);
            words.try_for_each(|word| bus.write_word(word))
        })
    }

    async fn write_async(
        &mut self,
        kind: Kind,
        format: DataFormat<'_>,
    ) -> Result<(), DisplayError> {
        let mut words = PORT::Word::words(format)?.peekable();
        loop {
            // Each burst sets D/C# anew, in case another task shares the line.
            self.write(kind, words.by_ref().take(BURST))?;
            if words.peek().is_none() {
                return Ok(());
            }
            yield_now().await;
        }
    }

    fn write_word(&mut self, word: PORT::Word) -> Result<(), DisplayError> {
        // Data first: a strobe that has started cannot be ended without latching the lines.
        self.port.set_value(word)?;
        self.activate(ControlPin::Strobe)?;
        self.wait(self.timing.write_pulse_ns);
        self.deactivate(ControlPin::Strobe)
    }
}

impl<P, PORT, DC, STROBE, DELAY, READ> WriteOnlyDataCommand
    for Parallel<P, PORT, DC, STROBE, DELAY, READ>
where
    P: Protocol,
    PORT: OutputBus<Word: Width>,
    DC: OutputPin,
    STROBE: OutputPin,
    DELAY: DelayNs,
    READ: OptionalPin,
{
    fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        self.write(Kind::Command, PORT::Word::words(commands)?)
    }

    fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        self.write(Kind::Data, PORT::Word::words(data)?)
    }
}

impl<P, PORT, DC, STROBE, DELAY, READ> AsyncWriteOnlyDataCommand
    for Parallel<P, PORT, DC, STROBE, DELAY, READ>
where
    P: Protocol,
    PORT: OutputBus<Word: Width>,
    DC: OutputPin,
    STROBE: OutputPin,
    DELAY: DelayNs,
    READ: OptionalPin,
{
    async fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        self.write_async(Kind::Command, commands).await
    }

    async fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        self.write_async(Kind::Data, data).await
    }
}
