//! Draws one weather screen on all four chips, and saves them as `dashboard.png`.

use checks::{Canvas, Outcome, save_sheet};
use display_interface_spi::SPIInterface;
use embedded_graphics::pixelcolor::Rgb888;
use screen::Weather;
use ssd13xx::ssd1315::{self, BlockingDisplay, Ssd1315};
use ssd13xx::ssd1320::{self, Ssd1320};
use ssd13xx::ssd1322::{self, Ssd1322};
use ssd13xx::ssd1357::{self, Ssd1357};
use ssd13xx_sim::Emulator;

const WEATHER: Weather = Weather {
    place: "Lisbon",
    time: "14:05",
    temperature: "21.5°",
    forecast: "Sunny spells, light rain in the evening.",
    details: [("Wind", "4 m/s"), ("Rain", "60%"), ("Low", "14°")],
};

fn main() -> Outcome {
    // On a microcontroller, the SPI device, the D/C pin and the delay come from its HAL.
    let bus = |oled: &Emulator| SPIInterface::new(oled.spi(), oled.dc());

    let mono = Emulator::named("ssd1315-128x64")?;
    let panel = ssd1315::panels::P128X64;
    let display = Ssd1315::new(bus(&mono), panel, vec![0; panel.buffer_len()]);
    show(display, &mono)?;

    let gray = Emulator::named("ssd1320-160x132")?;
    let panel = ssd1320::panels::P160X132;
    let display = Ssd1320::new(bus(&gray), panel, vec![0; panel.buffer_len()]);
    show(display, &gray)?;

    let wide = Emulator::named("ssd1322-256x64")?;
    let panel = ssd1322::panels::P256X64;
    let display = Ssd1322::new(bus(&wide), panel, vec![0; panel.buffer_len()]);
    show(display, &wide)?;

    let color = Emulator::named("ssd1357-128x128")?;
    let panel = ssd1357::panels::P128X128;
    let display = Ssd1357::new(bus(&color), panel, vec![0; panel.buffer_len()]);
    show(display, &color)?;

    let top = [("SSD1357", &color), ("SSD1320", &gray)];
    let bottom = [("SSD1315", &mono), ("SSD1322", &wide)];
    save_sheet("dashboard.png", &[&top, &bottom])
}

/// Shows the screen on any display, and checks every pixel.
fn show<D: BlockingDisplay>(mut display: D, oled: &Emulator) -> Outcome
where
    D::Color: From<Rgb888> + Into<Rgb888>,
{
    display.init(&mut oled.delay())?;
    screen::draw(&mut display, &WEATHER)?;
    display.flush()?;

    let mut expected = Canvas::<D::Color>::new(display.bounding_box().size);
    screen::draw(&mut expected, &WEATHER)?;
    expected.assert_shown_by(oled);
    Ok(())
}
