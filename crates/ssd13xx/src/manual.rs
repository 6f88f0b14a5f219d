//! The manual. Each page is a module, and holds no code.

#[doc = include_str!("../docs/buses.md")]
pub mod buses {}
#[doc = include_str!("../docs/extending.md")]
pub mod extending {}
#[doc = include_str!("../docs/firmware.md")]
pub mod firmware {}
#[doc = include_str!("../docs/from-ssd1306.md")]
pub mod from_ssd1306 {}
#[doc = include_str!("../docs/glossary.md")]
pub mod glossary {}
#[doc = include_str!("../docs/graphics.md")]
pub mod graphics {}
#[doc = include_str!("../docs/how-to.md")]
pub mod how_to {}
#[doc = include_str!("../docs/pictures.md")]
pub mod pictures {}
#[doc = include_str!("../docs/power.md")]
pub mod power {}
#[doc = include_str!("../docs/recovery.md")]
pub mod recovery {}
#[doc = include_str!("../docs/text.md")]
pub mod text {}
#[doc = include_str!("../docs/troubleshooting.md")]
pub mod troubleshooting {}
