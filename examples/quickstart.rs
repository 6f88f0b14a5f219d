//! Draws on an emulated SSD1322, and saves the glass as `quickstart.png`.

use display_interface_spi::SPIInterface;
use embedded_graphics::mono_font::{MonoTextStyle, iso_8859_1::FONT_10X20};
use embedded_graphics::{pixelcolor::Gray4, prelude::*, text::Text};
use ssd13xx_sim::Emulator;
use ssd1322::{Ssd1322, panels::P256X64};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // On a microcontroller, these four come from its HAL.
    let oled = Emulator::named("ssd1322-256x64")?;
    let (spi, dc, reset, mut delay) = (oled.spi(), oled.dc(), oled.reset(), oled.delay());

    let mut frame = [0; P256X64.buffer_len()];
    let bus = SPIInterface::new(spi, dc);
    let mut display = Ssd1322::new(bus, P256X64, &mut frame).with_reset(reset);
    display.init(&mut delay)?;

    let style = MonoTextStyle::new(&FONT_10X20, Gray4::WHITE);
    Text::new("21.5 °C", Point::new(93, 38), style).draw(&mut display)?;
    display.flush()?;

    oled.picture().save_png("quickstart.png")?;
    println!("Saved quickstart.png");
    Ok(())
}
