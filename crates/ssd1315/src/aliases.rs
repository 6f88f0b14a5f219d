//! The core's display and panel types, for this chip.

use ssd13xx_core::{Buffered, Display, Pins};

use crate::controller::Controller;

/// An SSD1315 on the bus `DI`, which holds its pixels in the mode `M` and has the pins `P`.
pub type Ssd1315<DI, M = Buffered, P = Pins> = Display<Controller, DI, M, P>;

/// A panel with an SSD1315: one of [`panels`](crate::panels), or your own.
///
/// Your own starts with the chip's reset values, except that the [`Pump`](crate::Pump) is on at 7.5 V.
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
