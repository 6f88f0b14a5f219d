//! The core's display and panel types, for this chip.

use ssd13xx_core::{Buffered, Display, Pins, format::GrayHighFirst};

use crate::ssd1322::controller::Controller;

/// A display with an SSD1322 controller. Start here.
///
/// This is a short name for [`Display`], whose page lists all the methods. The manual has [the
/// wiring](crate::manual::ssd1322), and [help with a dark panel](crate::manual::troubleshooting).
///
/// # Example
///
/// ```
/// use display_interface_spi::SPIInterface;
/// use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
/// use embedded_graphics::{pixelcolor::Gray4, prelude::*, text::Text};
/// use embedded_hal::{delay::DelayNs, digital::OutputPin, spi::SpiDevice};
/// use ssd13xx::ssd1322::settings::{Contrast, Rotation};
/// use ssd13xx::ssd1322::{Error, Ssd1322, panels::P256X64};
///
/// // The arguments come from your microcontroller's HAL.
/// fn greet(
///     spi: impl SpiDevice,
///     dc: impl OutputPin,
///     reset: impl OutputPin,
///     delay: &mut impl DelayNs,
/// ) -> Result<(), Error> {
///     let bus = SPIInterface::new(spi, dc);
///     let mut framebuffer = [0; P256X64.buffer_len()];
///     let mut display = Ssd1322::new(bus, P256X64, &mut framebuffer).with_reset(reset);
///     display.init(delay)?;
///     display.set(Contrast(200))?;
///     display.set(Rotation::Deg180)?;
///
///     // Drawing changes only the framebuffer. `flush` sends the changes to the panel.
///     let style = MonoTextStyle::new(&FONT_6X10, Gray4::WHITE);
///     Text::new("Hello!", Point::new(4, 12), style).draw(&mut display)?;
///     display.flush()
/// }
/// # let oled = ssd13xx_sim::Emulator::named("ssd1322-256x64")?;
/// # greet(oled.spi(), oled.dc(), oled.reset(), &mut oled.delay())?;
/// # let [width, height] = <[u32; 2]>::from(P256X64.size());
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
/// | Brightness | [`Contrast`], [`MasterCurrent`], [`GrayTable`], [`LinearGray`], [`LowGray`] |
/// | The picture | [`Rotation`], [`Orientation`], [`DisplayMode`], [`Output`], [`PartialDisplay`] |
/// | Motion | [`StartLine`] |
/// | Voltages and timing | [`Clock`], [`Phases`], [`PrechargeVoltage`], [`SecondPrecharge`], [`Vcomh`], [`Vsl`], [`Vdd`], [`EnhancementB`] |
/// | The panel's wiring | [`ComPads`], [`Multiplex`], [`DisplayOffset`] |
/// | The bus and pins | [`Lock`], [`Gpio`] |
///
/// # Type parameters
///
/// - `DI` is the [bus](crate::manual::buses).
/// - `M` is the [mode](crate::ssd1322::modes), which says how the pixels are held in memory.
/// - `P` is the reset and supply [`Pins`].
/// - `F` is the pixel format. It is [`GrayTwoSegments`](crate::ssd1322::graphics::GrayTwoSegments) for a
///   panel on which two segments drive each pixel, such as [`P128X64`](crate::ssd1322::panels::P128X64).
///
/// [`Contrast`]: crate::ssd1322::settings::Contrast
/// [`MasterCurrent`]: crate::ssd1322::settings::MasterCurrent
/// [`GrayTable`]: crate::ssd1322::settings::GrayTable
/// [`LinearGray`]: crate::ssd1322::settings::LinearGray
/// [`LowGray`]: crate::ssd1322::settings::LowGray
/// [`Rotation`]: crate::ssd1322::settings::Rotation
/// [`Orientation`]: crate::ssd1322::settings::Orientation
/// [`DisplayMode`]: crate::ssd1322::settings::DisplayMode
/// [`Output`]: crate::ssd1322::settings::Output
/// [`PartialDisplay`]: crate::ssd1322::settings::PartialDisplay
/// [`StartLine`]: crate::ssd1322::settings::StartLine
/// [`Clock`]: crate::ssd1322::settings::Clock
/// [`Phases`]: crate::ssd1322::settings::Phases
/// [`PrechargeVoltage`]: crate::ssd1322::settings::PrechargeVoltage
/// [`SecondPrecharge`]: crate::ssd1322::settings::SecondPrecharge
/// [`Vcomh`]: crate::ssd1322::settings::Vcomh
/// [`Vsl`]: crate::ssd1322::settings::Vsl
/// [`Vdd`]: crate::ssd1322::settings::Vdd
/// [`EnhancementB`]: crate::ssd1322::settings::EnhancementB
/// [`ComPads`]: crate::ssd1322::settings::ComPads
/// [`Multiplex`]: crate::ssd1322::settings::Multiplex
/// [`DisplayOffset`]: crate::ssd1322::settings::DisplayOffset
/// [`Lock`]: crate::ssd1322::settings::Lock
/// [`Gpio`]: crate::ssd1322::settings::Gpio
pub type Ssd1322<DI, M = Buffered, P = Pins, F = GrayHighFirst> = Display<Controller<F>, DI, M, P>;

/// The description of a panel: its size, its wiring to the chip, and the settings that it starts
/// with.
///
/// Use a preset from [`panels`](crate::ssd1322::panels), or describe your own:
///
/// ```
/// use ssd13xx::ssd1322::{ComPads, Glass, Order, Panel};
///
/// let glass = Glass::new(256, 32).with_segments(112, Order::Ascending);
/// let panel: Panel = Panel::new(glass)?.with(ComPads::Dual)?;
/// assert_eq!(panel.buffer_len(), 4096);
/// # Ok::<(), ssd13xx::Error>(())
/// ```
pub type Panel<F = GrayHighFirst> = ssd13xx_core::Panel<Controller<F>>;
