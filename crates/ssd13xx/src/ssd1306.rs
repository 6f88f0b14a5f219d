//! The SSD1306: up to 128 x 64 pixels, monochrome, with a charge pump.
//!
//! A module of that name has the chip of 2008, the SSD1306B or an SSD1315, and the presets work on all
//! three. **The chip of 2008 lacks [`Fade`], [`Zoom`], [`Iref`], `scroll_content`, `Vcomh(1)` and
//! three voltages of the [`Pump`].** It takes the parameters of the first four for commands, so use
//! them only on a later chip.
//!
//! A diagonal [`Scroll`] does not suit an SSD1315.
//!
//! Start with [`Ssd1306`] and a preset from [`panels`]. [The manual](crate::manual::mono) has the
//! wiring, the ranges of the [`settings`], and help to choose a preset.

use core::ops::RangeInclusive;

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

/// A display with an SSD1306 controller. The page of [`Display`] lists all its methods.
pub type Ssd1306<DI, M = Buffered, P = Pins> = Display<Controller, DI, M, P>;

/// The description of a panel: its size, its wiring to the chip, and the settings that it starts with.
pub type Panel = ssd13xx_core::Panel<Controller>;

/// The SSD1306 chip, as a type parameter.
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
    Register::optional(&[IREF, 0x00]),
    Register::new(&[CONTRAST, 0x7F]),
    Register::new(&[PHASES, 0x22]),
    Register::new(&[VCOMH, 0x20]),
    Register::optional(&[FADE, 0x00]),
    Register::optional(&[ZOOM, 0x00]),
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
    const PAGE_MODE: Option<Field> = Some(PAGE_MODE);

    const COLUMN_WINDOW: u8 = COLUMN_WINDOW;
    const ROW_WINDOW: u8 = PAGE_WINDOW;
    const STOP_SCROLL: &'static [u8] = STOP_SCROLL;
    const SKIPPED: &'static [(RangeInclusive<u8>, usize)] = SKIPPED;
    // One more than this chip needs, for an SSD1315 in its place.
    const FILLER: &'static [u8] = &[NOP; 7];
    const PUMP_OFF: &'static [u8] = &[CHARGE_PUMP, 0x10];

    const POWER_ON_US: u32 = 20_000;
    const RESET_US: u32 = 3;

    fn check(settings: &Settings<Self>) -> Result<(), Error> {
        check_zoom(settings)?;
        scroll::check_scroll_area(settings)
    }

    fn frame_rate_millihertz(settings: &Settings<Self>) -> Option<u32> {
        Self::frame_rate(settings, Self::phase_clocks(settings)? + 50)
    }
}

impl ChargePump for Controller {}
impl FrameSync for Controller {}
impl HasPages for Controller {}

impl HasTiming for Controller {
    const DIVIDER: Quantity = DIVIDER;
    const OSCILLATOR: Quantity = OSCILLATOR;
    const DISCHARGE: Quantity = Quantity::new(PHASES, 0x0F, 1..=15);
    const PRECHARGE: Quantity = Quantity::new(PHASES, 0xF0, 1..=15);
    const KNOWN_OSCILLATOR: (u8, u16) = (8, 370);
}

impl HasDisplayMode for Controller {
    const MODE_OPCODES: ModeOpcodes = ModeOpcodes::TwoSwitches;
}

impl HasLevel<Contrast> for Controller {
    const LEVEL: Quantity = Quantity::new(CONTRAST, 0xFF, 0..=255);
}

impl HasLevel<Vcomh> for Controller {
    const LEVEL: Quantity = Quantity::new(VCOMH, 0xF0, 0..=3);
}

impl Has<AddressingMode> for Controller {
    const FIELD: Field = PAGE_MODE;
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

impl HasScroll for Controller {
    fn start_scroll(scroll: &Scroll, settings: &mut Settings<Self>) -> Result<(), Error> {
        start_scroll(scroll, None, settings)
    }
}

/// With no `revision`, the scroll must mean the same to every chip.
fn start_scroll(
    scroll: &Scroll,
    revision: Option<Revision>,
    settings: &mut Settings<Controller>,
) -> Result<(), Error> {
    let interval = scroll.interval_code(match revision {
        None => Intervals(
            &[0, 0, 0, 0, 3, 4, 0, 2],
            "2, 3 or 4 frames, unless it is a ScrollOn",
        ),
        Some(Revision::Original) => Intervals(
            &[5, 64, 128, 256, 3, 4, 25, 2],
            "2, 3, 4, 5, 25, 64, 128 or 256 frames",
        ),
        Some(Revision::B) => crate::ssd1315::INTERVALS,
    })?;
    if scroll.step(1)? == 0 {
        return Err(Error::Rule(
            "this chip cannot scroll up without scrolling sideways",
        ));
    }
    let reverse = u8::from(scroll.moves_to_first_segment(settings));
    if let Some((up, area)) = scroll.vertical_motion(settings)? {
        let (top, bottom) = scroll.whole_lines(settings)?;
        // An SSD1315 takes two more parameters, and would swallow the start.
        let set_up = [
            DIAGONAL_SCROLL + reverse,
            0,
            top,
            interval,
            bottom,
            up,
            NOP,
            NOP,
        ];
        return settings.start_scroll(&[&area, &set_up, &[scroll::START]]);
    }
    let ((top, bottom), (left, right)) = match revision {
        Some(Revision::B) => (scroll.lines(settings)?, scroll.columns(settings)?),
        _ => (scroll.whole_lines(settings)?, (0x00, 0xFF)),
    };
    let set_up = [
        HORIZONTAL_SCROLL + reverse,
        0,
        top,
        interval,
        bottom,
        left,
        right,
    ];
    settings.start_scroll(&[&set_up, &[scroll::START]])
}

/// The chip of 2008 lacks this command.
impl ContentScroll for Controller {
    fn scroll_content(
        settings: &Settings<Self>,
        window: &RamWindow,
        towards: Towards,
        commands: &mut Commands,
    ) -> Result<u32, Error> {
        let [opcode, top, bottom, left, right] = content_scroll(window, towards)?;
        commands.push(&[opcode, 0, top, 1, bottom, left, right])?;
        // The oscillator reaches 333 kHz, and an SSD1315 is a little slower still.
        Ok(two_frames(settings, 50, 28))
    }
}

/// The settings of this chip, for [`Display::set`] and for the method `with` of a [`Panel`].
pub mod settings {
    use super::*;
    pub use crate::family::{
        every_chip::*,
        mono::{AddressingMode, ComPads, Iref, Zoom},
        scroll::Scroll,
        settings::Fade,
    };
    pub use ssd13xx_core::settings::{Direction, StopScroll};

    choice! {
        /// Switches the charge pump, which makes the panel supply VCC, and sets its voltage.
        ///
        /// A new [`Panel`] starts with `Volts7_5`. The pump starts when the display is switched on,
        /// so set it before `init` or while the display is asleep.
        #[non_exhaustive]
        pub enum Pump {
            /// The pump is off, and the board supplies VCC. The reset value.
            ExternalVcc = 0x10,
            /// 6.0 V, from a VBAT of at least 2.2 V. Only the SSD1306B has it.
            Volts6_0 = 0x15,
            /// 7.5 V, from a VBAT of at least 3.3 V, or 3.0 V on the SSD1306B.
            Volts7_5 = 0x14,
            /// 8.5 V, from a VBAT of at least 3.6 V. The chip of 2008 lacks it.
            Volts8_5 = 0x94,
            /// 9.0 V, from a VBAT of at least 3.8 V. The chip of 2008 lacks it.
            Volts9_0 = 0x95,
        }
    }

    /// One of the two chips that are called SSD1306.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    #[non_exhaustive]
    pub enum Revision {
        /// The chip of 2008.
        Original,
        /// The SSD1306B of 2014.
        B,
    }

    /// A [`Scroll`] for a chip whose revision you know.
    ///
    /// A plain scroll takes only what means the same to both: whole rows, and an interval of 2, 3 or 4
    /// frames. This one takes all eight intervals, and on [`Revision::B`] an area of any width for a
    /// horizontal scroll.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    pub struct ScrollOn(pub Revision, pub Scroll);

    impl Setting<Controller> for ScrollOn {
        fn apply(self, settings: &mut Settings<Controller>) -> Result<(), Error> {
            start_scroll(&self.1, Some(self.0), settings)
        }
    }
}

/// Presets for known panels. The values are u8g2's, and all run the charge pump at 7.5 V.
///
/// For any other panel, describe its [`Glass`] and make a [`Panel`] from that.
pub mod panels {
    pub use ssd13xx_core::{Glass, Order, checked};

    use super::*;

    /// 0.96 inch, 128 x 64.
    pub const P128X64: Panel = checked!(Panel::from_commands(
        glass(128, 64, 0),
        &[&[CONTRAST, 0xCF], &[PHASES, 0xF1], &[VCOMH, 0x40]]
    ));

    /// 0.91 inch, 128 x 32.
    pub const P128X32: Panel = checked!(Panel::from_commands(
        glass(128, 32, 0),
        &[
            &[COM_PINS, 0x02],
            &[CONTRAST, 0x8F],
            &[PHASES, 0xF1],
            &[VCOMH, 0x40]
        ]
    ));

    /// 0.69 inch, 96 x 16.
    pub const P96X16: Panel = checked!(Panel::from_commands(
        glass(96, 16, 32),
        &[&[COM_PINS, 0x02], &[CONTRAST, 0xAF], &[PHASES, 0xF1]]
    ));

    /// 0.42 inch, 72 x 40. It has no IREF resistor, and so sets [`Iref::InternalHigh`].
    ///
    /// The chip of 2008 lacks that command, and is reported to ignore it.
    pub const P72X40: Panel = checked!(Panel::from_commands(
        glass(72, 40, 28),
        &[&[CONTRAST, 0xAF], &[IREF, 0x30]]
    ));

    /// 0.66 inch, 64 x 48.
    pub const P64X48: Panel = checked!(Panel::from_commands(
        glass(64, 48, 32),
        &[&[CONTRAST, 0xCF], &[VCOMH, 0x00]]
    ));

    /// 0.49 inch, 64 x 32. Some of these modules work only with [`AddressingMode::Pages`].
    pub const P64X32: Panel = checked!(Panel::from_commands(
        glass(64, 32, 32),
        &[&[CONTRAST, 0xCF], &[VCOMH, 0x00]]
    ));
}
