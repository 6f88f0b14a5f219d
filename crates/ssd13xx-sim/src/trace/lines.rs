//! Bytes to lines of text, in bounded memory.

use std::borrow::Cow;
use std::io::{self, BufRead, BufReader, Read};

use super::MAX_LINE_LENGTH;
use super::error::Cause;
use crate::text::{self, Decoded};

/// Splits UTF-8 or UTF-16 text at LF, CRLF or CR.
pub(super) struct Lines<R> {
    input: BufReader<Decoded<R>>,
    line: Vec<u8>,
    last_ending: Option<u8>,
}

impl<R: Read> Lines<R> {
    pub(super) fn new(input: R) -> io::Result<Self> {
        Ok(Self {
            input: BufReader::new(text::decode(input)?),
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
