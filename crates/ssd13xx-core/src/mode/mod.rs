//! The ways in which a display holds its pixels.

mod buffered;
mod diff;
mod framed;
mod mono;
mod unbuffered;

pub use buffered::Buffered;
pub use diff::Diff;
use embedded_graphics_core::geometry::Point;
pub use framed::FrameMode;
pub(crate) use framed::Framed;
pub use mono::Mono;
pub use unbuffered::Unbuffered;

use crate::{Error, area::Area, chip::Chip, engine::Source};

/// How a display holds its pixels: [`Buffered`], [`Diff`], [`Mono`] or [`Unbuffered`].
/// This trait is sealed.
pub trait Mode {
    /// The memory that the user lent or gave to the display.
    type Buffer;

    #[doc(hidden)]
    type Store<C: Chip>: Store<Buffer = Self::Buffer>;
}

/// A display's pixels. As a source, it gives whatever RAM lacks.
pub trait Store: Source {
    type Buffer;

    /// Refuses a buffer of the wrong size.
    fn check(&self) -> Result<(), Error>;

    /// Sets whether x and y are exchanged.
    fn set_transposed(&mut self, transposed: bool);

    /// Takes note that RAM is about to be all black.
    fn ram_cleared(&mut self);

    /// Does to the frame what the chip has done to its RAM: moves the pixels of `area`.
    fn follow(&mut self, area: Area, by: Point);

    /// Moves the pixels of `area` where the chip cannot. `None` if there is no frame.
    fn shift(&mut self, area: Area, by: Point) -> Option<()>;

    fn into_buffer(self) -> Self::Buffer;
}
