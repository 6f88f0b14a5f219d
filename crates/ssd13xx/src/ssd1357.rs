//! The SSD1357: up to 128 x 128 RGB pixels.
//!
//! Its datasheet has no command table, so the opcodes come from other drivers. The manual says what
//! is assumed from the similar SSD1351.
//!
//! Start with [`Ssd1357`] and a preset from [`panels`]. [The manual](crate::manual::color) has the
//! wiring, the ranges of the [`settings`], and help to choose a preset.

use core::marker::PhantomData;

use ssd13xx_core::{
    chip::{
        Chip, Field, FrameSync, Framing, HasDepth, Register, ReverseScan, Settings, WholePixels,
        script_len,
    },
    settings::{HasDisplayMode, HasLevel, HasTiming, ModeOpcodes, Quantity},
};

use crate::family::{
    Has, chip_modules,
    color::{
        scroll::{HasScrollSpeeds, SCROLL_LEN, STOP_MOVING},
        *,
    },
};

chip_modules!(graphics: [ssd13xx_core::format::Color65k, crate::family::color::Rgb332, crate::family::color::formats::Color256, crate::family::color::formats::Color65kWide, crate::family::color::formats::Color262k, crate::family::color::formats::Color262kWide, crate::family::color::formats::Color262kWidePairs, crate::ssd1357::depth::Depth]);

/// A display with an SSD1357 controller. The page of [`Display`] lists all its methods.
///
/// `F` is the colour [`Depth`].
pub type Ssd1357<DI, M = Buffered, P = Pins, F = Color65k> = Display<Controller<F>, DI, M, P>;

/// The description of a panel: its size, its wiring to the chip, and the settings that it starts with.
pub type Panel<F = Color65k> = ssd13xx_core::Panel<Controller<F>>;

/// The SSD1357 chip, as a type parameter, in the colour [`Depth`] `F`.
#[derive(Clone, Copy, Debug)]
pub struct Controller<F = Color65k>(PhantomData<F>);

mod depth {
    use super::*;

    /// A colour depth and wire format of this chip. Choose one with `Panel::with_depth`.
    ///
    /// The chip's RAM holds 16 bits for each pixel, so the 262k formats show no more colours than 65k:
    /// red and blue lose their lowest bit. The codes that select the formats are assumed from the
    /// SSD1351, except the one for 65k colours.
    pub trait Depth: formats::DepthCode {}

    impl Depth for Color256 {}
    impl Depth for Color65k {}
    impl Depth for Color65kWide {}
    impl Depth for Color262k {}
    impl Depth for Color262kWide {}
    impl Depth for Color262kWidePairs {}
}

const BLUE_TABLE: u8 = 0xBC;
const RED_TABLE: u8 = 0xBD;

const REGISTERS: &[Register] = &[
    Register::new(&[CLOCK, 0x20]),
    Register::new(&[MULTIPLEX_RATIO, 0x7F]),
    Register::new(&[DISPLAY_OFFSET, 0x00]),
    Register::new(&[REMAP_REGISTER, 0x60, 0x00]),
    Register::new(&[CONTRASTS, 0x7F, 0x7F, 0x7F]),
    BALANCE,
    Register::new(&[MASTER_CURRENT, 0x0F]),
    Register::new(&[PHASES, 0x84]),
    Register::new(&[PRECHARGE_VOLTAGE, 0x1E]),
    Register::new(&[SECOND_PRECHARGE, 0x08]),
    Register::new(&[VCOMH, 0x05]),
    LINEAR_GRAY,
    Register::optional(&[GRAY_TABLE; 64]),
    Register::optional(&[BLUE_TABLE; 32]),
    Register::optional(&[RED_TABLE; 32]),
    DISPLAY_MODE,
    Register::new(&[DISPLAY_START_LINE, 0x00]),
];

impl<F: Depth> Chip for Controller<F> {
    type Format = F;
    type Script = [u8; script_len(REGISTERS) + SCROLL_LEN];

    const SEGMENTS: u16 = 128;
    const ROWS: u16 = 128;
    const MIN_ROWS: u16 = 4;
    const REVERSE_SCAN: ReverseScan = ReverseScan::AllRows;
    const FRAMING: Framing = Framing::ParametersAsData;

    const REGISTERS: &'static [Register] = REGISTERS;
    const FIXED: &'static [(Field, u8)] = &[(REMAP.bits(0xC0), F::CODE)];
    const MIRROR_COLUMNS: Field = REMAP.bits(0x02);
    const MIRROR_ROWS: Field = REMAP.bits(0x10);
    const VERTICAL_INCREMENT: Field = REMAP.bits(0x01);
    const MULTIPLEX: Field = Field::parameter(MULTIPLEX_RATIO, 0);
    const OFFSET: Field = Field::parameter(DISPLAY_OFFSET, 0);
    const START_LINE: Field = Field::parameter(DISPLAY_START_LINE, 0);

    const COLUMN_WINDOW: u8 = COLUMN_WINDOW;
    const ROW_WINDOW: u8 = ROW_WINDOW;
    const WRITE_RAM: &'static [u8] = &[WRITE_RAM];
    const READ_RAM: &'static [u8] = &[READ_RAM];
    const STOP_SCROLL: &'static [u8] = &[STOP_MOVING];
    const LOCK: &'static [u8] = &[COMMAND_LOCK, 0x16];
    const UNLOCK: &'static [u8] = &[COMMAND_LOCK, 0x12];

    const POWER_ON_US: u32 = 300_000;
    const RESET_US: u32 = 3;

    fn frame_rate_millihertz(settings: &Settings<Self>) -> Option<u32> {
        // What a pulse beyond the datasheet's 124 clocks does to the length of a row is unknown.
        let longest = [(GRAY_TABLE, 62), (BLUE_TABLE, 30), (RED_TABLE, 30)]
            .map(|(table, last)| settings.read(Field::parameter(table, last)));
        if longest.iter().any(|&width| width > Some(124)) {
            return None;
        }
        Self::frame_rate(settings, Self::phase_clocks(settings)? + 145)
    }
}

impl<F: Depth> FrameSync for Controller<F> {}
impl<F: Depth> HasScrollSpeeds for Controller<F> {}

impl<F: Depth + formats::Unpaired> WholePixels for Controller<F> {}

impl<F: Depth, G: Depth> HasDepth<G> for Controller<F> {
    type Chip = Controller<G>;
}

impl<F: Depth> HasColors for Controller<F> {
    const CONTRASTS: [Field; 3] = [
        Field::parameter(CONTRASTS, 2),
        Field::parameter(CONTRASTS, 1),
        Field::parameter(CONTRASTS, 0),
    ];
    const RGB_ORDER: u8 = 0x00;
}

impl<F: Depth> Setting<Controller<F>> for Contrast {
    fn apply(self, settings: &mut Settings<Controller<F>>) -> Result<(), Error> {
        set_contrast(settings, self.0)
    }
}

impl<F: Depth> HasContrast for Controller<F> {
    fn contrast(settings: &Settings<Self>) -> u8 {
        contrast(settings)
    }
}

impl<F: Depth> HasTiming for Controller<F> {
    const DIVIDER: Quantity = Quantity::new(CLOCK, 0x0F, 1..=256).exponent();
    const OSCILLATOR: Quantity = OSCILLATOR;
    const DISCHARGE: Quantity = Quantity::new(PHASES, 0x0F, 2..=30).halved();
    const PRECHARGE: Quantity = Quantity::new(PHASES, 0xF0, 2..=30).halved();
    const KNOWN_OSCILLATOR: (u8, u16) = (2, 2300);
}

impl<F: Depth> HasDisplayMode for Controller<F> {
    const MODE_OPCODES: ModeOpcodes = ModeOpcodes::OneOfFour;
}

impl<F: Depth> HasLevel<MasterCurrent> for Controller<F> {
    const LEVEL: Quantity = Quantity::new(MASTER_CURRENT, 0xFF, 0..=15);
}

impl<F: Depth> HasLevel<PrechargeVoltage> for Controller<F> {
    const LEVEL: Quantity = Quantity::new(PRECHARGE_VOLTAGE, 0xFF, 0..=31);
}

impl<F: Depth> HasLevel<SecondPrecharge> for Controller<F> {
    const LEVEL: Quantity = Quantity::new(SECOND_PRECHARGE, 0xFF, 1..=15);
}

impl<F: Depth> HasLevel<Vcomh> for Controller<F> {
    const LEVEL: Quantity = Quantity::new(VCOMH, 0xFF, 0..=7);
}

impl<F: Depth> Has<ComPads> for Controller<F> {
    const FIELD: Field = REMAP.bits(0x20);
}

/// The settings of this chip, for [`Display::set`] and for the method `with` of a [`Panel`].
pub mod settings {
    use super::*;
    pub use crate::family::{
        color::{
            ColorContrast, ColorOrder, ComPads,
            scroll::{Scroll, ScrollSpeed},
        },
        every_chip::*,
    };
    pub use ssd13xx_core::settings::{
        Direction, LinearGray, Lock, MasterCurrent, PrechargeVoltage, SecondPrecharge, StopScroll,
    };

    /// Sets the brightness of each level of all three colours, for example to correct gamma.
    ///
    /// The table holds the pulse widths of levels 1 to 63, in 0..=180 display clocks. The chip resets
    /// to 0, 2, ... 124. The datasheet's widths end at 124, but one panel maker's own table goes up to
    /// 180.
    ///
    /// ```
    /// use ssd13xx::ssd1357::{GrayTable, checked, panels};
    ///
    /// let panel = panels::P64X128.with(checked!(GrayTable::from_gamma(2.2, 124)))?;
    /// # Ok::<(), ssd13xx::Error>(())
    /// ```
    pub type GrayTable = ssd13xx_core::settings::GrayTable<63, 0, 180>;

    /// The pulse widths of levels 1 to 31 of red or blue, for [`ColorGrayTables`].
    ///
    /// The limits are those of [`GrayTable`]. The chip resets to 0, 4, ... 120.
    pub type ShortGrayTable = ssd13xx_core::settings::GrayTable<31, 0, 180>;

    impl<F: Depth> Setting<Controller<F>> for GrayTable {
        fn apply(self, settings: &mut Settings<Controller<F>>) -> Result<(), Error> {
            settings.omit(BLUE_TABLE)?;
            settings.omit(RED_TABLE)?;
            self.store(settings, GRAY_TABLE)
        }
    }

    /// Sets a separate gray table for each colour.
    ///
    /// A later [`GrayTable`] or [`LinearGray`] is assumed to replace all three. With
    /// [`ColorOrder::Bgr`], red and blue may be exchanged.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    pub struct ColorGrayTables {
        /// The datasheet's colour C.
        pub red: ShortGrayTable,
        /// Colour B.
        pub green: GrayTable,
        /// Colour A.
        pub blue: ShortGrayTable,
    }

    impl<F: Depth> Setting<Controller<F>> for ColorGrayTables {
        fn apply(self, settings: &mut Settings<Controller<F>>) -> Result<(), Error> {
            self.green.store(settings, GRAY_TABLE)?;
            self.blue.store(settings, BLUE_TABLE)?;
            self.red.store(settings, RED_TABLE)
        }
    }

    impl<F: Depth> Setting<Controller<F>> for LinearGray {
        fn apply(self, settings: &mut Settings<Controller<F>>) -> Result<(), Error> {
            for table in [GRAY_TABLE, BLUE_TABLE, RED_TABLE] {
                settings.omit(table)?;
            }
            settings.send(LINEAR_GRAY_TABLE)
        }
    }
}

/// Presets for known panels. They use 65k colours, and `Panel::with_depth` gives the other depths.
///
/// For any other panel, describe its [`Glass`] and make a [`Panel`] from that.
pub mod panels {
    pub use ssd13xx_core::{Glass, Order, checked};

    use super::*;

    /// 0.6 inch, 64 x 64: WiseChip UG-6464TDDBG01, SparkFun SPX-14860 and Newhaven NHD-0.6-6464G.
    ///
    /// The values and the gray table are WiseChip's, as SparkFun's and other drivers give them.
    pub const P64X64: Panel = checked!(Panel::from_commands(
        Glass::new(64, 64)
            .with_segments(32, Order::Descending)
            .with_commons(0, Order::Descending),
        &[
            &[CLOCK, 0xB0],
            &[CONTRASTS, 0x88, 0x32, 0x88],
            &[PHASES, 0x32],
            &[PRECHARGE_VOLTAGE, 0x17],
            &[SECOND_PRECHARGE, 0x01],
            WISECHIP_GRAY_TABLE,
        ],
    ));

    /// Waveshare's 0.96 inch RGB module, with the values of its demo code.
    ///
    /// To the chip it is 64 x 128. It is also sold as 128 x 64, which is a rotation by 90 degrees.
    pub const P64X128: Panel = checked!(Panel::from_commands(
        Glass::new(64, 128).with_segments(32, Order::Ascending),
        &[
            &[CONTRASTS, 0x32, 0x29, 0x53],
            &[PRECHARGE_VOLTAGE, 0x00],
            &[SECOND_PRECHARGE, 0x01],
            &[VCOMH, 0x07],
        ],
    ));

    /// The chip's full size, with its reset values. No real panel's values are known.
    pub const P128X128: Panel = checked!(Panel::new(Glass::new(128, 128)));

    #[rustfmt::skip]
    const WISECHIP_GRAY_TABLE: &[u8] = &[
        GRAY_TABLE,
        2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 21, 23, 25, 27, 29, 31,
        33, 35, 37, 39, 42, 45, 48, 51, 54, 57, 60, 63, 66, 69, 72, 76, 80, 84, 88, 92, 96, 100, 104,
        108, 112, 116, 120, 125, 130, 135, 140, 145, 150, 155, 160, 165, 170, 175, 180,
    ];
}
