//! The test card on a 160x80 SSD1320, over blocking I2C, in bands of 640 bytes.
//!
//! | Panel | Pico |
//! |---|---|
//! | D1 and D2 (SDA) | GP4, with a pull-up |
//! | D0 (SCL) | GP5, with a pull-up |
//! | RES# | GP6 |
//! | BS1, VDD | 3V3 |
//! | BS0, BS2, CS#, D/C# (for address 0x3C), VSS | GND |
//! | R/W#, E, D3 to D7 | GND |
//!
//! The panel supply VCC comes from a converter of its own, whose enable pin is on GP7.

#![no_std]
#![no_main]

use embassy_rp::gpio::{Level, Output};
use embassy_rp::i2c::{Config, I2c};
use embassy_time::{Delay, Duration, block_for};
use embedded_graphics::prelude::*;
use ssd13xx::bus::{Address, PortableI2c};
use ssd13xx::ssd1320::{Rotation, Ssd1320, TestCard, panels::P160X80};
use static_cell::ConstStaticCell;
use {defmt_rtt as _, panic_probe as _};

const BAND_LEN: usize = P160X80.band_len(8);
static BAND: ConstStaticCell<[u8; BAND_LEN]> = ConstStaticCell::new([0; BAND_LEN]);

#[cortex_m_rt::entry]
fn main() -> ! {
    let p = embassy_rp::init(Default::default());
    let mut led = Output::new(p.PIN_25, Level::Low);
    let mut config = Config::default();
    config.frequency = 400_000;
    let bus = PortableI2c::new(
        I2c::new_blocking(p.I2C0, p.PIN_5, p.PIN_4, config),
        Address::X3C,
    );

    let mut display = Ssd1320::new_unbuffered(bus, P160X80)
        .with_reset(Output::new(p.PIN_6, Level::High))
        .with_vcc(Output::new(p.PIN_7, Level::Low));
    defmt::unwrap!(display.init(&mut Delay));

    let buffer = BAND.take();
    loop {
        for rotation in [
            Rotation::Deg0,
            Rotation::Deg90,
            Rotation::Deg180,
            Rotation::Deg270,
        ] {
            defmt::unwrap!(display.set(rotation));
            defmt::unwrap!(display.draw_bands(buffer, |band| TestCard::new().draw(band)));
            led.toggle();
            block_for(Duration::from_secs(2));
        }
    }
}
