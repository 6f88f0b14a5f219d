//! A typical program, whose flash is measured: text, a line, a circle, a fill, the contrast, a
//! rotation by 90 degrees, sleep and wake.
//!
//! A Cargo feature picks the driver.
#![no_std]
#![no_main]
#![allow(unused, reason = "each feature uses a part of this file")]

use core::hint::black_box;

use bench::{GRAY, MONO, NoDelay, Sink};
use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii},
    prelude::*,
    primitives::{Circle, Line, PrimitiveStyle, Rectangle},
    text::Text,
};
use ssd13xx_core::{
    Display, Error, FixedPanel, Panel, Rotation, Setting, TinyDisplay, chip::Chip, format::Format,
    settings::Contrast,
};

fn draw<T: DrawTarget>(target: &mut T, (ink, paper): (T::Color, T::Color)) -> Result<(), T::Error> {
    target.clear(paper)?;
    target.fill_solid(&Rectangle::new(Point::new(3, 3), Size::new(20, 10)), ink)?;
    Pixel(Point::new(1, 1), ink).draw(target)?;
    let small = MonoTextStyle::new(&ascii::FONT_6X10, ink);
    Text::new("Hello, world", Point::new(1, 10), small).draw(target)?;
    let thin = PrimitiveStyle::with_stroke(ink, 1);
    Line::new(Point::zero(), Point::new(60, 40))
        .into_styled(thin)
        .draw(target)?;
    Circle::new(Point::new(10, 10), 41)
        .into_styled(thin)
        .draw(target)
}

fn ours<K: Chip<Format: Format<Color = C>>, C: PixelColor>(
    panel: Panel<K>,
    memory: &mut [u8],
    colors: (C, C),
) -> Result<(), Error>
where
    Contrast: Setting<K>,
{
    let mut display = Display::new(Sink, panel, &mut memory[..panel.buffer_len()]);
    display.init(&mut NoDelay)?;
    display.set(Contrast(200))?;
    display.set(Rotation::Deg90)?;
    draw(&mut display, colors)?;
    display.flush()?;
    display.sleep(&mut NoDelay)?;
    display.wake(&mut NoDelay)
}

/// Its panel has the rotation.
fn tiny<F: FixedPanel<Chip: Chip<Format: Format<Color = C>>>, C: PixelColor>(
    panel: F,
    buffer: &mut F::Buffer,
    colors: (C, C),
) -> Result<(), Error>
where
    Contrast: Setting<F::Chip>,
{
    let mut display = TinyDisplay::new(Sink, panel, buffer);
    display.init(&mut NoDelay)?;
    display.set_contrast(200)?;
    draw(&mut display, colors)?;
    display.flush()?;
    display.sleep()?;
    display.wake()
}

fn peer() -> Result<(), display_interface::DisplayError> {
    use ssd1306::prelude::*;
    let mut display = ssd1306::Ssd1306::new(Sink, DisplaySize128x64, DisplayRotation::Rotate0)
        .into_buffered_graphics_mode();
    display.init()?;
    display.set_brightness(Brightness::BRIGHT)?;
    display.set_rotation(DisplayRotation::Rotate90)?;
    draw(&mut display, MONO)?;
    display.flush()?;
    display.set_display_on(false)?;
    display.set_display_on(true)
}

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut MEMORY: [u8; 8192] = [0; 8192];

    #[cfg(feature = "size-ssd1306")]
    black_box(peer().is_ok());
    #[cfg(feature = "size-ssd1315")]
    black_box(ours(ssd13xx::ssd1315::panels::P128X64, MEMORY, MONO).is_ok());
    #[cfg(feature = "size-ssd13xx-ssd1306")]
    black_box(ours(ssd13xx::ssd1306::panels::P128X64, MEMORY, MONO).is_ok());
    #[cfg(feature = "size-ssd13xx-sh1106")]
    black_box(ours(ssd13xx::sh1106::panels::P128X64, MEMORY, MONO).is_ok());
    #[cfg(feature = "size-ssd1322")]
    black_box(ours(ssd13xx::ssd1322::panels::P256X64, MEMORY, GRAY).is_ok());
    bench::for_featured_tiny_chip!(tiny, MEMORY, Deg90);
    loop {
        cortex_m::asm::wfi();
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {
        cortex_m::asm::wfi();
    }
}
