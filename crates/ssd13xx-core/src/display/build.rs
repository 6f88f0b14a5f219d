//! Putting a display together, and taking it apart.

use core::marker::PhantomData;

use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_hal::digital::OutputPin;

use super::{Display, Link, Parts};
use crate::{
    Async, Buffered, Diff, Error, Mode, Mono, NoPin, Panel, Pins, Unbuffered,
    area::Area,
    chip::{ChargePump, Chip},
    engine::{Idle, State},
    format::Format,
    mode::{Framed, Store},
};

impl<C: Chip, DI, B: AsRef<[u8]> + AsMut<[u8]>> Display<C, DI, Buffered<B>> {
    /// A display with one frame, in a `buffer` of [`Panel::buffer_len`] bytes.
    ///
    /// The buffer can be an array or a reference to one. Nothing is sent until `init`, which also
    /// refuses a buffer of the wrong length.
    #[inline(always)]
    pub fn new(bus: DI, panel: Panel<C>, buffer: B) -> Self {
        let store = Framed::new(&panel.0, buffer, Buffered(PhantomData));
        Self::assemble(bus, panel, store)
    }
}

impl<C: Chip, DI, B: AsRef<[u8]> + AsMut<[u8]>> Display<C, DI, Diff<B>> {
    /// A display that sends only what changed, with a `buffer` of [`Panel::diff_buffer_len`] bytes.
    #[inline(always)]
    pub fn new_diff(bus: DI, panel: Panel<C>, buffer: B) -> Self {
        let mode = Diff {
            unknown: Area::EMPTY,
            buffer: PhantomData,
        };
        Self::assemble(bus, panel, Framed::new(&panel.0, buffer, mode))
    }
}

impl<C: Chip, DI, B: AsRef<[u8]> + AsMut<[u8]>> Display<C, DI, Mono<B>> {
    /// A two-colour display, with a `buffer` of [`Panel::mono_buffer_len`] bytes.
    ///
    /// It shows white on black until [`set_colors`](Self::set_colors).
    #[inline(always)]
    pub fn new_mono(bus: DI, panel: Panel<C>, buffer: B) -> Self
    where
        <C::Format as Format>::Color: From<BinaryColor>,
    {
        let mode = Mono {
            ink: C::Format::encode(BinaryColor::On.into()),
            paper: 0,
            buffer: PhantomData,
        };
        Self::assemble(bus, panel, Framed::new(&panel.0, buffer, mode))
    }
}

impl<C: Chip, DI> Display<C, DI, Unbuffered> {
    /// A display with no frame: for bands, packed bytes, frames of your own, or direct drawing.
    #[inline(always)]
    pub fn new_unbuffered(bus: DI, panel: Panel<C>) -> Self {
        Self::assemble(bus, panel, Idle)
    }
}

impl<C: Chip, DI, M: Mode> Display<C, DI, M> {
    #[inline(always)]
    fn assemble(bus: DI, panel: Panel<C>, store: M::Store<C>) -> Self {
        let pins = Pins {
            reset: NoPin,
            vcc: NoPin,
            vbat: NoPin,
        };
        let state = State::new(panel.0);
        let link = Link { bus, pins, state };
        Self { store, link }
    }
}

impl<C: Chip, DI, M: Mode, VCC, VBAT> Display<C, DI, M, Pins<NoPin, VCC, VBAT>> {
    /// Adds the RES# pin, which `init` and `restore` pulse.
    #[inline(always)]
    pub fn with_reset<RST: OutputPin>(self, reset: RST) -> Display<C, DI, M, Pins<RST, VCC, VBAT>> {
        self.map(|bus, Pins { vcc, vbat, .. }| (bus, Pins { reset, vcc, vbat }))
    }
}

impl<C: Chip, DI, M: Mode, RST, VBAT> Display<C, DI, M, Pins<RST, NoPin, VBAT>> {
    /// Adds a pin that switches the panel supply on while it is high. Hand it over low.
    #[inline(always)]
    pub fn with_vcc<VCC: OutputPin>(self, vcc: VCC) -> Display<C, DI, M, Pins<RST, VCC, VBAT>> {
        self.map(|bus, Pins { reset, vbat, .. }| (bus, Pins { reset, vcc, vbat }))
    }
}

impl<C: ChargePump, DI, M: Mode, RST, VCC> Display<C, DI, M, Pins<RST, VCC, NoPin>> {
    /// Adds a pin that switches the charge pump's supply on while it is high. Hand it over low.
    #[inline(always)]
    pub fn with_vbat<VBAT: OutputPin>(self, vbat: VBAT) -> Display<C, DI, M, Pins<RST, VCC, VBAT>> {
        self.map(|bus, Pins { reset, vcc, .. }| (bus, Pins { reset, vcc, vbat }))
    }
}

impl<C: Chip, DI, M: Mode, P> Display<C, Async<DI>, M, P> {
    /// Undoes [`into_async`](Self::into_async), so that `release` gives back the bare bus.
    pub fn into_blocking(self) -> Display<C, DI, M, P> {
        self.map(|Async(bus), pins| (bus, pins))
    }
}

impl<C: Chip, DI, M: Mode, P> Display<C, DI, M, P> {
    /// Skips the datasheet's wait for the logic supply in `init` and `restore`, of up to 300 ms.
    #[inline(always)]
    #[must_use]
    pub fn with_stable_supply(mut self) -> Self {
        self.link.state.supply_is_stable = true;
        self
    }

    /// Makes the calls that use the bus async.
    #[inline(always)]
    pub fn into_async(self) -> Display<C, Async<DI>, M, P> {
        self.map(|bus, pins| (Async(bus), pins))
    }

    /// Takes over a panel that is already running, in place of `init`: for a microcontroller that
    /// wakes from deep sleep.
    ///
    /// There is no reset and no blanking, and this call sends nothing. The next one sends every
    /// setting, and the first flush the whole frame. Hand the pins over at the levels that they
    /// have. If the panel was put to sleep, call `wake` next.
    pub fn attach(&mut self) -> Result<(), Error> {
        self.store.check()?;
        self.link.state.attach();
        self.link.state.settings.view.margins_are_used = true;
        Ok(())
    }

    /// Gives the bus, the pins and the buffer back, in any state. The panel stays as it is.
    pub fn release(self) -> Parts<DI, P, M::Buffer> {
        Parts {
            bus: self.link.bus,
            pins: self.link.pins,
            buffer: self.store.into_buffer(),
        }
    }

    #[inline(always)]
    fn map<D, Q>(self, change: impl FnOnce(DI, P) -> (D, Q)) -> Display<C, D, M, Q> {
        let Link { bus, pins, state } = self.link;
        let (bus, pins) = change(bus, pins);
        let (store, link) = (self.store, Link { bus, pins, state });
        Display { store, link }
    }
}
