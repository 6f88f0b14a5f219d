//! The program whose flash is measured: init, clear, one `fill_solid`, one pixel and a flush.
//!
//! A Cargo feature picks the driver. Every driver gets the same bus and the same drawing.
#![no_std]
#![no_main]
#![allow(unused, reason = "each feature uses a part of this file")]

use core::hint::black_box;

use bench::{NoDelay, Sink};
use embedded_graphics::{
    pixelcolor::{BinaryColor, Gray4, Rgb565},
    prelude::*,
    primitives::Rectangle,
};
use ssd13xx_core::{Display, Error, Panel, chip::Chip, format::Format};

fn draw<T: DrawTarget>(target: &mut T, color: T::Color) -> Result<(), T::Error> {
    target.clear(color)?;
    let area = Rectangle::new(Point::new(3, 3), Size::new(20, 10));
    target.fill_solid(&area, color)?;
    Pixel(Point::new(1, 1), color).draw(target)
}

fn ours<C: Chip>(
    panel: Panel<C>,
    buffer: &mut [u8],
    color: <C::Format as Format>::Color,
) -> Result<(), Error> {
    let mut display = Display::new(Sink, panel, buffer);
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

    macro_rules! measure {
        ($feature:literal, $panel:expr, $color:expr) => {
            #[cfg(feature = $feature)]
            black_box(ours($panel, &mut BUFFER[..$panel.buffer_len()], $color).is_ok());
        };
    }
    measure!("size-ssd1315", ssd1315::panels::P128X64, BinaryColor::On);
    measure!("size-ssd1320", ssd1320::panels::P160X160, Gray4::WHITE);
    measure!("size-ssd1322", ssd1322::panels::P256X64, Gray4::WHITE);
    measure!("size-ssd1357", ssd1357::panels::P128X128, Rgb565::WHITE);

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
