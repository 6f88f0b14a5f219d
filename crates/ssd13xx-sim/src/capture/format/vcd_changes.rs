//! The words that follow the declarations of a value change dump.

use std::io::{self, BufRead, BufReader, Read};

use super::meter::{Meter, TOO_LONG};
use crate::text::excerpt;

pub(super) enum Command<'a> {
    Time(u64),
    /// The digits come with the highest bit first.
    Value {
        digits: &'a [u8],
        code: &'a [u8],
    },
    /// A comment, a keyword, or a value that has no bits.
    Other,
    /// Says what is wrong.
    Invalid(String),
}

/// What a digit stands for, in Verilog's four levels and in VHDL's nine.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Digit {
    Low,
    High,
    Undefined,
}

impl Digit {
    pub fn parse(digit: u8) -> Option<Self> {
        match digit.to_ascii_uppercase() {
            b'0' | b'L' => Some(Self::Low),
            b'1' | b'H' => Some(Self::High),
            b'X' | b'Z' | b'U' | b'W' | b'-' => Some(Self::Undefined),
            _ => None,
        }
    }
}

pub(super) struct Commands<R> {
    input: BufReader<Meter<R>>,
    /// The words of the current command, joined.
    text: Vec<u8>,
    /// How many lines have ended before the last word.
    pub lines_ended: u64,
}

impl<R: Read> Commands<R> {
    pub fn new(input: BufReader<Meter<R>>) -> Self {
        Self {
            input,
            text: Vec::new(),
            lines_ended: 0,
        }
    }

    pub fn next(&mut self) -> io::Result<Option<Command<'_>>> {
        self.input.get_mut().restart();
        self.text.clear();
        match self.add_command() {
            Ok(Some(0)) => Ok(None),
            Ok(first_length) => {
                let (first, second) = self.text.split_at(first_length.unwrap_or(0));
                Ok(Some(parse(first, second).unwrap_or_else(|| {
                    let text = excerpt(&String::from_utf8_lossy(&self.text));
                    Command::Invalid(format!("this is not valid VCD: `{text}`"))
                })))
            }
            Err(_) if self.input.get_ref().is_spent() => {
                Ok(Some(Command::Invalid(TOO_LONG.into())))
            }
            Err(error) => Err(error),
        }
    }

    pub fn is_at_end(&mut self) -> bool {
        matches!(self.add_word(), Ok(false))
    }

    /// Reads the words of a command. Gives the length of the first, unless the file ends too soon.
    fn add_command(&mut self) -> io::Result<Option<usize>> {
        self.add_word()?;
        let first_length = self.text.len();
        let is_complete = match self.text[..] {
            [b'$', ..] => self.skip_section()?,
            [b'b' | b'B' | b'r' | b'R' | b's' | b'S', ..] => self.add_word()?,
            // The space in `1 !` is not in the standard, but does no harm.
            [digit] if Digit::parse(digit).is_some() => self.add_word()?,
            _ => true,
        };
        Ok(is_complete.then_some(first_length))
    }

    /// Skips to the `$end` of a section, unless the section holds changes. Gives `false` if the
    /// file ends first.
    fn skip_section(&mut self) -> io::Result<bool> {
        if self.text.starts_with(b"$dump") || self.text == b"$end" {
            return Ok(true);
        }
        let keyword = self.text.len();
        while self.add_word()? {
            if self.text.ends_with(b"$end") {
                return Ok(true);
            }
            self.text.truncate(keyword);
        }
        Ok(false)
    }

    /// Appends the next word to `text`. Gives `false` if there is none.
    fn add_word(&mut self) -> io::Result<bool> {
        let start = self.text.len();
        while let Some(&byte) = self.input.fill_buf()?.first() {
            if !byte.is_ascii_whitespace() {
                self.text.push(byte);
            } else if self.text.len() > start {
                break;
            }
            self.lines_ended += u64::from(byte == b'\n');
            self.input.consume(1);
        }
        Ok(self.text.len() > start)
    }
}

fn parse<'a>(first: &'a [u8], second: &'a [u8]) -> Option<Command<'a>> {
    let (digits, code) = match first {
        [] => return None,
        [b'$' | b'r' | b'R' | b's' | b'S', ..] => return Some(Command::Other),
        [b'#', time @ ..] => {
            return std::str::from_utf8(time)
                .ok()?
                .parse()
                .ok()
                .map(Command::Time);
        }
        [b'b' | b'B', digits @ ..] => (digits, second),
        [_] => (first, second),
        _ => first.split_at(1),
    };
    let are_digits = digits.iter().all(|&digit| Digit::parse(digit).is_some());
    (are_digits && !digits.is_empty()).then_some(Command::Value { digits, code })
}
