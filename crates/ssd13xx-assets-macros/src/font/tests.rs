//! The fonts that the macro packs, and its errors.

use std::{env, fs, io::Write};

use flate2::{Compression, write::GzEncoder};
use tempfile::NamedTempFile;

use super::*;

/// The bytes that `include_font!` packs for its `arguments`.
fn packed(arguments: &str) -> std::result::Result<Vec<u8>, String> {
    let pack = |arguments: Arguments| {
        let inputs = arguments.sources.iter().map(Input::read);
        convert(&arguments, &inputs.collect::<Result<Vec<_>>>()?)
    };
    (syn::parse_str(&format!("assets {arguments}")).and_then(pack))
        .map_err(|error| error.to_string())
}

/// To write the file again, run this test with `UPDATE_DEFAULT_FONT=1`.
#[test]
fn the_default_font_is_up_to_date() {
    let packed = packed(r#"iso_8859_1::FONT_6X10, chars = [' '..='~', "°±µ"]"#).unwrap();
    let path = "../ssd13xx-graphics/fonts/6x10.bin";
    if env::var_os("UPDATE_DEFAULT_FONT").is_some() {
        fs::write(path, &packed).unwrap();
    }
    assert!(fs::read(path).unwrap() == packed);
}

const FILES: &str = "../ssd13xx-assets/tests/files";

fn sample(name: &str) -> Vec<u8> {
    fs::read(format!("{FILES}/{name}")).unwrap()
}

fn tiny() -> String {
    String::from_utf8(sample("tiny.bdf")).unwrap()
}

/// Packs a file that holds `bytes`.
fn packed_file(bytes: impl AsRef<[u8]>, options: &str) -> std::result::Result<Vec<u8>, String> {
    let file = NamedTempFile::new().unwrap();
    fs::write(&file, bytes).unwrap();
    packed(&format!("{:?}, {options}", file.path()))
}

#[track_caller]
fn assert_refused(result: std::result::Result<Vec<u8>, String>, cause: &str) {
    let message = result.map(drop).expect_err(cause);
    assert!(message.contains(cause), "{message}");
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn a_font_is_the_same_in_every_format() {
    let options = "chars = \"Lj →\"";
    let font = packed_file(tiny(), options).unwrap();
    for bytes in [
        tiny().replace("ENDFONT", "").into(),
        tiny().replace("ENDFONT", "").replace("CHARS 6", "").into(),
        gzip(tiny().as_bytes()),
        sample("fonts/tiny-big.pcf"),
        sample("fonts/tiny-little.pcf"),
        sample("fonts/tiny-mixed.pcf"),
        gzip(&sample("fonts/tiny-big.pcf")),
    ] {
        assert_eq!(packed_file(bytes, options).unwrap(), font);
    }
    let [plain, woff, woff2] = ["ttf", "woff", "woff2"].map(|kind| {
        let bytes = sample(&format!("fonts/variable.{kind}"));
        packed_file(bytes, "size = 13, kerning, weight = 600").unwrap()
    });
    assert_eq!([&woff, &woff2], [&plain; 2]);
}

#[test]
fn a_character_is_found_in_its_code_page() {
    let read = |registry, encoding: &str, code: u32, character: char| {
        let text = (tiny().replace("ISO10646", registry))
            .replace("\"1\"", encoding)
            .replace("8594", &code.to_string());
        packed_file(text, &format!("chars = {character:?}")).unwrap()
    };
    for (registry, encoding, code, character) in [
        ("ISO8859", "15", 0xA4, '€'),
        ("iso8859", "16", 0xAA, 'Ș'),
        ("KOI8", "R", 0xF6, 'Ж'),
        ("MICROSOFT", "CP1251", 0xC6, 'Ж'),
        ("IBM", "CP437", 0xF8, '°'),
        ("IBM", "CP437", 0x1A, '→'),
        ("TIS620.2533", "1", 0xA1, 'ก'),
        ("JISX0201.1976", "0", 0xB1, 'ｱ'),
        ("JISX0208.1983", "0", 0x2422, 'あ'),
        ("GB2312.1980", "0", 0x5650, '中'),
        ("KSC5601.1987", "0", 0x3021, '가'),
        ("Big5.ETEN", "0", 0xA4A4, '中'),
    ] {
        let unicode = read("ISO10646", "1", character.into(), character);
        assert_eq!(
            read(registry, encoding, code, character),
            unicode,
            "{registry}"
        );
    }
}

#[test]
fn a_range_takes_what_there_is_and_a_text_names_its_characters() {
    let font = packed_file(tiny(), "chars = \"Lj →\"").unwrap();
    assert_eq!(
        packed_file(tiny(), r"chars = '\0'..='\u{FFFF}'").unwrap(),
        font
    );

    let text = "\u{FEFF}jL\u{200B}\t→ L\u{A0}\r\n";
    let file = NamedTempFile::new().unwrap();
    let options = format!("chars = [file({:?})]", file.path());
    for bytes in [
        text.into(),
        Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes)),
    ] {
        fs::write(&file, bytes).unwrap();
        assert_eq!(packed_file(tiny(), &options).unwrap(), font);
    }
    let arguments = syn::parse_str(&format!(
        "assets FONT_6X10, chars = file(\"{FILES}/OpenSans-LICENSE.txt\")"
    ));
    assert!(
        expand(arguments.unwrap())
            .unwrap()
            .to_string()
            .contains("OpenSans-LICENSE.txt")
    );
    for (bytes, cause) in [(&b"Lx"[..], "lacks 'x'"), (b"L\xE4", "not in UTF-8")] {
        fs::write(&file, bytes).unwrap();
        assert_refused(packed_file(tiny(), &options), cause);
    }
}

#[test]
fn a_style_that_the_file_lacks_is_refused() {
    for (name, options, cause) in [
        (
            "fonts/variable.ttf",
            "size = 9, weight = 900",
            "must be from 400 to 800",
        ),
        ("Inter.otf", "size = 9, weight = 700", "only one weight"),
        ("tiny.bdf", "weight = 700", "has one style"),
        (
            "tiny.bdf",
            "fallback = (FONT_6X10, size = 9)",
            "FONT_6X10: a bitmap font has one style",
        ),
        (
            "tiny.bdf",
            "fallback = FONT_6X10, chars = 'é'",
            "and its fallbacks lack 'é'",
        ),
        ("tiny.bdf", "fallback = \"no.bdf\"", "no.bdf: cannot read"),
        (
            "fonts/collection.ttc",
            "face = 3",
            "only 0 (Thin), 1 (Stored), 2 (Many)",
        ),
        (
            "fonts/collection.ttc",
            "face = 1, size = 9",
            "must be one of [8]",
        ),
    ] {
        assert_refused(packed_file(sample(name), options), cause);
    }
}

#[test]
fn a_font_with_no_ink_is_refused() {
    let blank = tiny().replace("80\n80\n80\nE0", "00\n00\n00\n00");
    assert_refused(
        packed_file(blank, "chars = \"L \""),
        "none of the glyphs has any ink",
    );
    let mut no_bitmaps = sample("fonts/collection.ttc");
    let tag = no_bitmaps
        .windows(4)
        .position(|tag| tag == b"EBDT")
        .unwrap();
    no_bitmaps[tag + 3] = b'S';
    assert_refused(
        packed_file(no_bitmaps, "face = 1, size = 8"),
        "the font has no ink",
    );
}

#[test]
fn a_file_that_is_cut_short_is_refused() {
    let text = tiny();
    let five_glyphs = &text[..text.find("STARTCHAR unnamed").unwrap()];
    assert_refused(packed_file(five_glyphs, ""), "ends after 5 of 6 glyphs");
    let files = ["tiny-big.pcf", "variable.woff", "variable.woff2"]
        .map(|name| sample(&format!("fonts/{name}")));
    for bytes in files.into_iter().chain([gzip(text.as_bytes())]) {
        for len in [6, 100, bytes.len() / 2] {
            assert_refused(packed_file(&bytes[..len], ""), "cannot decode");
        }
    }
}

#[test]
fn a_font_is_refused_as_soon_as_it_passes_a_limit() {
    let many = |last| {
        let options = format!(r"face = 2, size = 160, smooth, chars = '\u{{20000}}'..={last}");
        packed_file(sample("fonts/collection.ttc"), &options)
    };
    assert_refused(
        many(r"'\u{2FFFF}'"),
        "36000 characters, but the limit is 32000",
    );
    // The 328th square of 12800 bytes is one too many.
    assert_refused(
        many(r"'\u{27000}'"),
        "take 4198400 bytes or more, but the limit is",
    );

    let mut huge = sample("fonts/variable.woff2");
    huge[16] = 0x10;
    assert_refused(packed_file(huge, "size = 9"), "has too many bytes");
}

#[test]
fn the_default_font_is_smaller_than_the_bare_pixels_of_embedded_graphics() {
    assert!(packed("FONT_6X10").unwrap().len() < 95 * 6 * 10 / 8);
}
