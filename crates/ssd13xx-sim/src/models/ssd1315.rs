//! The SSD1315: 128 x 64 dots in pages of eight rows.

use std::time::Duration;

use super::drive::{nanoseconds, share};
use super::model::Model;
use super::rules::{check_order, check_scroll_is_stopped, set_window};
use crate::finding::Rule;
use crate::spec::{
    Command, DisplayMode, Facts, Feature, Framing, Layout, POWER, PadWiring, Parameter as P, Scan,
    Width,
};
use crate::state::{Access, Advance, Band, ChipState, Fade, RegisterFile, Scroll};

const ADDRESSING: u8 = 0x20;
const FADE: u8 = 0x23;
const START_LINE: u8 = 0x40;
const CONTRAST: u8 = 0x81;
const PUMP: u8 = 0x8D;
const SEGMENT_REMAP: u8 = 0xA0;
const ALL_ON: u8 = 0xA4;
const INVERSION: u8 = 0xA6;
const MULTIPLEX: u8 = 0xA8;
const SCAN_DIRECTION: u8 = 0xC0;
const OFFSET: u8 = 0xD3;
const CLOCK: u8 = 0xD5;
const ZOOM: u8 = 0xD6;
const PHASES: u8 = 0xD9;
const COM_PADS: u8 = 0xDA;

const ZERO: P = P::one_of(&[0]);
const PAGE: P = P::range(0, 7);
const COLUMN: P = P::range(0, 127);
const INTERVAL: P = P::range(0, 7);
const ROW: P = P::range(0, 63);

/// Frames from one scroll step to the next, by interval code.
const FRAMES_PER_STEP: [u8; 8] = [6, 32, 64, 128, 3, 4, 5, 2];

#[rustfmt::skip]
const COMMANDS: &[Command] = &[
    Command::action(0x00, "low column nibble", &[]).through(0x0F),
    Command::action(0x10, "high column nibble", &[]).through(0x17),
    Command::setting(ADDRESSING, "addressing mode", &[P::range(0, 2)], &[2]),
    Command::action(0x21, "column window", &[COLUMN.ignoring(0x80); 2]),
    Command::action(0x22, "page window", &[PAGE; 2]),
    Command::setting(FADE, "fade and blink", &[P::range(0, 0x3F).ignoring(0xC0)], &[0]),
    Command::action(0x26, "horizontal scroll", &[ZERO, PAGE, INTERVAL, PAGE, COLUMN, COLUMN]).through(0x27),
    Command::action(0x29, "diagonal scroll", &[P::range(0, 1), PAGE, INTERVAL, PAGE, ROW, COLUMN, COLUMN]).through(0x2A),
    Command::action(0x2C, "content scroll", &[ZERO, PAGE, P::one_of(&[1]), PAGE, COLUMN, COLUMN]).through(0x2D),
    Command::action(0x2E, "stop scroll", &[]),
    Command::action(0x2F, "start scroll", &[]),
    Command::switch(START_LINE, 0x7F, "start line", &[0x40]),
    Command::setting(CONTRAST, "contrast", &[P::range(1, 0xFF)], &[0x7F]),
    Command::setting(PUMP, "charge pump", &[P::one_of(&[0x10, 0x14, 0x90, 0x91, 0x94, 0x95])], &[0x10]),
    Command::switch(SEGMENT_REMAP, 0xA1, "segment remap", &[0xA0]),
    Command::action(0xA3, "vertical scroll area", &[ROW, P::range(0, 64)]),
    Command::switch(ALL_ON, 0xA5, "all on", &[0xA4]),
    Command::switch(INVERSION, 0xA7, "inversion", &[0xA6]),
    Command::setting(MULTIPLEX, "multiplex ratio", &[P::range(15, 63).ignoring(0xC0)], &[63]),
    Command::setting(0xAD, "current reference", &[P::one_of(&[0x00, 0x10, 0x20, 0x30])], &[0]),
    POWER,
    Command::action(0xB0, "page", &[]).through(0xB7),
    Command::switch(SCAN_DIRECTION, SCAN_DIRECTION, "scan direction", &[0xC0]),
    Command::action(0xC8, "reversed scan", &[]),
    Command::setting(OFFSET, "display offset", &[ROW.ignoring(0xC0)], &[0]),
    Command::setting(CLOCK, "clock", &[P::ANY], &[0x80]),
    Command::setting(ZOOM, "zoom", &[P::range(0, 1).ignoring(0xFE)], &[0]),
    Command::setting(PHASES, "phase lengths", &[P::nibbles((1, 15), (1, 15))], &[0x22]),
    Command::setting(COM_PADS, "COM pad order", &[P::one_of(&[0x02, 0x12, 0x22, 0x32])], &[0x12]),
    Command::setting(0xDB, "VCOMH", &[P::one_of(&[0x00, 0x10, 0x20, 0x30]).or_from_makers(0x40)], &[0x20]),
    Command::action(0xE3, "no operation", &[]),
];

static FACTS: Facts = Facts {
    name: "SSD1315",
    commands: COMMANDS,
    framing: Framing::ParametersAsCommands,
    layout: Layout {
        segments: 128,
        rows: 64,
        cell_width: 1,
        cell_height: 8,
        bits: 1,
    },
    features: &[Feature::I2c],
    reset_pulse: Duration::from_micros(3),
    power_to_reset: Duration::from_millis(20),
    power_to_command: Duration::from_millis(20),
    vcc_to_display: Duration::from_millis(100),
};

#[derive(Debug)]
pub(super) struct Ssd1315;

impl Model for Ssd1315 {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn execute(&self, state: &mut ChipState, opcode: u8, parameters: &[u8]) {
        check_addressing_mode(state, opcode);
        let ChipState {
            ram,
            checker,
            registers,
            motion,
            ..
        } = state;
        let column = ram.column.position() as u8;
        match (opcode, parameters) {
            (0x00..=0x0F, _) => ram.column.move_to(column & 0xF0 | opcode),
            (0x10..=0x17, _) => ram.column.move_to(opcode << 4 | column & 0x0F),
            (0xB0..=0xB7, _) => ram.row.move_to(opcode & 7),
            (0x21, _) => set_window(&mut ram.column, checker, "window's columns", parameters),
            (0x22, _) => set_window(&mut ram.row, checker, "window's pages", parameters),
            (FADE, &[setting]) => set_fade(state, setting),
            (0x26 | 0x27, &[_, top, interval, bottom, left, right]) => {
                let band = band(state, [top, bottom], [left, right]);
                set_up_scroll(
                    state,
                    band,
                    if opcode == 0x26 { 1 } else { -1 },
                    0,
                    interval,
                );
            }
            (0x29 | 0x2A, &[columns, top, interval, bottom, rows, left, right]) => {
                let band = band(state, [top, bottom], [left, right]);
                let direction = if opcode == 0x29 { 1 } else { -1 };
                set_up_scroll(state, band, direction * columns as i8, rows, interval);
            }
            (0x2C | 0x2D, &[_, top, _, bottom, left, right]) => {
                let band = band(state, [top, bottom], [left, right]);
                shift_content(state, &band, if opcode == 0x2C { 1 } else { -1 });
            }
            (0x2E, _) => motion.stop_scroll(),
            (0x2F, _) => start_scroll(state),
            (0xA3, &[fixed, scrolling]) => {
                motion.vertical_area = fixed.into()..usize::from(fixed + scrolling);
                check_scroll_is_stopped(state);
            }
            (0xC8, _) => registers.set(SCAN_DIRECTION, &[opcode]),
            (ZOOM, [1]) if !registers.bit(COM_PADS, 4) => {
                checker.warn(
                    Rule::Conflict,
                    "zoom needs the alternating COM pad order (DA bit 4)",
                );
            }
            _ => {}
        }
    }

    fn write(&self, state: &mut ChipState, bytes: &[u8]) {
        state.ram.write(
            access(&state.registers),
            bytes.iter().map(|&byte| byte.into()),
        );
    }

    fn read(&self, state: &mut ChipState, _: Width) -> Vec<u16> {
        vec![state.ram.read(access(&state.registers))]
    }

    fn scan(&self, registers: &RegisterFile) -> Scan {
        let lines = registers.number(MULTIPLEX) + 1;
        Scan {
            lines,
            offset: registers.number(OFFSET),
            reversed_over: registers.bit(SCAN_DIRECTION, 3).then_some(lines),
            mode: DisplayMode::from_switches(registers.byte(ALL_ON), registers.byte(INVERSION)),
            segment_pads: PadWiring::Sequential,
            common_pads: PadWiring::from_register(registers.byte(COM_PADS)),
        }
    }

    fn row_on_line(&self, state: &ChipState, line: usize) -> Option<usize> {
        let line = line >> state.registers.byte(ZOOM);
        let row = (line + state.registers.number(START_LINE)) % 64;
        Some(state.motion.scrolled_row(row) % 64)
    }

    fn line_period(&self, registers: &RegisterFile) -> u128 {
        let (phase_2, phase_1) = registers.nibbles(PHASES);
        let (_, divider) = registers.nibbles(CLOCK);
        nanoseconds((divider + 1) * (phase_1 + phase_2 + 99), 688)
    }

    fn light(&self, registers: &RegisterFile) -> [Vec<f32>; 3] {
        std::array::from_fn(|_| vec![0.0, share(registers.byte(CONTRAST))])
    }

    fn uses_charge_pump(&self, registers: &RegisterFile) -> bool {
        registers.bit(PUMP, 2)
    }
}

fn access(registers: &RegisterFile) -> Access {
    let advance = match registers.byte(ADDRESSING) {
        0 => Advance::Horizontal,
        1 => Advance::Vertical,
        _ => Advance::WithinRow,
    };
    Access {
        advance,
        mirrored: registers.bit(SEGMENT_REMAP, 0),
    }
}

fn check_addressing_mode(state: &mut ChipState, opcode: u8) {
    let in_page_mode = state.registers.byte(ADDRESSING) >= 2;
    let mode = match opcode {
        0x00..=0x17 | 0xB0..=0xB7 if !in_page_mode => "page addressing",
        0x21 | 0x22 if in_page_mode => "horizontal and vertical addressing",
        _ => return,
    };
    state.checker.warn(
        Rule::Conflict,
        format_args!("command {opcode:02X} is specified only for {mode}"),
    );
}

fn set_fade(state: &mut ChipState, setting: u8) {
    let frames_per_step = 8 * (u128::from(setting & 0xF) + 1);
    state.motion.set_fade(match setting >> 4 {
        2 => Fade::Out { frames_per_step },
        3 => Fade::Blink { frames_per_step },
        _ => Fade::Off,
    });
    if setting >> 4 == 1 {
        state.checker.warn(
            Rule::ParameterRange,
            "bits 5:4 of fade and blink (23) must be 00, 10 or 11",
        );
    }
}

fn band(state: &mut ChipState, [top, bottom]: [u8; 2], [left, right]: [u8; 2]) -> Band {
    check_order(&mut state.checker, "scroll's pages", top, bottom);
    check_order(&mut state.checker, "scroll's columns", left, right);
    Band {
        rows: top.into()..usize::from(bottom) + 1,
        columns: left.into()..usize::from(right) + 1,
    }
}

fn set_up_scroll(
    state: &mut ChipState,
    band: Band,
    columns_per_step: i8,
    rows_per_step: u8,
    interval: u8,
) {
    check_scroll_is_stopped(state);
    let frames_per_step = FRAMES_PER_STEP[usize::from(interval)];
    state.motion.set_up = Some(Scroll {
        band,
        columns_per_step,
        rows_per_step,
        frames_per_step,
    });
}

fn start_scroll(state: &mut ChipState) {
    state.start_scroll();
    let step = state
        .motion
        .set_up
        .as_ref()
        .map_or(0, |scroll| usize::from(scroll.rows_per_step));
    let area = &state.motion.vertical_area;
    let fits = area.end <= state.registers.number(MULTIPLEX) + 1
        && step < area.len()
        && state.registers.number(START_LINE) % 64 < area.len();
    if step > 0 && !fits {
        state.checker.warn(
            Rule::Conflict,
            "the vertical scroll area (A3) must end within the multiplex ratio, and have more \
             rows than both the vertical step and the start line",
        );
    }
}

fn shift_content(state: &mut ChipState, band: &Band, columns: i8) {
    check_scroll_is_stopped(state);
    if band.columns.len() == 1 {
        state.checker.warn(
            Rule::ParameterRange,
            "a content scroll must span at least two columns",
        );
    }
    let previous = state.motion.content_shifted_at.replace(state.now);
    if previous.is_some_and(|then| state.now - then < 2 * Ssd1315.frame_period(&state.registers)) {
        state.checker.warn(
            Rule::Scrolling,
            "content scrolls must be at least two frames apart",
        );
    }
    state.ram.rotate(band, columns.into());
}
