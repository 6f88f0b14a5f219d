//! A trace as a stream of events.

use std::fmt;
use std::fs::File;
use std::io::Read;
use std::iter::FusedIterator;
use std::path::{Path, PathBuf};

use super::error::Cause;
use super::lines::Lines;
use super::parse::{self, Line};
use super::{Event, TraceError};

/// Reads the events of a trace one at a time, each with the number of its line.
///
/// Only one line is in memory at a time. The first error ends the iteration.
///
/// ```
/// use ssd13xx_sim::trace::{Event, Reader};
///
/// let mut trace = Reader::new("# panel: ssd1315-128x64\nC 0xAE, 0xA1\nC zz".as_bytes())?;
/// assert_eq!(trace.panel(), Some("ssd1315-128x64"));
/// assert_eq!(trace.next().unwrap()?, (2, Event::Command(vec![0xae, 0xa1])));
/// assert_eq!(
///     trace.next().unwrap().unwrap_err().to_string(),
///     "line 3: expected a hexadecimal byte (00 to ff), found `zz`",
/// );
/// # Ok::<(), ssd13xx_sim::trace::TraceError>(())
/// ```
pub struct Reader<R> {
    /// `None` after the last line or an error.
    lines: Option<Lines<R>>,
    path: Option<PathBuf>,
    line_number: u64,
    /// The panel that the header names, and the number of that line.
    header: Option<(u64, String)>,
    is_from_capture: bool,
    /// The event that ended the search for the header.
    first_event: Option<Event>,
}

impl Reader<File> {
    /// Opens a trace file and reads its header. All errors of this reader name the file.
    ///
    /// # Errors
    ///
    /// Fails if the file cannot be read, or if a line up to its first event is not valid.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, TraceError> {
        let path = path.as_ref();
        Self::start(File::open(path).and_then(Lines::new), Some(path.to_owned()))
    }
}

impl<R: Read> Reader<R> {
    /// Starts to read a trace from `input`, and reads its header. `input` need not be buffered.
    ///
    /// # Errors
    ///
    /// Fails if `input` cannot be read, or if a line up to its first event is not valid.
    pub fn new(input: R) -> Result<Self, TraceError> {
        Self::start(Lines::new(input), None)
    }

    /// Returns the name in the `# panel:` header, in lower case.
    ///
    /// Returns `None` if there is no such header before the first event.
    pub fn panel(&self) -> Option<&str> {
        self.header.as_ref().map(|(_, panel)| panel.as_str())
    }

    /// Returns the number of the line that [`panel`](Self::panel) comes from.
    pub fn panel_line(&self) -> Option<u64> {
        self.header.as_ref().map(|&(line, _)| line)
    }

    /// Like [`new`](Self::new), but errors name the file that `input` comes from.
    pub(crate) fn with_path(input: R, path: Option<&Path>) -> Result<Self, TraceError> {
        Self::start(Lines::new(input), path.map(Path::to_owned))
    }

    /// Whether the header says that the trace was decoded from a capture.
    pub(crate) fn is_from_capture(&self) -> bool {
        self.is_from_capture
    }

    fn start(lines: std::io::Result<Lines<R>>, path: Option<PathBuf>) -> Result<Self, TraceError> {
        let lines = lines.map_err(|error| TraceError {
            path: path.clone(),
            line: None,
            cause: Cause::Read(error),
        })?;
        let mut reader = Self {
            lines: Some(lines),
            path,
            line_number: 0,
            header: None,
            is_from_capture: false,
            first_event: None,
        };
        while let Some(line) = reader.next_line() {
            match line? {
                Line::Blank => {}
                Line::FromCapture => reader.is_from_capture = true,
                Line::Header { panel } => {
                    reader.header.get_or_insert((reader.line_number, panel));
                }
                Line::Event(event) => {
                    reader.first_event = Some(event);
                    break;
                }
            }
        }
        Ok(reader)
    }

    fn next_line(&mut self) -> Option<Result<Line, TraceError>> {
        let text = self.lines.as_mut()?.next_line().transpose();
        let line = text.map(|text| parse::line(&text?));
        if !matches!(line, Some(Ok(_))) {
            self.lines = None;
        }
        self.line_number += 1;
        Some(line?.map_err(|cause| TraceError {
            path: self.path.clone(),
            line: Some(self.line_number),
            cause,
        }))
    }
}

impl<R: Read> Iterator for Reader<R> {
    /// The number of a line, from 1, and its event.
    type Item = Result<(u64, Event), TraceError>;

    fn next(&mut self) -> Option<Self::Item> {
        if let Some(event) = self.first_event.take() {
            return Some(Ok((self.line_number, event)));
        }
        loop {
            match self.next_line()? {
                Ok(Line::Blank | Line::Header { .. } | Line::FromCapture) => {}
                Ok(Line::Event(event)) => return Some(Ok((self.line_number, event))),
                Err(error) => return Some(Err(error)),
            }
        }
    }
}

/// Whether the first bytes of a file are those of a trace, perhaps of one with mistakes.
#[cfg(feature = "capture")]
pub(crate) fn is_trace(head: &[u8]) -> bool {
    let Ok(mut lines) = Lines::new(head) else {
        return false;
    };
    let (mut events, mut others) = (0, 0);
    loop {
        match lines
            .next_line()
            .map(|text| text.map(|text| parse::line(&text)))
        {
            Ok(Some(Ok(Line::Blank))) => {}
            Ok(Some(Ok(Line::Header { .. } | Line::FromCapture))) => return true,
            Ok(Some(Ok(Line::Event(_)))) => events += 1,
            Ok(Some(Err(Cause::Unexpected {
                expected: super::error::Expected::Keyword,
                ..
            }))) => others += 1,
            // The line starts with a keyword.
            Ok(Some(Err(_))) => events += 1,
            // The header of a CSV file can look like an event, but its rows do not.
            Ok(None) => return others <= 4 * events,
            Err(_) => return events > others,
        }
    }
}

impl<R: Read> FusedIterator for Reader<R> {}

impl<R> fmt::Debug for Reader<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader")
            .field("path", &self.path)
            .field("line_number", &self.line_number)
            .finish_non_exhaustive()
    }
}
