//! The program whose flash is measured: init, clear, one `fill_solid`, one pixel and a flush.
//!
//! A Cargo feature picks the driver. Every driver gets the same bus and the same drawing.
#![no_std]
#![no_main]
#![allow(unused, reason = "each feature uses a part of this file")]

use core::hint::black_box;

use bench::{NoDelay, Sink};
use embedded_graphics::{
    pixelcolor::{BinaryColor, Gray4},
    prelude::*,
    primitives::Rectangle,
};
use ssd13xx_core::{
    ColorLevels, Display, Error, FixedPanel, Panel, TinyDisplay, chip::Chip, format::Format,
};

fn draw<T: DrawTarget>(target: &mut T, color: T::Color) -> Result<(), T::Error> {
    target.clear(color)?;
    let area = Rectangle::new(Point::new(3, 3), Size::new(20, 10));
    target.fill_solid(&area, color)?;
    Pixel(Point::new(1, 1), color).draw(target)
}

/// The two displays have no trait in common for these calls.
macro_rules! program {
    ($display:expr) => {{
        let (mut display, color) = ($display, C::from_levels(C::MAX_LEVELS));
        if cfg!(feature = "size-async") {
            let mut display = display.into_async();
            embassy_futures::block_on(async {
                display.init(&mut NoDelay).await?;
                draw(&mut display, color)?;
                display.flush().await
            })
        } else {
            display.init(&mut NoDelay)?;
            draw(&mut display, color)?;
            display.flush()
        }
    }};
}

fn ours<K: Chip<Format: Format<Color = C>>, C: ColorLevels>(
    panel: Panel<K>,
    buffer: &mut [u8],
) -> Result<(), Error> {
    program!(Display::new(Sink, panel, buffer))
}

fn tiny<F: FixedPanel<Chip: Chip<Format: Format<Color = C>>>, C: ColorLevels>(
    panel: F,
    buffer: &mut F::Buffer,
    _: (C, C),
) -> Result<(), Error> {
    program!(TinyDisplay::new(Sink, panel, buffer))
}

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut BUFFER: [u8; 32768] = [0; 32768];

    #[cfg(feature = "size-ssd1306")]
    {
        use ssd1306::prelude::*;
        let mut display = ssd1306::Ssd1306::new(Sink, DisplaySize128x64, DisplayRotation::Rotate0)
            .into_buffered_graphics_mode();
        let result = (display.init())
            .and_then(|()| draw(&mut display, BinaryColor::On))
            .and_then(|()| display.flush());
        black_box(result.is_ok());
    }
    #[cfg(feature = "size-ssd1322_di")]
    {
        let mut display = ssd1322_di::display::Ssd1322::new(Sink);
        let result = display.init().and_then(|()| {
            draw(&mut display, Gray4::WHITE);
            display.flush()
        });
        black_box(result.is_ok());
    }

    bench::for_featured_chip!(ours, BUFFER);
    bench::for_featured_tiny_chip!(tiny, BUFFER, Deg0);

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
