//! The SSD1322: up to 480 x 128 pixels in 16 gray levels. It has no I2C.
//!
//! Start with [`Ssd1322`] and a preset from [`panels`]. [The manual](crate::manual::gray) has the
//! wiring, the ranges of the [`settings`], and help to choose a preset.

mod command;
mod controller;
pub mod panels;
pub mod settings;

pub use controller::Controller;

crate::family::chip_modules!(graphics: [
    ssd13xx_core::format::GrayHighFirst,
    ssd13xx_core::format::GrayTwoSegments,
    crate::ssd1322::controller::Wiring,
]);

/// A display with an SSD1322 controller. The page of [`Display`] lists all its methods.
///
/// `F` is the pixel format. It is [`GrayTwoSegments`] for a panel on which two segments drive each
/// pixel, such as [`panels::P128X64`].
pub type Ssd1322<DI, M = Buffered, P = Pins, F = GrayHighFirst> = Display<Controller<F>, DI, M, P>;

/// The description of a panel: its size, its wiring to the chip, and the settings that it starts with.
pub type Panel<F = GrayHighFirst> = ssd13xx_core::Panel<Controller<F>>;
