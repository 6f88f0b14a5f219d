//! Takes the wrapping off a file: gzip or WOFF.

use std::io::Read;

use flate2::read::{MultiGzDecoder, ZlibDecoder};

/// The most that a file may unpack to, and that a BDF or PCF file may have.
pub const MAX_LEN: usize = 64 << 20;

/// The font in a file of `bytes`.
pub fn unpack(bytes: &[u8]) -> Result<Vec<u8>, String> {
    // The header of a WOFF file states the size of its font.
    let stated = bytes.get(16..).and_then(<[u8]>::first_chunk);
    let is_too_large = stated.is_some_and(|&len| u32::from_be_bytes(len) as usize > MAX_LEN);
    let broken = |_| "cannot decode the font: the WOFF file is broken".into();
    match bytes.first_chunk::<4>() {
        Some([0x1F, 0x8B, ..]) => inflate(MultiGzDecoder::new(bytes), MAX_LEN),
        Some(b"wOFF" | b"wOF2") if is_too_large => Err(too_large()),
        Some(b"wOFF") => {
            let mut room = MAX_LEN;
            let mut table = |packed: &[u8], _| {
                let table = inflate(ZlibDecoder::new(packed), room)?;
                room -= table.len();
                Ok(table)
            };
            wuff::decompress_woff1_with_custom_z(bytes, &mut table).map_err(broken)
        }
        Some(b"wOF2") => wuff::decompress_woff2(bytes).map_err(broken),
        _ => Ok(bytes.into()),
    }
}

fn inflate(decoder: impl Read, room: usize) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    match decoder.take(room as u64 + 1).read_to_end(&mut bytes) {
        Ok(len) if len <= room => Ok(bytes),
        Ok(_) => Err(too_large()),
        Err(cause) => Err(format!("cannot decode the packed file: {cause}")),
    }
}

pub fn too_large() -> String {
    format!("the font has too many bytes: the limit is {MAX_LEN}")
}
