//! Pictures to and from PNG files.

use std::fs::File;
use std::io::{BufRead, BufReader, Write};
use std::path::Path;

use super::error::Cause;
use super::{Picture, PictureError};
use crate::atomic_file;

const SIGNATURE: &[u8] = b"\x89PNG";

impl Picture {
    /// The largest width and height that [`load_png`](Self::load_png) accepts, in pixels.
    pub const MAX_PNG_SIDE: u32 = 4096;

    /// Loads a PNG of any colour type and depth, interlaced or not.
    ///
    /// Transparent pixels are blended with black, the colour of an unlit display. Only the top 8
    /// bits of a 16-bit channel are used. Gamma and colour profiles are ignored.
    ///
    /// # Errors
    ///
    /// Fails if the file cannot be read, is not a complete PNG, or is wider or higher than
    /// [`MAX_PNG_SIDE`](Self::MAX_PNG_SIDE). The size is checked before anything is decoded.
    pub fn load_png(path: impl AsRef<Path>) -> Result<Self, PictureError> {
        let path = path.as_ref();
        decode(path).map_err(|cause| cause.in_file(path))
    }

    /// Saves the picture as an 8-bit RGB PNG.
    ///
    /// # Errors
    ///
    /// Fails if the file cannot be written or the picture has no pixels. An existing file at `path`
    /// is then left unchanged.
    pub fn save_png(&self, path: impl AsRef<Path>) -> Result<(), PictureError> {
        let path = path.as_ref();
        atomic_file::write(path, |output| self.encode(output)).map_err(|cause| cause.in_file(path))
    }

    fn encode(&self, output: &mut dyn Write) -> Result<(), Cause> {
        let mut writer = self.encoder(output).write_header()?;
        writer.write_image_data(self.pixels.as_flattened())?;
        Ok(writer.finish()?)
    }

    /// An encoder for pictures of this size.
    pub(super) fn encoder<W: Write>(&self, output: W) -> png::Encoder<'static, W> {
        let mut encoder = png::Encoder::new(output, self.width, self.height);
        encoder.set_color(png::ColorType::Rgb);
        encoder.set_depth(png::BitDepth::Eight);
        encoder
    }
}

fn decode(path: &Path) -> Result<Picture, Cause> {
    let mut input = BufReader::new(File::open(path).map_err(Cause::Read)?);
    if !input
        .fill_buf()
        .map_err(Cause::Read)?
        .starts_with(SIGNATURE)
    {
        return Err(Cause::NotPng);
    }
    let mut decoder = png::Decoder::new(input);
    let (width, height) = decoder.read_header_info()?.size();
    if width.max(height) > Picture::MAX_PNG_SIDE {
        return Err(Cause::TooLarge(width, height));
    }
    decoder.set_ignore_text_chunk(true);
    decoder.set_ignore_iccp_chunk(true);
    decoder.set_transformations(png::Transformations::normalize_to_color8());

    let mut reader = decoder.read_info()?;
    let mut samples = vec![
        0;
        reader
            .output_buffer_size()
            .ok_or(Cause::TooLarge(width, height))?
    ];
    let frame = reader.next_frame(&mut samples)?;
    let channels = frame.color_type.samples();
    Ok(Picture::from_fn(frame.width, frame.height, |x, y| {
        let start = y as usize * frame.line_size + x as usize * channels;
        over_black(&samples[start..start + channels])
    }))
}

fn over_black(samples: &[u8]) -> [u8; 3] {
    let (color, alpha) = match *samples {
        [gray] => ([gray; 3], u8::MAX),
        [gray, alpha] => ([gray; 3], alpha),
        [red, green, blue] => ([red, green, blue], u8::MAX),
        [red, green, blue, alpha] => ([red, green, blue], alpha),
        _ => unreachable!("a PNG pixel has one to four samples"),
    };
    color.map(|channel| ((u16::from(channel) * u16::from(alpha) + 127) / 255) as u8)
}
