//! The settings that several chips share.

mod scan;

pub use scan::{Direction, DisplayOffset, Lock, Multiplex, Output, StartLine};

use crate::{
    Error,
    chip::{Chip, Settings},
};

/// A typed command that chip `C` understands.
///
/// Give it to [`Display::set`](crate::Display::set), or to [`Panel::with`](crate::Panel::with) to
/// start with it. The driver remembers it, and sends it again after a fault or a power loss.
pub trait Setting<C: Chip> {
    /// Checks the value and writes it to `settings`, which are thrown away if this fails.
    fn apply(self, settings: &mut Settings<C>) -> Result<(), Error>;
}
