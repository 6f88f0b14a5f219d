//! A program whose flash is measured: init, one line in our default font, and a flush.
//!
//! A Cargo feature picks the driver, as for `size`.
#![no_std]
#![no_main]
#![allow(unused, reason = "each feature uses a part of this file")]

use core::hint::black_box;

use bench::{NoDelay, Sink};
use embedded_graphics::{prelude::*, text::Text};
use ssd13xx_core::{ColorLevels, Display, Error, Panel, chip::Chip, format::Format};
use ssd13xx_graphics::{DEFAULT_FONT, DrawText, FontStyle};

fn greet<K: Chip<Format: Format<Color = C>>, C: ColorLevels>(
    panel: Panel<K>,
    buffer: &mut [u8],
) -> Result<(), Error> {
    let mut display = Display::new(Sink, panel, &mut buffer[..panel.buffer_len()]);
    display.init(&mut NoDelay)?;
    let style = FontStyle::new(&DEFAULT_FONT, C::from_levels(C::MAX_LEVELS));
    display.draw_text(&Text::new(
        black_box("Hello, world"),
        Point::new(0, 10),
        style,
    ));
    display.flush()
}

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut BUFFER: [u8; 32768] = [0; 32768];

    #[cfg(feature = "size-ssd1315")]
    black_box(greet(ssd1315::panels::P128X64, BUFFER).is_ok());
    #[cfg(feature = "size-ssd1320")]
    black_box(greet(ssd1320::panels::P160X160, BUFFER).is_ok());
    #[cfg(feature = "size-ssd1322")]
    black_box(greet(ssd1322::panels::P256X64, BUFFER).is_ok());
    #[cfg(feature = "size-ssd1357")]
    black_box(greet(ssd1357::panels::P128X128, BUFFER).is_ok());
    halt()
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    halt()
}

fn halt() -> ! {
    loop {
        cortex_m::asm::wfi();
    }
}
