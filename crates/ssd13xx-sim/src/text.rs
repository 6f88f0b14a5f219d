//! Reads users' text files, whatever their encoding, and quotes from them safely.

use std::collections::VecDeque;
use std::fmt;
use std::io::{self, Chain, Cursor, Read};
use std::path::Path;

/// How many bytes of a file are looked at to tell its format.
#[cfg(feature = "capture")]
pub(crate) const HEAD_LENGTH: u64 = 1 << 16;

/// The bytes that were looked at, then the rest.
pub(crate) type Rewound<R> = Chain<Cursor<Vec<u8>>, R>;

/// UTF-8 without a byte-order mark. Bytes of a legacy code page pass through unchanged.
pub(crate) enum Decoded<R> {
    Utf8(Rewound<R>),
    Utf16(Utf16<Rewound<R>>),
}

/// Reads UTF-16 as UTF-8. What is no character becomes U+FFFD.
pub(crate) struct Utf16<R> {
    input: R,
    unit: fn([u8; 2]) -> u16,
    /// The start of a character whose end has not been read yet.
    rest: Vec<u8>,
    decoded: VecDeque<u8>,
}

/// Gives the first `length` bytes of `input`, and a reader that starts with them again.
pub(crate) fn peek<R: Read>(mut input: R, length: u64) -> io::Result<(Vec<u8>, Rewound<R>)> {
    let mut head = Vec::new();
    input.by_ref().take(length).read_to_end(&mut head)?;
    Ok((head.clone(), Cursor::new(head).chain(input)))
}

/// Turns UTF-8 or UTF-16 of either byte order into UTF-8.
pub(crate) fn decode<R: Read>(input: R) -> io::Result<Decoded<R>> {
    let (start, mut input) = peek(input, 3)?;
    // Our formats start with an ASCII character, so UTF-16 shows even with no byte-order mark.
    let (mark_length, unit): (_, Option<fn(_) -> _>) = match start[..] {
        [0xEF, 0xBB, 0xBF] => (3, None),
        [0xFF, 0xFE, ..] => (2, Some(u16::from_le_bytes)),
        [0xFE, 0xFF, ..] => (2, Some(u16::from_be_bytes)),
        [1..=0x7F, 0, ..] => (0, Some(u16::from_le_bytes)),
        [0, 1..=0x7F, ..] => (0, Some(u16::from_be_bytes)),
        _ => (0, None),
    };
    input.get_mut().0.set_position(mark_length);
    Ok(match unit {
        None => Decoded::Utf8(input),
        Some(unit) => Decoded::Utf16(Utf16 {
            input,
            unit,
            rest: Vec::new(),
            decoded: VecDeque::new(),
        }),
    })
}

impl<R: Read> Read for Decoded<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self {
            Self::Utf8(input) => input.read(buffer),
            Self::Utf16(text) => {
                if text.decoded.is_empty() {
                    text.decode_more()?;
                }
                text.decoded.read(buffer)
            }
        }
    }
}

impl<R: Read> Utf16<R> {
    fn decode_more(&mut self) -> io::Result<()> {
        const CHUNK: usize = 1 << 13;

        let mut bytes = std::mem::take(&mut self.rest);
        let is_last = (self.input.by_ref().take(CHUNK as u64)).read_to_end(&mut bytes)? < CHUNK;
        let pairs = bytes.chunks_exact(2);
        let mut units = Vec::from_iter(pairs.map(|pair| (self.unit)([pair[0], pair[1]])));
        if bytes.len() % 2 == 1 {
            units.push(char::REPLACEMENT_CHARACTER as u16);
        } else if let (false, [.., 0xD800..=0xDBFF]) = (is_last, &units[..]) {
            units.pop();
            self.rest = bytes.split_off(bytes.len() - 2);
        }
        self.decoded = String::from_utf16_lossy(&units).into_bytes().into();
        Ok(())
    }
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
