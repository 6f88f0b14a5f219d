//! The SH1106: up to 132 x 64 pixels, monochrome, with a charge pump. Most 1.3 inch modules have it,
//! also many that are sold as SSD1306. Its SPI clock must not exceed 4 MHz.
//!
//! Start with [`Sh1106`] and a preset from [`panels`]. [The manual](crate::manual::mono) has the
//! wiring, the ranges of the [`settings`], and help to choose a preset.

use core::ops::RangeInclusive;

use ssd13xx_core::{
    chip::{
        ChargePump, Chip, Field, Framing, Pointer, Register, ReverseScan, Settings, script_len,
    },
    settings::{HasDisplayMode, HasLevel, HasTiming, ModeOpcodes, Quantity},
};

use crate::family::{
    Has, chip_modules, choice,
    mono::{
        ALL_ON, CLOCK, COM_PINS, CONTRAST, DISPLAY_OFFSET, DIVIDER, FIRST_LINE, HasPages,
        INVERSION, MIRROR_COLUMNS, MIRROR_ROWS, MULTIPLEX, MULTIPLEX_RATIO, NOP, OFFSET,
        OSCILLATOR, PHASES, SCAN_DIRECTION, SEGMENT_REMAP, START_LINE, VCOMH, glass,
    },
};

chip_modules!(graphics: [ssd13xx_core::format::MonoPages], ram: [crate::family::mono::Page]);

/// A display with an SH1106 controller. The page of [`Display`] lists all its methods.
pub type Sh1106<DI, M = Buffered, P = Pins> = Display<Controller, DI, M, P>;

/// The description of a panel: its size, its wiring to the chip, and the settings that it starts with.
pub type Panel = ssd13xx_core::Panel<Controller>;

/// The SH1106 chip, as a type parameter.
#[derive(Clone, Copy, Debug)]
pub enum Controller {}

/// The low two bits hold the value.
const PUMP_VOLTAGE: u8 = 0x30;
const PUMP_SWITCH: u8 = 0xAD;

const REGISTERS: &[Register] = &[
    Register::new(&[CLOCK, 0x50]),
    Register::new(&[MULTIPLEX_RATIO, 0x3F]),
    Register::new(&[DISPLAY_OFFSET, 0x00]),
    SEGMENT_REMAP,
    SCAN_DIRECTION,
    Register::new(&[COM_PINS, 0x12]),
    Register::new(&[CONTRAST, 0x80]),
    Register::new(&[PHASES, 0x22]),
    Register::new(&[VCOMH, 0x35]),
    ALL_ON,
    INVERSION,
    Register::new(&[PUMP_VOLTAGE | 2]).with_value_bits(0x03),
    Register::new(&[PUMP_SWITCH, 0x8B]).while_off(),
    FIRST_LINE,
];

impl Chip for Controller {
    type Format = MonoPages;
    type Script = [u8; script_len(REGISTERS)];

    const SEGMENTS: u16 = 132;
    const ROWS: u16 = 64;
    const MIN_ROWS: u16 = 1;
    const REVERSE_SCAN: ReverseScan = ReverseScan::ScannedRows;
    const FRAMING: Framing = Framing::ParametersAsCommands;
    const POINTER: Pointer = Pointer::Page;

    const REGISTERS: &'static [Register] = REGISTERS;
    const MIRROR_COLUMNS: Field = MIRROR_COLUMNS;
    const MIRROR_ROWS: Field = MIRROR_ROWS;
    const MULTIPLEX: Field = MULTIPLEX;
    const OFFSET: Field = OFFSET;
    const START_LINE: Field = START_LINE;

    const FILLER: &'static [u8] = &[NOP; 2];
    const SKIPPED: &'static [(RangeInclusive<u8>, usize)] =
        &[(0x00..=0x1F, 0), (0xAE..=0xB7, 0), (NOP..=NOP, 0)];
    const PUMP_OFF: &'static [u8] = &[PUMP_SWITCH, 0x8A];

    const POWER_ON_US: u32 = 20_000;
    const RESET_US: u32 = 10;

    fn frame_rate_millihertz(settings: &Settings<Self>) -> Option<u32> {
        // The datasheet gives the clocks of a row only for the phases at reset.
        Self::frame_rate(settings, 54).filter(|_| Self::phase_clocks(settings) == Some(4))
    }
}

impl ChargePump for Controller {}

impl HasPages for Controller {
    const SELECT_PAGES: Option<(Field, u8)> = None;
}

impl HasTiming for Controller {
    const DIVIDER: Quantity = DIVIDER;
    const OSCILLATOR: Quantity = OSCILLATOR;
    const DISCHARGE: Quantity = Quantity::new(PHASES, 0xF0, 1..=15);
    const PRECHARGE: Quantity = Quantity::new(PHASES, 0x0F, 1..=15);
    const KNOWN_OSCILLATOR: (u8, u16) = (5, 360);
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

impl Has<ComPads> for Controller {
    const FIELD: Field = Field::parameter(COM_PINS, 0);
}

/// The settings of this chip, for [`Display::set`] and for the method `with` of a [`Panel`].
pub mod settings {
    use super::*;

    pub use crate::family::every_chip::*;

    choice! {
        /// Tells the chip how the panel's rows are wired to its two banks of COM pads.
        ///
        /// With the wrong value, rows are interleaved.
        #[non_exhaustive]
        pub enum ComPads {
            /// One bank after the other.
            Sequential = 0x02,
            /// Even rows on the first bank and odd rows on the second. The reset value.
            Alternating = 0x12,
        }
    }

    /// Switches the charge pump, which makes the panel supply VPP, and sets its voltage.
    ///
    /// The pump can be switched only while the display is off, so a lit panel blinks for that.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    #[non_exhaustive]
    pub enum Pump {
        /// 6.4 V.
        Volts6_4,
        /// 7.4 V.
        Volts7_4,
        /// 8.0 V. The reset value.
        Volts8_0,
        /// 9.0 V.
        Volts9_0,
        /// The pump is off, and the board supplies VPP.
        ExternalVcc,
    }

    impl Setting<Controller> for Pump {
        fn apply(self, settings: &mut Settings<Controller>) -> Result<(), Error> {
            let switch = Field::parameter(PUMP_SWITCH, 0);
            if self == Self::ExternalVcc {
                return settings.write(switch, 0x8A);
            }
            if settings.read(switch) != Some(0x8B) {
                settings.write(switch, 0x8B)?;
            }
            settings.write(Field::opcode(PUMP_VOLTAGE, 0x03), self as u8)
        }
    }
}

/// Presets for known panels.
///
/// For any other panel, describe its [`Glass`] and make a [`Panel`] from that.
pub mod panels {
    pub use ssd13xx_core::{Glass, Order, checked};

    use super::*;

    /// 1.3 inch, 128 x 64, with the values that u8g2 has for Winstar's panel.
    pub const P128X64: Panel = checked!(Panel::from_commands(
        glass(128, 64, 2),
        &[&[CONTRAST, 0xFF]]
    ));

    /// WiseChip's 0.42 inch, 72 x 40. The wiring and the values are known only from u8g2.
    pub const P72X40: Panel = checked!(Panel::from_commands(
        glass(72, 40, 30).with_commons(12, Order::Descending),
        SMALL
    ));

    /// 64 x 32. The wiring and the values are known only from u8g2.
    pub const P64X32: Panel = checked!(Panel::from_commands(glass(64, 32, 36), SMALL));

    const SMALL: &[&[u8]] = &[&[CLOCK, 0x80], &[VCOMH, 0x28], &[PUMP_VOLTAGE | 3]];
}
