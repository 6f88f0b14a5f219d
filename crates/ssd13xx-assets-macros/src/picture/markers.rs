//! What the decoders do not look for in a file.

/// Whether an end marker follows a JPEG's last scan. The decoder would make up what is missing.
pub fn has_jpeg_end(bytes: &[u8]) -> bool {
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
    // From the back, this seldom has far to go.
    rest.windows(2).rev().any(|it| it == [0xFF, END_OF_IMAGE])
}

/// The Exif data of a PNG. The decoder misses it when it follows the pixels.
pub fn png_exif(bytes: &[u8]) -> Option<&[u8]> {
    const SIGNATURE_LEN: usize = 8;
    const CHECKSUM_LEN: usize = 4;
    let mut rest = bytes.get(SIGNATURE_LEN..)?;
    loop {
        let (len, after) = rest.split_first_chunk()?;
        let (kind, after) = after.split_first_chunk()?;
        let (data, after) = after.split_at_checked(u32::from_be_bytes(*len) as usize)?;
        match kind {
            b"eXIf" => return Some(data),
            b"IEND" => return None,
            _ => rest = after.get(CHECKSUM_LEN..)?,
        }
    }
}
