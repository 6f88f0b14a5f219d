//! The SSD1362: up to 256 x 64 pixels in 16 gray levels. Its modules look like those of the SSD1322,
//! but the two chips do not understand each other's commands.
//!
//! Start with [`Ssd1362`] and a preset from [`panels`]. [The manual](crate::manual::gray) has the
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
    scroll::{SCROLL_AREA, check_scroll_area},
    settings::fade_step,
};

chip_modules!(graphics: [ssd13xx_core::format::GrayLowFirst]);

/// A display with an SSD1362 controller. The page of [`Display`] lists all its methods.
pub type Ssd1362<DI, M = Buffered, P = Pins> = Display<Controller, DI, M, P>;

/// The description of a panel: its size, its wiring to the chip, and the settings that it starts with.
pub type Panel = ssd13xx_core::Panel<Controller>;

/// The SSD1362 chip, as a type parameter.
#[derive(Clone, Copy, Debug)]
pub enum Controller {}

const FADE: u8 = 0x23;
const IREF: u8 = 0xAD;
const VP_CAPACITOR: u8 = 0xBD;

const REGISTERS: &[Register] = &[
    Register::new(&[FUNCTION_SELECTION, 0x01]),
    Register::new(&[CLOCK, 0xA1]),
    Register::new(&[MULTIPLEX_RATIO, 0x3F]),
    Register::new(&[DISPLAY_OFFSET, 0x00]),
    Register::new(&[SCROLL_AREA, 0, 64]),
    Register::new(&[REMAP_REGISTER, 0x40]),
    Register::new(&[GPIO, 0x0A]),
    Register::new(&[IREF, 0x8E]),
    Register::new(&[FADE, 0x00]),
    Register::new(&[CONTRAST, 0x7F]),
    Register::new(&[PHASES, 0x82]),
    Register::new(&[PRECHARGE_VOLTAGE, 0x04]),
    Register::new(&[VP_CAPACITOR, 0x00]),
    Register::new(&[SECOND_PRECHARGE, 0x04]),
    Register::new(&[VCOMH, 0x05]),
    LINEAR_GRAY,
    Register::optional(&[GRAY_TABLE; 16]),
    DISPLAY_MODE,
    Register::new(&[DISPLAY_START_LINE, 0x00]),
];

impl Chip for Controller {
    type Format = GrayLowFirst;
    type Script = [u8; script_len(REGISTERS)];

    const SEGMENTS: u16 = 256;
    const SEGMENTS_PER_COLUMN: u16 = 2;
    const ROWS: u16 = 64;
    const MIN_ROWS: u16 = 4;
    const REVERSE_SCAN: ReverseScan = ReverseScan::KnownForAllRows;
    const FRAMING: Framing = Framing::ParametersAsCommands;

    const REGISTERS: &'static [Register] = REGISTERS;
    // Makers' samples set this bit to exchange the pixels of a byte, which our format does not need.
    const FIXED: &'static [(Field, u8)] = &[(REMAP.bits(0x80), 0x00)];
    const MIRROR_COLUMNS: Field = REMAP.bits(0x03);
    const MIRROR_ROWS: Field = REMAP.bits(0x10);
    const VERTICAL_INCREMENT: Field = REMAP.bits(0x04);
    const MULTIPLEX: Field = Field::parameter(MULTIPLEX_RATIO, 0);
    const OFFSET: Field = Field::parameter(DISPLAY_OFFSET, 0);
    const START_LINE: Field = Field::parameter(DISPLAY_START_LINE, 0);

    const COLUMN_WINDOW: u8 = COLUMN_WINDOW;
    const ROW_WINDOW: u8 = ROW_WINDOW;
    // The chip has no no-op. As a parameter of FD this one locks, but the unlock comes next.
    const FILLER: &'static [u8] = &[NORMAL_DISPLAY; 15];
    const LOCK: &'static [u8] = &[COMMAND_LOCK, 0x16];
    const UNLOCK: &'static [u8] = &[COMMAND_LOCK, 0x12];
    const REGULATOR: Option<Field> = Some(REGULATOR);
    const SKIPPED: &'static [(RangeInclusive<u8>, usize)] = &[
        (COLUMN_WINDOW..=COLUMN_WINDOW, 2),
        (ROW_WINDOW..=ROW_WINDOW, 2),
        (0xAE..=0xAF, 0), // off and on
        (COMMAND_LOCK..=COMMAND_LOCK, 1),
    ];

    const POWER_ON_US: u32 = 50_000;
    const RESET_US: u32 = 100;

    fn has_fixed_rows(settings: &Settings<Self>) -> bool {
        settings.read(Field::parameter(SCROLL_AREA, 1)) != Some(64)
    }

    fn check(settings: &Settings<Self>) -> Result<(), Error> {
        check_range("the longest pulse", longest_pulse(settings), 141, 255)?;
        match Self::has_fixed_rows(settings) {
            true => check_scroll_area(settings),
            false => Ok(()),
        }
    }

    fn frame_rate_millihertz(settings: &Settings<Self>) -> Option<u32> {
        Self::frame_rate(
            settings,
            Self::phase_clocks(settings)? + 15 + longest_pulse(settings),
        )
    }
}

/// The display clocks for which the brightest level is driven.
fn longest_pulse(settings: &Settings<Controller>) -> u32 {
    settings
        .read(Field::parameter(GRAY_TABLE, 14))
        .unwrap_or(180)
        .into()
}

impl DeepSleep for Controller {}
impl FrameSync for Controller {}

impl HasTiming for Controller {
    const DIVIDER: Quantity = Quantity::new(CLOCK, 0x0F, 1..=256).exponent();
    const OSCILLATOR: Quantity = OSCILLATOR;
    const DISCHARGE: Quantity = Quantity::new(PHASES, 0x0F, 2..=30).halved();
    const PRECHARGE: Quantity = Quantity::new(PHASES, 0xF0, 2..=30).halved();
    const KNOWN_OSCILLATOR: (u8, u16) = (10, 1400);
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
    const LEVEL: Quantity = Quantity::new(CONTRAST, 0xFF, 1..=255);
}

impl HasLevel<PrechargeVoltage> for Controller {
    const LEVEL: Quantity = Quantity::new(PRECHARGE_VOLTAGE, 0xFF, 0..=31);
}

impl HasLevel<SecondPrecharge> for Controller {
    const LEVEL: Quantity = Quantity::new(SECOND_PRECHARGE, 0xFF, 1..=15);
}

impl HasLevel<Vcomh> for Controller {
    const LEVEL: Quantity = Quantity::new(VCOMH, 0xFF, 0..=7);
}

impl Has<Fade> for Controller {
    const FIELD: Field = Field::parameter(FADE, 0);
}

impl Has<Gpio> for Controller {
    const FIELD: Field = Field::parameter(GPIO, 0);
}

impl Has<Iref> for Controller {
    const FIELD: Field = Field::parameter(IREF, 0);
}

impl Has<Vdd> for Controller {
    const FIELD: Field = REGULATOR;
}

impl Has<VpCapacitor> for Controller {
    const FIELD: Field = Field::parameter(VP_CAPACITOR, 0);
}

/// The settings of this chip, for [`Display::set`] and for the method `with` of a [`Panel`].
pub mod settings {
    use super::*;
    pub use crate::family::{
        every_chip::*,
        settings::{Fade, Gpio, GpioMode, Vdd},
    };
    pub use ssd13xx_core::settings::{LinearGray, Lock, PrechargeVoltage, SecondPrecharge};

    /// Sets the brightness of each level, for example to correct gamma.
    ///
    /// The table holds the pulse widths of levels 1 to 15, in 1..=255 display clocks. The chip resets
    /// to 12, 24, ... 180. The last width must be greater than 140.
    pub type GrayTable = ssd13xx_core::settings::GrayTable<15, 1, 255>;

    choice! {
        /// Selects the reference current. The module's circuit board decides which is right.
        #[non_exhaustive]
        pub enum Iref {
            /// A resistor on the IREF pin. The reset value.
            External = 0x8E,
            /// The chip's own, for a board that leaves the IREF pin open.
            Internal = 0x9E,
        }
    }

    choice! {
        /// Tells the chip whether the module has a capacitor on the VP pin.
        pub enum VpCapacitor {
            /// The reset value.
            Absent = 0x00,
            /// Most boards with an IREF resistor have one.
            Present = 0x01,
        }
    }

    /// Tells the chip how the panel's columns are wired to its two banks of SEG pads.
    ///
    /// If neighbouring pixels are swapped, use the other of the two alternating orders. After a
    /// change, the next flush sends the whole picture.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    #[non_exhaustive]
    pub enum SegPads {
        /// One bank after the other.
        Sequential = 0x00,
        /// Like `Sequential`, with the banks exchanged.
        SequentialSwapped = 0x80,
        /// Even columns on the first bank and odd columns on the second. The reset value.
        Alternating = 0x40,
        /// Like `Alternating`, with the banks exchanged.
        AlternatingSwapped = 0xC0,
    }

    impl Setting<Controller> for SegPads {
        fn apply(self, settings: &mut Settings<Controller>) -> Result<(), Error> {
            settings.redraw();
            settings.write(REMAP.bits(0xC0), self as u8)
        }
    }

    /// Makes the chip go slowly to each higher [`Contrast`] that you set from now on. [`Fade::Off`]
    /// ends that.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    pub struct FadeIn {
        /// How many refreshes of the panel each step of brightness lasts: a multiple of 8 in 8..=128.
        pub frames: u8,
    }

    impl Setting<Controller> for FadeIn {
        fn apply(self, settings: &mut Settings<Controller>) -> Result<(), Error> {
            settings.store(&[FADE, 0x10 | fade_step(self.frames)?])
        }
    }

    /// Limits the rows that [`StartLine`] rolls. The chip resets to all 64.
    ///
    /// With fewer, `scroll_up` has to send the whole picture. The glass must have all 64 rows.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    pub struct ScrollArea {
        /// The first row that moves.
        pub top: u8,
        /// How many rows move. The start line must stay below this.
        pub rows: u8,
    }

    impl Setting<Controller> for ScrollArea {
        fn apply(self, settings: &mut Settings<Controller>) -> Result<(), Error> {
            if settings.ram_window(&settings.screen())?.rows() != (0..=63) {
                return Err(Error::Rule("a scroll area needs glass with all 64 rows"));
            }
            check_range("the first row that scrolls", self.top.into(), 0, 63)?;
            check_range(
                "the rows that scroll",
                self.rows.into(),
                1,
                64 - u32::from(self.top),
            )?;
            settings.start_at_first_row();
            settings.store(&[SCROLL_AREA, self.top, self.rows])
        }
    }
}

/// Presets for known panels.
///
/// The circuit board decides between the two. If the picture is very dim or missing with one, take
/// the other.
///
/// For any other panel, describe its [`Glass`] and make a [`Panel`] from that.
pub mod panels {
    pub use ssd13xx_core::{Glass, Order, checked};

    use super::*;

    /// 256 x 64 on a board with a resistor on the IREF pin, such as Winstar's WEA025664A and Truly's
    /// modules. The values are u8g2's.
    pub const P256X64: Panel = checked!(Panel::from_commands(
        GLASS,
        &[
            &[CLOCK, 0xA0],
            &[CONTRAST, 0x9F],
            &[PHASES, 0x22],
            &[PRECHARGE_VOLTAGE, 0x1F],
            &[VP_CAPACITOR, 0x01],
            &[VCOMH, 0x07]
        ]
    ));

    /// 256 x 64 on a board that leaves the IREF pin open, with the values of Futaba's ELW2106AA.
    pub const P256X64_INTERNAL_IREF: Panel = checked!(Panel::from_commands(
        GLASS,
        &[
            &[CLOCK, 0xF0],
            &[IREF, 0x9E],
            &[CONTRAST, 0x87],
            &[PHASES, 0x11]
        ]
    ));

    const GLASS: Glass = Glass::new(256, 64).with_segments(0, Order::Descending);
}
