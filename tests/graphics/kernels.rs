//! Every fast path of `Frame` gives the picture of the plain reference, at every alignment.

use embedded_graphics::{image::GetPixel, prelude::*, primitives::Rectangle};
use rig::{
    Canvas, Color, Drawing, ENDLESS,
    driver::{frame_len, noise_frame},
    noise, rect,
};
use ssd13xx_core::{Frame, Rotation, format::*};

/// Odd both ways, over two pages high, and over two words wide at one bit a pixel.
const SIZE: Size = Size::new(45, 19);

/// Runs that start and end at each place in a word, and cross each edge of the frame.
fn areas() -> Vec<Rectangle> {
    let spans = |limit: i32| {
        let lens = move |start: i32| {
            (1..=18).chain((limit - start - 2..limit - start + 2).map(|n| n as u32))
        };
        (-9..=9).flat_map(move |start| lens(start).map(move |len| (start, len)))
    };
    let other = |index: usize| {
        let bits = noise(0, index as u64);
        ((bits % 10) as i32 - 1, 1 + (bits >> 8) % 20)
    };
    let across = spans(SIZE.width as i32)
        .enumerate()
        .map(|(index, (x, width))| {
            let (y, height) = other(index);
            rect(x, y, width, height)
        });
    let down = spans(SIZE.height as i32)
        .enumerate()
        .map(|(index, (y, height))| {
            let (x, width) = other(index);
            rect(x, y, width, height)
        });
    across.chain(down).collect()
}

fn drawings(area: Rectangle, seed: u32) -> Vec<Drawing> {
    let [ink, paper, steps] = [0, 1, 2].map(|index| noise(seed, index));
    let pixels = u64::from(area.size.width * area.size.height);
    let contiguous = |len| Drawing::Contiguous { area, seed, len };
    let mask = |ink, paper| Drawing::Mask {
        area,
        seed,
        ink,
        paper,
    };
    let shift = |x, y| Drawing::Shift {
        area,
        by: Point::new(x, y),
        fill: ink,
    };
    let [x, y] = [steps, steps >> 8].map(|bits| (bits % 19) as i32 - 9);
    let corners = [area.top_left, area.top_left + area.size];
    vec![
        Drawing::Pixels(corners.map(|corner| (corner, ink)).into()),
        Drawing::Solid(area, ink),
        Drawing::Clear(ink),
        contiguous(pixels),
        contiguous(u64::from(steps) % pixels),
        contiguous(ENDLESS),
        Drawing::Blit { area, seed },
        mask(ink, Some(paper)),
        mask(ink, None),
        shift(x, 0),
        shift(0, y),
        shift(x / 2, y / 2),
    ]
}

/// The first pixel that is not as on `canvas`, in the frame or just outside it.
fn wrong_pixel<F: Format>(frame: &Frame<F, Vec<u8>>, canvas: &Canvas) -> Option<Point> {
    canvas.area().offset(1).points().find(|point| {
        let wanted = canvas.get(point.x.into(), point.y.into());
        frame.pixel(*point) != wanted.map(Color::of)
    })
}

fn matches_the_reference<F: Format>() {
    for rotation in [Rotation::Deg0, Rotation::Deg90] {
        let len = frame_len::<F>(SIZE, rotation);
        let mut memory = vec![0; len + 16];
        let aligned = memory.as_ptr().align_offset(8);
        let mut background = Canvas::black(SIZE);
        background.draw(&Drawing::noise_in(background.area(), 0));

        let noise = noise_frame::<F>(SIZE, 0, rotation);

        for (seed, area) in (1..).zip(areas()) {
            for drawing in drawings(area, seed) {
                let mut draw_at = |address: usize| {
                    let buffer = &mut memory[aligned + address..][..len];
                    buffer.copy_from_slice(noise.as_bytes());
                    let mut frame = Frame::<F, _>::new_rotated(buffer, SIZE, rotation).unwrap();
                    drawing.on(&mut frame);
                    frame.as_bytes().to_vec()
                };
                let bytes = draw_at(0);
                let odd_one = (1..8).find(|&address| draw_at(address) != bytes);
                assert_eq!(
                    odd_one, None,
                    "the address matters to {drawing:?}, {rotation:?}"
                );

                let frame = Frame::<F, _>::new_rotated(bytes, SIZE, rotation).unwrap();
                let mut canvas = background.clone();
                canvas.draw(&drawing);
                assert_eq!(
                    wrong_pixel(&frame, &canvas),
                    None,
                    "{drawing:?}, {rotation:?}"
                );
            }
        }
    }
}

macro_rules! formats {
    ($($name:ident: $format:ty),* $(,)?) => {$(
        #[test]
        fn $name() {
            matches_the_reference::<$format>();
        }
    )*};
}

formats! {
    mono_pages: MonoPages,
    gray_low_first: GrayLowFirst,
    gray_high_first: GrayHighFirst,
    gray_two_segments: GrayTwoSegments,
    color_256: ssd13xx::ssd1357::Color256,
    color_65k: Color65k,
    color_65k_wide: ssd13xx::ssd1357::Color65kWide,
    color_262k: ssd13xx::ssd1357::Color262k,
    color_262k_wide: ssd13xx::ssd1357::Color262kWide,
    color_262k_wide_pairs: ssd13xx::ssd1357::Color262kWidePairs,
}
