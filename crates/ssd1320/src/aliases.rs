//! The core's display and panel types, for this chip.

use ssd13xx_core::{Buffered, Display, Pins};

use crate::controller::{Controller, Single};

/// An SSD1320 on the bus `DI`, which holds its pixels in the mode `M` and has the pins `P`.
///
/// For a module with two chips, `N` is [`Dual`](crate::Dual) and the bus is a [`Pair`](crate::Pair).
pub type Ssd1320<DI, M = Buffered, P = Pins, N = Single> = Display<Controller<N>, DI, M, P>;

/// A panel with one SSD1320 or two: one of [`panels`](crate::panels), or your own.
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
