//! Makes the compiler say how to wrap a HAL's bus that was given to a display as it is.
//!
//! Such a display has no `init`. For a missing method the compiler prints no hint of ours, but it
//! does for a method whose bound fails. So method lookup goes on to [`WrongBus`], which has one.
//! `new` cannot have the bound, because a bus may be blocking, async or both.

use core::{marker::PhantomData, ops::Deref};

use super::Display;
use crate::{chip::Chip, error::Error, mode::Mode};

#[doc(hidden)]
impl<C: Chip, DI, M: Mode, P> Deref for Display<C, DI, M, P> {
    type Target = WrongBus<DI>;

    fn deref(&self) -> &WrongBus<DI> {
        &WrongBus(PhantomData)
    }
}

#[derive(Debug)]
pub struct WrongBus<DI>(PhantomData<fn(DI)>);

impl<DI> WrongBus<DI> {
    /// No type has the bound, so this cannot be called.
    pub fn init<D>(&self, _delay: D) -> Result<(), Error>
    where
        DI: DisplayInterfaceBus,
    {
        Err(Error::NotReady)
    }
}

#[diagnostic::on_unimplemented(
    message = "the display cannot use `{Self}` as its bus",
    label = "the bus that was given to `new` is not a display-interface bus of this kind",
    note = "wrap an `SpiDevice` and the D/C# pin: `display_interface_spi::SPIInterface::new(spi, dc)`",
    note = "wrap an `I2c`: `ssd13xx::bus::PortableI2c::new(i2c, Address::X3C)`",
    note = "call `into_async()` on the display if, and only if, the bus is async"
)]
pub trait DisplayInterfaceBus {}
