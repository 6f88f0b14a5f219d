//! Rules that span several parameters and hold on more than one chip.

use std::time::Duration;

use crate::finding::Rule;
use crate::state::{Axis, Band, Checker, ChipState, Fade, Vdd};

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

/// For a table whose even levels lie between its entries, or whose datasheet asks for the room.
pub(super) fn check_gray_spacing(checker: &mut Checker, widths: &[u8]) {
    if widths
        .windows(2)
        .any(|pair| pair[1].checked_sub(pair[0]) == Some(1))
    {
        checker.warn(
            Rule::GrayTable,
            "the pulses of a gray table must be at least 2 clocks apart",
        );
    }
}

pub(super) fn check_longest_pulse(checker: &mut Checker, longest: u8, phases: u32) {
    if u32::from(longest) <= phases {
        checker.warn(
            Rule::GrayTable,
            "GS15 must be longer than phases 1 and 2 together",
        );
    }
}

/// The rule of `AF` on the chips whose `AD` comes out of reset with a reserved value.
pub(super) fn check_external_vcc(state: &mut ChipState, external: u8) {
    if state.registers.byte(0xAD) != external {
        state.checker.warn(
            Rule::Conflict,
            format_args!(
                "AD {external:02X} must select the external VCC before the display is switched on"
            ),
        );
    }
}

/// The cells of a scroll that names its first and last row, and its first and last column.
pub(super) fn band(state: &mut ChipState, [top, bottom]: [u8; 2], [left, right]: [u8; 2]) -> Band {
    let rows = match state.facts.layout.cell_height {
        1 => "scroll's rows",
        _ => "scroll's pages",
    };
    check_order(&mut state.checker, rows, top, bottom);
    check_order(&mut state.checker, "scroll's columns", left, right);
    Band {
        rows: top.into()..usize::from(bottom) + 1,
        columns: left.into()..usize::from(right) + 1,
    }
}

/// The cells of a scroll of whole rows.
pub(super) fn band_of_rows(state: &mut ChipState, top: u8, rows: u8) -> Band {
    let (bottom, all) = (usize::from(top) + usize::from(rows), state.ram.row.length());
    if bottom > all {
        state.checker.warn(
            Rule::ParameterRange,
            format_args!(
                "a scroll of {rows} rows from row {top} ends beyond the {all} rows of RAM"
            ),
        );
    }
    Band {
        rows: top.into()..bottom.min(all),
        columns: 0..state.ram.column.length(),
    }
}

/// Carries out `23` on the chips that fade and blink.
pub(super) fn set_fade(state: &mut ChipState, setting: u8) {
    let frames_per_step = 8 * (u128::from(setting & 0xF) + 1);
    state.motion.set_fade(match setting >> 4 {
        2 => Fade::Out { frames_per_step },
        3 => Fade::Blink { frames_per_step },
        _ => Fade::Off,
    });
}

/// Follows `AB` and `AF` on a chip with a deep sleep. After one, VDD needs `settling`.
///
/// With the regulator off, a board may have its own VDD. One that has run on the regulator has not.
pub(super) fn follow_regulator(state: &mut ChipState, settling: Duration) {
    let (is_enabled, is_on) = (state.registers.bit(0xAB, 0), state.is_on());
    state.vdd = match (state.vdd, is_enabled, is_on) {
        (Vdd::Off, true, _) => Vdd::Regulated(Some(state.now)),
        (Vdd::Off, false, true) => {
            let message =
                "the display was switched on in deep sleep; enable the regulator (AB) first";
            state.checker.warn(Rule::SupplyOrder, message);
            Vdd::Off
        }
        (Vdd::Regulated(Some(since)), true, true) if state.now - since < settling.as_nanos() => {
            state.checker.warn(
                Rule::PowerOnWait,
                format_args!(
                    "at least {settling:?} must pass from enabling the regulator (AB) to display on"
                ),
            );
            Vdd::Regulated(None)
        }
        (_, true, true) => Vdd::Regulated(None),
        (Vdd::Regulated(_), false, false) => Vdd::Off,
        (_, false, true) => Vdd::MaybeExternal,
        (unchanged, _, false) => unchanged,
    };
}
