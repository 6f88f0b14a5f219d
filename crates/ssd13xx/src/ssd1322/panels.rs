//! Presets for known panels.
//!
//! All but [`P480X128`] expect the module to have its own circuit on the VSL pin.
//!
//! For any other panel, describe its [`Glass`] and make a [`Panel`] from that.

use ssd13xx_core::{
    Error,
    Order::{Ascending, Descending},
    format::GrayTwoSegments,
};
pub use ssd13xx_core::{Glass, Order, checked};

use crate::ssd1322::{Panel, command};

/// 3.12 inch, 256 x 64: the Newhaven NHD-3.12-25664 and its look-alikes.
///
/// The values are Newhaven's, as u8g2 and other drivers give them.
pub const P256X64: Panel = checked!(usual(glass(256, 64, 112, Ascending), DUAL_COM));

/// 2.7 inch, 128 x 64: the Newhaven NHD-2.7-12864WD. Two segments drive each pixel.
///
/// The values are those of u8g2 and luma.oled. Zhongjingyuan's 128 x 64 is wired the same way.
pub const P128X64: Panel<GrayTwoSegments> = checked!(Panel::from_commands(
    glass(128, 64, 112, Descending),
    &[
        DUAL_COM,
        &[command::SET_FRONT_CLOCK, 0x91],
        &[command::DISPLAY_ENHANCEMENT_A, 0xA0, 0xFD],
        &[command::SET_CONTRAST_CURRENT, 0x9F],
        &[command::SET_PHASE_LENGTH, 0xF2],
        &[command::SET_PRECHARGE_VOLTAGE, 0x1F],
    ],
));

/// Zhongjingyuan's (ZJY) 2.7 inch, 256 x 64. As in u8g2, it takes the values of [`P256X64`].
pub const P256X64_ZJY: Panel = checked!(usual(glass(256, 64, 128, Descending), DUAL_COM));

/// Topwin's 240 x 128. As in u8g2, it takes the values of [`P256X64`].
pub const P240X128: Panel = checked!(usual(glass(240, 128, 144, Descending), SPLIT_COM));

/// The chip's full size, with its reset values. No real panel's values are known.
pub const P480X128: Panel = checked!(Panel::new(glass(480, 128, 0, Ascending)));

const DUAL_COM: &[u8] = &[command::SET_REMAP_AND_DUAL_COM, 0x00, 0x11];
const SPLIT_COM: &[u8] = &[command::SET_REMAP_AND_DUAL_COM, 0x20, 0x01];

/// A panel with the values of Newhaven's 256 x 64.
const fn usual(glass: Glass, com_pads: &[u8]) -> Result<Panel, Error> {
    Panel::from_commands(
        glass,
        &[
            com_pads,
            &[command::SET_FRONT_CLOCK, 0x91],
            &[command::DISPLAY_ENHANCEMENT_A, 0xA0, 0xFD],
            &[command::SET_CONTRAST_CURRENT, 0x9F],
            &[command::SET_PHASE_LENGTH, 0xE2],
            &[command::SET_PRECHARGE_VOLTAGE, 0x1F],
            &[command::SET_VCOMH_VOLTAGE, 0x07],
        ],
    )
}

/// Every known glass has common 0 at the bottom.
const fn glass(width: u16, height: u16, first_segment: u16, segments: Order) -> Glass {
    Glass::new(width, height)
        .with_segments(first_segment, segments)
        .with_commons(0, Descending)
}
