//! The declarations of a value change dump.
//!
//! The `vcd` crate is of no use here. It refuses names with spaces, which sigrok writes, the
//! keywords that simulators add, and the levels of VHDL.

use std::collections::BTreeMap;
use std::io::{BufRead, Read};
use std::ops::Range;

use crate::capture::error::Cause;
use crate::capture::limits::{MAX_CHANNELS, MAX_TEXT_LENGTH, MAX_VCD_SIGNALS};
use crate::capture::pins::{Pins, Role};
use crate::capture::time;
use crate::text::excerpt;

/// The widest vector whose bits become channels.
const WIDEST_VECTOR: usize = 16;

/// Reads up to and including `$enddefinitions $end`.
pub(super) fn read_header(input: &mut impl BufRead) -> Result<String, Cause> {
    let (mut text, mut is_last_declaration) = (Vec::new(), false);
    for byte in input.bytes() {
        if text.len() as u64 == MAX_TEXT_LENGTH {
            let problem = "the VCD declarations are too long: the limit is 1 MiB".into();
            return Err(Cause::BadLine { line: 1, problem });
        }
        text.push(byte.map_err(Cause::Read)?);
        if is_last_declaration && text.ends_with(b"$end") {
            return Ok(String::from_utf8_lossy(&text).into_owned());
        }
        is_last_declaration |= text.ends_with(b"$enddefinitions");
    }
    Err(Cause::Damaged("it ends before `$enddefinitions`".into()))
}

struct Variable {
    code: String,
    width: usize,
    scope: String,
    name: String,
    /// The indices of the highest and the lowest bit, as in `[7:0]`.
    range: Option<(i32, i32)>,
}

#[derive(Default)]
pub(super) struct Header {
    variables: Vec<Variable>,
    /// Picoseconds in a unit of time.
    pub tick: Option<f64>,
    pub sample_period: Option<f64>,
}

impl Header {
    pub fn parse(text: &str) -> Result<Self, Cause> {
        let (mut header, mut scopes) = (Self::default(), Vec::new());
        let mut words = text.split_whitespace();
        while let Some(keyword) = words.find(|word| word.starts_with('$')) {
            let fields = Vec::from_iter(words.by_ref().take_while(|&word| word != "$end"));
            match (keyword, &fields[..]) {
                ("$scope", _) => scopes.push(fields.last().copied().unwrap_or_default()),
                ("$upscope", _) => drop(scopes.pop()),
                ("$timescale", _) => header.tick = tick(&fields.concat()),
                ("$comment", ["Acquisition", .., "at", number, unit]) => {
                    header.sample_period = time::sample_period(&format!("{number} {unit}"));
                }
                ("$var", ["real" | "string" | "event" | "parameter", ..]) => {}
                ("$var", _) => {
                    let variable = Variable::parse(&fields, scopes.last().copied());
                    let invalid = || Cause::Damaged("a `$var` declaration is not valid".into());
                    header.variables.push(variable.ok_or_else(invalid)?);
                }
                _ => {}
            }
            if header.variables.len() > MAX_VCD_SIGNALS {
                return Err(Cause::TooManyChannels(MAX_VCD_SIGNALS));
            }
        }
        Ok(header)
    }

    /// Chooses the signals that become channels. Gives the channels' names, and the channels of
    /// each signal from its lowest bit.
    ///
    /// A signal can have several names, and a simulator dumps more signals than there are
    /// channels. Names that the user gave go first, and then names of a display's pins.
    pub fn channels(&self, pins: &Pins) -> (Vec<String>, BTreeMap<Vec<u8>, Range<usize>>) {
        let usable = |variable: &&Variable| (1..=WIDEST_VECTOR).contains(&variable.width);
        let mut named: Vec<_> = (self.variables.iter().filter(usable))
            .map(|variable| (variable, self.channel_names(variable)))
            .enumerate()
            .collect();
        named.sort_by_cached_key(|(_, (variable, names))| {
            let is_given = names.iter().any(|name| pins.mention(name));
            let has_role = Role::from_channel_name(&names[0]).is_some();
            (!is_given, !has_role, variable.width)
        });
        let (mut codes, mut room) = (Vec::new(), MAX_CHANNELS);
        named.retain(|(_, (variable, _))| {
            let is_kept = variable.width <= room && !codes.contains(&&variable.code);
            if is_kept {
                codes.push(&variable.code);
                room -= variable.width;
            }
            is_kept
        });
        named.sort_by_key(|&(position, _)| position);

        let (mut all_names, mut places) = (Vec::new(), BTreeMap::new());
        for (_, (variable, names)) in named {
            places.insert(
                variable.code.clone().into_bytes(),
                all_names.len()..all_names.len() + names.len(),
            );
            all_names.extend(names);
        }
        (all_names, places)
    }

    fn channel_names(&self, variable: &Variable) -> Vec<String> {
        let is_namesake =
            |other: &Variable| other.code != variable.code && other.name == variable.name;
        let name = if self.variables.iter().any(is_namesake) {
            format!("{}.{}", variable.scope, variable.name)
        } else {
            variable.name.clone()
        };
        let width = variable.width as i32;
        let (lowest, step) = match variable.range {
            None if width == 1 => return vec![name],
            None => (0, 1),
            Some((highest, lowest)) => (lowest, highest.cmp(&lowest) as i32),
        };
        Vec::from_iter((0..width).map(|bit| format!("{name}[{}]", lowest + step * bit)))
    }
}

impl Variable {
    fn parse(fields: &[&str], scope: Option<&str>) -> Option<Self> {
        let [_kind, width, code, name @ ..] = fields else {
            return None;
        };
        let (width, name) = (width.parse().ok()?, name.join(" ").replace(" [", "["));
        let (name, range) = match split_range(&name) {
            Some((stem, (high, low))) if high.abs_diff(low) as usize + 1 == width => {
                (stem, Some((high, low)))
            }
            Some((stem, _)) => (stem, None),
            None => (&name[..], None),
        };
        Some(Self {
            code: code.to_string(),
            width,
            range,
            scope: excerpt(scope.unwrap_or_default()),
            name: Some(name).filter(|name| !name.is_empty())?.to_owned(),
        })
    }
}

/// Splits a name such as `ja[4:1]`.
fn split_range(name: &str) -> Option<(&str, (i32, i32))> {
    let (stem, range) = name.strip_suffix(']')?.rsplit_once('[')?;
    let (high, low) = range.split_once(':')?;
    Some((stem, (high.trim().parse().ok()?, low.trim().parse().ok()?)))
}

/// The picoseconds in a time scale such as `100ns`.
fn tick(scale: &str) -> Option<f64> {
    let (number, unit) = scale.split_at(scale.find(char::is_alphabetic)?);
    Some(number.parse::<f64>().ok().filter(|&n| n > 0.0)? * time::unit(unit)?)
}
