//! Formats, limits and warnings of pictures.

use image::RgbaImage;

use super::{load, options::Arguments};
use crate::tests::{assert_refused, black_png, expand, image, sample};

fn read(bytes: impl AsRef<[u8]>, options: &str) -> Result<RgbaImage, String> {
    let arguments: Arguments = syn::parse_str(&format!(r#"assets "", Gray8 {options}"#)).unwrap();
    load::still(bytes.as_ref(), &arguments.options)
}

#[track_caller]
fn assert_unread(bytes: impl AsRef<[u8]>, options: &str, cause: &str) {
    assert_refused(read(bytes, options).map(|_| String::new()), cause);
}

/// The rows of a picture, with `#` for white, `.` for black or clear, and `?` for all else.
fn drawing(picture: &RgbaImage) -> Vec<String> {
    let letter = |pixel: &image::Rgba<u8>| match pixel.0 {
        [255, 255, 255, 255] => '#',
        [0, 0, 0, 255] | [.., 0] => '.',
        _ => '?',
    };
    (picture.rows().map(|row| row.map(letter).collect())).collect()
}

const XBM: &str = "#define a_width 10\n#define a_height 2\n\
                   static char a_bits[] = {\n 0x03, 0x02,\n 0x80, 0x01 };\n";

#[test]
fn an_xbm_is_read_however_it_was_written() {
    let marked = format!("\u{FEFF}{XBM}");
    for bytes in [
        XBM.into(),
        XBM.replace('\n', "\r\n").into(),
        format!("// {{ by me\n{XBM}").replace('\n', "\r").into(),
        XBM.replace(' ', "\t").into(),
        XBM.replace("a_", "my-logo.v2_").into(),
        XBM.replace("a_width 10", "WIDTH (10) // pixels").into(),
        XBM.replace("0x01 ", "0X1, /* }, */").into(),
        XBM.replace("0x03, 0x02", "0b11,B10").into(),
        XBM.replace("0x80", "128").into(),
        XBM.replace("char a_bits[]", "const unsigned char a_bits[] U8X8_PROGMEM")
            .into(),
        XBM.replace("static", "#define a_x_hot 1\nstatic").into(),
        format!("#ifndef A_H\n#define A_H\n{XBM}#endif").into(),
        (XBM.replace("char", "short"))
            .replace("0x03, 0x02,\n 0x80, 0x01", "0x0203, 0x0180")
            .into(),
        [b"/* \xA9 1999 */", XBM.as_bytes()].concat(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.into_bytes(),
    ] {
        let picture = read(&bytes, "").unwrap();
        assert_eq!(drawing(&picture), ["##.......#", ".......##."]);
    }
}

#[test]
fn a_broken_xbm_is_refused() {
    for (old, new, cause) in [
        (", 0x01", "", "10x2 pixels has 4 bytes, but this one has 3"),
        (
            "0x01",
            "1, 2",
            "10x2 pixels has 4 bytes, but this one has 5",
        ),
        ("0x80", "0x180", "`0x180` is not a number of 8 bits"),
        ("0x80", "0xé", "`0xé` is not a number"),
        ("a_height", "a_rows", "one line `#define NAME_height"),
        ("width 10", "width 0", "the XBM's width is `0`"),
        ("width 10", "width 4000000000", "has 1000000000 bytes"),
        ("};", "", "has no end"),
        ("};", "}; char b[] = { 0 };", "several arrays"),
    ] {
        assert_unread(XBM.replace(old, new), "", cause);
    }
}

#[test]
fn another_format_is_named_with_what_to_do() {
    for (bytes, cause) in [
        (&b"\0\0\0\x18ftypheic"[..], "a HEIC photo; save it as PNG"),
        (b"\0\0\0\x1CftypavifA", "an AVIF file; save it as PNG"),
        (b"\0\0\0\x20ftypisom", "video; convert it to GIF"),
        (b"II*\0\x08\0\0\0", "a TIFF file"),
        (b"\0\0\x01\0\x01\0", "an ICO file"),
        (b"\0\0\x02\0\0\0\0\0\0\0\0\0", "a TGA file"),
        (b"P4\n8 1\n\xFF", "a Netpbm"),
        (b"/* XPM */\nstatic char *a[] = {", "an XPM file"),
        (b"%PDF-1.7", "PDF or Illustrator file; export it"),
        (b"\n<!DOCTYPE html><svg>", "a web page; download"),
        (b"version https://git-lfs.", "`git lfs pull`"),
        (b"char a[] = { 0x00 };", "no size; for XBM, put `#define"),
        (b"hello", "not a PNG, JPEG, GIF, WebP, BMP, XBM or SVG"),
    ] {
        assert_unread(bytes, "", cause);
    }
}

/// A JPEG that claims another size than its pixels have.
fn jpeg_header(width: u16, height: u16) -> Vec<u8> {
    let mut bytes = sample("halves.jpg");
    let frame = bytes.windows(2).position(|it| it == [0xFF, 0xC0]).unwrap();
    let size = [height.to_be_bytes(), width.to_be_bytes()].concat();
    bytes[frame + 5..frame + 9].copy_from_slice(&size);
    bytes.truncate(bytes.len() - 4);
    bytes
}

#[test]
fn the_header_decides_whether_a_picture_is_too_large() {
    let fit = ", fit = (64, 64)";
    assert_unread(jpeg_header(6000, 4000), "", "scale it down with `fit");
    assert_unread(jpeg_header(20000, 12501), fit, "from 1 to 250000000");
    // The largest photo of a phone gets as far as its pixels.
    assert_unread(jpeg_header(16320, 12240), fit, "ends early");
}

#[test]
fn a_picture_of_more_than_64_million_pixels_is_scaled() {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, 9248, 6936);
    encoder.set_depth(png::BitDepth::One);
    let row = [[0xFF; 578], [0; 578]].concat();
    let mut writer = encoder.write_header().unwrap();
    writer.write_image_data(&row.repeat(6936)).unwrap();
    writer.finish().unwrap();
    let picture = read(file, ", fit = (8, 8)").unwrap();
    assert_eq!(drawing(&picture), ["###??..."; 6]);
}

#[test]
fn an_all_black_picture_gets_a_warning_with_the_cure() {
    let icon = sample("black-fade.png");
    for (bytes, options, cure) in [
        (
            &icon,
            "Gray4",
            "add `invert` to show a dark icon, or `mask`",
        ),
        (&icon, "Gray4, transparent", "add `invert`"),
        (&sample("fade.png"), "Gray4, invert", "leave `invert` out"),
        (&sample("flat.png"), "BinaryColor", "add `dither`"),
        (&black_png(4, 4), "Rgb565, mask", "or `invert`"),
    ] {
        let code = expand(image, bytes, &format!(", {options}")).unwrap();
        assert!(code.contains("deprecated") && code.contains(cure), "{code}");
    }
    for options in [", Gray4, invert", ", BinaryColor, mask"] {
        let code = expand(image, &icon, options).unwrap();
        assert!(!code.contains("deprecated"), "{code}");
    }
}

fn svg(content: &str) -> String {
    format!(r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 2">{content}</svg>"#)
}

#[cfg(not(feature = "svg"))]
#[test]
fn an_svg_names_its_feature() {
    assert_unread(svg(""), "", "an SVG file; turn on the feature `svg`");
}

#[cfg(feature = "svg")]
#[test]
fn an_svg_is_drawn_at_its_final_size() {
    let text = svg(r#"<text/><path fill="white" d="M.5 0H2V1H.5z"/>"#);
    assert_eq!(drawing(&read(&text, "").unwrap()), ["?#..", "...."]);
    let marked = format!("\u{FEFF}\r\n<?xml version=\"1.0\"?><!-- me -->{text}");
    for bytes in [
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.into_bytes(),
    ] {
        let large = drawing(&read(bytes, ", fit = (8, 8)").unwrap());
        assert_eq!(large, [".###....", ".###....", "........", "........"]);
    }
}

#[cfg(feature = "svg")]
#[test]
fn an_svg_that_would_come_out_wrong_or_too_large_is_refused() {
    for (content, cause) in [
        (
            "<text><tspan>Hi</tspan></text>",
            "convert the text to paths",
        ),
        (r#"<image href="a.png"/>"#, "holds another picture"),
        ("<g>", "cannot decode it"),
        (&"<g>".repeat(20_000), "nested more than 200 deep"),
        (&"<g/>".repeat(50_000), "more than 50000 nodes"),
    ] {
        assert_unread(svg(content), "", cause);
    }
    assert_unread(svg("").replace("4 2", "9e9 9e9"), "", "the limits are");
}
