//! The SSD1325, and the SSD0323: up to 128 x 80 pixels in 16 gray levels. It has no I2C, and its SPI
//! clock must not exceed 4 MHz.
//!
//! Start with [`Ssd1325`] and a preset from [`panels`]. [The manual](crate::manual::gray) has the
//! wiring, the ranges of the [`settings`], and help to choose a preset.

use core::ops::RangeInclusive;

use ssd13xx_core::{
    chip::{
        Chip, Field, Framing, Register, ReverseScan, Settings, Slot, check_range, illegal,
        script_len,
    },
    settings::{HasDisplayMode, HasLevel, HasTiming, ModeOpcodes, Quantity},
};

use crate::family::{Has, chip_modules, choice, gray::*, scroll};

chip_modules!(graphics: [ssd13xx_core::format::GrayLowFirst]);

/// A display with an SSD1325 controller. The page of [`Display`] lists all its methods.
pub type Ssd1325<DI, M = Buffered, P = Pins> = Display<Controller, DI, M, P>;

/// The description of a panel: its size, its wiring to the chip, and the settings that it starts with.
pub type Panel = ssd13xx_core::Panel<Controller>;

/// The SSD1325 chip, as a type parameter.
#[derive(Clone, Copy, Debug)]
pub enum Controller {}

const ACCELERATOR_OPTIONS: u8 = 0x23;
const DRAW_RECTANGLE: u8 = 0x24;
const HORIZONTAL_SCROLL: u8 = 0x26;
/// The low two bits hold the value.
const CURRENT_RANGE: u8 = 0x84;
const MASTER_CONFIGURATION: u8 = 0xAD;
const COMPENSATION_SWITCH: u8 = 0xB0;
const ROW_PERIOD: u8 = 0xB2;
const COMPENSATION_LEVEL: u8 = 0xB4;
const VSL: u8 = 0xBF;
/// Never sent. The driver keeps the lowest bit of [`Contrast`] here, which the chip has no room for.
const CONTRAST_REST: u8 = NOP;

const EVEN_STEPS: &[u8] = &[GRAY_TABLE, 0x01, 0x11, 0x11, 0x11, 0x11, 0x11, 0x11, 0x11];

const REGISTERS: &[Register] = &[
    Register::new(&[CLOCK, 0x41]),
    Register::new(&[MULTIPLEX_RATIO, 0x4F]),
    Register::new(&[DISPLAY_OFFSET, 0x00]),
    Register::new(&[REMAP_REGISTER, 0x00]),
    Register::new(&[MASTER_CONFIGURATION, 0x02]),
    // A scroll needs the bit for wrapping round.
    Register::new(&[ACCELERATOR_OPTIONS, 0x03]),
    Register::new(&[CURRENT_RANGE]).with_value_bits(0x03),
    Register::new(&[CONTRAST, 0x40]),
    Register::optional(&[CONTRAST_REST, 0]),
    Register::new(&[PHASES, 0x53]),
    Register::new(EVEN_STEPS),
    Register::new(&[ROW_PERIOD, 0x25]),
    Register::new(&[COMPENSATION_LEVEL, 0x00]),
    Register::new(&[COMPENSATION_SWITCH, 0x08]),
    Register::new(&[PRECHARGE_VOLTAGE, 0x18]),
    Register::new(&[VCOMH, 0x11]),
    Register::new(&[VSL, 0x0E]),
    DISPLAY_MODE,
    Register::new(&[DISPLAY_START_LINE, 0x00]),
];

/// Room for the two commands of a scroll, with their parameters and headers.
const SCROLL_LEN: usize = 5 + 2;

impl Chip for Controller {
    type Format = GrayLowFirst;
    type Script = [u8; script_len(REGISTERS) + SCROLL_LEN];

    const SEGMENTS: u16 = 128;
    const SEGMENTS_PER_COLUMN: u16 = 2;
    const ROWS: u16 = 80;
    const MIN_ROWS: u16 = 16;
    const REVERSE_SCAN: ReverseScan = ReverseScan::AllRows;
    const FRAMING: Framing = Framing::ParametersAsCommands;

    const REGISTERS: &'static [Register] = REGISTERS;
    const FIXED: &'static [(Field, u8)] = &[(Field::parameter(MASTER_CONFIGURATION, 0), 0x02)];
    const MIRROR_COLUMNS: Field = REMAP.bits(0x03);
    const MIRROR_ROWS: Field = REMAP.bits(0x10);
    const VERTICAL_INCREMENT: Field = REMAP.bits(0x04);
    const MULTIPLEX: Field = Field::parameter(MULTIPLEX_RATIO, 0);
    const OFFSET: Field = Field::parameter(DISPLAY_OFFSET, 0);
    const START_LINE: Field = Field::parameter(DISPLAY_START_LINE, 0);

    const COLUMN_WINDOW: u8 = COLUMN_WINDOW;
    const ROW_WINDOW: u8 = ROW_WINDOW;
    const FILLER: &'static [u8] = &[NOP; 8];
    const STOP_SCROLL: &'static [u8] = &[scroll::STOP];
    const SKIPPED: &'static [(RangeInclusive<u8>, usize)] = &[
        (COLUMN_WINDOW..=COLUMN_WINDOW, 2),
        (ROW_WINDOW..=ROW_WINDOW, 2),
        (0xAE..=0xAF, 0), // off and on
        (ACCELERATOR_OPTIONS..=ACCELERATOR_OPTIONS, 1),
        (DRAW_RECTANGLE..=DRAW_RECTANGLE, 5), // which samples clear RAM with
        (scroll::STOP..=scroll::STOP, 0),
        (NOP..=NOP, 0),
    ];

    const POWER_ON_US: u32 = 20_000;
    const RESET_US: u32 = 3;

    fn check(settings: &Settings<Self>) -> Result<(), Error> {
        let row_period = settings.read(Field::parameter(ROW_PERIOD, 0)).unwrap_or(0);
        if Self::phase_clocks(settings).unwrap_or(0) + longest_pulse(settings) > row_period.into() {
            return Err(Error::Rule(
                "the row period must hold both phases and the longest pulse",
            ));
        }
        Ok(())
    }

    fn frame_rate_millihertz(settings: &Settings<Self>) -> Option<u32> {
        Self::frame_rate(
            settings,
            settings.read(Field::parameter(ROW_PERIOD, 0))?.into(),
        )
    }
}

/// Where the step up to a gray level is in the table, and how far it is shifted there.
fn step_of(level: u8) -> (Field, u8) {
    let shift = if level > 1 { level % 2 * 4 } else { 0 };
    (
        Field::parameter(GRAY_TABLE, level / 2).bits(0x07 << shift),
        shift,
    )
}

/// The display clocks for which the brightest level is driven.
fn longest_pulse(settings: &Settings<Controller>) -> u32 {
    let code = |(field, shift)| u32::from(settings.read(field).unwrap_or(0)) >> shift;
    (1..=15).map(step_of).map(code).sum::<u32>() + 14
}

impl HasTiming for Controller {
    const DIVIDER: Quantity = Quantity::new(CLOCK, 0x0F, 1..=16).less_one();
    const OSCILLATOR: Quantity = OSCILLATOR;
    const DISCHARGE: Quantity = Quantity::new(PHASES, 0x0F, 1..=15);
    const PRECHARGE: Quantity = Quantity::new(PHASES, 0xF0, 1..=15);
    const KNOWN_OSCILLATOR: (u8, u16) = (4, 630);
}

impl HasDisplayMode for Controller {
    const MODE_OPCODES: ModeOpcodes = ModeOpcodes::NormalFirst;
}

impl HasLevel<PrechargeVoltage> for Controller {
    const LEVEL: Quantity = Quantity::new(PRECHARGE_VOLTAGE, 0xFF, 0..=31);
}

impl HasLevel<Vcomh> for Controller {
    const LEVEL: Quantity = Quantity::new(VCOMH, 0xFF, 0..=31);
}

impl Has<ComPads> for Controller {
    const FIELD: Field = REMAP.bits(0x40);
}

impl Has<CurrentRange> for Controller {
    const FIELD: Field = Field::opcode(CURRENT_RANGE, 0x03);
}

impl Has<PrechargeSource> for Controller {
    const FIELD: Field = Field::parameter(PRECHARGE_VOLTAGE, 0);
}

impl Has<Vsl> for Controller {
    const FIELD: Field = Field::parameter(VSL, 0);
}

/// The chip has 128 steps, so it gets half the value. Code for any chip can thus use the whole range.
impl Setting<Controller> for Contrast {
    fn apply(self, settings: &mut Settings<Controller>) -> Result<(), Error> {
        settings.write(Field::parameter(CONTRAST_REST, 0), self.0 % 2)?;
        settings.omit(CONTRAST_REST)?;
        settings.store(&[CONTRAST, self.0 / 2])
    }
}

impl HasContrast for Controller {
    fn contrast(settings: &Settings<Self>) -> u8 {
        let rest =
            settings.read_slot(const { Slot::of(REGISTERS, Field::parameter(CONTRAST_REST, 0)) });
        settings.read(Field::parameter(CONTRAST, 0)).unwrap_or(0) << 1 | rest
    }
}

impl Setting<Controller> for GrayTable {
    fn apply(self, settings: &mut Settings<Controller>) -> Result<(), Error> {
        // The shortest width that the next level can have.
        let mut least = 0;
        for (&width, (field, shift)) in self.widths().iter().zip((1..).map(step_of)) {
            check_range(
                "a pulse width",
                width.into(),
                least.into(),
                u32::from(least) + 7,
            )?;
            settings.write(field, (width - least) << shift)?;
            least = width + 1;
        }
        Ok(())
    }
}

impl Setting<Controller> for LinearGray {
    fn apply(self, settings: &mut Settings<Controller>) -> Result<(), Error> {
        settings.store(EVEN_STEPS)
    }
}

/// The settings of this chip, for [`Display::set`] and for the method `with` of a [`Panel`].
pub mod settings {
    use super::*;
    pub use crate::family::{every_chip::*, gray::ComPads};
    pub use ssd13xx_core::settings::{LinearGray, PrechargeVoltage, StopScroll};

    /// Sets the brightness of each level, for example to correct gamma.
    ///
    /// The table holds the pulse widths of levels 1 to 15, in display clocks. The first is at most 7,
    /// and each other at most 8 more than the one before. The chip resets to 1, 3, ... 29. The
    /// [`RowPeriod`] must have room for the last width and both [`Phases`].
    pub type GrayTable = ssd13xx_core::settings::GrayTable<15, 0, 119>;

    choice! {
        /// Sets the share of the chip's current that the highest [`Contrast`] gives.
        pub enum CurrentRange {
            /// The reset value.
            Quarter = 0,
            /// Twice that.
            Half = 1,
            /// All of it, as on every known panel.
            Full = 2,
        }
    }

    choice! {
        /// Charges the pixels to another voltage of the chip, in place of a [`PrechargeVoltage`].
        pub enum PrechargeSource {
            /// The reference voltage.
            Vref = 0x20,
            /// The voltage that [`Vcomh`] sets.
            Vcomh = 0x80,
        }
    }

    choice! {
        /// Tells the chip what the module has on the VSL pin.
        pub enum Vsl {
            /// Nothing.
            Open = 0x02,
            /// A capacitor. The reset value.
            Capacitor = 0x0E,
        }
    }

    /// Sets the display clocks of a row, in 20..=127. The chip resets to 37.
    ///
    /// They must hold both [`Phases`] and the longest pulse of the [`GrayTable`].
    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    pub struct RowPeriod(pub u8);

    impl Setting<Controller> for RowPeriod {
        fn apply(self, settings: &mut Settings<Controller>) -> Result<(), Error> {
            Quantity::new(ROW_PERIOD, 0xFF, 20..=127).write(
                settings,
                "the row period",
                self.0.into(),
            )
        }
    }

    /// Switches the compensation of the pre-charge.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    pub enum PrechargeCompensation {
        /// The reset value.
        Off,
        /// On, at a level in 0..=7. The datasheet recommends 3.
        Level(u8),
    }

    impl Setting<Controller> for PrechargeCompensation {
        fn apply(self, settings: &mut Settings<Controller>) -> Result<(), Error> {
            let Self::Level(level) = self else {
                return settings.store(&[COMPENSATION_SWITCH, 0x08]);
            };
            check_range("the compensation level", level.into(), 0, 7)?;
            settings.store(&[COMPENSATION_LEVEL, level])?;
            settings.store(&[COMPENSATION_SWITCH, 0x28])
        }
    }

    /// Makes the chip scroll its first rows sideways, until you set [`StopScroll`].
    ///
    /// The datasheet does not say which way they move. They wrap round, so a step of 63 goes the
    /// other way from a step of 1. A flush pauses the scroll, and then restarts it from the picture
    /// as you drew it.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    pub struct Scroll {
        /// How far they move at each step, in 1..=63 pairs of pixels.
        pub step: u8,
        /// How many rows move, in 2..=80.
        pub rows: u8,
        /// The time between two steps, in refreshes of the panel: 12, 64, 128 or 256.
        pub interval: u16,
    }

    impl Setting<Controller> for Scroll {
        fn apply(self, settings: &mut Settings<Controller>) -> Result<(), Error> {
            check_range("the scroll's step", self.step.into(), 1, 63)?;
            check_range("the rows that scroll", self.rows.into(), 2, 80)?;
            let Some(code) = [12, 64, 128, 256]
                .iter()
                .position(|&frames| frames == self.interval)
            else {
                let legal = "12, 64, 128 or 256 frames";
                return Err(illegal("the scroll interval", self.interval.into(), legal));
            };
            let set_up = [HORIZONTAL_SCROLL, self.step, self.rows, code as u8];
            settings.start_scroll(&[&set_up, &[scroll::START]])
        }
    }
}

/// Presets for known panels.
///
/// For any other panel, describe its [`Glass`] and make a [`Panel`] from that.
pub mod panels {
    pub use ssd13xx_core::{Glass, Order, checked};

    use super::*;

    /// 2.7 inch, 128 x 64, from Newhaven and Adafruit. The values are Newhaven's, as u8g2 gives them.
    ///
    /// The offset that turns it by 180 degrees follows from the datasheet. No other driver confirms it.
    pub const P128X64: Panel = checked!(Panel::from_commands(
        Glass::new(128, 64).with_commons(12, Order::Descending),
        &[
            &[REMAP_REGISTER, 0x40],
            &[CLOCK, 0x91],
            &[CURRENT_RANGE | 2],
            &[CONTRAST, 0x70],
            &[PHASES, 0x55],
            &[GRAY_TABLE, 0x01, 0x11, 0x22, 0x32, 0x43, 0x54, 0x65, 0x76],
            &[ROW_PERIOD, 0x51],
            &[COMPENSATION_LEVEL, 0x02],
            &[COMPENSATION_SWITCH, 0x28],
            &[PRECHARGE_VOLTAGE, 0x10],
            &[VCOMH, 0x1C]
        ]
    ));
}
