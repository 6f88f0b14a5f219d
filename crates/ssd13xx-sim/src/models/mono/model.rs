//! What the commands of the monochrome chips do. A chip gets only those that its table has.

use super::scroll;
use super::shared::{
    ADDRESSING, ALL_ON, CLOCK, COM_PADS, CONTRAST, FADE, INVERSION, MULTIPLEX, OFFSET, PHASES,
    PUMP, SCAN_DIRECTION, SEGMENT_REMAP, START_LINE, ZOOM,
};
use crate::finding::Rule;
use crate::models::drive::{nanoseconds, share};
use crate::models::model::Model;
use crate::models::rules::set_window;
use crate::spec::{DisplayMode, Facts, Feature, PadWiring, Scan, Width};
use crate::state::{Access, Advance, ChipState, Fade, RegisterFile};

#[derive(Debug)]
pub(crate) struct Mono {
    pub facts: &'static Facts,
    /// Frames from one scroll step to the next, by interval code.
    pub frames_per_step: [u16; 8],
    /// The clocks of each line that come after phases 1 and 2.
    pub drive_clocks: u32,
    pub oscillator_khz: u32,
}

impl Model for Mono {
    fn facts(&self) -> &'static Facts {
        self.facts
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
            (0x10..=0x1F, _) => ram.column.move_to(opcode << 4 | column & 0x0F),
            (0xB0..=0xB7, _) => ram.row.move_to(opcode & 7),
            (0x21, _) => set_window(&mut ram.column, checker, "window's columns", parameters),
            (0x22, _) => set_window(&mut ram.row, checker, "window's pages", parameters),
            (FADE, &[setting]) => set_fade(state, setting),
            (0x26..=0x2A, _) => scroll::set_up(state, opcode, parameters, &self.frames_per_step),
            (0x2C | 0x2D, &[_, top, _, bottom, left, right]) => {
                let band = scroll::band(state, [top, bottom], [left, right]);
                let columns = if opcode == 0x2C { 1 } else { -1 };
                scroll::shift_content(state, &band, columns);
            }
            (0x2E, _) => motion.stop_scroll(),
            (0x2F, _) => scroll::start(state),
            (START_LINE..=0x7F, _) => scroll::check_start_line(state),
            (0xA3, &[fixed, scrolling]) => scroll::set_vertical_area(state, fixed, scrolling),
            (0xC8, _) => registers.set(SCAN_DIRECTION, &[opcode]),
            (ZOOM | COM_PADS, [_]) => check_zoom(state),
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
        let line = if is_zoomed(state) { line / 2 } else { line };
        let row = (line + state.registers.number(START_LINE)) % 64;
        Some(state.motion.scrolled_row(row) % 64)
    }

    fn line_period(&self, registers: &RegisterFile) -> u128 {
        let (phase_2, phase_1) = registers.nibbles(PHASES);
        let (_, divider) = registers.nibbles(CLOCK);
        let clocks = phase_1 + phase_2 + self.drive_clocks;
        nanoseconds((divider + 1) * clocks, self.oscillator_khz)
    }

    fn light(&self, registers: &RegisterFile) -> [Vec<f32>; 3] {
        std::array::from_fn(|_| vec![0.0, share(registers.byte(CONTRAST))])
    }

    fn uses_charge_pump(&self, registers: &RegisterFile) -> bool {
        registers.bit(PUMP, 2)
    }
}

fn is_zoomed(state: &ChipState) -> bool {
    state.facts.has(Feature::Zoom) && state.registers.bit(ZOOM, 0)
}

fn check_zoom(state: &mut ChipState) {
    if is_zoomed(state) && !state.registers.bit(COM_PADS, 4) {
        state.checker.warn(
            Rule::Conflict,
            "zoom needs the alternating COM pad order (DA bit 4)",
        );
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
        0x00..=0x1F | 0xB0..=0xB7 if !in_page_mode => "page addressing",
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
