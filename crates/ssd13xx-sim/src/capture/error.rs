//! Why a capture could not be read.

use std::path::{Path, PathBuf};
use std::{fmt, io};

use super::limits::{MAX_CHANGES, MAX_UNPACKED_SIZE};

/// What to do about a file that cannot be used.
pub(super) const WHAT_TO_EXPORT: &str = "Export the raw digital channels as CSV or VCD, or save a \
     sigrok session (.sr). In Saleae Logic 2, that is File > Export Raw Data > CSV";

/// A capture could not be read or decoded. The message has the form `FILE:LINE: cause`.
#[derive(Debug, thiserror::Error)]
pub struct CaptureError {
    pub(super) path: Option<PathBuf>,
    pub(super) cause: Cause,
}

impl CaptureError {
    /// Returns the path of the capture, if it was read from a file.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// Returns the number of the bad line in a VCD or CSV file, counted from 1.
    pub fn line(&self) -> Option<u64> {
        match self.cause {
            Cause::BadLine { line, .. } => Some(line),
            _ => None,
        }
    }
}

impl fmt::Display for CaptureError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::text::write_place(f, self.path(), self.line())?;
        self.cause.fmt(f)
    }
}

#[derive(Debug, thiserror::Error)]
pub(super) enum Cause {
    #[error("cannot read the file: {0}")]
    Read(io::Error),
    #[error("cannot use a temporary file: {0}")]
    Scratch(io::Error),
    #[error("this is {0}. {WHAT_TO_EXPORT}")]
    Foreign(&'static str),
    #[error("this is a trace already, so there is nothing to decode")]
    Trace,
    #[error("the file is cut short or damaged: {0}. {WHAT_TO_EXPORT}")]
    Damaged(String),
    #[error("{problem}. {WHAT_TO_EXPORT}")]
    BadLine { line: u64, problem: String },
    #[error("the capture has too many channels: the limit is {0}. Export only the display's")]
    TooManyChannels(usize),
    #[error(
        "the samples are too large when unpacked: the limit is {} GiB. Export a shorter part",
        MAX_UNPACKED_SIZE >> 30
    )]
    TooLarge,
    #[error("the levels change too often: the limit is {MAX_CHANGES} times. Export a shorter part")]
    TooManyChanges,
    #[error("the capture is too long: the limit is 100 days. Check the unit of its times")]
    TooLong,
    #[error("there is no channel `{name}`. The channels are: {channels}")]
    NoSuchChannel { name: String, channels: String },
    #[error("the channel `{0}` is given for two roles")]
    SharedChannel(String),
    #[error(
        "found no display traffic: {reason}.\nThe channels are: {channels}.\n\
         If a display is on them, name its channels, as in --pins scl=0,sda=1 or \
         --pins clk=0,mosi=1,dc=2,cs=3"
    )]
    NoTraffic { reason: String, channels: String },
    #[error(
        "the channels are ambiguous: both --pins {first} and --pins {second} give display \
         traffic. Pass one of them.\nThe channels are: {channels}"
    )]
    Ambiguous {
        first: String,
        second: String,
        channels: String,
    },
}
