//! Writes on an 8-bit 8080 bus.

use super::lines::{CLOCK, CS, DC, Step};
use super::output::Output;
use super::timing::Timing;

/// The chip takes a byte when WR# rises. The other lines may change within that same sample, so
/// their levels before it count.
pub(super) fn take(step: Step, timing: &Timing, output: &mut Output) {
    if step.glitches != 0 {
        output.faults.glitches.add(step.time);
    }
    if !step.rises(CLOCK) {
        return;
    }
    if step.was_high(CS) {
        output.faults.unselected_clocks += 8;
    } else {
        output.byte(
            step.time,
            timing.period,
            step.was_high(DC).into(),
            step.before as u8,
        );
    }
}
