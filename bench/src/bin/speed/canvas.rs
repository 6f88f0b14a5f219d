//! Smooth shapes, labels, and drawing through a clip and an offset.

use core::hint::black_box;

use bench::{
    NoDelay,
    meter::measure,
    timing::{Traffic, Wire},
};
use cortex_m_semihosting::hprintln;
use embedded_graphics::{
    prelude::*,
    primitives::{
        Arc, Circle, Line, Polyline, PrimitiveStyle, PrimitiveStyleBuilder, Rectangle,
        RoundedRectangle, StrokeAlignment, Triangle,
    },
    text::{Baseline, Text},
};
use ssd13xx_core::{ColorLevels, Display, PackedImage, Panel, chip::Chip, format::Format};
use ssd13xx_graphics::{AreaChart, Canvas, DEFAULT_FONT, DrawText, FontStyle, Label, SUBPIXELS};

use crate::{scenes, text::mean_micros};

/// `memory` holds a frame of any panel.
pub fn measure_all(noise: &[u8], memory: &mut [u8]) {
    bench::for_each_chip!(measure_chip(noise, memory));
}

fn measure_chip<K: Chip<Format: Format<Color = C>>, C: ColorLevels>(
    name: &'static str,
    panel: Panel<K>,
    (ink, paper): (C, C),
    noise: &[u8],
    memory: &mut [u8],
) {
    let traffic = Traffic::default();
    let mut display = Display::new(Wire(&traffic), panel, &mut memory[..panel.buffer_len()]);
    let (mut random, mut y) = (bench::Random(3), 38);
    let walk: [Point; 64] = core::array::from_fn(|index| {
        y = (y + random.below(9) as i32 - 4).clamp(12, 63);
        Point::new(2 * index as i32, y)
    });
    for (scene, shape) in [
        ("smooth-line", Shape::Line),
        ("smooth-disc", Shape::Disc),
        ("smooth-arc", Shape::Arc),
        ("gauge", Shape::Gauge(30000)),
        ("smooth-box", Shape::Box),
        ("smooth-triangle", Shape::Triangle),
        ("smooth-chart", Shape::Chart(&walk)),
        ("smooth-area", Shape::Area(&walk)),
    ] {
        let Ok(()) = display.clear(paper);
        measure(name.into(), scene, &mut || {
            draw(black_box(&mut display), black_box(shape), black_box(ink));
        });
    }

    // The scenes `font` and `blit`, through a view that cuts nothing.
    let (screen, by) = black_box((display.bounding_box(), Point::zero()));
    let (lines, style) = (
        scenes::text_for(screen.size),
        FontStyle::new(&DEFAULT_FONT, ink),
    );
    let text = Text::with_baseline(lines, Point::new(1, 1), style, Baseline::Top);
    measure(name.into(), "font-view", &mut || {
        (black_box(&mut display).clip(&screen).offset(by)).draw_text(black_box(&text));
    });
    let image = PackedImage::new(&noise[..panel.buffer_len()], screen.size.width).unwrap();
    measure(name.into(), "blit-view", &mut || {
        (black_box(&mut display).clip(&screen).offset(by)).blit(black_box(&image), black_box(by));
    });

    let pages: [_; 17] = core::array::from_fn(|frame| readings(frame as u32));
    let pages = (pages.each_ref()).map(|page| {
        page.each_ref()
            .map(|line| core::str::from_utf8(line).unwrap())
    });
    let mut labels: [Label<_, 20>; 5] = core::array::from_fn(|row| {
        let at = Point::new(3, 3 + 12 * row as i32);
        Label::new(&DEFAULT_FONT, at, ink, paper).with_baseline(Baseline::Top)
    });
    let Ok(()) = display.clear(paper);
    display.init(&mut NoDelay).unwrap();
    let micros = mean_micros(&traffic, &mut |frame| {
        for (label, line) in black_box(&mut labels)
            .iter_mut()
            .zip(&pages[frame as usize])
        {
            label.update(black_box(&mut display), black_box(*line));
        }
        display.flush().unwrap();
    });
    hprintln!("{} readings-us {}", name, micros);
}

/// Five readings, of which one changes in each frame.
fn readings(frame: u32) -> [[u8; 20]; 5] {
    core::array::from_fn(|row| {
        let (mut line, value) = (
            *b"Channel 0    21.00 V",
            (frame + 4 - row as u32) / 5 * 7 + 10,
        );
        line[8] = b'1' + row as u8;
        (line[16], line[17]) = (b'0' + (value / 10) as u8, b'0' + (value % 10) as u8);
        line
    })
}

#[derive(Clone, Copy)]
enum Shape<'a> {
    Line,
    Disc,
    Arc,
    /// The arc, 11 ticks, and a needle at this angle from the start.
    Gauge(u16),
    Box,
    Triangle,
    Chart(&'a [Point]),
    Area(&'a [Point]),
}

#[inline(never)]
fn draw<C: ColorLevels>(canvas: &mut impl Canvas<Color = C>, shape: Shape<'_>, ink: C) {
    let at = |x, y| black_box(Point::new(x, y));
    let stroke = |width| PrimitiveStyle::with_stroke(ink, black_box(width));
    let fill = PrimitiveStyle::with_fill(ink);
    match shape {
        Shape::Line => {
            canvas.draw_smooth(&Line::new(at(10, 55), at(58, 19)).into_styled(stroke(3)))
        }
        Shape::Disc => canvas.draw_smooth(&Circle::new(at(3, 2), black_box(60)).into_styled(fill)),
        Shape::Arc => {
            let style =
                PrimitiveStyleBuilder::from(&stroke(5)).stroke_alignment(StrokeAlignment::Inside);
            let arc = black_box(Arc::new(at(3, 1), 62, 135.0.deg(), 270.0.deg()));
            canvas.draw_smooth(&arc.into_styled(style.build()));
        }
        Shape::Gauge(value) => {
            draw(canvas, Shape::Arc, ink);
            let centre = at(3, 1) * SUBPIXELS + Point::new_equal(61 * SUBPIXELS / 2);
            let mut spoke = |angle: u16, radii: [i32; 2], width| {
                let angle = angle.wrapping_add(24576);
                let (x, y) = (sine(angle.wrapping_add(16384)), sine(angle));
                let [from, to] = radii.map(|r| centre + Point::new((x * r) >> 10, (y * r) >> 10));
                canvas.draw_subpixel(&Line::new(from, to).into_styled(stroke(width)));
            };
            (0..11).for_each(|tick| spoke(tick * 4915, [19, 24], 16));
            spoke(value, [0, 23], 48);
        }
        Shape::Box => {
            let area = black_box(Rectangle::new(at(11, 9), Size::new(100, 40)));
            let rounded = RoundedRectangle::with_equal_corners(area, Size::new_equal(8));
            canvas.draw_smooth(&rounded.into_styled(fill));
        }
        Shape::Triangle => {
            canvas.draw_smooth(&Triangle::new(at(5, 60), at(60, 3), at(120, 45)).into_styled(fill));
        }
        Shape::Chart(points) => canvas.draw_smooth(&Polyline::new(points).into_styled(stroke(1))),
        Shape::Area(points) => canvas.draw_smooth(&AreaChart::new(points, 64).into_styled(fill)),
    }
}

/// The sine of `angle`, of which 65536 make a turn, times 16384.
fn sine(angle: u16) -> i32 {
    let x = match i32::from(angle as i16) {
        x @ 16385.. => 32768 - x,
        x @ ..-16384 => -32768 - x,
        x => x,
    };
    let square = (x * x) >> 14;
    (x * (25733 - ((square * (10539 - ((square * 1191) >> 14))) >> 14))) >> 14
}
