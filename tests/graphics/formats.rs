//! A panel for each pixel format. Drawing knows no chip, so these stand for all.

use rig::Typed;
use ssd13xx::{sh1107, ssd1315, ssd1320, ssd1322, ssd1357};

pub fn pages() -> Typed<ssd1315::Controller> {
    Typed::named("ssd1315-128x64", ssd1315::panels::P128X64)
}

pub fn rows() -> Typed<sh1107::Controller> {
    Typed::named("sh1107-64x128", sh1107::panels::P64X128)
}

pub fn low_nibble_first() -> Typed<ssd1320::Controller> {
    Typed::named("ssd1320-128x72", ssd1320::panels::P128X72)
}

pub fn pair() -> Typed<ssd1320::Controller<ssd1320::Dual>> {
    Typed::named("ssd1320-320x132", ssd1320::panels::P320X132)
}

pub fn high_nibble_first() -> Typed<ssd1322::Controller> {
    Typed::named("ssd1322-256x64-zjy", ssd1322::panels::P256X64_ZJY)
}

pub fn one_byte() -> Typed<ssd1357::Controller<ssd1357::Color256>> {
    Typed::named("ssd1357-64x64", two_bytes().panel.with_depth().unwrap())
}

pub fn two_bytes() -> Typed<ssd1357::Controller> {
    Typed::named("ssd1357-64x64", ssd1357::panels::P64X64)
}

pub fn three_bytes() -> Typed<ssd1357::Controller<ssd1357::Color262k>> {
    Typed::named("ssd1357-64x64", two_bytes().panel.with_depth().unwrap())
}

/// Makes a test for each format of each of these functions, which take a [`Typed`] panel.
macro_rules! on_each_format {
    ($($test:ident),* $(,)?) => {
        on_each_format!([pages, rows, low_nibble_first, pair, high_nibble_first, two_bytes]: $($test),*);
    };
    ($formats:tt: $($test:ident),* $(,)?) => {$(
        mod $test {
            $crate::formats::on_each_format!(@tests $test $formats);
        }
    )*};
    (@tests $test:ident [$($format:ident),*]) => {$(
        #[test]
        fn $format() {
            super::$test(&$crate::formats::$format());
        }
    )*};
}
pub(crate) use on_each_format;
