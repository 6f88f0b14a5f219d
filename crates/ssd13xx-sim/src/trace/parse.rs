//! One line of text to what it says.

use std::iter::Peekable;
use std::time::Duration;

use embedded_hal::digital::PinState;

use super::error::{Cause, Expected};
use super::{Event, MAX_READ_COUNT};

pub(super) enum Line {
    Blank,
    Header {
        panel: String,
    },
    /// `# source: capture`
    FromCapture,
    Event(Event),
}

pub(super) fn line(text: &str) -> Result<Line, Cause> {
    let (code, comment) = text.split_once('#').unwrap_or((text, ""));
    let mut fields = Fields(words(code).peekable());
    let Some(keyword) = fields.0.next() else {
        return Ok(header(comment).unwrap_or(Line::Blank));
    };
    let event = match keyword.to_ascii_uppercase().as_str() {
        "C" => Event::Command(fields.one_or_more(Expected::Byte, hexadecimal)?),
        "D" => Event::Data(fields.one_or_more(Expected::Byte, hexadecimal)?),
        "W" => Event::Words(fields.one_or_more(Expected::Word, hexadecimal)?),
        "I" => Event::I2c {
            address: fields.one(Expected::Address, address)?,
            bytes: fields.rest(Expected::Byte, hexadecimal)?,
        },
        "IR" => Event::I2cRead {
            address: fields.one(Expected::Address, address)?,
            count: fields.one(Expected::ReadCount, read_count)?,
        },
        "RES" => Event::Reset(fields.one(Expected::Level, level)?),
        "VCC" => Event::Vcc(fields.one(Expected::Level, level)?),
        "VBAT" => Event::Vbat(fields.one(Expected::Level, level)?),
        "WAIT" => Event::Wait(fields.one(Expected::Microseconds, microseconds)?),
        "CHIP" => Event::Chip(fields.one(Expected::Chip, chip)?),
        "STATUS" => Event::ReadStatus,
        "READ" => Event::ReadData(fields.one(Expected::ReadCount, read_count)?),
        _ => return Err(Expected::Keyword.but_found(Some(keyword))),
    };
    match fields.0.next() {
        None => Ok(Line::Event(event)),
        extra => Err(Expected::End.but_found(extra)),
    }
}

/// Splits at commas and white space, and at the byte-order marks that joining files leaves behind.
fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| c.is_whitespace() || matches!(c, ',' | '\u{feff}'))
        .filter(|word| !word.is_empty())
}

fn header(comment: &str) -> Option<Line> {
    let (key, value) = comment.split_once(':')?;
    let mut words = words(value.split('#').next()?);
    let word = words.next()?.to_ascii_lowercase();
    match key.trim().to_ascii_lowercase().as_str() {
        "panel" => Some(Line::Header { panel: word }),
        "source" if word == "capture" && words.next().is_none() => Some(Line::FromCapture),
        _ => None,
    }
}

/// The words of a line that have not been read yet.
struct Fields<I: Iterator>(Peekable<I>);

impl<'a, I: Iterator<Item = &'a str>> Fields<I> {
    fn one<T>(
        &mut self,
        expected: Expected,
        parse: impl Fn(&str) -> Option<T>,
    ) -> Result<T, Cause> {
        let word = self.0.next();
        word.and_then(parse).ok_or_else(|| expected.but_found(word))
    }

    fn one_or_more<T>(
        &mut self,
        expected: Expected,
        parse: impl Fn(&str) -> Option<T>,
    ) -> Result<Vec<T>, Cause> {
        self.0.peek().ok_or_else(|| expected.but_found(None))?;
        self.rest(expected, parse)
    }

    fn rest<T>(
        &mut self,
        expected: Expected,
        parse: impl Fn(&str) -> Option<T>,
    ) -> Result<Vec<T>, Cause> {
        let parse_word = |word| parse(word).ok_or_else(|| expected.but_found(Some(word)));
        self.0.by_ref().map(parse_word).collect()
    }
}

/// Takes no more digits than `T` has: `0012` may well be two bytes that lack a space.
fn hexadecimal<T: TryFrom<u64>>(word: &str) -> Option<T> {
    let digits = word
        .strip_prefix("0x")
        .or(word.strip_prefix("0X"))
        .unwrap_or(word);
    unsigned(digits, 16).filter(|_| digits.len() <= 2 * size_of::<T>())
}

fn unsigned<T: TryFrom<u64>>(digits: &str, radix: u32) -> Option<T> {
    if digits.starts_with('+') {
        return None;
    }
    u64::from_str_radix(digits, radix).ok()?.try_into().ok()
}

fn address(word: &str) -> Option<u8> {
    hexadecimal(word).filter(|&address| address <= 0x7f)
}

fn level(word: &str) -> Option<PinState> {
    match hexadecimal::<u8>(word)? {
        0 => Some(PinState::Low),
        1 => Some(PinState::High),
        _ => None,
    }
}

fn microseconds(word: &str) -> Option<Duration> {
    unsigned(word, 10).map(Duration::from_micros)
}

fn chip(word: &str) -> Option<u8> {
    hexadecimal(word).filter(|number| matches!(number, 1 | 2))
}

fn read_count(word: &str) -> Option<usize> {
    unsigned(word, 10).filter(|count| (1..=MAX_READ_COUNT).contains(count))
}
