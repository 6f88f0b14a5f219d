//! What the command prints on standard error.

use std::fmt::Display;
use std::io::{self, Write};

use ssd13xx_sim::Severity;
use ssd13xx_sim::diagnosis::Report;

/// Damaged traffic can break dozens of rules. Only this many warnings are printed.
const MOST_WARNINGS: usize = 12;

/// Prints a line in one write. If nobody listens, the exit status still tells.
pub fn tell(message: impl Display) {
    let _ = io::stderr().write_all(format!("{message}\n").as_bytes());
}

pub fn tell_report(file: &str, report: &Report) {
    let mut warnings = 0;
    for remark in report.remarks() {
        let is_warning = remark.severity() == Severity::Warning;
        warnings += usize::from(is_warning);
        if !is_warning || warnings <= MOST_WARNINGS {
            tell(remark.line(file));
        }
    }
    if warnings > MOST_WARNINGS {
        let more = warnings - MOST_WARNINGS;
        tell(format_args!(
            "{file}: note: {more} more kinds of warning are not shown; --all lists every finding"
        ));
    }
}

/// A reader that closes the pipe, as `head` does, has all that it wants.
pub fn unless_pipe_closed(outcome: io::Result<()>) -> io::Result<()> {
    match outcome {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        other => other,
    }
}
