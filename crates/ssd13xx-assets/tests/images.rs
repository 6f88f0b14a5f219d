//! `include_image!` and `include_animation!` on files as editors save them.

use embedded_graphics::{image::GetPixel, pixelcolor::*, prelude::*};
use ssd13xx_assets::{include_animation, include_image};
use ssd13xx_core::{Frame, PackedImage, TransparentImage, format::Color65k};
use ssd13xx_graphics::Canvas;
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
    const IMAGES: [PackedImage<Gray4>; 10] = [
        include_image!("tests/files/grays.png", Gray4),
        include_image!("tests/files/grays-palette.png", Gray4),
        include_image!("tests/files/grays-16-bit.png", Gray4),
        include_image!("tests/files/grays-interlaced.png", Gray4),
        include_image!("tests/files/grays.gif", Gray4),
        include_image!("tests/files/grays.webp", Gray4),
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
fn a_photo_is_upright_however_it_was_saved() {
    for image in [
        include_image!("tests/files/halves.jpg", Rgb332),
        include_image!("tests/files/halves-progressive.jpg", Rgb332),
        include_image!("tests/files/halves-cmyk.jpg", Rgb332),
        include_image!("tests/files/halves-turned.jpg", Rgb332),
        include_image!("tests/files/halves-scans.jpg", Rgb332),
        include_image!("tests/files/halves-turned.webp", Rgb332),
        include_image!("tests/files/halves-late-exif.png", Rgb332),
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
    #[expect(deprecated, reason = "an all-black picture gets a warning")]
    let rounded = include_image!("tests/files/flat.png", BinaryColor);
    assert_eq!(lit(rounded), 0);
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

#[test]
fn a_black_icon_shows_with_invert_or_as_a_mask() {
    // The first file is black and the second white. Both grow more opaque to the right.
    let ramp = Vec::from_iter((0..16).map(Gray4::new)).repeat(2);
    for image in [
        include_image!("tests/files/black-fade.png", Gray4, invert),
        include_image!("tests/files/black-fade.png", Gray4, mask),
        include_image!("tests/files/black-fade.png", Gray4, mask, invert),
        include_image!("tests/files/fade.png", Gray4, mask),
    ] {
        assert_eq!(pixels(&image), ramp);
    }
    let bits = include_image!("tests/files/black-fade.png", BinaryColor, mask);
    let row = [[BinaryColor::Off; 8], [BinaryColor::On; 8]].concat();
    assert_eq!(pixels(&bits), row.repeat(2));

    let white = include_image!("tests/files/black-fade.png", Rgb565, invert, transparent);
    assert_eq!(over(Rgb565::RED, &white)[5], Rgb565::new(31, 21, 10));
}

#[test]
fn the_mask_of_an_opaque_picture_is_its_brightness() {
    let bright = pixels(&include_image!("tests/files/grays.png", Gray4, mask));
    let dark = pixels(&include_image!(
        "tests/files/grays.png",
        Gray4,
        mask,
        invert
    ));
    assert_eq!(bright[..3], [0, 1, 2].map(Gray4::new));
    assert_eq!(dark[..3], [15, 14, 13].map(Gray4::new));
}

#[test]
fn pixel_art_grows_by_a_whole_factor_and_gets_no_new_colors() {
    let large = include_image!("tests/files/grays.png", Gray8, fit = (64, 64), pixelated);
    assert_eq!(large.size(), Size::new(51, 27));
    let gray = |at: Point| Gray8::new(((at.x / 3 + at.y / 3 * 3) % 16 * 17) as u8);
    let expected = large.bounding_box().points().map(gray);
    assert_eq!(pixels(&large), Vec::from_iter(expected));

    let small = include_image!("tests/files/grays.png", Gray8, fit = (7, 7), pixelated);
    assert_eq!(small.size(), Size::new(7, 4));
    assert!(pixels(&small).iter().all(|gray| gray.luma() % 17 == 0));
}

#[test]
fn an_animation_plays_the_same_from_every_kind_of_file() {
    for animation in [
        include_animation!("tests/files/dot.gif", Rgb565),
        include_animation!("tests/files/dot.png", Rgb565),
        include_animation!("tests/files/dot.webp", Rgb565),
    ] {
        let mut canvas = Frame::<Color65k, _>::new([0x55; 480], animation.size()).unwrap();
        let delays = Vec::from_iter(animation.frames().map(|frame| frame.delay_ms()));
        assert_eq!(delays, [20, 50, 300, 40]);
        for (frame, n) in animation.frames().zip(0..).cycle().take(6) {
            frame.draw_changes(&mut canvas, Point::zero());
            // A red square moves over a transparent ground, above a blue floor.
            for at in canvas.bounding_box().points() {
                let color = match (at.x - 4 * n, at.y - n) {
                    (1..4, 2..5) => Rgb565::RED,
                    _ if at.y >= 10 => Rgb565::BLUE,
                    _ => Rgb565::BLACK,
                };
                assert_eq!(canvas.color_at(at), Some(color), "{at} in frame {n}");
            }
        }
    }
}

#[test]
fn an_animation_takes_the_options_of_a_picture() {
    let animation = include_animation!(
        "tests/files/dot.gif",
        Rgb565,
        fit = (41, 41),
        pixelated,
        invert,
        transparent
    );
    let mut canvas = Frame::<Color65k, _>::new([0; 1920], animation.size()).unwrap();
    canvas.clear(Rgb565::GREEN).unwrap();
    let second = animation.frames().nth(1).unwrap();
    second.draw(&mut canvas, Point::zero());
    let colors = [(9, 6), (10, 6), (0, 20)].map(|at| canvas.color_at(at.into()).unwrap());
    assert_eq!(colors, [Rgb565::GREEN, Rgb565::CYAN, Rgb565::YELLOW]);
}
