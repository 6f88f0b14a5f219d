#![doc = include_str!("../README.md")]
#![cfg_attr(doc, doc = include_str!("../docs/links.html"))]
#![no_std]

mod family;
// The root package of the workspace runs the code of these pages.
#[cfg(all(doc, not(doctest)))]
pub mod manual;
pub mod sh1106;
pub mod sh1107;
pub mod ssd1305;
pub mod ssd1306;
pub mod ssd1309;
pub mod ssd1315;
pub mod ssd1320;
pub mod ssd1322;
pub mod ssd1325;
pub mod ssd1327;
pub mod ssd1331;
pub mod ssd1351;
pub mod ssd1357;
pub mod ssd1362;

#[cfg(feature = "assets")]
#[doc(inline)]
pub use ssd13xx_assets as assets;
#[cfg(feature = "bus")]
#[doc(inline)]
pub use ssd13xx_bus as bus;
pub use ssd13xx_core::{
    AsyncDisplay, BlockingDisplay, Display, Error, FixedPanel, TinyDisplay, fixed_panel,
};
#[cfg(feature = "graphics")]
#[doc(inline)]
pub use ssd13xx_graphics as graphics;

/// The traits whose methods a program calls: `use ssd13xx::prelude::*;`.
pub mod prelude {
    #[doc(no_inline)]
    pub use ssd13xx_core::{AsyncDisplay, BlockingDisplay, FramebufferDisplay};
    #[cfg(feature = "graphics")]
    #[doc(no_inline)]
    pub use ssd13xx_graphics::{Canvas, DrawText};
}
