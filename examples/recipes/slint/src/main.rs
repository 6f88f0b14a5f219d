//! Runs Slint on an SSD1357 with no framebuffer and on an SSD1322, and saves both as `slint.png`.

use std::time::Instant;

use checks::{Canvas, Outcome, assert_sends_under, save_sheet};
use display_interface_spi::SPIInterface;
use embedded_graphics::pixelcolor::{Gray4, Rgb565, Rgb888};
use embedded_graphics::prelude::*;
use slint::platform::software_renderer::{MinimalSoftwareWindow, RepaintBufferType};
use slint::{PhysicalSize, Rgb8Pixel};
use ssd13xx::ssd1322::{Ssd1322, panels::P256X64};
use ssd13xx::ssd1357::{Ssd1357, panels::P128X128};
use ssd13xx_sim::{Cut, Emulator, Fault};

slint::include_modules!();

fn main() -> Outcome {
    let start = Instant::now();
    let window = glue::start(move || start.elapsed()).expect("Slint starts only once");
    let (color, gray) = (on_ssd1357(&window)?, on_ssd1322(&window)?);
    save_sheet("slint.png", &[&[("SSD1357", &color), ("SSD1322", &gray)]])
}

/// With no framebuffer, each line goes straight to the chip.
fn on_ssd1357(window: &MinimalSoftwareWindow) -> Outcome<Emulator> {
    let oled = Emulator::named("ssd1357-128x128")?;
    let (bus, mut delay) = (SPIInterface::new(oled.spi(), oled.dc()), oled.delay());

    let mut display = Ssd1357::new_unbuffered(bus, P128X128);
    display.init(&mut delay)?;
    let ui = Thermostat::new().expect("Slint has started");
    window.set_size(PhysicalSize::new(128, 128));
    glue::render(window, &mut display)?;

    let (whole, mut most) = (P128X128.buffer_len() as u64, 0);
    for tenths in 211..=220 {
        ui.set_tenths(tenths);
        let update = || Ok(glue::render(window, &mut display)?);
        most = most.max(assert_sends_under(whole / 4, &oled, update)?);
    }
    draw_afresh::<Rgb565>(window)?.assert_shown_by(&oled);
    println!("SSD1357: a new temperature costs up to {most} bytes, and the whole picture {whole}");

    // When a write fails in the middle of an update, the next call repairs the picture. Later
    // changes must still appear.
    for (torn, later) in [(180, 180), (240, 215)] {
        glue::render(window, &mut display)?;
        ui.set_tenths(torn);
        let (nth, cut) = (20, Cut::After(1));
        oled.inject(Fault::Write { nth, cut });
        assert!(glue::render(window, &mut display).is_err());
        glue::render(window, &mut display)?;
        ui.set_tenths(later);
        glue::render(window, &mut display)?;
        draw_afresh::<Rgb565>(window)?.assert_shown_by(&oled);
    }
    Ok(oled)
}

/// The SSD1322 takes pixels only in groups of four, so the lines go into a framebuffer first.
fn on_ssd1322(window: &MinimalSoftwareWindow) -> Outcome<Emulator> {
    let oled = Emulator::named("ssd1322-256x64")?;
    let (bus, mut delay) = (SPIInterface::new(oled.spi(), oled.dc()), oled.delay());

    let mut display = Ssd1322::new(bus, P256X64, [0; P256X64.buffer_len()]);
    display.init(&mut delay)?;
    let ui = Player::new().expect("Slint has started");
    window.set_size(PhysicalSize::new(256, 64));
    glue::render(window, &mut display)?;
    display.flush()?;

    let (whole, mut most) = (P256X64.buffer_len() as u64, 0);
    for seconds in 81..=95 {
        ui.set_seconds(seconds);
        let update = || {
            glue::render(window, &mut display)?;
            Ok(display.flush()?)
        };
        most = most.max(assert_sends_under(whole / 8, &oled, update)?);
    }
    draw_afresh::<Gray4>(window)?.assert_shown_by(&oled);
    println!("SSD1322: the next second costs up to {most} bytes, and the whole picture {whole}");
    Ok(oled)
}

/// Has Slint draw the whole window in one piece, without the glue and the driver.
fn draw_afresh<C>(window: &MinimalSoftwareWindow) -> Outcome<Canvas<C>>
where
    C: PixelColor + From<Rgb888> + Into<Rgb888>,
{
    let PhysicalSize { width, height } = window.size();
    let mut pixels = vec![Rgb8Pixel::default(); (width * height) as usize];
    window.request_redraw();
    window.draw_if_needed(|renderer| {
        renderer.set_repaint_buffer_type(RepaintBufferType::NewBuffer);
        renderer.render(&mut pixels, width as usize);
        renderer.set_repaint_buffer_type(RepaintBufferType::ReusedBuffer);
    });
    // This leaves Slint with no record of what it drew, so the next update is a whole one.
    window.request_redraw();

    let mut canvas = Canvas::new(Size::new(width, height));
    let colors = pixels.iter().map(|p| Rgb888::new(p.r, p.g, p.b).into());
    canvas.fill_contiguous(&canvas.bounding_box(), colors)?;
    Ok(canvas)
}
