//! What the commands of Solomon's monochrome chips do. A chip gets only those that its table has.

use super::scroll;
use super::shared::{
    self, ADDRESSING, COM_PADS, CONTRAST, MULTIPLEX, OFFSET, PAD_BITS, PHASES, SCAN_DIRECTION,
    SEGMENT_REMAP, START_LINE, STOP_SCROLL,
};
use crate::finding::Rule;
use crate::models::drive::share;
use crate::models::model::{Model, Paging, Setup};
use crate::models::rules::{set_fade, set_window};
use crate::spec::{Command, Facts, Feature, POWER, PadWiring, Parameter as P, Pump, Scan, Width};
use crate::state::{Access, Advance, ChipState, RegisterFile};

const FADE: u8 = 0x23;
const ZOOM: u8 = 0xD6;
/// The opcode that switches the display on, dimmed.
pub const DIMMED: u8 = 0xAC;

pub const PUMP: Pump = Pump {
    opcode: 0x8D,
    enable_bit: 2,
    on: 0x14,
};

pub const ZERO: P = P::one_of(&[0]);
/// A page or an interval, on the chips that ignore the upper bits.
pub const THREE_BITS: P = P::field(7);

/// The commands of all of these chips.
#[rustfmt::skip]
pub const COMMANDS: &[Command] = &[
    STOP_SCROLL,
    Command::action(0x2F, "start scroll", &[]),
    Command::switch(START_LINE, 0x7F, "start line", &[0x40]),
    Command::setting(MULTIPLEX, "multiplex ratio", &[P::range(15, 63).ignoring(0xC0)], &[63]),
    Command::action(0xB0, "page", &[]).through(0xB7),
    Command::switch(SCAN_DIRECTION, SCAN_DIRECTION, "scan direction", &[0xC0]),
    Command::action(0xC8, "reversed scan", &[]),
    Command::setting(OFFSET, "display offset", &[P::field(63)], &[0]),
    Command::setting(PHASES, "phase lengths", &[P::nibbles((1, 15), (1, 15))], &[0x22]),
    Command::setting(COM_PADS, "COM pad order", &[P::one_of(&[0x02, 0x12, 0x22, 0x32])], &[0x12]),
];

/// The form in which all but the SSD1315 have these commands.
#[rustfmt::skip]
pub const LENIENT_COMMANDS: &[Command] = &[
    Command::action(0x10, "high column nibble", &[]).through(0x1F),
    Command::setting(ADDRESSING, "addressing mode", &[P::field(2)], &[2]),
    Command::action(0x22, "page window", &[THREE_BITS; 2]),
    Command::action(0xA3, "vertical scroll area", &[P::field(63), P::field(64)]),
];

/// What the SSD1306B and the SSD1315 add.
#[rustfmt::skip]
pub const LATER_COMMANDS: &[Command] = &[
    Command::setting(FADE, "fade and blink", &[P::field(0x3F)], &[0]),
    Command::setting(0xAD, "current reference", &[P::one_of(&[0x00, 0x10, 0x20, 0x30])], &[0]),
    Command::setting(ZOOM, "zoom", &[P::field(1)], &[0]),
    Command::setting(0xDB, "VCOMH", &[P::one_of(&[0x00, 0x10, 0x20, 0x30]).or_from_makers(0x40)], &[0x20]),
];

#[derive(Debug)]
pub(crate) struct Mono {
    pub facts: &'static Facts,
    /// Frames from one scroll step to the next, by interval code.
    pub frames_per_step: [u16; 8],
    pub line_period: fn(&RegisterFile) -> u128,
    /// The light of a lit dot, from 0 to 1.
    pub light: fn(&RegisterFile) -> f32,
}

pub fn light_of_contrast(registers: &RegisterFile) -> f32 {
    share(registers.byte(CONTRAST))
}

impl Model for Mono {
    fn facts(&self) -> &'static Facts {
        self.facts
    }

    fn execute(&self, state: &mut ChipState, opcode: u8, parameters: &[u8]) {
        check_addressing_mode(state, opcode);
        let advance = self.access(&state.registers).advance;
        let ChipState {
            ram,
            checker,
            registers,
            motion,
            ..
        } = state;
        match (opcode, parameters) {
            (0x00..=0x1F, _) => ram.column.set_nibble(opcode),
            (0xB0..=0xB7, _) => ram.row.move_to(opcode & 7),
            (ADDRESSING, _) => ram.select_advance(advance),
            (0x21, _) => set_window(&mut ram.column, checker, "window's columns", parameters),
            (0x22, _) => set_window(&mut ram.row, checker, "window's pages", parameters),
            (FADE, &[setting]) => {
                if setting >> 4 == 1 {
                    let message = "bits 5:4 of fade and blink (23) must be 00, 10 or 11";
                    checker.warn(Rule::ParameterRange, message);
                }
                set_fade(state, setting);
            }
            (0x26..=0x2D, _) => scroll::set_up(state, opcode, parameters, &self.frames_per_step),
            (0x2E, _) => motion.stop_scroll(),
            (0x2F, _) => scroll::start(state),
            (START_LINE..=0x7F, _) => scroll::check_start_line(state),
            (0xA3, &[fixed, scrolling]) => scroll::set_vertical_area(state, fixed, scrolling),
            (DIMMED, _) => registers.set(POWER.opcode, &[opcode]),
            (0xC8, _) => registers.set(SCAN_DIRECTION, &[opcode]),
            (ZOOM | COM_PADS, [_]) => check_zoom(state),
            (0xE0, _) => ram.begin_modifying(),
            (0xEE, _) => ram.end_modifying(advance),
            _ => {}
        }
    }

    fn write(&self, state: &mut ChipState, bytes: &[u8]) {
        let access = self.access(&state.registers);
        shared::check_room(state, access.advance, bytes.len());
        (state.ram).write(access, bytes.iter().map(|&byte| byte.into()));
    }

    fn read(&self, state: &mut ChipState, _: Width) -> Vec<u16> {
        let access = self.access(&state.registers);
        shared::check_room_to_read(state, access.advance);
        vec![state.ram.read(access) as u16]
    }

    fn access(&self, registers: &RegisterFile) -> Access {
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

    fn scan(&self, registers: &RegisterFile) -> Scan {
        let pads = PadWiring::from_bits(registers.byte(COM_PADS), PAD_BITS);
        shared::scan(registers, pads)
    }

    fn row_on_line(&self, state: &ChipState, line: usize) -> Option<usize> {
        let line = if is_zoomed(state) { line / 2 } else { line };
        let row = (line + state.registers.number(START_LINE)) % 64;
        Some(state.motion.scrolled_row(row) % 64)
    }

    fn line_period(&self, registers: &RegisterFile) -> u128 {
        (self.line_period)(registers)
    }

    fn light(&self, registers: &RegisterFile) -> [Vec<f32>; 3] {
        std::array::from_fn(|_| vec![0.0, (self.light)(registers)])
    }

    fn usual_init(&self, setup: Setup) -> Vec<Vec<u8>> {
        let mode = match setup.paging {
            Paging::Windows => 0,
            Paging::Pages => 2,
        };
        let mut commands = setup.scan_commands();
        commands.push(vec![COM_PADS, 0x02 | setup.pads.to_bits(PAD_BITS)]);
        commands.push(vec![ADDRESSING, mode]);
        commands.extend(self.facts.pump.map(|pump| vec![pump.opcode, pump.on]));
        commands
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
