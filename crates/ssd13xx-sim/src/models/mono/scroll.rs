//! The scroll commands of the monochrome chips.

use super::shared::{MULTIPLEX, START_LINE};
use crate::finding::Rule;
use crate::models::rules::{check_order, check_scroll_is_stopped};
use crate::spec::Feature;
use crate::state::{Band, ChipState, Scroll};

/// Carries out `26`, `27`, `29` or `2A`, unless it was cut short.
pub(super) fn set_up(
    state: &mut ChipState,
    opcode: u8,
    parameters: &[u8],
    frames_per_step: &[u16; 8],
) {
    let Some((&[first, top, interval, bottom], rest)) = parameters.split_first_chunk() else {
        return;
    };
    let has_columns = state.facts.has(Feature::ScrollColumns);
    let (column_step, rows_per_step, columns) = match (opcode, rest) {
        (0x26 | 0x27, &[left, right]) if has_columns => (1, 0, [left, right]),
        (0x26 | 0x27, [_, _]) => (1, 0, [0, 127]),
        (0x29 | 0x2A, &[rows, left, right]) => (first as i8, rows, [left, right]),
        (0x29 | 0x2A, &[rows]) if !has_columns => (1, rows, [0, 127]),
        _ => return,
    };
    let band = band(state, [top, bottom], columns);
    check_scroll_is_stopped(state);
    let is_rightwards = matches!(opcode, 0x26 | 0x29);
    state.motion.set_up = Some(Scroll {
        band,
        columns_per_step: if is_rightwards {
            column_step
        } else {
            -column_step
        },
        rows_per_step,
        frames_per_step: frames_per_step[usize::from(interval)],
    });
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

/// Carries out `2C` or `2D`.
pub(super) fn shift_content(state: &mut ChipState, band: &Band, columns: i8) {
    check_scroll_is_stopped(state);
    if band.columns.len() == 1 {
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
    state.ram.rotate(band, columns.into());
}

pub(super) fn band(state: &mut ChipState, [top, bottom]: [u8; 2], [left, right]: [u8; 2]) -> Band {
    check_order(&mut state.checker, "scroll's pages", top, bottom);
    check_order(&mut state.checker, "scroll's columns", left, right);
    Band {
        rows: top.into()..usize::from(bottom) + 1,
        columns: left.into()..usize::from(right) + 1,
    }
}
