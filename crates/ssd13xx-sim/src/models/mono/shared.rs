//! The RAM layout and the commands that are the same on the SSD1306 and the SSD1315.

use crate::spec::{Command, Layout, POWER, Parameter as P};

pub const ADDRESSING: u8 = 0x20;
pub const FADE: u8 = 0x23;
pub const START_LINE: u8 = 0x40;
pub const CONTRAST: u8 = 0x81;
pub const PUMP: u8 = 0x8D;
pub const SEGMENT_REMAP: u8 = 0xA0;
pub const ALL_ON: u8 = 0xA4;
pub const INVERSION: u8 = 0xA6;
pub const MULTIPLEX: u8 = 0xA8;
pub const SCAN_DIRECTION: u8 = 0xC0;
pub const OFFSET: u8 = 0xD3;
pub const CLOCK: u8 = 0xD5;
pub const ZOOM: u8 = 0xD6;
pub const PHASES: u8 = 0xD9;
pub const COM_PADS: u8 = 0xDA;

pub const ZERO: P = P::one_of(&[0]);
pub const COLUMN: P = P::range(0, 127);
pub const ROW: P = P::range(0, 63);

pub const LAYOUT: Layout = Layout {
    segments: 128,
    rows: 64,
    cell_width: 1,
    cell_height: 8,
    bits: 1,
};

#[rustfmt::skip]
pub const COMMANDS: &[Command] = &[
    Command::action(0x00, "low column nibble", &[]).through(0x0F),
    Command::action(0x21, "column window", &[COLUMN.ignoring(0x80); 2]),
    Command::action(0x2E, "stop scroll", &[]),
    Command::action(0x2F, "start scroll", &[]),
    Command::switch(START_LINE, 0x7F, "start line", &[0x40]),
    Command::switch(SEGMENT_REMAP, 0xA1, "segment remap", &[0xA0]),
    Command::switch(ALL_ON, 0xA5, "all on", &[0xA4]),
    Command::switch(INVERSION, 0xA7, "inversion", &[0xA6]),
    Command::setting(MULTIPLEX, "multiplex ratio", &[P::range(15, 63).ignoring(0xC0)], &[63]),
    POWER,
    Command::action(0xB0, "page", &[]).through(0xB7),
    Command::switch(SCAN_DIRECTION, SCAN_DIRECTION, "scan direction", &[0xC0]),
    Command::action(0xC8, "reversed scan", &[]),
    Command::setting(OFFSET, "display offset", &[ROW.ignoring(0xC0)], &[0]),
    Command::setting(CLOCK, "clock", &[P::ANY], &[0x80]),
    Command::setting(PHASES, "phase lengths", &[P::nibbles((1, 15), (1, 15))], &[0x22]),
    Command::setting(COM_PADS, "COM pad order", &[P::one_of(&[0x02, 0x12, 0x22, 0x32])], &[0x12]),
    Command::action(0xE3, "no operation", &[]),
];
