//! The one table of panels, which feeds the demo, the tests and the benchmark.

/// Gives the table to the macro `$take`.
///
/// It has a block for each chip's module of `ssd13xx`, and in that a block for each type of
/// controller, with its other colour depths in brackets. A row is the emulator's name for a panel,
/// and a preset. To use one, import `ssd13xx::CHIP::{*, panels::*}`.
///
/// The demo's tour shows the first panel of each chip.
#[macro_export]
macro_rules! with_panels {
    ($take:ident) => {
        $take! {
            ssd1315 {
                Controller [] {
                    "ssd1315-128x64" => P128X64,
                    "ssd1315-128x32" => P128X32,
                    "ssd1315-96x16" => P96X16,
                    "ssd1315-72x40" => P72X40,
                    "ssd1315-64x48" => P64X48,
                    "ssd1315-64x32" => P64X32,
                    "ssd1315-64x32" => P64X32_EXTERNAL_VCC,
                }
            }
            ssd1306 {
                Controller [] {
                    "ssd1306-128x64" => P128X64,
                    "ssd1306-128x32" => P128X32,
                    "ssd1306-96x16" => P96X16,
                    "ssd1306-72x40" => P72X40,
                    "ssd1306-64x48" => P64X48,
                    "ssd1306-64x32" => P64X32,
                }
            }
            ssd1309 {
                Controller [] {
                    "ssd1309-128x64" => P128X64,
                }
            }
            ssd1305 {
                Controller [] {
                    "ssd1305-128x32" => P128X32,
                    "ssd1305-128x64" => P128X64,
                    "ssd1305-128x64-col2" => P128X64_COL2,
                    "ssd1305-128x64-col4" => P128X64_COL4,
                }
            }
            sh1106 {
                Controller [] {
                    "sh1106-128x64" => P128X64,
                    "sh1106-72x40" => P72X40,
                    "sh1106-64x32" => P64X32,
                }
            }
            sh1107 {
                Controller [] {
                    "sh1107-64x128" => P64X128,
                    "sh1107-80x128" => P80X128,
                    "sh1107-128x128" => P128X128,
                }
            }
            ssd1320 {
                Controller [] {
                    "ssd1320-160x80" => P160X80,
                    "ssd1320-160x160" => P160X160,
                    "ssd1320-160x132" => P160X132,
                    "ssd1320-160x32" => P160X32,
                    "ssd1320-128x72" => P128X72,
                }
                Controller<Dual> [] {
                    "ssd1320-320x132" => P320X132,
                }
            }
            ssd1322 {
                Controller [] {
                    "ssd1322-256x64" => P256X64,
                    "ssd1322-256x64-zjy" => P256X64_ZJY,
                    "ssd1322-240x128" => P240X128,
                    "ssd1322-480x128" => P480X128,
                }
                Controller<GrayTwoSegments> [] {
                    "ssd1322-128x64" => P128X64,
                }
            }
            ssd1327 {
                Controller [] {
                    "ssd1327-128x128" => P128X128,
                    "ssd1327-96x96" => P96X96,
                }
            }
            ssd1325 {
                Controller [] {
                    "ssd1325-128x64" => P128X64,
                }
            }
            ssd1362 {
                Controller [] {
                    "ssd1362-256x64" => P256X64,
                    "ssd1362-256x64" => P256X64_INTERNAL_IREF,
                }
            }
            ssd1357 {
                Controller [Color256, Color262k, Color65kWide, Color262kWide, Color262kWidePairs] {
                    "ssd1357-128x128" => P128X128,
                    "ssd1357-64x128" => P64X128,
                    "ssd1357-64x64" => P64X64,
                }
            }
            ssd1351 {
                Controller [Color262k, Color65kWide, Color262kWide, Color262kWidePairs] {
                    "ssd1351-128x128" => P128X128,
                    "ssd1351-128x96" => P128X96,
                }
            }
            ssd1331 {
                Controller [Color256, Color262k, Color65kWide] {
                    "ssd1331-96x64" => P96X64,
                }
            }
        }
    };
}
