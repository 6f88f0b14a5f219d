//! The test card on a 128x64 SSD1306, over async I2C on embassy-nrf. It has not been run.
//!
//! | Module | nRF52840 DK |
//! |---|---|
//! | SDA | P0.26 |
//! | SCL | P0.27 |
//! | VCC | VDD |
//! | GND | GND |

#![no_std]
#![no_main]

use embassy_executor::Spawner;
use embassy_nrf::twim::{self, Frequency, Twim};
use embassy_nrf::{bind_interrupts, peripherals::TWISPI0};
use embassy_time::{Delay, Timer};
use embedded_graphics::prelude::*;
use ssd13xx::bus::{Address, PortableI2c};
use ssd13xx::ssd1306::{DisplayMode, Ssd1306, TestCard, panels::P128X64};
use static_cell::ConstStaticCell;
use {defmt_rtt as _, panic_probe as _};

bind_interrupts!(struct Irqs {
    TWISPI0 => twim::InterruptHandler<TWISPI0>;
});

static FRAME: ConstStaticCell<[u8; P128X64.buffer_len()]> =
    ConstStaticCell::new([0; P128X64.buffer_len()]);

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let p = embassy_nrf::init(Default::default());
    let mut config = twim::Config::default();
    config.frequency = Frequency::K400;
    // The HAL's own buffer is only for data in flash. `PortableI2c` always writes from RAM.
    let i2c = Twim::new(p.TWISPI0, Irqs, p.P0_26, p.P0_27, config, &mut []);
    let bus = PortableI2c::new(i2c, Address::X3C);

    let mut display = Ssd1306::new(bus, P128X64, FRAME.take()).into_async();
    defmt::unwrap!(display.init(&mut Delay).await);
    let Ok(()) = TestCard::new().draw(&mut display);
    defmt::unwrap!(display.flush().await);

    loop {
        for mode in [DisplayMode::Inverted, DisplayMode::Normal] {
            Timer::after_secs(2).await;
            defmt::unwrap!(display.set(mode).await);
        }
    }
}
