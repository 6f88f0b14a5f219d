//! The pins of the 8080 and 6800 buses.

use embedded_hal::digital::{ErrorType, InputPin, OutputPin, PinState};

use super::pin::Pin;
use crate::emulator::Emulator;
use crate::fault::{BusError, Line};
use crate::spec::Width;

/// The pins of an 8080 bus with `N` data lines. All control pins start high.
///
/// ```
/// use embedded_hal::digital::{InputPin, OutputPin};
/// use ssd13xx_sim::Emulator;
///
/// let emulator = Emulator::named("ssd1315-128x64")?;
/// let mut pins = emulator.pins_8080::<8>();
///
/// // Bit 6 of the status says that the display is off.
/// pins.dc.set_low()?;
/// pins.rd.set_low()?;
/// assert!(pins.data[6].is_high()?);
/// pins.rd.set_high()?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
#[non_exhaustive]
pub struct Pins8080<const N: usize> {
    /// D0 and upwards.
    pub data: [DataPin; N],
    /// D/C#.
    pub dc: Pin,
    /// WR#. The chip takes the data when it rises.
    pub wr: Pin,
    /// RD#. The chip drives the data lines while it is low.
    pub rd: Pin,
}

/// The pins of a 6800 bus with `N` data lines. E and R/W# start low.
#[derive(Debug)]
#[non_exhaustive]
pub struct Pins6800<const N: usize> {
    /// D0 and upwards.
    pub data: [DataPin; N],
    /// D/C#.
    pub dc: Pin,
    /// E. In a write, the chip takes the data when it falls. In a read, the chip drives the data
    /// lines while it is high.
    pub e: Pin,
    /// R/W#: high to read and low to write.
    pub rw: Pin,
}

/// One data line of a parallel bus. During a read cycle, it reads the level that the chip drives.
/// At other times, it reads the level that you set.
#[derive(Clone, Debug)]
pub struct DataPin {
    emulator: Emulator,
    bit: usize,
}

/// # Parallel buses
impl Emulator {
    /// Sets the chip up for an 8080 bus with `N` data lines, and returns the pins. `N` is 8 or 16.
    pub fn pins_8080<const N: usize>(&self) -> Pins8080<N> {
        Pins8080 {
            data: self.data_pins(),
            dc: self.dc(),
            wr: self.pin(Line::Wr),
            rd: self.pin(Line::Rd),
        }
    }

    /// Sets the chip up for a 6800 bus with `N` data lines, and returns the pins. `N` is 8 or 16.
    pub fn pins_6800<const N: usize>(&self) -> Pins6800<N> {
        Pins6800 {
            data: self.data_pins(),
            dc: self.dc(),
            e: self.pin(Line::E),
            rw: self.pin(Line::Rw),
        }
    }

    fn data_pins<const N: usize>(&self) -> [DataPin; N] {
        const { assert!(N == 8 || N == 16, "a parallel bus has 8 or 16 data lines") };
        self.board().ports[self.chip].width = if N == 8 { Width::Byte } else { Width::Word };
        std::array::from_fn(|bit| DataPin {
            emulator: self.clone(),
            bit,
        })
    }
}

impl ErrorType for DataPin {
    type Error = BusError;
}

impl OutputPin for DataPin {
    fn set_low(&mut self) -> Result<(), BusError> {
        self.emulator
            .board()
            .set_data_pin(self.emulator.chip, self.bit, PinState::Low)
    }

    fn set_high(&mut self) -> Result<(), BusError> {
        self.emulator
            .board()
            .set_data_pin(self.emulator.chip, self.bit, PinState::High)
    }
}

impl InputPin for DataPin {
    fn is_high(&mut self) -> Result<bool, BusError> {
        self.emulator
            .board()
            .data_pin_is_high(self.emulator.chip, self.bit)
    }

    fn is_low(&mut self) -> Result<bool, BusError> {
        self.is_high().map(|is_high| !is_high)
    }
}
