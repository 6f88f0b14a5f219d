//! Frames on their way from a file, through the packer and the player, to a canvas.

use std::time::Duration;

use embedded_graphics::{
    pixelcolor::{
        Gray4, Rgb666,
        raw::{RawData, RawU24},
    },
    prelude::*,
    primitives::Rectangle,
};
use png::{BlendOp, DisposeOp};
use ssd13xx_core::{
    ColorLevels, Frame, Rotation,
    format::{Bytes, Color65k, Format, GrayHighFirst, MonoPages},
};
use ssd13xx_graphics::{Animation, Canvas};

use super::{load, pack::Packer};
use crate::{
    picture::{OPAQUE, Pixel, options::Arguments},
    tests::{assert_refused, expand, sample},
};

type Raw<F> = <<F as Format>::Color as PixelColor>::Raw;

enum Color262k {}

impl Format for Color262k {
    type Color = Rgb666;
    type Layout = Bytes<3>;

    fn encode(color: Rgb666) -> u32 {
        color.into_storage()
    }

    fn decode(value: u32) -> Rgb666 {
        RawU24::new(value).into()
    }
}

const WIDTH: usize = 27;
const HEIGHT: usize = 19;

struct Random(u32);

impl Random {
    fn below(&mut self, limit: usize) -> usize {
        self.0 = self.0.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (self.0 >> 8) as usize % limit
    }
}

/// Frames that differ by stretches of one colour, of a few colours and of noise, or not at all.
fn film(random: &mut Random, value_count: usize, alphas: &[u8]) -> Vec<Vec<Pixel>> {
    let (value, alpha) = (1, OPAQUE);
    let mut pixels = vec![Pixel { value, alpha }; WIDTH * HEIGHT];
    let next = |_| {
        for _ in 0..random.below(4) {
            let (start, first) = (random.below(pixels.len()), random.below(value_count));
            let spread = [1, 3, value_count][random.below(3)];
            let len = [3, 30, 400][random.below(3)];
            for pixel in pixels[start..].iter_mut().take(1 + random.below(len)) {
                pixel.value = ((first + random.below(spread)) % value_count) as u32;
                pixel.alpha = alphas[pixel.value as usize % alphas.len()];
            }
        }
        pixels.clone()
    };
    (0..60).map(next).collect()
}

fn pack(film: &[Vec<Pixel>], bits: usize, has_changes: bool) -> Vec<u8> {
    let mut packer = Packer::new(WIDTH, bits);
    for (n, pixels) in film.iter().enumerate() {
        let base = n.checked_sub(1).filter(|_| has_changes);
        packer.push(pixels, base.map(|n| &*film[n]), Duration::from_secs(1) / 30);
    }
    packer.bytes().into()
}

fn canvas<F: Format<Color: ColorLevels>>(rotation: Rotation) -> Frame<F, Vec<u8>> {
    let new = |len| Frame::new_rotated(vec![0; len], Size::new(32, 24), rotation);
    let mut canvas = [96, 384, 1536, 2304].into_iter().flat_map(new).next();
    let Ok(()) = (canvas.as_mut().unwrap()).clear(F::Color::from_levels([1; 3]));
    canvas.unwrap()
}

fn check_playing<F: Format<Color: ColorLevels>>(value_bits: usize, alphas: &[u8]) {
    let (mut random, is_opaque) = (Random(3), alphas == [OPAQUE]);
    for rotation in [Rotation::Deg0, Rotation::Deg90].repeat(4) {
        let film = film(&mut random, 1 << value_bits, alphas);
        let data = pack(&film, Raw::<F>::BITS_PER_PIXEL, is_opaque);
        let animation = Animation::from_packed(&data, WIDTH as u16, HEIGHT as u16);
        let mut point = |span| Point::new(random.below(span) as i32, random.below(span) as i32);
        let at = point(20) - Point::new(10, 10);
        let clip = Rectangle::with_corners(point(12), point(20) + Point::new(15, 15));

        let mut kept = canvas::<F>(rotation);
        assert_eq!(animation.frames().count(), film.len());
        for (frame, pixels) in animation.frames().zip(&film) {
            let mut expected = canvas::<F>(rotation);
            let area = Rectangle::new(at, animation.size());
            for (point, pixel) in area.points().zip(pixels) {
                let over = F::Color::from(Raw::<F>::from_u32(pixel.value)).levels();
                let share = f32::from(pixel.alpha) / 15.0;
                let levels = over.map(|it| (1.0 + (f32::from(it) - 1.0) * share).round() as u8);
                let pixel = embedded_graphics::Pixel(point, F::Color::from_levels(levels));
                let Ok(()) = pixel.draw(&mut expected.clipped(&clip));
            }
            let mut fresh = canvas::<F>(rotation);
            frame.draw(&mut fresh.clip(&clip), at);
            assert_eq!(fresh.as_bytes(), expected.as_bytes());
            if is_opaque {
                frame.draw_changes(&mut kept.clip(&clip).offset(at), Point::zero());
                assert_eq!(kept.as_bytes(), expected.as_bytes());
            }
        }
    }
}

#[test]
fn every_frame_plays_as_it_was_packed() {
    for alphas in [&[OPAQUE][..], &[0, OPAQUE, 4, OPAQUE, 11]] {
        check_playing::<MonoPages>(1, alphas);
        check_playing::<GrayHighFirst>(4, alphas);
        check_playing::<Color65k>(16, alphas);
        check_playing::<Color262k>(18, alphas);
    }
}

#[test]
fn changes_take_less_than_whole_frames_and_delays_do_not_drift() {
    let film = film(&mut Random(5), 16, &[OPAQUE]);
    let data = pack(&film, 4, true);
    assert!(data.len() < pack(&film, 4, false).len() / 2);
    let frames = Animation::<Gray4>::from_packed(&data, WIDTH as u16, HEIGHT as u16).frames();
    assert_eq!(frames.map(|frame| frame.delay_ms()).sum::<u32>(), 2000);
}

#[test]
fn the_player_survives_any_data_at_any_place() {
    let mut random = Random(9);
    let good = pack(&film(&mut random, 16, &[OPAQUE])[..6], 4, true);
    let mut canvas = canvas::<GrayHighFirst>(Rotation::Deg0);
    let before = canvas.as_bytes().to_vec();
    for _ in 0..2000 {
        let mut data = good.clone();
        data[random.below(good.len())] = random.below(256) as u8;
        let mut side = || [0, 1, WIDTH as u16, u16::MAX][random.below(4)];
        let animation = Animation::from_packed(&data, side(), side());
        let mut place = || [i32::MIN, -5, 0, i32::MAX][random.below(4)];
        let at = Point::new(place(), place());
        for frame in animation.frames() {
            let mut view = canvas.clip(&Rectangle::new(Point::zero(), Size::new(32, 23)));
            frame.draw_changes(&mut view, at);
        }
    }
    assert_eq!(canvas.as_bytes()[23 * 16..], before[23 * 16..]);
}

fn animation(arguments: &str) -> Result<String, String> {
    let output = syn::parse_str(&format!("assets {arguments}")).and_then(super::expand);
    (output.map(|code| code.to_string())).map_err(|error| error.to_string())
}

fn frames(bytes: &[u8]) -> Vec<load::Frame> {
    let arguments: Arguments = syn::parse_str(r#"assets "", Gray8"#).unwrap();
    let (_, frames) = load::open(bytes, &arguments.options).unwrap();
    frames.map(Result::unwrap).collect()
}

/// A GIF in 256 grays, whose frames have these pixels and no delay.
fn gif(size: (u16, u16), frame_size: (u16, u16), frames: &[Vec<u8>]) -> Vec<u8> {
    let grays = Vec::from_iter((0..=255).flat_map(|gray| [gray; 3]));
    let mut encoder = gif::Encoder::new(Vec::new(), size.0, size.1, &grays).unwrap();
    for pixels in frames {
        let frame = gif::Frame::from_indexed_pixels(frame_size.0, frame_size.1, &**pixels, None);
        encoder.write_frame(&frame).unwrap();
    }
    encoder.into_inner().unwrap()
}

#[test]
fn a_gif_with_no_delay_runs_as_in_a_browser() {
    let frames = frames(&gif((1, 1), (1, 1), &[vec![9]]));
    assert_eq!(frames[0].1, Duration::from_millis(100));
}

#[test]
fn a_dithered_picture_stands_still_where_nothing_moves() {
    let film = |count: u8| {
        let frame = |n: u8| [vec![40 * n; 4], vec![77; 4092]].concat();
        gif((64, 64), (64, 64), &Vec::from_iter((0..count).map(frame)))
    };
    let len = |count| {
        let code = expand(animation, &film(count), ", BinaryColor, dither").unwrap();
        code.len()
    };
    assert!(len(6) < len(1) * 5 / 4, "{} and {}", len(6), len(1));
}

#[test]
fn an_animated_png_follows_its_rules_of_blending_and_disposal() {
    // Three pixels of gray and alpha in 16 bits, after a picture that is no part of the animation.
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, 3, 1);
    encoder.set_color(png::ColorType::GrayscaleAlpha);
    encoder.set_depth(png::BitDepth::Sixteen);
    encoder.set_animated(4, 0).unwrap();
    encoder.set_sep_def_img(true).unwrap();
    let mut writer = encoder.write_header().unwrap();
    writer.write_image_data(&[0x77; 12]).unwrap();
    for (samples, blend, dispose) in [
        (
            [9, 255, 9, 255, 9, 255],
            BlendOp::Source,
            DisposeOp::Background,
        ),
        ([0, 0, 50, 255, 0, 0], BlendOp::Over, DisposeOp::Previous),
        ([100, 255, 0, 0, 0, 0], BlendOp::Over, DisposeOp::None),
        ([200, 51, 0, 0, 200, 51], BlendOp::Over, DisposeOp::None),
    ] {
        writer.set_blend_op(blend).unwrap();
        writer.set_dispose_op(dispose).unwrap();
        writer.set_frame_delay(1, 8).unwrap();
        let wide = samples.map(|sample| [sample; 2]);
        writer.write_image_data(wide.as_flattened()).unwrap();
    }
    writer.finish().unwrap();

    let shown = frames(&file).into_iter().map(|(picture, delay)| {
        assert_eq!(delay, Duration::from_millis(125));
        Vec::from_iter(picture.pixels().flat_map(|pixel| [pixel[0], pixel[3]]))
    });
    let expected = [
        [9, 255, 9, 255, 9, 255],
        [0, 0, 50, 255, 0, 0],
        [100, 255, 0, 0, 0, 0],
        [120, 255, 0, 0, 200, 51],
    ];
    assert_eq!(Vec::from_iter(shown), expected);
}

#[test]
fn an_animation_that_is_broken_or_too_large_is_refused() {
    let dots = |size, count| gif(size, (1, 1), &vec![vec![9]; count]);
    let mut random = Random(1);
    let mut noise = || Vec::from_iter((0..256 * 256).map(|_| (random.below(65536) >> 8) as u8));
    let noise = gif((256, 256), (256, 256), &[noise(), noise()]);
    for (bytes, options, cause) in [
        (sample("grays.png"), "", "use `include_image!`"),
        (sample("grays.webp"), "", "use `include_image!`"),
        (sample("halves.jpg"), "", "use `include_image!`"),
        (dots((1, 1), 10_001), "", "10001 frames of 1 pixels"),
        (dots((1000, 1000), 251), "", "251 frames of 1000000 pixels"),
        (dots((5000, 5000), 1), ", fit = (8, 8)", "16000000 pixels"),
        (dots((5000, 1), 1), "", "scale it down with `fit"),
        (
            noise,
            ", fit = (1024, 1024)",
            "more than the limit of 1048576",
        ),
    ] {
        let options = format!(", Gray8{options}");
        assert_refused(expand(animation, &bytes, &options), cause);
    }
    for name in ["dot.gif", "dot.png", "dot.webp"] {
        let bytes = sample(name);
        for len in [20, bytes.len() / 2, bytes.len() - 20] {
            assert_refused(expand(animation, &bytes[..len], ", Gray4"), "cannot decode");
        }
    }
}
