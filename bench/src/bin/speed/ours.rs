//! Our drivers, through their public API.

use core::{cell::Cell, hint::black_box};

use bench::{
    Counter, GRAY, MONO, NoDelay,
    meter::{Label, measure},
};
use cortex_m_semihosting::hprintln;
use embedded_graphics::{iterator::raw::RawDataSlice, pixelcolor::raw::BigEndian, prelude::*};
use ssd13xx::{TinyDisplay, fixed_panel, ssd1315, ssd1322};
use ssd13xx_bus::{Address, BulkI2c};
use ssd13xx_core::{Display, PackedImage, Panel, Rotation, chip::Chip, format::Format};

use crate::{
    scenes::{self, draw_all},
    traffic,
};

/// `memory` holds two frames of any panel.
pub fn measure_all(noise: &[u8], memory: &mut [u8], sent: &Cell<usize>) {
    bench::for_each_chip!(measure_chip(noise, memory, sent));

    let mono = ssd1315::panels::P128X64;
    let i2c = BulkI2c::new(Counter(sent), Address::X3C);
    let mut display = Display::new(i2c, mono, &mut memory[..mono.buffer_len()]);
    display.init(&mut NoDelay).unwrap();
    let bytes = traffic::full_frame(&mut display, MONO.0, sent, |d| d.flush().unwrap());
    hprintln!("ssd1315 i2c-frame-bytes {}", bytes);

    fixed_panel!(Mono: ssd1315::Panel = ssd1315::panels::P128X64);
    let mut display = TinyDisplay::new(Counter(sent), Mono, memory.first_chunk_mut().unwrap());
    draw_all("ssd1315/tiny", &mut display, MONO.0, MONO.1, noise);
    fixed_panel!(Gray: ssd1322::Panel = ssd1322::panels::P256X64);
    let mut display = TinyDisplay::new(Counter(sent), Gray, memory.first_chunk_mut().unwrap());
    draw_all("ssd1322/tiny", &mut display, GRAY.0, GRAY.1, noise);
}

fn measure_chip<C, Color>(
    name: &'static str,
    panel: Panel<C>,
    (ink, paper): (Color, Color),
    noise: &[u8],
    memory: &mut [u8],
    sent: &Cell<usize>,
) where
    C: Chip<Format: Format<Color = Color>>,
    Color: PixelColor + From<Color::Raw>,
    for<'a> RawDataSlice<'a, Color::Raw, BigEndian>: IntoIterator<Item = Color::Raw>,
{
    let frame = &mut memory[..panel.buffer_len()];
    let mut display = Display::new(Counter(sent), panel, frame);
    display.init(&mut NoDelay).unwrap();
    for (rotation, suffix) in [(Rotation::Deg0, ""), (Rotation::Deg90, "-r90")] {
        display.set(rotation).unwrap();
        let label = Label(name, suffix);
        draw_all(label, &mut display, ink, paper, noise);

        let image = PackedImage::new(&noise[..panel.buffer_len()], display.size().width).unwrap();
        for (scene, top_left) in [("blit", Point::zero()), ("blit-odd", Point::new(1, 1))] {
            measure(label, scene, &mut || {
                black_box(&mut display).blit(black_box(&image), black_box(top_left));
            });
        }
    }
    display.set(Rotation::Deg0).unwrap();
    traffic::flush_and_corners(name, &mut display, (ink, paper), sent, |d| {
        d.flush().unwrap()
    });
    hprintln!("{} ram-bytes {}", name, size_of_val(&display));

    let frames = &mut memory[..panel.diff_buffer_len()];
    let mut display = Display::new_diff(Counter(sent), panel, frames);
    display.init(&mut NoDelay).unwrap();
    let bytes = traffic::redraw(&mut display, (ink, paper), sent, |d| d.flush().unwrap());
    hprintln!("{} redraw-bytes {}", name, bytes);
    let Ok(()) = scenes::dashboard(&mut display, ink, paper, "21.5 C");
    measure(name.into(), "diff-flush", &mut || display.flush().unwrap());
}
