//! Why a replay gave no picture.

use std::path::PathBuf;
use std::{fmt, io};

use crate::panel::{Panel, UnknownPanel};
use crate::picture::PictureError;
use crate::report::Report;
use crate::text::write_place;
use crate::trace::TraceError;

/// A trace or a capture could not be replayed. The message names the file and the cause.
#[derive(Debug, thiserror::Error)]
pub struct ReplayError {
    pub(super) path: Option<PathBuf>,
    pub(super) cause: Box<Cause>,
    pub(super) report: Report,
}

impl ReplayError {
    /// Returns what was found before the failure.
    ///
    /// If the panel could not be guessed, this may still say why the display is dark.
    pub fn report(&self) -> &Report {
        &self.report
    }
}

impl fmt::Display for ReplayError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self.cause {
            Cause::Read(_) | Cause::Empty | Cause::NoPanel(_) => {
                write_place(f, self.path.as_deref(), None)?
            }
            Cause::UnknownPanel { line, .. } => write_place(f, self.path.as_deref(), line)?,
            // The others name their own file.
            _ => {}
        }
        self.cause.fmt(f)
    }
}

#[derive(Debug, thiserror::Error)]
pub(super) enum Cause {
    #[error("cannot read the file: {0}")]
    Read(io::Error),
    #[error("the file is empty, or holds only comments. Save or export it again")]
    Empty,
    #[error(transparent)]
    Trace(#[from] TraceError),
    #[cfg(feature = "capture")]
    #[error(transparent)]
    Capture(#[from] crate::capture::CaptureError),
    #[error(transparent)]
    Picture(#[from] PictureError),
    #[error("{error}")]
    UnknownPanel {
        line: Option<u64>,
        error: UnknownPanel,
    },
    #[error(
        "cannot guess the panel, because {0}. Pass --panel NAME, or start a trace with \
         `# panel: NAME`\nPanels: {names}",
        names = Vec::from_iter(Panel::all_names()).join(", ")
    )]
    NoPanel(String),
}
