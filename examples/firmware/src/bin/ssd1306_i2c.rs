//! An uptime clock on a 128x64 SSD1306, over blocking I2C. It survives a loose wire.
//!
//! | Module | Pico |
//! |---|---|
//! | SDA | GP4 |
//! | SCL | GP5 |
//! | VCC | 3V3 |
//! | GND | GND |

#![no_std]
#![no_main]

use core::fmt::Write;

use embassy_rp::gpio::{Level, Output};
use embassy_rp::i2c::{Config, I2c};
use embassy_time::{Delay, Instant};
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_10X20};
use embedded_graphics::text::{Alignment, Text};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use ssd13xx::bus::{Address, PortableI2c};
use ssd13xx::ssd1306::{Ssd1306, panels::P128X64};
use static_cell::ConstStaticCell;
use {defmt_rtt as _, panic_probe as _};

static FRAMES: ConstStaticCell<[u8; P128X64.diff_buffer_len()]> =
    ConstStaticCell::new([0; P128X64.diff_buffer_len()]);

#[cortex_m_rt::entry]
fn main() -> ! {
    let p = embassy_rp::init(Default::default());
    let mut led = Output::new(p.PIN_25, Level::Low);
    let mut config = Config::default();
    config.frequency = 400_000;
    let i2c = I2c::new_blocking(p.I2C0, p.PIN_5, p.PIN_4, config);
    let bus = PortableI2c::new(i2c, Address::X3C);

    // The diff mode lets each round redraw everything, and sends only the digits that changed.
    let mut display = Ssd1306::new_diff(bus, P128X64, FRAMES.take());
    let style = MonoTextStyle::new(&FONT_10X20, BinaryColor::On);
    let mut is_running = false;
    let mut seconds = 0;
    loop {
        let mut text = heapless::String::<8>::new();
        let (hours, minutes) = (seconds / 3600 % 24, seconds / 60 % 60);
        defmt::unwrap!(write!(text, "{hours:02}:{minutes:02}:{:02}", seconds % 60).ok());

        let Ok(()) = display.clear(BinaryColor::Off);
        let Ok(_) = Text::with_alignment(&text, Point::new(64, 38), style, Alignment::Center)
            .draw(&mut display);

        // A module that did not answer may have lost its power too, so it is started again.
        let sent = match is_running {
            true => display.flush(),
            false => display.init(&mut Delay),
        };
        is_running = sent.inspect_err(|error| defmt::warn!("{}", error)).is_ok();
        led.toggle();

        seconds += 1;
        while Instant::now().as_secs() < seconds {}
    }
}
