//! The core's display and panel types, for this chip.

use ssd13xx_core::{Buffered, Display, Pins};

use crate::ssd1315::controller::Controller;

/// A display with an SSD1315 controller. Start here.
///
/// This is a short name for [`Display`], whose page lists all the methods. The manual has [the
/// wiring](crate::manual::ssd1315), and [help with a dark panel](crate::manual::troubleshooting).
///
/// # Example
///
/// ```
/// use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
/// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, text::Text};
/// use embedded_hal::{delay::DelayNs, i2c::I2c};
/// use ssd13xx::bus::{Address, PortableI2c};
/// use ssd13xx::ssd1315::settings::{Contrast, Rotation};
/// use ssd13xx::ssd1315::{Error, Ssd1315, panels::P128X64};
///
/// // The arguments come from your microcontroller's HAL.
/// fn greet(i2c: impl I2c, delay: &mut impl DelayNs) -> Result<(), Error> {
///     let bus = PortableI2c::new(i2c, Address::X3C);
///     let mut framebuffer = [0; P128X64.buffer_len()];
///     let mut display = Ssd1315::new(bus, P128X64, &mut framebuffer);
///     display.init(delay)?;
///     display.set(Contrast(200))?;
///     display.set(Rotation::Deg180)?;
///
///     // Drawing changes only the framebuffer. `flush` sends the changes to the panel.
///     let style = MonoTextStyle::new(&FONT_6X10, BinaryColor::On);
///     Text::new("Hello!", Point::new(4, 12), style).draw(&mut display)?;
///     display.flush()
/// }
/// # let oled = ssd13xx_sim::Emulator::named("ssd1315-128x64")?;
/// # greet(oled.i2c(), &mut oled.delay())?;
/// # let [width, height] = <[u32; 2]>::from(P128X64.size());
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
/// | Brightness | [`Contrast`], [`Iref`] |
/// | The picture | [`Rotation`], [`Orientation`], [`DisplayMode`], [`Output`], [`Zoom`] |
/// | Motion | [`Scroll`], [`StopScroll`], [`Fade`], [`StartLine`] |
/// | Voltages and timing | [`Pump`], [`Clock`], [`Phases`], [`Vcomh`] |
/// | The panel's wiring | [`ComPads`], [`Multiplex`], [`DisplayOffset`] |
///
/// # Type parameters
///
/// - `DI` is the [bus](crate::manual::buses).
/// - `M` is the [mode](crate::ssd1315::modes), which says how the pixels are held in memory.
/// - `P` is the reset and supply [`Pins`].
///
/// [`Contrast`]: crate::ssd1315::settings::Contrast
/// [`Iref`]: crate::ssd1315::settings::Iref
/// [`Rotation`]: crate::ssd1315::settings::Rotation
/// [`Orientation`]: crate::ssd1315::settings::Orientation
/// [`DisplayMode`]: crate::ssd1315::settings::DisplayMode
/// [`Output`]: crate::ssd1315::settings::Output
/// [`Zoom`]: crate::ssd1315::settings::Zoom
/// [`Scroll`]: crate::ssd1315::settings::Scroll
/// [`StopScroll`]: crate::ssd1315::settings::StopScroll
/// [`Fade`]: crate::ssd1315::settings::Fade
/// [`StartLine`]: crate::ssd1315::settings::StartLine
/// [`Pump`]: crate::ssd1315::settings::Pump
/// [`Clock`]: crate::ssd1315::settings::Clock
/// [`Phases`]: crate::ssd1315::settings::Phases
/// [`Vcomh`]: crate::ssd1315::settings::Vcomh
/// [`ComPads`]: crate::ssd1315::settings::ComPads
/// [`Multiplex`]: crate::ssd1315::settings::Multiplex
/// [`DisplayOffset`]: crate::ssd1315::settings::DisplayOffset
pub type Ssd1315<DI, M = Buffered, P = Pins> = Display<Controller, DI, M, P>;

/// The description of a panel: its size, its wiring to the chip, and the settings that it starts
/// with.
///
/// Use a preset from [`panels`](crate::ssd1315::panels), or describe your own. Your own panel starts with
/// the chip's reset values, except that the [`Pump`](crate::ssd1315::settings::Pump) is on at 7.5 V.
///
/// ```
/// use ssd13xx::ssd1315::{Glass, Iref, Order, Panel};
///
/// let glass = Glass::new(88, 48)
///     .with_segments(20, Order::Descending)
///     .with_commons(0, Order::Descending);
/// let panel = Panel::new(glass)?.with(Iref::InternalHigh)?;
/// assert_eq!(panel.buffer_len(), 528);
/// # Ok::<(), ssd13xx::Error>(())
/// ```
pub type Panel = ssd13xx_core::Panel<Controller>;
