//! The SSD1309: up to 128 x 64 pixels, monochrome. It needs a pulse on its reset pin, on I2C too.
//!
//! Start with [`Ssd1309`] and a preset from [`panels`]. [The manual](crate::manual::mono) has the
//! wiring, the ranges of the [`settings`], and help to choose a preset.

use core::ops::RangeInclusive;

use ssd13xx_core::{
    chip::{
        Chip, Commands, ContentScroll, Field, Framing, Register, ReverseScan, Settings, Towards,
        script_len,
    },
    settings::{HasDisplayMode, HasLevel, HasTiming, ModeOpcodes, Quantity},
};

use crate::family::{
    Has, chip_modules,
    mono::*,
    scroll::{self, HasScroll, Intervals},
};

chip_modules!(graphics: [ssd13xx_core::format::MonoPages], ram: [crate::family::mono::Page]);

/// A display with an SSD1309 controller. The page of [`Display`] lists all its methods.
pub type Ssd1309<DI, M = Buffered, P = Pins> = Display<Controller, DI, M, P>;

/// The description of a panel: its size, its wiring to the chip, and the settings that it starts with.
pub type Panel = ssd13xx_core::Panel<Controller>;

/// The SSD1309 chip, as a type parameter.
#[derive(Clone, Copy, Debug)]
pub enum Controller {}

const GPIO: u8 = 0xDC;
const COMMAND_LOCK: u8 = 0xFD;

const REGISTERS: &[Register] = &[
    Register::new(&[CLOCK, 0x70]),
    Register::new(&[MULTIPLEX_RATIO, 0x3F]),
    Register::new(&[DISPLAY_OFFSET, 0x00]),
    Register::new(&[ADDRESSING_MODE, 0x02]),
    SEGMENT_REMAP,
    SCAN_DIRECTION,
    Register::new(&[COM_PINS, 0x12]),
    Register::new(&[CONTRAST, 0x7F]),
    Register::new(&[PHASES, 0x22]),
    Register::new(&[VCOMH, 0x34]),
    Register::new(&[GPIO, 0x02]),
    ALL_ON,
    INVERSION,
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
    const PAGE_MODE: Option<Field> = Some(PAGE_MODE);

    const COLUMN_WINDOW: u8 = COLUMN_WINDOW;
    const ROW_WINDOW: u8 = PAGE_WINDOW;
    const STOP_SCROLL: &'static [u8] = STOP_SCROLL;
    const SKIPPED: &'static [(RangeInclusive<u8>, usize)] = SKIPPED;
    const FILLER: &'static [u8] = &[NOP; 7];
    const LOCK: &'static [u8] = &[COMMAND_LOCK, 0x16];
    const UNLOCK: &'static [u8] = &[COMMAND_LOCK, 0x12];

    const POWER_ON_US: u32 = 20_000;
    const RESET_US: u32 = 3;

    fn check(settings: &Settings<Self>) -> Result<(), Error> {
        scroll::check_scroll_area(settings)
    }

    fn frame_rate_millihertz(settings: &Settings<Self>) -> Option<u32> {
        Self::frame_rate(settings, Self::phase_clocks(settings)? + 65)
    }
}

impl HasPages for Controller {}

impl HasTiming for Controller {
    const DIVIDER: Quantity = DIVIDER;
    const OSCILLATOR: Quantity = OSCILLATOR;
    const DISCHARGE: Quantity = Quantity::new(PHASES, 0x0F, 1..=15);
    const PRECHARGE: Quantity = Quantity::new(PHASES, 0xF0, 1..=15);
    const KNOWN_OSCILLATOR: (u8, u16) = (7, 450);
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

impl Has<ComPads> for Controller {
    const FIELD: Field = Field::parameter(COM_PINS, 0);
}

impl Has<GpioMode> for Controller {
    const FIELD: Field = Field::parameter(GPIO, 0);
}

const INTERVALS: Intervals = Intervals(
    &[5, 64, 128, 256, 2, 3, 4, 1],
    "1, 2, 3, 4, 5, 64, 128 or 256 frames",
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
                0,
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
        commands.push(&[opcode, 0, top, 1, bottom, 0, left, right])?;
        // The oscillator reaches 360 kHz.
        Ok(two_frames(settings, 65, 23))
    }
}

/// The settings of this chip, for [`Display::set`] and for the method `with` of a [`Panel`].
pub mod settings {

    pub use crate::family::{
        every_chip::*,
        mono::{AddressingMode, ComPads},
        scroll::Scroll,
        settings::GpioMode,
    };
    pub use ssd13xx_core::settings::{Direction, Lock, StopScroll};
}

/// Presets for known panels.
///
/// For any other panel, describe its [`Glass`] and make a [`Panel`] from that.
pub mod panels {
    pub use ssd13xx_core::{Glass, Order, checked};

    use super::*;

    /// 2.42 or 1.54 inch, 128 x 64, with u8g2's values.
    pub const P128X64: Panel = checked!(Panel::from_commands(
        glass(128, 64, 0),
        &[
            &[CLOCK, 0xA0],
            &[CONTRAST, 0x6F],
            &[PHASES, 0xD3],
            &[VCOMH, 0x20]
        ]
    ));
}
