//! The default mode: one frame.

use core::marker::PhantomData;

use super::{FrameMode, Framed};
use crate::chip::Chip;

/// One frame in the buffer `B`. A flush sends what was drawn on.
///
/// Made by [`Display::new`](crate::Display::new).
#[derive(Debug)]
pub struct Buffered<B = &'static mut [u8]>(pub(crate) PhantomData<B>);

impl<B: AsRef<[u8]> + AsMut<[u8]>> FrameMode for Buffered<B> {
    type Memory = B;
    type Format<C: Chip> = C::Format;

    #[inline]
    fn ram_cleared<C: Chip>(store: &mut Framed<C, Self>) {
        if !store.is_blank() {
            store.forget_all();
        }
    }
}
