//! The SH1107: up to 128 x 128 pixels, monochrome. Its SPI clock must not exceed 4 MHz.
//!
//! Its commons drive the columns of upright glass. So the start line moves the picture up and down
//! only with a rotation by 90 or 270 degrees, which is how the narrow panels are mostly used. A *row*
//! of a [`RamWindow`] is a common, which the datasheet calls a column. Its *columns* are the
//! datasheet's pages. [`Page`] takes the datasheet's own addresses.
//!
//! Start with [`Sh1107`] and a preset from [`panels`]. [The manual](crate::manual::mono) has the
//! wiring, the ranges of the [`settings`], and help to choose a preset.

use core::ops::RangeInclusive;

use ssd13xx_core::{
    chip::{
        Axes, Chip, Field, Framing, Pointer, Register, ReverseScan, Settings, check_range, illegal,
        script_len,
    },
    settings::{HasDisplayMode, HasLevel, HasTiming, ModeOpcodes, Quantity},
};

use crate::family::{chip_modules, mono::*};

chip_modules!(graphics: [ssd13xx_core::format::MonoRows], ram: [crate::family::mono::Page]);

/// A display with an SH1107 controller. The page of [`Display`] lists all its methods.
pub type Sh1107<DI, M = Buffered, P = Pins> = Display<Controller, DI, M, P>;

/// The description of a panel: its size, its wiring to the chip, and the settings that it starts with.
pub type Panel = ssd13xx_core::Panel<Controller>;

/// The SH1107 chip, as a type parameter.
#[derive(Clone, Copy, Debug)]
pub enum Controller {}

const CONVERTER: u8 = 0xAD;
const DISPLAY_START_LINE: u8 = 0xDC;
/// With this bit, 16 bytes fill a common. The driver's frame is thus in rows.
const VERTICAL_MODE: Field = Field::opcode(ADDRESSING_MODE, 0x01);

const REGISTERS: &[Register] = &[
    Register::new(&[CLOCK, 0x50]),
    Register::new(&[MULTIPLEX_RATIO, 0x7F]),
    Register::new(&[DISPLAY_OFFSET, 0x00]),
    Register::new(&[ADDRESSING_MODE]).with_value_bits(0x01),
    SEGMENT_REMAP,
    SCAN_DIRECTION,
    Register::new(&[CONTRAST, 0x80]),
    Register::new(&[PHASES, 0x22]),
    Register::new(&[VCOMH, 0x35]),
    ALL_ON,
    INVERSION,
    Register::new(&[CONVERTER, 0x81]).while_off(),
    Register::new(&[DISPLAY_START_LINE, 0x00]),
];

impl Chip for Controller {
    type Format = MonoRows;
    type Script = [u8; script_len(REGISTERS)];

    const AXES: Axes = Axes::Exchanged;
    const SEGMENTS: u16 = 128;
    const SEGMENTS_PER_COLUMN: u16 = 8;
    const ROWS: u16 = 128;
    const MIN_ROWS: u16 = 1;
    const REVERSE_SCAN: ReverseScan = ReverseScan::ScannedRows;
    const FRAMING: Framing = Framing::ParametersAsCommands;
    const POINTER: Pointer = Pointer::Page;

    const REGISTERS: &'static [Register] = REGISTERS;
    const FIXED: &'static [(Field, u8)] = &[(VERTICAL_MODE, 0x01)];
    const MIRROR_COLUMNS: Field = MIRROR_COLUMNS;
    const MIRROR_ROWS: Field = MIRROR_ROWS;
    const MULTIPLEX: Field = MULTIPLEX;
    const OFFSET: Field = OFFSET;
    const START_LINE: Field = Field::parameter(DISPLAY_START_LINE, 0);

    const FILLER: &'static [u8] = &[NOP; 2];
    const SKIPPED: &'static [(RangeInclusive<u8>, usize)] =
        &[(0x00..=0x17, 0), (0xAE..=0xBF, 0), (NOP..=NOP, 0)];

    const POWER_ON_US: u32 = 20_000;
    const RESET_US: u32 = 10;

    fn place_pointer(common: u8, page: u8) -> [u8; 3] {
        place_pointer(page, common)
    }

    fn frame_rate_millihertz(settings: &Settings<Self>) -> Option<u32> {
        // The datasheet gives the clocks of a row only for the phases at reset.
        Self::frame_rate(settings, 54).filter(|_| Self::phase_clocks(settings) == Some(4))
    }
}

impl HasPages for Controller {
    const SELECT_PAGES: Option<(Field, u8)> = Some((VERTICAL_MODE, 0x00));
}

impl HasTiming for Controller {
    const DIVIDER: Quantity = DIVIDER;
    const OSCILLATOR: Quantity = OSCILLATOR;
    const DISCHARGE: Quantity = Quantity::new(PHASES, 0xF0, 1..=15);
    const PRECHARGE: Quantity = Quantity::new(PHASES, 0x0F, 0..=15);
    const KNOWN_OSCILLATOR: (u8, u16) = (5, 720);
}

impl HasDisplayMode for Controller {
    const MODE_OPCODES: ModeOpcodes = ModeOpcodes::TwoSwitches;
}

impl HasLevel<Contrast> for Controller {
    const LEVEL: Quantity = Quantity::new(CONTRAST, 0xFF, 0..=255);
}

impl HasLevel<Vcomh> for Controller {
    const LEVEL: Quantity = Quantity::new(VCOMH, 0xFF, 0..=255);
}

/// The settings of this chip, for [`Display::set`] and for the method `with` of a [`Panel`].
pub mod settings {
    use super::*;

    pub use crate::family::every_chip::*;

    /// Switches the chip's controller for a boost converter on the module, which makes the panel supply.
    ///
    /// It can be changed only while the display is off, so a lit panel blinks for that.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    pub enum Converter {
        /// The board supplies VPP by itself, as it does on every preset.
        Off,
        /// The chip runs the converter while the display is on. It resets to this, at 300 kHz.
        On {
            /// The switching frequency: 300, 350 and so on up to 650.
            kilohertz: u16,
        },
    }

    impl Setting<Controller> for Converter {
        fn apply(self, settings: &mut Settings<Controller>) -> Result<(), Error> {
            let field = Field::parameter(CONVERTER, 0);
            let Self::On { kilohertz } = self else {
                return settings.write(field.bits(0x01), 0x00);
            };
            let (name, value) = ("the converter's frequency", kilohertz.into());
            check_range(name, value, 300, 650)?;
            if value % 50 != 0 {
                return Err(illegal(name, value, "a multiple of 50"));
            }
            settings.write(field, 0x81 | ((value - 300) / 50 * 2) as u8)
        }
    }
}

/// Presets for known panels.
///
/// For any other panel, describe its [`Glass`] and make a [`Panel`] from that.
pub mod panels {
    pub use ssd13xx_core::{Glass, Order, checked};

    use super::*;

    /// 64 x 128: Adafruit's FeatherWing 4650 and Waveshare's 1.3 inch (C), upright.
    pub const P64X128: Panel = checked!(Panel::from_commands(
        Glass::new(64, 128).with_commons(32, Order::Ascending),
        ADAFRUIT
    ));

    /// [`P64X128`] as it is sold, 128 pixels wide and 64 high. It starts with `Rotation::Deg90`, so
    /// `Rotation::Deg270` turns it upside down.
    pub const FEATHERWING_128X64: Panel = P64X128.rotated(Rotation::Deg90);

    /// 0.78 inch, 80 x 128, with u8g2's values. It is sold as 128 x 80, which is a rotation by 90 degrees.
    pub const P80X128: Panel = checked!(Panel::from_commands(
        Glass::new(80, 128).with_commons(24, Order::Ascending),
        &[
            &[CLOCK, 0x91],
            &[CONTRAST, 0x6F],
            &[VCOMH, 0x3F],
            &[CONVERTER, 0x8A]
        ]
    ));

    /// 1.12 inch, 128 x 128: Adafruit 5297, Pimoroni, and version 2 of Seeed's Grove module.
    pub const P128X128: Panel = checked!(Panel::from_commands(Glass::new(128, 128), ADAFRUIT));

    /// The values of Adafruit's driver for Arduino.
    const ADAFRUIT: &[&[u8]] = &[&[CLOCK, 0x51], &[CONTRAST, 0x4F], &[CONVERTER, 0x8A]];
}
