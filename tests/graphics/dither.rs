//! The dithering adapter.

use embedded_graphics::{pixelcolor::*, prelude::*};
use ssd13xx::graphics::Dithered;
use ssd13xx::ssd1357::Rgb332;
use ssd13xx_core::{Frame, format::GrayHighFirst};

use rig::{Noise, rect};

use crate::sheet::{Shade, Sheet};

fn patch<C: Shade>(color: Rgb888) -> Vec<C> {
    let mut sheet = Sheet::black(Size::new(8, 8));
    let Ok(()) = Dithered::new(&mut sheet).clear(color);
    sheet.pixels
}

fn check_shades<C: Shade + Into<Rgb888>>() {
    for value in 0..=255 {
        let pixels = patch::<C>(Rgb888::new(value, value, value));
        for (channel, max) in C::MAX_LEVELS.into_iter().enumerate() {
            let wanted = f64::from(value) * f64::from(max) / 255.0;
            let levels = pixels
                .iter()
                .map(|pixel| f64::from(pixel.levels()[channel]));
            assert!(levels.clone().all(|level| (level - wanted).abs() < 1.0));
            // The pattern has 64 steps, and values next to a level count as that level.
            let tolerance = (f64::from(max) / 255.0).max(1.0 / 64.0);
            assert!(
                (levels.sum::<f64>() / 64.0 - wanted).abs() <= tolerance,
                "{value}"
            );
        }
    }
    for color in Noise::new(1, 500).colors::<C>() {
        assert_eq!(patch::<C>(color.into()), [color; 64]);
    }
}

#[test]
fn a_patch_has_the_mean_of_its_color_and_the_panels_own_colors_are_plain() {
    check_shades::<BinaryColor>();
    check_shades::<Gray4>();
    check_shades::<Rgb332>();
    check_shades::<Rgb565>();
    check_shades::<Rgb666>();
    check_shades::<Rgb888>();
}

#[test]
fn gray_panels_show_how_bright_a_color_looks() {
    let lit = |color| {
        patch::<BinaryColor>(color)
            .iter()
            .filter(|pixel| pixel.is_on())
            .count()
    };
    assert_eq!(
        [Rgb888::RED, Rgb888::GREEN, Rgb888::BLUE].map(lit),
        [19, 37, 7]
    );
}

#[test]
fn the_pattern_depends_only_on_the_position() {
    let frame = || Frame::<GrayHighFirst, _>::new([0; 200], Size::new(20, 20)).unwrap();
    let colors = || Noise::new(3, u64::MAX).colors::<Rgb565>();
    for area in [rect(3, 5, 11, 7), rect(-13, -6, 50, 21), rect(4, 4, 0, 9)] {
        let (mut by_area, mut by_pixel) = (frame(), frame());
        let Ok(()) = Dithered::new(&mut by_area).fill_contiguous(&area, colors());
        let pixels = area
            .points()
            .zip(colors())
            .map(|(point, color)| Pixel(point, color));
        let Ok(()) = Dithered::new(&mut by_pixel).draw_iter(pixels);
        assert_eq!(by_area.as_bytes(), by_pixel.as_bytes());

        let gray = Gray8::new(90);
        let Ok(()) = Dithered::new(&mut by_area).clear(gray);
        let Ok(()) =
            Dithered::new(&mut by_pixel).fill_solid(&rect(-5, -9, u32::MAX, u32::MAX), gray);
        let Ok(()) = Dithered::new(&mut by_pixel).fill_solid(&area, gray);
        assert_eq!(by_area.as_bytes(), by_pixel.as_bytes());
        assert_eq!(by_area.as_bytes()[0], 0x65);
    }
}
