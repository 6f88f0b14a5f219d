//! Rules that span several parameters and hold on more than one chip.

use crate::finding::Rule;
use crate::state::{Axis, Checker, ChipState};

pub(super) fn check_order(checker: &mut Checker, what: &str, start: u8, end: u8) {
    if start > end {
        checker.warn(
            Rule::ParameterRange,
            format_args!(
                "the {what} run from {start} to {end}; the end must not be before the start"
            ),
        );
    }
}

/// Sets one side of the address window from as many parameters as arrived.
pub(super) fn set_window(axis: &mut Axis, checker: &mut Checker, what: &str, parameters: &[u8]) {
    match *parameters {
        [start] => axis.set_start(start),
        [start, end] => {
            check_order(checker, what, start, end);
            axis.set_start(start);
            axis.set_end(end);
        }
        _ => {}
    }
}

pub(super) fn check_gray_table(checker: &mut Checker, widths: &[u8], longest: u8) {
    if let Some(index) = widths.windows(2).position(|pair| pair[0] >= pair[1]) {
        let (level, next) = (index + 1, index + 2);
        checker.warn(
            Rule::GrayTable,
            format_args!(
                "a gray table must rise at every level, but GS{next} is not above GS{level}"
            ),
        );
    }
    if let Some(width) = widths.iter().find(|&&width| width > longest) {
        checker.warn(
            Rule::GrayTable,
            format_args!("a gray table holds a pulse of {width} clocks; the limit is {longest}"),
        );
    }
}

pub(super) fn check_scroll_is_stopped(state: &mut ChipState) {
    if state.motion.is_scrolling() {
        state.checker.warn(
            Rule::Scrolling,
            "a scroll was set up while one is running; stop that one first",
        );
    }
}
