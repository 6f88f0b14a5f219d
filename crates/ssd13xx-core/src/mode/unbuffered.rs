//! No framebuffer at all.

use super::{Mode, Pixels};
use crate::{chip::Chip, engine::NoPixels};

/// The mode with no framebuffer. Pixels go to the chip in bands, as packed bytes or, on a chip that
/// addresses single pixels, as they are drawn.
///
/// The driver has no picture to send again. So you must redraw after a failed write, a new
/// orientation, a hardware scroll, `restore` or `refresh`.
///
/// [`Display::new_unbuffered`](crate::Display::new_unbuffered) makes a display in this mode.
#[derive(Debug)]
pub enum Unbuffered {}

impl Mode for Unbuffered {
    type Buffer = ();
    type Pixels<C: Chip> = NoPixels;
}

impl Pixels for NoPixels {
    type Buffer = ();

    const HAS_FRAMEBUFFER: bool = false;

    fn into_buffer(self) {}
}
