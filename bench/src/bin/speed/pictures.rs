//! A boot animation of 128x64 pixels, and an icon of 32x32 as a smooth mask.

use core::hint::black_box;

use bench::{
    NoDelay,
    meter::{count, measure},
    timing::{Traffic, Wire},
};
use cortex_m_semihosting::hprintln;
use embedded_graphics::{
    pixelcolor::{BinaryColor, Gray4, Rgb565, raw::RawData},
    prelude::*,
};
use ssd13xx::{ssd1315, ssd1322, ssd1357};
use ssd13xx_assets::{include_animation, include_image};
use ssd13xx_core::{ColorLevels, Display, PackedImage, Panel, chip::Chip, format::Format};
use ssd13xx_graphics::{Animation, AnimationFrame, Canvas};

const MONO: Animation<BinaryColor> = include_animation!("../examples/assets/boot.gif", BinaryColor);
const GRAY: Animation<Gray4> = include_animation!("../examples/assets/boot.gif", Gray4);
const COLOR: Animation<Rgb565> = include_animation!("../examples/assets/boot.gif", Rgb565);
const GEAR: PackedImage<Gray4> = include_image!("../examples/assets/gear.png", Gray4, mask);

/// `memory` holds a frame of any panel.
pub fn measure_all(memory: &mut [u8]) {
    measure_chip("ssd1315", ssd1315::panels::P128X64, &MONO, memory);
    measure_chip("ssd1322", ssd1322::panels::P256X64, &GRAY, memory);
    measure_chip("ssd1357", ssd1357::panels::P128X128, &COLOR, memory);
}

fn measure_chip<K: Chip<Format: Format<Color = C>>, C: ColorLevels>(
    name: &'static str,
    panel: Panel<K>,
    animation: &Animation<C>,
    memory: &mut [u8],
) {
    let (size, frames) = (animation.size(), animation.frames().count() as u32);
    let plain = (size.width * C::Raw::BITS_PER_PIXEL as u32).div_ceil(8) * size.height * frames;
    hprintln!("{} animation-bytes {}", name, animation.byte_len());
    hprintln!("{} animation-plain-bytes {}", name, plain);

    // The mean of all frames, the first among them.
    let report = |scene: &str, show: &mut dyn FnMut(&AnimationFrame<C>)| {
        let counts = (animation.frames()).map(|frame| count(&mut || show(black_box(&frame))));
        hprintln!("{} {} {}", name, scene, counts.sum::<u32>() / frames);
    };
    let (traffic, corner) = (Traffic::default(), black_box(Point::zero()));
    let mut display = Display::new(Wire(&traffic), panel, &mut memory[..panel.buffer_len()]);
    report("animation", &mut |it| it.draw_changes(&mut display, corner));
    report("animation-whole", &mut |it| it.draw(&mut display, corner));
    let white = C::from_levels(C::MAX_LEVELS);
    measure(name.into(), "smooth-mask", &mut || {
        black_box(&mut display).blit_smooth_mask(black_box(&GEAR), corner, black_box(white));
    });

    let mut display = Display::new_unbuffered(Wire(&traffic), panel);
    display.init(&mut NoDelay).unwrap();
    report("animation-bands", &mut |frame| {
        let drawn = display.draw_bands(&mut memory[..panel.band_len(8)], |band| {
            frame.draw_changes(band, corner);
            Ok(())
        });
        drawn.unwrap();
    });
}
