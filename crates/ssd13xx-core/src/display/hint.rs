//! Makes the compiler name the cure for a call that a display does not have.
//!
//! For a missing method the compiler prints no hint of ours, but it does for a method whose bound
//! fails. So method lookup goes on to [`Hints`], whose methods have bounds that no type meets.
//!
//! For a mismatched type or a foreign trait we can give no hint at all. The compiler does quote our
//! source then, so the cure stands as a comment on the quoted line: in `Display::new`, in the
//! `DrawTarget` of `Display`, and in `Unbuffered`. The programs in `tests/mistakes` check each one.

use core::{marker::PhantomData, ops::Deref};

use super::{
    Display,
    tiny::{TinyDisplay, plan::FixedPanel},
};
use crate::{
    chip::Chip,
    error::Error,
    mode::{Buffered, Mode, Unbuffered},
};

#[doc(hidden)]
impl<C: Chip, DI, M: Mode, P> Deref for Display<C, DI, M, P> {
    type Target = Hints<DI, M>;

    fn deref(&self) -> &Self::Target {
        &Hints(PhantomData)
    }
}

#[doc(hidden)]
impl<F: FixedPanel, DI, P> Deref for TinyDisplay<'_, F, DI, P> {
    type Target = Hints<DI, Buffered>;

    fn deref(&self) -> &Self::Target {
        &Hints(PhantomData)
    }
}

#[derive(Debug)]
pub struct Hints<DI, M>(PhantomData<fn(DI, M)>);

impl<DI, M> Hints<DI, M> {
    /// `new` cannot have a bound on the bus, because a bus may be blocking, async or both.
    pub fn init<D>(&self, _delay: D) -> Result<(), Error>
    where
        DI: DisplayInterfaceBus,
    {
        Err(Error::NotReady)
    }
}

impl<DI> Hints<DI, Unbuffered> {
    pub fn clear<C: ColorOfAFramebuffer>(&self, _color: C) -> Result<(), Error> {
        Err(Error::NotReady)
    }
}

#[diagnostic::on_unimplemented(
    message = "the display cannot use `{Self}` as its bus",
    label = "the bus that was given to `new` is not a display-interface bus of this kind",
    note = "call `into_async()` on the display if, and only if, the bus is async",
    note = "wrap an `SpiDevice` and the D/C# pin: `display_interface_spi::SPIInterface::new(spi, dc)`",
    note = "wrap an `I2c`: `ssd13xx::bus::PortableI2c::new(i2c, Address::X3C)`"
)]
pub trait DisplayInterfaceBus {}

#[diagnostic::on_unimplemented(
    message = "this display has no framebuffer to draw `{Self}` on",
    note = "draw in strips with `display.draw_bands(&mut buffer, |band| ...)`, or make the display with `new`",
    note = "a blocking display of a colour chip can also draw directly, once `DrawTarget` is imported"
)]
pub trait ColorOfAFramebuffer {}
