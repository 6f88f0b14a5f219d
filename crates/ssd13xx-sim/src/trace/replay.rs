//! Plays a trace into an emulator.

use std::io::Read;

use super::{Reader, TraceError};
use crate::{Emulator, Finding};

/// Applies every event of `trace` to `emulator`, and then tells it that the traffic has ended.
/// Returns the number of events.
///
/// `report` gets each finding at once, with the number of the line that brought it to light. What
/// shows only at the end, such as a command cut short, comes with the line of the last event.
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
/// At the first line that cannot be read. The lines before it have been applied.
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
