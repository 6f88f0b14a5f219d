//! All that differs between the three panels: colours, fonts, and where things lie.

use embedded_graphics::{
    pixelcolor::{BinaryColor, Gray4, Rgb565},
    prelude::*,
    primitives::Rectangle,
};
use ssd13xx::{assets::include_font, graphics::Font};

pub struct Theme<C> {
    pub paper: C,
    pub text: C,
    /// For what matters less than text.
    pub muted: C,
    /// For tracks and rules.
    pub faint: C,
    pub accent: C,
    /// The line of the chart.
    pub curve: C,
    /// The shade under that line, so many rows above the bottom.
    pub glow: fn(u32) -> C,
    /// The rows that stay dark between the two.
    pub glow_gap: i32,
    /// In subpixels.
    pub curve_width: u32,
    /// The bar behind the chosen item of the menu, and the text on it.
    pub highlight: C,
    pub on_highlight: C,
    /// The width of the gauge's track. With one colour, only that tells it from the value.
    pub track_width: u32,
    pub small: &'static Font,
    pub body: &'static Font,
    pub numerals: &'static Font,
    pub bar_height: u32,
    pub row_height: u32,
    /// The baseline of the text in a row of the menu.
    pub row_baseline: i32,
    pub gauge: Rectangle,
    /// The left ends of two baselines.
    pub caption: Option<Point>,
    pub reading: Point,
    pub chart: Rectangle,
}

/// Inter, with the characters that the screens need.
macro_rules! inter {
    ($($options:tt)*) => {
        include_font!("examples/assets/Inter.otf", kerning, chars = [' '..='z', '°'], $($options)*)
    };
}

static SMALL: Font = inter!(size = 10, smooth);
static BODY: Font = inter!(size = 12, smooth);
static MEDIUM: Font = inter!(size = 22, smooth);
static LARGE: Font = inter!(size = 30, smooth);
static SHARP_SMALL: Font = inter!(size = 10);
static SHARP_LARGE: Font = inter!(size = 24);

pub const fn area(x: i32, y: i32, width: u32, height: u32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width, height))
}

/// For 128x64 pixels.
pub static MONO: Theme<BinaryColor> = Theme {
    paper: BinaryColor::Off,
    text: BinaryColor::On,
    muted: BinaryColor::On,
    faint: BinaryColor::On,
    accent: BinaryColor::On,
    curve: BinaryColor::On,
    glow: |row| BinaryColor::from(row % 2 == 0),
    curve_width: 16,
    glow_gap: 3,
    highlight: BinaryColor::On,
    on_highlight: BinaryColor::Off,
    track_width: 1,
    small: &SHARP_SMALL,
    body: &SHARP_SMALL,
    numerals: &SHARP_LARGE,
    bar_height: 12,
    row_height: 13,
    row_baseline: 9,
    gauge: area(2, 14, 53, 50),
    caption: None,
    reading: Point::new(63, 32),
    chart: area(62, 34, 66, 30),
};

/// For 256x64 pixels.
pub static GRAY: Theme<Gray4> = Theme {
    paper: Gray4::BLACK,
    text: Gray4::WHITE,
    muted: Gray4::new(9),
    faint: Gray4::new(3),
    accent: Gray4::WHITE,
    curve: Gray4::WHITE,
    glow: |row| Gray4::new(1 + (row / 7) as u8),
    curve_width: 24,
    glow_gap: 0,
    highlight: Gray4::new(13),
    on_highlight: Gray4::BLACK,
    track_width: 4,
    small: &SMALL,
    body: &BODY,
    numerals: &LARGE,
    bar_height: 13,
    row_height: 17,
    row_baseline: 12,
    gauge: area(2, 15, 53, 49),
    caption: Some(Point::new(67, 27)),
    reading: Point::new(65, 56),
    chart: area(150, 15, 106, 49),
};

const fn rgb(hex: u32) -> Rgb565 {
    let [_, red, green, blue] = hex.to_be_bytes();
    Rgb565::new(red >> 3, green >> 2, blue >> 3)
}

/// For 128x128 pixels.
pub static COLOR: Theme<Rgb565> = Theme {
    paper: Rgb565::BLACK,
    text: Rgb565::WHITE,
    muted: rgb(0x98A4B8),
    faint: rgb(0x283040),
    accent: rgb(0xFFA030),
    curve: rgb(0x40E0D8),
    glow: |row| {
        Rgb565::new(
            (row / 16) as u8,
            2 + (row * 3 / 4) as u8,
            2 + (row * 3 / 8) as u8,
        )
    },
    curve_width: 24,
    glow_gap: 0,
    highlight: rgb(0xFFA030),
    on_highlight: Rgb565::BLACK,
    track_width: 4,
    small: &SMALL,
    body: &BODY,
    numerals: &MEDIUM,
    bar_height: 18,
    row_height: 22,
    row_baseline: 15,
    gauge: area(1, 20, 61, 54),
    caption: Some(Point::new(70, 38)),
    reading: Point::new(69, 61),
    chart: area(0, 80, 128, 48),
};
