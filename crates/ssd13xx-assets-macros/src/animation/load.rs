//! Decodes the frames of an animation. Whatever is past a limit is refused from its headers.

use std::{io::Cursor, time::Duration};

use image::{
    AnimationDecoder, ImageFormat, RgbaImage,
    codecs::{gif::GifDecoder, webp::WebPDecoder},
};

use super::apng::Apng;
use crate::picture::{
    format::Format,
    load::{self, Header, MAX_PIXELS, broken},
    options::Options,
};

const MAX_FRAMES: u64 = 10_000;
/// Enough for a 4K video.
const MAX_FRAME_PIXELS: u64 = 16_000_000;

const STILL: &str = "it is not a GIF, an animated PNG or an animated WebP; use `include_image!`";

/// The whole picture of a frame, and how long it shows.
pub type Frame = (RgbaImage, Duration);
type Frames<'a> = Box<dyn Iterator<Item = Result<Frame, String>> + 'a>;

pub fn open<'a>(bytes: &'a [u8], options: &Options) -> Result<(Header, Frames<'a>), String> {
    let Format::Raster(format) = Format::of(bytes)? else {
        return Err(STILL.into());
    };
    let (header, _) = load::open(bytes, format, options)?;
    let frames = match format {
        ImageFormat::Gif => gif(bytes, &header)?,
        ImageFormat::Png => {
            let apng = Apng::new(bytes)?.ok_or(STILL)?;
            check_limits(apng.frames_left.into(), header.pixel_count())?;
            Box::new(apng)
        }
        ImageFormat::WebP => {
            let decoder = image_webp::WebPDecoder::new(Cursor::new(bytes)).map_err(broken)?;
            if !decoder.is_animated() {
                return Err(STILL.into());
            }
            check_limits(decoder.num_frames().into(), header.pixel_count())?;
            frames(WebPDecoder::new(Cursor::new(bytes)).map_err(broken)?)
        }
        _ => return Err(STILL.into()),
    };
    Ok((header, frames))
}

/// `pixels` are those of one frame in the file.
fn check_limits(frames: u64, pixels: u64) -> Result<(), String> {
    if frames > MAX_FRAMES || pixels > MAX_FRAME_PIXELS || frames * pixels > MAX_PIXELS {
        return Err(format!(
            "it has {frames} frames of {pixels} pixels, but the limits are {MAX_FRAMES} frames, \
             {MAX_FRAME_PIXELS} pixels in a frame and {MAX_PIXELS} in all; make the file shorter \
             or smaller"
        ));
    }
    Ok(())
}

fn gif<'a>(bytes: &'a [u8], header: &Header) -> Result<Frames<'a>, String> {
    // Only a walk through the file tells how many frames it has. One may be larger than the picture.
    let mut options = gif::DecodeOptions::new();
    options.skip_frame_decoding(true);
    let mut reader = options.read_info(bytes).map_err(broken)?;
    let (mut count, mut pixels) = (0, header.pixel_count());
    while let Some(frame) = reader.read_next_frame().map_err(broken)? {
        count += 1;
        pixels = pixels.max(u64::from(frame.width) * u64::from(frame.height));
    }
    check_limits(count, pixels)?;

    let frames = frames(GifDecoder::new(Cursor::new(bytes)).map_err(broken)?);
    // Many files give no delay, and are made to look right at the speed that browsers then take.
    let as_browsers_do = |(picture, delay): Frame| match delay.as_millis() {
        ..=10 => (picture, Duration::from_millis(100)),
        _ => (picture, delay),
    };
    Ok(Box::new(frames.map(move |it| it.map(as_browsers_do))))
}

fn frames<'a>(decoder: impl AnimationDecoder<'a>) -> Frames<'a> {
    Box::new(decoder.into_frames().map(|frame| {
        let frame = frame.map_err(broken)?;
        let delay = frame.delay().into();
        Ok((frame.into_buffer(), delay))
    }))
}
