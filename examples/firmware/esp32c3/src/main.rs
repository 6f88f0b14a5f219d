//! A counter on the 0.42 inch OLED of the common ESP32-C3 boards, over blocking I2C on esp-hal. It
//! has not been run.
//!
//! The 72x40 panel is on the board, usually with SDA on GPIO5 and SCL on GPIO6. Check your board's
//! schematic.

#![no_std]
#![no_main]

use core::fmt::Write;

use defmt_rtt as _;
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_10X20};
use embedded_graphics::text::{Alignment, Text};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use esp_hal::i2c::master::{Config, I2c};
use esp_hal::{delay::Delay, time::Rate};
use ssd13xx::bus::{Address, PortableI2c};
use ssd13xx::ssd1306::{Ssd1306, panels::P72X40};

esp_bootloader_esp_idf::esp_app_desc!();

#[esp_hal::main]
fn main() -> ! {
    let p = esp_hal::init(esp_hal::Config::default());
    let config = Config::default().with_frequency(Rate::from_khz(400));
    let i2c = defmt::unwrap!(I2c::new(p.I2C0, config).ok());
    let bus = PortableI2c::new(i2c.with_sda(p.GPIO5).with_scl(p.GPIO6), Address::X3C);

    let mut delay = Delay::new();
    let mut display = Ssd1306::new(bus, P72X40, [0; P72X40.buffer_len()]);
    defmt::unwrap!(display.init(&mut delay));

    let style = MonoTextStyle::new(&FONT_10X20, BinaryColor::On);
    loop {
        for count in 0..=u16::MAX {
            let mut text = heapless::String::<5>::new();
            defmt::unwrap!(write!(text, "{count}").ok());

            let Ok(()) = display.clear(BinaryColor::Off);
            let Ok(_) = Text::with_alignment(&text, Point::new(36, 26), style, Alignment::Center)
                .draw(&mut display);
            if let Err(error) = display.flush() {
                defmt::warn!("{}", error);
            }
            delay.delay_millis(1000);
        }
    }
}

#[panic_handler]
fn panic(info: &core::panic::PanicInfo) -> ! {
    defmt::error!("{}", defmt::Display2Format(info));
    loop {}
}
