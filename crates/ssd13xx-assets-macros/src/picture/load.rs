//! Decodes pictures. Whatever is past a limit is refused from its header.

use std::{fmt::Display, io::Cursor};

use image::{
    DynamicImage, ImageDecoder, ImageFormat, ImageReader, RgbImage, RgbaImage,
    metadata::Orientation,
};
use zune_jpeg::{
    JpegDecoder, JpegScale,
    zune_core::{bytestream::ZCursor, options::DecoderOptions},
};

#[cfg(feature = "svg")]
use super::svg::render as render_svg;
use super::{
    format::Format,
    markers::{has_jpeg_end, png_exif},
    options::Options,
    scale::{MAX_SIDE, Scaling, Target, sample},
    xbm::Xbm,
};
use crate::file::decode_text;

/// The most pixels that a file may have. Phones take up to 200 million.
pub const MAX_PIXELS: u64 = 250_000_000;
/// The most that a decoder may return. It limits files with 16 bits a channel.
const MAX_DECODED_BYTES: u64 = 1_000_000_000;
/// The most pixels of which several copies fit in memory. A larger picture is thinned out first.
const MAX_COPIED_PIXELS: u64 = 64_000_000;

/// The picture in a file, upright and at the size that the `options` ask for.
pub fn still(bytes: &[u8], options: &Options) -> Result<RgbaImage, String> {
    match Format::of(bytes)? {
        Format::Raster(format) => raster(bytes, format, options),
        Format::Svg => render_svg(&document(bytes)?, options),
        Format::Xbm => xbm(&document(bytes)?, options),
    }
}

pub fn broken(cause: impl Display) -> String {
    format!("cannot decode it: {}", cause.to_string().trim_end())
}

/// The text of an SVG or XBM file.
fn document(bytes: &[u8]) -> Result<String, String> {
    const MAX_LEN: usize = 8 << 20;
    match bytes.len() {
        ..=MAX_LEN => Ok(decode_text(bytes)),
        len => Err(format!(
            "it has {len} bytes, but the limit for SVG and XBM is {MAX_LEN}; export it as PNG"
        )),
    }
}

#[cfg(not(feature = "svg"))]
fn render_svg(_: &str, _: &Options) -> Result<RgbaImage, String> {
    let cure = "turn on the feature `svg` of `ssd13xx` or `ssd13xx-assets`, or export it as PNG";
    Err(format!("it is an SVG file; {cure}"))
}

fn xbm(text: &str, options: &Options) -> Result<RgbaImage, String> {
    let xbm = Xbm::parse(text).map_err(broken)?;
    let target = Target::new((xbm.width, xbm.height), options)?;
    let picture = RgbaImage::from_fn(xbm.width, xbm.height, |x, y| {
        let level = u8::MAX * u8::from(xbm.is_set(x, y));
        [level, level, level, u8::MAX].into()
    });
    Ok(target.scale(picture))
}

/// What a file says about itself before its pixels.
pub struct Header {
    /// As it is stored, which may be on its side.
    pub size: (u32, u32),
    pub orientation: Orientation,
    pub target: Target,
}

impl Header {
    pub fn pixel_count(&self) -> u64 {
        u64::from(self.size.0) * u64::from(self.size.1)
    }

    /// Turns a decoded `picture` upright, and scales it.
    pub fn finish(&self, picture: RgbaImage) -> RgbaImage {
        let mut picture = DynamicImage::from(picture);
        picture.apply_orientation(self.orientation);
        self.target.scale(picture.into_rgba8())
    }
}

/// The `size` of a picture after a turn to `orientation`, or before it.
fn turned(size: (u32, u32), orientation: Orientation) -> (u32, u32) {
    use Orientation::{Rotate90, Rotate90FlipH, Rotate270, Rotate270FlipH};
    match orientation {
        Rotate90 | Rotate90FlipH | Rotate270 | Rotate270FlipH => (size.1, size.0),
        _ => size,
    }
}

/// Reads a file's header, and holds it against the limits.
pub fn open<'a>(
    bytes: &'a [u8],
    format: ImageFormat,
    options: &Options,
) -> Result<(Header, impl ImageDecoder + use<'a>), String> {
    let reader = ImageReader::with_format(Cursor::new(bytes), format);
    let mut decoder = reader.into_decoder().map_err(broken)?;
    let size @ (width, height) = decoder.dimensions();
    let most = match format {
        // Their decoders keep copies.
        ImageFormat::Gif | ImageFormat::WebP => MAX_COPIED_PIXELS,
        _ => MAX_PIXELS.min(MAX_DECODED_BYTES / u64::from(decoder.color_type().bytes_per_pixel())),
    };
    if !(1..=most).contains(&(u64::from(width) * u64::from(height))) {
        return Err(format!(
            "it has {width}x{height} pixels, but such a file must have from 1 to {most}"
        ));
    }
    let orientation = match format {
        ImageFormat::Png => png_exif(bytes).and_then(Orientation::from_exif_chunk),
        _ => decoder.orientation().ok(),
    };
    let orientation = orientation.unwrap_or(Orientation::NoTransforms);
    let header = Header {
        size,
        orientation,
        target: Target::new(turned(size, orientation), options)?,
    };
    Ok((header, decoder))
}

fn raster(bytes: &[u8], format: ImageFormat, options: &Options) -> Result<RgbaImage, String> {
    let (header, decoder) = open(bytes, format, options)?;
    if format == ImageFormat::Jpeg && !has_jpeg_end(bytes) {
        return Err(broken("the JPEG data ends early"));
    }
    let decode = || DynamicImage::from_decoder(decoder).map_err(broken);
    if header.pixel_count() <= MAX_COPIED_PIXELS {
        return Ok(header.finish(decode()?.into_rgba8()));
    }

    let target = header.target;
    let (width, height) = turned((target.width, target.height), header.orientation);
    let (picture, samples) = match (format, target.scaling) {
        (_, Scaling::Pixelated) => (decode()?, 1),
        (ImageFormat::Jpeg, _) => (reduced_jpeg(bytes, width)?, 16),
        _ => (decode()?, 16),
    };
    let thinned = |side: u32, whole: u32| (samples * side).min(whole).min(MAX_SIDE);
    let (width, height) = (
        thinned(width, picture.width()),
        thinned(height, picture.height()),
    );
    Ok(header.finish(sample(&picture, width, height)))
}

/// Decodes a JPEG at a fraction of its size, but no less than `width` wide if it can.
fn reduced_jpeg(bytes: &[u8], width: u32) -> Result<DynamicImage, String> {
    let options = DecoderOptions::default()
        .set_strict_mode(false)
        .set_max_width(usize::MAX)
        .set_max_height(usize::MAX);
    let mut decoder = JpegDecoder::new_with_options(ZCursor::new(bytes), options);
    decoder.decode_headers().map_err(broken)?;
    let scale = match decoder.scaled_dimensions(JpegScale::Eighth) {
        Some((eighth, _)) if eighth >= width as usize => JpegScale::Eighth,
        _ => JpegScale::Half,
    };
    let size = decoder.scaled_dimensions(scale);
    let (width, height) = size.ok_or_else(|| broken("a lossless JPEG cannot be this large"))?;
    let mut picture = RgbImage::new(width as u32, height as u32);
    (decoder.decode_scaled_into(scale, &mut picture)).map_err(broken)?;
    Ok(picture.into())
}
