//! sigrok sessions: a zip archive of an INI file and of every sample.

use std::fmt::Display;
use std::io::{BufReader, Read, Seek};

use zip::ZipArchive;

use super::foreign;
use crate::capture::error::Cause;
use crate::capture::limits::{MAX_CHANNELS, MAX_TEXT_LENGTH, MAX_UNPACKED_SIZE};
use crate::capture::signals::{Collector, Description, Signals, Timebase};
use crate::capture::time::{self, MICROSECOND};

const BLOCK_LENGTH: u64 = 1 << 16;

pub(super) fn read(input: impl Read + Seek) -> Result<Signals, Cause> {
    let mut archive = ZipArchive::new(BufReader::new(input)).map_err(damaged)?;
    if archive.index_for_name("metadata").is_none() {
        return Err(Cause::Foreign(foreign::archive(archive.file_names())));
    }
    let metadata = Metadata::parse(&read_metadata(&mut archive)?)?;
    let pieces = pieces(&mut archive, &metadata.capture_file)?;

    let mut scanner = Scanner::new(&metadata);
    for (index, size) in pieces {
        // A member that holds more than it declares must not get past the limit.
        let mut piece = archive.by_index(index).map_err(damaged)?.take(size + 1);
        while scanner.read_block(&mut piece)? {}
        if piece.limit() != 1 {
            return Err(damaged("a member does not have the size that it declares"));
        }
    }
    scanner.finish()?.finish(Description {
        timebase: match metadata.sample_period {
            Some(_) => Timebase::Exact,
            None => Timebase::Assumed,
        },
        sample_period: metadata.sample_period.or(Some(MICROSECOND as f64)),
        names: metadata.names,
        cut_at_line: None,
    })
}

fn damaged(problem: impl Display) -> Cause {
    Cause::Damaged(problem.to_string())
}

fn read_metadata(archive: &mut ZipArchive<impl Read + Seek>) -> Result<String, Cause> {
    let member = archive.by_name("metadata").map_err(damaged)?;
    let mut text = Vec::new();
    (member.take(MAX_TEXT_LENGTH + 1).read_to_end(&mut text)).map_err(damaged)?;
    if text.len() as u64 > MAX_TEXT_LENGTH {
        return Err(damaged("its metadata is over the limit of 1 MiB"));
    }
    Ok(String::from_utf8_lossy(&text).into_owned())
}

/// The index and the size of each member that holds samples, in the order of time.
fn pieces(
    archive: &mut ZipArchive<impl Read + Seek>,
    base_name: &str,
) -> Result<Vec<(usize, u64)>, Cause> {
    let number_of = |name: &str| match name.strip_prefix(base_name)? {
        "" => Some(1),
        suffix => suffix.strip_prefix('-')?.parse::<usize>().ok(),
    };
    let mut numbered: Vec<(usize, usize)> = (0..archive.len())
        .filter_map(|index| Some((number_of(archive.name_for_index(index)?)?, index)))
        .collect();
    numbered.sort_unstable();
    if numbered.is_empty() {
        return Err(Cause::Foreign("a sigrok session with no digital channels"));
    }
    let (mut pieces, mut total) = (Vec::new(), 0u64);
    for (expected, (number, index)) in (1..).zip(numbered) {
        if number != expected {
            return Err(damaged(format!(
                "piece {expected} of its samples is missing"
            )));
        }
        let size = archive.by_index_raw(index).map_err(damaged)?.size();
        total = total.saturating_add(size);
        if total > MAX_UNPACKED_SIZE {
            return Err(Cause::TooLarge);
        }
        pieces.push((index, size));
    }
    Ok(pieces)
}

struct Metadata {
    capture_file: String,
    /// Bytes in a sample.
    unit_size: usize,
    names: Vec<String>,
    sample_period: Option<f64>,
}

impl Metadata {
    fn parse(text: &str) -> Result<Self, Cause> {
        let first_device = text.split("[device 2]").next().unwrap_or(text);
        let entries = (first_device.lines().filter_map(|line| line.split_once('=')))
            .map(|(key, value)| (key.trim(), value.trim()));
        let value =
            |wanted| (entries.clone()).find_map(|(key, text)| (key == wanted).then_some(text));

        let unit_size = match value("unitsize").map_or(Ok(1), str::parse::<usize>) {
            Ok(0) | Err(_) => return Err(damaged("its unitsize is not a number of bytes")),
            Ok(size) if size > MAX_CHANNELS / 8 => {
                return Err(Cause::TooManyChannels(MAX_CHANNELS));
            }
            Ok(size) => size,
        };
        let mut names = vec![String::new(); 8 * unit_size];
        for (key, name) in entries.clone() {
            let number = key.strip_prefix("probe").and_then(|n| n.parse().ok());
            if let Some(slot) = number.and_then(|n: usize| names.get_mut(n.checked_sub(1)?)) {
                *slot = name.to_owned();
            }
        }
        if names.iter().all(String::is_empty) {
            names = (0..names.len()).map(|bit| format!("D{bit}")).collect();
        }
        Ok(Self {
            capture_file: value("capturefile").unwrap_or("logic-1").to_owned(),
            unit_size,
            names,
            sample_period: value("samplerate").and_then(time::sample_period),
        })
    }
}

/// Finds the changes in a stream of samples. A sample may be split between pieces.
struct Scanner {
    collector: Collector,
    unit_size: usize,
    period: f64,
    /// The bits that belong to a channel. The others can hold noise.
    mask: u64,
    block: Vec<u8>,
    /// The number of the first sample in `block`.
    position: u64,
    levels: u64,
}

impl Scanner {
    fn new(metadata: &Metadata) -> Self {
        let named = metadata.names.iter().rev();
        Self {
            collector: Collector::new(),
            unit_size: metadata.unit_size,
            period: metadata.sample_period.unwrap_or(MICROSECOND as f64),
            mask: named.fold(0, |mask, name| mask << 1 | u64::from(!name.is_empty())),
            block: Vec::new(),
            position: 0,
            levels: 0,
        }
    }

    /// Scans the next block. Returns whether there was one.
    fn read_block(&mut self, piece: &mut impl Read) -> Result<bool, Cause> {
        let read = piece.take(BLOCK_LENGTH).read_to_end(&mut self.block);
        let length = read.map_err(damaged)?;
        let (size, count) = (self.unit_size, self.block.len() / self.unit_size);
        let mut index = 0;
        while index < count {
            let samples = &self.block[index * size..count * size];
            let bytes = samples[..size].iter().rev();
            self.levels = bytes.fold(0, |levels, &byte| levels << 8 | u64::from(byte)) & self.mask;
            let time = (self.position + index as u64) as f64 * self.period;
            self.collector.push(time as u64, self.levels)?;
            index += 1 + common_length(samples, &samples[size..]) / size;
        }
        self.block.drain(..count * size);
        self.position += count as u64;
        Ok(length > 0)
    }

    fn finish(mut self) -> Result<Collector, Cause> {
        if self.position > 0 {
            let end = self.position as f64 * self.period;
            self.collector.push(end as u64, self.levels)?;
        }
        Ok(self.collector)
    }
}

/// How many bytes at the start of `a` and `b` are equal. Most samples repeat the one before them,
/// so this compares 16 bytes at a time.
fn common_length(a: &[u8], b: &[u8]) -> usize {
    let chunks = a.chunks_exact(16).zip(b.chunks_exact(16));
    let whole = 16 * chunks.take_while(|(a, b)| a == b).count();
    let rest = a[whole..].iter().zip(&b[whole..]);
    whole + rest.take_while(|(a, b)| a == b).count()
}
