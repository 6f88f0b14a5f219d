//! The rows of a raw CSV export.

use std::io::{self, BufRead, BufReader, Read};

use csv::ByteRecord;

use super::cell::{self, Level};
use super::meter::{Meter, TOO_LONG};
use super::table::{Levels, Table};
use crate::capture::error::Cause;
use crate::capture::signals::{Collector, Description, Timebase};
use crate::text::excerpt;

pub(super) fn read(
    input: &mut dyn Read,
    mut table: Table,
    collector: &mut Collector,
) -> Result<Description, Cause> {
    let mut input = BufReader::new(input);
    skip_lines(&mut input, table.skipped_lines).map_err(Cause::Read)?;
    let mut reader = cell::reader(Meter::new(input), table.delimiter);
    let (mut record, mut rows) = (ByteRecord::new(), Rows::default());
    // A bad row is an error, unless it is the last one. Then the file was cut there.
    let mut bad_row: Option<(u64, String)> = None;
    loop {
        reader.get_mut().restart();
        let outcome = reader.read_byte_record(&mut record);
        let line = table.skipped_lines + line_of(&record);
        match outcome {
            Ok(true) if is_blank_or_comment(&record) => continue,
            Ok(true) => {}
            Ok(false) => break,
            Err(_) if reader.get_ref().is_spent() => {
                let problem = TOO_LONG.into();
                return Err(Cause::BadLine { line, problem });
            }
            Err(error) => return Err(Cause::Read(error.into())),
        }
        if let Some((line, problem)) = bad_row {
            return Err(Cause::BadLine { line, problem });
        }
        match rows.parse(&record, &table) {
            Ok(time) => collector.push(time, rows.levels)?,
            Err(problem) => bad_row = Some((line, problem)),
        }
    }
    if rows.has_rounded_times {
        table.description.timebase = Timebase::Rounded;
    }
    table.description.cut_at_line = bad_row.map(|(line, _)| line);
    Ok(table.description)
}

/// The parser counts only LF, and sees the LF of a CRLF when it starts on the next row.
fn line_of(record: &ByteRecord) -> u64 {
    (record.position()).map_or(1, |at| at.line().max(at.record() + 1))
}

/// Skips lines that end in LF, CRLF or CR. They need not be valid CSV.
fn skip_lines(input: &mut impl BufRead, mut count: u64) -> io::Result<()> {
    while count > 0 {
        let byte = input.by_ref().bytes().next().transpose()?;
        let is_crlf = byte == Some(b'\r') && input.fill_buf()?.starts_with(b"\n");
        count -= u64::from(matches!(byte, None | Some(b'\r' | b'\n')) && !is_crlf);
    }
    Ok(())
}

fn is_blank_or_comment(record: &ByteRecord) -> bool {
    matches!(record.as_slice().trim_ascii_start(), [] | [b';', ..])
}

#[derive(Default)]
struct Rows {
    count: u64,
    first_time: Option<i128>,
    time: i128,
    levels: u64,
    has_rounded_times: bool,
}

impl Rows {
    /// Takes the levels of a row, and gives its time since the first row.
    fn parse(&mut self, record: &ByteRecord, table: &Table) -> Result<u64, String> {
        let time = match table.time_column {
            Some(column) => parse_cell(record, column, "a time", |c| table.unit.parse(c))?,
            None => table.unit.times(self.count as f64),
        };
        let levels = match table.levels {
            Levels::Packed { column, radix } => {
                parse_cell(record, column, "a number", |c| cell::packed(c, radix))?
            }
            Levels::Columns(ref columns) => self.parse_levels(record, columns)?,
        };
        if self.count > 0 && time < self.time {
            return Err("the time goes backwards".into());
        }
        self.has_rounded_times |= self.count > 0 && time == self.time && levels != self.levels;
        (self.count, self.time, self.levels) = (self.count + 1, time, levels);
        let since_first = time - *self.first_time.get_or_insert(time);
        Ok(since_first.try_into().unwrap_or(u64::MAX))
    }

    fn parse_levels(&self, record: &ByteRecord, columns: &[usize]) -> Result<u64, String> {
        let mut levels = self.levels;
        for (channel, &column) in columns.iter().enumerate() {
            match parse_cell(record, column, "a level (0 or 1)", cell::level)? {
                Level::Low => levels &= !(1 << channel),
                Level::High => levels |= 1 << channel,
                Level::Unknown => {}
            }
        }
        Ok(levels)
    }
}

#[inline]
fn parse_cell<T>(
    record: &ByteRecord,
    column: usize,
    expected: &str,
    parse: impl Fn(&[u8]) -> Option<T>,
) -> Result<T, String> {
    let cell = cell::trim(record.get(column).unwrap_or_default());
    parse(cell).ok_or_else(|| {
        let found = match cell {
            [] => "nothing".to_owned(),
            _ => format!("`{}`", excerpt(&String::from_utf8_lossy(cell))),
        };
        format!(
            "expected {expected} in column {}, found {found}",
            column + 1
        )
    })
}
