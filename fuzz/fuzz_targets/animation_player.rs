//! Any bytes play at any place, and nothing is drawn outside the animation.

#![no_main]

use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use libfuzzer_sys::fuzz_target;
use ssd13xx_core::{Frame, format::Color65k};
use ssd13xx_graphics::{Animation, Canvas};

fuzz_target!(|input: (u16, u16, i32, i32, &[u8])| {
    let (width, height, x, y, data) = input;
    let mut canvas = Frame::<Color65k, _>::new([0; 288], Size::new(12, 12)).unwrap();
    for frame in Animation::from_packed(data, width, height).frames().take(8) {
        frame.draw_changes(&mut canvas, Point::new(x, y));
        frame.draw(&mut canvas, Point::new(x, y));
    }
    let is_within = |place: i32, start: i32, len: u16| {
        (0..len.into()).contains(&(i64::from(place) - i64::from(start)))
    };
    for at in canvas.bounding_box().points() {
        let is_inside = is_within(at.x, x, width) && is_within(at.y, y, height);
        assert!(is_inside || canvas.color_at(at) == Some(Rgb565::BLACK));
    }
});
