//! A capture's frames: the animation, the frame rate and the bus load.

use std::io::Cursor;
use std::path::Path;

use ssd13xx_sim::Picture;
use ssd13xx_sim::trace::Event;

use super::scene::*;
use super::wave::{Bus, SPI, Wave};

/// Each frame, and its duration in milliseconds.
pub fn load_animation(path: &Path) -> Vec<(Picture, f64)> {
    let file = Cursor::new(std::fs::read(path).unwrap());
    let mut reader = png::Decoder::new(file).read_info().unwrap();
    let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
    let count = reader.info().animation_control.unwrap().num_frames;
    let next = |_| {
        let size = reader.next_frame(&mut bytes).unwrap();
        let control = reader.info().frame_control.unwrap();
        let pixel = |x, y| std::array::from_fn(|c| bytes[3 * (y * size.width + x) as usize + c]);
        let duration = 1000.0 * f64::from(control.delay_num) / f64::from(control.delay_den);
        (Picture::from_fn(size.width, size.height, pixel), duration)
    };
    (0..count).map(next).collect()
}

fn filmed(wave: &Wave) -> (ssd13xx_sim::diagnosis::Diagnosis, Vec<(Picture, f64)>) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("film.png");
    let result = replay_with(wave, |options| options.animation = Some(path.clone()));
    (result, load_animation(&path))
}

fn by_pages(seed: u32) -> Vec<Event> {
    let page = |(page, bytes): (u8, &[u8])| {
        [
            Event::Command(vec![0xB0 + page, 0, 0x10]),
            Event::Data(bytes.into()),
        ]
    };
    (0..).zip(pixels(seed).chunks(128)).flat_map(page).collect()
}

#[test]
fn each_frame_is_counted_and_filmed_however_it_is_addressed() {
    let without_commands = |seed| vec![Event::Data(pixels(seed))];
    for bus in [SPI, Bus::I2c] {
        for draw in [frame, by_pages, without_commands] {
            let mut wave = Wave::of(bus, &events(&format!("{SET_UP}C 8d 14 af")));
            for seed in 1..=5 {
                wave.now = 80_000 * u64::from(seed) - 79_000 + 1000;
                wave.play(&draw(seed));
            }
            let (result, film) = filmed(&wave);
            let (pictures, durations): (Vec<_>, Vec<_>) = film.into_iter().unzip();
            assert_eq!(pictures, Vec::from_iter((1..=5).map(picture)), "{bus:?}");
            assert!(
                durations[..4].iter().all(|ms| (ms - 80.0).abs() < 0.2),
                "{durations:?}"
            );
            assert_eq!(result.frames, 5);
            assert!((result.frame_rate.unwrap() - 12.5).abs() < 0.01);
        }
    }
}

#[test]
fn the_bus_load_is_the_share_of_the_time_with_traffic() {
    let mut wave = Wave::of(SPI, &boot(1));
    wave.now = 200_000;
    // 22 + 6 + 1024 + 3 bytes, at 6 µs a bit.
    let expected = 1055.0 * 48.0 / 200_000.0;
    assert!((replay(&wave).bus_load.unwrap() - expected).abs() < 0.001);
}

#[test]
fn changes_without_pixels_are_filmed_too() {
    let blink = events("WAIT 100000\nC ae\nWAIT 200000\nC af\nWAIT 100000");
    let (_, film) = filmed(&Wave::of(SPI, &[boot(1), blink].concat()));
    let black = Picture::from_fn(128, 64, |_, _| [0; 3]);
    assert_eq!(
        [&film[0].0, &film[1].0, &film[2].0],
        [&picture(1), &black, &picture(1)]
    );
    assert_eq!((film.len(), film[1].1.round()), (3, 200.0));

    let scroll = events("C 26 00 00 07 07 00 ff 2f\nWAIT 400000");
    let (_, film) = filmed(&Wave::of(SPI, &[boot(1), scroll].concat()));
    assert_eq!(film.len(), 11 + 100);
    assert!(film[..10].windows(2).all(|pair| pair[0].0 != pair[1].0));
}
