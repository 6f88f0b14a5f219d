// draw_bands
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use ssd13xx::ssd1306::{Bus, Ssd1306, panels::P128X64};

fn draw(bus: impl Bus) {
    let mut display = Ssd1306::new_unbuffered(bus, P128X64);
    let _ = Pixel(Point::zero(), BinaryColor::On).draw(&mut display);
}

fn main() {}
