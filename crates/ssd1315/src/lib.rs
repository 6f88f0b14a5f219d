#![doc = include_str!("../README.md")]
#![no_std]

mod addressing;
mod controller;
pub mod panels;
mod scroll;
mod settings;

pub use addressing::Page;
pub use controller::Controller;
pub use scroll::Scroll;
pub use settings::{ComPads, Fade, Iref, Pump, Zoom};
pub use ssd13xx_core::{
    common::*,
    format::MonoPages,
    settings::{Clock, Contrast, Direction, DisplayMode, Phases, StopScroll, Vcomh},
};

/// An SSD1315 on the bus `DI`, which holds its pixels in the mode `M` and has the pins `P`.
pub type Ssd1315<DI, M = Buffered, P = Pins> = Display<Controller, DI, M, P>;

/// A panel with an SSD1315: one of [`panels`], or your own.
///
/// Your own starts with the chip's reset values, except that the [`Pump`] is on at 7.5 V.
///
/// ```
/// use ssd1315::{Glass, Iref, Order, Panel};
///
/// let glass = Glass::new(88, 48)
///     .with_segments(20, Order::Descending)
///     .with_commons(0, Order::Descending);
/// let panel = Panel::new(glass)?.with(Iref::InternalHigh)?;
/// assert_eq!(panel.buffer_len(), 528);
/// # Ok::<(), ssd1315::Error>(())
/// ```
pub type Panel = ssd13xx_core::Panel<Controller>;
