//! Value change dumps.

use std::io::{BufReader, Read};

use super::meter::Meter;
use super::vcd_changes::{Command, Commands, Digit};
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
    let mut input = BufReader::new(Meter::new(input));
    let text = read_header(&mut input)?;
    let header = Header::parse(&text)?;
    let (names, places) = header.channels(pins);
    let tick = header.tick.unwrap_or(MICROSECOND as f64);
    let lines_before = text.matches('\n').count() as u64;

    let mut commands = Commands::new(input);
    let mut levels = u64::MAX;
    let (mut now, mut has_values, mut cut_at_line) = (None, false, None);
    loop {
        let problem = match commands.next().map_err(Cause::Read)? {
            None => break,
            Some(Command::Value { digits, code }) => {
                let channels = places.get(code).cloned().unwrap_or_default();
                for (channel, is_high) in channels.zip(levels_from_lowest(digits)) {
                    levels = levels & !(1 << channel) | u64::from(is_high) << channel;
                    has_values = true;
                }
                continue;
            }
            Some(Command::Time(next)) if Some(next) >= now => {
                // All changes of one time count together, even if the time is repeated.
                if let Some(now) = now.filter(|&now| now < next && has_values) {
                    collector.push((now as f64 * tick) as u64, levels)?;
                }
                now = Some(next);
                continue;
            }
            Some(Command::Time(_)) => "the time goes backwards".to_owned(),
            Some(Command::Other) => continue,
            Some(Command::Invalid(problem)) => problem,
        };
        let line = lines_before + commands.lines_ended + 1;
        if !commands.is_at_end() {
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

/// Whether each bit of a value is high, without end. A bit that is undefined or not driven counts
/// as high, as with a pull-up.
fn levels_from_lowest(digits: &[u8]) -> impl Iterator<Item = bool> {
    let digits = digits.iter().filter_map(|&digit| Digit::parse(digit));
    // A dump leaves out leading digits that are zero, or that are undefined like the next one.
    let padding = digits.clone().next() == Some(Digit::Undefined);
    (digits.rev().map(|digit| digit != Digit::Low)).chain(std::iter::repeat(padding))
}
