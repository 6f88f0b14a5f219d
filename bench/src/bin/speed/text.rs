//! Text in our own fonts: by itself, and in the whole frames of a clock and a menu.

use core::hint::black_box;

use bench::{
    NoDelay,
    meter::{Label, count, measure},
    timing::{Cost, Traffic, Wire},
};
use cortex_m_semihosting::hprintln;
use embedded_graphics::{
    prelude::*,
    primitives::{PrimitiveStyle, Rectangle},
    text::{Baseline, Text},
};
use ssd13xx_assets::include_font;
use ssd13xx_core::{
    ColorLevels, Display, PackedImage, Panel, Rotation, chip::Chip, format::Format,
};
use ssd13xx_graphics::{DEFAULT_FONT, DrawText, Font, FontStyle};

use crate::scenes;

static LARGE: Font = include_font!(FONT_10X20);
static SMOOTH: Font = include_font!("../examples/assets/Inter.otf", size = 10, smooth);

const FRAMES: u32 = 16;

/// `memory` holds two frames of any panel.
pub fn measure_all(noise: &[u8], memory: &mut [u8]) {
    bench::for_each_chip!(measure_chip(noise, memory));
}

fn measure_chip<K: Chip<Format: Format<Color = C>>, C: ColorLevels>(
    name: &'static str,
    panel: Panel<K>,
    colors @ (ink, paper): (C, C),
    noise: &[u8],
    memory: &mut [u8],
) {
    let traffic = Traffic::default();
    let mut display = Display::new(Wire(&traffic), panel, &mut memory[..panel.buffer_len()]);
    let plain = FontStyle::new(&DEFAULT_FONT, ink);
    for (rotation, suffix) in [(Rotation::Deg0, ""), (Rotation::Deg90, "-r90")] {
        display.set(rotation).unwrap();
        let lines = scenes::text_for(display.size());
        let text = |style| black_box(top_left(lines, 1, 1, style));
        let picture = PackedImage::new(&noise[..panel.buffer_len()], display.size().width);
        display.blit(&picture.unwrap(), Point::zero());
        for (scene, style) in [
            ("font-smooth", FontStyle::new(&SMOOTH, ink)),
            ("font", plain),
            ("fontbg", plain.with_background(paper)),
        ] {
            measure(Label(name, suffix), scene, &mut || {
                black_box(&mut display).draw_text(&text(style));
            });
        }
        measure(Label(name, suffix), "font-any", &mut || {
            let Ok(_) = text(plain).draw(black_box(&mut display));
        });
    }

    for (title, app) in [("clock", App::Clock), ("menu", App::Menu)] {
        let frames = &mut memory[..panel.diff_buffer_len()];
        let mut display = Display::new_diff(Wire(&traffic), panel, frames);
        display.init(&mut NoDelay).unwrap();
        let micros = mean_micros(&traffic, &mut |frame| {
            draw(black_box(&mut display), app, frame, black_box(colors));
            display.flush().unwrap();
        });
        hprintln!("{} {}-us {}", name, title, micros);

        let mut display = Display::new_unbuffered(Wire(&traffic), panel);
        display.init(&mut NoDelay).unwrap();
        let micros = mean_micros(&traffic, &mut |frame| {
            let drawn = display.draw_bands(&mut memory[..panel.band_len(8)], |band| {
                draw(band, app, frame, black_box(colors));
                Ok(())
            });
            drawn.unwrap();
        });
        hprintln!("{} {}-band-us {}", name, title, micros);
    }
}

/// The time that `show` takes for a frame after the first, on SPI.
pub fn mean_micros(traffic: &Traffic, show: &mut dyn FnMut(u32)) -> u32 {
    show(0);
    traffic.take();
    let instructions: u32 = (1..=FRAMES)
        .map(|n| count(&mut || show(black_box(n))))
        .sum();
    let (bytes, writes) = traffic.take();
    Cost {
        instructions,
        bytes,
        writes,
    }
    .spi_us()
        / FRAMES
}

#[derive(Clone, Copy)]
enum App {
    Clock,
    Menu,
}

/// Clears the screen and draws all of frame number `n`.
#[inline(never)]
fn draw<C: ColorLevels>(target: &mut impl DrawText<Color = C>, app: App, n: u32, colors: (C, C)) {
    let (ink, paper) = colors;
    let screen = target.bounding_box();
    let small = |color| FontStyle::new(&DEFAULT_FONT, color);
    let Ok(()) = target.clear(paper);
    match app {
        App::Clock => {
            let seconds = 20 + n;
            let mut time = *b"12:34:00";
            (time[6], time[7]) = (b'0' + (seconds / 10) as u8, b'0' + (seconds % 10) as u8);
            let time = core::str::from_utf8(&time).unwrap();
            let Ok(()) = screen
                .into_styled(PrimitiveStyle::with_stroke(ink, 1))
                .draw(target);
            target.draw_text(&top_left("Mon 21 Dec", 5, 4, small(ink)));
            target.draw_text(&top_left(time, 23, 21, FontStyle::new(&LARGE, ink)));
            let bar = Rectangle::new(Point::new(4, 51), Size::new(2 * seconds, 6));
            let Ok(()) = target.fill_solid(&bar, ink);
        }
        App::Menu => {
            let items = [
                "Brightness",
                "Wi-Fi network",
                "Date and time",
                "Sound",
                "About this unit",
            ];
            for (item, index) in items.into_iter().zip(0..) {
                let (is_chosen, y) = (n % 5 == index, 2 + 12 * index as i32);
                if is_chosen {
                    let bar = Rectangle::new(Point::new(0, y), Size::new(screen.size.width, 12));
                    let Ok(()) = target.fill_solid(&bar, ink);
                }
                let color = if is_chosen { paper } else { ink };
                target.draw_text(&top_left(item, 3, y + 1, small(color)));
            }
        }
    }
}

fn top_left<S>(text: &str, x: i32, y: i32, style: S) -> Text<'_, S> {
    Text::with_baseline(text, Point::new(x, y), style, Baseline::Top)
}
