//! The macros' errors, and files that must give the same output.

use std::{fs, io::Cursor};

use image::{GrayImage, ImageFormat};

const FILES: &str = "../ssd13xx-assets/tests/files";

type Macro = fn(&str) -> Result<String, String>;

pub fn image(arguments: &str) -> Result<String, String> {
    let output = syn::parse_str(&format!("assets {arguments}")).and_then(crate::picture::expand);
    output
        .map(|code| code.to_string())
        .map_err(|error| error.to_string())
}

fn font(arguments: &str) -> Result<String, String> {
    let output = syn::parse_str(&format!("assets {arguments}")).and_then(crate::font::expand);
    output
        .map(|code| code.to_string())
        .map_err(|error| error.to_string())
}

pub fn sample(name: &str) -> Vec<u8> {
    fs::read(format!("{FILES}/{name}")).unwrap()
}

/// Expands a file that holds `bytes`, and returns the output without the file's path.
pub fn expand(expand: Macro, bytes: &[u8], options: &str) -> Result<String, String> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("user's file");
    fs::write(&path, bytes).unwrap();
    let output = expand(&format!("{path:?}{options}")).inspect_err(|message| {
        assert!(message.contains("user's file: "), "{message}");
    })?;
    let (dependency, code) = output.split_once(") ;").unwrap();
    assert!(dependency.contains("include_bytes") && dependency.contains("user's file"));
    Ok(code.into())
}

#[track_caller]
pub fn assert_refused(result: Result<String, String>, cause: &str) {
    let message = result.map(drop).expect_err(cause);
    assert!(message.contains(cause), "{message}");
}

pub fn black_png(width: u32, height: u32) -> Vec<u8> {
    let mut file = Cursor::new(Vec::new());
    GrayImage::new(width, height)
        .write_to(&mut file, ImageFormat::Png)
        .unwrap();
    file.into_inner()
}

#[test]
fn wrong_arguments_are_explained() {
    for (arguments, cause) in [
        (r#""no/logo.png", Gray4"#, "no/logo.png: cannot read"),
        (r#""logo.png""#, "a colour type, such as `Gray4`"),
        (
            r#""logo.png", Gray5"#,
            "`Gray5` is not one of the colour types BinaryColor",
        ),
        (
            r#""logo.png", Gray4, scale = 2"#,
            "no option `scale`; the options are `fit",
        ),
        (
            r#""logo.png", Gray4, dither, dither"#,
            "`dither` is given twice",
        ),
    ] {
        assert_refused(image(arguments), cause);
    }
    for (arguments, cause) in [
        (r#""no/font.ttf", size = 9"#, "no/font.ttf: cannot read"),
        (
            "FONT_6X11",
            "FONT_6X11: expected a file's name in quotes, or one of",
        ),
        ("latin::FONT_6X10", "has its fonts in ascii, iso_8859_1"),
        ("FONT_6X10, bold", "no option `bold`"),
        ("FONT_6X10, smooth", "leave `size` and `smooth` out"),
        ("FONT_6X10, size = 12", "leave `size` and `smooth` out"),
        ("FONT_6X10, chars = 'z'..='a'", "ends before it starts"),
        ("FONT_6X10, chars = 5", "expected a string"),
        (r#"FONT_6X10, chars = """#, "no printable character"),
        (
            r#"FONT_6X10, chars = "aé""#,
            "FONT_6X10: the font lacks 'é' (U+00E9)",
        ),
        ("FONT_6X10, replacement = 'é'", "the font lacks 'é'"),
        ("FONT_6X10, chars = 'а'..='я'", "'з' (U+0437) and 24 more"),
    ] {
        assert_refused(font(arguments), cause);
    }
}

#[test]
fn a_picture_that_is_broken_or_too_large_is_refused() {
    let mut huge = sample("grays.bmp");
    huge[18..26].copy_from_slice(&[0, 0x40, 0, 0, 0, 0x40, 0, 0]);
    for (bytes, options, cause) in [
        (Vec::new(), "", "it is empty"),
        (b"GIF89a".to_vec(), "", "cannot decode it"),
        (huge, "", "16384x16384 pixels"),
        (
            black_png(4097, 1),
            "",
            "4097x1 pixels take 8194 bytes, but the limits are 4096",
        ),
        (
            black_png(1024, 513),
            "",
            "1048576 bytes; scale it down with `fit",
        ),
        (
            black_png(8, 8),
            ", fit = (0, 8)",
            "the width to fit is 0, but must be from 1 to 4096",
        ),
    ] {
        assert_refused(expand(image, &bytes, &format!(", Rgb565{options}")), cause);
    }
    for name in [
        "grays.png",
        "grays.bmp",
        "grays.gif",
        "grays.webp",
        "halves.jpg",
        "halves-progressive.jpg",
    ] {
        let bytes = sample(name);
        for len in [20, bytes.len() / 2, bytes.len() - 20] {
            assert_refused(expand(image, &bytes[..len], ", Gray4"), "cannot decode");
        }
    }
}

#[test]
fn an_outline_font_that_is_broken_or_too_large_is_refused() {
    for name in ["Inter.otf", "OpenSans.ttf"] {
        let bytes = sample(name);
        for (options, cause) in [
            ("", "needs a size in pixels"),
            (", size = 161", "the size is 161, but must be from 4 to 160"),
            (
                ", size = 9, chars = \"a語\"",
                "the font lacks '語' (U+8A9E)",
            ),
        ] {
            assert_refused(expand(font, &bytes, options), cause);
        }
        assert!(expand(font, &bytes, ", size = 160, chars = \"W@j\"").is_ok());
        for len in [4, 100, bytes.len() / 2] {
            assert_refused(expand(font, &bytes[..len], ", size = 9"), "cannot decode");
        }
    }
    assert_refused(expand(font, b"text", ""), "not a TrueType, OpenType, WOFF");
}

#[test]
fn a_broken_bdf_is_refused_with_its_line() {
    let text = String::from_utf8(sample("tiny.bdf")).unwrap();
    for (old, new, cause) in [
        ("ENDCHAR\nENDFONT", "", "ends inside a glyph"),
        (
            "BBX 3 4 0 0",
            "BBX 3 4 0",
            "line 24: BBX needs 4 whole numbers",
        ),
        (
            "BBX 3 4 0 0",
            "BBX 3 5 0 0",
            "line 30: the bitmap has 4 rows, but BBX says 5",
        ),
        (
            "FFC0",
            "FF",
            "expected ENDCHAR or 10 pixels in hexadecimal, but found `FF`",
        ),
        ("FFC0", "FFG0", "but found `FFG0`"),
        ("ENCODING 76", "", "ENCODING is missing"),
        ("STARTCHAR L", "", "STARTCHAR is missing"),
        (
            "DWIDTH 11 0",
            "DWIDTH 256 0",
            "in '→' (U+2192), the advance is 256",
        ),
        (
            "FONT_ASCENT 4",
            "FONT_ASCENT 300",
            "the height of a line is 301",
        ),
        ("SIZE 5 75 75", "SIZE 5 75 75 4", "more than one bit"),
        (
            "\"ISO10646\"",
            "\"VISCII\"",
            "lacks '→' (U+2192); it is encoded in VISCII-1",
        ),
    ] {
        let broken = text.replace(old, new);
        assert_refused(expand(font, broken.as_bytes(), ", chars = \"L→\""), cause);
    }
}

#[test]
fn a_bdf_gives_the_same_font_however_an_editor_saved_it() {
    let text = String::from_utf8(sample("tiny.bdf"))
        .unwrap()
        .replace("\r\n", "\n");
    let marked = format!("\u{FEFF}{text}");
    let (first, rest) = text.split_once('\n').unwrap();
    let read = |bytes: &[u8]| expand(font, bytes, ", chars = \"Lj →\"").unwrap();
    for bytes in [
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.replace('\n', " \n\n").into(),
        text.replace(' ', "\t ").into(),
        text.replace("FFC0", "ffc000").trim_end().into(),
        [first.as_bytes(), b"\nCOMMENT \xA9 1999\n", rest.as_bytes()].concat(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.into_bytes(),
    ] {
        assert_eq!(read(&bytes), read(text.as_bytes()));
    }
}
