//! Decodes and scales pictures.

use std::io::Cursor;

use image::{
    DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader, Rgba32FImage, RgbaImage,
    imageops::{self, FilterType},
    metadata::Orientation,
};

use crate::bits::narrow;

/// The most pixels that a file may have. A broken header could otherwise exhaust the memory.
const MAX_PIXELS: u64 = 64_000_000;

/// Decodes a file by its content, whatever its name, and turns it upright.
pub fn decode(bytes: &[u8]) -> Result<RgbaImage, String> {
    let format = image::guess_format(bytes).ok();
    let Some(format @ (ImageFormat::Png | ImageFormat::Bmp | ImageFormat::Jpeg)) = format else {
        return Err("it is not a PNG, BMP or JPEG file".into());
    };
    let broken = |cause: ImageError| format!("cannot decode it: {}", cause.to_string().trim_end());
    if format == ImageFormat::Jpeg && !has_jpeg_end(bytes) {
        return Err("cannot decode it: the JPEG data ends early".into());
    }
    let reader = ImageReader::with_format(Cursor::new(bytes), format);
    let mut decoder = reader.into_decoder().map_err(broken)?;
    let (width, height) = decoder.dimensions();
    if !(1..=MAX_PIXELS).contains(&(u64::from(width) * u64::from(height))) {
        return Err(format!(
            "it has {width}x{height} pixels, but a file must have from 1 to {MAX_PIXELS}"
        ));
    }
    let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
    let mut picture = DynamicImage::from_decoder(decoder).map_err(broken)?;
    picture.apply_orientation(orientation);
    Ok(picture.into_rgba8())
}

/// Whether an end marker follows the last scan. The decoder would make up what is missing.
fn has_jpeg_end(bytes: &[u8]) -> bool {
    const START_OF_SCAN: u8 = 0xDA;
    const END_OF_IMAGE: u8 = 0xD9;
    // Segments are skipped by their length, as they may hold a whole thumbnail with its own end.
    let mut rest = bytes.get(2..).unwrap_or_default();
    while let [0xFF, marker, high, low, ..] = *rest {
        let len = match marker {
            START_OF_SCAN => break,
            0xFF => 1,
            _ => 2 + usize::from(u16::from_be_bytes([high, low])),
        };
        rest = rest.get(len..).unwrap_or_default();
    }
    rest.windows(2).any(|pair| pair == [0xFF, END_OF_IMAGE])
}

/// Scales `picture` to the largest size within `width` by `height` that keeps its proportions.
pub fn fit(mut picture: RgbaImage, width: u32, height: u32) -> RgbaImage {
    let (old_width, old_height) = picture.dimensions();
    let ratio = |new, old| f64::from(new) / f64::from(old);
    let scale = ratio(width, old_width).min(ratio(height, old_height));
    let [width, height] =
        [old_width, old_height].map(|side| ((f64::from(side) * scale).round() as u32).max(1));
    if (width, height) == (old_width, old_height) {
        return picture;
    }
    // Colours are weighted by their alpha, or those of hidden pixels would bleed into the edges.
    weight_by_alpha(&mut picture);
    if scale < 0.25 {
        // Cargo does not optimise macros, and this cheap first step saves most of a photo's time.
        picture = imageops::thumbnail(&picture, 3 * width, 3 * height);
    }
    let exact: Rgba32FImage = DynamicImage::from(picture).into_rgba32f();
    let mut scaled = imageops::resize(&exact, width, height, FilterType::CatmullRom);
    for pixel in scaled.pixels_mut() {
        let alpha = pixel[3].max(f32::EPSILON);
        pixel.0[..3].iter_mut().for_each(|value| *value /= alpha);
    }
    DynamicImage::from(scaled).into_rgba8()
}

/// Makes `picture` opaque, as it would look on a dark panel.
pub fn put_on_black(picture: &mut RgbaImage) {
    weight_by_alpha(picture);
    picture.pixels_mut().for_each(|pixel| pixel[3] = u8::MAX);
}

fn weight_by_alpha(picture: &mut RgbaImage) {
    let mut rest: &mut [u8] = picture;
    while let [red, green, blue, alpha, after @ ..] = rest {
        if *alpha != u8::MAX {
            for value in [red, green, blue] {
                *value = narrow(*value, u32::from(*alpha)) as u8;
            }
        }
        rest = after;
    }
}
