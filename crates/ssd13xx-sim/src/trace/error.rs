//! Why a trace could not be read or saved.

use std::path::{Path, PathBuf};
use std::{fmt, io};

use super::{MAX_LINE_LENGTH, MAX_READ_COUNT};
use crate::text::{excerpt, write_place};

/// A trace could not be read or saved. The message has the form `FILE:LINE: cause`.
#[derive(Debug, thiserror::Error)]
pub struct TraceError {
    pub(super) path: Option<PathBuf>,
    pub(super) line: Option<u64>,
    pub(super) cause: Cause,
}

impl TraceError {
    /// Returns the path of the trace, if it is a file.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// Returns the number of the bad line, counted from 1, or `None` if the whole file failed.
    pub fn line(&self) -> Option<u64> {
        self.line
    }
}

impl fmt::Display for TraceError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_place(f, self.path(), self.line)?;
        self.cause.fmt(f)
    }
}

#[derive(Debug, thiserror::Error)]
pub(super) enum Cause {
    #[error("cannot read the file: {0}")]
    Read(io::Error),
    #[error("cannot write the file: {0}")]
    Write(#[from] io::Error),
    #[error("the line is too long: the limit is 1 MiB ({MAX_LINE_LENGTH} bytes)")]
    LineTooLong,
    #[error("this is not text in UTF-8 or UTF-16")]
    NotText,
    #[error("expected {expected}, found {found}")]
    Unexpected { expected: Expected, found: Found },
}

/// What a line should have had at some place.
#[derive(Clone, Copy, Debug, thiserror::Error)]
pub(super) enum Expected {
    #[error("C, D, W, I, IR, RES, VCC, VBAT, WAIT, CHIP, STATUS or READ at the start of the line")]
    Keyword,
    #[error("a hexadecimal byte (00 to ff)")]
    Byte,
    #[error("a hexadecimal 16-bit word (0000 to ffff)")]
    Word,
    #[error("a hexadecimal 7-bit I2C address (00 to 7f)")]
    Address,
    #[error("a pin level (0 or 1)")]
    Level,
    #[error("a whole decimal number of microseconds (0 to {})", u64::MAX)]
    Microseconds,
    #[error("a chip number (1 or 2)")]
    Chip,
    #[error("a decimal count of reads (1 to {MAX_READ_COUNT})")]
    ReadCount,
    #[error("the end of the line")]
    End,
    #[error("a panel name without spaces or `#`")]
    PanelName,
}

impl Expected {
    /// The error for `word` in this place, or for the end of the line if there is no word.
    pub(super) fn but_found(self, word: Option<&str>) -> Cause {
        Cause::Unexpected {
            expected: self,
            found: Found(word.map(str::to_owned)),
        }
    }
}

/// What a line had instead. It prints short, and with nothing in it that a terminal would obey.
#[derive(Debug)]
pub(super) struct Found(Option<String>);

impl fmt::Display for Found {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Some(word) => write!(f, "`{}`", excerpt(word)),
            None => f.write_str("the end of the line"),
        }
    }
}
