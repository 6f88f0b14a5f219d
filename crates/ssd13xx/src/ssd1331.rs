//! The SSD1331: up to 96 x 64 RGB pixels. It has no I2C, and its SPI clock must not exceed 6.6 MHz.
//!
//! Start with [`Ssd1331`] and a preset from [`panels`]. [The manual](crate::manual::color) has the
//! wiring, the ranges of the [`settings`], and help to choose a preset.

use core::{marker::PhantomData, ops::RangeInclusive};

use ssd13xx_core::{
    chip::{
        Chip, Field, FrameSync, Framing, HasDepth, Register, ReverseScan, Settings, WholePixels,
        check_range, script_len,
    },
    settings::{HasDisplayMode, HasGrayTable, HasLevel, HasTiming, ModeOpcodes, Quantity},
};

use crate::family::{
    Has, chip_modules, choice,
    color::{
        BALANCE, CLOCK, COLUMN_WINDOW, COMMAND_LOCK, DISPLAY_OFFSET, DISPLAY_START_LINE,
        GRAY_TABLE, HasColors, LINEAR_GRAY, LINEAR_GRAY_TABLE, NOP, OSCILLATOR, PHASES,
        PRECHARGE_VOLTAGE, REMAP, REMAP_REGISTER, ROW_WINDOW, VCOMH, contrast, formats,
        set_contrast,
    },
    gray::{DISPLAY_MODE, MULTIPLEX_RATIO},
    scroll::{self, HasScroll, Intervals},
};

chip_modules!(graphics: [ssd13xx_core::format::Color65k, crate::family::color::Rgb332, crate::family::color::formats::Color256, crate::family::color::formats::Color65kWide, crate::family::color::formats::Color262k, crate::ssd1331::depth::Depth]);

/// A display with an SSD1331 controller. The page of [`Display`] lists all its methods.
///
/// `F` is the colour [`Depth`].
pub type Ssd1331<DI, M = Buffered, P = Pins, F = Color65k> = Display<Controller<F>, DI, M, P>;

/// The description of a panel: its size, its wiring to the chip, and the settings that it starts with.
pub type Panel<F = Color65k> = ssd13xx_core::Panel<Controller<F>>;

/// The SSD1331 chip, as a type parameter, in the colour [`Depth`] `F`.
#[derive(Clone, Copy, Debug)]
pub struct Controller<F = Color65k>(PhantomData<F>);

mod depth {
    use super::*;

    /// A colour depth and wire format of this chip. Choose one with `Panel::with_depth`.
    ///
    /// [`Color262k`] is the datasheet's second format of 65k colours: red and blue lose their lowest bit.
    pub trait Depth: formats::DepthCode {}

    impl Depth for Color256 {}
    impl Depth for Color65k {}
    impl Depth for Color65kWide {}
    impl Depth for Color262k {}
}

const CLEAR_WINDOW: u8 = 0x25;
const FILL_OPTIONS: u8 = 0x26;
const SCROLL: u8 = 0x27;
/// For blue. The next two opcodes are for green and red.
const CONTRAST: u8 = 0x81;
const MASTER_CURRENT: u8 = 0x87;
/// For blue. The next two opcodes are for green and red, and the three must go out together.
const PRECHARGE_SPEED: u8 = 0x8A;
const DIM_VALUES: u8 = 0xAB;
const MASTER_CONFIGURATION: u8 = 0xAD;
const POWER_SAVING: u8 = 0xB0;

const REGISTERS: &[Register] = &[
    Register::new(&[CLOCK, 0xD0]),
    Register::new(&[MULTIPLEX_RATIO, 0x3F]),
    Register::new(&[DISPLAY_OFFSET, 0x00]),
    Register::new(&[REMAP_REGISTER, 0x40]),
    Register::new(&[MASTER_CONFIGURATION, 0x8E]),
    Register::new(&[POWER_SAVING, 0x1A]),
    Register::new(&[CONTRAST, 0x80]),
    Register::new(&[CONTRAST + 1, 0x80]),
    Register::new(&[CONTRAST + 2, 0x80]),
    BALANCE,
    Register::new(&[MASTER_CURRENT, 0x0F]),
    Register::optional(&[DIM_VALUES, 0, 0, 0, 0, 0]),
    Register::new(&[PHASES, 0x74]),
    Register::new(&[PRECHARGE_VOLTAGE, 0x3E]),
    Register::new(&[VCOMH, 0x3E]),
    LINEAR_GRAY,
    Register::optional(&[GRAY_TABLE; 33]),
    DISPLAY_MODE,
    Register::new(&[PRECHARGE_SPEED, 0x80]),
    Register::new(&[PRECHARGE_SPEED + 1, 0x80]).following(PRECHARGE_SPEED),
    Register::new(&[PRECHARGE_SPEED + 2, 0x80]).following(PRECHARGE_SPEED),
    Register::new(&[DISPLAY_START_LINE, 0x00]),
];

/// Room for the two commands of a scroll, with their parameters and headers.
const SCROLL_LEN: usize = 7 + 2;

impl<F: Depth> Chip for Controller<F> {
    type Format = F;
    type Script = [u8; script_len(REGISTERS) + SCROLL_LEN];

    const SEGMENTS: u16 = 96;
    const ROWS: u16 = 64;
    const MIN_ROWS: u16 = 16;
    const REVERSE_SCAN: ReverseScan = ReverseScan::ScannedRows;
    const FRAMING: Framing = Framing::ParametersAsCommands;

    const REGISTERS: &'static [Register] = REGISTERS;
    const FIXED: &'static [(Field, u8)] = &[
        (REMAP.bits(0xC0), F::CODE),
        (Field::parameter(MASTER_CONFIGURATION, 0), 0x8E),
    ];
    const MIRROR_COLUMNS: Field = REMAP.bits(0x02);
    const MIRROR_ROWS: Field = REMAP.bits(0x10);
    const VERTICAL_INCREMENT: Field = REMAP.bits(0x01);
    const MULTIPLEX: Field = Field::parameter(MULTIPLEX_RATIO, 0);
    const OFFSET: Field = Field::parameter(DISPLAY_OFFSET, 0);
    const START_LINE: Field = Field::parameter(DISPLAY_START_LINE, 0);

    const COLUMN_WINDOW: u8 = COLUMN_WINDOW;
    const ROW_WINDOW: u8 = ROW_WINDOW;
    const FILLER: &'static [u8] = &[NOP; 32];
    const LOCK: &'static [u8] = &[COMMAND_LOCK, 0x16];
    const UNLOCK: &'static [u8] = &[COMMAND_LOCK, 0x12];
    const STOP_SCROLL: &'static [u8] = &[scroll::STOP];
    const SKIPPED: &'static [(RangeInclusive<u8>, usize)] = &[
        (COLUMN_WINDOW..=COLUMN_WINDOW, 2),
        (ROW_WINDOW..=ROW_WINDOW, 2),
        (0xAE..=0xAF, 0), // off and on
        (CLEAR_WINDOW..=CLEAR_WINDOW, 4),
        (FILL_OPTIONS..=FILL_OPTIONS, 1),
        (scroll::STOP..=scroll::STOP, 0),
        (DIM_VALUES..=DIM_VALUES, 5),
        (0xBC..=0xBD, 0), // no operation
        (NOP..=NOP, 0),
        (COMMAND_LOCK..=COMMAND_LOCK, 1),
    ];

    const POWER_ON_US: u32 = 20_000;
    const RESET_US: u32 = 3;

    fn display_on(settings: &Settings<Self>) -> &'static [u8] {
        match settings.read(Field::opcode(DIM_VALUES, 0)) {
            // Only AF puts the master configuration into effect. AC then dims the panel.
            Some(_) => &[0xAF, 0xAC],
            None => Self::DISPLAY_ON,
        }
    }

    fn frame_rate_millihertz(settings: &Settings<Self>) -> Option<u32> {
        let longest_pulse = settings
            .read(Field::parameter(GRAY_TABLE, 31))
            .unwrap_or(125);
        Self::frame_rate(
            settings,
            Self::phase_clocks(settings)? + u32::from(longest_pulse),
        )
    }
}

impl<F: Depth> FrameSync for Controller<F> {}

impl<F: Depth + formats::Unpaired> WholePixels for Controller<F> {}

impl<F: Depth, G: Depth> HasDepth<G> for Controller<F> {
    type Chip = Controller<G>;
}

impl<F: Depth> HasColors for Controller<F> {
    const CONTRASTS: [Field; 3] = [
        Field::parameter(CONTRAST + 2, 0),
        Field::parameter(CONTRAST + 1, 0),
        Field::parameter(CONTRAST, 0),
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
    const DIVIDER: Quantity = Quantity::new(CLOCK, 0x0F, 1..=16).less_one();
    const OSCILLATOR: Quantity = OSCILLATOR;
    const DISCHARGE: Quantity = Quantity::new(PHASES, 0x0F, 1..=15);
    const PRECHARGE: Quantity = Quantity::new(PHASES, 0xF0, 1..=15);
    const KNOWN_OSCILLATOR: (u8, u16) = (13, 890);
}

impl<F: Depth> HasDisplayMode for Controller<F> {
    const MODE_OPCODES: ModeOpcodes = ModeOpcodes::NormalFirst;
}

impl<F: Depth> HasGrayTable for Controller<F> {
    type Table = GrayTable;
    const SET_TABLE: u8 = GRAY_TABLE;
    const LINEAR_TABLE: u8 = LINEAR_GRAY_TABLE;
}

impl<F: Depth> HasLevel<MasterCurrent> for Controller<F> {
    const LEVEL: Quantity = Quantity::new(MASTER_CURRENT, 0xFF, 0..=15);
}

impl<F: Depth> HasLevel<PrechargeVoltage> for Controller<F> {
    const LEVEL: Quantity = Quantity::new(PRECHARGE_VOLTAGE, 0xFE, 0..=31);
}

impl<F: Depth> HasLevel<Vcomh> for Controller<F> {
    const LEVEL: Quantity = Quantity::new(VCOMH, 0xFE, 0..=31);
}

impl<F: Depth> Has<ComPads> for Controller<F> {
    const FIELD: Field = REMAP.bits(0x28);
}

impl<F: Depth> Has<PowerSaving> for Controller<F> {
    const FIELD: Field = Field::parameter(POWER_SAVING, 0);
}

impl<F: Depth> HasScroll for Controller<F> {
    fn start_scroll(scroll: &Scroll, settings: &mut Settings<Self>) -> Result<(), Error> {
        let interval =
            scroll.interval_code(Intervals(&[6, 10, 100, 200], "6, 10, 100 or 200 frames"))?;
        let (top, bottom) = scroll.whole_lines(settings)?;
        let up = match scroll.vertical_motion(settings)? {
            None => 0,
            Some((up, [_, 0, 64])) if scroll::scanned_rows(settings) == 64 => up,
            Some(_) => return Err(Error::Rule("this chip can only scroll all its 64 rows up")),
        };
        // The columns wrap round, so a long step towards the first is a short one the other way.
        let step = match scroll.step(95)? {
            step if step == 0 || scroll.moves_to_first_segment(settings) => step,
            step => 96 - step,
        };
        let set_up = [SCROLL, step, top, bottom - top + 1, up, interval];
        settings.start_scroll(&[&set_up, &[scroll::START]])
    }
}

/// The settings of this chip, for [`Display::set`] and for the method `with` of a [`Panel`].
pub mod settings {
    use super::*;
    pub use crate::family::{
        color::{ColorContrast, ColorOrder},
        every_chip::*,
        scroll::Scroll,
    };
    pub use ssd13xx_core::settings::{
        Direction, LinearGray, Lock, MasterCurrent, PrechargeVoltage, StopScroll,
    };

    /// Sets the brightness of each level, for example to correct gamma.
    ///
    /// The table holds the pulse widths of the odd levels 1 to 63 of all three colours, in 1..=125
    /// display clocks and at least 2 apart. An even level is the mean of its neighbours. The chip
    /// resets to 1, 5, ... 125.
    pub type GrayTable = ssd13xx_core::settings::GrayTable<32, 1, 125, 2>;

    choice! {
        /// Tells the chip how the panel's rows are wired to its two banks of COM pads.
        ///
        /// With the wrong value, rows are interleaved or swapped.
        #[non_exhaustive]
        pub enum ComPads {
            /// One bank after the other. The reset value.
            Sequential = 0x00,
            /// Like `Sequential`, with the banks exchanged.
            SequentialSwapped = 0x08,
            /// Even rows on the first bank and odd rows on the second, as on every known panel.
            Alternating = 0x20,
            /// Like `Alternating`, with the banks exchanged.
            AlternatingSwapped = 0x28,
        }
    }

    choice! {
        /// Switches the chip's power saving mode.
        pub enum PowerSaving {
            /// The reset value.
            On = 0x1A,
            /// Every known driver uses this.
            Off = 0x0B,
        }
    }

    /// Sets how fast the second pre-charge of each colour is, in 0..=255. The datasheet advises to
    /// start from the values of [`ColorContrast`].
    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    pub struct PrechargeSpeed {
        /// The datasheet's colour C.
        pub red: u8,
        /// Colour B.
        pub green: u8,
        /// Colour A.
        pub blue: u8,
    }

    impl<F: Depth> Setting<Controller<F>> for PrechargeSpeed {
        fn apply(self, settings: &mut Settings<Controller<F>>) -> Result<(), Error> {
            let mut speeds = [self.blue, self.green, self.red]
                .into_iter()
                .zip(PRECHARGE_SPEED..);
            speeds.try_for_each(|(speed, opcode)| settings.store(&[opcode, speed]))
        }
    }

    /// Switches to a second set of brightness values, and back.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    pub enum Dim {
        /// The usual settings count. The reset value.
        Off,
        /// These values count in their place.
        On {
            /// The brightness of each colour.
            contrast: ColorContrast,
            /// The step of the pre-charge voltage, in 0..=31.
            precharge: u8,
        },
    }

    impl<F: Depth> Setting<Controller<F>> for Dim {
        fn apply(self, settings: &mut Settings<Controller<F>>) -> Result<(), Error> {
            let Self::On {
                contrast,
                precharge,
            } = self
            else {
                return settings.omit(DIM_VALUES);
            };
            check_range("the pre-charge voltage", precharge.into(), 0, 31)?;
            let ColorContrast { red, green, blue } = contrast;
            settings.store(&[DIM_VALUES, 0, blue, green, red, precharge])
        }
    }
}

/// Presets for known panels.
///
/// For any other panel, describe its [`Glass`] and make a [`Panel`] from that.
pub mod panels {
    pub use ssd13xx_core::{Glass, Order, checked};

    use super::*;

    /// 0.95 inch, 96 x 64, from Adafruit, Seeed and others, with Adafruit's values.
    ///
    /// It uses 65k colours, and `Panel::with_depth` gives the other depths.
    pub const P96X64: Panel = checked!(Panel::from_commands(
        Glass::new(96, 64)
            .with_segments(0, Order::Descending)
            .with_commons(0, Order::Descending),
        &[
            &[REMAP_REGISTER, 0x60],
            &[CLOCK, 0xF0],
            &[POWER_SAVING, 0x0B],
            &[CONTRAST, 0x91],
            &[CONTRAST + 1, 0x50],
            &[CONTRAST + 2, 0x7D],
            &[MASTER_CURRENT, 0x06],
            &[PHASES, 0x31],
            &[PRECHARGE_VOLTAGE, 0x3A],
            &[PRECHARGE_SPEED, 0x64],
            &[PRECHARGE_SPEED + 1, 0x78],
            &[PRECHARGE_SPEED + 2, 0x64]
        ]
    ));
}
