//! A bouncing ball on a 64x64 SSD1357. One frame is drawn while DMA sends the other.
//!
//! | Module, strapped for 4-wire SPI | Pico |
//! |---|---|
//! | D0 (SCLK) | GP18 |
//! | D1 (SDIN) | GP19 |
//! | CS# | GP17 |
//! | D/C# | GP20 |
//! | RES# | GP21 |
//! | VDD | 3V3 |
//! | VSS | GND |
//! | R/W#, E and the other data lines, if the module has them | GND |
//!
//! The module makes the panel supply VCC itself.

#![no_std]
#![no_main]

use display_interface_spi::SPIInterface;
use embassy_executor::Spawner;
use embassy_futures::join::join;
use embassy_rp::{bind_interrupts, dma, gpio, peripherals::DMA_CH0, spi};
use embassy_time::{Delay, Timer};
use embedded_graphics::primitives::{Circle, PrimitiveStyle};
use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use embedded_hal_bus::spi::ExclusiveDevice;
use ssd13xx::ssd1357::{Color65k, Frame, Ssd1357, panels::P64X64};
use static_cell::ConstStaticCell;
use {defmt_rtt as _, panic_probe as _};

const FRAME_LEN: usize = P64X64.buffer_len();
static FRAMES: ConstStaticCell<[[u8; FRAME_LEN]; 2]> = ConstStaticCell::new([[0; FRAME_LEN]; 2]);

bind_interrupts!(struct Irqs {
    DMA_IRQ_0 => dma::InterruptHandler<DMA_CH0>;
});

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let p = embassy_rp::init(Default::default());
    let cs = gpio::Output::new(p.PIN_17, gpio::Level::High);
    let dc = gpio::Output::new(p.PIN_20, gpio::Level::Low);
    let reset = gpio::Output::new(p.PIN_21, gpio::Level::High);
    let mut led = gpio::Output::new(p.PIN_25, gpio::Level::Low);
    let mut config = spi::Config::default();
    config.frequency = 8_000_000;
    let spi = spi::Spi::new_txonly(p.SPI0, p.PIN_18, p.PIN_19, p.DMA_CH0, Irqs, config);
    let Ok(device) = ExclusiveDevice::new(spi, cs, Delay);

    let bus = SPIInterface::new(device, dc);
    let mut display = Ssd1357::new_unbuffered(bus, P64X64)
        .with_reset(reset)
        .into_async();
    defmt::unwrap!(display.init(&mut Delay).await);

    let [mut front, mut back] = (FRAMES.take().each_mut())
        .map(|bytes| defmt::unwrap!(Frame::new(&mut bytes[..], P64X64.size())));
    for step in 0_u64.. {
        let drawing = async {
            // The commands that set the window go first, and need the processor.
            Timer::after_millis(1).await;
            draw(&mut back, step);
        };
        let (sent, ()) = join(display.send_frame(&front, Point::zero()), drawing).await;
        if let Err(error) = sent {
            defmt::warn!("{}", error);
        }
        led.toggle();
        core::mem::swap(&mut front, &mut back);
    }
}

fn draw(frame: &mut Frame<Color65k>, step: u64) {
    let bounce = |steps_a_pixel: u64| (step / steps_a_pixel % 96).abs_diff(48) as i32;
    let ball = Circle::new(Point::new(bounce(2), bounce(3)), 16);
    let Ok(()) = frame.clear(Rgb565::CSS_MIDNIGHT_BLUE);
    let Ok(()) = ball
        .into_styled(PrimitiveStyle::with_fill(Rgb565::CSS_ORANGE))
        .draw(frame);
}
