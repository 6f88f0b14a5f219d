//! `include_image!` on files as editors save them.

use embedded_graphics::{image::GetPixel, pixelcolor::*, prelude::*};
use ssd13xx_assets::include_image;
use ssd13xx_core::{Frame, PackedImage, TransparentImage, format::Color65k};
use ssd1357::Rgb332;

fn pixels<I: GetPixel + Dimensions>(image: &I) -> Vec<I::Color> {
    let points = image.bounding_box().points();
    points.map(|point| image.pixel(point).unwrap()).collect()
}

/// `image` as it is blitted on a screen of one colour.
fn over(color: Rgb565, image: &TransparentImage<Rgb565>) -> Vec<Rgb565> {
    let len = 2 * image.bounding_box().points().count();
    let mut frame = Frame::<Color65k, _>::new(vec![0; len], image.size()).unwrap();
    frame.clear(color).unwrap();
    frame.blit_transparent(image, Point::zero());
    pixels(&frame)
}

#[test]
fn the_panels_grays_come_out_exact_from_every_kind_of_file() {
    const IMAGES: [PackedImage<Gray4>; 8] = [
        include_image!("tests/files/grays.png", Gray4),
        include_image!("tests/files/grays-palette.png", Gray4),
        include_image!("tests/files/grays-16-bit.png", Gray4),
        include_image!("tests/files/grays-interlaced.png", Gray4),
        include_image!("tests/files/grays.bmp", Gray4),
        include_image!("tests/files/grays-palette.bmp", Gray4,),
        include_image!("tests/files/grays.png", Gray4, dither),
        include_image!("tests/files/grays.png", Gray4, fit = (17, 100)),
    ];
    let row = |y: u8| (0..17_u8).map(move |x| Gray4::new((x + 3 * y) % 16));
    for (index, image) in IMAGES.iter().enumerate() {
        assert_eq!(image.size(), Size::new(17, 9), "{index}");
        assert_eq!(
            pixels(image),
            Vec::from_iter((0..9).flat_map(row)),
            "{index}"
        );
    }
}

#[test]
fn the_panels_colors_come_out_exact() {
    let levels = Vec::from_iter((0..64).map(|x| Rgb565::new(x / 2, x, 31 - x / 2)));
    for image in [
        include_image!("tests/files/levels.png", Rgb565),
        include_image!("tests/files/levels.png", Rgb565, dither),
        include_image!(
            "tests/files/levels-565.bmp",
            embedded_graphics::pixelcolor::Rgb565
        ),
    ] {
        assert_eq!(pixels(&image), levels);
    }
}

#[test]
fn every_color_type_gets_the_nearest_color() {
    let exact = pixels(&include_image!("tests/files/levels.png", Rgb888));
    assert_eq!(exact[5], Rgb888::new(0x10, 0x14, 0xEF));
    macro_rules! check {
        ($($color:ident),*) => {$(
            let nearest = Vec::from_iter(exact.iter().map(|&color| $color::from(color)));
            assert_eq!(pixels(&include_image!("tests/files/levels.png", $color)), nearest);
        )*};
    }
    check!(BinaryColor, Gray2, Gray4, Gray8, Rgb332, Rgb565, Rgb666);
}

#[test]
fn a_jpeg_is_upright_however_it_was_saved() {
    for image in [
        include_image!("tests/files/halves.jpg", Rgb332),
        include_image!("tests/files/halves-progressive.jpg", Rgb332),
        include_image!("tests/files/halves-cmyk.jpg", Rgb332),
        include_image!("tests/files/halves-turned.jpg", Rgb332),
    ] {
        assert_eq!(image.size(), Size::new(32, 16));
        let row = [[Rgb332::RED; 16], [Rgb332::BLUE; 16]].concat();
        assert_eq!(pixels(&image), row.repeat(16));
    }
}

#[test]
fn fitting_keeps_the_proportions() {
    for (image, size) in [
        (
            include_image!("tests/files/halves.jpg", Rgb332, fit = (16, 16)),
            (16, 8),
        ),
        (
            include_image!("tests/files/halves.jpg", Rgb332, fit = (99, 3)),
            (6, 3),
        ),
        (
            include_image!("tests/files/halves-turned.jpg", Rgb332, fit = (80, 64)),
            (80, 40),
        ),
    ] {
        assert_eq!(image.size(), size.into());
        let pixels = pixels(&image);
        assert_eq!(
            [pixels[0], pixels[pixels.len() - 1]],
            [Rgb332::RED, Rgb332::BLUE]
        );
    }
    let speck = include_image!("tests/files/levels.png", Gray4, fit = (4, 4));
    assert_eq!(speck.size(), Size::new(4, 1));
}

#[test]
fn dithering_keeps_the_brightness_that_rounding_loses() {
    // The file is 32x32 pixels of gray 77, which is 30.2 % of white.
    let lit = |image| {
        pixels(&image)
            .into_iter()
            .filter(|color: &BinaryColor| color.is_on())
            .count()
    };
    assert_eq!(lit(include_image!("tests/files/flat.png", BinaryColor)), 0);
    let dithered = lit(include_image!("tests/files/flat.png", BinaryColor, dither));
    assert!((299..=319).contains(&dithered), "{dithered}");

    let grays = pixels(&include_image!("tests/files/flat.png", Gray4, dither));
    assert!(grays.iter().all(|gray| matches!(gray.luma(), 4 | 5)));
    let sum: u32 = grays.iter().map(|gray| u32::from(gray.luma()) * 17).sum();
    assert_eq!((sum + 512) / 1024, 77);
}

#[test]
fn transparency_is_kept_or_else_becomes_black() {
    let ramp = Vec::from_iter((0..16).map(Gray4::new));
    assert_eq!(
        pixels(&include_image!("tests/files/fade.png", Gray4)),
        ramp.repeat(2)
    );

    let fade = over(
        Rgb565::RED,
        &include_image!("tests/files/fade.png", Rgb565, transparent),
    );
    assert_eq!(
        [fade[0], fade[5], fade[15]],
        [Rgb565::RED, Rgb565::new(31, 21, 10), Rgb565::WHITE]
    );

    let cutout = over(
        Rgb565::BLUE,
        &include_image!("tests/files/cutout.png", Rgb565, transparent),
    );
    assert_eq!(cutout[3 * 16 + 2..][..2], [Rgb565::BLUE, Rgb565::RED]);
}

#[test]
fn scaling_does_not_bring_out_the_color_of_transparent_pixels() {
    // The file has red on transparent green.
    let small = include_image!("tests/files/cutout.png", Rgb565, transparent, fit = (7, 7));
    let pixels = over(Rgb565::BLUE, &small);
    assert!(pixels.iter().all(|color| color.g() == 0));
    assert!(pixels.iter().any(|color| color.r() > 4 && color.b() > 4));
}
