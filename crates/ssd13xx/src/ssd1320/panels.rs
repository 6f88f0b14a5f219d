//! Presets for known panels.
//!
//! For any other panel, describe its [`Glass`] and make a [`Panel`] from that.

use ssd13xx_core::Order::{Ascending, Descending};
pub use ssd13xx_core::{Glass, Order, checked};

pub use crate::ssd1320::controller::{Count, Dual, Single};
use crate::ssd1320::{Panel, command};

/// 1.81 inch flexible, 160 x 32: the WiseChip UG-6032CSWBGA1, as on SparkFun's breakout board.
///
/// The values are those of WiseChip's specification. Its only bus is 3-wire SPI.
pub const P160X32: Panel = checked!(Panel::from_commands(
    Glass::new(160, 32)
        .with_segments(0, Descending)
        .with_commons(64, Ascending),
    &[
        &[command::SET_DISPLAY_CLOCK, 0xC2],
        &[command::IREF_SELECTION, 0x10],
        &[command::SET_CONTRAST_CONTROL, 0x5A],
        &[command::SET_PHASE_LENGTH, 0x22],
        &[command::SET_VCOMH_DESELECT_LEVEL, 0x30],
        &[command::UNDOCUMENTED_PUMP_A, 0x01],
        &[command::UNDOCUMENTED_PUMP_B, 0x00],
    ],
));

/// Unbranded 160 x 80 modules, with u8g2's analog values.
pub const P160X80: Panel = checked!(Panel::from_commands(
    Glass::new(160, 80).with_commons(40, Descending),
    &[
        &[command::SET_DISPLAY_CLOCK, 0xC2],
        &[command::SET_SEG_PINS, 0x32],
        &[command::IREF_SELECTION, 0x10],
        &[command::SET_CONTRAST_CONTROL, 0x70]
    ],
));

/// BuyDisplay's 0.72 inch, 128 x 72, with the vendor's values as u8g2 quotes them.
pub const P128X72: Panel = checked!(Panel::from_commands(
    Glass::new(128, 72)
        .with_segments(32, Ascending)
        .with_commons(44, Descending),
    &[
        &[command::SET_DISPLAY_CLOCK, 0x11],
        &[command::SET_SEG_PINS, 0x32],
        &[command::SET_CONTRAST_CONTROL, 0xDF]
    ],
));

/// 160 x 132: the left half of [`P320X132`] by itself.
pub const P160X132: Panel = checked!(Panel::from_commands(HALF_GLASS, HALF_VALUES));

/// The chip's full size, with its reset values. No real panel's values are known.
pub const P160X160: Panel = checked!(Panel::new(Glass::new(160, 160).with_commons(0, Descending)));

/// 3.83 inch, 320 x 132, with two chips: BuyDisplay ER-OLEDM0383-1 and Surenoo SUR383S1000WG01.
///
/// The values are the vendor's, as u8g2 quotes them. The bus is a [`Pair`](crate::ssd1320::Pair), with CS1
/// first.
pub const P320X132: Panel<Dual> = checked!(Panel::from_commands(HALF_GLASS, HALF_VALUES));

const HALF_GLASS: Glass = Glass::new(160, 132).with_commons(14, Descending);
const HALF_VALUES: &[&[u8]] = &[
    &[command::SET_DISPLAY_CLOCK, 0xC2],
    &[command::IREF_SELECTION, 0x10],
    &[command::SET_CONTRAST_CONTROL, 0x6B],
    &[command::SET_VCOMH_DESELECT_LEVEL, 0x30],
    &[command::UNDOCUMENTED_VP, 0x03],
];
