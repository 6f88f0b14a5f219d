//! The chips with 16 gray levels. The SSD1320 and the SSD1322 each have commands of their own.

mod family;

pub(super) mod ssd1320;
pub(super) mod ssd1322;
pub(super) mod ssd1325;
pub(super) mod ssd1327;
pub(super) mod ssd1362;
