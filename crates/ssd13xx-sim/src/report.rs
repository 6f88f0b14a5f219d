//! What a replay has to say, in the order in which a person needs it.

use std::fmt;
use std::time::Duration;

use crate::finding::Severity;

/// Where in a trace or a capture something happened.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Place {
    /// The number of a line in a trace, counted from 1.
    Line(u64),
    /// The time since the start of a capture.
    Time(Duration),
}

/// What a remark is about. Among warnings and among notes, a report has this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Topic {
    /// The capture cannot be trusted, which explains whatever else looks wrong.
    #[cfg_attr(not(feature = "capture"), expect(dead_code))]
    Sampling,
    /// Why the display is dark.
    Darkness,
    /// Something that can make the picture wrong.
    Picture,
    /// Something that was chosen, guessed or assumed.
    Choice,
    /// A datasheet rule that does not change the picture.
    Rule,
    /// Figures, and traffic that was left out.
    Traffic,
}

/// One line of a [`Report`]. It stands for all the times that the same thing happened.
///
/// `Display` gives the message, without the place and the count.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Remark {
    pub(crate) severity: Severity,
    pub(crate) topic: Topic,
    pub(crate) message: String,
    pub(crate) place: Option<Place>,
    pub(crate) count: u64,
}

impl Remark {
    pub(crate) fn warning(topic: Topic, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Warning,
            ..Self::note(topic, message)
        }
    }

    pub(crate) fn note(topic: Topic, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Note,
            topic,
            message: message.into(),
            place: None,
            count: 1,
        }
    }

    /// Returns whether this is a warning or a note.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// Returns where it happened first. A remark about the whole file has no place.
    pub fn place(&self) -> Option<Place> {
        self.place
    }

    /// Returns how many times it happened.
    pub fn count(&self) -> u64 {
        self.count
    }

    /// Formats the remark as the command prints it, such as `boot.trace:12: warning: ...`.
    pub fn line(&self, file: &str) -> String {
        let Self {
            severity,
            message,
            count,
            ..
        } = self;
        let line = match self.place {
            Some(Place::Line(line)) => format!(":{line}"),
            _ => String::new(),
        };
        let ending = match (self.place, count) {
            (Some(Place::Time(time)), 1) => format!(" (at {:.6} s)", time.as_secs_f64()),
            (Some(Place::Time(time)), _) => {
                format!(" ({count} times, first at {:.6} s)", time.as_secs_f64())
            }
            (_, 1) => String::new(),
            _ => format!(" ({count} times)"),
        };
        format!("{file}{line}: {severity}: {message}{ending}")
    }
}

impl fmt::Display for Remark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

/// The remarks about a trace or a capture. Those that explain a wrong picture come first.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Report {
    remarks: Vec<Remark>,
}

impl Report {
    /// Returns the remarks, with the most important one first.
    pub fn remarks(&self) -> &[Remark] {
        &self.remarks
    }

    /// Returns the number of warnings, with every repeat counted.
    pub fn warnings(&self) -> u64 {
        let is_warning = |remark: &&Remark| remark.severity == Severity::Warning;
        (self.remarks.iter().filter(is_warning).map(Remark::count)).sum()
    }

    pub(crate) fn add(&mut self, remarks: impl IntoIterator<Item = Remark>) {
        self.remarks.extend(remarks);
        self.remarks.sort_by_key(|remark| {
            let is_lesser = remark.severity == Severity::Note && remark.topic > Topic::Darkness;
            (is_lesser, remark.topic)
        });
    }
}
