//! One output pin with several owners.

use core::cell::RefCell;
use core::fmt;

use embedded_hal::digital::{Error, ErrorKind, ErrorType, OutputPin, PinState};

/// A handle to an output pin, for two controllers that share one D/C# line.
///
/// Finish or drop a write to one controller before you start a write to the other. An async SPI bus
/// sets D/C# first and then waits, so two writes at the same time would disturb each other.
///
/// ```
/// use core::cell::RefCell;
/// use embedded_hal::digital::OutputPin;
/// use ssd13xx_bus::SharedPin;
/// # use embedded_hal_mock::eh1::digital::{Mock, State, Transaction};
/// # let pin = Mock::new(&[Transaction::set(State::Low), Transaction::set(State::High)]);
///
/// let dc = RefCell::new(pin);
/// let (mut left, mut right) = (SharedPin::new(&dc), SharedPin::new(&dc));
/// left.set_low()?;
/// right.set_high()?;
/// # dc.into_inner().done();
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct SharedPin<'a, P>(&'a RefCell<P>);

impl<'a, P> SharedPin<'a, P> {
    /// Creates a handle to `pin`. There can be any number of them.
    pub const fn new(pin: &'a RefCell<P>) -> Self {
        Self(pin)
    }

    /// Returns the reference to the pin.
    pub const fn release(self) -> &'a RefCell<P> {
        self.0
    }
}

impl<P: ErrorType> ErrorType for SharedPin<'_, P> {
    type Error = SharedPinError<P::Error>;
}

impl<P: OutputPin> OutputPin for SharedPin<'_, P> {
    fn set_low(&mut self) -> Result<(), Self::Error> {
        self.set_state(PinState::Low)
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        self.set_state(PinState::High)
    }

    fn set_state(&mut self, state: PinState) -> Result<(), Self::Error> {
        let mut pin = self.0.try_borrow_mut().or(Err(SharedPinError::Borrowed))?;
        pin.set_state(state).map_err(SharedPinError::Pin)
    }
}

/// Why a [`SharedPin`] could not be set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum SharedPinError<E> {
    /// Other code holds a borrow of the `RefCell`.
    Borrowed,
    /// The pin itself failed.
    Pin(E),
}

impl<E: Error> Error for SharedPinError<E> {
    fn kind(&self) -> ErrorKind {
        match self {
            Self::Borrowed => ErrorKind::Other,
            Self::Pin(error) => error.kind(),
        }
    }
}

impl<E: fmt::Debug> fmt::Display for SharedPinError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Borrowed => f.write_str("the shared pin is already borrowed"),
            Self::Pin(error) => write!(f, "the shared pin failed: {error:?}"),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for SharedPinError<E> {}
