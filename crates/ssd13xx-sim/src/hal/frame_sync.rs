//! The FR pin.

use embedded_hal::digital::{ErrorType, InputPin};
use embedded_hal_async::digital::Wait;

use crate::controller::FrameSync;
use crate::emulator::Emulator;
use crate::fault::{BusError, Line};

/// The chip's frame sync output, FR. It is high while the chip scans the first row of each frame.
///
/// An async wait moves the virtual clock to the edge. The pin stays low while the display is off,
/// and always on a chip without [`Feature::FrameSync`](crate::Feature::FrameSync). A wait for a
/// high level or for an edge then never ends.
#[derive(Clone, Debug)]
pub struct FrPin(Emulator);

impl Emulator {
    /// Returns the frame sync pin, FR.
    pub fn fr(&self) -> FrPin {
        FrPin(self.clone())
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Awaited {
    High,
    Low,
    Rise,
    Fall,
    Edge,
}

impl Awaited {
    /// The nanoseconds until it happens.
    fn time_left(
        self,
        FrameSync {
            period,
            pulse,
            phase,
        }: FrameSync,
    ) -> u128 {
        match (self, phase < pulse) {
            (Self::High, true) | (Self::Low, false) => 0,
            (Self::Low | Self::Fall | Self::Edge, true) => pulse - phase,
            (Self::Fall, false) => period - phase + pulse,
            (Self::High | Self::Edge, false) | (Self::Rise, _) => period - phase,
        }
    }
}

impl FrPin {
    async fn wait_for(&self, awaited: Awaited) -> Result<(), BusError> {
        self.0.await_point().await;
        match self.sample()? {
            Some(sync) => self.0.board().wait(awaited.time_left(sync)),
            None if awaited == Awaited::Low => {}
            None => std::future::pending().await,
        }
        Ok(())
    }

    fn sample(&self) -> Result<Option<FrameSync>, BusError> {
        let mut board = self.0.board();
        board.use_pin(Line::Fr)?;
        Ok(board.controller(self.0.chip).frame_sync())
    }
}

impl ErrorType for FrPin {
    type Error = BusError;
}

impl InputPin for FrPin {
    fn is_high(&mut self) -> Result<bool, BusError> {
        Ok(self.sample()?.is_some_and(|sync| sync.phase < sync.pulse))
    }

    fn is_low(&mut self) -> Result<bool, BusError> {
        self.is_high().map(|is_high| !is_high)
    }
}

impl Wait for FrPin {
    async fn wait_for_high(&mut self) -> Result<(), BusError> {
        self.wait_for(Awaited::High).await
    }

    async fn wait_for_low(&mut self) -> Result<(), BusError> {
        self.wait_for(Awaited::Low).await
    }

    async fn wait_for_rising_edge(&mut self) -> Result<(), BusError> {
        self.wait_for(Awaited::Rise).await
    }

    async fn wait_for_falling_edge(&mut self) -> Result<(), BusError> {
        self.wait_for(Awaited::Fall).await
    }

    async fn wait_for_any_edge(&mut self) -> Result<(), BusError> {
        self.wait_for(Awaited::Edge).await
    }
}
