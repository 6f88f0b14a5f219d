//! Runs one Ratatui screen on an SSD1322 and an SSD1315, and saves both as `ratatui.png`.

mod screen;

use checks::{Canvas, Outcome, assert_sends_under, save_sheet};
use display_interface_spi::SPIInterface;
use embedded_graphics::mono_font::MonoFont;
use embedded_graphics::pixelcolor::{BinaryColor, Gray4, Rgb888};
use embedded_graphics::prelude::*;
use mousefood::{EmbeddedBackend, EmbeddedBackendConfig, TerminalAlignment, fonts};
use ratatui::Terminal;
use screen::Battery;
use ssd13xx::bus::{Address, PortableI2c};
use ssd13xx::ssd1315::{Ssd1315, panels::P128X64};
use ssd13xx::ssd1322::{Ssd1322, panels::P256X64};
use ssd13xx_sim::Emulator;

/// One changed digit must cost fewer bytes than this on the bus.
const DIGIT_LIMIT: u64 = 100;

const BATTERY: Battery = Battery {
    centivolts: 392,
    milliamps: 412,
    celsius: 27,
    percent: 72,
    history: &[
        90, 120, 180, 300, 420, 470, 400, 280, 190, 150, 170, 260, 380, 520, 600, 560, 470, 420,
        412, 405, 412,
    ],
};

fn main() -> Outcome {
    let (mono, gray) = (on_ssd1315()?, on_ssd1322()?);
    save_sheet("ratatui.png", &[&[("SSD1315", &mono), ("SSD1322", &gray)]])
}

fn on_ssd1322() -> Outcome<Emulator> {
    let oled = Emulator::named("ssd1322-256x64")?;
    let (bus, mut delay) = (SPIInterface::new(oled.spi(), oled.dc()), oled.delay());

    let mut display = Ssd1322::new_diff(bus, P256X64, [0; P256X64.diff_buffer_len()]);
    display.init(&mut delay)?;
    let backend = EmbeddedBackend::new(&mut display, config(fonts::mono_6x10_atlas()));
    let mut terminal = Terminal::new(backend)?;

    let show = |battery: &Battery| {
        terminal.draw(|frame| screen::draw(frame, battery))?;
        terminal.backend_mut().display_mut().flush()?;
        Ok(())
    };

    let bytes = count_digits(&oled, show, |battery| {
        let mut canvas = Canvas::<Gray4>::new(P256X64.size());
        let backend = EmbeddedBackend::new(&mut canvas, config(fonts::mono_6x10_atlas()));
        Terminal::new(backend)?.draw(|frame| screen::draw(frame, battery))?;
        Ok(canvas)
    })?;
    println!("SSD1322 over SPI: one digit costs up to {bytes} bytes");
    Ok(oled)
}

fn on_ssd1315() -> Outcome<Emulator> {
    let oled = Emulator::named("ssd1315-128x64")?;
    let bus = PortableI2c::new(oled.i2c(), Address::X3C);

    let mut display = Ssd1315::new(bus, P128X64, [0; P128X64.buffer_len()]);
    display.init(&mut oled.delay())?;
    // The chip takes rows in groups of 8, so a font that is 8 pixels high sends the least.
    let backend = EmbeddedBackend::new(&mut display, config(fonts::mono_5x8_atlas()));
    let mut terminal = Terminal::new(backend)?;

    let show = |battery: &Battery| {
        terminal.draw(|frame| screen::draw(frame, battery))?;
        terminal.backend_mut().display_mut().flush()?;
        Ok(())
    };

    let bytes = count_digits(&oled, show, |battery| {
        let mut canvas = Canvas::<BinaryColor>::new(P128X64.size());
        let backend = EmbeddedBackend::new(&mut canvas, config(fonts::mono_5x8_atlas()));
        Terminal::new(backend)?.draw(|frame| screen::draw(frame, battery))?;
        Ok(canvas)
    })?;
    println!("SSD1315 over I2C: one digit costs up to {bytes} bytes");
    Ok(oled)
}

fn config<D: DrawTarget>(font: MonoFont<'static>) -> EmbeddedBackendConfig<D, D::Color> {
    EmbeddedBackendConfig {
        font_regular: font,
        horizontal_alignment: TerminalAlignment::Center,
        vertical_alignment: TerminalAlignment::Center,
        ..Default::default()
    }
}

/// Counts each digit of the voltage from 0 to 9, and returns the most bytes that one step sent.
///
/// After each step, the display must show what `draw_afresh` draws on a new canvas.
fn count_digits<C: PixelColor + From<Rgb888> + Into<Rgb888>>(
    oled: &Emulator,
    mut show: impl FnMut(&Battery) -> Outcome,
    draw_afresh: impl Fn(&Battery) -> Outcome<Canvas<C>>,
) -> Outcome<u64> {
    let mut battery = Battery {
        centivolts: 0,
        ..BATTERY
    };
    show(&battery)?;

    let mut most = 0;
    for step in [1, 10, 100] {
        for _ in 1..=9 {
            battery.centivolts += step;
            most = most.max(assert_sends_under(DIGIT_LIMIT, oled, || show(&battery))?);
            draw_afresh(&battery)?.assert_shown_by(oled);
        }
    }
    show(&BATTERY)?;
    Ok(most)
}
