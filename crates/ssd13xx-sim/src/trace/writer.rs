//! Events to text.

use std::fmt::LowerHex;
use std::io::{self, Write};
use std::path::Path;
use std::time::Duration;

use embedded_hal::digital::PinState;

use super::error::{Cause, Expected};
use super::{Event, MAX_LINE_LENGTH, MAX_READ_COUNT, TraceError};
use crate::atomic_file;

const BYTES_A_LINE: usize = 32;
const MAX_I2C_BYTES: usize = (MAX_LINE_LENGTH - "I 3c".len()) / " ff".len();

/// Saves `events` as a trace whose header names `panel`.
///
/// A long write is split into lines of 32 bytes, but an I2C write always stays on one line. A
/// trace counts whole microseconds, so the rest of each wait is added to the next wait.
///
/// ```
/// use ssd13xx_sim::trace::{self, Event};
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("on.trace");
/// trace::save(&path, "ssd1315-128x64", &[Event::Command(vec![0x8d, 0x14, 0xaf])])?;
/// assert_eq!(std::fs::read_to_string(&path)?, "# panel: ssd1315-128x64\nC 8d 14 af\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// Fails if the file cannot be written. Also fails for what the format cannot hold: a panel name
/// of several words, an I2C address of more than 7 bits, an I2C write that is too long for a line,
/// a chip other than 1 or 2, or a wait of 2⁶⁴ microseconds or more. An existing file at `path` is
/// then left unchanged.
pub fn save(path: impl AsRef<Path>, panel: &str, events: &[Event]) -> Result<(), TraceError> {
    let path = path.as_ref();
    atomic_file::write(path, |output| {
        let mut writer = Writer::new(output);
        writer.header(panel)?;
        events.iter().try_for_each(|event| writer.event(event))
    })
    .map_err(|cause| TraceError {
        path: Some(path.to_owned()),
        line: None,
        cause,
    })
}

/// Writes the events of a capture, under a header that says where they come from.
#[cfg(feature = "capture")]
pub(crate) fn write_decoded(
    output: &mut dyn Write,
    events: impl Iterator<Item = io::Result<Event>>,
) -> io::Result<()> {
    writeln!(output, "# source: capture")?;
    let mut writer = Writer::new(output);
    for event in events {
        writer.event(&event?).map_err(|cause| match cause {
            Cause::Write(error) => error,
            other => io::Error::other(other),
        })?;
    }
    Ok(())
}

struct Writer<'a> {
    output: &'a mut dyn Write,
    unwritten_wait: Duration,
}

impl<'a> Writer<'a> {
    fn new(output: &'a mut dyn Write) -> Self {
        Self {
            output,
            unwritten_wait: Duration::ZERO,
        }
    }

    fn header(&mut self, panel: &str) -> Result<(), Cause> {
        if panel.contains(|c: char| c.is_whitespace() || c.is_control() || c == '#') {
            return Err(Expected::PanelName.but_found(Some(panel)));
        }
        Ok(writeln!(self.output, "# panel: {panel}")?)
    }

    fn event(&mut self, event: &Event) -> Result<(), Cause> {
        match event {
            Event::Command(bytes) => self.split_lines("C", bytes)?,
            Event::Data(bytes) => self.split_lines("D", bytes)?,
            Event::Words(words) => self.split_lines("W", words)?,
            Event::I2c { address, bytes } => self.i2c(*address, bytes)?,
            Event::Reset(level) => self.pin("RES", *level)?,
            Event::Vcc(level) => self.pin("VCC", *level)?,
            Event::Vbat(level) => self.pin("VBAT", *level)?,
            Event::Wait(duration) => self.wait(*duration)?,
            Event::Chip(number @ (1 | 2)) => writeln!(self.output, "CHIP {number}")?,
            Event::Chip(number) => return Err(Expected::Chip.but_found(Some(&number.to_string()))),
            Event::ReadStatus => writeln!(self.output, "STATUS")?,
            Event::ReadData(count) => self.reads("READ", *count)?,
            Event::I2cRead { address, count } => {
                self.reads(&with_address("IR", *address)?, *count)?;
            }
        }
        Ok(())
    }

    fn split_lines<T: LowerHex>(&mut self, keyword: &str, values: &[T]) -> io::Result<()> {
        values
            .chunks(BYTES_A_LINE / size_of::<T>())
            .try_for_each(|chunk| self.line(keyword, chunk))
    }

    fn line<T: LowerHex>(&mut self, start: &str, values: &[T]) -> io::Result<()> {
        let digits = 2 * size_of::<T>();
        write!(self.output, "{start}")?;
        for value in values {
            write!(self.output, " {value:0digits$x}")?;
        }
        writeln!(self.output)
    }

    fn i2c(&mut self, address: u8, bytes: &[u8]) -> Result<(), Cause> {
        let start = with_address("I", address)?;
        if bytes.len() > MAX_I2C_BYTES {
            return Err(Cause::LineTooLong);
        }
        Ok(self.line(&start, bytes)?)
    }

    fn pin(&mut self, keyword: &str, level: PinState) -> io::Result<()> {
        writeln!(
            self.output,
            "{keyword} {}",
            u8::from(level == PinState::High)
        )
    }

    fn wait(&mut self, duration: Duration) -> Result<(), Cause> {
        let total = self.unwritten_wait.saturating_add(duration);
        let whole = u64::try_from(total.as_micros())
            .map_err(|_| Expected::Microseconds.but_found(Some(&total.as_micros().to_string())))?;
        self.unwritten_wait = total - Duration::from_micros(whole);
        if whole > 0 {
            writeln!(self.output, "WAIT {whole}")?;
        }
        Ok(())
    }

    fn reads(&mut self, start: &str, count: usize) -> io::Result<()> {
        (0..count).step_by(MAX_READ_COUNT).try_for_each(|done| {
            writeln!(
                self.output,
                "{start} {}",
                (count - done).min(MAX_READ_COUNT)
            )
        })
    }
}

fn with_address(keyword: &str, address: u8) -> Result<String, Cause> {
    if address > 0x7f {
        return Err(Expected::Address.but_found(Some(&format!("{address:02x}"))));
    }
    Ok(format!("{keyword} {address:02x}"))
}
