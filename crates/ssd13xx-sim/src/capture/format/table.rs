//! Works out the dialect of a CSV file from its first lines.

use super::{cell, foreign};
use crate::capture::error::Cause;
use crate::capture::limits::MAX_CHANNELS;
use crate::capture::signals::{Description, Timebase};
use crate::capture::time::{self, MICROSECOND, SECOND};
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
    /// Picoseconds in one unit of the time column, or in one row.
    pub unit: f64,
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
        let rows: Vec<_> = (lines[start..].iter().map(|line| cells(line, delimiter)))
            .filter(|row| !row.is_empty())
            .collect();
        let preamble = Preamble::read(&lines[..start], delimiter, rows[0].len());

        let time_column = preamble.time_column(&rows);
        let (unit, timebase) = preamble.unit(time_column, &rows);
        let (levels, names) = preamble.channels(time_column, &rows[0])?;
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
    DELIMITERS.into_iter().find(|&delimiter| {
        let cells = cells(line, delimiter);
        let values = Vec::from_iter(cells.iter().filter(|cell| !cell.is_empty()));
        let is_value = |cell: &[u8]| {
            let is_hexadecimal = cell.first().is_some_and(u8::is_ascii_digit);
            cell::level(cell).is_some()
                || cell::time(cell, 1.0).is_some()
                || is_hexadecimal && cell::packed(cell, 16).is_some()
        };
        // Channels can be named 0, 1, 2 and so on.
        let is_numbering = |(number, cell): (usize, &&String)| **cell == number.to_string();
        values.len() >= 2
            && values.iter().all(|cell| is_value(cell.as_bytes()))
            && !(values.len() > 2 && values.iter().enumerate().all(is_numbering))
    })
}

/// The cells of one line, without the empty ones that a spreadsheet adds at its end.
fn cells(line: &str, delimiter: u8) -> Vec<String> {
    let mut reader = cell::reader(line.as_bytes(), delimiter);
    let record = reader.records().next().and_then(Result::ok);
    let plain = |cell: &str| cell.trim().trim_matches('"').to_owned();
    let mut cells = Vec::from_iter(record.iter().flatten().map(plain));
    while cells.last().is_some_and(String::is_empty) {
        cells.pop();
    }
    cells
}

/// What the lines before the first row say.
#[derive(Default)]
struct Preamble {
    /// The title of each column. It is empty if there is no header.
    titles: Vec<String>,
    /// The channel names in sigrok's comment.
    listed_names: Vec<String>,
    sample_period: Option<f64>,
    is_from_sigrok: bool,
}

impl Preamble {
    fn read(lines: &[&str], delimiter: u8, columns: usize) -> Self {
        let mut preamble = Self::default();
        for line in lines {
            // A spreadsheet splits a comment into cells, and may quote them.
            let plain = line.replace('"', "");
            let (key, value) = plain.split_once(':').unwrap_or_default();
            let key = key.to_lowercase().replace(' ', "");
            let titles = cells(line, delimiter);
            preamble.is_from_sigrok |= plain.contains("libsigrok ");
            if key.ends_with("samplerate") {
                preamble.sample_period = time::sample_period(value);
            } else if key.contains("channels(") {
                let names = value.split([',', ';', '\t']).map(str::trim);
                preamble.listed_names = names.map(str::to_owned).collect();
            } else if titles.len() >= columns && !plain.starts_with("; ") {
                preamble.titles = titles;
            }
        }
        preamble
    }

    fn title(&self, column: usize) -> String {
        (self.titles.get(column)).map_or(String::new(), |title| title.to_lowercase())
    }

    fn time_column(&self, rows: &[Vec<String>]) -> Option<usize> {
        let is_time = |column: &usize| {
            let title = self.title(*column);
            let first_word = title
                .split(|c: char| !c.is_alphabetic())
                .find(|w| !w.is_empty());
            first_word.is_some_and(|word| {
                matches!(word, "time" | "timestamp" | "sample" | "samples")
                    || word.ends_with("seconds")
            })
        };
        let holds_more_than_levels = || {
            let mut first_cells = rows.iter().map(|row| row[0].as_bytes());
            first_cells.any(|cell| cell::level(cell).is_none() && cell::time(cell, 1.0).is_some())
        };
        (0..rows[0].len())
            .find(is_time)
            .or_else(|| (self.title(0) != "logic" && holds_more_than_levels()).then_some(0))
    }

    fn unit(&self, time_column: Option<usize>, rows: &[Vec<String>]) -> (f64, Timebase) {
        let sample = match self.sample_period {
            Some(period) => (period, Timebase::Exact),
            None => (MICROSECOND as f64, Timebase::Assumed),
        };
        let Some(column) = time_column else {
            return sample;
        };
        let title = self.title(column);
        let stated = title
            .split(|c: char| !c.is_alphabetic())
            .find_map(time::unit);
        let is_whole = |row: &Vec<String>| {
            (row.get(column)
                .and_then(|cell| cell::number(cell.as_bytes())))
            .is_some_and(|number| number.fract() == 0.0)
        };
        // The last row may be cut by the end of the head.
        let are_whole = rows.iter().rev().skip(1).all(is_whole);
        match (stated, self.sample_period) {
            _ if title.starts_with("sample") => sample,
            (_, Some(period)) if self.is_from_sigrok && are_whole => {
                (sigrok_unit(period), Timebase::Exact)
            }
            (Some(unit), _) => (unit, Timebase::Exact),
            (None, _) if are_whole => sample,
            (None, _) => (SECOND as f64, Timebase::Exact),
        }
    }

    fn channels(
        &self,
        time_column: Option<usize>,
        first_row: &[String],
    ) -> Result<(Levels, Vec<String>), Cause> {
        let numbered = |number| format!("Channel {number}");
        let others = Vec::from_iter((0..first_row.len()).filter(|&c| Some(c) != time_column));
        if let [column] = others[..] {
            let radix = match self.title(column) {
                title if title.contains("bin") => 2,
                title if title.contains("dec") => 10,
                _ => 16,
            };
            if cell::packed(first_row[column].as_bytes(), radix).is_some() {
                let names = (0..PACKED_CHANNELS).map(numbered).collect();
                return Ok((Levels::Packed { column, radix }, names));
            }
        }
        let name = |position: usize, column: usize| {
            let title = self.titles.get(column).filter(|title| *title != "logic");
            let name = title.or(self.listed_names.get(position));
            (name.filter(|name| !name.is_empty()).cloned()).unwrap_or_else(|| numbered(position))
        };
        // Other columns hold analog channels, or the row numbers that some programs add.
        let is_digital = |&(_, &column): &(usize, &usize)| {
            let is_untitled = !self.titles.is_empty() && self.title(column).is_empty();
            cell::level(first_row[column].as_bytes()).is_some() && !(is_untitled && column == 0)
        };
        let (columns, names): (Vec<_>, Vec<_>) = (others.iter().enumerate().filter(is_digital))
            .map(|(position, &column)| (column, name(position, column)))
            .unzip();
        match columns.len() {
            0 => Err(Cause::Foreign("a table with no digital channels")),
            1..=MAX_CHANNELS => Ok((Levels::Columns(columns), names)),
            _ => Err(Cause::TooManyChannels(MAX_CHANNELS)),
        }
    }
}

/// sigrok counts in the largest of s, ms, µs and ns that is no longer than a sample. For each
/// sample it adds a whole number of them, so 24 MHz counts 41 for what is 41.67 ns.
fn sigrok_unit(sample_period: f64) -> f64 {
    let units = [1e12, 1e9, 1e6, 1e3];
    let unit = units.into_iter().find(|&unit| unit <= sample_period);
    sample_period / (sample_period / unit.unwrap_or(1.0)).floor()
}
