//! Draws on an emulated SSD1306 over I2C, and saves the glass as `quickstart.png`.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, text::Text};
use ssd13xx::bus::{Address, PortableI2c};
use ssd13xx::graphics::{DEFAULT_FONT, FontStyle};
use ssd13xx::prelude::*;
use ssd13xx::ssd1306::{Ssd1306, panels::P128X64};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // On a microcontroller, `i2c` and `delay` come from its HAL.
    let oled = ssd13xx_sim::Emulator::named("ssd1306-128x64")?;
    let (i2c, mut delay) = (oled.i2c(), oled.delay());

    let bus = PortableI2c::new(i2c, Address::X3C);
    let mut display = Ssd1306::new(bus, P128X64, [0; P128X64.buffer_len()]);
    display.init(&mut delay)?;

    let style = FontStyle::new(&DEFAULT_FONT, BinaryColor::On);
    display.draw_text(&Text::new("Hello, world!", Point::new(25, 34), style));
    display.flush()?;

    oled.picture().save_png("quickstart.png")?;
    Ok(())
}
