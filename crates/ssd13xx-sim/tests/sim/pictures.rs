//! Pictures in PNG files, in the terminal and in animations.

use std::fs::{self, File};
use std::io::Cursor;
use std::time::Duration;

use png::{BitDepth, ColorType};
use ssd13xx_sim::{Animation, Picture, PictureError};

const BLACK: [u8; 3] = [0; 3];
const WHITE: [u8; 3] = [255; 3];

fn gradient(width: u32, height: u32) -> Picture {
    Picture::from_fn(width, height, |x, y| [x as u8, y as u8, 7])
}

fn load(bytes: &[u8]) -> Result<Picture, PictureError> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("in.png");
    fs::write(&path, bytes).unwrap();
    Picture::load_png(path)
}

/// A PNG of two pixels in a row. A palette has red and blue.
fn two_pixels(color: ColorType, depth: BitDepth, transparency: &[u8], row: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, 2, 1);
    encoder.set_color(color);
    encoder.set_depth(depth);
    if color == ColorType::Indexed {
        encoder.set_palette(&[255, 0, 0, 0, 0, 255]);
    }
    if !transparency.is_empty() {
        encoder.set_trns(transparency);
    }
    encoder
        .write_header()
        .unwrap()
        .write_image_data(row)
        .unwrap();
    bytes
}

/// An 8-bit gray PNG with this header and this compressed data, whether or not they agree.
fn assembled(info: png::Info, data: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::new();
    let encoder = png::Encoder::with_info(&mut bytes, info).unwrap();
    encoder
        .write_header()
        .unwrap()
        .write_chunk(png::chunk::IDAT, data)
        .unwrap();
    bytes
}

#[test]
fn there_are_no_pixels_outside_a_picture() {
    let picture = gradient(3, 2);
    assert_eq!(picture.pixel(2, 1), Some([2, 1, 7]));
    assert_eq!((picture.pixel(3, 0), picture.pixel(0, 2)), (None, None));
}

#[test]
fn scaling_repeats_pixels() {
    let expected = Picture::from_fn(9, 6, |x, y| [x as u8 / 3, y as u8 / 3, 7]);
    assert_eq!(gradient(3, 2).scaled(3), expected);
}

#[test]
fn every_colour_type_and_depth_loads() {
    use {BitDepth::*, ColorType::*};
    let check = |color, depth, transparency: &[u8], row: &[u8], expected: [[u8; 3]; 2]| {
        let picture = load(&two_pixels(color, depth, transparency, row)).unwrap();
        assert_eq!(
            [picture.pixel(0, 0), picture.pixel(1, 0)],
            expected.map(Some),
            "{color:?} {depth:?}"
        );
    };
    check(Grayscale, One, &[], &[0b0100_0000], [BLACK, WHITE]);
    check(Grayscale, Two, &[], &[0b0111_0000], [[85; 3], WHITE]);
    check(Grayscale, Four, &[], &[0x3f], [[51; 3], WHITE]);
    check(Grayscale, Eight, &[0, 9], &[8, 9], [[8; 3], BLACK]);
    check(Grayscale, Sixteen, &[9, 9], &[9, 8, 9, 9], [[9; 3], BLACK]);
    check(
        GrayscaleAlpha,
        Eight,
        &[],
        &[200, 128, 200, 0],
        [[100; 3], BLACK],
    );
    check(
        Indexed,
        One,
        &[],
        &[0b1000_0000],
        [[0, 0, 255], [255, 0, 0]],
    );
    check(Indexed, Eight, &[51], &[0, 1], [[51, 0, 0], [0, 0, 255]]);
    check(
        Rgb,
        Eight,
        &[0, 4, 0, 5, 0, 6],
        &[1, 2, 3, 4, 5, 6],
        [[1, 2, 3], BLACK],
    );
    check(
        Rgb,
        Sixteen,
        &[],
        &[1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6],
        [[1, 2, 3], [4, 5, 6]],
    );
    check(
        Rgba,
        Eight,
        &[],
        &[1, 2, 3, 255, 255, 0, 100, 51],
        [[1, 2, 3], [51, 0, 20]],
    );
}

#[test]
fn an_interlaced_png_loads() {
    let mut info = png::Info::with_size(2, 2);
    info.interlaced = true;
    let stored_block = [0x78, 0x01, 0x01, 7, 0, !7, !0];
    let passes = [0, 1, 0, 2, 0, 3, 4];
    let adler32 = [0, 0x20, 0, 0x0b];
    let picture = load(&assembled(
        info,
        &[&stored_block[..], &passes, &adler32].concat(),
    ));
    assert_eq!(
        picture.unwrap(),
        Picture::from_fn(2, 2, |x, y| [(1 + x + 2 * y) as u8; 3])
    );
}

#[test]
fn a_bad_png_is_refused_with_its_name_and_cause() {
    let good = two_pixels(ColorType::Grayscale, BitDepth::Eight, &[], &[1, 2]);
    let sized = |width, height| assembled(png::Info::with_size(width, height), b"no pixels");
    let cases = [
        (vec![], "not a PNG"),
        (b"GIF89a".into(), "not a PNG"),
        (good[..44].into(), "cut short"),
        (sized(2, 2), "damaged"),
        (
            sized(4097, 1),
            "too large: 4097x1 pixels, and the limit is 4096x4096",
        ),
        (sized(1, 4097), "too large"),
        (sized(2_000_000_000, 2_000_000_000), "too large"),
    ];
    for (bytes, cause) in cases {
        let message = load(&bytes).unwrap_err().to_string();
        assert!(
            message.contains("in.png: ") && message.contains(cause),
            "{message}"
        );
    }
}

#[test]
fn a_failed_save_leaves_the_old_file_and_nothing_else() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out.png");
    let widest = gradient(Picture::MAX_PNG_SIDE, 2);
    widest.save_png(&path).unwrap();
    assert_eq!(gradient(0, 0).save_png(&path).unwrap_err().path(), path);
    assert_eq!(Picture::load_png(&path).unwrap(), widest);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[cfg(unix)]
#[test]
fn saving_follows_a_link_and_gives_the_usual_permissions() {
    let folder = tempfile::tempdir().unwrap();
    let (target, link) = (folder.path().join("target"), folder.path().join("link"));
    let usual = File::create(&target)
        .unwrap()
        .metadata()
        .unwrap()
        .permissions();
    std::os::unix::fs::symlink(&target, &link).unwrap();
    gradient(2, 2).save_png(&link).unwrap();
    assert_eq!(Picture::load_png(&target).unwrap(), gradient(2, 2));
    assert_eq!(fs::metadata(&target).unwrap().permissions(), usual);
}

#[test]
fn the_preview_has_two_rows_a_line_and_repeats_no_colour() {
    let picture = Picture::from_fn(2, 3, |_, y| [y as u8, 8, 9]);
    assert_eq!(
        picture.terminal().to_string(),
        "\x1b[38;2;0;8;9m\x1b[48;2;1;8;9m▀▀\x1b[0m\n\x1b[38;2;2;8;9m▀▀\x1b[0m\n"
    );
}

#[test]
fn an_animation_keeps_its_frames_and_their_times() {
    let frames = [
        (1, 40, (400, 10_000)),
        (2, 90_000, (9000, 100)),
        (3, u64::MAX, (u16::MAX, 1)),
    ];
    let mut animation = Animation::new();
    for (level, milliseconds, _) in frames {
        animation.push(
            Picture::from_fn(1, 1, |_, _| [level; 3]),
            Duration::from_millis(milliseconds),
        );
    }
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out.png");
    animation.save(&path).unwrap();

    let mut reader = png::Decoder::new(Cursor::new(fs::read(path).unwrap()))
        .read_info()
        .unwrap();
    assert_eq!(reader.info().animation_control.unwrap().num_frames, 3);
    for (level, _, delay) in frames {
        let mut pixel = BLACK;
        reader.next_frame(&mut pixel).unwrap();
        let control = reader.info().frame_control.unwrap();
        assert_eq!(
            (pixel, (control.delay_num, control.delay_den)),
            ([level; 3], delay)
        );
    }
}

#[test]
fn an_empty_or_uneven_animation_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out.png");
    let mut animation = Animation::new();
    assert!(
        animation
            .save(&path)
            .unwrap_err()
            .to_string()
            .contains("no frames")
    );
    animation.push(gradient(2, 3), Duration::ZERO);
    animation.push(gradient(3, 2), Duration::ZERO);
    assert!(
        animation
            .save(&path)
            .unwrap_err()
            .to_string()
            .contains("differ in size")
    );
    assert!(!path.exists());
}
