//! The core's display and panel types, for this chip.

use ssd13xx_core::{Buffered, Display, Pins};

use crate::ssd1320::controller::{Controller, Single};

/// A display with an SSD1320 controller. Start here.
///
/// This is a short name for [`Display`], whose page lists all the methods. The manual has [the
/// wiring](crate::manual::ssd1320), and [help with a dark panel](crate::manual::troubleshooting).
///
/// # Example
///
/// ```
/// use display_interface_spi::SPIInterface;
/// use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
/// use embedded_graphics::{pixelcolor::Gray4, prelude::*, text::Text};
/// use embedded_hal::{delay::DelayNs, digital::OutputPin, spi::SpiDevice};
/// use ssd13xx::ssd1320::settings::{Contrast, Rotation};
/// use ssd13xx::ssd1320::{Error, Ssd1320, panels::P160X80};
///
/// // The arguments come from your microcontroller's HAL.
/// fn greet(
///     spi: impl SpiDevice,
///     dc: impl OutputPin,
///     reset: impl OutputPin,
///     delay: &mut impl DelayNs,
/// ) -> Result<(), Error> {
///     let bus = SPIInterface::new(spi, dc);
///     let mut framebuffer = [0; P160X80.buffer_len()];
///     let mut display = Ssd1320::new(bus, P160X80, &mut framebuffer).with_reset(reset);
///     display.init(delay)?;
///     display.set(Contrast(200))?;
///     display.set(Rotation::Deg180)?;
///
///     // Drawing changes only the framebuffer. `flush` sends the changes to the panel.
///     let style = MonoTextStyle::new(&FONT_6X10, Gray4::WHITE);
///     Text::new("Hello!", Point::new(4, 12), style).draw(&mut display)?;
///     display.flush()
/// }
/// # let oled = ssd13xx_sim::Emulator::named("ssd1320-160x80")?;
/// # greet(oled.spi(), oled.dc(), oled.reset(), &mut oled.delay())?;
/// # let [width, height] = <[u32; 2]>::from(P160X80.size());
/// # assert_eq!(oled.picture().pixel(width - 5, height - 13), Some([255; 3])); // The foot of the H.
/// # oled.assert_no_warnings();
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Settings
///
/// Pass any of these to [`set`](Display::set).
///
/// | For | Settings |
/// |---|---|
/// | Brightness | [`Contrast`], [`Iref`], [`GrayTable`], [`LinearGray`], [`LowGray`] |
/// | The picture | [`Rotation`], [`Orientation`], [`DisplayMode`], [`Output`] |
/// | Motion | [`StartLine`] |
/// | Voltages and timing | [`Clock`], [`Phases`], [`PrechargeVoltage`], [`Vcomh`] |
/// | The panel's wiring | [`SegPads`], [`Multiplex`], [`DisplayOffset`] |
/// | The bus | [`Lock`] |
///
/// # Type parameters
///
/// - `DI` is the [bus](crate::manual::buses).
/// - `M` is the [mode](crate::ssd1320::modes), which says how the pixels are held in memory.
/// - `P` is the reset and supply [`Pins`].
/// - `N` is the number of chips. For a module with two, it is [`Dual`](crate::ssd1320::panels::Dual), and
///   the bus is a [`Pair`](crate::ssd1320::interface::Pair).
///
/// [`Contrast`]: crate::ssd1320::settings::Contrast
/// [`Iref`]: crate::ssd1320::settings::Iref
/// [`GrayTable`]: crate::ssd1320::settings::GrayTable
/// [`LinearGray`]: crate::ssd1320::settings::LinearGray
/// [`LowGray`]: crate::ssd1320::settings::LowGray
/// [`Rotation`]: crate::ssd1320::settings::Rotation
/// [`Orientation`]: crate::ssd1320::settings::Orientation
/// [`DisplayMode`]: crate::ssd1320::settings::DisplayMode
/// [`Output`]: crate::ssd1320::settings::Output
/// [`StartLine`]: crate::ssd1320::settings::StartLine
/// [`Clock`]: crate::ssd1320::settings::Clock
/// [`Phases`]: crate::ssd1320::settings::Phases
/// [`PrechargeVoltage`]: crate::ssd1320::settings::PrechargeVoltage
/// [`Vcomh`]: crate::ssd1320::settings::Vcomh
/// [`SegPads`]: crate::ssd1320::settings::SegPads
/// [`Multiplex`]: crate::ssd1320::settings::Multiplex
/// [`DisplayOffset`]: crate::ssd1320::settings::DisplayOffset
/// [`Lock`]: crate::ssd1320::settings::Lock
pub type Ssd1320<DI, M = Buffered, P = Pins, N = Single> = Display<Controller<N>, DI, M, P>;

/// The description of a panel: its size, its wiring to one chip or two, and the settings that it
/// starts with.
///
/// Use a preset from [`panels`](crate::ssd1320::panels), or describe your own:
///
/// ```
/// use ssd13xx::ssd1320::{Glass, Iref, Order, Panel};
///
/// let glass = Glass::new(160, 128).with_commons(16, Order::Descending);
/// let panel: Panel = Panel::new(glass)?.with(Iref::Internal)?;
/// assert_eq!(panel.buffer_len(), 10_240);
/// # Ok::<(), ssd13xx::Error>(())
/// ```
pub type Panel<N = Single> = ssd13xx_core::Panel<Controller<N>>;
