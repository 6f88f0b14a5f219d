//! The scroll commands of the monochrome chips.

use super::shared::{MULTIPLEX, START_LINE};
use crate::finding::Rule;
use crate::models::rules::{band, check_scroll_is_stopped};
use crate::state::{ChipState, Scroll};

/// Carries out `26`, `27`, `29`, `2A`, `2C` or `2D`, unless it was cut short.
///
/// Each chip has its own form, which its table tells: the first parameter is the sideways step if
/// it need not be zero, and the last two of six or seven are the columns if they need not be fixed.
pub(super) fn set_up(
    state: &mut ChipState,
    opcode: u8,
    parameters: &[u8],
    frames_per_step: &[u16; 8],
) {
    let form = (state.facts.command(opcode)).map_or(&[][..], |command| command.parameters);
    let (true, &[first, top, interval, bottom, ref rest @ ..]) =
        (parameters.len() == form.len(), parameters)
    else {
        return;
    };
    let columns = match *rest {
        [.., left, right] if form[form.len() - 1].allows(0) => [left, right],
        _ => [0, (state.ram.column.length() - 1) as u8],
    };
    let step = if form[0].allows(1) { first as i8 } else { 1 };
    let scroll = Scroll {
        band: band(state, [top, bottom], columns),
        columns_per_step: if matches!(opcode, 0x26 | 0x29 | 0x2C) {
            step
        } else {
            -step
        },
        rows_per_step: if matches!(opcode, 0x29 | 0x2A) {
            rest[0]
        } else {
            0
        },
        frames_per_step: frames_per_step[usize::from(interval & 7)],
    };
    check_scroll_is_stopped(state);
    match opcode {
        0x2C | 0x2D => shift_content(state, &scroll),
        _ => state.motion.set_up = Some(scroll),
    }
}

/// Carries out `A3`.
pub(super) fn set_vertical_area(state: &mut ChipState, fixed: u8, scrolling: u8) {
    state.motion.vertical_area = fixed.into()..usize::from(fixed + scrolling);
    check_scroll_is_stopped(state);
    check_start_line(state);
}

/// The datasheets' note to `A3` does not depend on whether a scroll is running.
pub(super) fn check_start_line(state: &mut ChipState) {
    let line = state.registers.number(START_LINE) % 64;
    let rows = state.motion.vertical_area.len();
    if line >= rows {
        state.checker.warn(
            Rule::Conflict,
            format_args!("the start line is {line}, but the vertical scroll area (A3) has only {rows} rows; the start line must be less than that, even after a scroll has stopped"),
        );
    }
}

/// Carries out `2F`.
pub(super) fn start(state: &mut ChipState) {
    state.start_scroll();
    let step = state
        .motion
        .set_up
        .as_ref()
        .map_or(0, |scroll| usize::from(scroll.rows_per_step));
    let area = &state.motion.vertical_area;
    let fits = area.end <= state.registers.number(MULTIPLEX) + 1 && step < area.len();
    if step > 0 && !fits {
        state.checker.warn(
            Rule::Conflict,
            "the vertical scroll area (A3) must end within the multiplex ratio, and have more \
             rows than the vertical step",
        );
    }
}

/// Takes one step of `scroll`.
fn shift_content(state: &mut ChipState, scroll: &Scroll) {
    if scroll.band.columns.len() == 1 {
        state.checker.warn(
            Rule::ParameterRange,
            "a content scroll must span at least two columns",
        );
    }
    if state.motion.is_shifting_content() {
        state.checker.warn(
            Rule::Scrolling,
            "content scrolls must be at least two frames apart",
        );
    }
    state.motion.start_content_shift();
    state
        .ram
        .rotate(&scroll.band, scroll.columns_per_step.into());
}
