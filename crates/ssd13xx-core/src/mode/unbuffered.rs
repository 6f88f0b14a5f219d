//! No frame at all.

use embedded_graphics_core::geometry::Point;

use super::{Mode, Store};
use crate::{Error, area::Area, chip::Chip, engine::Idle};

/// No frame: pixels go to the chip in bands, as packed bytes, or, on a chip that addresses whole
/// pixels, as they are drawn.
///
/// With nothing to send again, the display leaves it to you to redraw after a failed write, a new
/// orientation, a hardware scroll or `restore`.
///
/// Made by [`Display::new_unbuffered`](crate::Display::new_unbuffered).
#[derive(Debug)]
pub enum Unbuffered {}

impl Mode for Unbuffered {
    type Buffer = ();
    type Store<C: Chip> = Idle;
}

impl Store for Idle {
    type Buffer = ();

    fn check(&self) -> Result<(), Error> {
        Ok(())
    }

    fn set_transposed(&mut self, _: bool) {}

    fn ram_cleared(&mut self) {}

    fn follow(&mut self, _: Area, _: Point) {}

    fn shift(&mut self, _: Area, _: Point) -> Option<()> {
        None
    }

    fn into_buffer(self) {}
}
