//! A capture as a stream of events.

use std::fmt;
use std::fs::File;
use std::io::{self, Read, Write};
use std::iter::FusedIterator;
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::bus::Decoder;
use super::error::{CaptureError, Cause, WHAT_TO_EXPORT};
use super::format;
use super::pins::Pins;
use super::search::{self, Choice};
use super::signals::{Signals, Timebase};
use super::time::{self, MICROSECOND};
use crate::event::Event;
use crate::report::{Remark, Report, Topic};
use crate::trace;

/// Decodes a capture into events, each with its time since the start of the capture.
///
/// The format is told from the content. The file is read once, when it is opened, and its changes
/// are kept in a temporary file, so memory use does not grow with its length.
///
/// [`Event::Wait`] carries the time from the start of one event to the start of the next. On I2C,
/// only the writes to the addresses 3C and 3D become events.
///
/// ```
/// use ssd13xx_sim::capture::{Capture, Pins};
/// use ssd13xx_sim::trace::Event;
///
/// // One byte on SPI with D/C# low, at 1 MHz.
/// let mut csv = String::from("Time [us],CLK,MOSI,DC\n");
/// for (time, bit) in [1, 0, 1, 0, 1, 1, 1, 1].into_iter().enumerate() {
///     csv += &format!("{time}.0,0,{bit},0\n{time}.5,1,{bit},0\n");
/// }
/// let mut capture = Capture::new(csv.as_bytes(), &Pins::default())?;
/// let (_time, event) = capture.next().unwrap()?;
/// assert_eq!(event, Event::Command(vec![0xAF]));
/// # Ok::<(), ssd13xx_sim::capture::CaptureError>(())
/// ```
pub struct Capture {
    path: Option<PathBuf>,
    signals: Signals,
    choice: Choice,
    decoder: Decoder,
    /// The sum of the waits so far, in microseconds.
    now: u64,
    /// The event after the wait that was given last.
    after_wait: Option<(Duration, Event)>,
    has_ended: bool,
}

impl Capture {
    /// Reads a capture file and finds the display's channels in it.
    ///
    /// # Errors
    ///
    /// Fails if the file cannot be read, is damaged, is over a limit, or is not a raw capture.
    /// Also fails if `pins` names a channel that the file lacks, if no channels carry display
    /// traffic, or if several choices of channels do.
    pub fn open(path: impl AsRef<Path>, pins: &Pins) -> Result<Self, CaptureError> {
        let path = path.as_ref().to_owned();
        match File::open(&path) {
            Ok(mut file) => Self::start(&mut file, Some(path), pins),
            Err(error) => Err(CaptureError {
                path: Some(path),
                cause: Cause::Read(error),
            }),
        }
    }

    /// Reads a capture of any format from `input`, and finds the display's channels in it.
    ///
    /// # Errors
    ///
    /// Fails in the same cases as [`open`](Self::open).
    pub fn new(mut input: impl Read, pins: &Pins) -> Result<Self, CaptureError> {
        Self::start(&mut input, None, pins)
    }

    pub(crate) fn start(
        input: &mut dyn Read,
        path: Option<PathBuf>,
        pins: &Pins,
    ) -> Result<Self, CaptureError> {
        let found = format::read(input, pins)
            .and_then(|signals| Ok((search::choose(&signals, pins)?, signals)));
        match found {
            Ok((choice, signals)) => Ok(Self {
                path,
                decoder: Decoder::new(&signals, &choice.wiring, choice.timing, choice.unanswered),
                signals,
                choice,
                now: 0,
                after_wait: None,
                has_ended: false,
            }),
            Err(cause) => Err(CaptureError { path, cause }),
        }
    }

    /// Returns a report of which channels were chosen, and of what was wrong with the signals.
    ///
    /// It covers the part that has been decoded so far, so call it after the last event.
    pub fn report(&self) -> Report {
        let faults = self.decoder.faults();
        let mut report = Report::default();
        report.add(self.choice.remarks.iter().cloned());
        report.add(self.file_remarks());
        report.add(faults.remarks(&self.choice.timing, self.signals.step, self.decoder.bytes()));
        report
    }

    /// Returns the share of the capture's time, from 0 to 1, in which the bus carries display
    /// traffic.
    ///
    /// It counts the traffic that has been decoded so far, so call it after the last event.
    pub fn bus_load(&self) -> f64 {
        (self.decoder.busy() as f64 / self.signals.end.max(1) as f64).min(1.0)
    }

    /// Writes the remaining events to `output` as a trace. `output` should be buffered.
    ///
    /// # Errors
    ///
    /// Fails if `output` fails, or if the temporary file cannot be read back.
    pub fn write_trace(&mut self, mut output: impl Write) -> io::Result<()> {
        let events = self.map(|entry| Ok(entry.map_err(io::Error::other)?.1));
        trace::write_decoded(&mut output, events)?;
        output.flush()
    }

    /// Whether a display that answers at other times has missed a write.
    pub(crate) fn has_lost_writes(&self) -> bool {
        self.decoder.faults().lost_writes.count > 0
    }

    /// Whether the times are too rough to tell the length of a byte.
    pub(crate) fn has_rounded_times(&self) -> bool {
        self.signals.description.timebase == Timebase::Rounded
    }

    fn file_remarks(&self) -> impl Iterator<Item = Remark> {
        let description = &self.signals.description;
        let cut = description.cut_at_line.map(|line| {
            let message = format!(
                "the file is cut short in line {line}, so its end is missing. {WHAT_TO_EXPORT}"
            );
            Remark::warning(Topic::Sampling, message)
        });
        let times = match description.timebase {
            Timebase::Exact => None,
            Timebase::Assumed => {
                Some("the file has no sample rate, so all times and rates assume 1 MHz")
            }
            Timebase::Rounded => Some(
                "different rows have the same time, as when a spreadsheet rounds them. The order \
                 of the rows was used. Times are rough, and the bus clock is not known",
            ),
        };
        (cut.into_iter()).chain(times.map(|message| Remark::note(Topic::Choice, message)))
    }

    /// The wait that leads up to `time`, unless that is within the same microsecond.
    fn wait_until(&mut self, time: u64) -> Option<(Duration, Event)> {
        let start = self.now;
        self.now = start.max(time / MICROSECOND);
        let wait = Event::Wait(Duration::from_micros(self.now - start));
        (self.now > start).then_some((Duration::from_micros(start), wait))
    }
}

impl Iterator for Capture {
    /// The time since the start of the capture, and the event that began then.
    type Item = Result<(Duration, Event), CaptureError>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.after_wait.is_some() || self.has_ended {
            return self.after_wait.take().map(Ok);
        }
        let next = self.decoder.next();
        self.has_ended = !matches!(next, Ok(Some(_)));
        match next {
            Ok(Some(transfer)) => {
                self.after_wait = Some((time::duration(transfer.time), transfer.event));
                (self.wait_until(transfer.time))
                    .or_else(|| self.after_wait.take())
                    .map(Ok)
            }
            Ok(None) => self.wait_until(self.signals.end).map(Ok),
            Err(cause) => Some(Err(CaptureError {
                path: self.path.clone(),
                cause,
            })),
        }
    }
}

impl FusedIterator for Capture {}

impl fmt::Debug for Capture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Capture")
            .field("path", &self.path)
            .field("pins", &self.choice.wiring.pins(&self.signals))
            .finish_non_exhaustive()
    }
}
