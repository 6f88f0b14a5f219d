//! Pixels in memory. This layer knows no chip and no bus.

pub(crate) mod area;
pub(crate) mod damage;
pub mod format;
pub(crate) mod frame;
pub(crate) mod glyph;
pub(crate) mod image;
pub(crate) mod kernel;
pub(crate) mod levels;
pub(crate) mod orientation;
pub(crate) mod surface;
pub(crate) mod test_card;
pub(crate) mod transparent;
