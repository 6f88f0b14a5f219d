//! A kitchen timer on a 128x32 SSD1306, in the 16 KB of flash of an STM32C011F4. It has not been run.
//!
//! | Module | STM32C011F4 |
//! |---|---|
//! | SDA | PB7 |
//! | SCL | PB6 |
//! | VCC | 3V3 |
//! | GND | GND |

#![no_std]
#![no_main]

use embassy_stm32::i2c::{Config, I2c};
use embassy_time::{Delay, Duration, block_for};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle, text::Text};
use panic_halt as _;
use ssd13xx::bus::{Address, PortableI2c};
use ssd13xx::graphics::{DEFAULT_FONT, FontStyle};
use ssd13xx::prelude::*;
use ssd13xx::ssd1306::{Panel, Rotation, TinyDisplay, fixed_panel, panels::P128X32};

fixed_panel!(Oled: Panel = P128X32.rotated(Rotation::Deg180));

const SECONDS: u32 = 256;

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut FRAME: [u8; P128X32.buffer_len()] = [0; P128X32.buffer_len()];

    let p = embassy_stm32::init(Default::default());
    let i2c = I2c::new_blocking(p.I2C1, p.PB6, p.PB7, Config::default());
    let bus = PortableI2c::new(i2c, Address::X3C).with_buffer::<31>();
    let mut display = TinyDisplay::new(bus, Oled, FRAME);
    while display.init(&mut Delay).is_err() {}

    for left in (0..=SECONDS).rev() {
        draw(&mut display, left);
        // If this fails, the next flush sends everything again.
        let _ = display.flush();
        block_for(Duration::from_secs(1));
    }
    while display.sleep().is_err() {}
    loop {
        cortex_m::asm::wfi();
    }
}

fn draw(canvas: &mut impl Canvas<Color = BinaryColor>, seconds_left: u32) {
    let Ok(()) = canvas.clear(BinaryColor::Off);
    let style = FontStyle::new(&DEFAULT_FONT, BinaryColor::On);
    canvas.draw_text(&Text::new("Black tea", Point::new(0, 10), style));
    let bar = Rectangle::new(
        Point::new(0, 20),
        Size::new(128 * seconds_left / SECONDS, 12),
    );
    let Ok(()) = canvas.fill_solid(&bar, BinaryColor::On);
}
