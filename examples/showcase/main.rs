//! The screens of an espresso machine: one source on a mono, a gray and a colour panel.
//!
//! `cargo run --release --example showcase` saves `showcase.png`. It takes one of these after `--`:
//!
//! - `--film` saves `showcase-film.png`, an animation that a web browser plays.
//! - `--check` compares the picture with `docs/showcase.png`. To renew that file, also set
//!   `SSD13XX_UPDATE_SNAPSHOTS=1`.

mod dashboard;
mod machine;
mod menu;
mod poster;
mod screen;
mod theme;

use std::{error::Error, time::Duration};

use display_interface_spi::SPIInterface;
use machine::{Machine, STORY_TICKS};
use poster::Exhibit;
use screen::Screen;
use ssd13xx::{
    graphics::ColorLevels,
    prelude::*,
    ssd1306::{self, Ssd1306},
    ssd1322::{self, Ssd1322},
    ssd1351::{self, Ssd1351},
};
use ssd13xx_sim::{Animation, Emulator, Picture};
use theme::{Theme, area};

/// The ticks at which the still picture shows the dashboard and the menu.
const DASHBOARD: usize = 68;
const MENU: usize = 126;

const BLUE: [u8; 3] = [0x90, 0xE0, 0xFF];
const AMBER: [u8; 3] = [0xFF, 0xD0, 0x68];
const WHITE: [u8; 3] = [0xFF; 3];

fn main() -> Result<(), Box<dyn Error>> {
    let bus = |oled: &Emulator| SPIInterface::new(oled.spi(), oled.dc());
    let oled = Emulator::named("ssd1306-128x64")?;
    let display = Ssd1306::new(bus(&oled), ssd1306::panels::P128X64, [0; 1024]);
    let mono = play(&oled, display, &theme::MONO)?;

    let oled = Emulator::named("ssd1322-256x64")?;
    let display = Ssd1322::new(bus(&oled), ssd1322::panels::P256X64, [0; 8192]);
    let gray = play(&oled, display, &theme::GRAY)?;

    let oled = Emulator::named("ssd1351-128x128")?;
    let display = Ssd1351::new(bus(&oled), ssd1351::panels::P128X128, [0; 32768]);
    let color = play(&oled, display, &theme::COLOR)?;

    let still = poster::compose(&[
        Exhibit(&gray[DASHBOARD], AMBER, area(0, 0, 286, 76)),
        Exhibit(&mono[DASHBOARD], BLUE, area(0, 82, 140, 76)),
        Exhibit(&mono[MENU], BLUE, area(146, 82, 140, 76)),
        Exhibit(&color[DASHBOARD], WHITE, area(292, 0, 148, 158)),
        Exhibit(&color[MENU], WHITE, area(446, 0, 148, 158)),
    ]);
    match std::env::args().nth(1).as_deref() {
        None => {
            still.save_png("showcase.png")?;
            println!("Saved showcase.png.");
        }
        Some("--check") => {
            still.assert_snapshot(concat!(env!("CARGO_MANIFEST_DIR"), "/docs/showcase.png"));
        }
        Some("--film") => {
            let mut film = Animation::new();
            for ((mono, gray), color) in mono.iter().zip(&gray).zip(&color) {
                let frame = poster::compose(&[
                    Exhibit(gray, AMBER, area(0, 0, 268, 76)),
                    Exhibit(mono, BLUE, area(64, 82, 140, 76)),
                    Exhibit(color, WHITE, area(274, 0, 148, 158)),
                ]);
                film.push(frame, Duration::from_millis(50));
            }
            film.save("showcase-film.png")?;
            println!("Saved showcase-film.png.");
        }
        Some(other) => return Err(format!("use --film or --check, not {other}").into()),
    }
    Ok(())
}

/// Runs the story on one display, and returns what its glass shows at each tick.
fn play<C: ColorLevels>(
    oled: &Emulator,
    mut display: impl BlockingDisplay<Color = C>,
    theme: &'static Theme<C>,
) -> Result<Vec<Picture>, Box<dyn Error>> {
    display.init(&mut oled.delay())?;
    let (mut screen, mut pictures) = (Screen::new(theme), Vec::new());
    for tick in 0..STORY_TICKS {
        screen.draw(&mut display, Machine { tick });
        display.flush()?;
        pictures.push(oled.picture());
        if tick as usize == DASHBOARD {
            // What was changed in place, tick after tick, must be what a new screen draws.
            Screen::new(theme).draw(&mut display, Machine { tick });
            display.flush()?;
            assert!(
                oled.picture() == pictures[DASHBOARD],
                "an update left wrong pixels"
            );
        }
    }
    oled.assert_no_warnings();
    Ok(pictures)
}
