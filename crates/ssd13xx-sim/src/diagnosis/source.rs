//! The events of a trace or a capture, with the first of them read ahead.

use std::collections::VecDeque;
use std::io::Read;
use std::path::Path;

use super::error::Cause;
use super::options::Options;
#[cfg(feature = "capture")]
use crate::capture::Capture;
use crate::event::Event;
use crate::finding::Severity;
use crate::report::{Place, Remark, Report, Topic};
use crate::stream::bytes_of;
use crate::trace::Reader;

/// Reading ahead stops at this many bytes, which is several frames of any panel.
const HEAD_BYTES: usize = 1 << 18;
const HEAD_EVENTS: usize = 50_000;

/// Where the events come from, which decides what may be assumed about them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Origin {
    /// A trace starts with one chip that has just left reset.
    Trace,
    /// A capture, or a trace that was decoded from one, can start at any time.
    Capture,
}

enum Input<'a> {
    Trace(Box<Reader<Box<dyn Read + 'a>>>),
    #[cfg(feature = "capture")]
    Capture(Box<Capture>),
}

pub(super) struct Source<'a> {
    input: Input<'a>,
    head: VecDeque<(Place, Event)>,
}

impl<'a> Source<'a> {
    #[cfg(feature = "capture")]
    pub fn open(
        input: impl Read + 'a,
        path: Option<&Path>,
        options: &Options,
    ) -> Result<Self, Cause> {
        let (head, mut input) =
            crate::text::peek(input, crate::text::HEAD_LENGTH).map_err(Cause::Read)?;
        if crate::trace::is_trace(&head) {
            return Self::trace(input, path);
        }
        let capture = Capture::start(&mut input, path.map(Path::to_owned), &options.pins)?;
        Ok(Self {
            input: Input::Capture(Box::new(capture)),
            head: VecDeque::new(),
        })
    }

    #[cfg(not(feature = "capture"))]
    pub fn open(input: impl Read + 'a, path: Option<&Path>, _: &Options) -> Result<Self, Cause> {
        Self::trace(input, path)
    }

    fn trace(input: impl Read + 'a, path: Option<&Path>) -> Result<Self, Cause> {
        let input: Box<dyn Read> = Box::new(input);
        Ok(Self {
            input: Input::Trace(Box::new(Reader::with_path(input, path)?)),
            head: VecDeque::new(),
        })
    }

    pub fn origin(&self) -> Origin {
        match &self.input {
            Input::Trace(reader) if !reader.is_from_capture() => Origin::Trace,
            _ => Origin::Capture,
        }
    }

    /// The panel that a trace's header names, and the number of that line.
    pub fn named_panel(&self) -> Option<(&str, Option<u64>)> {
        match &self.input {
            Input::Trace(reader) => Some((reader.panel()?, reader.panel_line())),
            #[cfg(feature = "capture")]
            Input::Capture(_) => None,
        }
    }

    /// Reads ahead, and gives those events. [`next`](Self::next) will give them again.
    pub fn head(&mut self) -> Result<Vec<Event>, Cause> {
        let mut bytes = 0;
        while bytes < HEAD_BYTES && self.head.len() < HEAD_EVENTS {
            let Some(entry) = self.read()? else { break };
            bytes += match &entry.1 {
                Event::I2c { bytes, .. } => bytes.len(),
                event => bytes_of(event).count(),
            };
            self.head.push_back(entry);
        }
        Ok(self.head.iter().map(|(_, event)| event.clone()).collect())
    }

    pub fn next(&mut self) -> Result<Option<(Place, Event)>, Cause> {
        match self.head.pop_front() {
            None => self.read(),
            entry => Ok(entry),
        }
    }

    fn read(&mut self) -> Result<Option<(Place, Event)>, Cause> {
        Ok(match &mut self.input {
            Input::Trace(reader) => {
                (reader.next().transpose()?).map(|(line, event)| (Place::Line(line), event))
            }
            #[cfg(feature = "capture")]
            Input::Capture(capture) => {
                (capture.next().transpose()?).map(|(time, event)| (Place::Time(time), event))
            }
        })
    }

    /// What the decoder has seen so far. A trace has none of it.
    pub fn signals(&self) -> SignalFacts {
        match &self.input {
            Input::Trace(_) => SignalFacts::default(),
            #[cfg(feature = "capture")]
            Input::Capture(capture) => SignalFacts {
                report: capture.report(),
                bus_load: (!capture.has_rounded_times()).then(|| capture.bus_load()),
                has_lost_writes: capture.has_lost_writes(),
            },
        }
    }
}

#[derive(Default)]
pub(super) struct SignalFacts {
    pub report: Report,
    pub bus_load: Option<f64>,
    /// The display did not acknowledge some writes, and they were left out.
    pub has_lost_writes: bool,
}

impl Origin {
    /// A trace may end with a dark display on purpose, and its warnings can fail a build. So only
    /// the datasheet checker warns about a trace, and the diagnosis adds notes. What is
    /// not even a fault goes last.
    pub fn judge(self, remark: Remark) -> Remark {
        match self {
            Self::Capture => remark,
            Self::Trace if remark.severity == Severity::Note => Remark {
                topic: Topic::Traffic,
                ..remark
            },
            Self::Trace => Remark {
                severity: Severity::Note,
                ..remark
            },
        }
    }
}
