//! Bounds what a parser reads for one item, so that an endless line cannot fill the memory.

use std::io::{self, Read};

use crate::capture::limits::MAX_TEXT_LENGTH;

pub(super) struct Meter<R> {
    input: R,
    used: u64,
}

impl<R> Meter<R> {
    pub fn new(input: R) -> Self {
        Self { input, used: 0 }
    }

    /// Starts the count for the next item.
    pub fn restart(&mut self) {
        self.used = 0;
    }

    /// Whether the parser has failed because its item is too long.
    pub fn is_spent(&self) -> bool {
        self.used > MAX_TEXT_LENGTH
    }
}

impl<R: Read> Read for Meter<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.is_spent() {
            return Err(io::Error::other(TOO_LONG));
        }
        let length = self.input.read(buffer)?;
        self.used += length as u64;
        Ok(length)
    }
}

pub(super) const TOO_LONG: &str = "the line is too long: the limit is 1 MiB";
