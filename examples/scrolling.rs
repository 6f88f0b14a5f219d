//! Two ways to scroll an emulated SSD1315, saved as the animations `scrolling_log.png` and
//! `scrolling_ticker.png`. A web browser plays them.

use std::time::Duration;

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::text::{Baseline, Text};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use ssd13xx::bus::{Address, PortableI2c};
use ssd13xx::ssd1315::{Direction, Scroll, Ssd1315, StopScroll, panels::P128X64};
use ssd13xx_sim::{Animation, Emulator};

const FRAME_TIME: Duration = Duration::from_millis(40);
const STYLE: MonoTextStyle<BinaryColor> = MonoTextStyle::new(&FONT_6X10, BinaryColor::On);

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let oled = Emulator::named("ssd1315-128x64")?;
    let mut frame = [0; P128X64.buffer_len()];
    let bus = PortableI2c::new(oled.i2c(), Address::X3C);
    let mut display = Ssd1315::new(bus, P128X64, &mut frame);
    display.init(&mut oled.delay())?;

    // On every chip, `scroll_up` moves the start line, and a flush sends only what is new.
    let mut animation = Animation::new();
    for number in 1..=12 {
        let line = format!("{number} squared is {}", number * number);
        for rows_in_view in 1..=10 {
            display.scroll_up(1, BinaryColor::Off);
            let new_row = Rectangle::new(Point::new(0, 63), Size::new(128, 1));
            Text::with_baseline(
                &line,
                Point::new(0, 64 - rows_in_view),
                STYLE,
                Baseline::Top,
            )
            .draw(&mut display.clipped(&new_row))?;
            display.flush()?;
            animation.push(oled.picture(), FRAME_TIME);
        }
    }
    animation.save("scrolling_log.png")?;

    // The SSD1315 and SSD1357 also scroll by themselves, with no traffic at all.
    display.clear(BinaryColor::Off)?;
    Text::new("This line stays.", Point::new(16, 20), STYLE).draw(&mut display)?;
    Text::new("This one moves.", Point::new(16, 58), STYLE).draw(&mut display)?;
    let ticker = Rectangle::new(Point::new(0, 48), Size::new(128, 16));
    display.set(
        Scroll::horizontal(Direction::Left)
            .with_area(ticker)
            .with_interval(2),
    )?;
    // Flush after this: it moves the start line back, so RAM has to be written again.
    display.flush()?;
    oled.animate(100, FRAME_TIME).save("scrolling_ticker.png")?;

    // Scrolling has moved the chip's RAM. The next flush puts the picture back.
    display.set(StopScroll)?;
    display.flush()?;

    oled.assert_no_warnings();
    println!("Saved scrolling_log.png and scrolling_ticker.png");
    Ok(())
}
