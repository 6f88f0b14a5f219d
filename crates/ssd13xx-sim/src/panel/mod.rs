//! Glass, and how it is wired to a chip.

mod builder;
mod error;
mod glass;
mod named;

pub use builder::PanelBuilder;
pub use error::PanelError;
pub(crate) use glass::Glass;
pub use glass::Panel;
pub use named::UnknownPanel;
