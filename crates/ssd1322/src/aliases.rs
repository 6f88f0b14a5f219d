//! The core's display and panel types, for this chip.

use ssd13xx_core::{Buffered, Display, Pins, format::GrayHighFirst};

use crate::controller::Controller;

/// An SSD1322 on the bus `DI`, which holds its pixels in the mode `M` and has the pins `P`.
///
/// On glass with two segments a pixel, such as [`panels::P128X64`](crate::panels::P128X64), `F` is [`GrayTwoSegments`](crate::GrayTwoSegments).
pub type Ssd1322<DI, M = Buffered, P = Pins, F = GrayHighFirst> = Display<Controller<F>, DI, M, P>;

/// A panel with an SSD1322: one of [`panels`](crate::panels), or your own.
///
/// ```
/// use ssd1322::{ComPads, Glass, Order, Panel};
///
/// let glass = Glass::new(256, 32).with_segments(112, Order::Ascending);
/// let panel: Panel = Panel::new(glass)?.with(ComPads::Dual)?;
/// assert_eq!(panel.buffer_len(), 4096);
/// # Ok::<(), ssd1322::Error>(())
/// ```
pub type Panel<F = GrayHighFirst> = ssd13xx_core::Panel<Controller<F>>;
