//! Reads users' text files, whatever their encoding, and quotes from them safely.

use std::fmt;
use std::io::{self, Chain, Cursor, Read};
use std::path::Path;

use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::{DecodeReaderBytes, DecodeReaderBytesBuilder};

/// How many bytes of a file are looked at to tell its format.
#[cfg(feature = "capture")]
pub(crate) const HEAD_LENGTH: u64 = 1 << 16;

/// The bytes that were looked at, then the rest.
pub(crate) type Rewound<R> = Chain<Cursor<Vec<u8>>, R>;

/// UTF-8 without a byte-order mark. Bytes of a legacy code page pass through unchanged.
pub(crate) type Decoded<R> = DecodeReaderBytes<Rewound<R>, Vec<u8>>;

/// Gives the first `length` bytes of `input`, and a reader that starts with them again.
pub(crate) fn peek<R: Read>(mut input: R, length: u64) -> io::Result<(Vec<u8>, Rewound<R>)> {
    let mut head = Vec::new();
    input.by_ref().take(length).read_to_end(&mut head)?;
    Ok((head.clone(), Cursor::new(head).chain(input)))
}

/// Turns UTF-8 or UTF-16 of either byte order into UTF-8.
pub(crate) fn decode<R: Read>(input: R) -> io::Result<Decoded<R>> {
    let (start, input) = peek(input, 2)?;
    // Our formats start with an ASCII character, so UTF-16 shows even with no byte-order mark.
    let unmarked_encoding = match start[..] {
        [1..=0x7f, 0] => Some(UTF_16LE),
        [0, 1..=0x7f] => Some(UTF_16BE),
        _ => None,
    };
    Ok(DecodeReaderBytesBuilder::new()
        .encoding(unmarked_encoding)
        .utf8_passthru(true)
        .strip_bom(true)
        .build(input))
}

/// A word from a file, made short and with nothing in it that a terminal would obey.
pub(crate) fn excerpt(word: &str) -> String {
    const SHOWN_CHARACTERS: usize = 32;

    match word.char_indices().nth(SHOWN_CHARACTERS) {
        Some((cut, _)) => format!("{}...", word[..cut].escape_debug()),
        None => word.escape_debug().to_string(),
    }
}

/// Starts an error message with `FILE:LINE: `, or with as much of that as is known.
pub(crate) fn write_place(
    f: &mut fmt::Formatter<'_>,
    path: Option<&Path>,
    line: Option<u64>,
) -> fmt::Result {
    match (path, line) {
        (Some(path), Some(line)) => write!(f, "{}:{line}: ", path.display()),
        (Some(path), None) => write!(f, "{}: ", path.display()),
        (None, Some(line)) => write!(f, "line {line}: "),
        (None, None) => Ok(()),
    }
}
