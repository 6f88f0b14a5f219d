//! What the 8080 and 6800 protocols do with their two control pins.

use display_interface::DisplayError;
use embedded_hal::digital::{OutputPin, PinState};

use crate::payload::bus_error;

/// Selects the 8080 protocol for a [`Parallel`](crate::Parallel) bus. WR# and RD# are both strobes,
/// and active low.
#[derive(Debug)]
pub enum Intel8080 {}

/// Selects the 6800 protocol for a [`Parallel`](crate::Parallel) bus. E is the strobe, and active
/// high. R/W# sets the direction.
#[derive(Debug)]
pub enum Motorola6800 {}

/// Takes the place of the read pin when RD# is tied high, or R/W# is tied low.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct NoPin;

/// Implemented by the two markers alone.
pub trait Protocol {
    /// The level of both control pins between transfers. Each is active at the other level.
    const IDLE: PinState;
    /// The pin that pulses for each word read.
    const READ_STROBE: ControlPin;
}

impl Protocol for Intel8080 {
    const IDLE: PinState = PinState::High;
    const READ_STROBE: ControlPin = ControlPin::Read;
}

impl Protocol for Motorola6800 {
    const IDLE: PinState = PinState::Low;
    const READ_STROBE: ControlPin = ControlPin::Strobe;
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ControlPin {
    /// WR# or E.
    Strobe,
    /// RD# or R/W#.
    Read,
}

/// An output pin or [`NoPin`].
pub trait OptionalPin {
    fn set(&mut self, level: PinState) -> Result<(), DisplayError>;
}

impl<P: OutputPin> OptionalPin for P {
    fn set(&mut self, level: PinState) -> Result<(), DisplayError> {
        self.set_state(level).map_err(bus_error)
    }
}

// `NoPin` is no `OutputPin`, so reading from a bus without a read pin does not compile.
impl OptionalPin for NoPin {
    fn set(&mut self, _: PinState) -> Result<(), DisplayError> {
        Ok(())
    }
}
