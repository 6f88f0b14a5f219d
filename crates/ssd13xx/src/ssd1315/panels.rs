//! Presets for known panels.
//!
//! All but [`P64X32_EXTERNAL_VCC`] run the charge pump at 7.5 V.
//!
//! For any other panel, describe its [`Glass`] and make a [`Panel`] from that.

use ssd13xx_core::{Error, Order::Descending};
pub use ssd13xx_core::{Glass, Order, checked};

use crate::ssd1315::{aliases::Panel, command};

/// 0.96 inch, 128 x 64, with the values of the Wisevision X096-2864KSWPG01-H30 specification.
pub const P128X64: Panel = checked!(Panel::from_commands(
    glass(128, 64, 0),
    &[
        &[command::SET_DISPLAY_CLOCK, 0x90],
        &[command::SET_CONTRAST_CONTROL, 0xB0],
        &[command::SET_VCOMH_DESELECT_LEVEL, 0x30]
    ],
));

/// The 0.49 inch, 64 x 32 I2C module, with the values of its specification.
///
/// The values include a VCOMH code that the chip's datasheet does not list. The specification's
/// sample code draws the mirror image of what other drivers draw. This preset follows the other
/// drivers.
pub const P64X32: Panel = checked!(module_64x32(0x14));

/// [`P64X32`] with the pump off, for a board that supplies VCC.
pub const P64X32_EXTERNAL_VCC: Panel = checked!(module_64x32(0x10));

/// 0.42 inch, 72 x 40, which has no IREF resistor. The values are u8g2's for the SSD1306.
pub const P72X40: Panel = checked!(Panel::from_commands(
    glass(72, 40, 28),
    &[
        &[command::SET_CONTRAST_CONTROL, 0xAF],
        &[command::IREF_SELECTION, 0x30]
    ],
));

/// 0.66 inch, 64 x 48, such as the Hothmi OLED-H066-SPI-W. The values are u8g2's for the SSD1306.
pub const P64X48: Panel = checked!(Panel::from_commands(
    glass(64, 48, 32),
    &[
        &[command::SET_CONTRAST_CONTROL, 0xCF],
        &[command::SET_VCOMH_DESELECT_LEVEL, 0x00]
    ],
));

/// 128 x 32. The wiring and values are assumed from u8g2's for the SSD1306.
pub const P128X32: Panel = checked!(Panel::from_commands(
    glass(128, 32, 0),
    &[
        &[command::SET_COM_PINS, 0x02],
        &[command::SET_CONTRAST_CONTROL, 0x8F],
        &[command::SET_PRECHARGE_PERIOD, 0xF1],
        &[command::SET_VCOMH_DESELECT_LEVEL, 0x40]
    ],
));

/// 96 x 16. The wiring and values are assumed from u8g2's for the SSD1306.
pub const P96X16: Panel = checked!(Panel::from_commands(
    glass(96, 16, 32),
    &[
        &[command::SET_COM_PINS, 0x02],
        &[command::SET_CONTRAST_CONTROL, 0xAF],
        &[command::SET_PRECHARGE_PERIOD, 0xF1]
    ],
));

const fn module_64x32(pump: u8) -> Result<Panel, Error> {
    Panel::from_commands(
        glass(64, 32, 32),
        &[
            &[command::SET_CONTRAST_CONTROL, 0x4F],
            &[command::SET_PRECHARGE_PERIOD, 0xF1],
            &[command::SET_VCOMH_DESELECT_LEVEL, 0x40],
            &[command::CHARGE_PUMP_SETTING, pump],
        ],
    )
}

/// Every known panel is upright with its segments and commons both reversed.
const fn glass(width: u16, height: u16, first_segment: u16) -> Glass {
    Glass::new(width, height)
        .with_segments(first_segment, Descending)
        .with_commons(0, Descending)
}
