//! Tells a file's format by its content, whatever its name.

use image::ImageFormat;

use crate::file::decode_text;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// One that the crate `image` decodes for us.
    Raster(ImageFormat),
    Svg,
    Xbm,
}

const SAVE: &str = "save it as PNG, or an animation as GIF or animated PNG";
const EXPORT: &str = "export it as PNG or SVG";
const FILM: &str = "convert it to GIF or animated PNG, for example with ffmpeg";
const UNPACK: &str = "unpack it first";

/// Formats that are not read: their bytes from an offset on, their name, and what to do.
const FOREIGN: [(usize, &[u8], &str, &str); 30] = [
    (4, b"ftyphei", "a HEIC photo", SAVE),
    (4, b"ftypmif1", "a HEIF photo", SAVE),
    (4, b"ftypavi", "an AVIF file", SAVE),
    (4, b"ftyp", "an MP4 or QuickTime video", FILM),
    (0, b"\x1A\x45\xDF\xA3", "a WebM or Matroska video", FILM),
    (8, b"AVI ", "an AVI video", FILM),
    (0, b"II*\0", "a TIFF file", SAVE),
    (0, b"MM\0*", "a TIFF file", SAVE),
    (0, b"\0\0\x01\0", "an ICO file", SAVE),
    (0, b"icns", "an ICNS file", SAVE),
    (0, b"\xFF\x0A", "a JPEG XL file", SAVE),
    (4, b"JXL ", "a JPEG XL file", SAVE),
    (4, b"jP  ", "a JPEG 2000 file", SAVE),
    (0, b"qoif", "a QOI file", SAVE),
    (0, b"DDS ", "a DDS file", SAVE),
    (0, b"\x76\x2F\x31\x01", "an OpenEXR file", SAVE),
    (0, b"#?RADIANCE", "a Radiance HDR file", SAVE),
    (0, b"\x0A\x05\x01", "a PCX file", SAVE),
    (0, b"/* XPM */", "an XPM file", SAVE),
    (0, b"8BPS", "a Photoshop file", SAVE),
    (0, b"gimp xcf", "a GIMP (XCF) file", SAVE),
    (4, b"\xE0\xA5", "an Aseprite file", SAVE),
    (0, b"%PDF", "a PDF or Illustrator file", EXPORT),
    (0, b"%!PS", "a PostScript (EPS) file", EXPORT),
    (0, b"\xC5\xD0\xD3\xC6", "a PostScript (EPS) file", EXPORT),
    (0, b"\xD7\xCD\xC6\x9A", "a WMF file", EXPORT),
    (0, b"{", "a JSON file, such as Lottie", SAVE),
    (0, b"\x1F\x8B", "a gzip or SVGZ file", UNPACK),
    (0, b"PK\x03\x04", "a ZIP archive", UNPACK),
    (
        0,
        b"version https://git-lfs",
        "a Git LFS pointer",
        "fetch the picture with `git lfs pull`",
    ),
];

/// Enough for the licence at the top of a text file.
const HEAD_LEN: usize = 1 << 16;

impl Format {
    /// The error names a format that is not read, and says what to do.
    pub fn of(bytes: &[u8]) -> Result<Self, String> {
        use ImageFormat::{Bmp, Gif, Jpeg, Png, WebP};

        if let Ok(format @ (Png | Bmp | Jpeg | Gif | WebP)) = image::guess_format(bytes) {
            return Ok(Self::Raster(format));
        }
        let has =
            |offset: usize, magic| bytes.get(offset..).is_some_and(|it| it.starts_with(magic));
        let foreign = (FOREIGN.iter()).find(|(offset, magic, ..)| has(*offset, magic));
        let head = decode_text(&bytes[..bytes.len().min(HEAD_LEN)]).to_ascii_lowercase();
        let head = head.trim_start();
        let (name, cure) = match (foreign, bytes) {
            (Some(&(.., name, cure)), _) => (name, cure),
            (_, []) => ("empty", "save the picture again"),
            (_, [b'P', b'1'..=b'7', b'\t'..=b' ', ..]) => ("a Netpbm (PBM, PGM or PPM) file", SAVE),
            // It has no mark at its start, but these kinds of palette and of image.
            (_, [_, 0, 2 | 3 | 10 | 11, 0, 0, 0, 0, ..] | [_, 1, 1 | 9, 0, 0, ..]) => {
                ("a TGA file", SAVE)
            }
            _ if head.starts_with("<!doctype html") || head.starts_with("<html") => {
                ("a web page", "download the picture itself")
            }
            _ if head.starts_with('<') && (head.contains("<svg") || head.contains(":svg")) => {
                return Ok(Self::Svg);
            }
            _ if head.contains("define") && head.contains("width") => return Ok(Self::Xbm),
            _ if head.contains('{') && head.contains("0x") => (
                "an array with no size",
                "for XBM, put `#define logo_width 16` and `#define logo_height 16` before it",
            ),
            _ => ("not a PNG, JPEG, GIF, WebP, BMP, XBM or SVG file", SAVE),
        };
        Err(format!("it is {name}; {cure}"))
    }
}
