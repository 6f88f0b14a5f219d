//! Links only if init, drawing, text and flush hold no panic path, for each chip and mode.
//!
//! The panic handler calls a function that does not exist. Every input is opaque to the optimiser,
//! and so is each display's state between the calls.
#![no_std]
#![no_main]

#[path = "../../../src/panels.rs"]
mod panels;

use core::{cell::Cell, fmt::Write, hint::black_box};

use bench::{Counter, NoDelay};
use embedded_graphics::{
    pixelcolor::{BinaryColor, Rgb888},
    prelude::*,
    primitives::{
        Arc, Circle, Ellipse, Line, Polyline, PrimitiveStyle, Rectangle, RoundedRectangle, Styled,
        Triangle,
    },
    text::{Baseline, Text, renderer::TextRenderer},
};
use ssd13xx_core::{
    Bus, ColorLevels, Display, Error, FixedPanel, Frame, FrameMode, Orientation, PackedImage, Pair,
    Panel, Setting, TinyDisplay, chip::Chip, format::Format, settings::Contrast,
};
use ssd13xx_graphics::{
    Animation, AreaChart, Canvas, Console, DEFAULT_FONT, Dithered, DrawText, FontStyle, Label,
    SmoothShape, polar,
};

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
    mut display: Display<C, impl Bus, M>,
    color: <M::Format<C> as Format>::Color,
) -> Result<(), Error> {
    black_box(&mut display).init(&mut NoDelay)?;
    black_box(&mut display).set(black_box(Orientation::default()))?;
    draw(&mut display, color)?;
    black_box(&mut display).flush()
}

fn every_mode<C: Chip, DI: Bus>(panel: Panel<C>, bus: impl Fn() -> DI) -> Result<(), Error>
where
    <C::Format as Format>::Color: From<BinaryColor>,
{
    let buffer: &mut [u8] = black_box(&mut []);
    let color = BinaryColor::On.into();
    with_frame(Display::new(bus(), panel, &mut *buffer), color)?;
    with_frame(Display::new_diff(bus(), panel, &mut *buffer), color)?;
    let mono = Display::new_mono(bus(), panel, &mut *buffer);
    with_frame(mono, BinaryColor::On)?;
    let mut banded = Display::new_unbuffered(bus(), panel);
    black_box(&mut banded).init(&mut NoDelay)?;
    let frame = black_box(Frame::new(&*buffer, black_box(Size::zero()))?);
    black_box(&mut banded).send_changes(&frame, black_box(&frame))?;
    black_box(&mut banded).draw_bands(buffer, |band| draw(band, color))
}

fn tiny<F: FixedPanel>(panel: F, buffer: &mut F::Buffer, sent: &Cell<usize>) -> Result<(), Error>
where
    <<F::Chip as Chip>::Format as Format>::Color: From<BinaryColor>,
    Contrast: Setting<F::Chip>,
{
    let mut display = TinyDisplay::new(Counter(sent), panel, buffer);
    black_box(&mut display).init(&mut NoDelay)?;
    black_box(&mut display).set_contrast(black_box(0))?;
    draw(&mut display, BinaryColor::On.into())?;
    black_box(&mut display).flush()?;
    black_box(&mut display).sleep()?;
    black_box(&mut display).wake()
}

/// Text, images, dithering and the console, with and without a framebuffer.
fn graphics<K: Chip<Format: Format<Color = C>>, C: ColorLevels + From<C::Raw>, DI: Bus>(
    panel: Panel<K>,
    bus: impl Fn() -> DI,
) -> Result<(), Error> {
    let buffer: &mut [u8] = black_box(&mut []);
    let mut display = Display::new(bus(), panel, buffer);
    let mut bare = Display::new_unbuffered(bus(), panel);
    let (text, at, area) = black_box(("", Point::zero(), Rectangle::zero()));

    let style = black_box(FontStyle::new(&DEFAULT_FONT, C::from_levels([0; 3])));
    black_box(&mut display).draw_text(&black_box(Text::new(text, at, style)));
    style.draw_string(text, at, Baseline::Top, black_box(&mut display))?;
    black_box(style.measure_string(text, at, Baseline::Top));
    draw(&mut Dithered::new(&mut display), black_box(Rgb888::RED))?;
    smooth(&mut display);
    let ink = C::from_levels([0; 3]);
    let mut label = Label::<C, 8>::new(&DEFAULT_FONT, at, ink, ink);
    black_box(&mut label).update(black_box(&mut display), Verbatim(text));
    black_box(&mut label).set_ink(black_box(&mut display), black_box(ink));

    let image = black_box(PackedImage::new(black_box(&[]), black_box(1))?).sprite(&area);
    let logo = black_box(image.with_mask(PackedImage::new(black_box(&[]), 1)?)?).sprite(&area);
    black_box(&mut display).blit_transparent(&logo, at);
    image.draw(black_box(&mut display))?;
    logo.draw(black_box(&mut display))?;
    black_box(&mut bare).write_image(&image, at)?;
    let (mask, ink) = black_box((PackedImage::new(&[], 1)?, C::from_levels([0; 3])));
    black_box(&mut display).blit_smooth_mask(&mask, at, ink);
    for frame in black_box(Animation::from_packed(&[], 0, 0)).frames() {
        frame.draw(black_box(&mut display), at);
        frame.draw_changes(black_box(&mut display), at);
    }

    let mut console = Console::<C, 8>::new(black_box(&DEFAULT_FONT), area.size)?;
    black_box(&mut console).set_cursor(black_box(0), black_box(0))?;
    let _ = black_box(&mut console).write_str(text);
    black_box(&mut console).clear();
    black_box(&mut console).draw(black_box(&mut display));
    black_box(&mut console).send(black_box(&mut bare))
}

/// Formats a string with none of `core`'s padding, which is not ours to check.
struct Verbatim(&'static str);

impl core::fmt::Display for Verbatim {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str(self.0)
    }
}

/// Smooth shapes, whose rasterisers are the same for every format.
fn smooth<C: ColorLevels>(canvas: &mut impl Canvas<Color = C>) {
    fn draw<C: ColorLevels>(canvas: &mut impl Canvas<Color = C>, shape: impl SmoothShape) {
        let shape = black_box(Styled::new(shape, PrimitiveStyle::new()));
        black_box(&mut *canvas).draw_smooth(&shape);
        black_box(canvas).draw_subpixel(&shape);
    }
    let (at, area, angle) = black_box((Point::zero(), Rectangle::zero(), Angle::zero()));
    draw(canvas, Line::new(at, polar(at, at.x, angle)));
    draw(canvas, Polyline::new(&[]));
    draw(canvas, AreaChart::new(&[], 0));
    draw(canvas, Triangle::new(at, at, at));
    draw(canvas, Circle::new(at, 0));
    draw(canvas, Arc::new(at, 0, angle, angle));
    draw(canvas, Ellipse::new(at, area.size));
    draw(canvas, area);
    draw(
        canvas,
        RoundedRectangle::with_equal_corners(area, area.size),
    );
}

/// Takes the first panel of each type of controller from the table.
macro_rules! every_controller {
    ($($chip:ident { $(Controller $(<$kind:ident>)? [$($_depth:ty),*] {
        $_name:literal => $panel:ident, $($_other:literal => $_other_panel:ident,)*
    })* })*) => {
        fn every_controller(sent: &Cell<usize>) {$($(
            let bus = || every_controller!(@bus sent $($kind)?);
            black_box(&every_mode(ssd13xx::$chip::panels::$panel, bus));
            black_box(&graphics(ssd13xx::$chip::panels::$panel, bus));
        )*)*}
    };
    (@bus $sent:ident Dual) => { Pair(Counter($sent), Counter($sent)) };
    (@bus $sent:ident $($_kind:ident)?) => { Counter($sent) };
}
with_panels!(every_controller);

/// Takes each chip's first panel, which has one controller.
macro_rules! every_tiny_chip {
    ($($chip:ident { $type:ty [$($_depth:ty),*] {
        $_name:literal => $panel:ident, $($_rest:tt)*
    } $($_others:tt)* })*) => {
        fn every_tiny_chip(sent: &Cell<usize>) {$({
            use ssd13xx::$chip::*;
            fixed_panel!(Oled: ssd13xx_core::Panel<$type> = panels::$panel);
            black_box(&tiny(Oled, &mut [0; Oled::PANEL.buffer_len()], sent));
        })*}
    };
}
with_panels!(every_tiny_chip);

#[cortex_m_rt::entry]
fn main() -> ! {
    let sent = Cell::new(0);
    every_controller(&sent);
    every_tiny_chip(&sent);
    let mut direct = Display::new_unbuffered(Counter(&sent), ssd13xx::ssd1357::panels::P128X128);
    black_box(&draw(&mut direct, BinaryColor::On.into()));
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
