//! The monochrome chips, whose RAM is in pages of eight dots.

mod scroll;
mod shared;
mod sino_wealth;
mod solomon;

pub(super) mod sh1106;
pub(super) mod sh1107;
pub(super) mod ssd1305;
pub(super) mod ssd1306;
pub(super) mod ssd1306b;
pub(super) mod ssd1309;
pub(super) mod ssd1315;
