//! Names the files that people bring in place of a raw capture.

pub(super) const UNKNOWN: &str =
    "not a trace, a sigrok session, a VCD file or a CSV file of digital levels";

/// What a file is, if it is not text. `decoded` is its start as UTF-8.
pub(super) fn binary(raw: &[u8], decoded: &[u8]) -> Option<&'static str> {
    if raw.starts_with(b"<SALEAE>") {
        Some("a binary export of Saleae Logic")
    } else if raw.starts_with(b"\x1f\x8b") {
        Some("a gzip file, which must be unpacked first")
    } else if raw.windows(8).any(|bytes| bytes == b"kvdat\0\0\0") {
        Some("a KingstVIS project")
    } else {
        decoded.contains(&0).then_some(UNKNOWN)
    }
}

/// What a zip archive is, if it is not a sigrok session.
pub(super) fn archive<'a>(mut members: impl Iterator<Item = &'a str>) -> &'static str {
    let known = members.find_map(|member| match member {
        "meta.json" => Some("a Saleae Logic 2 project (.sal)"),
        "header" => Some("a DSView project (.dsl)"),
        "[Content_Types].xml" | "content.xml" => Some("a spreadsheet or another office document"),
        _ => None,
    });
    known.unwrap_or("a zip archive, but not a sigrok session")
}

/// What a text file is, if a protocol analyser wrote its decoded bytes into it.
pub(super) fn decoded_export(head: &str) -> Option<&'static str> {
    const MARKS: [&str; 10] = [
        "start_time",
        "packet id",
        "decoded protocol result",
        "address/data",
        "address write:",
        "data write:",
        "spi-1:",
        "i2c-1:",
        ":spi:",
        " spi: ",
    ];

    let start = Vec::from_iter(head.lines().take(20))
        .join("\n")
        .to_lowercase();
    if !MARKS.iter().any(|mark| start.contains(mark)) {
        None
    } else if start.contains("mosi") || start.contains("spi") {
        Some(
            "a decoded SPI export, which has no D/C#, so commands cannot be told from pixels. \
             The clock, MOSI, D/C# and CS# channels are needed",
        )
    } else {
        Some("a decoded export of a protocol analyser. The signals themselves are needed")
    }
}
