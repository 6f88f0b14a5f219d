//! The 8080 and 6800 buses: their pins, and the idle state between transfers.

mod port;
mod protocol;
mod read;
mod timing;
mod width;
mod write;

use core::fmt;
use core::marker::PhantomData;

use display_interface::DisplayError;
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{OutputPin, PinState};

pub use self::port::{BidirectionalBus, OpenDrainBus};
use self::protocol::{ControlPin, OptionalPin, Protocol};
pub use self::protocol::{Intel8080, Motorola6800, NoPin};
pub use self::timing::Timing;
use crate::payload::Kind;

/// Strobes that an async transfer makes before it yields to the executor.
///
/// A pixel, or a pair of pixels, takes one, two or three strobes. This is a multiple of each, so a
/// future that is dropped leaves no part of a pixel in the chip.
const BURST: usize = 240;

/// An 8080 parallel bus on GPIO pins. Its methods are those of [`Parallel`].
///
/// The controller takes a word when WR# rises. WR# and RD# are high while the bus is idle. If you
/// do not need to read, tie RD# high.
///
/// ```
/// use display_interface::{DataFormat, WriteOnlyDataCommand};
/// use ssd13xx_bus::{Generic8BitBus, Parallel8080};
/// # #[derive(Clone, Copy)] struct Pin;
/// # impl embedded_hal::digital::ErrorType for Pin { type Error = core::convert::Infallible; }
/// # impl embedded_hal::digital::OutputPin for Pin {
/// #     fn set_low(&mut self) -> Result<(), Self::Error> { Ok(()) }
/// #     fn set_high(&mut self) -> Result<(), Self::Error> { Ok(()) }
/// # }
/// # let [d0, d1, d2, d3, d4, d5, d6, d7, dc, wr] = [Pin; 10];
/// # let delay = embedded_hal_mock::eh1::delay::NoopDelay;
///
/// let port = Generic8BitBus::new((d0, d1, d2, d3, d4, d5, d6, d7));
/// let mut bus = Parallel8080::new(port, dc, wr, delay);
/// bus.send_commands(DataFormat::U8(&[0xAF]))?;
/// # Ok::<(), display_interface::DisplayError>(())
/// ```
pub type Parallel8080<PORT, DC, WR, DELAY, RD = NoPin> =
    Parallel<Intel8080, PORT, DC, WR, DELAY, RD>;

/// A 6800 parallel bus on GPIO pins. Its methods are those of [`Parallel`].
///
/// The controller takes a word when E falls. E and R/W# are low while the bus is idle. If you do
/// not need to read, tie R/W# low.
///
/// ```
/// use ssd13xx_bus::{OpenDrainBus, Parallel6800, ReadBus};
/// # use embedded_hal_mock::eh1::digital::{Mock, State::*, Transaction as T};
/// # let mut pins: [_; 8] = core::array::from_fn(|_| Mock::new(&[T::set(High), T::get(Low)]));
/// # let mut control = [&[Low][..], &[Low, Low, High, Low], &[Low, High, Low]]
/// #     .map(|levels| Mock::new(&levels.iter().map(|&level| T::set(level)).collect::<Vec<_>>()));
/// # let (data_pins, [dc, e, rw]) = (pins.clone(), control.clone());
/// # let delay = embedded_hal_mock::eh1::delay::NoopDelay;
///
/// let mut bus = Parallel6800::new(OpenDrainBus::new(data_pins), dc, e, delay).with_read_pin(rw);
/// let status = bus.read_status()?;
/// # pins.iter_mut().chain(&mut control).for_each(Mock::done);
/// # Ok::<(), display_interface::DisplayError>(())
/// ```
pub type Parallel6800<PORT, DC, E, DELAY, RW = NoPin> =
    Parallel<Motorola6800, PORT, DC, E, DELAY, RW>;

/// A parallel bus on GPIO pins. Use it through [`Parallel8080`] or [`Parallel6800`].
///
/// The *port* is the 8 or 16 data lines: any [`OutputBus`](crate::OutputBus) of `u8` or `u16`. A
/// *strobe* is one pulse of WR# or E, which sends one word. [`Timing`] sets its length. The bus
/// does not drive CS#, so hold that pin low.
///
/// On 16 lines, a byte takes one strobe with D15 to D8 low. A word of the `U16` formats also takes
/// one strobe, whatever its byte order.
///
/// # Reading
///
/// To read, add a [read pin](Self::with_read_pin) and use a [`BidirectionalBus`] as the port. The
/// bus then implements [`ReadBus`](crate::ReadBus). After a read, the data lines float until the
/// next write. If you read an odd number of bytes on 16 lines, the low byte of the last word is
/// discarded.
///
/// # Async
///
/// The waits are far shorter than a task switch, so they use the blocking [`DelayNs`]. A transfer
/// yields to the executor after every 240 strobes. At that point the bus is idle and a whole number
/// of pixels has been sent, so the future is safe to drop.
///
/// # Errors
///
/// If the D/C# pin fails, the error is [`DisplayError::DCError`]. If another control pin fails, it
/// is [`DisplayError::BusWriteError`], even in a read.
///
/// A failed write delivers its first few words and never a wrong one, because a strobe starts only
/// when all lines are right. If a strobe may be stuck, the bus tries to end it at once. If that
/// fails too, the next transfer ends it before it changes any other line, and its word arrives
/// late.
pub struct Parallel<P, PORT, DC, STROBE, DELAY, READ = NoPin> {
    port: PORT,
    dc: DC,
    strobe: STROBE,
    read: READ,
    delay: DELAY,
    timing: Timing,
    /// Both control pins are known to be at their idle level.
    idle: bool,
    protocol: PhantomData<P>,
}

impl<P, PORT, DC, STROBE, DELAY> Parallel<P, PORT, DC, STROBE, DELAY>
where
    P: Protocol,
    DC: OutputPin,
    STROBE: OutputPin,
    DELAY: DelayNs,
{
    /// Creates a write-only bus with the default [`Timing`]. `strobe` is the WR# or E pin.
    ///
    /// This sets the strobe pin to its idle level, so that it is idle when the controller leaves
    /// reset. If that fails, the first transfer tries again. Create the pin at its idle level if
    /// you can, because a running controller takes the change of level for a write.
    pub fn new(port: PORT, dc: DC, strobe: STROBE, delay: DELAY) -> Self {
        Self::assemble(port, dc, strobe, delay, NoPin, Timing::DEFAULT)
    }

    /// Adds the RD# or R/W# pin, and sets it to its idle level.
    pub fn with_read_pin<READ: OutputPin>(
        self,
        read: READ,
    ) -> Parallel<P, PORT, DC, STROBE, DELAY, READ> {
        Parallel::assemble(
            self.port,
            self.dc,
            self.strobe,
            self.delay,
            read,
            self.timing,
        )
    }
}

impl<P, PORT, DC, STROBE, DELAY, READ> Parallel<P, PORT, DC, STROBE, DELAY, READ> {
    /// Sets how long the bus waits in each cycle.
    #[must_use]
    pub fn with_timing(self, timing: Timing) -> Self {
        Self { timing, ..self }
    }

    /// Returns the port, the D/C# pin, the strobe pin, the delay and the read pin.
    pub fn release(self) -> (PORT, DC, STROBE, DELAY, READ) {
        (self.port, self.dc, self.strobe, self.delay, self.read)
    }
}

impl<P, PORT, DC, STROBE, DELAY, READ> Parallel<P, PORT, DC, STROBE, DELAY, READ>
where
    P: Protocol,
    DC: OutputPin,
    STROBE: OutputPin,
    DELAY: DelayNs,
    READ: OptionalPin,
{
    fn assemble(
        port: PORT,
        dc: DC,
        strobe: STROBE,
        delay: DELAY,
        read: READ,
        timing: Timing,
    ) -> Self {
        let mut bus = Self {
            port,
            dc,
            strobe,
            read,
            delay,
            timing,
            idle: false,
            protocol: PhantomData,
        };
        // The first transfer tries again, and reports the error.
        let _ = bus.settle();
        bus
    }

    /// Runs `strobes` with D/C# set, from an idle bus to an idle bus.
    fn transfer<T>(
        &mut self,
        kind: Kind,
        strobes: impl FnOnce(&mut Self) -> Result<T, DisplayError>,
    ) -> Result<T, DisplayError> {
        self.settle()?;
        let level = PinState::from(matches!(kind, Kind::Data));
        self.dc.set_state(level).or(Err(DisplayError::DCError))?;
        strobes(self).inspect_err(|_| {
            // Try now: by the next transfer the chip may have been reset, or a shared line moved.
            self.idle = false;
            let _ = self.settle();
        })
    }

    /// Ends whatever may be under way as a proper cycle, with the other lines unchanged.
    fn settle(&mut self) -> Result<(), DisplayError> {
        if !self.idle {
            self.wait(self.timing.write_pulse_ns.max(self.timing.read_pulse_ns));
            // E before R/W#, or an unfinished read would turn into a write.
            self.deactivate(ControlPin::Strobe)?;
            self.deactivate(ControlPin::Read)?;
            self.idle = true;
        }
        Ok(())
    }

    fn activate(&mut self, pin: ControlPin) -> Result<(), DisplayError> {
        self.set(pin, !P::IDLE)
    }

    fn deactivate(&mut self, pin: ControlPin) -> Result<(), DisplayError> {
        self.set(pin, P::IDLE)?;
        self.wait(self.timing.idle_ns);
        Ok(())
    }

    fn set(&mut self, pin: ControlPin, level: PinState) -> Result<(), DisplayError> {
        match pin {
            ControlPin::Strobe => self.strobe.set(level),
            ControlPin::Read => self.read.set(level),
        }
    }

    fn wait(&mut self, ns: u32) {
        if ns > 0 {
            self.delay.delay_ns(ns);
        }
    }
}

// Not derived, because the stock ports are not `Debug`.
impl<P, PORT, DC, STROBE, DELAY, READ> fmt::Debug for Parallel<P, PORT, DC, STROBE, DELAY, READ> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parallel")
            .field("timing", &self.timing)
            .finish_non_exhaustive()
    }
}
