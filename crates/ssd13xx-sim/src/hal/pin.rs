//! The control pins.

use embedded_hal::digital::{ErrorType, OutputPin, PinState};

use crate::emulator::Emulator;
use crate::fault::{BusError, Line};

/// An output pin of the microcontroller that is wired to the panel.
///
/// This example has two displays on one reset line, and a supply switch that is active low:
///
/// ```
/// use embedded_hal::{delay::DelayNs, digital::OutputPin};
/// use ssd13xx_sim::Emulator;
///
/// let left = Emulator::named("ssd1315-128x64")?;
/// let right = Emulator::named("ssd1315-128x32")?;
/// let mut reset = left.reset().joined(right.reset());
/// let mut delay = left.delay().joined(right.delay());
/// let mut vbat_off = left.vbat().inverted();
///
/// reset.set_low()?;
/// delay.delay_ms(10);
/// reset.set_high()?;
/// vbat_off.set_low()?; // VBAT is on.
/// right.assert_no_warnings();
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Pin(Vec<Wire>);

#[derive(Clone, Debug)]
struct Wire {
    emulator: Emulator,
    line: Line,
    is_inverted: bool,
}

impl Pin {
    /// Puts an inverter behind the pin, as on a board whose supply switch is active low.
    #[must_use]
    pub fn inverted(mut self) -> Self {
        self.0.iter_mut().for_each(|wire| wire.is_inverted ^= true);
        self
    }

    /// Returns one pin that drives both this pin's line and that of `other`.
    ///
    /// If the two belong to different emulators, also join their delays with
    /// [`Delay::joined`](crate::Delay::joined), so that both see the same waits. If a
    /// [`Fault::Pin`](crate::Fault::Pin) strikes one line, the other is still driven.
    #[must_use]
    pub fn joined(mut self, other: Self) -> Self {
        self.0.extend(other.0);
        self
    }
}

/// # Control pins
impl Emulator {
    /// Returns the D/C# pin, for use with [`spi`](Self::spi) and [`spi_bus`](Self::spi_bus). It
    /// starts high.
    pub fn dc(&self) -> Pin {
        self.pin(Line::Dc)
    }

    /// Returns the CS# pin, for use with [`spi_bus`](Self::spi_bus) and the parallel buses. It
    /// starts high. If you never call this, CS# counts as tied low.
    pub fn cs(&self) -> Pin {
        self.board().ports[self.chip]
            .cs
            .get_or_insert(PinState::High);
        self.pin(Line::Cs)
    }

    /// Returns the reset pin, RES#. It starts high.
    pub fn reset(&self) -> Pin {
        self.pin(Line::Reset)
    }

    /// Returns the pin that switches the panel supply, VCC. High is on.
    pub fn vcc(&self) -> Pin {
        self.pin(Line::Vcc)
    }

    /// Returns the pin that switches VBAT, the supply of the charge pump, on the chips that
    /// have one. High is on.
    pub fn vbat(&self) -> Pin {
        self.pin(Line::Vbat)
    }

    pub(super) fn pin(&self, line: Line) -> Pin {
        Pin(vec![Wire {
            emulator: self.clone(),
            line,
            is_inverted: false,
        }])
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
        let mut outcome = Ok(());
        for wire in &self.0 {
            let level = if wire.is_inverted { !level } else { level };
            let mut board = wire.emulator.board();
            outcome = outcome.and(board.set_pin(wire.emulator.chip, wire.line, level));
        }
        outcome
    }
}
