//! Data lines that can be turned round.

use display_interface::DisplayError;
use display_interface_parallel_gpio::OutputBus;
use embedded_hal::digital::{InputPin, OutputPin};

use crate::payload::bus_error;

/// Data lines that can be read as well as written.
///
/// Implement it for pins that can change direction or for a port's registers, or use
/// [`OpenDrainBus`].
///
/// After a call to [`float`](Self::float), even one that failed, the next
/// [`set_value`](OutputBus::set_value) must drive all lines again, **even if the value has not
/// changed**. A port that skips unchanged values, as [`Generic8BitBus`](crate::Generic8BitBus)
/// does, must forget its last value.
pub trait BidirectionalBus: OutputBus {
    /// Stops driving the lines, so that the controller can drive them. They may be floating
    /// already.
    ///
    /// # Errors
    ///
    /// Fails if a pin cannot be released.
    fn float(&mut self) -> Result<(), DisplayError>;

    /// Reads the floating lines. D0 is bit 0.
    ///
    /// # Errors
    ///
    /// Fails if a pin cannot be read.
    fn value(&mut self) -> Result<Self::Word, DisplayError>;
}

/// A [`BidirectionalBus`] of 8 or 16 **open-drain pins with pull-ups**, D0 first.
///
/// embedded-hal cannot change a pin's direction, so this type lets a line float by setting it high.
/// A push-pull pin would then drive against the controller, even if it implements [`InputPin`].
///
/// Pull-ups make slow edges, and the datasheets allow only 15 to 40 ns. Use strong pull-ups, and
/// add the rise time of a line to the pulses in [`Timing`](crate::Timing).
///
/// ```
/// use ssd13xx_bus::{BidirectionalBus, OpenDrainBus};
/// # use embedded_hal_mock::eh1::digital::{Mock, State, Transaction as T};
/// # let pins: [_; 8] = core::array::from_fn(|n| Mock::new(&[T::set(State::High), T::get(if n == 6 { State::High } else { State::Low })]));
///
/// let mut port = OpenDrainBus::new(pins);
/// port.float()?;
/// assert_eq!(port.value()?, 0x40); // Only D6 is high.
/// # port.release().iter_mut().for_each(Mock::done);
/// # Ok::<(), display_interface::DisplayError>(())
/// ```
#[derive(Debug)]
pub struct OpenDrainBus<P, const N: usize> {
    pins: [P; N],
    /// The levels that the pins are set to, if known.
    last: Option<u16>,
}

impl<P, const N: usize> OpenDrainBus<P, N> {
    /// Creates the port. It does not change the pins yet.
    pub const fn new(pins: [P; N]) -> Self {
        const { assert!(N == 8 || N == 16, "a port has 8 or 16 pins") };
        Self { pins, last: None }
    }

    /// Returns the pins.
    pub fn release(self) -> [P; N] {
        self.pins
    }
}

impl<P: OutputPin, const N: usize> OpenDrainBus<P, N> {
    fn set(&mut self, value: u16) -> Result<(), DisplayError> {
        // Taken, so that all pins are set again after one has failed.
        let changed = self.last.take().map_or(u16::MAX, |last| last ^ value);
        for (bit, pin) in self.pins.iter_mut().enumerate() {
            let mask = 1 << bit;
            if changed & mask != 0 {
                pin.set_state((value & mask != 0).into())
                    .map_err(bus_error)?;
            }
        }
        self.last = Some(value);
        Ok(())
    }
}

impl<P: InputPin, const N: usize> OpenDrainBus<P, N> {
    fn sample(&mut self) -> Result<u16, DisplayError> {
        self.pins.iter_mut().rev().try_fold(0, |value, pin| {
            Ok((value << 1) | u16::from(pin.is_high().map_err(bus_error)?))
        })
    }
}

impl<P: OutputPin> OutputBus for OpenDrainBus<P, 8> {
    type Word = u8;

    fn set_value(&mut self, value: u8) -> Result<(), DisplayError> {
        self.set(value.into())
    }
}

impl<P: OutputPin> OutputBus for OpenDrainBus<P, 16> {
    type Word = u16;

    fn set_value(&mut self, value: u16) -> Result<(), DisplayError> {
        self.set(value)
    }
}

impl<P: InputPin + OutputPin> BidirectionalBus for OpenDrainBus<P, 8> {
    fn float(&mut self) -> Result<(), DisplayError> {
        self.set_value(u8::MAX)
    }

    fn value(&mut self) -> Result<u8, DisplayError> {
        self.sample().map(|value| value as u8)
    }
}

impl<P: InputPin + OutputPin> BidirectionalBus for OpenDrainBus<P, 16> {
    fn float(&mut self) -> Result<(), DisplayError> {
        self.set_value(u16::MAX)
    }

    fn value(&mut self) -> Result<u16, DisplayError> {
        self.sample()
    }
}
