//! The comments and the header of a CSV file.

use super::cell::{self, TimeUnit};
use crate::capture::signals::Timebase;
use crate::capture::time::{self, MICROSECOND, SECOND};

/// What the lines before the first row say.
#[derive(Default)]
pub(super) struct Preamble {
    /// The title of each column. It is empty if there is no header.
    titles: Vec<String>,
    /// The channel names in sigrok's comment.
    listed_names: Vec<String>,
    pub sample_period: Option<f64>,
    is_from_sigrok: bool,
}

impl Preamble {
    pub fn read(lines: &[&str], delimiter: u8, columns: usize) -> Self {
        let mut preamble = Self::default();
        for line in lines {
            // A spreadsheet splits a comment into cells, and may quote them.
            let plain = line.replace('"', "");
            let (key, value) = plain.split_once(':').unwrap_or_default();
            let key = key.to_lowercase().replace(' ', "");
            let titles = cell::split(line, delimiter);
            preamble.is_from_sigrok |= plain.contains("libsigrok ");
            if key.ends_with("samplerate") {
                preamble.sample_period = time::sample_period(value);
            } else if key.contains("channels(") {
                let names = value.split([',', ';', '\t']).map(str::trim);
                preamble.listed_names = names.map(str::to_owned).collect();
            } else if !preamble.titles.is_empty() && titles.iter().all(|cell| is_unit(cell)) {
                for (title, unit) in preamble.titles.iter_mut().zip(titles) {
                    title.extend(stated_unit(&unit).map(|_| format!(" [{unit}]")));
                }
            } else if titles.len() >= columns && !plain.starts_with("; ") {
                preamble.titles = titles;
            }
        }
        preamble
    }

    pub fn title(&self, column: usize) -> String {
        (self.titles.get(column)).map_or(String::new(), |title| title.to_lowercase())
    }

    pub fn time_column(&self, rows: &[Vec<String>]) -> Option<usize> {
        let is_time = |&column: &usize| is_time_title(&self.title(column));
        let holds_more_than_levels = || {
            let mut first_cells = rows.iter().map(|row| row[0].as_bytes());
            first_cells.any(|cell| cell::level(cell).is_none() && cell::time(cell, 1.0).is_some())
        };
        (0..rows[0].len())
            .find(is_time)
            .or_else(|| (self.title(0) != "logic" && holds_more_than_levels()).then_some(0))
    }

    /// The unit of the time column. With no such column, each row is one unit.
    pub fn unit(&self, time_column: Option<usize>, rows: &[Vec<String>]) -> (TimeUnit, Timebase) {
        let sample = match self.sample_period {
            Some(period) => (TimeUnit::Whole(period), Timebase::Exact),
            None => (TimeUnit::Whole(MICROSECOND as f64), Timebase::Assumed),
        };
        let Some(column) = time_column else {
            return sample;
        };
        let title = self.title(column);
        let stated = stated_unit(&title);
        // The last row may be cut by the end of the head.
        let times = rows.iter().rev().skip(1).filter_map(|row| row.get(column));
        let are_whole = (times.map(String::as_bytes))
            .all(|time| cell::count(time).is_some() || cell::time(time, 1.0).is_none());
        match (stated, self.sample_period) {
            _ if title.starts_with("sample") => sample,
            (_, Some(period)) if self.is_from_sigrok && are_whole => {
                (TimeUnit::Whole(sigrok_unit(period)), Timebase::Exact)
            }
            (Some(unit), _) => (TimeUnit::Fractional(unit), Timebase::Exact),
            (None, _) if are_whole => sample,
            (None, _) => (TimeUnit::Fractional(SECOND as f64), Timebase::Exact),
        }
    }

    /// The name of the channel in `column`, which is at `position` among the channels.
    pub fn channel_name(&self, position: usize, column: usize) -> String {
        let title = self.titles.get(column).filter(|title| *title != "logic");
        let name = title.or(self.listed_names.get(position));
        (name.filter(|name| !name.is_empty()).cloned()).unwrap_or_else(|| numbered_name(position))
    }
}

pub(super) fn numbered_name(number: usize) -> String {
    format!("Channel {number}")
}

pub(super) fn is_time_title(title: &str) -> bool {
    let title = title.to_lowercase();
    let mut words = title.split(|c: char| !c.is_alphabetic());
    words.find(|word| !word.is_empty()).is_some_and(|word| {
        matches!(word, "time" | "timestamp" | "sample" | "samples") || word.ends_with("seconds")
    })
}

/// Whether a cell fits in a row of units below the header.
fn is_unit(cell: &str) -> bool {
    let cell = cell.trim_matches(['[', ']', '(', ')']);
    matches!(cell, "" | "-" | "V") || !is_time_title(cell) && stated_unit(cell).is_some()
}

/// The picoseconds in the unit that the title of a time column names.
fn stated_unit(title: &str) -> Option<f64> {
    // Each code page has its own bytes for µ, and a program writes `?` if it has none. In Big5, the
    // second byte is the letter g. UTF-8 that was taken for Windows-1252 has Â in front.
    const SIGNS_OF_MICRO: [char; 5] = ['µ', 'μ', 'â', '?', char::REPLACEMENT_CHARACTER];

    let is_micro = |word: &str| {
        let prefix = word.strip_suffix('s').or(word.strip_suffix("sec"));
        prefix.is_some_and(|prefix| {
            let prefix = prefix.strip_suffix('g').unwrap_or(prefix);
            (1..=2).contains(&prefix.chars().count())
                && prefix.chars().all(|c| SIGNS_OF_MICRO.contains(&c))
        })
    };
    let mut words = title.split(|c: char| !c.is_alphabetic() && !SIGNS_OF_MICRO.contains(&c));
    if words.any(is_micro) {
        return Some(MICROSECOND as f64);
    }
    (title.split(|c: char| !c.is_alphabetic())).find_map(time::unit)
}

/// sigrok counts in the largest of s, ms, µs and ns that is no longer than a sample. For each
/// sample it adds a whole number of them, so 24 MHz counts 41 for what is 41.67 ns.
fn sigrok_unit(sample_period: f64) -> f64 {
    let units = [1e12, 1e9, 1e6, 1e3];
    let unit = units.into_iter().find(|&unit| unit <= sample_period);
    sample_period / (sample_period / unit.unwrap_or(1.0)).floor()
}
