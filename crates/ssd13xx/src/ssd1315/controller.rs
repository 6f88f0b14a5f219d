//! The chip as data: its geometry, registers and timing.

use ssd13xx_core::{
    Error,
    chip::{
        ChargePump, Chip, Field, FrameSync, Framing, Register, ReverseScan, Settings, Slot,
        script_len,
    },
    format::MonoPages,
    settings::{Contrast, HasDisplayMode, HasLevel, HasTiming, ModeOpcodes, Quantity, Vcomh},
};

use crate::ssd1315::command;

/// The SSD1315 chip, as a type parameter: 128 x 64 pixels of one bit each.
#[derive(Clone, Copy, Debug)]
pub enum Controller {}

/// Room for the three commands of a vertical scroll, with their parameters and headers.
const SCROLL_LEN: usize = 4 + 9 + 2;

const REGISTERS: &[Register] = &[
    Register::new(&[command::SET_DISPLAY_CLOCK, 0x80]),
    Register::new(&[command::SET_MULTIPLEX_RATIO, 0x3F]),
    Register::new(&[command::SET_DISPLAY_OFFSET, 0x00]),
    Register::new(&[command::SET_MEMORY_ADDRESSING_MODE, 0x02]),
    Register::new(&[command::SET_SEGMENT_REMAP]),
    Register::new(&[command::SET_COM_SCAN_DIRECTION]),
    Register::new(&[command::SET_COM_PINS, 0x12]),
    Register::new(&[command::IREF_SELECTION, 0x00]),
    Register::new(&[command::SET_CONTRAST_CONTROL, 0x7F]),
    Register::new(&[command::SET_PRECHARGE_PERIOD, 0x22]),
    Register::new(&[command::SET_VCOMH_DESELECT_LEVEL, 0x20]),
    Register::new(&[command::SET_FADE_OUT_AND_BLINKING, 0x00]),
    Register::new(&[command::SET_ZOOM_IN, 0x00]),
    Register::new(&[command::ENTIRE_DISPLAY_ON]),
    Register::new(&[command::SET_NORMAL_OR_INVERSE_DISPLAY]),
    // The pump resets to off, but nearly every module needs it.
    Register::new(&[command::CHARGE_PUMP_SETTING, 0x14]),
    Register::new(&[command::SET_DISPLAY_START_LINE]),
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
    const FIXED: &'static [(Field, u8)] = &[(command::ADDRESSING, 0x00)];
    const MIRROR_COLUMNS: Field = Field::opcode(command::SET_SEGMENT_REMAP, 0x01);
    const MIRROR_ROWS: Field = Field::opcode(command::SET_COM_SCAN_DIRECTION, 0x08);
    const VERTICAL_INCREMENT: Field = command::ADDRESSING.bits(0x01);
    const MULTIPLEX: Field = Field::parameter(command::SET_MULTIPLEX_RATIO, 0);
    const OFFSET: Field = Field::parameter(command::SET_DISPLAY_OFFSET, 0);
    const START_LINE: Field = Field::opcode(command::SET_DISPLAY_START_LINE, 0x3F);

    const COLUMN_WINDOW: u8 = command::SET_COLUMN_ADDRESS;
    const ROW_WINDOW: u8 = command::SET_PAGE_ADDRESS;
    const FILLER: &'static [u8] = &[command::NOP; 7];
    // A vertical scroll area that stayed behind would limit the start line.
    const STOP_SCROLL: &'static [u8] = &[
        command::DEACTIVATE_SCROLL,
        command::SET_VERTICAL_SCROLL_AREA,
        0,
        64,
    ];
    const PUMP_OFF: &'static [u8] = &[command::CHARGE_PUMP_SETTING, 0x10];

    const POWER_ON_US: u32 = 20_000;
    const RESET_US: u32 = 3;

    fn check(settings: &Settings<Self>) -> Result<(), Error> {
        check_zoom(settings)?;
        check_scroll_area(settings)
    }

    fn frame_rate_millihertz(settings: &Settings<Self>) -> Option<u32> {
        // The datasheet's 103 clocks at reset count one clock for each step of a phase, though its
        // command table gives two.
        Self::frame_rate(settings, Self::phase_clocks(settings)? / 2 + 99)
    }
}

impl ChargePump for Controller {}

impl FrameSync for Controller {}

impl HasTiming for Controller {
    const DIVIDER: Quantity = Quantity::new(command::SET_DISPLAY_CLOCK, 0x0F, 1..=16).less_one();
    const OSCILLATOR: Quantity = Quantity::new(command::SET_DISPLAY_CLOCK, 0xF0, 0..=15);
    const DISCHARGE: Quantity = Quantity::new(command::SET_PRECHARGE_PERIOD, 0x0F, 2..=30).halved();
    const PRECHARGE: Quantity = Quantity::new(command::SET_PRECHARGE_PERIOD, 0xF0, 2..=30).halved();
    const KNOWN_OSCILLATOR: (u8, u16) = (8, 688);
}

impl HasDisplayMode for Controller {
    const MODE_OPCODES: ModeOpcodes = ModeOpcodes::TwoSwitches;
}

impl HasLevel<Contrast> for Controller {
    const LEVEL: Quantity = Quantity::new(command::SET_CONTRAST_CONTROL, 0xFF, 1..=255);
}

impl HasLevel<Vcomh> for Controller {
    // The whole nibble, to clear the bit 6 that some makers set.
    const LEVEL: Quantity = Quantity::new(command::SET_VCOMH_DESELECT_LEVEL, 0xF0, 0..=3);
}

pub(crate) fn scanned_rows(settings: &Settings<Controller>) -> u8 {
    let last_row = settings.read_slot(const { Slot::of(REGISTERS, Controller::MULTIPLEX) });
    last_row.saturating_add(1)
}

/// The rules between a vertical scroll, the multiplex ratio and the start line.
fn check_scroll_area(settings: &Settings<Controller>) -> Result<(), Error> {
    let area = settings.command(Field::opcode(command::SET_VERTICAL_SCROLL_AREA, 0));
    let Some(&[_, fixed, rows, ..]) = area else {
        return Ok(());
    };
    if u16::from(fixed) + u16::from(rows) > scanned_rows(settings).into() {
        return Err(Error::Rule(
            "the scroll area must end within the scanned rows",
        ));
    }
    if settings.read_slot(const { Slot::of(REGISTERS, Controller::START_LINE) }) >= rows {
        return Err(Error::Rule(
            "the start line must be less than the rows that scroll",
        ));
    }
    Ok(())
}

fn check_zoom(settings: &Settings<Controller>) -> Result<(), Error> {
    const ZOOM: Field = Field::parameter(command::SET_ZOOM_IN, 0).bits(0x01);
    const ALTERNATING: Field = Field::parameter(command::SET_COM_PINS, 0).bits(0x10);
    let zoom = settings.read_slot(const { Slot::of(REGISTERS, ZOOM) });
    let alternating = settings.read_slot(const { Slot::of(REGISTERS, ALTERNATING) });
    match (zoom, alternating) {
        (1, 0) => Err(Error::Rule("zoom needs alternating COM pads")),
        _ => Ok(()),
    }
}
