//! The default mode: one frame.

use core::marker::PhantomData;

use super::framebuffer::{FrameMode, Framebuffer};
use crate::chip::Chip;

/// The default mode, with one framebuffer in the memory `B`. A flush sends what was drawn on.
///
/// A `clear` to the same colour as the last one sends only what it erases, so a program can clear
/// and redraw a mostly empty screen cheaply.
///
/// [`Display::new`](crate::Display::new) makes a display in this mode.
#[derive(Debug)]
pub struct Buffered<B = &'static mut [u8]>(PhantomData<B>);

impl<B: AsRef<[u8]> + AsMut<[u8]>> FrameMode for Buffered<B> {
    type Memory = B;
    type Format<C: Chip> = C::Format;
    type State<C: Chip> = ();

    fn ram_cleared<C: Chip>(framebuffer: &mut Framebuffer<C, Self>) {
        if !framebuffer.is_blank() {
            framebuffer.forget_all();
        }
    }
}
