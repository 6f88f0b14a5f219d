//! The display: a chip, its bus and pins, and a way to hold pixels.

mod asynch;
mod blocking;
mod build;
mod direct;
mod draw;
mod generic;
mod plan;

use core::fmt;

use embedded_graphics_core::{
    geometry::{OriginDimensions, Size},
    primitives::Rectangle,
};
pub use generic::{AsyncDisplay, BlockingDisplay};

use crate::{
    Buffered, Mode, Orientation, Pins,
    area::transpose_size,
    chip::{Chip, Geometry},
    engine::State,
};

/// A panel on the chip `C`, behind the bus `DI`, in the mode `M`, with the [`Pins`] `P`.
///
/// Each chip crate has a shorter name for it, such as `Ssd1322<DI>`. Make one with
/// [`new`](Self::new), start it with `init`, draw on it with embedded-graphics, and `flush`.
/// After [`into_async`](Self::into_async), the same calls are async.
///
/// ```
/// use display_interface_spi::SPIInterface;
/// use embedded_graphics::{pixelcolor::Gray4, prelude::*, primitives::Rectangle};
/// use ssd1322::{Contrast, Rotation, Ssd1322, panels};
/// # let oled = ssd13xx_sim::Emulator::named("ssd1322-256x64")?;
/// # let (spi, dc, reset, mut delay) = (oled.spi(), oled.dc(), oled.reset(), oled.delay());
///
/// let mut buffer = [0; panels::P256X64.buffer_len()];
/// let bus = SPIInterface::new(spi, dc);
/// let mut display = Ssd1322::new(bus, panels::P256X64, &mut buffer).with_reset(reset);
/// display.init(&mut delay)?;
/// display.set(Rotation::Deg180)?;
/// display.set(Contrast(200))?;
///
/// display.fill_solid(&Rectangle::new(Point::zero(), Size::new(8, 8)), Gray4::WHITE)?;
/// display.flush()?;
/// # assert_eq!(oled.picture().pixel(255, 63), Some([255; 3]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Faults
///
/// A call can fail, and an async one can be dropped at any await point, with nothing lost. The next
/// call first completes any torn command and sends every setting again. So once a `flush` returns
/// `Ok`, the glass shows the frame. A chip that loses power does so unseen, and needs `restore`.
#[repr(C)] // Keeps the frame's fields, which each pixel needs, within reach of short offsets.
pub struct Display<C: Chip, DI, M: Mode = Buffered, P = Pins> {
    store: M::Store<C>,
    link: Link<C, DI, P>,
}

/// All of a display but its pixels.
#[repr(C)]
struct Link<C: Chip, DI, P> {
    bus: DI,
    pins: P,
    state: State<C>,
}

/// What [`Display::release`] gives back.
#[derive(Debug)]
#[non_exhaustive]
pub struct Parts<DI, P, B> {
    /// The bus.
    pub bus: DI,
    /// The reset and supply pins.
    pub pins: P,
    /// The buffer, or `()` if the display had none.
    pub buffer: B,
}

/// An edge of the FR pin, for `flush_synced`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Edge {
    /// For a bus that sends a frame faster than the chip scans one.
    Rising,
    /// For a bus that takes between one and two frame periods.
    Falling,
}

impl<C: Chip, DI, M: Mode, P> Display<C, DI, M, P> {
    /// The present orientation.
    pub fn orientation(&self) -> Orientation {
        self.link.state.settings.view.orientation
    }

    /// The typical frame rate of the present settings, in thousandths of a hertz.
    ///
    /// `None` if the oscillator is at a step for which the datasheet gives no frequency.
    pub fn frame_rate_millihertz(&self) -> Option<u32> {
        C::frame_rate_millihertz(&self.link.state.settings)
    }

    /// The smallest block of pixels that the chip can be sent, in the present orientation.
    pub fn grid(&self) -> Size {
        transpose_size(
            Geometry::<C>::GRID,
            self.link.state.settings.is_transposed(),
        )
    }

    /// The part of `area` that is on the screen, grown to the [`grid`](Self::grid).
    pub fn round_to_grid(&self, area: &Rectangle) -> Rectangle {
        let settings = &self.link.state.settings;
        let visible = settings.visible(area);
        if visible.is_empty() {
            return Rectangle::zero();
        }
        (visible.round_out(Geometry::<C>::GRID)).to_rectangle(settings.is_transposed())
    }
}

impl<C: Chip, DI, M: Mode, P> OriginDimensions for Display<C, DI, M, P> {
    fn size(&self) -> Size {
        self.link.state.settings.screen().size
    }
}

impl<C: Chip, DI, M: Mode, P> fmt::Debug for Display<C, DI, M, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Display")
            .field("size", &self.size())
            .field("orientation", &self.orientation())
            .finish_non_exhaustive()
    }
}

const WRONG_BUS: &str = "a panel with two controllers takes a `Pair` of buses, and no other does";
