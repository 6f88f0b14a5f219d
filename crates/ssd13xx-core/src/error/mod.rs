//! The one error type of all drivers.

mod message;

use core::{convert::Infallible, mem::discriminant};

use display_interface::DisplayError;

/// Why a call failed.
///
/// A call that refuses its input changes nothing. After [`Bus`](Self::Bus) or [`Pin`](Self::Pin),
/// make the call again: the driver repairs whatever the failed attempt left behind.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error {
    /// A read or write on the bus failed.
    ///
    /// If `init` fails like this on I2C, the chip did not answer. Check the address (0x3C or 0x3D), the
    /// wiring and the pull-up resistors.
    Bus(DisplayError),
    /// The reset, supply or frame sync pin failed.
    Pin(PinName),
    /// A buffer has the wrong length.
    #[non_exhaustive]
    BufferSize {
        /// The length that fits, in bytes.
        expected: usize,
        /// The length that was given.
        actual: usize,
    },
    /// A value lies outside its legal range.
    #[non_exhaustive]
    OutOfRange {
        /// What the value stands for.
        name: &'static str,
        /// The value that was given.
        value: u32,
        /// The lowest legal value.
        min: u32,
        /// The highest legal value.
        max: u32,
    },
    /// A value is not one of the few that the chip has a code for.
    #[non_exhaustive]
    Illegal {
        /// What the value stands for.
        name: &'static str,
        /// The value that was given.
        value: u32,
        /// The legal values, in words.
        legal: &'static str,
    },
    /// A position or size falls between two addresses of the chip.
    #[non_exhaustive]
    OffGrid {
        /// What the value stands for.
        name: &'static str,
        /// What it must be a multiple of.
        step: u32,
    },
    /// A command in a panel's description sets no register that the driver keeps.
    #[non_exhaustive]
    UnknownCommand {
        /// Its opcode.
        opcode: u8,
    },
    /// The request breaks a rule of the chip, which is given in words.
    Rule(&'static str),
    /// The display is not running: `init` has not succeeded, the last `sleep` or `wake` failed, or it
    /// is in deep sleep.
    NotReady,
    /// A hardware scroll is running, and this call cannot touch RAM until you stop it.
    Scrolling,
    /// The frame sync pin gave no edge in time.
    Timeout,
}

/// The pin that an [`Error::Pin`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum PinName {
    /// RES#.
    Reset,
    /// The switch of the panel supply.
    Vcc,
    /// The switch of the charge pump's supply.
    Vbat,
    /// FR.
    FrameSync,
}

/// Two bus errors are equal if they are the same kind of `DisplayError`.
impl PartialEq for Error {
    fn eq(&self, other: &Self) -> bool {
        // This cannot be derived, because `DisplayError` has no `PartialEq`.
        discriminant(self) == discriminant(other)
            && match (self, other) {
                (Self::Bus(this), Self::Bus(that)) => discriminant(this) == discriminant(that),
                _ => self.details() == other.details(),
            }
    }
}

impl Eq for Error {}

impl Error {
    /// The words and the numbers that an error carries.
    fn details(&self) -> ([&'static str; 2], [u64; 3]) {
        match *self {
            Self::Bus(_) | Self::NotReady | Self::Scrolling | Self::Timeout => Default::default(),
            Self::Pin(pin) => (["", ""], [pin as u64, 0, 0]),
            Self::BufferSize { expected, actual } => {
                (["", ""], [expected as u64, actual as u64, 0])
            }
            Self::OutOfRange {
                name,
                value,
                min,
                max,
            } => ([name, ""], [value, min, max].map(u64::from)),
            Self::Illegal { name, value, legal } => ([name, legal], [value.into(), 0, 0]),
            Self::OffGrid { name, step } => ([name, ""], [step.into(), 0, 0]),
            Self::UnknownCommand { opcode } => (["", ""], [opcode.into(), 0, 0]),
            Self::Rule(rule) => ([rule, ""], [0; 3]),
        }
    }
}

impl core::error::Error for Error {}

impl From<DisplayError> for Error {
    fn from(cause: DisplayError) -> Self {
        Self::Bus(cause)
    }
}

/// Lets you use `?` in code that returns display-interface's error. Only [`Error::Bus`] keeps its
/// details.
impl From<Error> for DisplayError {
    fn from(error: Error) -> Self {
        match error {
            Error::Bus(cause) => cause,
            Error::Pin(_) => Self::RSError,
            Error::BufferSize { .. } | Error::OutOfRange { .. } | Error::OffGrid { .. } => {
                Self::OutOfBoundsError
            }
            Error::Illegal { .. } | Error::UnknownCommand { .. } | Error::Rule(_) => {
                Self::InvalidFormatError
            }
            Error::NotReady | Error::Scrolling | Error::Timeout => Self::BusWriteError,
        }
    }
}

/// Lets you use `?` on drawing calls, which cannot fail on a framebuffer.
impl From<Infallible> for Error {
    fn from(never: Infallible) -> Self {
        match never {}
    }
}

/// Unwraps a `const` result at compile time, so that a bad panel or gray table does not build.
///
/// ```
/// use ssd13xx::ssd1322::{Glass, Panel, checked};
///
/// const PANEL: Panel = checked!(Panel::new(Glass::new(480, 64)));
/// ```
///
/// This one stops with "the glass's width is 484, outside 4..=480":
///
/// ```compile_fail,E0080
/// # use ssd13xx::ssd1322::{Glass, Panel, checked};
/// const PANEL: Panel = checked!(Panel::new(Glass::new(484, 64)));
/// ```
#[macro_export]
macro_rules! checked {
    ($result:expr) => {
        const {
            match $result {
                ::core::result::Result::Ok(value) => value,
                ::core::result::Result::Err(error) => {
                    ::core::panic!("{}", error.message().as_str())
                }
            }
        }
    };
}

/// The `?` operator, for a `const fn`.
macro_rules! attempt {
    ($result:expr) => {
        match $result {
            Ok(value) => value,
            Err(error) => return Err(error),
        }
    };
}
pub(crate) use attempt;

/// Checks that `value` lies in `min..=max`.
///
/// # Errors
///
/// [`Error::OutOfRange`] if it does not. The error calls the value `name`.
pub const fn check_range(name: &'static str, value: u32, min: u32, max: u32) -> Result<(), Error> {
    if value < min || value > max {
        return Err(Error::OutOfRange {
            name,
            value,
            min,
            max,
        });
    }
    Ok(())
}

/// Makes an [`Error::Illegal`]. `legal` says in words what the value must be, such as "even".
pub const fn illegal(name: &'static str, value: u32, legal: &'static str) -> Error {
    Error::Illegal { name, value, legal }
}

/// Refuses a `value` that is no multiple of `step`.
pub(crate) const fn check_multiple(name: &'static str, value: u32, step: u32) -> Result<(), Error> {
    match value.checked_rem(step) {
        Some(0) => Ok(()),
        _ => Err(Error::OffGrid { name, step }),
    }
}

/// Checks that a buffer of `actual` bytes has the `expected` length.
///
/// # Errors
///
/// [`Error::BufferSize`] if it does not.
pub const fn check_len(actual: usize, expected: usize) -> Result<(), Error> {
    if actual != expected {
        return Err(Error::BufferSize { expected, actual });
    }
    Ok(())
}
