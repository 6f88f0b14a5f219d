//! Supplies, waits, real boards, frame sync, reads and handing the parts back.

mod attach;
mod boards;
mod frame_sync;
mod reads;
mod supplies;

use std::time::Duration;

use rig::{Feature, Setup, Subject, Wires, driver};
use ssd13xx::{Display, ssd1315::panels::P128X64};

/// Each change of power waits this long for a regulator that a deep sleep may have stopped.
fn regulator_time(setup: &Setup) -> Duration {
    Duration::from_millis(setup.chip().has(Feature::DeepSleep).into())
}

/// An SSD1315 with pins for RES# and for the supply of its pump.
pub fn with_vbat() -> Setup {
    Subject::named("ssd1315")
        .preset()
        .buffered()
        .driven_by(|board| {
            let (oled, buffer) = (&board.oled, vec![0; P128X64.buffer_len()]);
            let display = Display::new(Wires::on(board), P128X64, buffer);
            driver::framed(
                display.with_reset(oled.reset()).with_vbat(oled.vbat()),
                oled.delay(),
            )
        })
}
