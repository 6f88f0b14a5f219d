//! An animation that is written out here from the format's description, on a display.

use display_interface_spi::SPIInterface;
use embedded_graphics::{pixelcolor::Gray4, prelude::*};
use ssd13xx_core::Rotation;
use ssd13xx_graphics::Animation;
use ssd13xx_sim::Emulator;
use ssd1322::{Ssd1322, panels::P256X64};

/// A block of fewer than 64 bytes that holds `parts`.
fn block(parts: &[&[u8]]) -> Vec<u8> {
    let len = parts.concat().len() as u8;
    [&[8 | len >> 3 | (len & 7) << 4], &*parts.concat()].concat()
}

/// Fields of a value and its bits each.
fn bits(fields: &[(u64, usize)]) -> Vec<u8> {
    let join = |(all, len), &(value, bits)| (all | value << len, len + bits);
    let (all, len): (u64, usize) = fields.iter().fold((0, 0), join);
    all.to_le_bytes()[..len.div_ceil(8)].into()
}

/// Two frames of 2x9 pixels: gray 5 above a row of 15, and then that row with a 0 on the right.
fn data() -> Vec<u8> {
    let (skip, fill, copy) = ((0, 2), (1, 2), (2, 2));
    let (colors, no_palette) = ((4, 5), (0, 4));
    let area = (0x1_9200, 20);
    let first = block(&[
        &bits(&[(7, 4), (1, 1), area, colors, no_palette]),
        &block(&[&bits(&[fill, (0x79, 8), (5, 4)])]),
        &block(&[&bits(&[fill, (1, 4), (15, 4)])]),
    ]);
    let second = block(&[
        &bits(&[(3, 4), (0, 1), colors, no_palette]),
        &block(&[]),
        &block(&[&bits(&[skip, (0, 4), copy, (0, 4), (0, 4)])]),
    ]);
    [first, second].concat()
}

#[test]
fn bands_show_what_a_framebuffer_shows() {
    let data = data();
    let animation = Animation::<Gray4>::from_packed(&data, 2, 9);
    assert!(animation.frames().map(|it| it.delay_ms()).eq([7, 3]));
    let at = Point::new(7, 5);
    for rotation in [Rotation::Deg0, Rotation::Deg90] {
        let panel = P256X64.with(rotation).unwrap();
        let bus = |oled: &Emulator| SPIInterface::new(oled.spi(), oled.dc());
        let [whole, banded] = [(); 2].map(|()| Emulator::named("ssd1322-256x64").unwrap());
        let (frame, band) = (&mut [0; 8192][..], &mut [0; P256X64.band_len(3)]);
        let mut buffered = Ssd1322::new(bus(&whole), panel, frame);
        let mut bare = Ssd1322::new_unbuffered(bus(&banded), panel);
        buffered.init(&mut whole.delay()).unwrap();
        bare.init(&mut banded.delay()).unwrap();
        for (frame, last) in animation.frames().zip([15, 0]) {
            frame.draw_changes(&mut buffered, at);
            buffered.flush().unwrap();
            let drawn = bare.draw_bands(band, |band| {
                frame.draw_changes(band, at);
                Ok(())
            });
            drawn.unwrap();
            let gray = |point| ssd13xx_graphics::Canvas::color_at(&buffered, Point::from(point));
            let grays = [(8, 12), (7, 13), (8, 13)].map(|point| gray(point).unwrap());
            assert_eq!(grays, [5, 15, last].map(Gray4::new));
            assert!(whole.picture() == banded.picture());
        }
    }
}
