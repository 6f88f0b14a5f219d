//! The sources of the calls that bypass a display's own frame.

mod bands;
mod block;
mod raw;
mod stream;

pub(crate) use bands::Bands;
pub(crate) use block::Block;
pub(crate) use raw::Raw;
pub(crate) use stream::Stream;
