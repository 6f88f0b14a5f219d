//! The core's display and panel types, for this chip.

use ssd13xx_core::{Buffered, Display, Pins, format::Color65k};

use crate::controller::Controller;

/// An SSD1357 on the bus `DI`, which holds its pixels in the mode `M` and has the pins `P`.
///
/// `F` is the panel's [`Depth`](crate::Depth).
pub type Ssd1357<DI, M = Buffered, P = Pins, F = Color65k> = Display<Controller<F>, DI, M, P>;

/// A panel with an SSD1357, in the [`Depth`](crate::Depth) `F`: one of [`panels`](crate::panels), or your own.
///
/// ```
/// use ssd1357::{Color256, Glass, Order, Panel, checked, panels};
///
/// let own: Panel = Panel::new(Glass::new(96, 64).with_segments(16, Order::Ascending))?;
/// assert_eq!(own.buffer_len(), 12_288);
///
/// const SMALL: Panel<Color256> = checked!(panels::P64X64.with_depth::<Color256>());
/// assert_eq!(SMALL.buffer_len(), 4096);
/// # Ok::<(), ssd1357::Error>(())
/// ```
pub type Panel<F = Color65k> = ssd13xx_core::Panel<Controller<F>>;
