//! The display: a chip, its bus and pins, and a way to hold pixels.

// Rustdoc lists the methods in the order of these modules. The gaps keep rustfmt from sorting them.
mod build;

mod start;

mod draw;

mod overlay;

mod flush;

mod control;

mod unbuffered;

mod raw;

mod query;

mod asynch;

mod asynch_unbuffered;

// These add no public methods to `Display`.
mod begin;
mod blocking;
mod direct;
mod generic;
mod hint;
mod paint;
pub(crate) mod tiny;

pub use generic::{AsyncDisplay, BlockingDisplay, FramebufferDisplay};

use crate::{
    chip::Chip,
    engine::{Source, State},
    io::pins::Pins,
    mode::{Buffered, Mode},
};

/// An OLED display: a chip `C` on the bus `DI`, which holds its pixels in the mode `M` and has the
/// [`Pins`] `P`.
///
/// Each chip's module has a shorter name for this type, such as `Ssd1322<DI>`. Using it takes four steps:
///
/// 1. Make it with [`new`](Self::new).
/// 2. Start it with [`init`](#method.init).
/// 3. Draw on it with embedded-graphics. This changes only the framebuffer in your RAM.
/// 4. Send the changes with [`flush`](#method.flush).
///
/// After [`into_async`](Self::into_async), the calls that use the bus are async.
///
/// ```
/// use display_interface_spi::SPIInterface;
/// use embedded_graphics::{pixelcolor::Gray4, prelude::*, primitives::Rectangle};
/// use ssd13xx::ssd1322::{Contrast, Rotation, Ssd1322, panels};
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
/// # The calls on this page
///
/// | Section | Main calls |
/// |---|---|
/// | [Making a display](#making-a-display) | `new`, `new_diff`, `with_reset`, `into_async` |
/// | [Starting the display](#starting-the-display) | `init` |
/// | [Drawing on the framebuffer](#drawing-on-the-framebuffer) | `blit`, `blit_transparent`, `scroll_up` |
/// | [Sending the framebuffer](#sending-the-framebuffer) | `flush` |
/// | [Settings and power](#settings-and-power) | `set`, `sleep`, `wake`, `refresh` |
/// | [Drawing with no framebuffer](#drawing-with-no-framebuffer) | `draw_bands`, `write_image`, `send_changes` |
/// | [Raw access to the chip](#raw-access-to-the-chip) | `command`, `write_ram` |
/// | [Reading the settings](#reading-the-settings) | `contrast`, `orientation` |
/// | [Async calls](#async-calls) | The calls that use the bus, with `.await` |
///
/// A *window* is a rectangle of the chip's RAM, and the *grid* is the smallest block of pixels that
/// a window can hold. A *page* is eight rows that share their bytes, as on most monochrome chips.
/// `ssd13xx::manual::glossary` explains the other terms.
///
/// # Faults
///
/// If a call fails, or an async one is dropped, nothing is lost. The next call first repairs the
/// chip's settings. So once `flush` returns `Ok`, the panel shows the framebuffer.
///
/// The driver cannot see electrical noise or a loss of power. Call [`refresh`](#method.refresh)
/// against the first, and [`restore`](#method.restore) after the second.
#[repr(C)] // Kept only because cargo-semver-checks counts its removal as a break.
pub struct Display<C: Chip, DI, M: Mode = Buffered, P = Pins> {
    pixels: M::Pixels<C>,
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

/// The `source` of a call, or else the display's own `pixels`.
fn source_or<'a>(
    source: Option<&'a mut (dyn Source + '_)>,
    pixels: &'a mut dyn Source,
) -> &'a mut dyn Source {
    match source {
        Some(source) => source,
        None => pixels,
    }
}

const WRONG_BUS: &str = "a panel with two controllers takes a `Pair` of buses, and no other does";
