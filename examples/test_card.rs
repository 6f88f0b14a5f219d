//! Draws the test card on an emulated SSD1357, and saves the glass as `test_card.png`.
//!
//! The card shows a wrong offset, mirror, nibble order or colour order at a glance; the docs of
//! `TestCard` say what to look for. Here it is drawn in bands, with 1 KiB of RAM in place of 32.

use display_interface_spi::SPIInterface;
use embedded_graphics::prelude::*;
use ssd13xx::ssd1357::{Ssd1357, TestCard, panels::P128X128};
use ssd13xx_sim::Emulator;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let oled = Emulator::named("ssd1357-128x128")?;
    let bus = SPIInterface::new(oled.spi(), oled.dc());
    let mut display = Ssd1357::new_unbuffered(bus, P128X128).with_reset(oled.reset());
    display.init(&mut oled.delay())?;

    let mut buffer = [0; P128X128.band_len(4)];
    display.draw_bands(&mut buffer, |band| TestCard::new().draw(band))?;

    oled.picture().save_png("test_card.png")?;
    println!("Saved test_card.png");
    Ok(())
}
