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

#[derive(Clone, Copy, Debug)]
pub enum Control {
    Reset,
    Vcc,
    Vbat,
}

/// An `OutputPin`, or [`NoPin`].
pub trait OptionalPin {
    const PRESENT: bool;

    fn drive(&mut self, level: PinState) -> Result<(), Error>;
}

impl OptionalPin for NoPin {
    const PRESENT: bool = false;

    fn drive(&mut self, _: PinState) -> Result<(), Error> {
        Ok(())
    }
}

impl<P: OutputPin> OptionalPin for P {
    const PRESENT: bool = true;

    fn drive(&mut self, level: PinState) -> Result<(), Error> {
        self.set_state(level).map_err(|_| Error::Pin)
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
    fn drive(&mut self, pin: Control, level: PinState) -> Result<(), Error>;
}

impl<RST: OptionalPin, VCC: OptionalPin, VBAT: OptionalPin> ControlPins for Pins<RST, VCC, VBAT> {
    const HAS_RESET: bool = RST::PRESENT;
    const HAS_VCC: bool = VCC::PRESENT;
    const HAS_VBAT: bool = VBAT::PRESENT;

    fn drive(&mut self, pin: Control, level: PinState) -> Result<(), Error> {
        match pin {
            Control::Reset => self.reset.drive(level),
            Control::Vcc => self.vcc.drive(level),
            Control::Vbat => self.vbat.drive(level),
        }
    }
}
