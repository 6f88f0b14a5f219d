//! The other Rust drivers, and the floors and framebuffers of embedded-graphics.

use core::{cell::Cell, marker::PhantomData};

use bench::{Counter, GRAY, MONO, RGB};
use cortex_m_semihosting::hprintln;
use embedded_graphics::{
    framebuffer::{Framebuffer, buffer_size},
    pixelcolor::{Gray4, Rgb565, raw::BigEndian},
    prelude::*,
};
use ssd1306::prelude::*;

use crate::{floor::Floor, scenes::draw_all, traffic};

pub fn measure_all(noise: &[u8], rgb_buffer: &'static mut [u8], sent: &Cell<usize>) {
    let (ink, paper) = MONO;
    let mut mono =
        ssd1306::Ssd1306::new(Counter(sent), DisplaySize128x64, DisplayRotation::Rotate0)
            .into_buffered_graphics_mode();
    mono.init().unwrap();
    draw_all("ssd1306", &mut mono, ink, paper, noise);
    traffic::measure_all("ssd1306", &mut mono, (ink, paper), sent, |d| {
        d.flush().unwrap()
    });
    draw_all(
        "floor-mono",
        &mut Floor(Size::new(128, 64), PhantomData),
        ink,
        paper,
        noise,
    );

    let (ink, paper) = GRAY;
    let mut gray = ssd1322_di::display::Ssd1322::new(Counter(sent));
    draw_all("ssd1322_di", &mut gray, ink, paper, noise);
    traffic::measure_all("ssd1322_di", &mut gray, (ink, paper), sent, |d| {
        d.flush().unwrap()
    });
    draw_all(
        "ssd1322_rs",
        &mut ssd1322_rs::Frame::new(256, 64, [0; 8192]),
        ink,
        paper,
        noise,
    );
    let mut plain =
        Framebuffer::<Gray4, _, BigEndian, 256, 64, { buffer_size::<Gray4>(256, 64) }>::new();
    draw_all("framebuffer-gray", &mut plain, ink, paper, noise);
    draw_all(
        "floor-gray",
        &mut Floor(Size::new(256, 64), PhantomData),
        ink,
        paper,
        noise,
    );

    // No peer has this size.
    let mut floor = Floor(Size::new(160, 160), PhantomData);
    draw_all("floor-gray160", &mut floor, ink, paper, noise);

    let (ink, paper) = RGB;
    let mut rgb: ssd1351::mode::GraphicsMode<_> = ssd1351::builder::Builder::new()
        .connect_interface(Counter(sent), rgb_buffer)
        .into();
    draw_all("ssd1351", &mut rgb, ink, paper, noise);
    traffic::measure_all("ssd1351", &mut rgb, (ink, paper), sent, |d| d.flush());
    let mut plain =
        Framebuffer::<Rgb565, _, BigEndian, 128, 128, { buffer_size::<Rgb565>(128, 128) }>::new();
    draw_all("framebuffer-rgb", &mut plain, ink, paper, noise);
    draw_all(
        "floor-rgb",
        &mut Floor(Size::new(128, 128), PhantomData),
        ink,
        paper,
        noise,
    );

    let i2c = ssd1306::I2CDisplayInterface::new(Counter(sent));
    let mut mono = ssd1306::Ssd1306::new(i2c, DisplaySize128x64, DisplayRotation::Rotate0)
        .into_buffered_graphics_mode();
    mono.init().unwrap();
    let bytes = traffic::full_frame(&mut mono, MONO.0, sent, |d| d.flush().unwrap());
    hprintln!("ssd1306 i2c-frame-bytes {}", bytes);
}
