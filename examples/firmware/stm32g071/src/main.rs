//! The test card on a 256x64 SSD1322, over async SPI with DMA on embassy-stm32. It has not been run.
//!
//! | Module | NUCLEO-G071RB |
//! |---|---|
//! | SCLK | PA5 |
//! | SDIN | PA7 |
//! | /CS | PB0 |
//! | D/C | PC7 |
//! | /RES | PA9 |
//! | VDD | 3V3 |
//! | VSS, and BS0 and BS1 for 4-wire SPI | GND |
//! | R/W, E, DB3 to DB7 | GND |
//! | DB2 | not connected |

#![no_std]
#![no_main]

use display_interface_spi::SPIInterface;
use embassy_executor::Spawner;
use embassy_stm32::gpio::{Level, Output, Speed};
use embassy_stm32::spi::{Config, Spi};
use embassy_stm32::{bind_interrupts, dma, peripherals::DMA1_CH1, time::mhz};
use embassy_time::{Delay, Timer};
use embedded_graphics::prelude::*;
use embedded_hal_bus::spi::ExclusiveDevice;
use ssd13xx::ssd1322::{Rotation, Ssd1322, TestCard, panels::P256X64};
use static_cell::ConstStaticCell;
use {defmt_rtt as _, panic_probe as _};

bind_interrupts!(struct Irqs {
    DMA1_CHANNEL1 => dma::InterruptHandler<DMA1_CH1>;
});

static FRAME: ConstStaticCell<[u8; P256X64.buffer_len()]> =
    ConstStaticCell::new([0; P256X64.buffer_len()]);

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let p = embassy_stm32::init(Default::default());
    let cs = Output::new(p.PB0, Level::High, Speed::Medium);
    let dc = Output::new(p.PC7, Level::Low, Speed::Medium);
    let reset = Output::new(p.PA9, Level::High, Speed::Low);
    let mut config = Config::default();
    config.frequency = mhz(8);
    let spi = Spi::new_txonly(p.SPI1, p.PA5, p.PA7, p.DMA1_CH1, Irqs, config);
    let Ok(device) = ExclusiveDevice::new(spi, cs, Delay);

    let mut display = Ssd1322::new(SPIInterface::new(device, dc), P256X64, FRAME.take())
        .with_reset(reset)
        .into_async();
    defmt::unwrap!(display.init(&mut Delay).await);

    loop {
        for rotation in [Rotation::Deg0, Rotation::Deg180] {
            defmt::unwrap!(display.set(rotation).await);
            let Ok(()) = TestCard::new().draw(&mut display);
            defmt::unwrap!(display.flush().await);
            Timer::after_secs(2).await;
        }
    }
}
