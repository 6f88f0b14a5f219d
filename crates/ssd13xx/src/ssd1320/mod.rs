//! The SSD1320: up to 160 x 160 pixels in 16 gray levels, or twice as wide with two chips.
//!
//! Start with [`Ssd1320`] and a preset from [`panels`]. [The manual](crate::manual::gray) has the
//! wiring, the ranges of the [`settings`], and help to choose a preset.

mod addressing;
mod command;
mod controller;
pub mod panels;
pub mod settings;

pub use controller::Controller;
#[doc(no_inline)]
pub use panels::{Count, Dual, Single};

crate::family::chip_modules!(
    graphics: [ssd13xx_core::format::GrayLowFirst],
    interface: [ssd13xx_core::Pair],
    ram: [crate::ssd1320::addressing::Portrait],
);

/// A display with an SSD1320 controller. The page of [`Display`] lists all its methods.
///
/// `N` is the number of chips. For a module with two it is [`Dual`], and the bus is a [`Pair`].
pub type Ssd1320<DI, M = Buffered, P = Pins, N = Single> = Display<Controller<N>, DI, M, P>;

/// The description of a panel: its size, its wiring to the chip, and the settings that it starts with.
pub type Panel<N = Single> = ssd13xx_core::Panel<Controller<N>>;
