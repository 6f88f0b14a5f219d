//! The levels of all channels over time, whatever file they came from.
//!
//! Finding the display's channels takes several passes. So the file is parsed once, and its
//! changes are kept in a compact temporary file. That also lets a capture come from a pipe.

use std::io::{BufWriter, Read, Seek, SeekFrom, Write};
use std::sync::{Arc, Mutex, PoisonError};

use tempfile::SpooledTempFile;

use super::error::Cause;
use super::limits::{MAX_CHANGES, MAX_CHANNELS, MAX_TIME};
use crate::text::excerpt;

/// A capture with fewer bytes of changes than this needs no file.
const KEPT_IN_MEMORY: usize = 1 << 20;
const BLOCK_LENGTH: usize = 1 << 16;
/// Two numbers of 64 bits, at seven bits a byte.
const LONGEST_RECORD: usize = 20;

/// The levels from one moment on. Channel `n` is bit `n`.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Sample {
    pub time: u64,
    pub levels: u64,
}

/// How far the times of a capture can be trusted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Timebase {
    #[default]
    Exact,
    /// The file has no sample rate, so one sample counts as a microsecond.
    Assumed,
    /// Different rows have the same time, so the length of a pulse means nothing.
    Rounded,
}

/// What a file says besides its levels.
#[derive(Debug, Default)]
pub(super) struct Description {
    /// The name of each channel. A channel that was not recorded has an empty name.
    pub names: Vec<String>,
    pub sample_period: Option<f64>,
    pub timebase: Timebase,
    /// The number of the last line, if the file ends in the middle of it.
    pub cut_at_line: Option<u64>,
}

/// Collects the samples that a file's reader finds.
pub(super) struct Collector {
    store: BufWriter<SpooledTempFile>,
    first: Option<Sample>,
    last: Sample,
    end: u64,
    changes: u64,
    edges: [u64; MAX_CHANNELS],
    shortest_step: u64,
}

impl Collector {
    pub fn new() -> Self {
        Self {
            store: BufWriter::with_capacity(BLOCK_LENGTH, SpooledTempFile::new(KEPT_IN_MEMORY)),
            first: None,
            last: Sample::default(),
            end: 0,
            changes: 0,
            edges: [0; MAX_CHANNELS],
            shortest_step: MAX_TIME,
        }
    }

    /// Adds the levels at `time`. Calls keep their order even if their times are equal.
    pub fn push(&mut self, time: u64, levels: u64) -> Result<(), Cause> {
        let first = *self.first.get_or_insert_with(|| {
            self.last.levels = levels;
            Sample { time, levels }
        });
        self.end = self.end.max(time.saturating_sub(first.time));
        if self.end > MAX_TIME {
            return Err(Cause::TooLong);
        }
        let toggled = levels ^ self.last.levels;
        if toggled == 0 {
            return Ok(());
        }
        self.end = self.end.max(self.last.time + 1);
        let step = self.end - self.last.time;
        if self.changes > 0 {
            self.shortest_step = self.shortest_step.min(step);
        }
        self.changes += 1;
        if self.changes > MAX_CHANGES {
            return Err(Cause::TooManyChanges);
        }
        bits(toggled).for_each(|channel| self.edges[channel] += 1);
        self.last = Sample {
            time: self.end,
            levels,
        };
        self.write_record([step, toggled])
    }

    fn write_record(&mut self, numbers: [u64; 2]) -> Result<(), Cause> {
        let (mut record, mut length) = ([0; LONGEST_RECORD], 0);
        for mut number in numbers {
            while number >= 0x80 {
                record[length] = number as u8 | 0x80;
                (number, length) = (number >> 7, length + 1);
            }
            record[length] = number as u8;
            length += 1;
        }
        (self.store.write_all(&record[..length])).map_err(Cause::Scratch)
    }

    pub fn finish(self, description: Description) -> Result<Signals, Cause> {
        let first = (self.first).ok_or_else(|| Cause::Damaged("it has no samples".into()))?;
        let store = self.store.into_inner();
        let store = store.map_err(|error| Cause::Scratch(error.into_error()))?;
        Ok(Signals {
            store: Arc::new(Mutex::new(store)),
            first_levels: first.levels,
            end: self.end,
            edges: self.edges,
            step: (description.sample_period).map_or(self.shortest_step, |period| {
                (period.round() as u64).min(MAX_TIME)
            }),
            description,
        })
    }
}

#[derive(Debug)]
pub(super) struct Signals {
    store: Arc<Mutex<SpooledTempFile>>,
    pub description: Description,
    pub first_levels: u64,
    pub end: u64,
    /// How often each channel changes.
    pub edges: [u64; MAX_CHANNELS],
    /// The time between samples. If the file does not say, the shortest time between changes.
    pub step: u64,
}

impl Signals {
    /// The channels that were recorded.
    pub fn channels(&self) -> impl Iterator<Item = usize> {
        (0..self.description.names.len()).filter(|&channel| !self.name(channel).is_empty())
    }

    pub fn name(&self, channel: usize) -> &str {
        &self.description.names[channel]
    }

    pub fn is_always_high(&self, channel: usize) -> bool {
        self.edges[channel] == 0 && self.first_levels >> channel & 1 == 1
    }

    /// The longest time that is still one sample. Files round their times a little. If they are
    /// rounded so much that changes fall together, no pulse can be told to be one sample.
    pub fn one_sample(&self) -> u64 {
        match self.description.timebase {
            Timebase::Exact | Timebase::Assumed => self.step + self.step / 4,
            Timebase::Rounded => 0,
        }
    }

    /// Each channel and how busy it is, for a message.
    pub fn channel_list(&self) -> String {
        let describe = |channel| {
            let name = excerpt(self.name(channel));
            match self.edges[channel] {
                0 if self.is_always_high(channel) => format!("{name} (always high)"),
                0 => format!("{name} (always low)"),
                1 => format!("{name} (1 edge)"),
                edges => format!("{name} ({edges} edges)"),
            }
        };
        Vec::from_iter(self.channels().map(describe)).join(", ")
    }

    /// Starts a pass over the changes.
    pub fn changes(&self) -> Changes {
        Changes {
            store: self.store.clone(),
            offset: 0,
            block: Vec::new(),
            position: 0,
            is_last_block: false,
            sample: Sample {
                time: 0,
                levels: self.first_levels,
            },
        }
    }
}

/// One pass over the changes of a capture.
pub(super) struct Changes {
    store: Arc<Mutex<SpooledTempFile>>,
    offset: u64,
    block: Vec<u8>,
    position: usize,
    is_last_block: bool,
    sample: Sample,
}

impl Changes {
    /// The next sample in which one of the `channels` changes, and which channels change in it.
    #[inline]
    pub fn next_of(&mut self, channels: u64) -> Result<Option<(Sample, u64)>, Cause> {
        loop {
            if self.block.len() - self.position < LONGEST_RECORD && !self.is_last_block {
                self.read_block()?;
            }
            if self.position == self.block.len() {
                return Ok(None);
            }
            self.sample.time += self.number();
            let toggled = self.number();
            self.sample.levels ^= toggled;
            if toggled & channels != 0 {
                return Ok(Some((self.sample, toggled)));
            }
        }
    }

    fn read_block(&mut self) -> Result<(), Cause> {
        self.block.drain(..std::mem::take(&mut self.position));
        let mut store = self.store.lock().unwrap_or_else(PoisonError::into_inner);
        let length = store
            .seek(SeekFrom::Start(self.offset))
            .and_then(|_| Read::take(&mut *store, BLOCK_LENGTH as u64).read_to_end(&mut self.block))
            .map_err(Cause::Scratch)?;
        self.offset += length as u64;
        self.is_last_block = length < BLOCK_LENGTH;
        Ok(())
    }

    #[inline]
    fn number(&mut self) -> u64 {
        let (mut number, mut shift) = (0, 0);
        while let Some(&byte) = self.block.get(self.position) {
            self.position += 1;
            number |= u64::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                break;
            }
            shift += 7;
        }
        number
    }
}

/// The numbers of the bits that are set, from the lowest.
pub(super) fn bits(mut mask: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (mask != 0).then(|| mask.trailing_zeros() as usize)?;
        mask &= mask - 1;
        Some(bit)
    })
}
