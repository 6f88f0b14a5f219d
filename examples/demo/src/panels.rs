//! From a panel's name to the driver's preset.

use ssd13xx::ssd1357::{Color65kWide, Color256, Color262k, Color262kWide};
use ssd13xx_core::Error;

use crate::drive::Job;
use crate::options::Depth;

/// Carries out `job` with the preset for its emulated panel.
pub fn drive(job: &Job) -> Result<(), Error> {
    match job.oled.panel().name() {
        "ssd1315-128x64" => job.single(ssd13xx::ssd1315::panels::P128X64),
        "ssd1315-64x32" => job.single(ssd13xx::ssd1315::panels::P64X32),
        "ssd1315-72x40" => job.single(ssd13xx::ssd1315::panels::P72X40),
        "ssd1315-64x48" => job.single(ssd13xx::ssd1315::panels::P64X48),
        "ssd1315-128x32" => job.single(ssd13xx::ssd1315::panels::P128X32),
        "ssd1315-96x16" => job.single(ssd13xx::ssd1315::panels::P96X16),
        "ssd1320-160x32" => job.single(ssd13xx::ssd1320::panels::P160X32),
        "ssd1320-160x80" => job.single(ssd13xx::ssd1320::panels::P160X80),
        "ssd1320-128x72" => job.single(ssd13xx::ssd1320::panels::P128X72),
        "ssd1320-160x132" => job.single(ssd13xx::ssd1320::panels::P160X132),
        "ssd1320-160x160" => job.single(ssd13xx::ssd1320::panels::P160X160),
        "ssd1320-320x132" => job.pair(ssd13xx::ssd1320::panels::P320X132),
        "ssd1322-256x64" => job.single(ssd13xx::ssd1322::panels::P256X64),
        "ssd1322-128x64" => job.single(ssd13xx::ssd1322::panels::P128X64),
        "ssd1322-256x64-zjy" => job.single(ssd13xx::ssd1322::panels::P256X64_ZJY),
        "ssd1322-240x128" => job.single(ssd13xx::ssd1322::panels::P240X128),
        "ssd1322-480x128" => job.single(ssd13xx::ssd1322::panels::P480X128),
        "ssd1357-64x64" => drive_at_depth(job, ssd13xx::ssd1357::panels::P64X64),
        "ssd1357-64x128" => drive_at_depth(job, ssd13xx::ssd1357::panels::P64X128),
        "ssd1357-128x128" => drive_at_depth(job, ssd13xx::ssd1357::panels::P128X128),
        _ => Err(Error::Rule("the drivers have no preset for this panel")),
    }
}

fn drive_at_depth(job: &Job, panel: ssd13xx::ssd1357::Panel) -> Result<(), Error> {
    let depth = job.setup.depth.unwrap_or(Depth::Colors65k);
    match (depth, job.setup.bus.is_wide()) {
        (Depth::Colors256, _) => job.whole_pixels(panel.with_depth::<Color256>()?),
        (Depth::Colors65k, false) => job.whole_pixels(panel),
        (Depth::Colors65k, true) => job.whole_pixels(panel.with_depth::<Color65kWide>()?),
        (Depth::Colors262k, false) => job.whole_pixels(panel.with_depth::<Color262k>()?),
        (Depth::Colors262k, true) => job.whole_pixels(panel.with_depth::<Color262kWide>()?),
    }
}
