//! Links only if init, drawing and flush hold no panic path, for each chip and mode.
//!
//! The panic handler calls a function that does not exist. Every input is opaque to the optimiser,
//! and so is each display's state between the calls.
#![no_std]
#![no_main]

use core::{cell::Cell, hint::black_box};

use bench::{Counter, NoDelay};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use ssd13xx_core::{Display, Error, FrameMode, Orientation, Panel, chip::Chip, format::Format};

fn draw<T: DrawTarget>(target: &mut T, color: T::Color) -> Result<(), T::Error> {
    let area = black_box(Rectangle::zero());
    let colors = core::iter::repeat_n(color, black_box(1));
    let pixels = black_box(Pixel(Point::zero(), color));
    black_box(&mut *target).clear(black_box(color))?;
    black_box(&mut *target).fill_solid(&area, black_box(color))?;
    black_box(&mut *target).fill_contiguous(&area, colors)?;
    black_box(target).draw_iter([pixels])
}

fn with_frame<C: Chip, M: FrameMode>(
    mut display: Display<C, Counter, M>,
    color: <M::Format<C> as Format>::Color,
) -> Result<(), Error> {
    black_box(&mut display).init(&mut NoDelay)?;
    black_box(&mut display).set(black_box(Orientation::default()))?;
    draw(&mut display, color)?;
    black_box(&mut display).flush()
}

fn every_mode<C: Chip>(panel: Panel<C>, sent: &Cell<usize>) -> Result<(), Error>
where
    <C::Format as Format>::Color: From<BinaryColor>,
{
    let buffer: &mut [u8] = black_box(&mut []);
    let color = BinaryColor::On.into();
    with_frame(Display::new(Counter(sent), panel, &mut *buffer), color)?;
    with_frame(Display::new_diff(Counter(sent), panel, &mut *buffer), color)?;
    let mono = Display::new_mono(Counter(sent), panel, &mut *buffer);
    with_frame(mono, BinaryColor::On)?;
    let mut banded = Display::new_unbuffered(Counter(sent), panel);
    black_box(&mut banded).init(&mut NoDelay)?;
    black_box(&mut banded).draw_bands(buffer, |band| draw(band, color))
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let sent = Cell::new(0);
    let mut direct = Display::new_unbuffered(Counter(&sent), ssd1357::panels::P128X128);
    black_box(&[
        every_mode(ssd1315::panels::P128X64, &sent),
        every_mode(ssd1320::panels::P160X160, &sent),
        every_mode(ssd1322::panels::P256X64, &sent),
        every_mode(ssd1322::panels::P128X64, &sent),
        every_mode(ssd1357::panels::P128X128, &sent),
        draw(&mut direct, BinaryColor::On.into()),
    ]);
    if cfg!(feature = "canary") {
        black_box(100 / sent.get());
    }
    loop {
        cortex_m::asm::wfi();
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    unsafe extern "C" {
        safe fn a_panic_path_was_linked() -> !;
    }
    a_panic_path_was_linked()
}
