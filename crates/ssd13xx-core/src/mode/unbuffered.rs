//! No framebuffer at all.

use embedded_graphics_core::geometry::Point;

use super::{Mode, Pixels};
use crate::{
    chip::Chip,
    engine::{Pace, Request, Scratch, Source},
    pixels::area::Area,
};

/// The mode with no framebuffer. Pixels go to the chip in bands, as packed bytes or, on a chip that
/// addresses single pixels, as they are drawn.
///
/// The driver has no picture to send again. So you must redraw after a failed write, a new
/// orientation, a hardware scroll, `restore` or `refresh`.
///
/// [`Display::new_unbuffered`](crate::Display::new_unbuffered) makes a display in this mode.
#[derive(Debug)]
pub enum Unbuffered {} // It has no `flush`: `draw_bands` draws and sends.

impl Mode for Unbuffered {
    type Buffer = ();
    type Pixels<C: Chip> = Shown;
}

/// What a display with no framebuffer knows of its picture, which is what `send_changes` may rely on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shown {
    Unknown,
    Black,
    /// The last pixels that went out were one whole frame, and all of it arrived.
    Frame,
}

impl Source for Shown {
    fn next(&mut self, _: Pace, _: &mut Scratch) -> Option<Request> {
        None
    }
}

impl Pixels for Shown {
    type Buffer = ();

    const HAS_FRAMEBUFFER: bool = false;

    fn forget_all(&mut self) {
        *self = Self::Unknown;
    }

    fn ram_cleared(&mut self) {
        *self = Self::Black;
    }

    fn follow(&mut self, _: Area, _: Point) {
        self.forget_all();
    }

    fn into_buffer(self) {}
}
