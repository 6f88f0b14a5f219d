//! A sweeping bar chart on a Newhaven 256x64 SSD1322, over async SPI with DMA.
//!
//! | Module | Pico |
//! |---|---|
//! | SCLK | GP18 |
//! | SDIN | GP19 |
//! | /CS | GP17 |
//! | D/C | GP20 |
//! | /RES | GP21 |
//! | VDD | 3V3 |
//! | VSS, and BS0 and BS1 for 4-wire SPI | GND |
//! | R/W, E, DB3 to DB7 | GND |
//! | DB2 | not connected |

#![no_std]
#![no_main]

use display_interface_spi::SPIInterface;
use embassy_executor::Spawner;
use embassy_rp::gpio::{Level, Output};
use embassy_rp::spi::{Config, Spi};
use embassy_rp::{bind_interrupts, dma, peripherals::DMA_CH0};
use embassy_time::{Delay, Duration, Ticker};
use embedded_graphics::{pixelcolor::Gray4, prelude::*, primitives::Rectangle};
use embedded_hal_bus::spi::ExclusiveDevice;
use ssd13xx::ssd1322::{Ssd1322, panels::P256X64};
use static_cell::ConstStaticCell;
use {defmt_rtt as _, panic_probe as _};

bind_interrupts!(struct Irqs {
    DMA_IRQ_0 => dma::InterruptHandler<DMA_CH0>;
});

static FRAME: ConstStaticCell<[u8; P256X64.buffer_len()]> =
    ConstStaticCell::new([0; P256X64.buffer_len()]);

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let p = embassy_rp::init(Default::default());
    let mut led = Output::new(p.PIN_25, Level::Low);
    let mut config = Config::default();
    config.frequency = 8_000_000;
    let spi = Spi::new_txonly(p.SPI0, p.PIN_18, p.PIN_19, p.DMA_CH0, Irqs, config);
    let Ok(device) = ExclusiveDevice::new(spi, Output::new(p.PIN_17, Level::High), Delay);
    let bus = SPIInterface::new(device, Output::new(p.PIN_20, Level::Low));

    let mut display = Ssd1322::new(bus, P256X64, FRAME.take())
        .with_reset(Output::new(p.PIN_21, Level::High))
        .into_async();
    defmt::unwrap!(display.init(&mut Delay).await);

    let mut ticker = Ticker::every(Duration::from_millis(20));
    for (x, height) in (0..256)
        .step_by(4)
        .cycle()
        .zip((1..48).chain((2..=48).rev()).cycle())
    {
        let column = Rectangle::new(Point::new(x, 0), Size::new(4, 64));
        let bar = Rectangle::new(Point::new(x, 64 - height), Size::new(3, height as u32));
        let Ok(()) = display.fill_solid(&column, Gray4::BLACK);
        let Ok(()) = display.fill_solid(&bar, Gray4::new(3 + height as u8 / 4));

        // Only that column is sent. If this fails, the next flush makes up for it.
        if let Err(error) = display.flush().await {
            defmt::warn!("{}", error);
        }
        led.toggle();
        ticker.next().await;
    }
}
