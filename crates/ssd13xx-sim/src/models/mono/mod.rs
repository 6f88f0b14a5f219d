//! The monochrome chips: 128 x 64 dots in pages of eight rows.

mod model;
mod scroll;
mod shared;
mod ssd1306;
mod ssd1315;

pub(super) use ssd1306::SSD1306;
pub(super) use ssd1315::SSD1315;
