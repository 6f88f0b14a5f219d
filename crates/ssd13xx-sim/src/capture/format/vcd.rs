//! Value change dumps.

use std::io::{self, BufRead, BufReader, Read};

use vcd::{Command, ParseError, Parser, Value};

use super::meter::{Meter, TOO_LONG};
use super::vcd_header::{Header, read_header};
use crate::capture::error::Cause;
use crate::capture::pins::Pins;
use crate::capture::signals::{Collector, Description, Timebase};
use crate::capture::time::MICROSECOND;

pub(super) fn is_vcd(head: &str) -> bool {
    const KEYWORDS: [&str; 6] = [
        "$date",
        "$version",
        "$comment",
        "$timescale",
        "$scope",
        "$var",
    ];

    // sigrok-cli can put a line such as `META samplerate: 500000` first.
    let mut lines = head.lines().filter(|line| !line.starts_with("META "));
    let first = lines.find_map(|line| line.split_whitespace().next());
    first.is_some_and(|word| KEYWORDS.contains(&word))
}

pub(super) fn read(
    input: &mut dyn Read,
    pins: &Pins,
    collector: &mut Collector,
) -> Result<Description, Cause> {
    // The parser needs white space after the last word.
    let mut input = BufReader::new(Meter::new(input.chain(&b" "[..])));
    let text = read_header(&mut input)?;
    let header = Header::parse(&text)?;
    let (names, places) = header.channels(pins);
    let tick = header.tick.unwrap_or(MICROSECOND as f64);
    let lines_before = text.matches('\n').count() as u64;

    let mut parser = Parser::new(input);
    // A signal that is undefined or not driven counts as high, as with a pull-up.
    let mut levels = u64::MAX;
    let (mut now, mut has_values, mut cut_at_line) = (None, false, None);
    loop {
        parser.reader().get_mut().restart();
        let mut set = |code, values: &mut dyn Iterator<Item = Value>, padding| {
            for channel in places.get(&code).cloned().unwrap_or_default() {
                let is_high = values.next().unwrap_or(padding) != Value::V0;
                levels = levels & !(1 << channel) | u64::from(is_high) << channel;
                has_values = true;
            }
        };
        let problem = match parser.next() {
            None => break,
            Some(Ok(Command::ChangeScalar(code, value))) => {
                set(code, &mut std::iter::empty(), value);
                continue;
            }
            Some(Ok(Command::ChangeVector(code, vector))) => {
                let values = Vec::from_iter(vector.iter());
                let padding = values.first().filter(|&&top| top != Value::V1);
                let padding = padding.copied().unwrap_or(Value::V0);
                set(code, &mut values.into_iter().rev(), padding);
                continue;
            }
            Some(Ok(Command::Timestamp(next))) if Some(next) >= now => {
                // All changes of one time count together, even if the time is repeated.
                if let Some(now) = now.filter(|&now| now < next && has_values) {
                    collector.push((now as f64 * tick) as u64, levels)?;
                }
                now = Some(next);
                continue;
            }
            Some(Ok(Command::Timestamp(_))) => "the time goes backwards".to_owned(),
            Some(Ok(_)) => continue,
            Some(Err(_)) if parser.reader().get_ref().is_spent() => TOO_LONG.to_owned(),
            Some(Err(error)) => describe(error)?,
        };
        let line = lines_before + parser.line();
        if !is_at_end(parser.reader()) {
            return Err(Cause::BadLine { line, problem });
        }
        cut_at_line = Some(line);
        break;
    }
    if has_values {
        collector.push((now.unwrap_or(0) as f64 * tick) as u64, levels)?;
    }
    Ok(Description {
        names,
        sample_period: header.sample_period,
        timebase: header.tick.map_or(Timebase::Assumed, |_| Timebase::Exact),
        cut_at_line,
    })
}

fn describe(error: io::Error) -> Result<String, Cause> {
    match error.get_ref().and_then(|e| e.downcast_ref::<ParseError>()) {
        Some(error) => Ok(format!("this is not valid VCD: {}", error.kind())),
        None if error.kind() == io::ErrorKind::UnexpectedEof => Ok(error.to_string()),
        None => Err(Cause::Read(error)),
    }
}

fn is_at_end(input: &mut impl BufRead) -> bool {
    (input.bytes()).all(|byte| byte.is_ok_and(|byte| byte.is_ascii_whitespace()))
}
