//! The control pins.

use embedded_hal::digital::{ErrorType, OutputPin, PinState};

use crate::emulator::Emulator;
use crate::fault::{BusError, Line};

/// An output of the microcontroller that leads to the panel.
#[derive(Clone, Debug)]
pub struct Pin {
    emulator: Emulator,
    line: Line,
}

/// # Control pins
impl Emulator {
    /// D/C#, for [`spi`](Self::spi) and [`spi_bus`](Self::spi_bus). It starts high.
    pub fn dc(&self) -> Pin {
        self.pin(Line::Dc)
    }

    /// CS#, for [`spi_bus`](Self::spi_bus) and the parallel buses. It starts high. Until it is
    /// first taken, it counts as tied low.
    pub fn cs(&self) -> Pin {
        self.board().ports[self.chip]
            .cs
            .get_or_insert(PinState::High);
        self.pin(Line::Cs)
    }

    /// RES#. It starts high.
    pub fn reset(&self) -> Pin {
        self.pin(Line::Reset)
    }

    /// The switch of the panel supply VCC. High is on.
    pub fn vcc(&self) -> Pin {
        self.pin(Line::Vcc)
    }

    /// The switch of VBAT, which feeds the SSD1315's charge pump. High is on.
    pub fn vbat(&self) -> Pin {
        self.pin(Line::Vbat)
    }

    pub(super) fn pin(&self, line: Line) -> Pin {
        Pin {
            emulator: self.clone(),
            line,
        }
    }
}

impl ErrorType for Pin {
    type Error = BusError;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), BusError> {
        self.set_state(PinState::Low)
    }

    fn set_high(&mut self) -> Result<(), BusError> {
        self.set_state(PinState::High)
    }

    fn set_state(&mut self, level: PinState) -> Result<(), BusError> {
        self.emulator
            .board()
            .set_pin(self.emulator.chip, self.line, level)
    }
}
