//! The SSD1305: up to 132 x 64 pixels, monochrome or with coloured areas.
//!
//! Start with [`Ssd1305`] and a preset from [`panels`]. [The manual](crate::manual::mono) has the
//! wiring, the ranges of the [`settings`], and help to choose a preset.

use core::ops::RangeInclusive;

use ssd13xx_core::{
    chip::{
        Chip, Field, FrameSync, Framing, Register, ReverseScan, Settings, check_range, script_len,
    },
    settings::{HasDisplayMode, HasLevel, HasTiming, ModeOpcodes, Quantity},
};

use crate::family::{
    Has, chip_modules, choice,
    mono::*,
    scroll::{self, HasScroll, Intervals},
};

chip_modules!(graphics: [ssd13xx_core::format::MonoPages], ram: [crate::family::mono::Page]);

/// A display with an SSD1305 controller. The page of [`Display`] lists all its methods.
pub type Ssd1305<DI, M = Buffered, P = Pins> = Display<Controller, DI, M, P>;

/// The description of a panel: its size, its wiring to the chip, and the settings that it starts with.
pub type Panel = ssd13xx_core::Panel<Controller>;

/// The SSD1305 chip, as a type parameter.
#[derive(Clone, Copy, Debug)]
pub enum Controller {}

const BANK_BRIGHTNESS: u8 = 0x82;
const PULSE_WIDTHS: u8 = 0x91;
/// The colours of the banks on page 0. The next opcode has those on page 1.
const BANK_COLORS: u8 = 0x92;
const DIM_VALUES: u8 = 0xAB;
const DISPLAY_ON_DIMMED: u8 = 0xAC;
const MASTER_CONFIGURATION: u8 = 0xAD;
const COLOR_AND_POWER_MODE: u8 = 0xD8;

const REGISTERS: &[Register] = &[
    Register::new(&[CLOCK, 0x70]),
    Register::new(&[MULTIPLEX_RATIO, 0x3F]),
    Register::new(&[DISPLAY_OFFSET, 0x00]),
    Register::new(&[ADDRESSING_MODE, 0x02]),
    SEGMENT_REMAP,
    SCAN_DIRECTION,
    Register::new(&[COM_PINS, 0x12]),
    Register::new(&[MASTER_CONFIGURATION, 0x8E]),
    Register::new(&[COLOR_AND_POWER_MODE, 0x00]),
    Register::new(&[CONTRAST, 0x80]),
    Register::new(&[BANK_BRIGHTNESS, 0x80]),
    Register::new(&[PULSE_WIDTHS, 0x31, 0x3F, 0x3F, 0x3F]),
    Register::optional(&[BANK_COLORS, 0, 0, 0, 0]),
    Register::optional(&[BANK_COLORS + 1, 0, 0, 0, 0]),
    Register::optional(&[DIM_VALUES, 0, 0, 0]),
    Register::new(&[PHASES, 0x22]),
    Register::new(&[VCOMH, 0x34]),
    ALL_ON,
    INVERSION,
    FIRST_LINE,
];

impl Chip for Controller {
    type Format = MonoPages;
    type Script = [u8; script_len(REGISTERS) + SCROLL_LEN];

    const SEGMENTS: u16 = 132;
    const ROWS: u16 = 64;
    const MIN_ROWS: u16 = 16;
    const REVERSE_SCAN: ReverseScan = ReverseScan::ScannedRows;
    const FRAMING: Framing = Framing::ParametersAsCommands;

    const REGISTERS: &'static [Register] = REGISTERS;
    const FIXED: &'static [(Field, u8)] = &[
        (ADDRESSING, 0x00),
        (Field::parameter(MASTER_CONFIGURATION, 0), 0x8E),
    ];
    const MIRROR_COLUMNS: Field = MIRROR_COLUMNS;
    const MIRROR_ROWS: Field = MIRROR_ROWS;
    const MULTIPLEX: Field = MULTIPLEX;
    const OFFSET: Field = OFFSET;
    const START_LINE: Field = START_LINE;
    const VERTICAL_INCREMENT: Field = ADDRESSING.bits(0x01);
    const PAGE_MODE: Option<Field> = Some(PAGE_MODE);

    const COLUMN_WINDOW: u8 = COLUMN_WINDOW;
    const ROW_WINDOW: u8 = PAGE_WINDOW;
    const STOP_SCROLL: &'static [u8] = STOP_SCROLL;
    const SKIPPED: &'static [(RangeInclusive<u8>, usize)] = SKIPPED;
    const FILLER: &'static [u8] = &[NOP; 5];

    const POWER_ON_US: u32 = 20_000;
    const RESET_US: u32 = 3;

    fn display_on(settings: &Settings<Self>) -> &'static [u8] {
        match settings.read(Field::opcode(DIM_VALUES, 0)) {
            Some(_) => &[DISPLAY_ON_DIMMED],
            None => Self::DISPLAY_ON,
        }
    }

    fn check(settings: &Settings<Self>) -> Result<(), Error> {
        scroll::check_scroll_area(settings)
    }

    fn frame_rate_millihertz(settings: &Settings<Self>) -> Option<u32> {
        let pulse = u32::from(settings.read(Field::parameter(PULSE_WIDTHS, 0))?);
        Self::frame_rate(settings, Self::phase_clocks(settings)? + pulse + 1)
    }
}

impl FrameSync for Controller {}
impl HasPages for Controller {}

impl HasTiming for Controller {
    const DIVIDER: Quantity = DIVIDER;
    const OSCILLATOR: Quantity = OSCILLATOR;
    const DISCHARGE: Quantity = Quantity::new(PHASES, 0x0F, 1..=15);
    const PRECHARGE: Quantity = Quantity::new(PHASES, 0xF0, 1..=15);
    const KNOWN_OSCILLATOR: (u8, u16) = (7, 360);
}

impl HasDisplayMode for Controller {
    const MODE_OPCODES: ModeOpcodes = ModeOpcodes::TwoSwitches;
}

impl HasLevel<Contrast> for Controller {
    const LEVEL: Quantity = Quantity::new(CONTRAST, 0xFF, 0..=255);
}

impl HasLevel<Vcomh> for Controller {
    const LEVEL: Quantity = Quantity::new(VCOMH, 0xFC, 0..=15);
}

impl Has<AddressingMode> for Controller {
    const FIELD: Field = PAGE_MODE;
}

impl Has<AreaColor> for Controller {
    const FIELD: Field = Field::parameter(COLOR_AND_POWER_MODE, 0).bits(0x30);
}

impl Has<ComPads> for Controller {
    const FIELD: Field = Field::parameter(COM_PINS, 0);
}

impl Has<LowPower> for Controller {
    const FIELD: Field = Field::parameter(COLOR_AND_POWER_MODE, 0).bits(0x05);
}

impl HasScroll for Controller {
    fn start_scroll(scroll: &Scroll, settings: &mut Settings<Self>) -> Result<(), Error> {
        let intervals = Intervals(
            &[6, 32, 64, 128, 3, 4, 2],
            "2, 3, 4, 6, 32, 64 or 128 frames",
        );
        let (interval, (top, bottom)) = (
            scroll.interval_code(intervals)?,
            scroll.whole_lines(settings)?,
        );
        let (step, reverse) = (
            scroll.step(4)?,
            u8::from(scroll.moves_to_first_segment(settings)),
        );
        let Some((up, area)) = scroll.vertical_motion(settings)? else {
            let set_up = [HORIZONTAL_SCROLL + reverse, step, top, interval, bottom];
            return settings.start_scroll(&[&set_up, &[scroll::START]]);
        };
        let set_up = [DIAGONAL_SCROLL + reverse, step, top, interval, bottom, up];
        settings.start_scroll(&[&area, &set_up, &[scroll::START]])
    }
}

/// The settings of this chip, for [`Display::set`] and for the method `with` of a [`Panel`].
pub mod settings {
    use super::*;
    pub use crate::family::{
        every_chip::*,
        mono::{AddressingMode, ComPads},
        scroll::Scroll,
    };
    pub use ssd13xx_core::settings::{Direction, StopScroll};

    choice! {
        /// Switches the chip's low-power mode.
        pub enum LowPower {
            /// The reset value.
            Off = 0x00,
            /// Adafruit's drivers use this.
            On = 0x05,
        }
    }

    choice! {
        /// Switches the drive for glass whose first two pages are 32 coloured areas, called banks.
        pub enum AreaColor {
            /// All of the glass is driven alike. The reset value.
            Off = 0x00,
            /// The banks follow [`BankColors`], [`PulseWidths`] and [`BankBrightness`].
            On = 0x30,
        }
    }

    /// Sets the segment current of the coloured banks, as [`Contrast`] does for the rest. It resets to 128.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    pub struct BankBrightness(pub u8);

    impl Setting<Controller> for BankBrightness {
        fn apply(self, settings: &mut Settings<Controller>) -> Result<(), Error> {
            settings.store(&[BANK_BRIGHTNESS, self.0])
        }
    }

    /// Sets how long a lit pixel is driven, in 32..=64 display clocks.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    pub struct PulseWidths {
        /// Outside the coloured banks. It resets to 50.
        pub plain: u8,
        /// In banks of the colours A, B and C. They reset to 64, which colour D always has.
        pub colors: [u8; 3],
    }

    impl Setting<Controller> for PulseWidths {
        fn apply(self, settings: &mut Settings<Controller>) -> Result<(), Error> {
            for (width, index) in [self.plain].into_iter().chain(self.colors).zip(0..) {
                check_range("a pulse width", width.into(), 32, 64)?;
                settings.write(Field::parameter(PULSE_WIDTHS, index), width - 1)?;
            }
            Ok(())
        }
    }

    /// Which of the [`PulseWidths`] a bank takes.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    pub enum BankColor {
        /// The first.
        A,
        /// The second.
        B,
        /// The third.
        C,
        /// 64 display clocks.
        D,
    }

    /// Sets the colours of the 16 banks on page 0, and of the 16 on page 1.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    pub struct BankColors(pub [[BankColor; 16]; 2]);

    impl Setting<Controller> for BankColors {
        fn apply(self, settings: &mut Settings<Controller>) -> Result<(), Error> {
            for (banks, opcode) in self.0.iter().zip(BANK_COLORS..) {
                for (&color, bank) in banks.iter().zip(0..) {
                    let (field, shift) = (Field::parameter(opcode, bank / 4), bank % 4 * 2);
                    settings.write(field.bits(0b11 << shift), (color as u8) << shift)?;
                }
            }
            Ok(())
        }
    }

    /// Switches to a second set of brightness values, and back.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    pub enum Dim {
        /// [`Contrast`] and [`BankBrightness`] count. The reset value.
        Off,
        /// These values count in their place.
        On {
            /// For [`Contrast`].
            contrast: u8,
            /// For [`BankBrightness`].
            bank_brightness: u8,
        },
    }

    impl Setting<Controller> for Dim {
        fn apply(self, settings: &mut Settings<Controller>) -> Result<(), Error> {
            match self {
                Self::Off => settings.omit(DIM_VALUES),
                Self::On {
                    contrast,
                    bank_brightness,
                } => settings.store(&[DIM_VALUES, 0, contrast, bank_brightness]),
            }
        }
    }
}

/// Presets for known panels.
///
/// The name of a module does not tell which of the 132 columns its glass uses. If the picture is
/// shifted by two or four pixels, try the other presets.
///
/// For any other panel, describe its [`Glass`] and make a [`Panel`] from that.
pub mod panels {
    pub use ssd13xx_core::{Glass, Order, checked};

    use super::*;

    /// 2.23 inch, 128 x 32: Adafruit 2675 and Waveshare.
    ///
    /// The white 2675 of 2025 is reported to begin at column 0, and not at 4. For that module:
    ///
    /// ```
    /// use ssd13xx::ssd1305::{Glass, Order::Descending, Panel, checked};
    ///
    /// const GLASS: Glass = Glass::new(128, 32).with_segments(4, Descending).with_commons(0, Descending);
    /// const WHITE_2675: Panel = checked!(Panel::new(GLASS));
    /// ```
    pub const P128X32: Panel = checked!(Panel::from_commands(glass(128, 32, 0), ADAFRUIT));

    /// 2.42 inch, 128 x 64, from column 0 on: Adafruit 2719.
    pub const P128X64: Panel = checked!(Panel::from_commands(glass(128, 64, 4), ADAFRUIT));

    /// 128 x 64, from column 2 on. Only u8g2 knows this wiring.
    pub const P128X64_COL2: Panel = checked!(Panel::from_commands(glass(128, 64, 2), U8G2));

    /// 128 x 64, from column 4 on: Raystar RET012864.
    pub const P128X64_COL4: Panel = checked!(Panel::from_commands(glass(128, 64, 0), U8G2));

    /// The values of Adafruit's driver for CircuitPython.
    const ADAFRUIT: &[&[u8]] = &[
        &[CLOCK, 0x80],
        &[CONTRAST, 0xFF],
        &[PHASES, 0xD2],
        &[COLOR_AND_POWER_MODE, 0x05],
        &[PULSE_WIDTHS, 0x3F, 0x3F, 0x3F, 0x3F],
    ];
    /// u8g2's values, but for a VCOMH code that the datasheet lacks.
    const U8G2: &[&[u8]] = &[&[CLOCK, 0xF0], &[CONTRAST, 0x32], &[PHASES, 0xF1]];
}
