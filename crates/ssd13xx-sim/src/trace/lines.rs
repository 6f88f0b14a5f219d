//! Bytes to lines of text, in bounded memory.

use std::borrow::Cow;
use std::io::{self, BufRead, BufReader, Chain, Cursor, Read};

use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::{DecodeReaderBytes, DecodeReaderBytesBuilder};

use super::MAX_LINE_LENGTH;
use super::error::Cause;

/// The bytes that were looked at to tell the encoding, then the rest.
type Rewound<R> = Chain<Cursor<Vec<u8>>, R>;

/// Splits UTF-8 or UTF-16 text at LF, CRLF or CR.
pub(super) struct Lines<R> {
    input: BufReader<DecodeReaderBytes<Rewound<R>, Vec<u8>>>,
    line: Vec<u8>,
    last_ending: Option<u8>,
}

impl<R: Read> Lines<R> {
    pub(super) fn new(mut input: R) -> io::Result<Self> {
        let mut start = Vec::new();
        input.by_ref().take(2).read_to_end(&mut start)?;
        // A trace starts with an ASCII character, so UTF-16 shows even with no byte-order mark.
        let unmarked_encoding = match start[..] {
            [1..=0x7f, 0] => Some(UTF_16LE),
            [0, 1..=0x7f] => Some(UTF_16BE),
            _ => None,
        };
        let decoded = DecodeReaderBytesBuilder::new()
            .encoding(unmarked_encoding)
            .utf8_passthru(true)
            .strip_bom(true)
            .build(Cursor::new(start).chain(input));
        Ok(Self {
            input: BufReader::new(decoded),
            line: Vec::new(),
            last_ending: None,
        })
    }

    /// The next line without its ending. Bytes that are not UTF-8 become U+FFFD, which does no harm
    /// in a comment and is refused anywhere else.
    pub(super) fn next_line(&mut self) -> Result<Option<Cow<'_, str>>, Cause> {
        self.line.clear();
        loop {
            let available = match self.input.fill_buf() {
                Ok([]) if self.line.is_empty() => return Ok(None),
                Ok([]) => break,
                Ok(available) => available,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                Err(error) => return Err(Cause::Read(error)),
            };
            if self.last_ending.take() == Some(b'\r') && available[0] == b'\n' {
                self.input.consume(1);
                continue;
            }
            let length = available
                .iter()
                .take_while(|byte| !b"\r\n".contains(byte))
                .count();
            if self.line.len() + length > MAX_LINE_LENGTH {
                return Err(Cause::LineTooLong);
            }
            self.line.extend_from_slice(&available[..length]);
            self.last_ending = available.get(length).copied();
            if self.last_ending.is_some() {
                self.input.consume(length + 1);
                break;
            }
            self.input.consume(length);
        }
        if self.line.contains(&0) {
            return Err(Cause::NotText);
        }
        Ok(Some(String::from_utf8_lossy(&self.line)))
    }
}
