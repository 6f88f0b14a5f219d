//! The SSD1351: up to 128 x 128 RGB pixels. It has no I2C, and its SPI clock is rated for 4.5 MHz.
//!
//! Start with [`Ssd1351`] and a preset from [`panels`]. [The manual](crate::manual::color) has the
//! wiring, the ranges of the [`settings`], and help to choose a preset.

use core::{marker::PhantomData, ops::RangeInclusive};

use ssd13xx_core::{
    chip::{
        Chip, DeepSleep, Field, Framing, HasDepth, Register, ReverseScan, Settings, WholePixels,
        script_len,
    },
    format::BusWidth,
    settings::{HasDisplayMode, HasGrayTable, HasLevel, HasTiming, ModeOpcodes, Quantity},
};

use crate::family::{
    Has, chip_modules, choice,
    color::{
        scroll::{HasScrollSpeeds, SCROLL_LEN, STOP_MOVING},
        *,
    },
    gray::{FUNCTION_SELECTION, GPIO, REGULATOR},
};

chip_modules!(graphics: [ssd13xx_core::format::Color65k, crate::family::color::formats::Color65kWide, crate::family::color::formats::Color262k, crate::family::color::formats::Color262kWide, crate::family::color::formats::Color262kWidePairs, crate::ssd1351::depth::Depth]);

/// A display with an SSD1351 controller. The page of [`Display`] lists all its methods.
///
/// `F` is the colour [`Depth`].
pub type Ssd1351<DI, M = Buffered, P = Pins, F = Color65k> = Display<Controller<F>, DI, M, P>;

/// The description of a panel: its size, its wiring to the chip, and the settings that it starts with.
pub type Panel<F = Color65k> = ssd13xx_core::Panel<Controller<F>>;

/// The SSD1351 chip, as a type parameter, in the colour [`Depth`] `F`.
#[derive(Clone, Copy, Debug)]
pub struct Controller<F = Color65k>(PhantomData<F>);

mod depth {
    use super::*;

    /// A colour depth and wire format of this chip. Choose one with `Panel::with_depth`.
    ///
    /// The chip has no mode of 256 colours. Its 18-bit bus is not offered, as display-interface has no
    /// words of that size.
    pub trait Depth: formats::DepthCode {}

    impl Depth for Color65k {}
    impl Depth for Color65kWide {}
    impl Depth for Color262k {}
    impl Depth for Color262kWide {}
    impl Depth for Color262kWidePairs {}
}

const DISPLAY_ENHANCEMENT: u8 = 0xB2;
const EXTERNAL_VSL: u8 = 0xB4;

const REGISTERS: &[Register] = &[
    // This second lock guards six of the registers below.
    Register::new(&[COMMAND_LOCK, 0xB1]),
    Register::new(&[FUNCTION_SELECTION, 0x01]),
    Register::new(&[CLOCK, 0xD1]),
    Register::new(&[MULTIPLEX_RATIO, 0x7F]),
    Register::new(&[DISPLAY_OFFSET, 0x00]),
    // The chip resets to blue first, but the usual modules are wired the other way.
    Register::new(&[REMAP_REGISTER, 0x64]),
    Register::new(&[GPIO, 0x0A]),
    Register::new(&[DISPLAY_ENHANCEMENT, 0x00, 0x00, 0x00]),
    Register::new(&[EXTERNAL_VSL, 0xA0, 0xB5, 0x55]),
    Register::new(&[CONTRASTS, 0x8A, 0x51, 0x8A]),
    BALANCE,
    Register::new(&[MASTER_CURRENT, 0x0F]),
    Register::new(&[PHASES, 0x82]),
    Register::new(&[PRECHARGE_VOLTAGE, 0x17]),
    Register::new(&[SECOND_PRECHARGE, 0x08]),
    Register::new(&[VCOMH, 0x05]),
    LINEAR_GRAY,
    Register::optional(&[GRAY_TABLE; 64]),
    DISPLAY_MODE,
    Register::new(&[DISPLAY_START_LINE, 0x00]),
];

impl<F: Depth> Chip for Controller<F> {
    type Format = F;
    type Script = [u8; script_len(REGISTERS) + SCROLL_LEN];

    const SEGMENTS: u16 = 128;
    const ROWS: u16 = 128;
    const MIN_ROWS: u16 = 16;
    const REVERSE_SCAN: ReverseScan = ReverseScan::UnknownOffset;
    const FRAMING: Framing = Framing::ParametersAsData;

    const REGISTERS: &'static [Register] = REGISTERS;
    const FIXED: &'static [(Field, u8)] = &[
        (REMAP.bits(0xC0), F::CODE),
        (
            Field::parameter(FUNCTION_SELECTION, 0).bits(0xC0),
            match F::BUS_WIDTH {
                BusWidth::Word => 0x40,
                _ => 0x00,
            },
        ),
    ];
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
    const REGULATOR: Option<Field> = Some(REGULATOR);
    const SKIPPED: &'static [(RangeInclusive<u8>, usize)] = &[
        (COLUMN_WINDOW..=COLUMN_WINDOW, 2),
        (ROW_WINDOW..=ROW_WINDOW, 2),
        (0xAE..=0xAF, 0), // off and on
        (WRITE_RAM..=WRITE_RAM, 0),
        (STOP_MOVING..=STOP_MOVING, 0),
        (0xAD..=0xAD, 0), // no operation
        (0xB0..=0xB0, 0), // no operation
        (0xD1..=0xD1, 0), // no operation
        (NOP..=NOP, 0),
        (COMMAND_LOCK..=COMMAND_LOCK, 1),
    ];

    const POWER_ON_US: u32 = 300_000;
    const RESET_US: u32 = 2;

    fn frame_rate_millihertz(settings: &Settings<Self>) -> Option<u32> {
        let longest_pulse = settings
            .read(Field::parameter(GRAY_TABLE, 62))
            .unwrap_or(124);
        Self::frame_rate(
            settings,
            Self::phase_clocks(settings)? + 10 + u32::from(longest_pulse),
        )
    }
}

impl<F: Depth> DeepSleep for Controller<F> {}
impl<F: Depth> HasScrollSpeeds for Controller<F> {}

impl<F: Depth + formats::Unpaired> WholePixels for Controller<F> {}

impl<F: Depth, G: Depth> HasDepth<G> for Controller<F> {
    type Chip = Controller<G>;
}

impl<F: Depth> HasColors for Controller<F> {
    const CONTRASTS: [Field; 3] = [
        Field::parameter(CONTRASTS, 0),
        Field::parameter(CONTRASTS, 1),
        Field::parameter(CONTRASTS, 2),
    ];
    const RGB_ORDER: u8 = 0x04;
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
    const DIVIDER: Quantity = Quantity::new(CLOCK, 0x0F, 1..=1024).exponent();
    const OSCILLATOR: Quantity = OSCILLATOR;
    const DISCHARGE: Quantity = Quantity::new(PHASES, 0x0F, 5..=31).halved();
    const PRECHARGE: Quantity = Quantity::new(PHASES, 0xF0, 3..=15);
    const KNOWN_OSCILLATOR: (u8, u16) = (13, 2800);
}

impl<F: Depth> HasDisplayMode for Controller<F> {
    const MODE_OPCODES: ModeOpcodes = ModeOpcodes::OneOfFour;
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

impl<F: Depth> Has<Enhancement> for Controller<F> {
    const FIELD: Field = Field::parameter(DISPLAY_ENHANCEMENT, 0);
}

impl<F: Depth> Has<Gpio> for Controller<F> {
    const FIELD: Field = Field::parameter(GPIO, 0);
}

impl<F: Depth> Has<Vdd> for Controller<F> {
    const FIELD: Field = REGULATOR;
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
        settings::{Gpio, GpioMode, Vdd},
    };
    pub use ssd13xx_core::settings::{
        Direction, LinearGray, Lock, MasterCurrent, PrechargeVoltage, SecondPrecharge, StopScroll,
    };

    /// Sets the brightness of each level, for example to correct gamma.
    ///
    /// The table holds the pulse widths of levels 1 to 63 of all three colours, in 0..=180 display
    /// clocks and at least 2 apart. The chip resets to 0, 2, ... 124.
    pub type GrayTable = ssd13xx_core::settings::GrayTable<63, 0, 180, 2>;

    choice! {
        /// The display enhancement. The datasheet does not say what it changes.
        pub enum Enhancement {
            /// The reset value.
            Normal = 0x00,
            /// Adafruit's driver for CircuitPython uses this.
            Enhanced = 0xA4,
        }
    }
}

/// Presets for known panels. They use 65k colours, and `Panel::with_depth` gives the other depths.
///
/// For any other panel, describe its [`Glass`] and make a [`Panel`] from that.
pub mod panels {
    pub use ssd13xx_core::{Glass, Order, checked};

    use super::*;

    /// 1.5 inch, 128 x 128: Adafruit 1431 and Waveshare.
    pub const P128X128: Panel = checked!(Panel::from_commands(
        Glass::new(128, 128).with_commons(0, Order::Descending),
        ADAFRUIT
    ));

    /// 1.27 inch, 128 x 96: Adafruit 1673 and Waveshare.
    pub const P128X96: Panel = checked!(Panel::from_commands(
        Glass::new(128, 96).with_commons(0, Order::Descending),
        ADAFRUIT
    ));

    /// The values of Adafruit's driver for Arduino.
    const ADAFRUIT: &[&[u8]] = &[
        &[CLOCK, 0xF1],
        &[GPIO, 0x00],
        &[CONTRASTS, 0xC8, 0x80, 0xC8],
        &[PHASES, 0x32],
        &[SECOND_PRECHARGE, 0x01],
    ];
}
