//! Plays the programs on a driver, and prints the mean cost of a frame.

use core::hint::black_box;

use bench::{
    meter::count,
    timing::{Cost, Traffic},
};
use cortex_m_semihosting::hprintln;
use embedded_graphics::prelude::*;

use crate::apps::{APPS, App, Color, Colors, Scene, Style};

const FRAMES: u32 = 16;
const WITHOUT_I2C: [&str; 2] = ["ssd1322", "ssd1351"];

/// A driver's name, and what is added to it for a mode.
pub type Label<'a> = (&'a str, &'a str);

pub struct Player<'a> {
    pub traffic: &'a Traffic,
    pub noise: &'a [u8],
    pub walk: &'a [u8],
}

impl Player<'_> {
    /// Plays every program in both styles on a `target` that has a framebuffer.
    pub fn play_all<T: DrawTarget<Color: Color>>(
        &self,
        label: Label,
        target: &mut T,
        colors: Colors<T>,
        flush: fn(&mut T, Style),
    ) {
        for app in APPS {
            for style in [Style::Redraw, Style::Update] {
                if style == Style::Update && app.1 == App::Video {
                    continue;
                }
                self.play(label, app, style, &mut |scene| {
                    let drawn = count(&mut || {
                        assert!(scene.draw(black_box(target), black_box(colors)).is_ok())
                    });
                    let flushed = count(&mut || flush(black_box(target), scene.style));
                    if scene.number == 0 {
                        // The uncounted first frame must leave no dirty box behind in a peer.
                        flush(target, Style::Update);
                    }
                    (drawn, flushed)
                });
            }
        }
    }

    /// `show` draws and sends a scene, and returns the instructions for each of the two.
    pub fn play(
        &self,
        (name, mode): Label,
        (title, app): (&str, App),
        style: Style,
        show: &mut dyn FnMut(&Scene) -> (u32, u32),
    ) {
        let mut scene = Scene {
            app,
            style: Style::Redraw,
            number: 0,
            noise: self.noise,
            walk: self.walk,
        };
        show(&scene);
        self.traffic.take();
        let (mut drawing, mut flushing) = (0, 0);
        for number in 1..=FRAMES {
            (scene.number, scene.style) = (number, style);
            let (drawn, flushed) = show(black_box(&scene));
            (drawing, flushing) = (drawing + drawn, flushing + flushed);
        }
        let mean = |sum: u32| (sum + FRAMES / 2) / FRAMES;
        let (bytes, writes) = self.traffic.take();
        let cost = Cost {
            instructions: mean(drawing + flushing),
            bytes: mean(bytes),
            writes: mean(writes),
        };
        let style = if scene.is_redraw() {
            "redraw"
        } else {
            "update"
        };
        for (figure, value) in [
            ("draw", mean(drawing)),
            ("flush", mean(flushing)),
            ("bytes", cost.bytes),
            ("writes", cost.writes),
            ("spi-us", cost.spi_us()),
            ("i2c-us", cost.i2c_us()),
        ] {
            if figure != "i2c-us" || !WITHOUT_I2C.iter().any(|chip| name.contains(chip)) {
                hprintln!("{}{} {}-{}-{} {}", name, mode, title, style, figure, value);
            }
        }
    }
}
