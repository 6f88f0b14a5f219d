//! A program whose flash is measured: init, one line in our default font, and a flush.
//!
//! A Cargo feature picks the driver, as for `size`. With `any-target` the line goes through
//! `Text::draw`, and with `mono-font` it does so in embedded-graphics' own font of the same glyphs.
#![no_std]
#![no_main]
#![allow(unused, reason = "each feature uses a part of this file")]

use core::hint::black_box;

use bench::{NoDelay, Sink};
use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    prelude::*,
    text::Text,
};
use ssd13xx_core::{ColorLevels, Display, Error, Panel, chip::Chip, format::Format};
use ssd13xx_graphics::{DEFAULT_FONT, DrawText, FontStyle};

fn greet<K: Chip<Format: Format<Color = C>>, C: ColorLevels>(
    panel: Panel<K>,
    buffer: &mut [u8],
) -> Result<(), Error> {
    let mut display = Display::new(Sink, panel, buffer);
    display.init(&mut NoDelay)?;
    let (text, at) = (black_box("Hello, world"), Point::new(0, 10));
    let white = C::from_levels(C::MAX_LEVELS);
    let ours = Text::new(text, at, FontStyle::new(&DEFAULT_FONT, white));
    if cfg!(feature = "mono-font") {
        let Ok(_) = Text::new(text, at, MonoTextStyle::new(&FONT_6X10, white)).draw(&mut display);
    } else if cfg!(feature = "any-target") {
        let Ok(_) = ours.draw(&mut display);
    } else {
        display.draw_text(&ours);
    }
    display.flush()
}

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut BUFFER: [u8; 32768] = [0; 32768];

    bench::for_featured_chip!(greet, BUFFER);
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
