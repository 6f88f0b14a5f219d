//! 4-wire SPI, whose DMA may outlive the write that started it.

use embedded_hal::digital::PinState;

use super::Board;
use super::in_flight::{Call, Dma, SpiTarget};
use super::serial::event_of;
use super::traffic::BusWrite;
use crate::fault::BusError;

/// The clock of an abandoned DMA on a board with no bus clock, in hertz.
const DEFAULT_DMA_CLOCK: u32 = 1_000_000;

impl Board {
    pub fn write_spi(
        &mut self,
        target: SpiTarget,
        bytes: &[u8],
        call: Call,
    ) -> Result<(), BusError> {
        if bytes.is_empty() {
            return Ok(());
        }
        let (arriving, outcome) = self.begin_serial_write(BusWrite {
            len: bytes.len(),
            dc: self.dc,
        })?;
        self.traffic.bytes += arriving as u64;
        let mut bytes = &bytes[..arriving];
        let mut rest = None;
        if call == Call::Async && self.quirks.dma_runs_on && outcome.is_ok() {
            let (first, second) = bytes.split_at(bytes.len() / 2);
            bytes = first;
            rest = Some(Dma {
                target,
                bytes: second.into(),
                progress: 0,
                is_abandoned: false,
            });
        }
        self.send_spi(target, bytes);
        self.dma = rest;
        self.end_write(outcome)
    }

    /// The future of the write in progress has been dropped.
    pub fn abandon_write(&mut self) {
        self.tear();
        if let Some(dma) = &mut self.dma {
            dma.is_abandoned = true;
        }
    }

    /// Sends all that the DMA has left.
    pub fn finish_dma(&mut self) {
        match self.dma.take() {
            Some(dma) if dma.is_abandoned => {
                self.deliver_late(dma.target, &dma.bytes);
                self.spend_bus_time(8 * dma.bytes.len());
            }
            Some(dma) => self.send_spi(dma.target, &dma.bytes),
            None => {}
        }
    }

    /// Sends as much as an abandoned DMA manages in this many nanoseconds.
    pub(super) fn run_dma(&mut self, nanoseconds: u128) {
        let Some(mut dma) = self.dma.take_if(|dma| dma.is_abandoned) else {
            return;
        };
        let clock = match self.bus_clock {
            0 => DEFAULT_DMA_CLOCK,
            hertz => hertz,
        };
        let byte_time = 8_000_000_000 / u128::from(clock);
        let time = dma.progress.saturating_add(nanoseconds);
        let count = (time / byte_time).min(dma.bytes.len() as u128) as usize;
        self.deliver_late(dma.target, &dma.bytes[..count]);
        dma.bytes.drain(..count);
        dma.progress = time % byte_time;
        self.dma = (!dma.bytes.is_empty()).then_some(dma);
    }

    fn send_spi(&mut self, target: SpiTarget, bytes: &[u8]) {
        for chip in self.selected_by(target) {
            self.check_clock(chip, "SPI", self.panel.chip().max_spi_clock());
            self.deliver(chip, self.dc, bytes);
        }
        self.spend_bus_time(8 * bytes.len());
    }

    /// The driver cannot know what late bytes do as commands, so the checker excuses the results
    /// as it does after a brown-out.
    fn deliver_late(&mut self, target: SpiTarget, bytes: &[u8]) {
        let dc = self.dc;
        for chip in self.selected_by(target).filter(|_| !bytes.is_empty()) {
            if let Some(recorder) = self.recorder_for(chip) {
                recorder.push(event_of(dc, bytes));
            }
            for byte in bytes.chunks(1) {
                self.excuse_late_byte(chip, dc);
                self.feed(chip, dc, byte);
            }
            self.excuse_late_byte(chip, dc);
        }
    }

    fn excuse_late_byte(&mut self, chip: usize, dc: PinState) {
        let checker = &mut self.controllers[chip].state.checker;
        checker.torn = true;
        checker.wiped |= dc == PinState::Low;
    }

    fn selected_by(&self, target: SpiTarget) -> impl Iterator<Item = usize> + use<> {
        let is_selected = |chip: usize| match (target, self.ports.get(chip).map(|port| port.cs)) {
            (_, None) => false,
            (SpiTarget::Bus(_), Some(Some(cs))) => cs == PinState::Low,
            (SpiTarget::Device(own) | SpiTarget::Bus(own), _) => chip == own,
        };
        [0, 1]
            .map(|chip| is_selected(chip).then_some(chip))
            .into_iter()
            .flatten()
    }
}
