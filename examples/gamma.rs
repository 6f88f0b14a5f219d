//! A gray ramp on an emulated SSD1322 under three gray tables, saved as the animation `gamma.png`.
//!
//! A gray table sets how long each level is lit. The eye sees even steps of light as crowded at the
//! bright end, and a gamma of about 2.2 spreads them out.

use std::time::Duration;

use display_interface_spi::SPIInterface;
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::{pixelcolor::Gray4, prelude::*, primitives::Rectangle, text::Text};
use ssd13xx::ssd1322::{Contrast, GrayTable, Ssd1322, checked, panels::P256X64};
use ssd13xx_sim::{Animation, Emulator, Picture};

/// The pulse of the brightest level, in clocks.
const LONGEST: u8 = 180;

/// Computed at compile time. A table that breaks the chip's rules does not build.
const TABLES: [(&str, GrayTable); 3] = [
    ("gamma 1.0", checked!(GrayTable::from_gamma(1.0, LONGEST))),
    ("gamma 1.6", checked!(GrayTable::from_gamma(1.6, LONGEST))),
    ("gamma 2.2", checked!(GrayTable::from_gamma(2.2, LONGEST))),
];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let oled = Emulator::named("ssd1322-256x64")?;
    let mut frame = [0; P256X64.buffer_len()];
    let mut display = Ssd1322::new(
        SPIInterface::new(oled.spi(), oled.dc()),
        P256X64,
        &mut frame,
    );
    display.set(Contrast(255))?;
    display.init(&mut oled.delay())?;

    for level in 0..16 {
        let step = Rectangle::new(Point::new(16 * i32::from(level), 16), Size::new(16, 48));
        display.fill_solid(&step, Gray4::new(level))?;
    }

    let mut style = MonoTextStyle::new(&FONT_6X10, Gray4::WHITE);
    style.background_color = Some(Gray4::BLACK);
    let mut animation = Animation::new();
    for (name, table) in TABLES {
        display.set(table)?;
        Text::new(name, Point::new(2, 10), style).draw(&mut display)?;
        display.flush()?;
        // `picture` would give the levels in RAM, which no table changes.
        animation.push(for_monitor(&oled.brightness()), Duration::from_secs(1));
    }

    oled.assert_no_warnings();
    animation.save("gamma.png")?;
    println!("Saved gamma.png");
    Ok(())
}

/// `light` is linear, and a monitor applies a gamma of its own. This cancels that.
fn for_monitor(light: &Picture) -> Picture {
    let encode = |value| (255.0 * (f32::from(value) / 255.0).powf(1.0 / 2.2)).round() as u8;
    Picture::from_fn(light.width(), light.height(), |x, y| {
        light.pixel(x, y).unwrap_or_default().map(encode)
    })
}
