//! Works out the dialect of a CSV file from its first lines.

use super::cell::{self, TimeUnit};
use super::foreign;
use super::preamble::{Preamble, is_time_title, numbered_name};
use crate::capture::error::Cause;
use crate::capture::limits::MAX_CHANNELS;
use crate::capture::signals::Description;
use crate::text::HEAD_LENGTH;

/// A comma comes last, because it can also be a decimal comma.
const DELIMITERS: [u8; 4] = *b"\t;|,";
/// How many lines are searched for the first row, and how many rows are looked at.
const LINES_SEARCHED: usize = 200;
/// Saleae Logic 1 has at most this many channels.
const PACKED_CHANNELS: usize = 16;

pub(super) struct Table {
    pub delimiter: u8,
    /// The lines before the first row of samples.
    pub skipped_lines: u64,
    /// With no time column, each row is one sample.
    pub time_column: Option<usize>,
    pub unit: TimeUnit,
    pub levels: Levels,
    pub description: Description,
}

pub(super) enum Levels {
    /// The column of each channel.
    Columns(Vec<usize>),
    /// One column with all channels as the bits of a number.
    Packed { column: usize, radix: u32 },
}

impl Table {
    pub fn find(head: &str) -> Result<Self, Cause> {
        let text = head.replace("\r\n", "\n");
        let lines = Vec::from_iter(text.split(['\n', '\r']).take(2 * LINES_SEARCHED));
        let (start, delimiter) = (lines.iter().take(LINES_SEARCHED).enumerate())
            .find_map(|(index, line)| Some((index, delimiter_of_row(line)?)))
            .ok_or_else(|| no_rows(head, &lines))?;
        let rows: Vec<_> = (lines[start..]
            .iter()
            .map(|line| cell::split(line, delimiter)))
        .filter(|row| !row.is_empty())
        .collect();
        let preamble = Preamble::read(&lines[..start], delimiter, rows[0].len());

        let time_column = preamble.time_column(&rows);
        let (unit, timebase) = preamble.unit(time_column, &rows);
        let (levels, names) = channels(&preamble, time_column, &rows)?;
        Ok(Self {
            delimiter,
            skipped_lines: start as u64,
            time_column,
            unit,
            levels,
            description: Description {
                names,
                sample_period: preamble.sample_period,
                timebase,
                cut_at_line: None,
            },
        })
    }
}

fn no_rows(head: &str, lines: &[&str]) -> Cause {
    let longest = lines.iter().map(|line| line.len()).max().unwrap_or(0);
    if longest as u64 > HEAD_LENGTH / 2 {
        let problem = "the line is too long: the limit is 32 KiB until the samples begin".into();
        Cause::BadLine { line: 1, problem }
    } else if head.to_lowercase().contains("time") && lines.len() < 8 {
        Cause::Damaged("it has no rows of samples".into())
    } else {
        Cause::Foreign(foreign::UNKNOWN)
    }
}

/// The delimiter with which `line` is a row of samples, if there is one.
fn delimiter_of_row(line: &str) -> Option<u8> {
    let is_value = |cell: &&String| {
        let cell = cell.as_bytes();
        let is_hexadecimal = cell[0].is_ascii_digit() && cell::packed(cell, 16).is_some();
        cell::level(cell).is_some() || cell::time(cell, 1.0).is_some() || is_hexadecimal
    };
    // Channels can be named 0, 1, 2 and so on.
    let is_numbering = |(number, cell): (usize, &String)| *cell == number.to_string();
    DELIMITERS.into_iter().find(|&delimiter| {
        let mut cells = cell::split(line, delimiter);
        cells.retain(|cell| !cell.is_empty());
        let is_header = cells.iter().any(|cell| is_time_title(cell))
            || cells.len() > 2 && cells.iter().enumerate().all(is_numbering);
        // A row may also have a column of text, or a bad cell that must be reported.
        let values = cells.iter().filter(is_value).count();
        !is_header && !line.contains("Channels (") && values >= 2 && 2 * values > cells.len()
    })
}

fn channels(
    preamble: &Preamble,
    time_column: Option<usize>,
    rows: &[Vec<String>],
) -> Result<(Levels, Vec<String>), Cause> {
    let others = Vec::from_iter((0..rows[0].len()).filter(|&c| Some(c) != time_column));
    if let [column] = others[..] {
        let radix = match preamble.title(column) {
            title if title.contains("bin") => 2,
            title if title.contains("dec") => 10,
            _ => 16,
        };
        if cell::packed(rows[0][column].as_bytes(), radix).is_some() {
            let names = (0..PACKED_CHANNELS).map(numbered_name).collect();
            return Ok((Levels::Packed { column, radix }, names));
        }
    }
    // Other columns hold analog channels, text, or the row numbers that some programs add.
    let is_digital = |&(_, &column): &(usize, &usize)| {
        let cells = rows.iter().filter_map(|row| row.get(column));
        let levels = cells.filter(|cell| cell::level(cell.as_bytes()).is_some());
        2 * levels.count() > rows.len()
    };
    let (columns, names): (Vec<_>, Vec<_>) = (others.iter().enumerate().filter(is_digital))
        .map(|(position, &column)| (column, preamble.channel_name(position, column)))
        .unzip();
    match columns.len() {
        0 => Err(Cause::Foreign("a table with no digital channels")),
        1..=MAX_CHANNELS => Ok((Levels::Columns(columns), names)),
        _ => Err(Cause::TooManyChannels(MAX_CHANNELS)),
    }
}
