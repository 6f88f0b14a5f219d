//! Plays a trace into an emulator.

use std::io::Read;

use super::{Reader, TraceError};
use crate::{Emulator, Finding};

/// Plays a trace into an emulator, and returns the number of events.
///
/// After the last event it calls [`Emulator::finish`]. `report` is called for each finding, with
/// the number of the line that caused it. A finding that shows only at the end, such as a command
/// that lacks parameters, gets the line of the last event.
///
/// For a folded report that also explains a dark display, use [`diagnosis`](crate::diagnosis).
///
/// ```
/// use ssd13xx_sim::trace::{self, Reader};
/// use ssd13xx_sim::Emulator;
///
/// let pump_on_and_all_lit = Reader::new("C 8d 14\nC a5 af\nC 81".as_bytes())?;
/// let emulator = Emulator::named("ssd1315-128x64")?;
/// trace::replay(pump_on_and_all_lit, &emulator, |line, finding| {
///     println!("line {line}: {finding}");
/// })?;
/// assert_eq!(emulator.picture().pixel(0, 0), Some([255, 255, 255]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// Fails at the first line that cannot be read. The lines before it have already been applied.
pub fn replay(
    trace: Reader<impl Read>,
    emulator: &Emulator,
    mut report: impl FnMut(u64, Finding),
) -> Result<u64, TraceError> {
    let mut report_findings = |line| {
        for finding in emulator.take_findings() {
            report(line, finding);
        }
    };
    let (mut events, mut last_line) = (0, 1);
    for entry in trace {
        let (line, event) = entry?;
        emulator.apply(&event);
        report_findings(line);
        events += 1;
        last_line = line;
    }
    emulator.finish();
    report_findings(last_line);
    Ok(events)
}
