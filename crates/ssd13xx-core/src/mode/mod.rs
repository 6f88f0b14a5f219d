//! The ways in which a display holds its pixels, and the ways to draw with no framebuffer.

mod bands;
mod block;
mod buffered;
mod changes;
mod compare;
mod diff;
mod differences;
mod framebuffer;
mod mono;
mod raw;
mod stream;
mod tiles;
mod unbuffered;
mod windows;

pub(crate) use bands::Bands;
pub(crate) use block::Block;
pub use buffered::Buffered;
pub(crate) use changes::Changes;
pub use diff::Diff;
pub(crate) use diff::DiffState;
use embedded_graphics_core::geometry::Point;
pub use framebuffer::FrameMode;
pub(crate) use framebuffer::{DamageOf, Framebuffer};
pub use mono::Mono;
pub(crate) use mono::Palette;
pub(crate) use raw::{Raw, RawRam};
pub(crate) use stream::Stream;
pub(crate) use tiles::Tiles;
pub(crate) use unbuffered::Shown;
pub use unbuffered::Unbuffered;

use crate::{chip::Chip, engine::Source, error::Error, pixels::area::Area};

/// How a display holds its pixels: [`Buffered`], [`Diff`], [`Mono`] or [`Unbuffered`].
/// This trait is sealed.
pub trait Mode {
    /// The memory that you lent or gave to the display.
    type Buffer;

    #[doc(hidden)]
    type Pixels<C: Chip>: Pixels<Buffer = Self::Buffer>;
}

/// What the calls of every mode need from a display's pixels. As a source, they give what RAM lacks.
pub trait Pixels: Source {
    type Buffer;

    /// Whether the picture can be sent again.
    const HAS_FRAMEBUFFER: bool;

    /// Refuses a buffer of the wrong size.
    fn check(&self) -> Result<(), Error> {
        Ok(())
    }

    /// Sets whether x and y are exchanged.
    fn set_transposed(&mut self, _transposed: bool) {}

    /// Whether anything has yet to be sent.
    fn has_changes(&mut self) -> bool {
        false
    }

    /// RAM may hold anything in the place of the picture.
    fn forget_all(&mut self);

    /// RAM is about to be all black.
    fn ram_cleared(&mut self);

    /// The chip has moved the pixels of `area` in RAM, so the framebuffer does the same.
    fn follow(&mut self, area: Area, by: Point);

    /// Moves the pixels of `area` in the framebuffer alone.
    fn shift(&mut self, _area: Area, _by: Point) {}

    fn into_buffer(self) -> Self::Buffer;
}
