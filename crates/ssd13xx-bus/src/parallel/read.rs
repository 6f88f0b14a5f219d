//! Read cycles.

use display_interface::DisplayError;
use embassy_futures::yield_now;
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use ssd13xx_core::{AsyncReadBus, ReadBus};

use super::protocol::{ControlPin, Protocol};
use super::width::Width;
use super::{BURST, BidirectionalBus, Parallel};
use crate::payload::Kind;

impl<P, PORT, DC, STROBE, DELAY, READ> Parallel<P, PORT, DC, STROBE, DELAY, READ>
where
    P: Protocol,
    PORT: BidirectionalBus<Word: Width>,
    DC: OutputPin,
    STROBE: OutputPin,
    DELAY: DelayNs,
    READ: OutputPin,
{
    /// Runs `strobes` with the bus turned round.
    fn read<T>(
        &mut self,
        kind: Kind,
        strobes: impl FnOnce(&mut Self) -> Result<T, DisplayError>,
    ) -> Result<T, DisplayError> {
        // Where the read pin is no strobe, it holds the direction.
        let holds_direction = P::READ_STROBE != ControlPin::Read;
        self.transfer(kind, |bus| {
            bus.port.float()?;
            if holds_direction {
                bus.activate(ControlPin::Read)?;
            }
            bus.wait(bus.timing.setup_ns);
            let result = strobes(bus)?;
            if holds_direction {
                bus.deactivate(ControlPin::Read)?;
            }
            Ok(result)
        })
    }

    fn read_word(&mut self) -> Result<PORT::Word, DisplayError> {
        self.activate(P::READ_STROBE)?;
        self.wait(self.timing.read_pulse_ns);
        let word = self.port.value()?;
        self.deactivate(P::READ_STROBE)?;
        Ok(word)
    }

    fn fill(&mut self, bytes: &mut [u8]) -> Result<(), DisplayError> {
        for slots in bytes.chunks_mut(size_of::<PORT::Word>()) {
            for (slot, byte) in slots.iter_mut().zip(self.read_word()?.bytes()) {
                *slot = byte;
            }
        }
        Ok(())
    }
}

impl<P, PORT, DC, STROBE, DELAY, READ> ReadBus for Parallel<P, PORT, DC, STROBE, DELAY, READ>
where
    P: Protocol,
    PORT: BidirectionalBus<Word: Width>,
    DC: OutputPin,
    STROBE: OutputPin,
    DELAY: DelayNs,
    READ: OutputPin,
{
    fn read_status(&mut self) -> Result<u8, DisplayError> {
        let word: u16 = self.read(Kind::Command, Self::read_word)?.into();
        Ok(word as u8)
    }

    fn read_data(&mut self, bytes: &mut [u8]) -> Result<(), DisplayError> {
        if bytes.is_empty() {
            return Ok(());
        }
        self.read(Kind::Data, |bus| {
            let _dummy = bus.read_word()?;
            bus.fill(bytes)
        })
    }
}

impl<P, PORT, DC, STROBE, DELAY, READ> AsyncReadBus for Parallel<P, PORT, DC, STROBE, DELAY, READ>
where
    P: Protocol,
    PORT: BidirectionalBus<Word: Width>,
    DC: OutputPin,
    STROBE: OutputPin,
    DELAY: DelayNs,
    READ: OutputPin,
{
    async fn read_status(&mut self) -> Result<u8, DisplayError> {
        ReadBus::read_status(self)
    }

    async fn read_data(&mut self, bytes: &mut [u8]) -> Result<(), DisplayError> {
        let mut bursts = bytes.chunks_mut(BURST * size_of::<PORT::Word>());
        // Only the first burst makes the dummy read.
        ReadBus::read_data(self, bursts.next().unwrap_or_default())?;
        for burst in bursts {
            yield_now().await;
            self.read(Kind::Data, |bus| bus.fill(burst))?;
        }
        Ok(())
    }
}
