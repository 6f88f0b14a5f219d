//! The core's display and panel types, for this chip.

use ssd13xx_core::{Buffered, Display, Pins, format::Color65k};

use crate::ssd1357::controller::Controller;

/// A display with an SSD1357 controller. Start here.
///
/// This is a short name for [`Display`], whose page lists all the methods. The manual has [the
/// wiring](crate::manual::ssd1357), and [help with a dark panel](crate::manual::troubleshooting).
///
/// # Example
///
/// ```
/// use display_interface_spi::SPIInterface;
/// use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
/// use embedded_graphics::{pixelcolor::Rgb565, prelude::*, text::Text};
/// use embedded_hal::{delay::DelayNs, digital::OutputPin, spi::SpiDevice};
/// use ssd13xx::ssd1357::settings::{Contrast, Rotation};
/// use ssd13xx::ssd1357::{Error, Ssd1357, panels::P64X64};
///
/// // The arguments come from your microcontroller's HAL.
/// fn greet(
///     spi: impl SpiDevice,
///     dc: impl OutputPin,
///     reset: impl OutputPin,
///     delay: &mut impl DelayNs,
/// ) -> Result<(), Error> {
///     let bus = SPIInterface::new(spi, dc);
///     let mut framebuffer = [0; P64X64.buffer_len()];
///     let mut display = Ssd1357::new(bus, P64X64, &mut framebuffer).with_reset(reset);
///     display.init(delay)?;
///     display.set(Contrast(200))?;
///     display.set(Rotation::Deg180)?;
///
///     // Drawing changes only the framebuffer. `flush` sends the changes to the panel.
///     let style = MonoTextStyle::new(&FONT_6X10, Rgb565::RED);
///     Text::new("Hello!", Point::new(4, 12), style).draw(&mut display)?;
///     display.flush()
/// }
/// # let oled = ssd13xx_sim::Emulator::named("ssd1357-64x64")?;
/// # greet(oled.spi(), oled.dc(), oled.reset(), &mut oled.delay())?;
/// # let [width, height] = <[u32; 2]>::from(P64X64.size());
/// # assert_eq!(oled.picture().pixel(width - 5, height - 13), Some([255, 0, 0])); // The foot of the H.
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
/// | Brightness | [`Contrast`], [`ColorContrast`], [`MasterCurrent`], [`GrayTable`], [`ColorGrayTables`], [`LinearGray`] |
/// | The picture | [`Rotation`], [`Orientation`], [`DisplayMode`], [`Output`] |
/// | Motion | [`Scroll`], [`StopScroll`], [`StartLine`] |
/// | Voltages and timing | [`Clock`], [`Phases`], [`PrechargeVoltage`], [`SecondPrecharge`], [`Vcomh`] |
/// | The panel's wiring | [`ColorOrder`], [`ComPads`], [`Multiplex`], [`DisplayOffset`] |
/// | The bus | [`Lock`] |
///
/// # Type parameters
///
/// - `DI` is the [bus](crate::manual::buses).
/// - `M` is the [mode](crate::ssd1357::modes), which says how the pixels are held in memory.
/// - `P` is the reset and supply [`Pins`].
/// - `F` is the colour [`Depth`](crate::ssd1357::graphics::Depth) of the panel.
///
/// [`Contrast`]: crate::ssd1357::settings::Contrast
/// [`ColorContrast`]: crate::ssd1357::settings::ColorContrast
/// [`MasterCurrent`]: crate::ssd1357::settings::MasterCurrent
/// [`GrayTable`]: crate::ssd1357::settings::GrayTable
/// [`ColorGrayTables`]: crate::ssd1357::settings::ColorGrayTables
/// [`LinearGray`]: crate::ssd1357::settings::LinearGray
/// [`Rotation`]: crate::ssd1357::settings::Rotation
/// [`Orientation`]: crate::ssd1357::settings::Orientation
/// [`DisplayMode`]: crate::ssd1357::settings::DisplayMode
/// [`Output`]: crate::ssd1357::settings::Output
/// [`Scroll`]: crate::ssd1357::settings::Scroll
/// [`StopScroll`]: crate::ssd1357::settings::StopScroll
/// [`StartLine`]: crate::ssd1357::settings::StartLine
/// [`Clock`]: crate::ssd1357::settings::Clock
/// [`Phases`]: crate::ssd1357::settings::Phases
/// [`PrechargeVoltage`]: crate::ssd1357::settings::PrechargeVoltage
/// [`SecondPrecharge`]: crate::ssd1357::settings::SecondPrecharge
/// [`Vcomh`]: crate::ssd1357::settings::Vcomh
/// [`ColorOrder`]: crate::ssd1357::settings::ColorOrder
/// [`ComPads`]: crate::ssd1357::settings::ComPads
/// [`Multiplex`]: crate::ssd1357::settings::Multiplex
/// [`DisplayOffset`]: crate::ssd1357::settings::DisplayOffset
/// [`Lock`]: crate::ssd1357::settings::Lock
pub type Ssd1357<DI, M = Buffered, P = Pins, F = Color65k> = Display<Controller<F>, DI, M, P>;

/// The description of a panel: its size, its wiring to the chip, and the settings that it starts
/// with.
///
/// Use a preset from [`panels`](crate::ssd1357::panels), or describe your own. `F` is the colour
/// [`Depth`](crate::ssd1357::graphics::Depth).
///
/// ```
/// use ssd13xx::ssd1357::{Color256, Glass, Order, Panel, checked, panels};
///
/// let own: Panel = Panel::new(Glass::new(96, 64).with_segments(16, Order::Ascending))?;
/// assert_eq!(own.buffer_len(), 12_288);
///
/// const SMALL: Panel<Color256> = checked!(panels::P64X64.with_depth::<Color256>());
/// assert_eq!(SMALL.buffer_len(), 4096);
/// # Ok::<(), ssd13xx::Error>(())
/// ```
pub type Panel<F = Color65k> = ssd13xx_core::Panel<Controller<F>>;
