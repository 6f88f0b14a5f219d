//! The SSD1327: up to 128 x 128 pixels in 16 gray levels.
//!
//! Start with [`Ssd1327`] and a preset from [`panels`]. [The manual](crate::manual::gray) has the
//! wiring, the ranges of the [`settings`], and help to choose a preset.

use core::ops::RangeInclusive;

use ssd13xx_core::{
    chip::{
        Chip, DeepSleep, Field, FrameSync, Framing, Register, ReverseScan, Settings, check_range,
        script_len,
    },
    settings::{HasDisplayMode, HasGrayTable, HasLevel, HasTiming, ModeOpcodes, Quantity},
};

use crate::family::{
    Has, chip_modules, choice,
    gray::*,
    scroll::{self, HasScroll, Intervals},
};

chip_modules!(graphics: [ssd13xx_core::format::GrayLowFirst]);

/// A display with an SSD1327 controller. The page of [`Display`] lists all its methods.
pub type Ssd1327<DI, M = Buffered, P = Pins> = Display<Controller, DI, M, P>;

/// The description of a panel: its size, its wiring to the chip, and the settings that it starts with.
pub type Panel = ssd13xx_core::Panel<Controller>;

/// The SSD1327 chip, as a type parameter.
#[derive(Clone, Copy, Debug)]
pub enum Controller {}

/// Towards the last segment. The next opcode scrolls the other way.
const HORIZONTAL_SCROLL: u8 = 0x26;
/// Of the chip's five opcodes that do nothing, this one does not lock as a parameter of FD.
const SAFE_NOP: u8 = 0xB2;
const FUNCTION_SELECTION_B: u8 = 0xD5;

const REGISTERS: &[Register] = &[
    Register::new(&[FUNCTION_SELECTION, 0x01]),
    Register::new(&[CLOCK, 0x00]),
    Register::new(&[MULTIPLEX_RATIO, 0x7F]),
    Register::new(&[DISPLAY_OFFSET, 0x00]),
    Register::new(&[REMAP_REGISTER, 0x00]),
    Register::new(&[GPIO, 0x02]),
    Register::new(&[FUNCTION_SELECTION_B, 0x60]),
    Register::new(&[CONTRAST, 0x7F]),
    Register::new(&[PHASES, 0x74]),
    Register::new(&[PRECHARGE_VOLTAGE, 0x05]),
    Register::new(&[SECOND_PRECHARGE, 0x04]),
    Register::new(&[VCOMH, 0x05]),
    LINEAR_GRAY,
    Register::optional(&[GRAY_TABLE; 16]),
    DISPLAY_MODE,
    Register::new(&[DISPLAY_START_LINE, 0x00]),
];

/// Room for the two commands of a scroll, with their parameters and headers.
const SCROLL_LEN: usize = 9 + 2;

impl Chip for Controller {
    type Format = GrayLowFirst;
    type Script = [u8; script_len(REGISTERS) + SCROLL_LEN];

    const SEGMENTS: u16 = 128;
    const SEGMENTS_PER_COLUMN: u16 = 2;
    const ROWS: u16 = 128;
    const MIN_ROWS: u16 = 16;
    const REVERSE_SCAN: ReverseScan = ReverseScan::ScannedRows;
    const FRAMING: Framing = Framing::ParametersAsCommands;

    const REGISTERS: &'static [Register] = REGISTERS;
    const MIRROR_COLUMNS: Field = REMAP.bits(0x03);
    const MIRROR_ROWS: Field = REMAP.bits(0x10);
    const VERTICAL_INCREMENT: Field = REMAP.bits(0x04);
    const MULTIPLEX: Field = Field::parameter(MULTIPLEX_RATIO, 0);
    const OFFSET: Field = Field::parameter(DISPLAY_OFFSET, 0);
    const START_LINE: Field = Field::parameter(DISPLAY_START_LINE, 0);

    const COLUMN_WINDOW: u8 = COLUMN_WINDOW;
    const ROW_WINDOW: u8 = ROW_WINDOW;
    const FILLER: &'static [u8] = &[SAFE_NOP; 15];
    const LOCK: &'static [u8] = &[COMMAND_LOCK, 0x16];
    const UNLOCK: &'static [u8] = &[COMMAND_LOCK, 0x12];
    const STOP_SCROLL: &'static [u8] = &[scroll::STOP];
    const REGULATOR: Option<Field> = Some(REGULATOR);
    const SKIPPED: &'static [(RangeInclusive<u8>, usize)] = &[
        (COLUMN_WINDOW..=COLUMN_WINDOW, 2),
        (ROW_WINDOW..=ROW_WINDOW, 2),
        (0xAE..=0xAF, 0), // off and on
        (scroll::STOP..=scroll::STOP, 0),
        (0x84..=0x86, 0), // no operation
        (SAFE_NOP..=SAFE_NOP, 0),
        (0xBB..=0xBB, 0), // no operation
        (COMMAND_LOCK..=COMMAND_LOCK, 1),
    ];

    const POWER_ON_US: u32 = 300_000;
    const RESET_US: u32 = 100;

    fn check(settings: &Settings<Self>) -> Result<(), Error> {
        check_longest_pulse(settings, longest_pulse(settings))
    }

    fn frame_rate_millihertz(settings: &Settings<Self>) -> Option<u32> {
        Self::frame_rate(
            settings,
            Self::phase_clocks(settings)? + 2 + longest_pulse(settings),
        )
    }
}

/// The display clocks for which the brightest level is driven.
fn longest_pulse(settings: &Settings<Controller>) -> u32 {
    settings
        .read(Field::parameter(GRAY_TABLE, 14))
        .unwrap_or(28)
        .into()
}

impl DeepSleep for Controller {}
impl FrameSync for Controller {}

impl HasTiming for Controller {
    const DIVIDER: Quantity = Quantity::new(CLOCK, 0x0F, 1..=16).less_one();
    const OSCILLATOR: Quantity = OSCILLATOR;
    const DISCHARGE: Quantity = Quantity::new(PHASES, 0x0F, 1..=15);
    const PRECHARGE: Quantity = Quantity::new(PHASES, 0xF0, 1..=15);
    const KNOWN_OSCILLATOR: (u8, u16) = (0, 595);
}

impl HasDisplayMode for Controller {
    const MODE_OPCODES: ModeOpcodes = ModeOpcodes::NormalFirst;
}

impl HasGrayTable for Controller {
    type Table = GrayTable;
    const SET_TABLE: u8 = GRAY_TABLE;
    const LINEAR_TABLE: u8 = LINEAR_GRAY_TABLE;
}

impl HasLevel<Contrast> for Controller {
    const LEVEL: Quantity = Quantity::new(CONTRAST, 0xFF, 0..=255);
}

impl HasLevel<PrechargeVoltage> for Controller {
    const LEVEL: Quantity = Quantity::new(PRECHARGE_VOLTAGE, 0xFF, 0..=8);
}

impl HasLevel<Vcomh> for Controller {
    const LEVEL: Quantity = Quantity::new(VCOMH, 0xFF, 0..=7);
}

impl Has<ComPads> for Controller {
    const FIELD: Field = REMAP.bits(0x40);
}

impl Has<GpioMode> for Controller {
    const FIELD: Field = Field::parameter(GPIO, 0);
}

impl Has<Vdd> for Controller {
    const FIELD: Field = REGULATOR;
}

impl Has<Vsl> for Controller {
    const FIELD: Field = Field::parameter(FUNCTION_SELECTION_B, 0).bits(0x01);
}

/// A length of 0 switches the second pre-charge off, as it is at reset.
impl Setting<Controller> for SecondPrecharge {
    fn apply(self, settings: &mut Settings<Controller>) -> Result<(), Error> {
        check_range("the second pre-charge", self.0.into(), 0, 15)?;
        let switch = Field::parameter(FUNCTION_SELECTION_B, 0).bits(0x02);
        if self.0 == 0 {
            return settings.write(switch, 0x00);
        }
        settings.write(switch, 0x02)?;
        settings.store(&[SECOND_PRECHARGE, self.0])
    }
}

impl HasScroll for Controller {
    fn start_scroll(scroll: &Scroll, settings: &mut Settings<Self>) -> Result<(), Error> {
        if scroll.vertical_motion(settings)?.is_some() {
            return Err(Error::Rule("this chip can only scroll sideways"));
        }
        scroll.step(1)?;
        let intervals = Intervals(
            &[6, 32, 64, 256, 3, 4, 5, 2],
            "2, 3, 4, 5, 6, 32, 64 or 256 frames",
        );
        let interval = scroll.interval_code(intervals)?;
        let ((top, bottom), (left, right)) = (scroll.lines(settings)?, scroll.columns(settings)?);
        let opcode = HORIZONTAL_SCROLL + u8::from(scroll.moves_to_first_segment(settings));
        let set_up = [opcode, 0, top, interval, bottom, left, right, 0];
        settings.start_scroll(&[&set_up, &[scroll::START]])
    }
}

/// The settings of this chip, for [`Display::set`] and for the method `with` of a [`Panel`].
pub mod settings {
    use super::*;
    pub use crate::family::{
        every_chip::*,
        gray::ComPads,
        scroll::Scroll,
        settings::{GpioMode, Vdd},
    };
    pub use ssd13xx_core::settings::{
        Direction, LinearGray, Lock, PrechargeVoltage, SecondPrecharge, StopScroll,
    };

    /// Sets the brightness of each level, for example to correct gamma.
    ///
    /// The table holds the pulse widths of levels 1 to 15, in 0..=63 display clocks. The chip resets
    /// to 0, 2, ... 28. The last width must be greater than the sum of the two [`Phases`].
    pub type GrayTable = ssd13xx_core::settings::GrayTable<15, 0, 63>;

    choice! {
        /// Selects the source of VSL, the low voltage of the column outputs.
        pub enum Vsl {
            /// The chip makes it. The reset value.
            Internal = 0x00,
            /// A resistor and diodes on the VSL pin.
            External = 0x01,
        }
    }
}

/// Presets for known panels.
///
/// For any other panel, describe its [`Glass`] and make a [`Panel`] from that.
pub mod panels {
    pub use ssd13xx_core::{Glass, Order, checked};

    use super::*;

    /// 1.5 inch, 128 x 128: Waveshare, Adafruit 4741, Midas and Zhongjingyuan (ZJY).
    ///
    /// The values are Waveshare's. ZJY's module stays dark until you add [`GpioMode::High`], which
    /// starts its boost converter.
    pub const P128X128: Panel = checked!(Panel::from_commands(
        Glass::new(128, 128)
            .with_segments(0, Order::Descending)
            .with_commons(0, Order::Descending),
        &[
            &[REMAP_REGISTER, 0x40],
            &[FUNCTION_SELECTION_B, 0x62],
            &[CONTRAST, 0x80],
            &[PHASES, 0xF1],
            &[PRECHARGE_VOLTAGE, 0x08],
            &[SECOND_PRECHARGE, 0x0F],
            &[VCOMH, 0x07]
        ]
    ));

    /// Version 1 of Seeed's 1.12 inch Grove module, 96 x 96, with Seeed's values. Version 2 has an SH1107.
    pub const P96X96: Panel = checked!(Panel::from_commands(
        Glass::new(96, 96)
            .with_segments(16, Order::Descending)
            .with_commons(32, Order::Descending),
        &[
            &[REMAP_REGISTER, 0x40],
            &[FUNCTION_SELECTION_B, 0x62],
            &[CLOCK, 0x01],
            &[CONTRAST, 0x53],
            &[PHASES, 0x51],
            &[PRECHARGE_VOLTAGE, 0x08],
            &[SECOND_PRECHARGE, 0x01],
            &[VCOMH, 0x07]
        ]
    ));
}
