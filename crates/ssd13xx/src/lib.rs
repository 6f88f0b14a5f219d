#![doc = include_str!("../README.md")]
#![no_std]

pub mod ssd1315;
pub mod ssd1320;
pub mod ssd1322;
pub mod ssd1357;

#[cfg(feature = "assets")]
#[doc(inline)]
pub use ssd13xx_assets as assets;
#[cfg(feature = "bus")]
#[doc(inline)]
pub use ssd13xx_bus as bus;
pub use ssd13xx_core::{AsyncDisplay, BlockingDisplay, Display, Error};
#[cfg(feature = "graphics")]
#[doc(inline)]
pub use ssd13xx_graphics as graphics;

/// The traits whose methods a program calls: `use ssd13xx::prelude::*;`.
pub mod prelude {
    #[doc(no_inline)]
    pub use ssd13xx_core::{AsyncDisplay, BlockingDisplay, FramebufferDisplay};
    #[cfg(feature = "graphics")]
    #[doc(no_inline)]
    pub use ssd13xx_graphics::DrawText;
}
