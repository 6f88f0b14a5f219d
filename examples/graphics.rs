//! A picture, a logo and a line of smooth text, and then a log. It saves `graphics.png` and `log.png`.

use core::fmt::Write;

use display_interface_spi::SPIInterface;
use embedded_graphics::{pixelcolor::Gray4, prelude::*, text::Text};
use ssd13xx::assets::{include_font, include_image};
use ssd13xx::graphics::{Console, DEFAULT_FONT, DrawText, Font, FontStyle};
use ssd13xx::ssd1322::{PackedImage, Ssd1322, TransparentImage, panels::P256X64};
use ssd13xx_sim::Emulator;

const PHOTO: PackedImage<Gray4> = include_image!(
    "examples/assets/sunset.jpg",
    Gray4,
    fit = (256, 256),
    dither
);
const LOGO: TransparentImage<Gray4> = include_image!(
    "examples/assets/boat.png",
    Gray4,
    fit = (40, 40),
    transparent
);
static INTER: Font = include_font!("examples/assets/Inter.otf", size = 18, smooth);

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let oled = Emulator::named("ssd1322-256x64")?;
    let bus = SPIInterface::new(oled.spi(), oled.dc());
    let mut display = Ssd1322::new(bus, P256X64, [0; P256X64.buffer_len()]);
    display.init(&mut oled.delay())?;

    display.blit(&PHOTO, Point::new(0, -96));
    display.blit_transparent(&LOGO, Point::new(208, 18));
    let style = FontStyle::new(&INTER, Gray4::WHITE);
    display.draw_text(&Text::new("Sunset 19:42", Point::new(4, 52), style));
    display.flush()?;
    oled.picture().scaled(3).save_png("graphics.png")?;

    let mut log = Console::<_, 252>::new(&DEFAULT_FONT, display.size())?;
    for minute in 35..43 {
        writeln!(log, "19:{minute}\twind {} kn\t21.5 °C", minute % 4 + 9)?;
        log.draw(&mut display);
        display.flush()?;
    }
    oled.picture().scaled(3).save_png("log.png")?;
    Ok(())
}
