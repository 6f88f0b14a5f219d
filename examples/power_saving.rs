//! Steps an emulated SSD1322 down from full brightness to no power, and saves the glass after each
//! step as the animation `power_saving.png`.

use std::time::Duration;

use display_interface_spi::SPIInterface;
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_10X20};
use embedded_graphics::{pixelcolor::Gray4, prelude::*, text::Text};
use ssd13xx::ssd1322::{BlockingDisplay, Contrast, Error, Ssd1322, panels::P256X64};
use ssd13xx_sim::{Animation, Emulator};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let oled = Emulator::named("ssd1322-256x64")?;
    let mut animation = Animation::new();
    let mut look = || animation.push(oled.brightness(), Duration::from_secs(1));

    // With a pin that switches the panel supply, the driver keeps the datasheet's order and waits.
    let (bus, mut delay) = (SPIInterface::new(oled.spi(), oled.dc()), oled.delay());
    let mut frame = [0; P256X64.buffer_len()];
    let mut display = Ssd1322::new(bus, P256X64, &mut frame)
        .with_reset(oled.reset())
        .with_vcc(oled.vcc());
    display.init(&mut delay)?;

    // An OLED draws current for its lit pixels, so a black background and a low contrast both help.
    for (contrast, text) in [(255, "Bright"), (64, "Dimmed")] {
        display.set(Contrast(contrast))?;
        show(&mut display, text)?;
        look();
    }

    // Asleep, the panel and its supply are off. The chip keeps its settings and takes new pictures.
    display.sleep(&mut delay)?;
    show(&mut display, "Drawn while asleep")?;
    look();
    display.wake(&mut delay)?;
    look();

    // After this the logic supply may be cut too. `init` starts the panel again.
    display.power_off(&mut delay)?;
    look();

    oled.assert_no_warnings();
    animation.save("power_saving.png")?;
    println!("Saved power_saving.png");
    Ok(())
}

fn show(display: &mut impl BlockingDisplay<Color = Gray4>, text: &str) -> Result<(), Error> {
    display.clear(Gray4::BLACK)?;
    let style = MonoTextStyle::new(&FONT_10X20, Gray4::WHITE);
    Text::new(text, Point::new(8, 38), style).draw(display)?;
    display.flush()
}
