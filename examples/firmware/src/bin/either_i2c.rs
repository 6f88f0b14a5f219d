//! One firmware for a 128x64 module with either an SSD1306 or an SH1106, at either I2C address.
//!
//! | Module | Pico |
//! |---|---|
//! | SDA | GP4 |
//! | SCL | GP5 |
//! | VCC | 3V3 |
//! | GND | GND |

#![no_std]
#![no_main]

use embassy_executor::Spawner;
use embassy_rp::gpio::{Level, Output};
use embassy_rp::i2c::{Config, I2c, InterruptHandler};
use embassy_rp::{bind_interrupts, peripherals::I2C0};
use embassy_time::{Delay, Timer};
use embedded_graphics::text::{Alignment, Text};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::PrimitiveStyle};
use ssd13xx::bus::{PortableI2c, ProbedChip, probe_async};
use ssd13xx::graphics::{DEFAULT_FONT, FontStyle};
use ssd13xx::sh1106::{self, Sh1106};
use ssd13xx::ssd1306::{self, Ssd1306};
use ssd13xx::{Error, prelude::*};
use static_cell::ConstStaticCell;
use {defmt_rtt as _, panic_probe as _};

static FRAME: ConstStaticCell<[u8; 1024]> = ConstStaticCell::new([0; 1024]);

bind_interrupts!(struct Irqs {
    I2C0_IRQ => InterruptHandler<I2C0>;
});

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let p = embassy_rp::init(Default::default());
    let mut led = Output::new(p.PIN_25, Level::Low);
    let mut config = Config::default();
    config.frequency = 400_000;
    let mut i2c = I2c::new_async(p.I2C0, p.PIN_5, p.PIN_4, Irqs, config);

    let module = defmt::unwrap!(probe_async(&mut i2c, &mut Delay).await.ok());
    let (bus, frame) = (PortableI2c::new(i2c, module.address), FRAME.take());
    defmt::unwrap!(match module.chip {
        ProbedChip::Sh1106 | ProbedChip::Sh1106OrSh1107 => {
            let display = Sh1106::new(bus, sh1106::panels::P128X64, frame);
            greet(display.into_async(), "SH1106").await
        }
        _ => {
            let display = Ssd1306::new(bus, ssd1306::panels::P128X64, frame);
            greet(display.into_async(), "SSD1306").await
        }
    });
    loop {
        led.toggle();
        Timer::after_secs(1).await;
    }
}

/// The border shows that no column is cut off.
async fn greet(
    mut display: impl AsyncDisplay<Color = BinaryColor>,
    chip: &str,
) -> Result<(), Error> {
    display.init(&mut Delay).await?;
    let screen = display.bounding_box();
    let border = PrimitiveStyle::with_stroke(BinaryColor::On, 1);
    screen.into_styled(border).draw(&mut display)?;
    let style = FontStyle::new(&DEFAULT_FONT, BinaryColor::On);
    display.draw_text(&Text::with_alignment(
        chip,
        screen.center(),
        style,
        Alignment::Center,
    ));
    display.flush().await
}
