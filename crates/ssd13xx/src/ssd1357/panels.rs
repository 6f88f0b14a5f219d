//! Presets for known panels.
//!
//! They use 65k colours. `Panel::with_depth` gives the other depths.
//!
//! For any other panel, describe its [`Glass`] and make a [`Panel`] from that.

use ssd13xx_core::Order::{Ascending, Descending};
pub use ssd13xx_core::{Glass, Order, checked};

use crate::ssd1357::{aliases::Panel, command};

/// 0.6 inch, 64 x 64: WiseChip UG-6464TDDBG01, SparkFun SPX-14860 and Newhaven NHD-0.6-6464G.
///
/// The values and the gray table are WiseChip's, as SparkFun's and other drivers give them.
pub const P64X64: Panel = checked!(Panel::from_commands(
    Glass::new(64, 64)
        .with_segments(32, Descending)
        .with_commons(0, Descending),
    &[
        &[command::SET_FRONT_CLOCK, 0xB0],
        &[command::SET_CONTRAST_CURRENT, 0x88, 0x32, 0x88],
        &[command::SET_PHASE_LENGTH, 0x32],
        &[command::SET_PRECHARGE_VOLTAGE, 0x17],
        &[command::SET_SECOND_PRECHARGE_PERIOD, 0x01],
        WISECHIP_GRAY_TABLE,
    ],
));

/// Waveshare's 0.96 inch RGB module, with the values of its demo code.
///
/// To the chip it is 64 x 128. It is also sold as 128 x 64, which is a rotation by 90 degrees.
pub const P64X128: Panel = checked!(Panel::from_commands(
    Glass::new(64, 128).with_segments(32, Ascending),
    &[
        &[command::SET_CONTRAST_CURRENT, 0x32, 0x29, 0x53],
        &[command::SET_PRECHARGE_VOLTAGE, 0x00],
        &[command::SET_SECOND_PRECHARGE_PERIOD, 0x01],
        &[command::SET_VCOMH_VOLTAGE, 0x07],
    ],
));

/// The chip's full size, with its reset values. No real panel's values are known.
pub const P128X128: Panel = checked!(Panel::new(Glass::new(128, 128)));

#[rustfmt::skip]
const WISECHIP_GRAY_TABLE: &[u8] = &[
    command::MASTER_LOOK_UP_TABLE,
    2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 21, 23, 25, 27, 29, 31,
    33, 35, 37, 39, 42, 45, 48, 51, 54, 57, 60, 63, 66, 69, 72, 76, 80, 84, 88, 92, 96, 100, 104,
    108, 112, 116, 120, 125, 130, 135, 140, 145, 150, 155, 160, 165, 170, 175, 180,
];
