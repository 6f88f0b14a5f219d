//! Where a transfer's pixels and raw commands come from.

use super::cursor::Cursor;
use crate::{io::bus::Kind, pixels::area::Area};

/// RAM for bytes on their way to the bus, because some DMA engines cannot read flash.
///
/// At its usual length it holds the longest command, and whole groups of four pixels in every format.
#[derive(Debug)]
#[repr(align(4))] // Pixel loops fill it by words.
pub struct Scratch<const N: usize = 96>(pub(crate) [u8; N]);

impl Scratch {
    pub(crate) const LEN: usize = size_of::<Self>();
}

impl<const N: usize> Scratch<N> {
    /// Copies in as many of `bytes` as fit, and returns them there.
    pub(crate) fn copy(&mut self, bytes: &[u8]) -> &mut [u8] {
        let len = bytes.len().min(N);
        for (to, from) in self.0.iter_mut().zip(bytes) {
            *to = *from;
        }
        &mut self.0[..len]
    }
}

/// What a source wants next.
#[derive(Debug)]
#[repr(u32)] // With a tag of one byte, moving an area takes a slow, unaligned `memcpy`.
pub enum Request {
    /// Open a window on this area, which lies on the screen and the grid, and read its pixels.
    Area(Area),
    /// Send so many bytes of the scratch buffer, as a command or as pixels.
    Write(Kind, usize),
    /// Pause for so many microseconds.
    Wait(u32),
}

/// How large the areas of a source should be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pace {
    /// Whatever costs the least time.
    Fast,
    /// The same for a chip with no windows, on which it saves nothing to join lines.
    ByLines,
    /// Small, so that another fault loses little.
    Careful,
}

/// How much of the frame a new picture has to send.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub enum Rewrite {
    DirtyTiles,
    Everything,
}

/// The payload of a call: a framebuffer, bands, packed bytes or raw commands.
pub trait Source {
    /// A picture begins. Only a framebuffer needs to know.
    fn begin(&mut self, _rewrite: Rewrite) {}

    /// The next thing to do, or `None` at the end. Asking confirms that the last one was done.
    fn next(&mut self, pace: Pace, scratch: &mut Scratch) -> Option<Request>;

    /// The pixels at `cursor`, which this must move on. Only a source of areas needs it.
    fn read<'a>(&'a mut self, cursor: &mut Cursor, _scratch: &'a mut Scratch) -> &'a [u8] {
        cursor.finish();
        &[]
    }
}
