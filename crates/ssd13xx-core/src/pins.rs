//! The optional pins beside the bus.

use embedded_hal::digital::{OutputPin, PinState};

use crate::Error;

/// The place of a pin that the board does not have.
#[derive(Clone, Copy, Debug, Default)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct NoPin;

/// A display's reset and supply pins. With only a reset pin, the type is `Pins<ResetPin>`.
#[derive(Debug)]
#[non_exhaustive]
pub struct Pins<RST = NoPin, VCC = NoPin, VBAT = NoPin> {
    /// RES#.
    pub reset: RST,
    /// High switches the panel supply on.
    pub vcc: VCC,
    /// High switches the charge pump's supply on.
    pub vbat: VBAT,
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

/// An `OutputPin`, or [`NoPin`].
pub trait OptionalPin {
    const PRESENT: bool;

    /// `None` if the pin fails.
    fn drive(&mut self, level: PinState) -> Option<()>;
}

impl OptionalPin for NoPin {
    const PRESENT: bool = false;

    fn drive(&mut self, _: PinState) -> Option<()> {
        Some(())
    }
}

impl<P: OutputPin> OptionalPin for P {
    const PRESENT: bool = true;

    fn drive(&mut self, level: PinState) -> Option<()> {
        self.set_state(level).ok()
    }
}

/// [`Pins`] of which each is an `OutputPin` or [`NoPin`]. This trait is sealed.
pub trait ControlPins {
    #[doc(hidden)]
    const HAS_RESET: bool;
    #[doc(hidden)]
    const HAS_VCC: bool;
    #[doc(hidden)]
    const HAS_VBAT: bool;

    #[doc(hidden)]
    fn drive(&mut self, pin: PinName, level: PinState) -> Result<(), Error>;
}

impl<RST: OptionalPin, VCC: OptionalPin, VBAT: OptionalPin> ControlPins for Pins<RST, VCC, VBAT> {
    const HAS_RESET: bool = RST::PRESENT;
    const HAS_VCC: bool = VCC::PRESENT;
    const HAS_VBAT: bool = VBAT::PRESENT;

    fn drive(&mut self, pin: PinName, level: PinState) -> Result<(), Error> {
        let driven = match pin {
            PinName::Reset => self.reset.drive(level),
            PinName::Vcc => self.vcc.drive(level),
            PinName::Vbat => self.vbat.drive(level),
            PinName::FrameSync => None, // It is an input.
        };
        driven.ok_or(Error::Pin(pin))
    }
}
