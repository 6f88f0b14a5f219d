#![doc = include_str!("../README.md")]
#![no_std]

mod addressing;
mod controller;
pub mod panels;
mod settings;

pub use addressing::Portrait;
pub use controller::{Controller, Count, Dual, Single};
pub use settings::{GrayTable, Iref, SegPads};
pub use ssd13xx_core::{
    Edge, Pair,
    common::*,
    format::GrayLowFirst,
    settings::{
        Clock, Contrast, DisplayMode, LinearGray, Lock, LowGray, Phases, PrechargeVoltage, Vcomh,
    },
};

/// An SSD1320 on the bus `DI`, which holds its pixels in the mode `M` and has the pins `P`.
///
/// For a module with two chips, `N` is [`Dual`] and the bus is a [`Pair`].
pub type Ssd1320<DI, M = Buffered, P = Pins, N = Single> = Display<Controller<N>, DI, M, P>;

/// A panel with one SSD1320 or two: one of [`panels`], or your own.
///
/// ```
/// use ssd1320::{Glass, Iref, Order, Panel};
///
/// let glass = Glass::new(160, 128).with_commons(16, Order::Descending);
/// let panel: Panel = Panel::new(glass)?.with(Iref::Internal)?;
/// assert_eq!(panel.buffer_len(), 10_240);
/// # Ok::<(), ssd1320::Error>(())
/// ```
pub type Panel<N = Single> = ssd13xx_core::Panel<Controller<N>>;
