//! The SSD1315: up to 128 x 64 pixels, monochrome, with a charge pump.
//!
//! Start with [`Ssd1315`] and a preset from [`panels`]. [The manual](crate::manual::mono) has the
//! wiring, the ranges of the [`settings`], and help to choose a preset.

use ssd13xx_core::{
    chip::{
        ChargePump, Chip, Commands, ContentScroll, Field, FrameSync, Framing, Register,
        ReverseScan, Settings, Towards, script_len,
    },
    settings::{HasDisplayMode, HasLevel, HasTiming, ModeOpcodes, Quantity},
};

use crate::family::{
    Has, chip_modules, choice,
    mono::*,
    scroll::{self, HasScroll, Intervals},
};

chip_modules!(graphics: [ssd13xx_core::format::MonoPages], ram: [crate::family::mono::Page]);

/// A display with an SSD1315 controller. The page of [`Display`] lists all its methods.
pub type Ssd1315<DI, M = Buffered, P = Pins> = Display<Controller, DI, M, P>;

/// The description of a panel: its size, its wiring to the chip, and the settings that it starts with.
pub type Panel = ssd13xx_core::Panel<Controller>;

/// The SSD1315 chip, as a type parameter.
#[derive(Clone, Copy, Debug)]
pub enum Controller {}

const REGISTERS: &[Register] = &[
    Register::new(&[CLOCK, 0x80]),
    Register::new(&[MULTIPLEX_RATIO, 0x3F]),
    Register::new(&[DISPLAY_OFFSET, 0x00]),
    Register::new(&[ADDRESSING_MODE, 0x02]),
    SEGMENT_REMAP,
    SCAN_DIRECTION,
    Register::new(&[COM_PINS, 0x12]),
    Register::new(&[IREF, 0x00]),
    Register::new(&[CONTRAST, 0x7F]),
    Register::new(&[PHASES, 0x22]),
    Register::new(&[VCOMH, 0x20]),
    Register::new(&[FADE, 0x00]),
    Register::new(&[ZOOM, 0x00]),
    ALL_ON,
    INVERSION,
    // The pump resets to off, but nearly every module needs it.
    Register::new(&[CHARGE_PUMP, 0x14]),
    FIRST_LINE,
];

impl Chip for Controller {
    type Format = MonoPages;
    type Script = [u8; script_len(REGISTERS) + SCROLL_LEN];

    const SEGMENTS: u16 = 128;
    const ROWS: u16 = 64;
    const MIN_ROWS: u16 = 16;
    const REVERSE_SCAN: ReverseScan = ReverseScan::ScannedRows;
    const FRAMING: Framing = Framing::ParametersAsCommands;

    const REGISTERS: &'static [Register] = REGISTERS;
    const FIXED: &'static [(Field, u8)] = &[(ADDRESSING, 0x00)];
    const MIRROR_COLUMNS: Field = MIRROR_COLUMNS;
    const MIRROR_ROWS: Field = MIRROR_ROWS;
    const MULTIPLEX: Field = MULTIPLEX;
    const OFFSET: Field = OFFSET;
    const START_LINE: Field = START_LINE;
    const VERTICAL_INCREMENT: Field = ADDRESSING.bits(0x01);

    const COLUMN_WINDOW: u8 = COLUMN_WINDOW;
    const ROW_WINDOW: u8 = PAGE_WINDOW;
    const STOP_SCROLL: &'static [u8] = STOP_SCROLL;
    const FILLER: &'static [u8] = &[NOP; 7];
    const PUMP_OFF: &'static [u8] = &[CHARGE_PUMP, 0x10];

    const POWER_ON_US: u32 = 20_000;
    const RESET_US: u32 = 3;

    fn check(settings: &Settings<Self>) -> Result<(), Error> {
        check_zoom(settings)?;
        scroll::check_scroll_area(settings)
    }

    fn frame_rate_millihertz(settings: &Settings<Self>) -> Option<u32> {
        // The datasheet's 103 clocks at reset count one clock for each step of a phase, though its
        // command table gives two.
        Self::frame_rate(settings, Self::phase_clocks(settings)? / 2 + 99)
    }
}

impl ChargePump for Controller {}
impl FrameSync for Controller {}
impl HasPages for Controller {}

impl HasTiming for Controller {
    const DIVIDER: Quantity = DIVIDER;
    const OSCILLATOR: Quantity = OSCILLATOR;
    const DISCHARGE: Quantity = Quantity::new(PHASES, 0x0F, 2..=30).halved();
    const PRECHARGE: Quantity = Quantity::new(PHASES, 0xF0, 2..=30).halved();
    const KNOWN_OSCILLATOR: (u8, u16) = (8, 688);
}

impl HasDisplayMode for Controller {
    const MODE_OPCODES: ModeOpcodes = ModeOpcodes::TwoSwitches;
}

impl HasLevel<Contrast> for Controller {
    const LEVEL: Quantity = Quantity::new(CONTRAST, 0xFF, 1..=255);
}

impl HasLevel<Vcomh> for Controller {
    // The whole nibble, to clear the bit 6 that some makers set.
    const LEVEL: Quantity = Quantity::new(VCOMH, 0xF0, 0..=3);
}

impl Has<ComPads> for Controller {
    const FIELD: Field = Field::parameter(COM_PINS, 0);
}

impl Has<Fade> for Controller {
    const FIELD: Field = Field::parameter(FADE, 0);
}

impl Has<Iref> for Controller {
    const FIELD: Field = Field::parameter(IREF, 0);
}

impl Has<Pump> for Controller {
    const FIELD: Field = Field::parameter(CHARGE_PUMP, 0);
}

impl Has<Zoom> for Controller {
    const FIELD: Field = Field::parameter(ZOOM, 0);
}

pub(crate) const INTERVALS: Intervals = Intervals(
    &[6, 32, 64, 128, 3, 4, 5, 2],
    "2, 3, 4, 5, 6, 32, 64 or 128 frames",
);

impl HasScroll for Controller {
    fn start_scroll(scroll: &Scroll, settings: &mut Settings<Self>) -> Result<(), Error> {
        let interval = scroll.interval_code(INTERVALS)?;
        let ((top, bottom), (left, right)) = (scroll.lines(settings)?, scroll.columns(settings)?);
        let (step, reverse) = (
            scroll.step(1)?,
            u8::from(scroll.moves_to_first_segment(settings)),
        );
        let Some((up, area)) = scroll.vertical_motion(settings)? else {
            let set_up = [
                HORIZONTAL_SCROLL + reverse,
                0,
                top,
                interval,
                bottom,
                left,
                right,
            ];
            return settings.start_scroll(&[&set_up, &[scroll::START]]);
        };
        let set_up = [
            DIAGONAL_SCROLL + reverse,
            step,
            top,
            interval,
            bottom,
            up,
            left,
            right,
        ];
        settings.start_scroll(&[&area, &set_up, &[scroll::START]])
    }
}

impl ContentScroll for Controller {
    fn scroll_content(
        settings: &Settings<Self>,
        window: &RamWindow,
        towards: Towards,
        commands: &mut Commands,
    ) -> Result<u32, Error> {
        let [opcode, top, bottom, left, right] = content_scroll(window, towards)?;
        commands.push(&[opcode, 0, top, 1, bottom, left, right])?;
        // The oscillator reaches 620 kHz.
        Ok(two_frames(settings, 99, 13))
    }
}

/// The settings of this chip, for [`Display::set`] and for the method `with` of a [`Panel`].
pub mod settings {
    use super::*;
    pub use crate::family::{
        every_chip::*,
        mono::{ComPads, Iref, Zoom},
        scroll::Scroll,
        settings::Fade,
    };
    pub use ssd13xx_core::settings::{Direction, StopScroll};

    choice! {
        /// Switches the charge pump, which makes the panel supply VCC, and sets its voltage.
        ///
        /// The chip resets to `ExternalVcc`, but a new [`Panel`] starts with `Volts7_5`. The
        /// pump starts when the display is switched on, so set it before `init` or while the display is
        /// asleep.
        #[non_exhaustive]
        pub enum Pump {
            /// The pump is off, and the board supplies VCC.
            ExternalVcc = 0x10,
            /// 7.5 V and up to 8 mA, from a VBAT of at least 3.0 V.
            Volts7_5 = 0x14,
            /// 8.5 V and up to 12 mA, from a VBAT of at least 3.6 V.
            Volts8_5 = 0x94,
            /// 9.0 V and up to 12 mA, from a VBAT of at least 3.8 V.
            Volts9_0 = 0x95,
        }
    }
}

/// Presets for known panels.
///
/// All but [`P64X32_EXTERNAL_VCC`](panels::P64X32_EXTERNAL_VCC) run the charge pump at 7.5 V.
///
/// For any other panel, describe its [`Glass`] and make a [`Panel`] from that.
pub mod panels {
    pub use ssd13xx_core::{Glass, Order, checked};

    use super::*;

    /// 0.96 inch, 128 x 64, with the values of the Wisevision X096-2864KSWPG01-H30 specification.
    pub const P128X64: Panel = checked!(Panel::from_commands(
        glass(128, 64, 0),
        &[&[CLOCK, 0x90], &[CONTRAST, 0xB0], &[VCOMH, 0x30]]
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
        &[&[CONTRAST, 0xAF], &[IREF, 0x30]]
    ));

    /// 0.66 inch, 64 x 48, such as the Hothmi OLED-H066-SPI-W. The values are u8g2's for the SSD1306.
    pub const P64X48: Panel = checked!(Panel::from_commands(
        glass(64, 48, 32),
        &[&[CONTRAST, 0xCF], &[VCOMH, 0x00]]
    ));

    /// 128 x 32. The wiring and values are assumed from u8g2's for the SSD1306.
    pub const P128X32: Panel = checked!(Panel::from_commands(
        glass(128, 32, 0),
        &[
            &[COM_PINS, 0x02],
            &[CONTRAST, 0x8F],
            &[PHASES, 0xF1],
            &[VCOMH, 0x40]
        ]
    ));

    /// 96 x 16. The wiring and values are assumed from u8g2's for the SSD1306.
    pub const P96X16: Panel = checked!(Panel::from_commands(
        glass(96, 16, 32),
        &[&[COM_PINS, 0x02], &[CONTRAST, 0xAF], &[PHASES, 0xF1]]
    ));

    const fn module_64x32(pump: u8) -> Result<Panel, Error> {
        Panel::from_commands(
            glass(64, 32, 32),
            &[
                &[CONTRAST, 0x4F],
                &[PHASES, 0xF1],
                &[VCOMH, 0x40],
                &[CHARGE_PUMP, pump],
            ],
        )
    }
}
