//! The optional pins beside the bus.

use embedded_hal::digital::{ErrorType, OutputPin, PinState};

use crate::error::{Error, PinName};

/// Stands for a pin that the board does not have.
#[derive(Clone, Copy, Debug, Default)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct NoPin;

/// A display's reset and supply pins. With only a reset pin, the type is `Pins<ResetPin>`.
#[derive(Debug)]
#[non_exhaustive]
pub struct Pins<RST = NoPin, VCC = NoPin, VBAT = NoPin> {
    /// The reset pin, RES#.
    pub reset: RST,
    /// High switches the panel supply on.
    pub vcc: VCC,
    /// High switches the charge pump's supply on.
    pub vbat: VBAT,
}

impl Pins {
    pub(crate) const NONE: Self = Self {
        reset: NoPin,
        vcc: NoPin,
        vbat: NoPin,
    };
}

/// Inverts an output pin, for a supply switch that is on while its input is low.
///
/// A P-channel transistor in the supply line is such a switch. Hand the pin over high, which is off.
///
/// ```
/// use ssd13xx::ssd1322::{ActiveLow, Ssd1322, panels::P256X64};
/// # let oled = ssd13xx_sim::Emulator::named("ssd1322-256x64")?;
/// # let bus = display_interface_spi::SPIInterface::new(oled.spi(), oled.dc());
/// # let vcc_pin = ActiveLow(oled.vcc());
///
/// let mut display = Ssd1322::new(bus, P256X64, [0; 8192]).with_vcc(ActiveLow(vcc_pin));
/// # display.init(&mut oled.delay())?;
/// # assert!(oled.is_on());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ActiveLow<P>(pub P);

impl<P: ErrorType> ErrorType for ActiveLow<P> {
    type Error = P::Error;
}

impl<P: OutputPin> OutputPin for ActiveLow<P> {
    fn set_low(&mut self) -> Result<(), P::Error> {
        self.0.set_high()
    }

    fn set_high(&mut self) -> Result<(), P::Error> {
        self.0.set_low()
    }
}

/// The waits around the chip's reset in `init` and `restore`, in microseconds.
///
/// The defaults leave room for the capacitor that many modules have on RES#. Give other times to
/// [`Display::with_reset_timing`](crate::Display::with_reset_timing), which uses them as they are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ResetTiming {
    /// The wait for the logic supply, before anything else happens.
    ///
    /// The default is the datasheet's, which is 20 to 300 ms. With no reset pin it is at least
    /// 100 ms, because the module then resets itself.
    pub power_on_us: u32,
    /// How long RES# stays low. The default is 10 ms. The datasheets ask for 100 µs at most.
    pub pulse_us: u32,
    /// The wait from the end of the pulse to the first command. The default is 10 ms. The datasheets
    /// ask for 3 µs.
    pub recovery_us: u32,
}

/// An `OutputPin`, or [`NoPin`].
pub trait OptionalPin {
    const PRESENT: bool;

    /// Sets the level of the pin, which an error calls `name`.
    fn drive(&mut self, name: PinName, level: PinState) -> Result<(), Error>;
}

impl OptionalPin for NoPin {
    const PRESENT: bool = false;

    fn drive(&mut self, _: PinName, _: PinState) -> Result<(), Error> {
        Ok(())
    }
}

impl<P: OutputPin> OptionalPin for P {
    const PRESENT: bool = true;

    fn drive(&mut self, name: PinName, level: PinState) -> Result<(), Error> {
        self.set_state(level).map_err(|_| Error::Pin(name))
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
        match pin {
            PinName::Reset => self.reset.drive(pin, level),
            PinName::Vcc => self.vcc.drive(pin, level),
            PinName::Vbat => self.vbat.drive(pin, level),
            PinName::FrameSync => Err(Error::Pin(pin)), // It is an input.
        }
    }
}
